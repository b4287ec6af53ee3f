//! The least tables of an OpenType font with a bitmap font's characters and metrics, so that the
//! rest of the compiler need not know of BDF, PCF or PSF.

use std::collections::BTreeMap;

use super::BitmapFile;
use crate::opentype::fields::{head, hhea, maxp, name_id};
use crate::opentype::{Tag, write};

const UNITS_PER_PIXEL: i32 = 16;

fn units(pixels: i32) -> u16 {
    (pixels * UNITS_PER_PIXEL).clamp(i16::MIN.into(), i16::MAX.into()) as u16
}

/// A table in which all other fields are 0.
fn with_fields(size: usize, fields: &[(usize, u16)]) -> Vec<u8> {
    let mut table = vec![0; size];
    for &(at, value) in fields {
        write::set_u16(&mut table, at, value);
    }
    table
}

impl BitmapFile {
    pub(in crate::source) fn tables(&self) -> Vec<(Tag, Vec<u8>)> {
        let glyph_count = self.glyphs.len() as u16;
        let bold = if self.is_bold { head::BOLD } else { 0 };
        let italic = if self.is_italic { head::ITALIC } else { 0 };
        let head_fields = [
            (head::MAJOR_VERSION, 1),
            (head::UNITS_PER_EM, units(self.size.into())),
            (head::MAC_STYLE, bold | italic),
        ];
        let hhea_fields = [
            (hhea::MAJOR_VERSION, 1),
            (hhea::ASCENDER, units(self.ascent)),
            (hhea::DESCENDER, units(-self.descent)),
            (hhea::NUMBER_OF_METRICS, glyph_count),
        ];
        let bearing = 0;
        let metrics =
            self.glyphs.iter().flat_map(|glyph| [units(glyph.frame.advance.max(0)), bearing]);
        let mapping: Vec<(char, u16)> =
            self.characters.iter().map(|(&character, glyph)| (character, glyph.0)).collect();
        let names = BTreeMap::from([(name_id::FAMILY, self.family.clone())]);
        vec![
            (*b"head", with_fields(head::SIZE, &head_fields)),
            (*b"hhea", with_fields(hhea::SIZE, &hhea_fields)),
            (
                *b"maxp",
                [&maxp::VERSION_FOR_CFF.to_be_bytes()[..], &glyph_count.to_be_bytes()].concat(),
            ),
            (*b"hmtx", metrics.flat_map(u16::to_be_bytes).collect()),
            (*b"cmap", write::cmap(&mapping, None)),
            (*b"name", write::name_table(&names).unwrap_or_default()),
        ]
    }
}
