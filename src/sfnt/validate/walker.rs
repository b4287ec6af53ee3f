//! The small tables that GDEF, GSUB and GPOS are made of:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2>

use super::{Checked, require};
use crate::base::bytes::Bytes;
use crate::opentype::layout::{ValueFormat, VariationIndex};

/// Shared subtables could otherwise be walked without end.
const MOST_STEPS: usize = 1 << 27;

pub(super) struct Walker {
    glyph_count: usize,
    /// GDEF has a variation store for device tables to point into.
    has_variations: bool,
    pub budget: usize,
}

impl Walker {
    pub(super) fn new(glyph_count: usize, has_variations: bool) -> Self {
        Self { glyph_count, has_variations, budget: MOST_STEPS }
    }

    pub(super) fn spend(&mut self, steps: usize) -> Checked {
        self.budget = self.budget.checked_sub(1 + steps)?;
        Some(())
    }

    /// The numbers that follow the count at `at`, each of which must be below `limit`.
    pub(super) fn indices(&mut self, table: Bytes<'_>, at: usize, limit: usize) -> Checked {
        let indices = table.u16_array(at + 2, table.u16_as_usize(at)?)?;
        self.spend(indices.len())?;
        require(indices.iter().all(|&index| usize::from(index) < limit))
    }

    pub(super) fn glyphs(&mut self, table: Bytes<'_>, at: usize) -> Checked {
        self.indices(table, at, self.glyph_count)
    }

    pub(super) fn glyph(&self, glyph: u16) -> Checked {
        require(usize::from(glyph) < self.glyph_count)
    }

    /// What each offset after the count at `at` leads to, unless it is 0.
    pub(super) fn children<'a>(&mut self, table: Bytes<'a>, at: usize) -> Option<Vec<Bytes<'a>>> {
        self.targets(table, at + 2, table.u16_as_usize(at)?, 2)
    }

    /// The same for `count` offsets that are `stride` bytes apart.
    pub(super) fn targets<'a>(
        &mut self,
        table: Bytes<'a>,
        at: usize,
        count: usize,
        stride: usize,
    ) -> Option<Vec<Bytes<'a>>> {
        self.spend(count)?;
        let mut targets = Vec::new();
        for index in 0..count {
            targets.extend(table.follow_optional(at + index * stride)?);
        }
        Some(targets)
    }

    /// Returns how many glyphs it covers.
    pub(super) fn coverage(&mut self, table: Bytes<'_>) -> Option<usize> {
        if table.u16(0)? == 1 {
            self.glyphs(table, 2)?;
            require(table.u16_array(4, table.u16_as_usize(2)?)?.is_sorted())?;
            return table.u16_as_usize(2);
        }
        Some(self.ranges(table)?.iter().map(|&(first, last)| usize::from(last - first) + 1).sum())
    }

    pub(super) fn classes(&mut self, table: Option<Bytes<'_>>) -> Checked {
        let Some(table) = table else { return Some(()) };
        if table.u16(0)? == 1 {
            let (first, classes) = (table.u16_as_usize(2)?, table.records(4, 2)?);
            return require(first + classes.iter().count() <= self.glyph_count);
        }
        self.ranges(table).map(drop)
    }

    /// The first and last glyph of each record in a table of format 2.
    fn ranges(&mut self, table: Bytes<'_>) -> Option<Vec<(u16, u16)>> {
        require(table.u16(0)? == 2)?;
        let mut ranges: Vec<(u16, u16)> = Vec::new();
        for record in table.records(2, 6)?.iter() {
            let (first, last) = (record.u16(0)?, record.u16(2)?);
            require(first <= last && ranges.last().is_none_or(|before| before.1 <= first))?;
            self.glyph(last)?;
            ranges.push((first, last));
        }
        self.spend(ranges.len())?;
        Some(ranges)
    }

    pub(super) fn device(&self, table: Bytes<'_>) -> Checked {
        if VariationIndex::in_device_table(table).is_some() {
            return require(self.has_variations);
        }
        let (smallest, largest, format) =
            (table.u16_as_usize(0)?, table.u16_as_usize(2)?, table.u16(4)?);
        require((1..=3).contains(&format))?;
        let bits = (largest.checked_sub(smallest)? + 1) << format;
        require(table.0.len() >= 6 + 2 * bits.div_ceil(16))
    }

    /// `count` records from `at`, each of `prefix` bytes and then a value record of each format.
    pub(super) fn value_records(
        &mut self,
        table: Bytes<'_>,
        at: usize,
        count: usize,
        prefix: usize,
        formats: [ValueFormat; 2],
    ) -> Checked {
        let size = prefix + formats[0].record_size() + formats[1].record_size();
        require(formats.iter().all(|format| format.0 <= 0xFF))?;
        require(at.checked_add(count.checked_mul(size)?)? <= table.0.len())?;
        let mut start = at + prefix;
        for format in formats {
            for position in
                ValueFormat::FIELDS.into_iter().filter_map(|field| format.device_position(field))
            {
                for device in self.targets(table, start + position, count, size)? {
                    self.device(device)?;
                }
            }
            start += format.record_size();
        }
        Some(())
    }

    pub(super) fn anchors(
        &mut self,
        table: Bytes<'_>,
        at: usize,
        count: usize,
        stride: usize,
    ) -> Checked {
        for anchor in self.targets(table, at, count, stride)? {
            match anchor.u16(0)? {
                1 => require(anchor.0.len() >= 6)?,
                2 => require(anchor.0.len() >= 8)?,
                3 => {
                    for device in self.targets(anchor, 6, 2, 2)? {
                        self.device(device)?;
                    }
                }
                _ => return None,
            }
        }
        Some(())
    }
}
