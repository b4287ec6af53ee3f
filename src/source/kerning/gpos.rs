//! GPOS pair adjustment lookups:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos#lookup-type-2-subtable-pair-adjustment-positioning>

use std::collections::BTreeMap;

use ttf_parser::NormalizedCoordinate;
use ttf_parser::gdef::{self, GlyphClass};

use super::{Fault, KernPair, check_count};
use crate::bytes::{Bytes, big_endian};
use crate::source::GlyphId;
use crate::units::FontUnits;

const PAIR_ADJUSTMENT: u16 = 2;
const EXTENSION: u16 = 9;

/// The bits of a value format, each of which stands for one field.
const X_PLACEMENT: u16 = 0x01;
const X_ADVANCE: u16 = 0x04;
const TO_DEVICE_FIELD: u16 = 4;

pub(super) struct Lookups<'a> {
    gpos: Bytes<'a>,
    gdef: Option<gdef::Table<'a>>,
    coordinates: &'a [NormalizedCoordinate],
    glyphs: &'a [GlyphId],
}

impl<'a> Lookups<'a> {
    pub(super) fn new(
        gpos: &'a [u8],
        gdef: Option<gdef::Table<'a>>,
        coordinates: &'a [NormalizedCoordinate],
        glyphs: &'a [GlyphId],
    ) -> Self {
        Self { gpos: Bytes(gpos), gdef, coordinates, glyphs }
    }

    /// The pairs of one lookup, in order. For each, the first subtable that covers it decides.
    pub(super) fn pairs(&self, index: u16) -> Result<Vec<KernPair>, Fault> {
        let (glyphs, subtables) = self.open(index).ok_or(Fault::Damaged)?;
        let mut pairs = Vec::new();
        for &left in &glyphs {
            let first_of_left = pairs.len();
            for subtable in &subtables {
                let mut add = |right, amount| pairs.push(KernPair { left, right, amount });
                if subtable.kern(left, &glyphs, self, &mut add).ok_or(Fault::Damaged)? {
                    break;
                }
            }
            let mut of_left = pairs.split_off(first_of_left);
            of_left.sort_by_key(KernPair::glyphs);
            of_left.dedup_by_key(|pair| pair.right);
            pairs.extend(of_left);
            check_count(pairs.len())?;
        }
        Ok(pairs)
    }

    /// The glyphs that the lookup does not skip, and its pair subtables.
    fn open(&self, index: u16) -> Option<(Vec<GlyphId>, Vec<Subtable<'a>>)> {
        let lookup = self.gpos.follow(8)?.follow(2 + 2 * usize::from(index))?;
        let (kind, flags) = (lookup.u16(0)?, lookup.u16(2)?);
        let glyphs: Vec<_> =
            self.glyphs.iter().copied().filter(|&g| !self.skips(flags, g)).collect();
        let mut subtables = Vec::new();
        for offset in lookup.records(4, 2)?.iter() {
            let bytes = lookup.skip(offset.count(0)?)?;
            let (kind, bytes) = match kind {
                EXTENSION => (bytes.u16(2)?, bytes.skip(big_endian(bytes.0.get(4..8)?))?),
                _ => (kind, bytes),
            };
            if kind == PAIR_ADJUSTMENT {
                subtables.push(Subtable::new(bytes, &glyphs)?);
            }
        }
        Some((glyphs, subtables))
    }

    fn skips(&self, flags: u16, glyph: GlyphId) -> bool {
        let ignore_flag = match self.gdef.and_then(|gdef| gdef.glyph_class(glyph.for_parser())) {
            Some(GlyphClass::Base) => 0x2,
            Some(GlyphClass::Ligature) => 0x4,
            Some(GlyphClass::Mark) => 0x8,
            _ => 0,
        };
        flags & ignore_flag != 0
    }

    /// One field of a value record, with its variation. `parent` is what its offsets count from.
    fn field(&self, record: Bytes<'_>, format: u16, field: u16, parent: Bytes<'_>) -> Option<f32> {
        const VARIATION_INDEX: u16 = 0x8000;
        let read = |bit: u16| match format & bit {
            0 => Some(0),
            _ => record.u16(record_size(format & (bit - 1))),
        };
        let delta = || {
            let offset = read(field << TO_DEVICE_FIELD).filter(|&offset| offset != 0)?;
            let device =
                parent.skip(offset.into()).filter(|d| d.u16(4) == Some(VARIATION_INDEX))?;
            self.gdef?.glyph_variation_delta(device.u16(0)?, device.u16(2)?, self.coordinates)
        };
        Some(f32::from(read(field)? as i16) + delta().unwrap_or(0.0))
    }
}

struct Subtable<'a> {
    bytes: Bytes<'a>,
    formats: [u16; 2],
    /// For the class format, the chosen glyphs in each class of second glyphs.
    right_classes: Option<BTreeMap<usize, Vec<GlyphId>>>,
}

impl<'a> Subtable<'a> {
    fn new(bytes: Bytes<'a>, glyphs: &[GlyphId]) -> Option<Self> {
        let mut right_classes = (bytes.u16(0)? == 2).then(BTreeMap::<_, Vec<_>>::new);
        if let Some(classes) = &mut right_classes {
            for &glyph in glyphs {
                classes.entry(class_of(bytes, 10, glyph)).or_default().push(glyph);
            }
        }
        Some(Self { bytes, formats: [bytes.u16(4)?, bytes.u16(6)?], right_classes })
    }

    /// Adds the pairs that begin with `left`. True if that leaves none for later subtables.
    fn kern(
        &self,
        left: GlyphId,
        glyphs: &[GlyphId],
        lookups: &Lookups<'_>,
        add: &mut impl FnMut(GlyphId, FontUnits),
    ) -> Option<bool> {
        let Some(covered) = coverage_index(self.bytes.follow(2)?, left) else { return Some(false) };
        let [first, second] = self.formats;
        let size = record_size(first) + record_size(second);
        let amount = |record: Bytes<'_>, parent| {
            let advance = lookups.field(record, first, X_ADVANCE, parent)?;
            let shift =
                lookups.field(record.skip(record_size(first))?, second, X_PLACEMENT, parent)?;
            Some(FontUnits((advance + shift + 0.5).floor() as i32))
        };
        let Some(right_classes) = &self.right_classes else {
            let set = self.bytes.follow(10 + 2 * covered)?;
            for record in set.records(0, 2 + size)?.iter() {
                let right = GlyphId(record.u16(0)?);
                if glyphs.binary_search(&right).is_ok() {
                    add(right, amount(record.skip(2)?, set)?);
                }
            }
            return Some(false);
        };
        let (row, row_length) = (class_of(self.bytes, 8, left), self.bytes.count(14)?);
        if row >= self.bytes.count(12)? {
            return Some(false);
        }
        for (class, rights) in right_classes.range(..row_length) {
            let amount =
                amount(self.bytes.skip(16 + (row * row_length + class) * size)?, self.bytes)?;
            if amount != FontUnits(0) {
                rights.iter().for_each(|&right| add(right, amount));
            }
        }
        Some(true)
    }
}

fn record_size(format: u16) -> usize {
    2 * (format & 0xFF).count_ones() as usize
}

fn coverage_index(coverage: Bytes<'_>, GlyphId(glyph): GlyphId) -> Option<usize> {
    if coverage.u16(0)? == 1 {
        let (index, record) = coverage.records(2, 2)?.last_up_to(glyph)?;
        return (record.u16(0)? == glyph).then_some(index);
    }
    let range = range_holding(coverage, glyph)?;
    Some(range.count(4)? + usize::from(glyph - range.u16(0)?))
}

/// The glyph's class in the definition whose offset is at `at`. Unlisted glyphs are in class 0.
fn class_of(subtable: Bytes<'_>, at: usize, GlyphId(glyph): GlyphId) -> usize {
    let listed = || {
        let classes = subtable.follow(at).filter(|_| subtable.u16(at) != Some(0))?;
        if classes.u16(0)? == 1 {
            let index = glyph.checked_sub(classes.u16(2)?).filter(|&i| Some(i) < classes.u16(4))?;
            return classes.count(6 + 2 * usize::from(index));
        }
        range_holding(classes, glyph)?.count(4)
    };
    listed().unwrap_or(0)
}

/// In a table of format 2, the record of first glyph, last glyph and value that holds `glyph`.
fn range_holding(table: Bytes<'_>, glyph: u16) -> Option<Bytes<'_>> {
    let (_, range) = table.records(2, 6)?.last_up_to(glyph)?;
    (glyph <= range.u16(2)?).then_some(range)
}
