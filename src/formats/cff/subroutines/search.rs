//! The cheapest way to write a stretch of tokens, given a price for calling each repeat.

use std::ops::Range;

use super::repeats::NONE;
use super::text::Text;
use crate::base::parallel;

/// Only the longest few repeats at a position are tried, which bounds the work for pixel fonts.
const MOST_TRIED: usize = 24;
const TOKENS_PER_BATCH: usize = 8192;

#[derive(Clone, Copy, Debug)]
pub(super) struct Call {
    /// The position in the text of the tokens that it replaces.
    pub at: u32,
    pub repeat: u32,
}

/// The calls of several stretches of the text.
#[derive(Default)]
pub(super) struct Encodings {
    pub calls: Vec<Call>,
    ends: Vec<usize>,
}

impl Encodings {
    pub(super) fn of(&self, index: usize) -> &[Call] {
        &self.calls[index.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[index]]
    }

    fn append(mut self, other: Self) -> Self {
        self.ends.extend(other.ends.iter().map(|end| end + self.calls.len()));
        self.calls.extend(other.calls);
        self
    }
}

/// What the shortest-path search needs to know of a repeat, packed together for the cache.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub length: u32,
    pub shorter: u32,
    pub price: f32,
}

pub(super) struct Search<'a> {
    pub text: &'a Text,
    pub longest_at: &'a [u32],
    pub offers: Vec<Offer>,
}

impl Search<'_> {
    /// A glyph may be `one_call` from end to end, which a subroutine's own body may not.
    pub(super) fn encode_all(&self, stretches: &[Range<u32>], one_call: bool) -> Encodings {
        let mut tokens = 0;
        let batches = stretches.split_inclusive(|stretch| {
            tokens += stretch.len();
            tokens >= TOKENS_PER_BATCH && std::mem::take(&mut tokens) > 0
        });
        let batches: Vec<_> = batches.collect();
        let encoded = parallel::map(&batches, batches.len() > 2, |batch| {
            let (mut encodings, mut best) = (Encodings::default(), Vec::new());
            batch
                .iter()
                .for_each(|stretch| self.encode(stretch, one_call, &mut best, &mut encodings));
            encodings
        });
        encoded.into_iter().fold(Encodings::default(), Encodings::append)
    }

    /// The cheapest path through the tokens. `best` is scratch space.
    fn encode(
        &self,
        tokens: &Range<u32>,
        one_call: bool,
        best: &mut Vec<(f32, u32)>,
        encodings: &mut Encodings,
    ) {
        let (length, offsets) = (tokens.len(), self.text.offsets(tokens));
        let longest_at = &self.longest_at[tokens.start as usize..tokens.end as usize];
        best.clear();
        best.resize(length + 1, (0.0, NONE));
        let mut cost = 0.0;
        for at in (0..length).rev() {
            cost += (offsets[at + 1] - offsets[at]) as f32;
            let room = length - at - usize::from(at == 0 && !one_call);
            let (mut index, mut choice, mut tried) = (longest_at[at], NONE, 0);
            while let Some(offer) = self.offers.get(index as usize).filter(|_| tried < MOST_TRIED) {
                if offer.length as usize <= room {
                    let through = offer.price + best[at + offer.length as usize].0;
                    (cost, choice) = if through < cost { (through, index) } else { (cost, choice) };
                    tried += 1;
                }
                index = offer.shorter;
            }
            best[at] = (cost, choice);
        }
        let mut at = 0;
        while at < length {
            let repeat = best[at].1;
            encodings
                .calls
                .extend((repeat != NONE).then_some(Call { at: tokens.start + at as u32, repeat }));
            at += self.offers.get(repeat as usize).map_or(1, |offer| offer.length as usize);
        }
        encodings.ends.push(encodings.calls.len());
    }
}
