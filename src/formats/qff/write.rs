//! The bytes of a QFF file.

use fontc_runtime::Hsv;

use super::limits::{self, MAX_HEIGHT, MAX_OFFSET, Overflow};
use super::pack::{Compression, EITHER, Packed, pack};
use super::{Font, Glyph};

#[derive(Clone, Copy)]
enum Block {
    Descriptor = 0,
    AsciiTable = 1,
    UnicodeTable = 2,
    Palette = 3,
    GlyphData = 4,
}

const DESCRIPTOR_SIZE: usize = 25;
const VERSION: u8 = 1;
const NO_FLAGS: u8 = 0;
const NO_TRANSPARENCY: u8 = 0xFF;

pub(crate) fn write(font: &Font) -> Result<Vec<u8>, Overflow> {
    write_with(font, &EITHER)
}

pub(crate) fn write_raw(font: &Font) -> Result<Vec<u8>, Overflow> {
    write_with(font, &[Compression::Raw])
}

fn write_with(font: &Font, allowed: &[Compression]) -> Result<Vec<u8>, Overflow> {
    let characters: Vec<char> = font.glyphs.iter().map(|glyph| glyph.character).collect();
    limits::check_entries(&characters)?;
    limits::check_widths(font.glyphs.iter().map(|glyph| (glyph.character, glyph.width)))?;
    if font.line_height > MAX_HEIGHT {
        return Err(Overflow::Height(font.line_height));
    }
    let packed = pack(font, allowed);
    let farthest = packed.offsets.iter().copied().zip(characters.iter().copied()).max();
    match farthest {
        Some((offset, character)) if offset > MAX_OFFSET => {
            Err(Overflow::Offset { character, offset })
        }
        _ => Ok(assemble(font, &packed, limits::has_all_ascii(&characters))),
    }
}

/// Every value fits its field by now.
fn assemble(font: &Font, packed: &Packed, has_ascii_table: bool) -> Vec<u8> {
    let (mut ascii_table, mut unicode_table, mut entries) = (Vec::new(), Vec::new(), 0u16);
    for (&Glyph { character, width, .. }, offset) in font.glyphs.iter().zip(&packed.offsets) {
        let record = u24(offset << 6 | width);
        if has_ascii_table && limits::is_in_ascii_table(character) {
            ascii_table.extend(record);
        } else {
            unicode_table.extend([u24(character as usize), record].concat());
            entries += 1;
        }
    }
    let palette = font.palette.iter().flat_map(|&Hsv(h, s, v)| [h, s, v]).collect();
    let optional = [
        (Block::AsciiTable, ascii_table),
        (Block::UnicodeTable, unicode_table),
        (Block::Palette, palette),
    ];
    let present = optional.iter().filter(|(_, payload)| !payload.is_empty());
    let mut body: Vec<u8> = present.flat_map(|(kind, payload)| block(*kind, payload)).collect();
    body.extend(block(Block::GlyphData, &packed.data));

    let size = (DESCRIPTOR_SIZE + body.len()) as u32;
    let descriptor = [
        &b"QFF"[..],
        &[VERSION],
        &size.to_le_bytes(),
        &(!size).to_le_bytes(),
        &[font.line_height as u8, has_ascii_table.into()],
        &entries.to_le_bytes(),
        &[font.format as u8, NO_FLAGS, packed.compression as u8, NO_TRANSPARENCY],
    ];
    [block(Block::Descriptor, &descriptor.concat()), body].concat()
}

fn block(kind: Block, payload: &[u8]) -> Vec<u8> {
    [&[kind as u8, !(kind as u8)][..], &u24(payload.len()), payload].concat()
}

fn u24(value: usize) -> [u8; 3] {
    let [low, middle, high, ..] = value.to_le_bytes();
    [low, middle, high]
}
