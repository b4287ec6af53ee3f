//! Holds the samples of part of a row of pixels as bits, and counts them.

use core::ops::Range;

use super::sampling::{SAMPLES_ACROSS, SCAN_LINES};

/// Two pixels side by side: a word for each scan line, with the leftmost sample in its lowest bit.
pub(super) type Block = [u32; SCAN_LINES];
pub(super) const PIXELS_PER_BLOCK: usize = (u32::BITS / SAMPLES_ACROSS as u32) as usize;

const SAMPLES_PER_PIXEL: u32 = SAMPLES_ACROSS as u32 * SCAN_LINES as u32;
const FULL_COVERAGE: u32 = u8::MAX as u32;

/// Sets the bits of `samples` on one scan line, or clears them.
pub(super) fn paint(blocks: &mut [Block], line: usize, samples: Range<u32>, erase: bool) {
    if samples.is_empty() {
        return;
    }
    let last_sample = samples.end - 1;
    let last = (last_sample / u32::BITS) as usize;
    let mut index = (samples.start / u32::BITS) as usize;
    let mut bits = u32::MAX << (samples.start % u32::BITS);
    while let Some(word) = blocks.get_mut(index).and_then(|block| block.get_mut(line)) {
        if index == last {
            bits &= u32::MAX >> (u32::BITS - 1 - last_sample % u32::BITS);
        }
        *word = if erase { *word & !bits } else { *word | bits };
        if index == last {
            return;
        }
        index += 1;
        bits = u32::MAX;
    }
}

/// The coverage of a block's pixels, which it leaves blank.
pub(super) fn take_coverage(block: &mut Block) -> [u8; PIXELS_PER_BLOCK] {
    // Most blocks of a large glyph are wholly outside it.
    if block.iter().fold(0, |any, word| any | word) == 0 {
        return [0; PIXELS_PER_BLOCK];
    }
    // A small processor cannot count bits, so they are added in pairs, nibbles and bytes.
    let mut inked_by_byte = 0;
    for word in block.iter_mut().filter(|word| **word != 0) {
        let pairs = *word - ((*word >> 1) & 0x5555_5555);
        let nibbles = (pairs & 0x3333_3333) + ((pairs >> 2) & 0x3333_3333);
        inked_by_byte += (nibbles + (nibbles >> 4)) & 0x0F0F_0F0F;
        *word = 0;
    }
    let [left, _, right, _] = (inked_by_byte + (inked_by_byte >> 8)).to_le_bytes();
    let coverage = |inked: u8| (u32::from(inked) * FULL_COVERAGE).div_ceil(SAMPLES_PER_PIXEL) as u8;
    [coverage(left), coverage(right)]
}
