//! Reads the blocks that a QFF file consists of. Each is a header and a payload.
//!
//! See <https://docs.qmk.fm/quantum_painter_qff>.

use super::{Block, Error, PixelFormat};
use crate::cursor::{Cursor, attempt};

/// The block's type, the complement of that, and a 24-bit length.
const BLOCK_HEADER_SIZE: usize = 5;

const DESCRIPTOR_TYPE: u8 = Block::Descriptor as u8;
const DESCRIPTOR_COMPLEMENT: u8 = !DESCRIPTOR_TYPE;
const DESCRIPTOR_LENGTH: u8 = 20;
const DESCRIPTOR_SIZE: usize = BLOCK_HEADER_SIZE + DESCRIPTOR_LENGTH as usize;
const DESCRIPTOR_CUT_OFF: Error = Error::BlockCutOff(Block::Descriptor);
const VERSION: u8 = 1;

const COMPRESSION_NONE: u8 = 0;
const COMPRESSION_RLE: u8 = 1;

/// The ASCII table has a record for each of U+0020 to U+007E.
const ASCII_COUNT: usize = 95;

/// What the first block says about the others.
pub(super) struct Descriptor {
    pub line_height: u8,
    pub ascii_count: usize,
    pub unicode_count: usize,
    pub color_count: usize,
    pub format: PixelFormat,
    pub is_compressed: bool,
}

impl Descriptor {
    /// Skips the fields that [`declared_bytes`] has checked.
    // As a function of its own it adds about 250 bytes to a parser on a Cortex-M0.
    #[inline(always)]
    pub(super) const fn read(file: &mut Cursor<'_>) -> Result<Self, Error> {
        let [
            ..,
            line_height,
            has_ascii_table,
            unicode_count_low,
            unicode_count_high,
            format_id,
            _flags,
            compression,
            _transparency_index,
        ] = attempt!(file.array::<DESCRIPTOR_SIZE>(), DESCRIPTOR_CUT_OFF);
        let format = attempt!(PixelFormat::from_id(format_id), Error::PixelFormat(format_id));
        if !matches!(compression, COMPRESSION_NONE | COMPRESSION_RLE) {
            return Err(Error::Compression(compression));
        }
        Ok(Self {
            line_height,
            ascii_count: if has_ascii_table == 0 { 0 } else { ASCII_COUNT },
            unicode_count: u16::from_le_bytes([unicode_count_low, unicode_count_high]) as usize,
            color_count: if format.has_palette() { 1 << format.bits_per_pixel() } else { 0 },
            format,
            is_compressed: compression == COMPRESSION_RLE,
        })
    }
}

/// Checks the start of the descriptor, and returns the part of `bytes` that it claims as the file.
pub(super) const fn declared_bytes(bytes: &[u8]) -> Result<&[u8], Error> {
    let mut file = Cursor::new(bytes);
    let Some([DESCRIPTOR_TYPE, DESCRIPTOR_COMPLEMENT, DESCRIPTOR_LENGTH, 0, 0, b'Q', b'F', b'F']) =
        file.array()
    else {
        return Err(Error::NotQff);
    };
    let version = attempt!(file.byte(), DESCRIPTOR_CUT_OFF);
    if version != VERSION {
        return Err(Error::Version(version));
    }
    let declared = u32::from_le_bytes(attempt!(file.array(), DESCRIPTOR_CUT_OFF));
    let complement = u32::from_le_bytes(attempt!(file.array(), DESCRIPTOR_CUT_OFF));
    if complement != !declared {
        return Err(Error::SizeCheck);
    }
    match Cursor::new(bytes).take(declared as usize) {
        Some(file) => Ok(file),
        None => Err(Error::CutOff { declared, actual: bytes.len() }),
    }
}

/// Reads a block of `count` entries. With no entries the block is absent, header included.
pub(super) const fn read_table<'a, const ENTRY_SIZE: usize>(
    file: &mut Cursor<'a>,
    block: Block,
    count: usize,
) -> Result<&'a [[u8; ENTRY_SIZE]], Error> {
    if count == 0 {
        return Ok(&[]);
    }
    let payload = attempt!(read_payload(file, block, count.saturating_mul(ENTRY_SIZE)));
    let (entries, _) = payload.as_chunks();
    Ok(entries)
}

/// Reads the last block, which must fill the rest of the file.
pub(super) const fn read_glyph_data<'a>(file: &mut Cursor<'a>) -> Result<&'a [u8], Error> {
    let length = file.rest().len().saturating_sub(BLOCK_HEADER_SIZE);
    read_payload(file, Block::GlyphData, length)
}

const fn read_payload<'a>(
    file: &mut Cursor<'a>,
    block: Block,
    expected: usize,
) -> Result<&'a [u8], Error> {
    let misplaced = Error::BlockHeader { block, offset: file.position() };
    let [block_type, complement, length @ ..] =
        attempt!(file.array::<BLOCK_HEADER_SIZE>(), misplaced);
    if block_type != block as u8 || complement != !block_type {
        return Err(misplaced);
    }
    let declared = u24(length);
    if declared as usize != expected {
        return Err(Error::BlockLength { block, declared, expected });
    }
    Ok(attempt!(file.take(expected), Error::BlockCutOff(block)))
}

pub(super) const fn u24([low, middle, high]: [u8; 3]) -> u32 {
    u32::from_le_bytes([low, middle, high, 0])
}
