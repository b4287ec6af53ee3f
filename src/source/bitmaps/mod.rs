//! Glyphs that are stored as pixels: strikes of grey levels, and of PNG images.

mod embedded;

use self::embedded::EmbeddedStrike;
use super::bitmap_fonts::BitmapFile;
use super::{Font, GlyphId};
use crate::base::bytes::Bytes;

/// Where a stored glyph lies, in pixels of its strike. `top` counts upwards from the baseline.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Frame {
    pub width: usize,
    pub height: usize,
    pub left: i32,
    pub top: i32,
    pub advance: i32,
}

#[derive(Clone, Debug)]
pub(crate) struct StoredGlyph {
    pub frame: Frame,
    /// Rows from the top, with 255 for full ink.
    pub levels: Vec<u8>,
}

/// What a strike has for a glyph.
pub(crate) enum Found<T> {
    Present(T),
    Absent,
    Damaged,
}

/// The glyphs of one size.
pub(crate) struct Strike<'a> {
    pub size: u16,
    /// Both count away from the baseline.
    pub ascent: i32,
    pub descent: i32,
    /// The glyph that stands for missing characters.
    pub default_glyph: Option<GlyphId>,
    store: Store<'a>,
}

enum Store<'a> {
    Embedded(EmbeddedStrike<'a>),
    Unpacked(&'a [StoredGlyph]),
}

impl Strike<'_> {
    pub(crate) fn has_ink(&self, glyph: GlyphId) -> bool {
        matches!(self.glyph(glyph), Found::Present(stored) if stored.levels.iter().any(|&level| level > 0))
    }

    pub(crate) fn glyph(&self, glyph: GlyphId) -> Found<StoredGlyph> {
        match &self.store {
            Store::Embedded(strike) => strike.levels(glyph),
            Store::Unpacked(glyphs) => {
                glyphs.get(usize::from(glyph.0)).cloned().map_or(Found::Absent, Found::Present)
            }
        }
    }
}

/// A colour glyph as a PNG file.
pub(crate) struct Png<'a> {
    pub bytes: &'a [u8],
    pub pixels_per_em: u16,
    pub left: i32,
    pub anchor: Anchor,
}

/// The height of one edge of an image above the baseline.
#[derive(Clone, Copy)]
pub(crate) enum Anchor {
    Top(i32),
    Bottom(i32),
}

impl<'a> Font<'a> {
    /// The strikes of grey levels, in the font's order.
    pub(crate) fn strikes(&self) -> Vec<Strike<'a>> {
        if let Some(file) = &self.tables.bitmap_file {
            let BitmapFile { size, ascent, descent, default_glyph, .. } = **file;
            let store = Store::Unpacked(&file.glyphs);
            return vec![Strike { size, ascent, descent, default_glyph, store }];
        }
        let all = [(b"EBLC", b"EBDT"), (b"bloc", b"bdat")]
            .into_iter()
            .flat_map(|tags| self.embedded_strikes(tags));
        let strike = |stored: EmbeddedStrike<'a>| {
            let (size, ascent, descent) = (stored.size(), stored.ascent(), stored.descent());
            Strike { size, ascent, descent, default_glyph: None, store: Store::Embedded(stored) }
        };
        all.map(strike).collect()
    }

    fn embedded_strikes(&self, (locations, data): (&[u8; 4], &[u8; 4])) -> Vec<EmbeddedStrike<'a>> {
        let tables = self
            .tables
            .get(locations)
            .and_then(|locations| Some((locations, self.tables.get(data)?)));
        tables
            .and_then(|(locations, data)| EmbeddedStrike::all(Bytes(locations), Bytes(data)))
            .unwrap_or_default()
    }

    pub(crate) fn has_color(&self) -> bool {
        [b"CBDT", b"sbix", b"COLR"].iter().any(|tag| self.tables.has(tag))
    }

    /// The glyph from the strike of exactly this size, or else from the largest, to scale down.
    pub(crate) fn png(&self, glyph: GlyphId, size: u16) -> Option<Png<'a>> {
        let cbdt = self
            .embedded_strikes((b"CBLC", b"CBDT"))
            .into_iter()
            .filter_map(|strike| strike.png(glyph));
        let sbix = Bytes(self.tables.get(b"sbix").unwrap_or_default());
        let strikes = (0..sbix.u32_as_usize(4).unwrap_or(0).min(256))
            .map_while(|index| sbix.skip(sbix.u32_as_usize(8 + 4 * index)?));
        let all = cbdt.chain(strikes.filter_map(|strike| sbix_png(strike, glyph.0, true)));
        all.filter(|png| png.pixels_per_em > 0)
            .max_by_key(|png| (png.pixels_per_em == size, png.pixels_per_em))
    }
}

fn sbix_png(strike: Bytes<'_>, glyph: u16, may_be_copy: bool) -> Option<Png<'_>> {
    let at = 4 + 4 * usize::from(glyph);
    let record = Bytes(strike.0.get(strike.u32_as_usize(at)?..strike.u32_as_usize(at + 4)?)?);
    let [left, bottom] = [record.u16(0)?, record.u16(2)?].map(|value| i32::from(value as i16));
    match record.0.get(4..8)? {
        b"png " => Some(Png {
            bytes: &record.0[8..],
            pixels_per_em: strike.u16(0)?,
            left,
            anchor: Anchor::Bottom(bottom),
        }),
        b"dupe" if may_be_copy => sbix_png(strike, record.u16(8)?, false),
        _ => None,
    }
}
