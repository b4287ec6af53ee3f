//! This module does for a TrueType glyph what ttf-parser does not: it bounds the work in it, and
//! heeds every flag of its components: <https://learn.microsoft.com/en-us/typography/opentype/spec/glyf>

use ttf_parser::{FaceTables, GlyphId, loca};

use crate::base::bytes::Bytes;
use crate::base::guard::catch_panic;
use crate::source::{Tables, Unreadable};

/// The limit for all depths together, since nested components can multiply a few bytes into
/// billions of points. Real glyphs have up to a few dozen, and those of pixel fonts a few hundred.
const MOST_COMPONENTS: usize = 4096;
/// TrueType numbers the points of a glyph in 16 bits.
const MOST_POINTS: usize = 1 << 16;

/// The header of a glyph. A composite has a negative number of contours.
const CONTOUR_COUNT: usize = 0;
const X_MIN: usize = 2;
const Y_MIN: usize = 4;
const X_MAX: usize = 6;
const Y_MAX: usize = 8;
const HEADER_SIZE: usize = 10;

/// The fields of a component. Its transform follows the two arguments.
const FLAGS: usize = 0;
const GLYPH: usize = 2;
const ARGUMENTS: usize = 4;

/// The flags of a component.
const HAS_WORD_ARGUMENTS: u16 = 0x01;
const ARGUMENTS_ARE_OFFSETS: u16 = 0x02;
const HAS_SCALE: u16 = 0x08;
const HAS_MORE: u16 = 0x20;
const HAS_TWO_SCALES: u16 = 0x40;
const HAS_MATRIX: u16 = 0x80;
const USE_MY_METRICS: u16 = 0x200;
const SCALED_OFFSET: u16 = 0x800;
const UNSCALED_OFFSET: u16 = 0x1000;

#[derive(Clone, Copy)]
pub(super) struct Glyf<'a> {
    loca: loca::Table<'a>,
    table: &'a [u8],
}

pub(super) struct Header {
    pub x_min: i16,
    pub y_max: i16,
    pub claims_ink: bool,
}

struct Component {
    glyph: GlyphId,
    flags: u16,
}

impl Component {
    fn has(&self, flags: u16) -> bool {
        self.flags & flags != 0
    }

    /// In bytes.
    fn size(&self) -> usize {
        let argument_size = if self.has(HAS_WORD_ARGUMENTS) { 2 } else { 1 };
        let transform_entries = if self.has(HAS_MATRIX) {
            4
        } else if self.has(HAS_TWO_SCALES) {
            2
        } else if self.has(HAS_SCALE) {
            1
        } else {
            0
        };
        ARGUMENTS + 2 * argument_size + transform_entries * size_of::<i16>()
    }

    fn misread_part(&self) -> Option<&'static str> {
        let is_scaled = self.has(HAS_SCALE | HAS_TWO_SCALES | HAS_MATRIX);
        if !self.has(ARGUMENTS_ARE_OFFSETS) {
            Some("a component that is placed by matching points")
        } else if is_scaled && self.has(SCALED_OFFSET) && !self.has(UNSCALED_OFFSET) {
            Some("a component with a scaled offset")
        } else {
            None
        }
    }
}

impl<'a> Glyf<'a> {
    pub(super) fn new(tables: &'a Tables, parsed: &FaceTables<'_>) -> Option<Self> {
        let count = parsed.maxp.number_of_glyphs;
        let format = parsed.head.index_to_location_format;
        let loca = loca::Table::parse(count, format, tables.get(b"loca")?)?;
        Some(Self { loca, table: tables.get(b"glyf")? })
    }

    /// Empty for a blank glyph.
    fn data(self, glyph: GlyphId) -> Result<Bytes<'a>, Unreadable> {
        let range = catch_panic(|| self.loca.glyph_range(glyph)).ok_or(Unreadable::Damaged)?;
        self.table.get(range.unwrap_or_default()).map(Bytes).ok_or(Unreadable::Damaged)
    }

    /// `None` for a blank glyph.
    pub(super) fn header(self, glyph: GlyphId) -> Result<Option<Header>, Unreadable> {
        let data = self.data(glyph)?;
        if data.0.is_empty() {
            return Ok(None);
        }
        let field = |at| data.i16(at).ok_or(Unreadable::Damaged);
        let contours = field(CONTOUR_COUNT)?;
        let (x_min, x_max) = (field(X_MIN)?, field(X_MAX)?);
        let (y_min, y_max) = (field(Y_MIN)?, field(Y_MAX)?);
        let claims_ink = contours != 0 && x_min < x_max && y_min < y_max;
        Ok(Some(Header { x_min, y_max, claims_ink }))
    }

    /// Fails if the glyph is too much work, or has a component that the parser would misplace.
    pub(super) fn check(self, glyph: GlyphId) -> Result<(), Unreadable> {
        let mut component_count = 0;
        let mut point_count = 0;
        let mut pending = vec![glyph];
        while let Some(glyph) = pending.pop() {
            let data = self.data(glyph)?;
            if let Some(contours @ 1..) = data.i16(CONTOUR_COUNT) {
                // The index of each contour's last point follows the header.
                let last_point = data.u16_as_usize(HEADER_SIZE + 2 * (contours as usize - 1));
                point_count += last_point.map_or(0, |last| last + 1);
            }
            for component in components(data).take(MOST_COMPONENTS + 1) {
                if let Some(part) = component.misread_part() {
                    return Err(Unreadable::NeedsSkrifa(part));
                }
                pending.push(component.glyph);
                component_count += 1;
            }
            if component_count > MOST_COMPONENTS || point_count > MOST_POINTS {
                return Err(Unreadable::Damaged);
            }
        }
        Ok(())
    }

    /// The glyph whose origin this one takes. [`Self::check`] must have ruled out a cycle.
    pub(super) fn metrics_glyph(self, mut glyph: GlyphId) -> Result<GlyphId, Unreadable> {
        while let Some(component) =
            components(self.data(glyph)?).filter(|component| component.has(USE_MY_METRICS)).last()
        {
            glyph = component.glyph;
        }
        Ok(glyph)
    }
}

/// A glyph that is no composite has none.
fn components(glyph: Bytes<'_>) -> impl Iterator<Item = Component> {
    let is_composite = glyph.i16(CONTOUR_COUNT).is_some_and(i16::is_negative);
    let mut next = if is_composite { glyph.skip(HEADER_SIZE) } else { None };
    std::iter::from_fn(move || {
        let record = next?;
        let component = Component { flags: record.u16(FLAGS)?, glyph: GlyphId(record.u16(GLYPH)?) };
        next = if component.has(HAS_MORE) { record.skip(component.size()) } else { None };
        Some(component)
    })
}
