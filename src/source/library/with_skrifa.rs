//! This module takes outlines, advances and coordinates from skrifa.

use std::marker::PhantomData;
use std::sync::Arc;

use kurbo::Affine;
use skrifa::font::glyph::outline::{DrawOptions, OutlineGlyph, OutlineGlyphs, PathContourStart};
use skrifa::font::{Blob, TableFunction};
use skrifa::{DrawMemory, Tag};
use ttf_parser::NormalizedCoordinate;

use crate::base::bytes::Bytes;
use crate::base::error::Result;
use crate::base::guard::{catch_panic, unguarded};
use crate::opentype::fields::os2;
use crate::opentype::write::set_u16;
use crate::source::font::{damaged_table, damaged_tables};
use crate::source::pen::Pen;
use crate::source::variation::Location;
use crate::source::{Font, GlyphId, OutlineFormat, Tables, Unreadable, VerticalMetrics};

pub(in crate::source) struct Instance<'a> {
    pub font: skrifa::Font,
    /// The type of this name that is built on ttf-parser borrows the tables.
    tables: PhantomData<&'a Tables>,
}

impl<'a> Instance<'a> {
    pub(in crate::source) fn new(tables: &'a Arc<Tables>, location: &Location) -> Result<Self> {
        let shared = Arc::clone(tables);
        let load = move |tag: Tag| unguarded(|| load_table(&shared, tag.to_be_bytes()));
        let settings: Vec<_> =
            location.iter().map(|(tag, value)| (Tag::new(tag), *value)).collect();
        let font = catch_panic(|| {
            let default = skrifa::Font::new(TableFunction::new(Arc::new(load)), 0)?;
            if settings.is_empty() {
                return Some(default);
            }
            Some(default.instance_builder().variations(settings).build())
        });
        Ok(Self { font: font.flatten().ok_or_else(damaged_tables)?, tables: PhantomData })
    }

    pub(in crate::source) fn coordinates(&self) -> Vec<NormalizedCoordinate> {
        self.font.normalized_coords().iter().map(|value| value.to_bits().into()).collect()
    }

    pub(in crate::source) fn advance(&self, glyph: GlyphId, font: &Font<'_>) -> f32 {
        let advance = || Some(self.font.glyph_metrics().h_advance(glyph.0.into()));
        font.guarded("hmtx", advance).unwrap_or(0.0)
    }
}

/// Of the tables of outlines, skrifa sees only the one that counts.
fn load_table(tables: &Tables, tag: crate::opentype::Tag) -> Option<Blob> {
    let is_outline_table = OutlineFormat::ALL.iter().any(|format| *format.tag() == tag);
    if is_outline_table && tables.outline_format().map(OutlineFormat::tag) != Some(&tag) {
        return None;
    }
    if &tag == b"OS/2" && !tables.has(b"vmtx") {
        return Some(Blob::Shared(Arc::new(with_typographic_line(tables.get(&tag)?))));
    }
    Some(Blob::Shared(tables.shared(&tag)?.clone()))
}

/// Hints can measure from the top of a glyph's line. FreeType takes that from the typographic
/// ascender, and skrifa does so only where `OS/2` asks for it.
fn with_typographic_line(os2_table: &[u8]) -> Vec<u8> {
    let mut copy = os2_table.to_vec();
    if let Some(selection) = Bytes(os2_table).u16(os2::FS_SELECTION) {
        set_u16(&mut copy, os2::FS_SELECTION, selection | os2::USE_TYPO_METRICS);
    }
    copy
}

pub(in crate::source) struct OutlineTables<'a> {
    glyphs: OutlineGlyphs<'a>,
    options: DrawOptions,
}

impl<'a> OutlineTables<'a> {
    pub(in crate::source) fn new(font: &'a Font<'a>, format: OutlineFormat) -> Result<Self> {
        let glyphs = catch_panic(|| font.instance.font.outline_glyphs());
        font.check_reads()?;
        let glyphs = glyphs.filter(|glyphs| glyphs.underlying_source().is_some());
        // With no size, the points of an instance would be rounded to whole units.
        let ppem = Some(font.units_per_em().0 as f32);
        Ok(Self {
            glyphs: glyphs.ok_or_else(|| damaged_table(format.index_table()))?,
            options: DrawOptions { ppem, contour_start: PathContourStart::ScanForward },
        })
    }

    /// Draws the glyph without any font matrix. There is never a further transform to apply.
    pub(in crate::source) fn draw(
        &self,
        glyph: GlyphId,
        pen: &mut Pen,
    ) -> Result<Option<Affine>, Unreadable> {
        let is_drawn = catch_panic(|| match self.glyphs.get(glyph.0.into()) {
            // Drawing a charstring in the usual way would cut the fractions off its points.
            Some(OutlineGlyph::Cff(cff)) => {
                let subfont = cff.subfont();
                let coordinates = cff.normalized_coords();
                cff.cff_font().evaluate_charstring(subfont, cff.glyph(), coordinates, pen).is_ok()
            }
            Some(outline) => outline.draw(&self.options, DrawMemory::Scratch, pen).is_ok(),
            None => false,
        });
        if is_drawn == Some(true) { Ok(None) } else { Err(Unreadable::Damaged) }
    }

    pub(in crate::source) fn vertical_metrics(
        &self,
        glyph: GlyphId,
        font: &Font<'_>,
    ) -> Option<VerticalMetrics> {
        let (advance, origin) = font.guarded("vmtx", || {
            let metrics = self.glyphs.font().glyph_metrics();
            Some((metrics.v_advance(glyph.0.into()), metrics.v_origin_y(glyph.0.into())))
        })?;
        Some(VerticalMetrics::rounded(advance, origin))
    }
}
