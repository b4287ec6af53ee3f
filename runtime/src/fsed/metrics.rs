//! The measurements of one font.

use core::ops::RangeInclusive;

use super::record::{Fault, TOO_SHORT, font, string};
use super::{Style, category};
use crate::cursor::Cursor;

/// An `FNT1` record. Lengths are in eighths of a pixel at 12 points.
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
    categories: &'a [[u8; 2]],
    matches: Cursor<'a>,
}

impl<'a> Metrics<'a> {
    pub(super) fn read(mut data: Cursor<'a>) -> Result<Self, Fault> {
        let (name, style) = font(&mut data)?;
        let [dash, unmatched, padding, low, high, count] = data.array().ok_or(TOO_SHORT)?;
        let height =
            i16::from_le_bytes([low, high]).try_into().map_err(|_| "has a negative height")?;
        let categories = data.take(2 * usize::from(count)).ok_or(TOO_SHORT)?.as_chunks().0;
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
            let category = char::from_u32(code).map(category);
            let entry = self.categories().rfind(|entry| Some(entry.0) == category);
            *length = entry.map_or(self.unmatched, |entry| entry.1);
        }
        let listed =
            self.matches().flat_map(|(list, length)| ranges(list).map(move |each| (each, length)));
        for (range, length) in listed.chain([('-'..='-', self.dash)]) {
            let index = |code: u32| lengths.len().min(code.saturating_sub(first) as usize);
            let (start, end) = (index((*range.start()).into()), index(u32::from(*range.end()) + 1));
            lengths.get_mut(start..end).unwrap_or_default().fill(length);
        }
    }
}

fn read_match<'a>(data: &mut Cursor<'a>) -> Result<(&'a str, u8), Fault> {
    Ok((string(data)?, data.byte().ok_or(TOO_SHORT)?))
}

/// A dash joins its neighbours, unless the first already ends a range. It is never a member itself.
fn ranges(list: &str) -> impl Iterator<Item = RangeInclusive<char>> {
    let (mut previous, mut is_joined) = (None, false);
    list.chars().filter_map(move |character| {
        if character == '-' {
            is_joined = true;
            return None;
        }
        let start = previous.filter(|_| is_joined);
        (previous, is_joined) = (start.is_none().then_some(character), false);
        Some(start.unwrap_or(character).min(character)..=character)
    })
}
