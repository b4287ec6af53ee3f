//! All charstrings as one sequence of numbered tokens.

use std::collections::HashMap;
use std::ops::Range;

use crate::formats::cff::encode::Program;
use crate::formats::cff::operator::ENDCHAR;

/// Ends every glyph, and occurs nowhere else.
pub(super) const END: u32 = ENDCHAR as u32;

/// Tokens of one byte, and numbers of two, are numbered without a search.
const DIRECT_TOKENS: usize = 256 + 8 * 256;

pub(super) struct Text {
    pub tokens: Vec<u32>,
    pub alphabet_size: usize,
    pub glyphs: Vec<Range<u32>>,
    bytes: Vec<u8>,
    /// Where each token begins in `bytes`, and where the last ends.
    offsets: Vec<u32>,
}

impl Text {
    pub(super) fn new(programs: Vec<Program>) -> Self {
        let count = programs.iter().map(|program| program.sizes.len()).sum();
        let (mut tokens, mut offsets) = (Vec::with_capacity(count), Vec::with_capacity(count + 1));
        let (mut glyphs, mut bytes, mut others) = (Vec::new(), Vec::new(), HashMap::new());
        for program in &programs {
            let (first, mut at) = (tokens.len() as u32, 0);
            for &size in &program.sizes {
                let next_number = DIRECT_TOKENS + others.len();
                tokens.push(match &program.bytes[at..at + usize::from(size)] {
                    &[only] => only.into(),
                    &[high @ 247..=254, low] => u32::from_be_bytes([0, 0, high - 246, low]),
                    token => *others.entry(token).or_insert(next_number as u32),
                });
                offsets.push((bytes.len() + at) as u32);
                at += usize::from(size);
            }
            bytes.extend_from_slice(&program.bytes);
            glyphs.push(first..tokens.len() as u32);
        }
        offsets.push(bytes.len() as u32);
        Self { tokens, alphabet_size: DIRECT_TOKENS + others.len(), glyphs, bytes, offsets }
    }

    /// Where each of the tokens begins, and where the last ends.
    pub(super) fn offsets(&self, tokens: &Range<u32>) -> &[u32] {
        &self.offsets[tokens.start as usize..=tokens.end as usize]
    }

    pub(super) fn bytes(&self, tokens: Range<u32>) -> &[u8] {
        &self.bytes[self.offsets[tokens.start as usize] as usize
            ..self.offsets[tokens.end as usize] as usize]
    }

    /// Whether these tokens finish their glyph, so that a subroutine of them needs no return.
    pub(super) fn ends_glyph(&self, tokens: &Range<u32>) -> bool {
        self.tokens[tokens.end as usize - 1] == END
    }
}
