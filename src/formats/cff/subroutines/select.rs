//! Decides which repeats become subroutines, and where each is called.
//!
//! A subroutine is worth its bytes only if enough places call it, and a place calls it only if that
//! is cheap. Each round therefore spreads the size of every repeat over the calls that it is
//! expected to get, finds the cheapest calls at those costs, and counts them for the next round.

use std::cmp::Reverse;

use super::repeats::{Repeat, Repeats, retain_marked};
use super::shortest_path::{CallLists, Candidate, Search, SequenceKind};
use super::tokens::TokenStream;
use crate::base::parallel::Progress;
use crate::formats::cff::operator::{ONE_BYTE_INTEGERS, UP_TO_TWO_BYTE_INTEGERS};

pub(in crate::formats::cff) const ROUNDS: usize = 4;

/// The part of a repeat's size that is spread over its calls. With all of it, a repeat would lose
/// its first callers before it could gain more.
const SHARED_SIZE: f32 = 0.5;
/// By the last round the repeats are as good as chosen, so little but the calls themselves counts.
const SHARED_SIZE_IN_LAST_ROUND: f32 = 0.01;
/// How much of a repeat's expected calls carries over from the round before.
const SMOOTHING: f32 = 0.3;
/// A repeat that saves nothing yet stays for another round if it expects more calls than this.
const CALLS_TO_STAY: f32 = 1.2;

/// A call is taken to be a two-byte number and an operator until the subroutines are ranked.
const INITIAL_CALL_SIZE: f32 = 3.0;
/// With more tokens than this, the offsets of an INDEX are taken to need three bytes, not two.
const MAX_TOKENS_FOR_SHORT_OFFSETS: usize = 400_000;

pub(super) struct Selection {
    pub repeats: Repeats,
    pub calls: Calls,
    /// The repeats that become subroutines, the most called first. Others are written in place.
    pub chosen: Vec<u32>,
}

/// The calls that each glyph makes, and those that the body of each repeat makes.
pub(super) struct Calls {
    pub in_glyphs: CallLists,
    pub in_bodies: CallLists,
}

/// What a repeat is expected to cost and save as a subroutine. Sizes are in bytes.
#[derive(Clone, Copy)]
struct Estimate {
    call_count: f32,
    /// The size of its body, once that makes calls of its own.
    body_size: f32,
    /// The size of one call to it.
    call_size: f32,
    /// The size of its offset in the INDEX, and of its return.
    overhead: f32,
}

impl Estimate {
    /// Before the first round, every occurrence is expected to become a call.
    fn initial(stream: &TokenStream, repeat: &Repeat) -> Self {
        let has_short_offsets = stream.token_count() <= MAX_TOKENS_FOR_SHORT_OFFSETS;
        let offset_size = if has_short_offsets { 2.0 } else { 3.0 };
        let return_size = if stream.ends_glyph(&repeat.tokens) { 0.0 } else { 1.0 };
        Self {
            call_count: repeat.occurrences as f32,
            body_size: stream.bytes(&repeat.tokens).len() as f32,
            call_size: INITIAL_CALL_SIZE,
            overhead: offset_size + return_size,
        }
    }

    fn saving(&self) -> f32 {
        self.call_count * (self.body_size - self.call_size) - self.body_size - self.overhead
    }

    /// The cost of one more call, when the part `shared_size` of the repeat is spread over all.
    fn call_cost(&self, shared_size: f32) -> f32 {
        self.call_size + shared_size * (self.body_size + self.overhead) / (self.call_count + 1.0)
    }
}

/// Chooses at most `capacity` subroutines from the repeats.
pub(super) fn select(
    stream: &TokenStream,
    repeats: Repeats,
    capacity: usize,
    progress: &dyn Progress,
) -> Selection {
    let estimates = repeats.list.iter().map(|repeat| Estimate::initial(stream, repeat)).collect();
    let mut selector = Selector { stream, repeats, estimates, capacity };
    for round in 1..ROUNDS {
        let expected_calls: Vec<f32> =
            selector.estimates.iter().map(|estimate| estimate.call_count).collect();
        let calls = selector.cheapest_calls(SHARED_SIZE);
        let mut keep = vec![false; selector.estimates.len()];
        for repeat in selector.choose(&calls) {
            keep[repeat as usize] = true;
        }
        // A repeat that lost its calls to others may win them back when those drop out. Only the
        // last round is limited to the repeats that were chosen.
        if round + 1 < ROUNDS {
            for (repeat, estimate) in selector.estimates.iter_mut().enumerate() {
                estimate.call_count += SMOOTHING * (expected_calls[repeat] - estimate.call_count);
                keep[repeat] |= estimate.call_count > CALLS_TO_STAY;
            }
        }
        selector.retain(&keep);
        progress.advance(stream.glyphs.len());
    }
    let calls = selector.cheapest_calls(SHARED_SIZE_IN_LAST_ROUND);
    let chosen = selector.choose(&calls);
    progress.advance(stream.glyphs.len());
    Selection { repeats: selector.repeats, calls, chosen }
}

/// The repeats that are still considered, and an estimate for each.
struct Selector<'a> {
    stream: &'a TokenStream,
    repeats: Repeats,
    estimates: Vec<Estimate>,
    capacity: usize,
}

impl Selector<'_> {
    fn cheapest_calls(&self, shared_size: f32) -> Calls {
        let mut candidates = Vec::with_capacity(self.estimates.len());
        let mut bodies = Vec::with_capacity(self.estimates.len());
        for (repeat, estimate) in self.repeats.list.iter().zip(&self.estimates) {
            candidates.push(Candidate {
                length: repeat.tokens.len() as u32,
                prefix: repeat.prefix,
                cost: estimate.call_cost(shared_size),
            });
            bodies.push(repeat.tokens.clone());
        }
        let search =
            Search { stream: self.stream, longest_at: &self.repeats.longest_at, candidates };
        Calls {
            in_glyphs: search.cheapest_calls(&self.stream.glyphs, SequenceKind::Glyph),
            in_bodies: search.cheapest_calls(&bodies, SequenceKind::RepeatBody),
        }
    }

    /// Updates the estimates from `calls`. Returns the repeats that save bytes, most called first.
    fn choose(&mut self, calls: &Calls) -> Vec<u32> {
        self.update_body_sizes(&calls.in_bodies);
        let mut chosen = self.count_calls(calls);
        if chosen.len() > self.capacity {
            let saving = |repeat: u32| self.estimates[repeat as usize].saving();
            chosen.sort_by(|&a, &b| saving(b).total_cmp(&saving(a)));
            chosen.truncate(self.capacity);
        }
        chosen.sort_by_key(|&repeat| Reverse(self.estimates[repeat as usize].call_count as u32));
        self.update_call_sizes(&chosen);
        chosen
    }

    fn update_body_sizes(&mut self, in_bodies: &CallLists) {
        let full_size =
            |repeat: usize| self.stream.bytes(&self.repeats.list[repeat].tokens).len() as f32;
        for repeat in 0..self.estimates.len() {
            let mut saved = 0.0;
            for call in in_bodies.of(repeat) {
                let callee = call.repeat as usize;
                saved += full_size(callee) - self.estimates[callee].call_size;
            }
            self.estimates[repeat].body_size = full_size(repeat) - saved;
        }
    }

    /// Counts the calls to each repeat. Returns the repeats that save bytes, the longest first.
    fn count_calls(&mut self, calls: &Calls) -> Vec<u32> {
        let estimates = &mut self.estimates;
        for estimate in estimates.iter_mut() {
            estimate.call_count = 0.0;
        }
        for call in &calls.in_glyphs.all {
            estimates[call.repeat as usize].call_count += 1.0;
        }
        // A caller is longer than its callees, so each count is complete when its turn comes.
        let by_length = self.repeats.shortest_first();
        let mut worthwhile = Vec::new();
        for repeat in by_length.into_iter().rev().map(|repeat| repeat as usize) {
            let saves_bytes = estimates[repeat].saving() > 0.0;
            if saves_bytes {
                worthwhile.push(repeat as u32);
            }
            // Any other repeat is written out at each use, together with the calls in its body.
            let copies = if saves_bytes { 1.0 } else { estimates[repeat].call_count };
            for call in calls.in_bodies.of(repeat) {
                estimates[call.repeat as usize].call_count += copies;
            }
        }
        worthwhile
    }

    /// The repeats that were not chosen are taken to rank just after those that were.
    fn update_call_sizes(&mut self, chosen: &[u32]) {
        for estimate in &mut self.estimates {
            estimate.call_size = call_size(chosen.len());
        }
        for (rank, &repeat) in chosen.iter().enumerate() {
            self.estimates[repeat as usize].call_size = call_size(rank);
        }
    }

    fn retain(&mut self, keep: &[bool]) {
        self.repeats.retain(keep);
        retain_marked(&mut self.estimates, keep);
    }
}

/// The size of a number and an operator, where the lowest ranks get the shortest numbers.
fn call_size(rank: usize) -> f32 {
    // The two INDEXes take turns.
    match rank / 2 {
        ..ONE_BYTE_INTEGERS => 2.0,
        ONE_BYTE_INTEGERS..UP_TO_TWO_BYTE_INTEGERS => 3.0,
        _ => 4.0,
    }
}
