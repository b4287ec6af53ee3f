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

pub(super) struct TokenStream {
    /// The id of each token.
    pub tokens: Vec<u32>,
    /// Every id is below this.
    pub alphabet_size: usize,
    /// The positions of each glyph's tokens.
    pub glyphs: Vec<Range<u32>>,
    bytes: Vec<u8>,
    /// Where each token begins in `bytes`, and where the last ends.
    offsets: Vec<u32>,
}

impl TokenStream {
    pub(super) fn new(programs: Vec<Program>) -> Self {
        let count = programs.iter().map(|program| program.sizes.len()).sum();
        let mut tokens = Vec::with_capacity(count);
        let mut offsets = Vec::with_capacity(count + 1);
        let mut glyphs = Vec::new();
        let mut bytes = Vec::new();
        let mut assigned_ids = HashMap::new();
        for program in &programs {
            let first_token = tokens.len() as u32;
            let mut start = 0;
            for &size in &program.sizes {
                let end = start + usize::from(size);
                tokens.push(token_id(&program.bytes[start..end], &mut assigned_ids));
                offsets.push((bytes.len() + start) as u32);
                start = end;
            }
            bytes.extend_from_slice(&program.bytes);
            glyphs.push(first_token..tokens.len() as u32);
        }
        offsets.push(bytes.len() as u32);
        Self { tokens, alphabet_size: COMPUTED_IDS + assigned_ids.len(), glyphs, bytes, offsets }
    }

    /// The byte at which each of the tokens begins, and at which the last ends.
    pub(super) fn offsets(&self, tokens: &Range<u32>) -> &[u32] {
        &self.offsets[tokens.start as usize..=tokens.end as usize]
    }

    pub(super) fn bytes(&self, tokens: &Range<u32>) -> &[u8] {
        let start = self.offsets[tokens.start as usize] as usize;
        let end = self.offsets[tokens.end as usize] as usize;
        &self.bytes[start..end]
    }

    /// Whether these tokens finish their glyph, so that a subroutine of them needs no return.
    pub(super) fn ends_glyph(&self, tokens: &Range<u32>) -> bool {
        self.tokens[tokens.end as usize - 1] == END
    }
}

fn token_id<'a>(token: &'a [u8], assigned_ids: &mut HashMap<&'a [u8], u32>) -> u32 {
    match *token {
        [byte] => byte.into(),
        [lead @ FIRST_TWO_BYTE_LEAD..=LAST_TWO_BYTE_LEAD, low] => {
            256 + 256 * u32::from(lead - FIRST_TWO_BYTE_LEAD) + u32::from(low)
        }
        _ => {
            let next_id = (COMPUTED_IDS + assigned_ids.len()) as u32;
            *assigned_ids.entry(token).or_insert(next_id)
        }
    }
}
