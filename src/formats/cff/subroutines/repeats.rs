//! The repeats that might pay as subroutines, listed for each position where they occur.

use std::ops::Range;

use super::suffix_array::{common_prefixes, suffix_array};
use super::text::END;
use super::text::Text;

pub(super) const NONE: u32 = u32::MAX;

/// The repeats' lengths may add up to this many times the text's, which bounds each round's work.
const LENGTH_BUDGET: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Repeat {
    /// One of its occurrences.
    pub tokens: Range<u32>,
    /// The longest repeat that this one begins with. It comes later in the list.
    pub shorter: u32,
    pub occurrences: u32,
}

pub(super) struct Repeats {
    pub list: Vec<Repeat>,
    /// For each position of the text, the longest repeat that begins there.
    pub longest_at: Vec<u32>,
}

/// A stretch of the suffix array whose suffixes share `length` tokens, while it is being read.
struct Interval {
    length: u32,
    first: usize,
    /// The token before every occurrence, or `NONE` if they differ.
    before: u32,
    /// Where its positions and repeats begin among those that wait for an enclosing repeat.
    waiting_from: usize,
}

enum Waiting {
    Position(u32),
    Repeat(u32),
}

impl Repeats {
    pub(super) fn find(text: &Text) -> Self {
        let sorted = suffix_array(&text.tokens, text.alphabet_size);
        let shared = common_prefixes(&text.tokens, &sorted, END);
        let mut repeats = Self { list: Vec::new(), longest_at: vec![NONE; sorted.len()] };
        let (mut open, mut waiting) = (Vec::<Interval>::new(), Vec::new());
        for (rank, &at) in sorted.iter().enumerate() {
            let before = at
                .checked_sub(1)
                .map(|before| text.tokens[before as usize])
                .filter(|&token| token != END);
            let mut inner = Interval {
                length: 0,
                first: rank,
                before: before.unwrap_or(NONE),
                waiting_from: waiting.len(),
            };
            waiting.push(Waiting::Position(at));
            let next_length = sorted.get(rank + 1).map_or(0, |&next| shared[next as usize]);
            while let Some(mut closing) = open.pop_if(|interval| interval.length > next_length) {
                closing.absorb(&inner);
                let repeat = Repeat {
                    tokens: at..at + closing.length,
                    shorter: NONE,
                    occurrences: (rank + 1 - closing.first) as u32,
                };
                // A repeat that always follows the same token is only the tail of a better one.
                if closing.before == NONE && repeat.saving_at_best(text) > 0 {
                    repeats.add(repeat, &mut waiting, closing.waiting_from);
                }
                inner = closing;
            }
            match open.last_mut() {
                Some(interval) if interval.length == next_length => interval.absorb(&inner),
                _ if next_length > 0 => open.push(Interval { length: next_length, ..inner }),
                _ => waiting.clear(),
            }
        }
        repeats.keep_within_budget(text);
        repeats
    }

    fn add(&mut self, repeat: Repeat, waiting: &mut Vec<Waiting>, from: usize) {
        let index = self.list.len() as u32;
        for inside in waiting.drain(from..) {
            match inside {
                Waiting::Position(at) => self.longest_at[at as usize] = index,
                Waiting::Repeat(longer) => self.list[longer as usize].shorter = index,
            }
        }
        self.list.push(repeat);
        waiting.push(Waiting::Repeat(index));
    }

    /// A run of n equal tokens has n repeats. Of lengths that close together, few are needed.
    fn keep_within_budget(&mut self, text: &Text) {
        let budget = LENGTH_BUDGET * text.tokens.len();
        for spacing in [64, 16, 4, 1] {
            if self.list.iter().map(|repeat| repeat.tokens.len()).sum::<usize>() <= budget {
                return;
            }
            let mut keep = vec![true; self.list.len()];
            // The length of the nearest kept repeat, among each one and those it begins with.
            let mut kept_length = vec![0; self.list.len()];
            for (index, repeat) in self.list.iter().enumerate().rev() {
                let below = kept_length.get(repeat.shorter as usize).copied().unwrap_or(0);
                keep[index] = (repeat.tokens.len() - below) * spacing >= below;
                kept_length[index] = if keep[index] { repeat.tokens.len() } else { below };
            }
            self.retain(&keep);
        }
    }

    /// Drops the repeats that are not marked, and renumbers the others in the same order.
    pub(super) fn retain(&mut self, keep: &[bool]) {
        let mut count = keep.iter().filter(|&&kept| kept).count() as u32;
        let mut renumbered = vec![NONE; keep.len()];
        let lookup =
            |renumbered: &[u32], old: u32| renumbered.get(old as usize).copied().unwrap_or(NONE);
        for (index, repeat) in self.list.iter_mut().enumerate().rev() {
            repeat.shorter = lookup(&renumbered, repeat.shorter);
            count -= u32::from(keep[index]);
            renumbered[index] = if keep[index] { count } else { repeat.shorter };
        }
        self.longest_at.iter_mut().for_each(|longest| *longest = lookup(&renumbered, *longest));
        let mut keep = keep.iter();
        self.list.retain(|_| keep.next() == Some(&true));
    }
}

impl Interval {
    fn absorb(&mut self, inner: &Self) {
        if self.before != inner.before {
            self.before = NONE;
        }
    }
}

impl Repeat {
    /// In bytes, if every occurrence became a call of the cheapest kind.
    fn saving_at_best(&self, text: &Text) -> i64 {
        let size = text.bytes(self.tokens.clone()).len() as i64;
        i64::from(self.occurrences) * (size - 2) - size - 3
            + i64::from(text.ends_glyph(&self.tokens))
    }
}
