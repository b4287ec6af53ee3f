//! Describes the length of every character in few bytes.
//!
//! Each category gets the length that suits most of it. The exceptions are matched on top of that,
//! in layers: one for each length, with the rarest uppermost. A range may then pass over whatever a
//! higher layer corrects, and over whatever its own length suits.

use std::cmp::Reverse;

use super::segments::Segment;
use super::unicode::{CATEGORY_COUNT, CONTROL, LOWERCASE_LETTER, usual_estimate};
use super::{MAX_STRING, Metrics};

/// What a category entry costs, in bytes.
const ENTRY_COST: usize = 2;

/// A length is a byte.
const LENGTH_COUNT: usize = 256;

/// The lengths of one font, in eighths of a pixel at 12 points.
#[derive(Clone, Debug, Default)]
pub(crate) struct MeasuredLengths {
    /// For each character that the font has, in ascending order.
    pub lengths: Vec<(char, u8)>,
    /// The length of one em, from which the others are estimated.
    pub em: u32,
    /// How far a stored length may be from the font's.
    pub tolerance: u8,
}

/// The padding and the height are left at zero.
pub(crate) fn compress(measured: &MeasuredLengths) -> Metrics {
    let segments = measured.segments();
    let (unmatched, by_category) = category_lengths(&segments, measured);
    let mut exceptions = Vec::new();
    for (index, segment) in segments.iter().enumerate() {
        let category_length = segment.category.map(|category| by_category[usize::from(category)]);
        let is_suited = category_length.is_some_and(|length| segment.acceptable.contains(&length));
        if !is_suited {
            exceptions.push(index);
        }
    }
    Metrics {
        dash: dash_length(measured),
        unmatched,
        categories: (0..).zip(by_category).filter(|&(_, length)| length != unmatched).collect(),
        matches: matches(&segments, &layers(&segments, exceptions)),
        ..Metrics::default()
    }
}

/// A third of an em if the font has no dash.
fn dash_length(measured: &MeasuredLengths) -> u8 {
    match measured.lengths.iter().find(|&&(character, _)| character == '-') {
        Some(&(_, length)) => length,
        None => (measured.em / 3) as u8,
    }
}

/// For each length, the bytes of match strings that the segments it suits would take.
struct BytesSaved([usize; LENGTH_COUNT]);

impl BytesSaved {
    fn new<'a>(segments: impl Iterator<Item = &'a Segment>) -> Self {
        // Each segment adds to a range of lengths, so only the changes at its two ends are noted.
        let mut changes = [0isize; LENGTH_COUNT + 1];
        for segment in segments {
            changes[usize::from(*segment.acceptable.start())] += segment.cost() as isize;
            changes[usize::from(*segment.acceptable.end()) + 1] -= segment.cost() as isize;
        }
        let mut savings = [0; LENGTH_COUNT];
        let mut sum = 0;
        for (saving, change) in savings.iter_mut().zip(changes) {
            sum += change;
            *saving = sum as usize;
        }
        Self(savings)
    }

    fn for_category(segments: &[Segment], category: u8) -> Self {
        Self::new(segments.iter().filter(|segment| segment.category == Some(category)))
    }

    fn of(&self, length: u8) -> usize {
        self.0[usize::from(length)]
    }

    /// The length that saves most. Among equals, it is the nearest to `preferred`.
    fn best_length(&self, preferred: u8) -> u8 {
        (0..=u8::MAX)
            .max_by_key(|&length| (self.of(length), Reverse(length.abs_diff(preferred))))
            .unwrap_or(preferred)
    }
}

/// The length for unmatched characters, which is that of a small letter, and for each category.
fn category_lengths(
    segments: &[Segment],
    measured: &MeasuredLengths,
) -> (u8, [u8; CATEGORY_COUNT]) {
    let guess = |category| measured.length_of(usual_estimate(category).best);
    let unmatched =
        BytesSaved::for_category(segments, LOWERCASE_LETTER).best_length(guess(LOWERCASE_LETTER));
    let mut by_category = [unmatched; CATEGORY_COUNT];
    for (category, length) in (0..).zip(&mut by_category) {
        let savings = BytesSaved::for_category(segments, category);
        let best = if category == CONTROL { 0 } else { savings.best_length(guess(category)) };
        let is_plausible =
            measured.plausible_lengths(usual_estimate(category)).contains(&unmatched);
        let entry_pays = savings.of(best) > savings.of(unmatched) + ENTRY_COST;
        if entry_pays || !is_plausible {
            *length = best;
        }
    }
    (unmatched, by_category)
}

/// The exceptions that get one length.
struct Layer {
    length: u8,
    /// Indices of segments, in ascending order.
    members: Vec<usize>,
}

/// Shares the exceptions out among lengths, the most useful length first.
fn layers(segments: &[Segment], mut exceptions: Vec<usize>) -> Vec<Layer> {
    let suits = |length: u8, index: usize| segments[index].acceptable.contains(&length);
    let mut layers = Vec::new();
    while !exceptions.is_empty() {
        let savings = BytesSaved::new(exceptions.iter().map(|&index| &segments[index]));
        // Several lengths may save as much. The ideal of a segment that one of them suits decides.
        let shortest = savings.best_length(0);
        let suited = exceptions.iter().copied().find(|&index| suits(shortest, index));
        let length = savings.best_length(segments[suited.unwrap_or(exceptions[0])].ideal);
        let (members, others) = exceptions.into_iter().partition(|&index| suits(length, index));
        layers.push(Layer { length, members });
        exceptions = others;
    }
    layers
}

/// The match strings with their lengths, from the lowest layer up.
fn matches(segments: &[Segment], layers: &[Layer]) -> Vec<(String, u8)> {
    // They are worked out from the top down, since a layer must know what the higher ones cover.
    let mut is_covered = vec![false; segments.len()];
    let mut matches = Vec::new();
    for layer in layers.iter().rev() {
        let items = cover(segments, layer, &mut is_covered);
        for list in lists(items).into_iter().rev() {
            matches.push((list, layer.length));
        }
    }
    matches.reverse();
    matches
}

/// The characters and ranges that match those of the layer's segments that are not yet covered.
fn cover(segments: &[Segment], layer: &Layer, is_covered: &mut [bool]) -> Vec<String> {
    let members: Vec<usize> =
        layer.members.iter().copied().filter(|&index| !is_covered[index]).collect();
    let can_pass =
        |index: usize| is_covered[index] || segments[index].acceptable.contains(&layer.length);
    let groups: Vec<_> =
        members.chunk_by(|&before, &after| (before + 1..after).all(can_pass)).collect();
    let mut items = Vec::new();
    for group in groups {
        let (first, last) = (group[0], group[group.len() - 1]);
        let characters =
            group.iter().flat_map(|&index| segments[index].first..=segments[index].last);
        let has_three_or_more = characters.clone().nth(2).is_some();
        if has_three_or_more {
            items.push(format!("{}-{}", segments[first].first, segments[last].last));
            is_covered[first..=last].fill(true);
        } else {
            items.extend(characters.map(String::from));
            for &index in group {
                is_covered[index] = true;
            }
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
    use super::*;
    use crate::formats::fsed::{Document, FontName, Record, Style, verify, verify_lengths, write};

    fn measured(lengths: impl IntoIterator<Item = (char, u8)>) -> MeasuredLengths {
        MeasuredLengths { lengths: lengths.into_iter().collect(), em: 132, tolerance: 0 }
    }

    fn check(metrics: Metrics, measured: &MeasuredLengths) -> crate::base::error::Result<()> {
        let font = FontName::new("T", Style::REGULAR);
        let document =
            Document { minor_version: 0, records: vec![Record::Metrics(font.clone(), metrics)] };
        verify_lengths(&verify(&write(&document), &document)?, &font, measured)
    }

    #[test]
    fn a_range_passes_under_its_exceptions_and_over_the_dash() {
        let font = measured(
            ('!'..='9').map(|character| (character, if character == '(' { 7 } else { 200 })),
        );
        let matches = compress(&font).matches;
        let position = |list: &str, length| {
            matches.iter().position(|entry| *entry == (list.to_owned(), length))
        };
        assert!(position("!-9", 200).unwrap() < position("(", 7).unwrap(), "{matches:?}");
    }

    #[test]
    fn any_lengths_come_back_within_the_tolerance() {
        let mut random = fastrand::Rng::with_seed(6);
        for round in 0..60 {
            let first = ['\0', '\u{2F0}', '\u{D700}', '\u{1FF00}', '\u{10FE00}'][round % 5];
            let (values, density) = (random.u8(1..), random.f32());
            let mut lengths = Vec::new();
            for character in (first..=char::MAX).take(900) {
                let is_in_font = random.f32() < density;
                let length = 255 - random.u8(..values);
                if is_in_font && !matches!(character, '\r' | '\n') {
                    lengths.push((character, length));
                }
            }
            let font = MeasuredLengths { tolerance: (round % 3) as u8, ..measured(lengths) };
            assert_eq!(check(compress(&font), &font), Ok(()));
        }
    }

    #[test]
    fn a_wrong_length_is_caught() {
        let font = measured([('a', 1), ('é', 2)]);
        let mut metrics = compress(&font);
        metrics.matches.retain(|(list, _)| list != "é");
        let message = check(metrics, &font).unwrap_err().to_string();
        assert!(message.contains("'é' (U+00E9) has the wrong length"), "{message}");
    }
}
