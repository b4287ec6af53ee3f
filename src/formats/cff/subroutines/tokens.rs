//! Joins all charstrings into one stream of tokens, in which equal tokens have equal ids.

use std::collections::HashMap;
use std::ops::Range;

use crate::formats::cff::encode::Program;
use crate::formats::cff::operator::ENDCHAR;

/// The id of the token that ends every glyph, and occurs nowhere else.
pub(super) const END: u32 = ENDCHAR as u32;

/// The first bytes of the numbers that take two bytes.
const FIRST_TWO_BYTE_LEAD: u8 = 247;
const LAST_TWO_BYTE_LEAD: u8 = 254;

/// The ids of one-byte tokens and of two-byte numbers are computed, and are below this. Other
/// tokens get the ids from here on, in the order in which they appear.
const COMPUTED_IDS: usize = 256 + 8 * 256;

/// The tokens as the search for repeats needs them. They are large, and are dropped after it.
pub(super) struct TokenIds {
    pub ids: Vec<u32>,
    /// Every id is below this.
    pub alphabet_size: usize,
}

pub(super) struct TokenStream {
    /// The positions of each glyph's tokens.
    pub glyphs: Vec<Range<u32>>,
    bytes: Vec<u8>,
    /// Where each token begins in `bytes`, and where the last ends.
    offsets: Offsets,
}

/// Ascending offsets in under two bytes each.
#[derive(Default)]
struct Offsets {
    /// The first offset of each group.
    bases: Vec<u32>,
    /// How far each offset is from its base.
    distances: Vec<u8>,
}

impl Offsets {
    /// The longest token is a number, an operator and a mask, so this many span under 256 bytes.
    const GROUP_SIZE: usize = 8;

    fn push(&mut self, offset: usize) {
        let group = self.distances.len() / Self::GROUP_SIZE;
        if group == self.bases.len() {
            self.bases.push(offset as u32);
        }
        self.distances.push((offset as u32 - self.bases[group]) as u8);
    }

    fn get(&self, index: u32) -> u32 {
        let index = index as usize;
        self.bases[index / Self::GROUP_SIZE] + u32::from(self.distances[index])
    }
}

impl TokenStream {
    pub(super) fn new(programs: impl Iterator<Item = Program>) -> (Self, TokenIds) {
        let mut tokens = Vec::new();
        let mut offsets = Offsets::default();
        let mut glyphs = Vec::new();
        let mut bytes = Vec::new();
        let mut assigned_ids = HashMap::new();
        for program in programs {
            let first_token = tokens.len() as u32;
            let mut start = 0;
            for &size in &program.sizes {
                let end = start + usize::from(size);
                tokens.push(token_id(&program.bytes[start..end], &mut assigned_ids));
                offsets.push(bytes.len() + start);
                start = end;
            }
            bytes.extend_from_slice(&program.bytes);
            glyphs.push(first_token..tokens.len() as u32);
        }
        offsets.push(bytes.len());
        let ids = TokenIds { ids: tokens, alphabet_size: COMPUTED_IDS + assigned_ids.len() };
        (Self { glyphs, bytes, offsets }, ids)
    }

    pub(super) fn token_count(&self) -> usize {
        self.glyphs.last().map_or(0, |glyph| glyph.end as usize)
    }

    /// In bytes.
    pub(super) fn token_size(&self, at: u32) -> u32 {
        self.offsets.get(at + 1) - self.offsets.get(at)
    }

    pub(super) fn bytes(&self, tokens: &Range<u32>) -> &[u8] {
        &self.bytes[self.offsets.get(tokens.start) as usize..self.offsets.get(tokens.end) as usize]
    }

    /// Whether these tokens finish their glyph, so that a subroutine of them needs no return.
    pub(super) fn ends_glyph(&self, tokens: &Range<u32>) -> bool {
        self.bytes(&(tokens.end - 1..tokens.end)) == [ENDCHAR]
    }
}

fn token_id(token: &[u8], assigned_ids: &mut HashMap<Vec<u8>, u32>) -> u32 {
    match *token {
        [byte] => byte.into(),
        [lead @ FIRST_TWO_BYTE_LEAD..=LAST_TWO_BYTE_LEAD, low] => {
            256 + 256 * u32::from(lead - FIRST_TWO_BYTE_LEAD) + u32::from(low)
        }
        _ => {
            let next_id = (COMPUTED_IDS + assigned_ids.len()) as u32;
            *assigned_ids.entry(token.to_vec()).or_insert(next_id)
        }
    }
}
