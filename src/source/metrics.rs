//! Advances and line metrics, at the font's instance.

use ttf_parser::mvar;

use super::{Font, GlyphId};
use crate::base::units::FontUnits;
use crate::opentype::Tag;
use crate::opentype::fields::{hhea, os2, post};

/// The font's own idea of a line. Both ascent and descent count away from the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineMetrics {
    pub ascent: FontUnits,
    pub descent: FontUnits,
    pub gap: FontUnits,
}

/// How a glyph is set in a column.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct VerticalMetrics {
    pub advance: FontUnits,
    /// The height above the baseline from which it hangs.
    pub origin: FontUnits,
}

impl Font<'_> {
    pub(crate) fn advance(&self, glyph: GlyphId) -> FontUnits {
        let stored = self.instance.advance(glyph, self);
        let width_scale = self.matrices.of(glyph).map_or(1.0, |matrix| matrix.as_coeffs()[0]);
        FontUnits((f64::from(stored) * width_scale).round().clamp(0.0, u16::MAX.into()) as i32)
    }

    /// How far the instance moves the metric that has this tag in MVAR:
    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/mvar#value-tags>
    pub(crate) fn metric_delta(&self, tag: &Tag) -> i32 {
        let (Some(table), false) = (self.tables.get(b"MVAR"), self.location.is_empty()) else {
            return 0;
        };
        let (tag, at) = (ttf_parser::Tag::from_bytes(tag), &self.coordinates);
        let delta = self.guarded("MVAR", || mvar::Table::parse(table)?.metric_offset(tag, at));
        delta.map_or(0, |delta| (delta + 0.5).floor().clamp(-65536.0, 65536.0) as i32)
    }

    /// From `hhea`, unless the font prefers those of `OS/2` or has only those.
    pub(crate) fn line_metrics(&self) -> LineMetrics {
        let os2_table = self.fields(b"OS/2");
        let varied = |table: &Tag, fields: [usize; 3]| {
            let stored = fields.map(|at| self.fields(table).i16(at).map_or(0, i32::from));
            let deltas = [b"hasc", b"hdsc", b"hlgp"].map(|tag| self.metric_delta(tag));
            let is_given = stored[..2] != [0, 0];
            is_given.then(|| std::array::from_fn(|index| stored[index] + deltas[index]))
        };
        let typographic =
            || varied(b"OS/2", [os2::TYPO_ASCENDER, os2::TYPO_DESCENDER, os2::TYPO_LINE_GAP]);
        let prefers_typographic = os2_table.u16(os2::VERSION) >= Some(4)
            && os2_table.u16(os2::FS_SELECTION).unwrap_or(0) & os2::USE_TYPO_METRICS != 0;
        let preferred = if prefers_typographic { typographic() } else { None };
        let [ascender, descender, gap] = preferred
            .or_else(|| varied(b"hhea", [hhea::ASCENDER, hhea::DESCENDER, hhea::LINE_GAP]))
            .or_else(typographic)
            .or_else(|| self.clipping_extent().map(|(above, below)| [above, below, 0]))
            .unwrap_or_default();
        LineMetrics {
            ascent: FontUnits(ascender),
            // Some fonts give the descender with the wrong sign.
            descent: FontUnits(descender.abs()),
            gap: FontUnits(gap.max(0)),
        }
    }

    /// The height to which Windows clips a line.
    pub(crate) fn clipping_height(&self) -> FontUnits {
        match self.clipping_extent() {
            Some((above, below)) if above + below > 0 => FontUnits(above + below),
            _ => {
                let LineMetrics { ascent, descent, .. } = self.line_metrics();
                FontUnits(ascent.0 + descent.0)
            }
        }
    }

    fn clipping_extent(&self) -> Option<(i32, i32)> {
        let table = self.fields(b"OS/2");
        // Both are meant to be unsigned, and some fonts negate them.
        let [above, below] = [table.i16(os2::WIN_ASCENT)?, table.i16(os2::WIN_DESCENT)?]
            .map(|stored| i32::from(stored).abs());
        Some((above + self.metric_delta(b"hcla"), below + self.metric_delta(b"hcld")))
    }

    pub(crate) fn is_monospace(&self) -> bool {
        !self.monospace_samples().is_empty()
    }

    /// The glyphs that show the font to be monospace, all of one advance. Empty if it is not.
    ///
    /// The letters decide, because the flag in `post` is often wrong. It counts only for a font
    /// with too few letters to judge by.
    pub(crate) fn monospace_samples(&self) -> Vec<GlyphId> {
        const ENOUGH_LETTERS: usize = 26;
        let glyphs = |accept: fn(&char) -> bool| -> Vec<GlyphId> {
            let mapped = ('!'..='~').filter(accept).filter_map(|character| self.glyph(character));
            mapped.filter(|&glyph| self.advance(glyph) > FontUnits(0)).collect()
        };
        let mut samples = glyphs(char::is_ascii_alphabetic);
        if samples.len() < ENOUGH_LETTERS {
            let is_flagged =
                self.fields(b"post").u32_as_usize(post::IS_FIXED_PITCH).unwrap_or(0) != 0;
            samples = if is_flagged { glyphs(char::is_ascii_graphic) } else { Vec::new() };
        }
        let equal = samples.windows(2).all(|pair| self.advance(pair[0]) == self.advance(pair[1]));
        if equal { samples } else { Vec::new() }
    }
}
