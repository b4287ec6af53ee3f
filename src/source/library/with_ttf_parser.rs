//! This module takes outlines, advances and coordinates from ttf-parser, in a build without skrifa.

use std::sync::Arc;

use kurbo::Affine;
use ttf_parser::{CFFError, Face, NormalizedCoordinate, RawFaceTables};

use super::composites::Glyf;
use crate::base::bytes::Bytes;
use crate::base::error::{Error, Result};
use crate::base::guard::catch_panic;
use crate::base::units::FontUnits;
use crate::opentype::dict::{Dict, PRIVATE, SUBRS, VARIATION_STORE, VSINDEX};
use crate::opentype::layout::coverage_index;
use crate::source::font::damaged_table;
use crate::source::font_matrix::CffDicts;
use crate::source::pen::Pen;
use crate::source::variation::Location;
use crate::source::{Font, GlyphId, OutlineFormat, Tables, Unreadable, VerticalMetrics};

/// <https://learn.microsoft.com/en-us/typography/opentype/spec/avar>
const AVAR_MAJOR_VERSION: usize = 0;

pub(in crate::source) struct Instance<'a> {
    /// Holds no outlines, unless the advances depend on them.
    face: Face<'a>,
    coordinates: Vec<NormalizedCoordinate>,
}

impl<'a> Instance<'a> {
    pub(in crate::source) fn new(tables: &'a Arc<Tables>, location: &Location) -> Result<Self> {
        let mut coordinates = tables.variations().normalize(location);
        let is_moved = coordinates.iter().any(|coordinate| coordinate.get() != 0);
        let avar_version = tables.get(b"avar").and_then(|avar| Bytes(avar).u16(AVAR_MAJOR_VERSION));
        if is_moved && avar_version.is_some_and(|version| version > 1) {
            return Err(needs_skrifa("version 2 of the `avar` table"));
        }
        let outlines_vary_advances = is_moved && !tables.has(b"HVAR");
        let outlines = if outlines_vary_advances { tables.outline_format() } else { None };
        let face = parse_face(tables, location, outlines)?;
        if let Some(avar) = face.tables().avar {
            for axis in 0..coordinates.len() {
                catch_panic(|| avar.map_coordinate(&mut coordinates, axis))
                    .ok_or_else(|| damaged_table("avar"))?;
            }
        }
        Ok(Self { face, coordinates })
    }

    pub(in crate::source) fn coordinates(&self) -> Vec<NormalizedCoordinate> {
        self.coordinates.clone()
    }

    pub(in crate::source) fn advance(&self, glyph: GlyphId, font: &Font<'_>) -> f32 {
        let tables = self.face.tables();
        let glyph = glyph.for_parser();
        let stored = font.guarded("hmtx", || tables.hmtx?.advance(glyph)).unwrap_or(0);
        // With no coordinates, the parser would apply the deltas of every region.
        let delta = match tables.hvar.filter(|_| font.is_variable()) {
            Some(hvar) => font.guarded("HVAR", || hvar.advance_offset(glyph, &font.coordinates)),
            // The parser's own advance forgets that the origin can move too.
            None => font
                .guarded("gvar", || self.face.glyph_phantom_points(glyph))
                .map(|deltas| deltas.right.x - deltas.left.x),
        };
        f32::from(stored) + delta.unwrap_or(0.0)
    }
}

pub(super) fn needs_skrifa(part: &str) -> Error {
    Error::feature_off(part, "hinting")
        .with_help("turn it on, or use a static TTF of the same font")
}

fn parse_face<'a>(
    tables: &'a Tables,
    location: &Location,
    outlines: Option<OutlineFormat>,
) -> Result<Face<'a>> {
    let is_varied = !location.is_empty();
    let is_truetype = outlines == Some(OutlineFormat::TrueType);
    let get_if = |needed: bool, tag| if needed { tables.get(tag) } else { None };
    let mut face = tables.parse(RawFaceTables {
        fvar: get_if(is_varied, b"fvar"),
        avar: get_if(is_varied, b"avar"),
        hvar: get_if(is_varied, b"HVAR"),
        vvar: get_if(is_varied && outlines.is_some(), b"VVAR"),
        gvar: get_if(is_varied && is_truetype, b"gvar"),
        glyf: get_if(is_truetype, b"glyf"),
        loca: get_if(is_truetype, b"loca"),
        cff: get_if(outlines == Some(OutlineFormat::Cff), b"CFF "),
        cff2: get_if(outlines == Some(OutlineFormat::Cff2), b"CFF2"),
        vhea: get_if(outlines.is_some(), b"vhea"),
        vmtx: get_if(outlines.is_some(), b"vmtx"),
        vorg: get_if(outlines.is_some(), b"VORG"),
        ..tables.required()
    })?;
    for &(tag, value) in location {
        let tag = ttf_parser::Tag::from_bytes(&tag);
        catch_panic(|| face.set_variation(tag, value))
            .flatten()
            .ok_or_else(|| damaged_table("fvar"))?;
    }
    Ok(face)
}

/// The part of a `CFF2` table that the parser would get wrong, if there is one.
fn misread_in_cff2(table: &[u8]) -> Option<&'static str> {
    let CffDicts { top, font_dicts, .. } = CffDicts::of_cff2(table)?;
    let private = |font_dict: &Dict| {
        let &[size, start] = font_dict.get(PRIVATE) else { return None };
        Dict::read_cff2(table.get(start as usize..)?.get(..size as usize)?)
    };
    let privates: Vec<Dict> = font_dicts.iter().filter_map(private).collect();
    let with_subroutines = privates.iter().filter(|private| private.offset(SUBRS).is_some());
    if top.offset(VARIATION_STORE).is_none() {
        Some("a `CFF2` table without variations")
    } else if with_subroutines.count() > 1 {
        Some("a `CFF2` table with subroutines in several Font DICTs")
    } else if privates.iter().any(|private| private.offset(VSINDEX).unwrap_or(0) > 0) {
        Some("a `CFF2` table with `vsindex` in a Private DICT")
    } else {
        None
    }
}

pub(in crate::source) struct OutlineTables<'a> {
    face: Face<'a>,
    coordinates: &'a [NormalizedCoordinate],
    glyf: Option<Glyf<'a>>,
    /// The coverage table of `VARC`.
    variable_composites: Option<Bytes<'a>>,
}

impl<'a> OutlineTables<'a> {
    pub(in crate::source) fn new(font: &'a Font<'a>, format: OutlineFormat) -> Result<Self> {
        const VARC_COVERAGE: usize = 4;
        if format == OutlineFormat::Cff2
            && let Some(part) = font.tables.get(b"CFF2").and_then(misread_in_cff2)
        {
            return Err(needs_skrifa(part));
        }
        let face = parse_face(font.tables, &font.location, Some(format))?;
        let parsed = face.tables();
        if parsed.glyf.is_none() && parsed.cff.is_none() && parsed.cff2.is_none() {
            return Err(damaged_table(format.index_table()));
        }
        let glyf = if parsed.glyf.is_some() { Glyf::new(font.tables, parsed) } else { None };
        let variable_composites = font.fields(b"VARC").follow_32(VARC_COVERAGE);
        Ok(Self { face, coordinates: &font.coordinates, glyf, variable_composites })
    }

    /// Draws the glyph without any font matrix, and returns the transform that puts it in place.
    pub(in crate::source) fn draw(
        &self,
        glyph: GlyphId,
        pen: &mut Pen,
    ) -> Result<Option<Affine>, Unreadable> {
        if let Some(coverage) = self.variable_composites
            && coverage_index(coverage, glyph.0).is_some()
        {
            return Err(Unreadable::NeedsSkrifa("a composite of the `VARC` table"));
        }
        let tables = self.face.tables();
        let glyph = glyph.for_parser();
        if let Some(glyf) = self.glyf {
            return self.draw_truetype(glyf, glyph, pen);
        }
        let drawn = match (&tables.cff, &tables.cff2) {
            (Some(cff), _) => catch_panic(|| cff.outline(glyph, pen)),
            (None, Some(cff2)) if self.coordinates.is_empty() => {
                // A font without axes is at 0 on any that its `CFF2` still has.
                const MOST_AXES: usize = 64;
                let zeros = [NormalizedCoordinate::default(); MOST_AXES];
                catch_panic(|| cff2.outline(&zeros, glyph, pen))
            }
            (None, Some(cff2)) => catch_panic(|| cff2.outline(self.coordinates, glyph, pen)),
            (None, None) => None,
        };
        match drawn {
            Some(Ok(_) | Err(CFFError::ZeroBBox)) => Ok(None),
            _ => Err(Unreadable::Damaged),
        }
    }

    fn draw_truetype(
        &self,
        glyf: Glyf<'_>,
        glyph: ttf_parser::GlyphId,
        pen: &mut Pen,
    ) -> Result<Option<Affine>, Unreadable> {
        let Some(header) = glyf.header(glyph)? else { return Ok(None) };
        glyf.check(glyph)?;
        let bounds =
            catch_panic(|| self.face.outline_glyph(glyph, pen)).ok_or(Unreadable::Damaged)?;
        // The parser answers "nothing" both for a blank glyph and for a damaged one.
        if bounds.is_none() {
            return if header.claims_ink { Err(Unreadable::Damaged) } else { Ok(None) };
        }
        // The side bearing in `hmtx` places the glyph, even where its coordinates say otherwise.
        let glyph = glyf.metrics_glyph(glyph)?;
        let left = glyf.header(glyph)?.map_or(0, |header| header.x_min);
        let hmtx = self.face.tables().hmtx;
        let bearing = catch_panic(|| hmtx?.side_bearing(glyph)).ok_or(Unreadable::Damaged)?;
        let deltas =
            catch_panic(|| self.face.glyph_phantom_points(glyph)).ok_or(Unreadable::Damaged)?;
        let origin_shift = deltas.map_or(0.0, |deltas| deltas.left.x);
        let shift = f64::from(bearing.unwrap_or(left)) - f64::from(left) - f64::from(origin_shift);
        Ok(Some(Affine::translate((shift, 0.0))))
    }

    pub(in crate::source) fn vertical_metrics(
        &self,
        id: GlyphId,
        font: &Font<'_>,
    ) -> Option<VerticalMetrics> {
        let tables = self.face.tables();
        let glyph = id.for_parser();
        let vmtx = tables.vmtx?;
        let (advance, bearing) =
            font.guarded("vmtx", || vmtx.advance(glyph).zip(vmtx.side_bearing(glyph)))?;
        let deltas = font.guarded("gvar", || self.face.glyph_phantom_points(glyph));
        let vvar = tables.vvar.filter(|_| font.is_variable());
        let advance_delta = font
            .guarded("VVAR", || vvar?.advance_offset(glyph, self.coordinates))
            .or(deltas.map(|deltas| deltas.top.y - deltas.bottom.y));
        let stated_origin = font.guarded("VORG", || self.face.glyph_y_origin(glyph));
        let origin = match (stated_origin, self.glyf) {
            (Some(origin), _) => f32::from(origin),
            (None, Some(glyf)) => {
                let top = glyf.header(glyph).ok()?.map_or(0, |header| header.y_max);
                f32::from(top) + f32::from(bearing) + deltas.map_or(0.0, |deltas| deltas.top.y)
            }
            (None, None) => {
                let mut pen = Pen::default();
                self.draw(id, &mut pen).ok()?;
                pen.finish::<FontUnits>()?.bounds().y1 as f32 + f32::from(bearing)
            }
        };
        let advance = f32::from(advance) + advance_delta.unwrap_or(0.0);
        Some(VerticalMetrics::rounded(advance, origin))
    }
}
