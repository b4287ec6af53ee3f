//! <https://learn.microsoft.com/en-us/typography/opentype/spec/cmap>

use std::collections::HashSet;
use std::ops::RangeInclusive;

use super::{Checked, require};
use crate::base::bytes::Bytes;
use crate::opentype::cmap::{self, Groups, Segments};

/// Real fonts have a handful, and each can take 65,536 steps to check.
const MOST_SUBTABLES: usize = 64;

pub(super) fn check(table: Bytes<'_>, glyph_count: usize) -> Checked {
    let (version, count) = (table.u16(0)?, table.u16_as_usize(2)?);
    require(version == 0 && count > 0)?;
    let mut seen = HashSet::new();
    for record in cmap::records(table) {
        let subtable = record?.subtable;
        let offset = table.0.len() - subtable.0.len();
        require(offset >= cmap::HEADER_SIZE + cmap::RECORD_SIZE * count)?;
        if seen.insert(offset) {
            require(seen.len() <= MOST_SUBTABLES)?;
            check_subtable(subtable, glyph_count)?;
        }
    }
    Some(())
}

fn check_subtable(subtable: Bytes<'_>, glyph_count: usize) -> Checked {
    let format = subtable.u16(0)?;
    let length = match format {
        cmap::BYTES | cmap::HIGH_BYTE | cmap::SEGMENTS | cmap::TRIMMED => {
            subtable.u16_as_usize(2)?
        }
        cmap::MIXED | cmap::TRIMMED_32 | cmap::GROUPS | cmap::MANY_TO_ONE => {
            subtable.u32_as_usize(4)?
        }
        cmap::VARIATION_SEQUENCES => subtable.u32_as_usize(2)?,
        _ => return None,
    };
    let own_bytes = Bytes(subtable.0.get(..length)?);
    let is_glyph = |glyph: Option<u16>| glyph.is_some_and(|glyph| usize::from(glyph) < glyph_count);
    match format {
        cmap::BYTES => {
            require(own_bytes.0.get(6..6 + 256)?.iter().all(|&glyph| is_glyph(Some(glyph.into()))))
        }
        cmap::TRIMMED => {
            require(own_bytes.records(8, 2)?.iter().all(|glyph| is_glyph(glyph.u16(0))))
        }
        cmap::SEGMENTS => {
            // Large fonts overflow the 16-bit length, and all readers go by the arrays instead.
            let segments = Segments::read(subtable)?;
            require(ascend(segments.ranges()) && *segments.ranges().last()?.end() == 0xFFFF)?;
            let mut codes = segments.ranges().flatten().filter(|&code| code != 0xFFFF);
            require(codes.all(|code| is_glyph(segments.glyph(code as u16))))
        }
        cmap::GROUPS | cmap::MANY_TO_ONE => {
            let groups = Groups::read(own_bytes)?;
            let is_sound = |codes: RangeInclusive<u32>| {
                *codes.end() <= char::MAX.into() && is_glyph(groups.glyph(*codes.end()))
            };
            require(ascend(groups.ranges()) && groups.ranges().all(is_sound))
        }
        _ => Some(()),
    }
}

fn ascend(ranges: impl Iterator<Item = RangeInclusive<u32>>) -> bool {
    let ranges: Vec<_> = ranges.collect();
    ranges.iter().all(|range| !range.is_empty()) && ranges.is_sorted_by(|a, b| a.end() < b.start())
}
