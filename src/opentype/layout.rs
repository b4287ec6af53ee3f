//! What GSUB, GPOS and GDEF have in common:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2>

use super::Tag;
use crate::base::bytes::Bytes;

/// The header of GSUB and of GPOS.
pub(crate) mod header {
    pub(crate) const MINOR_VERSION: usize = 2;
    pub(crate) const SCRIPT_LIST: usize = 4;
    pub(crate) const FEATURE_LIST: usize = 6;
    pub(crate) const LOOKUP_LIST: usize = 8;
    /// A 32-bit offset, from version 1.1.
    pub(crate) const FEATURE_VARIATIONS: usize = 10;
    pub(crate) const SIZE_1_0: usize = 10;
    pub(crate) const SIZE_1_1: usize = 14;
}

/// The header of GDEF: <https://learn.microsoft.com/en-us/typography/opentype/spec/gdef>
pub(crate) mod gdef {
    pub(crate) const MINOR_VERSION: usize = 2;
    pub(crate) const GLYPH_CLASSES: usize = 4;
    pub(crate) const ATTACHMENT_POINTS: usize = 6;
    pub(crate) const LIGATURE_CARETS: usize = 8;
    pub(crate) const MARK_CLASSES: usize = 10;
    /// From version 1.2.
    pub(crate) const MARK_SETS: usize = 12;
    /// A 32-bit offset, from version 1.3.
    pub(crate) const VARIATION_STORE: usize = 14;
}

/// Lookup types: <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub>
pub(crate) mod gsub {
    pub(crate) const SINGLE: u16 = 1;
    pub(crate) const MULTIPLE: u16 = 2;
    pub(crate) const ALTERNATE: u16 = 3;
    pub(crate) const LIGATURE: u16 = 4;
    pub(crate) const CONTEXT: u16 = 5;
    pub(crate) const CHAINED_CONTEXT: u16 = 6;
    pub(crate) const EXTENSION: u16 = 7;
    pub(crate) const REVERSE_CHAINED: u16 = 8;
}

/// Lookup types: <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos>
pub(crate) mod gpos {
    pub(crate) const SINGLE: u16 = 1;
    pub(crate) const PAIR: u16 = 2;
    pub(crate) const CURSIVE: u16 = 3;
    pub(crate) const MARK_TO_BASE: u16 = 4;
    pub(crate) const MARK_TO_LIGATURE: u16 = 5;
    pub(crate) const MARK_TO_MARK: u16 = 6;
    pub(crate) const CONTEXT: u16 = 7;
    pub(crate) const CHAINED_CONTEXT: u16 = 8;
    pub(crate) const EXTENSION: u16 = 9;
}

/// A tag and a 16-bit offset, as in the lists of scripts, languages and features.
pub(crate) const TAGGED_RECORD_SIZE: usize = 6;
/// Nearly every subtable of a lookup has its format first, and then this offset.
pub(crate) const COVERAGE: usize = 2;
pub(crate) const NO_REQUIRED_FEATURE: u16 = 0xFFFF;

/// Which of its fields a GPOS value record has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ValueFormat(pub u16);

impl ValueFormat {
    pub(crate) const X_PLACEMENT: u16 = 1 << 0;
    pub(crate) const Y_PLACEMENT: u16 = 1 << 1;
    pub(crate) const X_ADVANCE: u16 = 1 << 2;
    pub(crate) const Y_ADVANCE: u16 = 1 << 3;
    pub(crate) const FIELDS: [u16; 4] =
        [Self::X_PLACEMENT, Self::Y_PLACEMENT, Self::X_ADVANCE, Self::Y_ADVANCE];

    pub(crate) fn record_size(self) -> usize {
        2 * (self.0 & 0xFF).count_ones() as usize
    }

    /// Where the field is in a record, if it is there.
    pub(crate) fn position(self, field: u16) -> Option<usize> {
        (self.0 & field != 0).then(|| Self(self.0 & (field - 1)).record_size())
    }

    /// Where the offset to the field's device table is.
    pub(crate) fn device_position(self, field: u16) -> Option<usize> {
        self.position(field << 4)
    }

    pub(crate) fn has_devices(self) -> bool {
        self.0 & 0xF0 != 0
    }
}

/// A row of GDEF's variation store.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VariationIndex {
    pub outer: u16,
    pub inner: u16,
}

impl VariationIndex {
    /// `None` if the device table has corrections for pixel sizes instead.
    pub(crate) fn in_device_table(device: Bytes<'_>) -> Option<Self> {
        const FORMAT: u16 = 0x8000;
        (device.u16(4)? == FORMAT).then_some(Self { outer: device.u16(0)?, inner: device.u16(2)? })
    }
}

/// A lookup, with any extension subtables followed.
pub(crate) struct Lookup<'a> {
    pub flags: u16,
    /// Each with its lookup type.
    pub subtables: Vec<(u16, Bytes<'a>)>,
}

impl<'a> Lookup<'a> {
    /// `table` is GSUB or GPOS, as `tag` says.
    pub(crate) fn read(table: Bytes<'a>, tag: &Tag, index: u16) -> Option<Self> {
        let extension = if tag == b"GSUB" { gsub::EXTENSION } else { gpos::EXTENSION };
        let list = table.follow(header::LOOKUP_LIST)?;
        if index >= list.u16(0)? {
            return None;
        }
        let lookup = list.follow(2 + 2 * usize::from(index))?;
        let (lookup_type, flags) = (lookup.u16(0)?, lookup.u16(2)?);
        let mut subtables = Vec::new();
        for subtable in lookup.follow_all(4)? {
            subtables.push(if lookup_type == extension {
                (subtable.u16(2)?, subtable.follow_32(4)?)
            } else {
                (lookup_type, subtable)
            });
        }
        Some(Self { flags, subtables })
    }
}

/// The feature tables that one record of a table's feature variations puts in the place of others,
/// each with the index of the feature.
pub(crate) fn replaced_features(table: Bytes<'_>, record: usize) -> Option<Vec<(u16, Bytes<'_>)>> {
    let variations = table.follow_32(header::FEATURE_VARIATIONS)?;
    let offset = variations.u32_as_usize(8 + 8 * record + 4)?;
    if offset == 0 {
        return Some(Vec::new());
    }
    let substitutions = variations.skip(offset)?;
    let records = substitutions.records(4, 6)?.iter();
    records
        .map(|record| Some((record.u16(0)?, substitutions.skip(record.u32_as_usize(2)?)?)))
        .collect()
}

/// The glyph's place in a coverage table, if it is covered.
pub(crate) fn coverage_index(coverage: Bytes<'_>, glyph: u16) -> Option<usize> {
    if coverage.u16(0)? == 1 {
        let (index, record) = coverage.records(2, 2)?.last_up_to(glyph)?;
        return (record.u16(0)? == glyph).then_some(index);
    }
    let range = range_holding(coverage, glyph)?;
    Some(range.u16_as_usize(4)? + usize::from(glyph - range.u16(0)?))
}

/// Glyphs that a class definition does not list are in class 0, and so are all without one.
pub(crate) fn class_of(classes: Option<Bytes<'_>>, glyph: u16) -> u16 {
    let listed = || {
        let classes = classes?;
        if classes.u16(0)? != 1 {
            return range_holding(classes, glyph)?.u16(4);
        }
        let (first, count) = (classes.u16(2)?, classes.u16(4)?);
        let index = glyph.checked_sub(first).filter(|&index| index < count)?;
        classes.u16(6 + 2 * usize::from(index))
    };
    listed().unwrap_or(0)
}

/// In a table of format 2, the record of first glyph, last glyph and value that holds `glyph`.
fn range_holding(table: Bytes<'_>, glyph: u16) -> Option<Bytes<'_>> {
    let (_, range) = table.records(2, 6)?.last_up_to(glyph)?;
    (glyph <= range.u16(2)?).then_some(range)
}
