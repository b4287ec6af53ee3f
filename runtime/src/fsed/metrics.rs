//! Reads the measurements of one font, and finds the length of a character in them. See "Layout"
//! in `docs/fsed.md`.

use core::ops::RangeInclusive;

use super::record::{Fault, TOO_SHORT, read_name_and_style, read_string};
use super::{Style, category};
use crate::cursor::Cursor;

/// It has a length of its own, because in a match string it marks a range.
const DASH: char = '-';

/// A category and its length.
type CategoryEntry = [u8; 2];

/// An `FNT1` record. Lengths are in eighths of a pixel at 12 points.
///
/// ```
/// use fontc_runtime::fsed::{File, Style};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.fsed");
/// let file = File::parse(bytes)?;
/// let (metrics, _) = file.find("Fontc Sans", Style::REGULAR).expect("the file has this font");
/// assert_eq!(metrics.length('W'), 115);
/// assert_eq!(metrics.length('i'), 31);
/// # Ok::<(), fontc_runtime::fsed::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Metrics<'a> {
    /// The font's name.
    pub name: &'a str,
    /// Its style.
    pub style: Style,
    /// The length of U+002D, whatever else matches it.
    pub dash: u8,
    /// The length of a character that neither a match nor a category covers.
    pub unmatched: u8,
    /// Added once to each line.
    pub padding: u8,
    /// The height of a line.
    pub height: u16,
    categories: &'a [CategoryEntry],
    matches: Cursor<'a>,
}

impl<'a> Metrics<'a> {
    pub(super) fn read(mut data: Cursor<'a>) -> Result<Self, Fault> {
        let (name, style) = read_name_and_style(&mut data)?;
        let [dash, unmatched, padding, height_low, height_high, category_count] =
            data.array().ok_or(TOO_SHORT)?;
        let Ok(height) = u16::try_from(i16::from_le_bytes([height_low, height_high])) else {
            return Err("has a negative height");
        };
        let categories_size = size_of::<CategoryEntry>() * usize::from(category_count);
        let (categories, _) = data.take(categories_size).ok_or(TOO_SHORT)?.as_chunks();
        Ok(Self { name, style, dash, unmatched, padding, height, categories, matches: data })
    }

    pub(super) fn check_matches(&self) -> Result<(), Fault> {
        let mut data = self.matches;
        while !data.rest().is_empty() {
            read_match(&mut data)?;
        }
        Ok(())
    }

    /// Each [`category()`] that has a length, with that length. The last entry counts.
    pub fn categories(&self) -> impl DoubleEndedIterator<Item = (u8, u8)> + use<'a> {
        self.categories.iter().map(|&[category, length]| (category, length))
    }

    /// Each list of characters and ranges, with its length. The last that matches counts.
    pub fn matches(&self) -> impl Iterator<Item = (&'a str, u8)> + use<'a> {
        let mut data = self.matches;
        core::iter::from_fn(move || read_match(&mut data).ok())
    }

    /// The length of one character.
    pub fn length(&self, character: char) -> u8 {
        let mut length = [0];
        self.lengths(character, &mut length);
        length[0]
    }

    /// Fills `lengths` for the code points from `first` up, with one pass over the record.
    pub fn lengths(&self, first: char, lengths: &mut [u8]) {
        let first = u32::from(first);
        for (code, length) in (first..).zip(lengths.iter_mut()) {
            *length = self.category_length(code).unwrap_or(self.unmatched);
        }
        // Each of these overrides what came before.
        for (list, length) in self.matches() {
            for range in ranges(list) {
                fill_range(lengths, first, range, length);
            }
        }
        fill_range(lengths, first, DASH..=DASH, self.dash);
    }

    fn category_length(&self, code: u32) -> Option<u8> {
        let wanted = category(char::from_u32(code)?);
        let (_, length) = self.categories().rfind(|&(category, _)| category == wanted)?;
        Some(length)
    }
}

/// Sets the part of `range` that is in `lengths`, which begins at the code point `first`.
fn fill_range(lengths: &mut [u8], first: u32, range: RangeInclusive<char>, length: u8) {
    let index_of = |code: u32| lengths.len().min(code.saturating_sub(first) as usize);
    let start = index_of(u32::from(*range.start()));
    let end = index_of(u32::from(*range.end()) + 1);
    if let Some(covered) = lengths.get_mut(start..end) {
        covered.fill(length);
    }
}

fn read_match<'a>(data: &mut Cursor<'a>) -> Result<(&'a str, u8), Fault> {
    let list = read_string(data)?;
    let length = data.byte().ok_or(TOO_SHORT)?;
    Ok((list, length))
}

/// The characters and ranges of a match string. The start of a range also comes alone, before it.
///
/// A dash joins its neighbours, unless the first already ends a range. It is never a member itself.
fn ranges(list: &str) -> impl Iterator<Item = RangeInclusive<char>> {
    let mut possible_start: Option<char> = None;
    let mut is_after_dash = false;
    list.chars().filter_map(move |character| {
        if character == DASH {
            is_after_dash = true;
            return None;
        }
        let start = match possible_start {
            Some(start) if is_after_dash => {
                possible_start = None;
                // Of a range that runs backwards, only the two ends are members.
                start.min(character)
            }
            _ => {
                possible_start = Some(character);
                character
            }
        };
        is_after_dash = false;
        Some(start..=character)
    })
}
