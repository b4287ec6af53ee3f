//! Finds the cheapest way to write a sequence of tokens, given the cost of calling each repeat.
//!
//! This is a shortest path through the positions of the sequence. Each step either writes one token
//! or calls a repeat that begins there.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::repeats::NONE;
use super::tokens::TokenStream;
use crate::base::parallel;

/// Only the longest few repeats at a position are tried, which bounds the work for pixel fonts.
const MAX_CANDIDATES_TRIED: usize = 24;
/// A thread takes about this many tokens at a time.
const TOKENS_PER_BATCH: usize = 8192;

#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    /// The position in the stream of the first token that it replaces.
    pub at: u32,
    pub repeat: u32,
}

/// A list of calls for each of several sequences, stored end to end.
#[derive(Default)]
pub(super) struct CallLists {
    pub all: Vec<Call>,
    /// Where the list of each sequence ends in `all`.
    ends: Vec<usize>,
}

impl CallLists {
    /// The calls that one sequence makes, in order.
    pub(super) fn of(&self, sequence: usize) -> &[Call] {
        let start = if sequence == 0 { 0 } else { self.ends[sequence - 1] };
        &self.all[start..self.ends[sequence]]
    }

    fn append(&mut self, other: Self) {
        self.ends.extend(other.ends.iter().map(|end| end + self.all.len()));
        self.all.extend(other.all);
    }
}

/// What the search needs to know of a repeat, packed together for the processor's cache.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    /// In tokens.
    pub length: u32,
    /// The next shorter repeat that begins wherever this one does, or `NONE`.
    pub prefix: u32,
    /// What a call to it is taken to cost, in bytes.
    pub cost: f32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum SequenceKind {
    Glyph,
    /// Unlike a glyph, it may not be one call from end to end, for that would be a call to itself.
    RepeatBody,
}

/// The cheapest path from some position to the end of its sequence.
#[derive(Clone, Copy)]
struct Path {
    cost: f32,
    /// The repeat that the first step calls, or `NONE` if it writes a token.
    first_call: u32,
}

pub(super) struct Search<'a> {
    pub stream: &'a TokenStream,
    /// For each position of the stream, the longest repeat that begins there, or `NONE`.
    pub longest_at: &'a [u32],
    /// One for each repeat.
    pub candidates: Vec<Candidate>,
}

impl Search<'_> {
    /// The calls on the cheapest path through each of the sequences.
    pub(super) fn cheapest_calls(&self, sequences: &[Range<u32>], kind: SequenceKind) -> CallLists {
        let batches = split_into_batches(sequences);
        let calls_by_batch = parallel::map(&batches, batches.len() > 2, |&batch| {
            let mut calls = CallLists::default();
            let mut paths = Vec::new();
            for sequence in batch {
                self.find_paths(sequence, kind, &mut paths);
                self.follow_path(sequence, &paths, &mut calls);
            }
            calls
        });
        let mut calls = CallLists::default();
        for batch in calls_by_batch {
            calls.append(batch);
        }
        calls
    }

    /// Fills `paths` with the cheapest path from each position, working back from the end.
    fn find_paths(&self, sequence: &Range<u32>, kind: SequenceKind, paths: &mut Vec<Path>) {
        let length = sequence.len();
        let longest_at = &self.longest_at[sequence.start as usize..sequence.end as usize];
        let mut best = Path { cost: 0.0, first_call: NONE };
        paths.clear();
        paths.resize(length + 1, best);
        for at in (0..length).rev() {
            let token_size = self.stream.token_size(sequence.start + at as u32) as f32;
            best = Path { cost: best.cost + token_size, first_call: NONE };

            let starts_body = at == 0 && kind == SequenceKind::RepeatBody;
            let max_length = if starts_body { length - 1 } else { length - at };
            let mut repeat = longest_at[at];
            let mut tried = 0;
            while tried < MAX_CANDIDATES_TRIED
                && let Some(candidate) = self.candidates.get(repeat as usize)
            {
                if candidate.length as usize <= max_length {
                    let cost = candidate.cost + paths[at + candidate.length as usize].cost;
                    best = select_unpredictable(
                        cost < best.cost,
                        Path { cost, first_call: repeat },
                        best,
                    );
                    tried += 1;
                }
                repeat = candidate.prefix;
            }
            paths[at] = best;
        }
    }

    /// Adds the calls on the path from the start of the sequence to `calls`, as one more list.
    fn follow_path(&self, sequence: &Range<u32>, paths: &[Path], calls: &mut CallLists) {
        let mut at = 0;
        while at < sequence.len() {
            let repeat = paths[at].first_call;
            if repeat == NONE {
                at += 1;
            } else {
                calls.all.push(Call { at: sequence.start + at as u32, repeat });
                at += self.candidates[repeat as usize].length as usize;
            }
        }
        calls.ends.push(calls.all.len());
    }
}

fn split_into_batches(sequences: &[Range<u32>]) -> Vec<&[Range<u32>]> {
    let mut batches = Vec::new();
    let mut start = 0;
    let mut token_count = 0;
    for (index, sequence) in sequences.iter().enumerate() {
        token_count += sequence.len();
        if token_count >= TOKENS_PER_BATCH || index + 1 == sequences.len() {
            batches.push(&sequences[start..=index]);
            start = index + 1;
            token_count = 0;
        }
    }
    batches
}
