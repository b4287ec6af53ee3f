//! A bound on the work in a TrueType glyph. Nested components can multiply a few bytes into
//! billions of points, and the font libraries limit only their depth.

use ttf_parser::{GlyphId, loca};

use crate::bytes::Bytes;

/// At any depth. Real glyphs have up to a few dozen, and those of pixel fonts a few hundred.
const MOST_COMPONENTS: usize = 4096;
/// TrueType numbers the points of a glyph in 16 bits.
const MOST_POINTS: usize = 1 << 16;

const HAS_WORD_ARGUMENTS: u16 = 0x01;
const HAS_SCALE: u16 = 0x08;
const HAS_MORE: u16 = 0x20;
const HAS_TWO_SCALES: u16 = 0x40;
const HAS_MATRIX: u16 = 0x80;

#[derive(Clone, Copy)]
pub(super) struct Glyf<'a> {
    pub loca: loca::Table<'a>,
    pub table: &'a [u8],
}

impl<'a> Glyf<'a> {
    pub(super) fn of(font: &super::Font<'a>) -> Option<Self> {
        let parsed = font.face.tables();
        let (count, format) = (parsed.maxp.number_of_glyphs, parsed.head.index_to_location_format);
        let loca = loca::Table::parse(count, format, font.tables.get(b"loca")?)?;
        Some(Self { loca, table: font.tables.get(b"glyf")? })
    }

    pub(super) fn is_within_limits(self, glyph: GlyphId) -> bool {
        let (mut components, mut points) = (0, 0);
        let (mut next, mut pending) = (Some(glyph), Vec::new());
        while let Some(glyph) = next {
            let range = self.loca.glyph_range(glyph);
            let data = Bytes(range.and_then(|range| self.table.get(range)).unwrap_or_default());
            match data.u16(0).map(u16::cast_signed) {
                Some(contours @ 1..) => {
                    points += data.count(8 + 2 * contours as usize).map_or(0, |last| last + 1);
                }
                None | Some(0) => {}
                Some(_) => {
                    let before = pending.len();
                    pending.extend(components_of(data).take(MOST_COMPONENTS + 1));
                    components += pending.len() - before;
                }
            }
            if components > MOST_COMPONENTS || points > MOST_POINTS {
                return false;
            }
            next = pending.pop();
        }
        true
    }
}

fn components_of(composite: Bytes<'_>) -> impl Iterator<Item = GlyphId> {
    let mut rest = composite.skip(10);
    std::iter::from_fn(move || {
        let (flags, glyph) = (rest?.u16(0)?, rest?.u16(2)?);
        let has = |flag| flags & flag != 0;
        let transforms = [(HAS_MATRIX, 8), (HAS_TWO_SCALES, 4), (HAS_SCALE, 2)];
        let transform = transforms.iter().find(|&&(flag, _)| has(flag)).map_or(0, |each| each.1);
        let size = transform + if has(HAS_WORD_ARGUMENTS) { 8 } else { 6 };
        rest = rest?.skip(size).filter(|_| has(HAS_MORE));
        Some(GlyphId(glyph))
    })
}
