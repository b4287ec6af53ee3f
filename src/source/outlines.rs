//! Unhinted outlines in font units.

use kurbo::Affine;
use ttf_parser::{CFFError, Face, cff};

use super::composites::Glyf;
use super::font::{damaged_table, parse_face};
#[cfg(feature = "hinting")]
use super::hinter::Rehearsal;
use super::pen::Pen;
use super::{Font, GlyphId};
use crate::error::{Error, ErrorKind, Result};
use crate::guard::catch_panic;
use crate::outline::Outline;
use crate::units::FontUnits;

pub(crate) struct Outlines<'a> {
    face: Face<'a>,
    /// For TrueType outlines: the raw `loca` and `glyf`, to tell an empty glyph from a damaged one.
    glyf: Option<Glyf<'a>>,
    #[cfg(feature = "hinting")]
    rehearsal: Option<Rehearsal>,
}

impl<'a> Font<'a> {
    pub(crate) fn outlines(&self) -> Result<Outlines<'a>> {
        let format = self.require_outlines()?;
        let face = parse_face(self.tables, &self.location, true)?;
        let parsed = face.tables();
        if parsed.glyf.is_none() && parsed.cff.is_none() && parsed.cff2.is_none() {
            return Err(damaged_table(if format == "TrueType" { "loca" } else { format }));
        }
        let glyf = Glyf::of(self).filter(|_| parsed.glyf.is_some());
        Ok(Outlines {
            face,
            glyf,
            #[cfg(feature = "hinting")]
            rehearsal: glyf.is_none().then(|| Rehearsal::new(self)),
        })
    }

    pub(super) fn require_outlines(&self) -> Result<&'static str> {
        self.outline_format().ok_or_else(|| {
            if !self.has_pictures() {
                return Error::bad_input("the font has no outlines");
            }
            Error::new(ErrorKind::Unsupported, "the font has bitmaps only, and no outlines")
                .with_help("--qff takes it; the other targets need a font with outlines")
        })
    }
}

impl Outlines<'_> {
    /// The glyph with its components in place, or `None` if it is damaged or too complex.
    pub(crate) fn get(&self, glyph: GlyphId) -> Option<Outline<FontUnits>> {
        catch_panic(|| {
            #[cfg(feature = "hinting")]
            self.rehearsal.as_ref().map_or(Some(()), |rehearsal| rehearsal.run(glyph))?;
            let mut pen = Pen::default();
            let transform = self.draw(glyph.for_parser(), &mut pen)?;
            Some(pen.finish::<FontUnits>()?.transformed(transform))
        })?
    }

    /// For a font that we have just written and verified, which needs no bounds on work.
    pub(crate) fn get_unbounded(&self, glyph: GlyphId) -> Option<Outline<FontUnits>> {
        let mut pen = Pen::default();
        let transform = catch_panic(|| self.draw(glyph.for_parser(), &mut pen))??;
        Some(Outline::<FontUnits>::new(pen.path).transformed(transform))
    }

    /// Draws the glyph as stored, and returns the transform that the parser leaves to its caller.
    fn draw(&self, glyph: ttf_parser::GlyphId, pen: &mut Pen) -> Option<Affine> {
        let tables = self.face.tables();
        let (drawn, transform) = match (self.glyf, &tables.cff, &tables.cff2) {
            (Some(glyf), _, _) => return self.draw_truetype(glyf, glyph, pen),
            (_, Some(cff), _) => (cff.outline(glyph, pen), slant_and_width(cff.matrix())),
            (_, _, Some(cff2)) => {
                (cff2.outline(self.face.variation_coordinates(), glyph, pen), Affine::IDENTITY)
            }
            _ => return None,
        };
        matches!(drawn, Ok(_) | Err(CFFError::ZeroBBox)).then_some(transform)
    }

    fn draw_truetype(
        &self,
        glyf: Glyf<'_>,
        glyph: ttf_parser::GlyphId,
        pen: &mut Pen,
    ) -> Option<Affine> {
        let Some(range) = glyf.loca.glyph_range(glyph) else { return Some(Affine::IDENTITY) };
        let header = glyf
            .table
            .get(range)
            .filter(|_| glyf.is_within_limits(glyph))?
            .first_chunk::<10>()?
            .as_chunks()
            .0;
        let [contours, left, bottom, right, top] =
            std::array::from_fn(|field| i16::from_be_bytes(header[field]));
        // The parser answers "nothing" both for a blank glyph and for a damaged one.
        if self.face.outline_glyph(glyph, pen).is_none() {
            let claims_ink = contours != 0 && left < right && bottom < top;
            return (!claims_ink).then_some(Affine::IDENTITY);
        }
        // The side bearing in `hmtx` places the glyph, even where its coordinates say otherwise.
        let bearing = self.face.tables().hmtx?.side_bearing(glyph).unwrap_or(left);
        let origin_shift = self.face.glyph_phantom_points(glyph).map_or(0.0, |delta| delta.left.x);
        let shift = f64::from(bearing) - f64::from(left) - f64::from(origin_shift);
        Some(Affine::translate((shift, 0.0)))
    }
}

/// A CFF font matrix without its overall scale, which `head` gives as the units per em.
fn slant_and_width(matrix: cff::Matrix) -> Affine {
    if !matrix.sy.is_normal() {
        return Affine::IDENTITY;
    }
    let entries = [matrix.sx, matrix.ky, matrix.kx, matrix.sy, matrix.tx, matrix.ty];
    Affine::new(entries.map(|entry| f64::from(entry / matrix.sy.abs())))
}
