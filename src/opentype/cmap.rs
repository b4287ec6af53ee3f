//! The character map, and its two formats that are made of ranges:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/cmap>

use std::ops::RangeInclusive;

use crate::base::bytes::Bytes;

pub(crate) mod platform {
    pub(crate) const UNICODE: u16 = 0;
    pub(crate) const MACINTOSH: u16 = 1;
    pub(crate) const WINDOWS: u16 = 3;
}

/// The formats of subtables.
pub(crate) const BYTES: u16 = 0;
pub(crate) const HIGH_BYTE: u16 = 2;
pub(crate) const SEGMENTS: u16 = 4;
pub(crate) const TRIMMED: u16 = 6;
pub(crate) const MIXED: u16 = 8;
pub(crate) const TRIMMED_32: u16 = 10;
pub(crate) const GROUPS: u16 = 12;
pub(crate) const MANY_TO_ONE: u16 = 13;
pub(crate) const VARIATION_SEQUENCES: u16 = 14;

pub(crate) const HEADER_SIZE: usize = 4;
pub(crate) const RECORD_SIZE: usize = 8;

pub(crate) struct Record<'a> {
    pub platform: u16,
    pub encoding: u16,
    /// From its start to the end of the whole table.
    pub subtable: Bytes<'a>,
}

/// The subtables. `None` stands for one that lies outside the table.
pub(crate) fn records(table: Bytes<'_>) -> impl Iterator<Item = Option<Record<'_>>> {
    (0..table.u16_as_usize(2).unwrap_or(0)).map(move |index| {
        let record = table.skip(HEADER_SIZE + RECORD_SIZE * index)?;
        let subtable = table.skip(record.u32_as_usize(4)?)?;
        Some(Record { platform: record.u16(0)?, encoding: record.u16(2)?, subtable })
    })
}

/// Format 4: four arrays with an entry for each range of codes, and then lists of glyphs.
pub(crate) struct Segments<'a> {
    bytes: Bytes<'a>,
    ends: &'a [[u8; 2]],
    starts: &'a [[u8; 2]],
}

impl<'a> Segments<'a> {
    const ARRAY_SIZE_AT: usize = 6;
    const ENDS_AT: usize = 14;

    pub(crate) fn read(bytes: Bytes<'a>) -> Option<Self> {
        let array_size = bytes.u16_as_usize(Self::ARRAY_SIZE_AT)? & !1;
        // Two spare bytes follow the first array.
        let arrays = bytes.0.get(Self::ENDS_AT..Self::ENDS_AT + 2 + 4 * array_size)?;
        let (ends, starts) = (&arrays[..array_size], &arrays[array_size + 2..][..array_size]);
        (array_size > 0).then_some(Self {
            bytes,
            ends: ends.as_chunks().0,
            starts: starts.as_chunks().0,
        })
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        let code = |bytes: &[u8; 2]| u32::from(u16::from_be_bytes(*bytes));
        self.starts.iter().zip(self.ends).map(move |(start, end)| code(start)..=code(end))
    }

    /// `None` if no range holds the code, or if its list of glyphs lies outside the table.
    pub(crate) fn glyph(&self, code: u16) -> Option<u16> {
        /// Some fonts end their last range so, to say that it has no glyph.
        const NO_LIST: usize = 0xFFFF;
        let index = self.ends.partition_point(|&end| u16::from_be_bytes(end) < code);
        let place = code.checked_sub(u16::from_be_bytes(*self.starts.get(index)?))?;
        let array_size = 2 * self.ends.len();
        let delta_at = Self::ENDS_AT + 2 + 2 * array_size + 2 * index;
        let (delta, offset_at) = (self.bytes.u16(delta_at)?, delta_at + array_size);
        match self.bytes.u16_as_usize(offset_at)? {
            0 => Some(code.wrapping_add(delta)),
            NO_LIST => Some(0),
            offset => match self.bytes.u16(offset_at + offset + 2 * usize::from(place))? {
                0 => Some(0),
                listed => Some(listed.wrapping_add(delta)),
            },
        }
    }
}

/// Formats 12 and 13: records of a first code, a last code and a glyph.
pub(crate) struct Groups<'a> {
    records: &'a [[u8; 12]],
    /// In format 13, all the codes of a record have the same glyph.
    is_many_to_one: bool,
}

impl<'a> Groups<'a> {
    const COUNT_AT: usize = 12;
    const RECORDS_AT: usize = 16;

    pub(crate) fn read(bytes: Bytes<'a>) -> Option<Self> {
        let (records, _) = bytes.0.get(Self::RECORDS_AT..)?.as_chunks();
        let records = records.get(..bytes.u32_as_usize(Self::COUNT_AT)?)?;
        Some(Self { records, is_many_to_one: bytes.u16(0)? == MANY_TO_ONE })
    }

    fn fields(record: &[u8; 12]) -> [u32; 3] {
        let (fields, _) = record.as_chunks();
        std::array::from_fn(|index| u32::from_be_bytes(fields[index]))
    }

    pub(crate) fn ranges(&self) -> impl Iterator<Item = RangeInclusive<u32>> {
        self.records.iter().map(Self::fields).map(|[first, last, _]| first..=last)
    }

    pub(crate) fn glyph(&self, code: u32) -> Option<u16> {
        let index = self.records.partition_point(|record| Self::fields(record)[1] < code);
        let [first, _, glyph] = Self::fields(self.records.get(index)?);
        let place = code.checked_sub(first)?;
        let glyph = if self.is_many_to_one { glyph } else { glyph.checked_add(place)? };
        glyph.try_into().ok()
    }
}
