//! What the fields of a QFF can hold.

use std::fmt;

use crate::base::wording::{by_number, count, named};

pub(crate) const MAX_WIDTH: usize = 63;
pub(crate) const MAX_HEIGHT: usize = 255;
pub(crate) const MAX_OFFSET: usize = (1 << 18) - 1;
const MAX_ENTRIES: usize = 65_535;
pub(super) const ASCII_COUNT: usize = 95;

/// A value that is too large for its field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Overflow {
    Width { widest: char, width: usize, too_wide: Vec<char> },
    Height(usize),
    Offset { character: char, offset: usize },
    Entries { entries: usize, last_that_fits: char },
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Width { widest, width, too_wide } => {
                write!(f, "{} is {width} px wide, and QFF allows {MAX_WIDTH}", named(*widest))?;
                match too_wide.len() - 1 {
                    0 => Ok(()),
                    more => {
                        let are = by_number(more, "is", "are");
                        write!(f, "; {} {are} too wide as well", count(more, "other glyph"))
                    }
                }
            }
            Self::Height(height) => {
                write!(f, "the line is {height} px high, and QFF allows {MAX_HEIGHT}")
            }
            Self::Offset { character, offset } => write!(
                f,
                "{} would begin at byte {offset} of the glyph data, and QFF allows {MAX_OFFSET}",
                named(*character)
            ),
            Self::Entries { entries, .. } => write!(
                f,
                "the Unicode table would have {entries} entries, and QFF allows {MAX_ENTRIES}"
            ),
        }
    }
}

pub(crate) fn check_widths(widths: impl Iterator<Item = (char, usize)>) -> Result<(), Overflow> {
    let over: Vec<_> = widths.filter(|&(_, width)| width > MAX_WIDTH).collect();
    let Some(&(widest, width)) = over.iter().rev().max_by_key(|(_, width)| width) else {
        return Ok(());
    };
    Err(Overflow::Width { widest, width, too_wide: over.iter().map(|each| each.0).collect() })
}

/// `characters` ascend, each once.
pub(crate) fn check_entries(characters: &[char]) -> Result<(), Overflow> {
    let in_ascii_table = if has_all_ascii(characters) { ASCII_COUNT } else { 0 };
    let entries = characters.len() - in_ascii_table;
    if entries <= MAX_ENTRIES {
        return Ok(());
    }
    let last_that_fits = characters[in_ascii_table + MAX_ENTRIES - 1];
    Err(Overflow::Entries { entries, last_that_fits })
}

/// The ASCII table cannot say "absent": a hole in it would draw nothing instead of failing.
pub(super) fn has_all_ascii(characters: &[char]) -> bool {
    characters.iter().filter(|&&character| is_in_ascii_table(character)).count() == ASCII_COUNT
}

pub(super) fn is_in_ascii_table(character: char) -> bool {
    (' '..='~').contains(&character)
}
