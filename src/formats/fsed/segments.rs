//! Divides all of Unicode into segments. A segment is a range of characters that have one category, and
//! for which the same lengths would do.

use std::ops::RangeInclusive;

use fontc_runtime::fsed::category;

use super::MeasuredLengths;
use super::unicode::{Estimate, RUNS, Run, is_settled};

/// No match ever applies to these.
const NEVER_MATCHED: [char; 3] = ['\n', '\r', '-'];

#[derive(Clone, Debug)]
pub(super) struct Segment {
    pub first: char,
    pub last: char,
    /// `None` where a category cannot be relied on, so that a match must cover the segment.
    pub category: Option<u8>,
    /// The lengths that would do, and the best of them.
    pub acceptable: RangeInclusive<u8>,
    pub ideal: u8,
}

impl Segment {
    /// The bytes that it takes in a match string, alone.
    pub(super) fn cost(&self) -> usize {
        let (first, last) = (self.first.len_utf8(), self.last.len_utf8());
        match u32::from(self.last) - u32::from(self.first) {
            0 => first,
            1 => first + last,
            _ => first + '-'.len_utf8() + last,
        }
    }
}

impl MeasuredLengths {
    /// The length of so many hundredths of an em.
    pub(super) fn length_of(&self, hundredths: u32) -> u8 {
        ((hundredths * self.em + 50) / 100).min(u8::MAX.into()) as u8
    }

    pub(super) fn plausible_lengths(&self, estimate: Estimate) -> RangeInclusive<u8> {
        self.length_of(estimate.min)..=self.length_of(estimate.max)
    }

    /// In ascending order, without the characters that are never matched.
    pub(super) fn segments(&self) -> Vec<Segment> {
        let mut segments = Vec::with_capacity(RUNS.len() + 1000);
        let mut known = self.known_characters().into_iter().peekable();
        for run in RUNS.iter() {
            // Where the part of the run begins that is in no segment yet.
            let mut rest = Some(run.first);
            while let Some((character, length)) = known.next_if(|&(next, _)| next <= run.last) {
                if let Some(first) = rest
                    && let Some(last) = (first..character).next_back()
                {
                    push_or_join(&mut segments, self.estimated_cell(run, first, last));
                }
                if let Some(length) = length {
                    push_or_join(&mut segments, self.exact_cell(character, length));
                }
                rest = (character..=run.last).nth(1);
            }
            if let Some(first) = rest {
                push_or_join(&mut segments, self.estimated_cell(run, first, run.last));
            }
        }
        segments
    }

    /// The characters that need no estimate, in ascending order. Each has the font's length, or
    /// `None` if it is never matched.
    fn known_characters(&self) -> Vec<(char, Option<u8>)> {
        let mut known = Vec::from(NEVER_MATCHED.map(|character| (character, None)));
        known.extend(self.lengths.iter().map(|&(character, length)| (character, Some(length))));
        // The sort is stable, so of two entries for a character the one with `None` is kept.
        known.sort_by_key(|&(character, _)| character);
        known.dedup_by_key(|&mut (character, _)| character);
        known
    }

    fn estimated_cell(&self, run: &Run, first: char, last: char) -> Segment {
        Segment {
            first,
            last,
            category: Some(run.category),
            acceptable: self.plausible_lengths(run.estimate),
            ideal: self.length_of(run.estimate.best),
        }
    }

    fn exact_cell(&self, character: char, length: u8) -> Segment {
        let category = category(character);
        let shortest = length.saturating_sub(self.tolerance);
        let longest = length.saturating_add(self.tolerance);
        Segment {
            first: character,
            last: character,
            category: is_settled(character, category).then_some(category),
            acceptable: shortest..=longest,
            ideal: length,
        }
    }
}

/// A segment that is like the one before it, and touches it, becomes a part of that.
fn push_or_join(segments: &mut Vec<Segment>, segment: Segment) {
    if let Some(previous) = segments.last_mut()
        && previous.category == segment.category
        && previous.acceptable == segment.acceptable
        && u32::from(previous.last) + 1 == u32::from(segment.first)
    {
        previous.last = segment.last;
    } else {
        segments.push(segment);
    }
}
