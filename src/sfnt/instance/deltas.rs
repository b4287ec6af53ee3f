//! Fixes GSUB, GPOS and GDEF at one instance of a variable font:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/otvaroverview>
//!
//! The tables are patched in place: each delta is added to its value, and the offset that led to it
//! is cleared. That keeps every other offset valid, and leaves a few bytes that nothing points to.

use super::Sfnt;
use crate::base::bytes::Bytes;
use crate::opentype::layout::{
    TAGGED_RECORD_SIZE, ValueFormat, VariationIndex, gdef, gpos, header, replaced_features,
};
use crate::opentype::write::{set_u16, words};
use crate::source::{Font, GlyphDefinitions};

/// Shared subtables could otherwise be walked without end.
const MOST_READS: usize = 1 << 26;
/// Anchors and ligature carets of this format have device tables. Format 1 is the same without.
const WITH_DEVICES: usize = 3;
const WITHOUT_DEVICES: u16 = 1;

/// Returns how many deltas had no field to go into. `None` if a table is damaged.
pub(crate) fn freeze_layout(output: &mut Sfnt, source: &Font<'_>) -> Option<usize> {
    let definitions = source.glyph_definitions();
    let mut lost = 0;
    for tag in [b"GDEF", b"GPOS", b"GSUB"] {
        let Some(table) = output.tables.get_mut(tag) else { continue };
        let mut patcher = Patcher { table, definitions: &definitions, lost: 0, budget: MOST_READS };
        match tag {
            b"GPOS" => patcher.lookups()?,
            b"GDEF" => patcher.glyph_definitions()?,
            _ => {}
        }
        lost += patcher.lost;
        if tag != b"GDEF" && Bytes(table).u16(header::MINOR_VERSION)? >= 1 {
            *table = without_feature_variations(Bytes(table), source.feature_variation(tag)?)?;
        }
    }
    Some(lost)
}

/// Puts a new feature list after a version 1.0 header, and shifts the rest along unchanged.
fn without_feature_variations(old: Bytes<'_>, variation: Option<usize>) -> Option<Vec<u8>> {
    let mut replacements = Vec::new();
    if let Some(record) = variation {
        for (index, feature) in replaced_features(old, record)? {
            let (no_parameters, lookups) =
                ([0, 0], feature.0.get(2..4 + 2 * feature.u16_as_usize(2)?)?);
            replacements.push((usize::from(index), [&no_parameters, lookups].concat()));
        }
    }
    let old_list_at = old.u16_as_usize(header::FEATURE_LIST)?;
    let feature_count = old.u16_as_usize(old_list_at)?;
    let records_size = 2 + TAGGED_RECORD_SIZE * feature_count;
    let list_size = records_size + replacements.iter().map(|(_, table)| table.len()).sum::<usize>();
    // From a place in the old table to its distance from the new list.
    let moved = |offset: usize| {
        let distance = (offset + list_size).checked_sub(header::SIZE_1_1)?;
        (header::SIZE_1_0 + distance <= 0xFFFF).then_some(distance)
    };

    let (mut list, mut new_features) = (words([feature_count]), Vec::new());
    for (index, record) in old.records(old_list_at, TAGGED_RECORD_SIZE)?.iter().enumerate() {
        list.extend(record.tag(0)?);
        match replacements.iter().find(|(replaced, _)| *replaced == index) {
            Some((_, feature)) => {
                list.extend(words([records_size + new_features.len()]));
                new_features.extend(feature);
            }
            None => list.extend(words([moved(old_list_at + record.u16_as_usize(4)?)?])),
        }
    }
    list.append(&mut new_features);
    list.resize(list_size, 0);
    let new_offset = |field| match old.u16_as_usize(field)? {
        0 => Some(0),
        offset => Some(header::SIZE_1_0 + moved(offset)?),
    };
    let version = words([1, 0]);
    let offsets = words([
        new_offset(header::SCRIPT_LIST)?,
        header::SIZE_1_0,
        new_offset(header::LOOKUP_LIST)?,
    ]);
    Some([&version, &offsets, &list, old.0.get(header::SIZE_1_1..)?].concat())
}

/// Positions count from the start of the table.
struct Patcher<'a> {
    table: &'a mut Vec<u8>,
    definitions: &'a GlyphDefinitions<'a>,
    lost: usize,
    budget: usize,
}

impl Patcher<'_> {
    fn word(&mut self, at: usize) -> Option<usize> {
        self.budget = self.budget.checked_sub(1)?;
        Bytes(self.table).u16_as_usize(at)
    }

    /// Where each offset but 0 leads from `base`. There are `count`, `stride` bytes apart from `at`.
    fn targets(
        &mut self,
        base: usize,
        at: usize,
        count: usize,
        stride: usize,
    ) -> Option<Vec<usize>> {
        let mut targets = Vec::new();
        for index in 0..count {
            match self.word(at + index * stride)? {
                0 => {}
                offset => targets.push(base + offset),
            }
        }
        Some(targets)
    }

    /// The same for a count at `at` that a plain array of offsets follows.
    fn list(&mut self, base: usize, at: usize) -> Option<Vec<usize>> {
        let count = self.word(at)?;
        self.targets(base, at + 2, count, 2)
    }

    fn glyph_definitions(&mut self) -> Option<()> {
        for carets in self.targets(0, gdef::LIGATURE_CARETS, 1, 0)? {
            for ligature in self.list(carets, carets + 2)? {
                for caret in self.list(ligature, ligature)? {
                    self.coordinates(caret, 1)?;
                }
            }
        }
        if self.word(gdef::MINOR_VERSION)? >= 3 {
            set_u16(self.table, gdef::MINOR_VERSION, 2);
            self.table.get_mut(gdef::VARIATION_STORE..gdef::VARIATION_STORE + 4)?.fill(0);
        }
        Some(())
    }

    fn lookups(&mut self) -> Option<()> {
        for list in self.targets(0, header::LOOKUP_LIST, 1, 0)? {
            for lookup in self.list(list, list)? {
                let lookup_type = self.word(lookup)? as u16;
                for subtable in self.list(lookup, lookup + 4)? {
                    if lookup_type == gpos::EXTENSION {
                        let real_type = self.word(subtable + 2)? as u16;
                        let offset = Bytes(self.table).u32_as_usize(subtable + 4)?;
                        self.subtable(real_type, subtable.checked_add(offset)?)?;
                    } else {
                        self.subtable(lookup_type, subtable)?;
                    }
                }
            }
        }
        Some(())
    }

    /// Each subtable begins with its format and its coverage.
    fn subtable(&mut self, lookup_type: u16, at: usize) -> Option<()> {
        let format = self.word(at)?;
        match lookup_type {
            gpos::SINGLE => {
                let formats = [ValueFormat(self.word(at + 4)? as u16), ValueFormat(0)];
                let (start, count) = if format == 1 { (6, 1) } else { (8, self.word(at + 6)?) };
                self.value_records(at, at + start, count, 0, formats)
            }
            gpos::PAIR => {
                let formats =
                    [self.word(at + 4)?, self.word(at + 6)?].map(|bits| ValueFormat(bits as u16));
                if format == 2 {
                    let class_pairs = self.word(at + 12)? * self.word(at + 14)?;
                    return self.value_records(at, at + 16, class_pairs, 0, formats);
                }
                for set in self.list(at, at + 8)? {
                    let (count, second_glyph_size) = (self.word(set)?, 2);
                    self.value_records(set, set + 2, count, second_glyph_size, formats)?;
                }
                Some(())
            }
            gpos::CURSIVE => {
                let entries_and_exits = 2 * self.word(at + 4)?;
                self.anchors(at, at + 6, entries_and_exits, 2)
            }
            gpos::MARK_TO_BASE | gpos::MARK_TO_LIGATURE | gpos::MARK_TO_MARK => {
                let class_count = self.word(at + 6)?;
                let (marks, bases) = (at + self.word(at + 8)?, at + self.word(at + 10)?);
                let mark_count = self.word(marks)?;
                self.anchors(marks, marks + 4, mark_count, 4)?;
                let is_ligature = lookup_type == gpos::MARK_TO_LIGATURE;
                let matrices = if is_ligature { self.list(bases, bases)? } else { vec![bases] };
                for matrix in matrices {
                    let count = self.word(matrix)? * class_count;
                    self.anchors(matrix, matrix + 2, count, 2)?;
                }
                Some(())
            }
            _ => Some(()),
        }
    }

    /// Each record is `prefix` bytes, then a value record of each format.
    fn value_records(
        &mut self,
        base: usize,
        mut at: usize,
        count: usize,
        prefix: usize,
        formats: [ValueFormat; 2],
    ) -> Option<()> {
        if !formats.iter().any(|format| format.has_devices()) {
            return Some(());
        }
        for _ in 0..count {
            at += prefix;
            for format in formats {
                for field in ValueFormat::FIELDS {
                    if let Some(device) = format.device_position(field) {
                        self.apply(
                            base,
                            at + device,
                            format.position(field).map(|value| at + value),
                        )?;
                    }
                }
                at += format.record_size();
            }
        }
        Some(())
    }

    fn anchors(&mut self, base: usize, at: usize, count: usize, stride: usize) -> Option<()> {
        for anchor in self.targets(base, at, count, stride)? {
            self.coordinates(anchor, 2)?;
        }
        Some(())
    }

    /// A caret or an anchor: a format, `count` coordinates, and a device offset for each.
    fn coordinates(&mut self, at: usize, count: usize) -> Option<()> {
        if self.word(at)? != WITH_DEVICES {
            return Some(());
        }
        let (values_at, devices_at) = (at + 2, at + 2 + 2 * count);
        for index in 0..count {
            self.apply(at, devices_at + 2 * index, Some(values_at + 2 * index))?;
        }
        // Browsers refuse a caret that claims a device table and has none.
        if self.targets(at, devices_at, count, 2)?.is_empty() {
            set_u16(self.table, at, WITHOUT_DEVICES);
        }
        Some(())
    }

    /// If the offset at `device` leads to a variation, adds that to the field at `value`.
    fn apply(&mut self, base: usize, device: usize, value: Option<usize>) -> Option<()> {
        let offset = self.word(device)?;
        let table = Bytes(self.table).skip(base + offset)?;
        let Some(index) = VariationIndex::in_device_table(table).filter(|_| offset != 0) else {
            return Some(());
        };
        let delta = self.definitions.delta(index);
        match value {
            Some(at) => {
                let varied = i32::from(Bytes(self.table).i16(at)?).saturating_add(delta);
                set_u16(self.table, at, varied.clamp(i16::MIN.into(), i16::MAX.into()) as u16);
            }
            None => self.lost += usize::from(delta != 0),
        }
        set_u16(self.table, device, 0);
        Some(())
    }
}
