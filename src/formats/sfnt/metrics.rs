//! The tables that must agree with new outlines: `head`, `hhea`, `hmtx`, `maxp` and `post`.

use super::Sfnt;
use crate::opentype::write::{set_word, words};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GlyphMetrics {
    pub advance: u16,
    /// Left, bottom, right and top. `None` for a blank glyph.
    pub bounds: Option<[i16; 4]>,
}

/// For each glyph. There is at least one.
pub(crate) struct Metrics(pub Vec<GlyphMetrics>);

impl Metrics {
    pub(crate) fn bounds(&self) -> [i16; 4] {
        let all = self.0.iter().filter_map(|glyph| glyph.bounds);
        all.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
            .unwrap_or_default()
    }

    pub(crate) fn mean_advance(&self) -> u16 {
        let advances =
            self.0.iter().map(|glyph| usize::from(glyph.advance)).filter(|&advance| advance > 0);
        (advances.clone().sum::<usize>() / advances.count().max(1)) as u16
    }

    /// Makes the tables of `font` describe these glyphs, as PostScript outlines.
    pub(crate) fn apply(&self, font: &mut Sfnt) {
        let glyphs = &self.0;
        // The last advance stands for all the glyphs after it.
        let listed = glyphs
            .iter()
            .rposition(|each| Some(each.advance) != glyphs.last().map(|last| last.advance))
            .map_or(1, |index| index + 2);
        let hmtx = glyphs.iter().enumerate().flat_map(|(index, glyph)| {
            let bearing = glyph.bounds.map_or(0, |bounds| bounds[0] as u16);
            (index < listed).then_some(glyph.advance).into_iter().chain([bearing])
        });
        font.tables.insert(*b"hmtx", words(hmtx.map(usize::from)));
        font.tables.insert(*b"maxp", words([0, 0x5000, glyphs.len()]));

        let bounds = self.bounds();
        let head = font.tables.entry(*b"head").or_default();
        (0..4).for_each(|side| set_word(head, 36 + 2 * side, bounds[side] as u16));
        [50, 52].into_iter().for_each(|glyf_format| set_word(head, glyf_format, 0));

        let right_bearing = |glyph: &GlyphMetrics| {
            Some((i32::from(glyph.advance) - i32::from(glyph.bounds?[2])).min(0x7FFF))
        };
        let hhea = font.tables.entry(*b"hhea").or_default();
        set_word(hhea, 10, glyphs.iter().map(|glyph| glyph.advance).max().unwrap_or(0));
        set_word(hhea, 12, bounds[0] as u16);
        set_word(hhea, 14, glyphs.iter().filter_map(right_bearing).min().unwrap_or(0) as u16);
        set_word(hhea, 16, bounds[2] as u16);
        set_word(hhea, 34, listed as u16);

        // Version 3 has no glyph names, and is the only one that goes with CFF.
        let post = font.tables.entry(*b"post").or_default();
        post.resize(32, 0);
        post[..4].copy_from_slice(&[0, 3, 0, 0]);
    }
}

impl Sfnt {
    pub(crate) fn word(&self, tag: &crate::opentype::Tag, at: usize) -> Option<u16> {
        crate::bytes::Bytes(self.tables.get(tag)?).u16(at)
    }

    /// Does nothing if there is no such table or field.
    pub(crate) fn set_word(&mut self, tag: &crate::opentype::Tag, at: usize, value: u16) {
        self.tables.get_mut(tag).into_iter().for_each(|table| set_word(table, at, value));
    }
}
