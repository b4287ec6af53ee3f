//! What the OpenType layout tables and `OS/2` say, for building a new font around new outlines.

use std::collections::BTreeSet;

use ttf_parser::opentype_layout::LayoutTable;
use ttf_parser::{Face, RawFaceTables, UnicodeRanges};

use super::Font;
use super::container::Tag;
use crate::guard::catch_panic;

/// GSUB, GPOS and GDEF at the font's instance.
pub(crate) struct Layout<'a> {
    pub(super) face: Face<'a>,
    font: &'a Font<'a>,
}

impl Font<'_> {
    /// Only the tables that are `wanted` are read.
    pub(crate) fn layout(&self, wanted: &[&Tag]) -> Option<Layout<'_>> {
        let get = |tag: &Tag| wanted.contains(&tag).then(|| self.tables.get(tag)).flatten();
        let raw = RawFaceTables {
            gsub: get(b"GSUB"),
            gpos: get(b"GPOS"),
            gdef: get(b"GDEF"),
            ..self.tables.required()
        };
        Some(Layout { face: catch_panic(|| Face::from_raw_tables(raw).ok())??, font: self })
    }

    /// The fields of `hhea`, `OS/2` and `post` that vary: table, offset, and value at the instance.
    pub(crate) fn varied_fields(&self) -> Vec<(Tag, usize, u16)> {
        const FIELDS: [(&Tag, &Tag, usize); 17] = [
            (b"hasc", b"hhea", 4),
            (b"hdsc", b"hhea", 6),
            (b"hlgp", b"hhea", 8),
            (b"hcrs", b"hhea", 18),
            (b"hcrn", b"hhea", 20),
            (b"hcof", b"hhea", 22),
            (b"strs", b"OS/2", 26),
            (b"stro", b"OS/2", 28),
            (b"hasc", b"OS/2", 68),
            (b"hdsc", b"OS/2", 70),
            (b"hlgp", b"OS/2", 72),
            (b"hcla", b"OS/2", 74),
            (b"hcld", b"OS/2", 76),
            (b"xhgt", b"OS/2", 86),
            (b"cpht", b"OS/2", 88),
            (b"undo", b"post", 8),
            (b"unds", b"post", 10),
        ];
        let varied = FIELDS.into_iter().filter_map(|(metric, table, at)| {
            let (mvar, metric) = (self.face.tables().mvar?, ttf_parser::Tag::from_bytes(metric));
            let delta =
                catch_panic(|| mvar.metric_offset(metric, self.face.variation_coordinates()))??;
            let default = crate::bytes::Bytes(self.tables.get(table)?).u16(at)?;
            Some((*table, at, default.wrapping_add_signed(delta.round() as i16)))
        });
        varied.chain([(*b"OS/2", 4, self.weight())]).collect()
    }
}

/// The bits of `OS/2`'s Unicode ranges that any of the characters falls in.
pub(crate) fn unicode_range_bits(characters: &[char]) -> u128 {
    // Blocks begin on multiples of 16.
    let mut samples = characters.to_vec();
    samples.dedup_by_key(|character| *character as u32 / 16);
    let bits = (0..128).map(|bit| 1u128 << bit);
    bits.filter(|&bit| samples.iter().any(|&character| UnicodeRanges(bit).contains_char(character)))
        .sum()
}

impl Layout<'_> {
    fn table(&self, tag: &Tag) -> Option<LayoutTable<'_>> {
        if tag == b"GSUB" { self.face.tables().gsub } else { self.face.tables().gpos }
    }

    pub(crate) fn feature_tags(&self) -> BTreeSet<String> {
        let tables = [b"GSUB", b"GPOS"].into_iter().filter_map(|tag| self.table(tag));
        tables.flat_map(|table| table.features).map(|feature| feature.tag.to_string()).collect()
    }

    /// The delta with these indices in GDEF's variation store.
    pub(crate) fn delta(&self, outer: u16, inner: u16) -> Option<f32> {
        let coordinates = self.font.face.variation_coordinates();
        catch_panic(|| self.face.tables().gdef?.glyph_variation_delta(outer, inner, coordinates))?
    }

    /// Which record of the table's feature variations applies.
    pub(crate) fn feature_variation(&self, tag: &Tag) -> Option<usize> {
        let (all, at) = (self.table(tag)?.variations?, self.font.face.variation_coordinates());
        Some(self.font.tables.guarded("feature variations", || all.find_index(at))? as usize)
    }
}
