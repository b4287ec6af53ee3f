//! Checks values against what the fields of a QFF can hold:
//! <https://docs.qmk.fm/quantum_painter_qff>

use std::fmt;

use crate::base::wording::{by_number, count, named};

/// A glyph's record has 24 bits: its width in the low ones, and the offset of its pixels above.
pub(super) const WIDTH_BITS: u32 = 6;
const OFFSET_BITS: u32 = 18;

pub(crate) const MAX_WIDTH: usize = (1 << WIDTH_BITS) - 1;
pub(crate) const MAX_OFFSET: usize = (1 << OFFSET_BITS) - 1;
pub(crate) const MAX_HEIGHT: usize = u8::MAX as usize;
/// Of the Unicode table.
const MAX_ENTRIES: usize = u16::MAX as usize;
/// The ASCII table has an entry for each character from the space to the tilde.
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
    let mut too_wide = Vec::new();
    let mut widest = None;
    let mut greatest_width = MAX_WIDTH;
    for (character, width) in widths {
        if width > MAX_WIDTH {
            too_wide.push(character);
        }
        if width > greatest_width {
            widest = Some(character);
            greatest_width = width;
        }
    }
    match widest {
        Some(widest) => Err(Overflow::Width { widest, width: greatest_width, too_wide }),
        None => Ok(()),
    }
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
