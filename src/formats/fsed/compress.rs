//! Describes the length of every character in few bytes.
//!
//! Each category gets the length that suits most of it. The exceptions are painted on top in
//! layers, one for each length, with the rarest uppermost. A range may then pass over whatever a
//! higher layer corrects, and over whatever its own length suits.

use std::cmp::Reverse;

use super::cells::Cell;
use super::unicode::{CATEGORY_COUNT, CONTROL, LOWERCASE_LETTER, usual_estimate};
use super::{MAX_STRING, Metrics};

/// What a category entry costs, in bytes.
const ENTRY_COST: usize = 2;

/// The lengths of one font, in eighths of a pixel at 12 points.
#[derive(Clone, Debug, Default)]
pub(crate) struct Measured {
    /// For each character that the font has, in ascending order.
    pub lengths: Vec<(char, u8)>,
    /// The length of one em, from which the others are estimated.
    pub em: u32,
    /// How far a stored length may be from the font's.
    pub tolerance: u8,
}

/// The padding and the height are left at zero.
pub(crate) fn compress(measured: &Measured) -> Metrics {
    let cells = measured.cells();
    let (unmatched, by_category) = category_lengths(&cells, measured);
    let is_exception = |cell: &Cell| {
        cell.category.is_none_or(|each| !cell.acceptable.contains(&by_category[usize::from(each)]))
    };
    let exceptions = (0..cells.len()).filter(|&index| is_exception(&cells[index])).collect();

    let mut is_painted = vec![false; cells.len()];
    let mut matches = Vec::new();
    for (length, members) in layers(&cells, exceptions).into_iter().rev() {
        let items = paint(&cells, &members, length, &mut is_painted);
        matches.extend(lists(items).into_iter().rev().map(|list| (list, length)));
    }
    matches.reverse();

    let dash = measured.lengths.iter().find(|&&(character, _)| character == '-');
    Metrics {
        dash: dash.map_or((measured.em / 3) as u8, |&(_, length)| length),
        unmatched,
        categories: (0..).zip(by_category).filter(|&(_, length)| length != unmatched).collect(),
        matches,
        ..Metrics::default()
    }
}

/// For each length, the bytes that it would save by suiting cells.
struct Votes([usize; 256]);

impl Votes {
    fn new<'a>(cells: impl Iterator<Item = &'a Cell>) -> Self {
        let mut changes = [0isize; 257];
        for cell in cells {
            changes[usize::from(*cell.acceptable.start())] += cell.cost() as isize;
            changes[usize::from(*cell.acceptable.end()) + 1] -= cell.cost() as isize;
        }
        let mut sum = 0;
        Self(std::array::from_fn(|length| {
            sum += changes[length];
            sum as usize
        }))
    }

    fn of(&self, length: u8) -> usize {
        self.0[usize::from(length)]
    }

    /// Among equals, the nearest to `preferred`.
    fn winner(&self, preferred: u8) -> u8 {
        (0..=255)
            .max_by_key(|&each| (self.of(each), Reverse(each.abs_diff(preferred))))
            .unwrap_or(preferred)
    }
}

/// The length for unmatched characters, which is that of a small letter, and for each category.
fn category_lengths(cells: &[Cell], measured: &Measured) -> (u8, [u8; CATEGORY_COUNT]) {
    let votes =
        |category: u8| Votes::new(cells.iter().filter(move |cell| cell.category == Some(category)));
    let guess = |category| measured.estimated(usual_estimate(category))[1];
    let unmatched = votes(LOWERCASE_LETTER).winner(guess(LOWERCASE_LETTER));
    let by_category = std::array::from_fn(|category| {
        let (category, votes) = (category as u8, votes(category as u8));
        let [low, guess, high] = measured.estimated(usual_estimate(category));
        let best = if category == CONTROL { 0 } else { votes.winner(guess) };
        let can_do_without =
            (low..=high).contains(&unmatched) && votes.of(unmatched) + ENTRY_COST >= votes.of(best);
        if can_do_without { unmatched } else { best }
    });
    (unmatched, by_category)
}

/// Shares the exceptions out among lengths, the most useful length first.
fn layers(cells: &[Cell], mut exceptions: Vec<usize>) -> Vec<(u8, Vec<usize>)> {
    let mut layers = Vec::new();
    while !exceptions.is_empty() {
        let votes = Votes::new(exceptions.iter().map(|&index| &cells[index]));
        let suits = |length: u8| move |index: &usize| cells[*index].acceptable.contains(&length);
        let typical =
            exceptions.iter().copied().find(suits(votes.winner(0))).unwrap_or(exceptions[0]);
        let length = votes.winner(cells[typical].ideal);
        let members;
        (members, exceptions) = exceptions.into_iter().partition(suits(length));
        layers.push((length, members));
    }
    layers
}

/// The characters and ranges that give `length` to those of `members` that are not yet painted.
fn paint(cells: &[Cell], members: &[usize], length: u8, is_painted: &mut [bool]) -> Vec<String> {
    let members: Vec<usize> = members.iter().copied().filter(|&index| !is_painted[index]).collect();
    let can_pass = |index: usize| is_painted[index] || cells[index].acceptable.contains(&length);
    let groups: Vec<_> = members.chunk_by(|&a, &b| (a + 1..b).all(can_pass)).collect();
    let mut items = Vec::new();
    for group in groups {
        let (first, last) = (group[0], group[group.len() - 1]);
        let characters = group.iter().flat_map(|&index| cells[index].first..=cells[index].last);
        if characters.clone().nth(2).is_some() {
            items.push(format!("{}-{}", cells[first].first, cells[last].last));
            is_painted[first..=last].fill(true);
        } else {
            items.extend(characters.map(String::from));
            group.iter().for_each(|&index| is_painted[index] = true);
        }
    }
    items
}

/// Joins items into strings that the format can hold.
fn lists(items: Vec<String>) -> Vec<String> {
    let mut lists: Vec<String> = Vec::new();
    for item in items {
        match lists.last_mut() {
            Some(list) if list.len() + item.len() <= MAX_STRING => list.push_str(&item),
            _ => lists.push(item),
        }
    }
    lists
}

#[cfg(test)]
mod tests {
    use super::super::{Document, FontName, Record, Style, verify, verify_lengths, write};
    use super::*;

    fn measured(lengths: impl IntoIterator<Item = (char, u8)>) -> Measured {
        Measured { lengths: lengths.into_iter().collect(), em: 132, tolerance: 0 }
    }

    fn check(metrics: Metrics, measured: &Measured) -> crate::base::error::Result<()> {
        let font = FontName::new("T", Style::REGULAR);
        let document =
            Document { minor_version: 0, records: vec![Record::Metrics(font.clone(), metrics)] };
        verify_lengths(&verify(&write(&document), &document)?, &font, measured)
    }

    #[test]
    fn a_range_passes_under_its_exceptions_and_over_the_dash() {
        let font = measured(('!'..='9').map(|each| (each, if each == '(' { 7 } else { 200 })));
        let matches = compress(&font).matches;
        let position =
            |list: &str, length| matches.iter().position(|each| *each == (list.to_owned(), length));
        assert!(position("!-9", 200).unwrap() < position("(", 7).unwrap(), "{matches:?}");
    }

    #[test]
    fn any_lengths_come_back_within_the_tolerance() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..60 {
            let first = ['\0', '\u{2F0}', '\u{D700}', '\u{1FF00}', '\u{10FE00}'][round % 5];
            let (values, density) = (random.u8(1..), random.f32());
            let lengths = (first..=char::MAX)
                .take(900)
                .map(|each| (each, random.f32(), 255 - random.u8(..values)));
            let lengths = lengths
                .filter(|each| each.1 < density && !"\r\n".contains(each.0))
                .map(|each| (each.0, each.2));
            let font = Measured { tolerance: (round % 3) as u8, ..measured(lengths) };
            assert_eq!(check(compress(&font), &font), Ok(()));
        }
    }

    #[test]
    fn a_wrong_length_is_caught() {
        let font = measured([('a', 1), ('é', 2)]);
        let mut metrics = compress(&font);
        metrics.matches.retain(|(list, _)| list != "é");
        assert!(
            check(metrics, &font)
                .unwrap_err()
                .to_string()
                .contains("'é' (U+00E9) has the wrong length")
        );
    }
}
