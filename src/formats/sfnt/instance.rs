//! Fixes GSUB, GPOS and GDEF at one instance of a variable font.
//!
//! The tables are patched in place: each delta is added to its value, and the offset that led to it
//! is cleared. That keeps every other offset valid, and leaves a few bytes that nothing points to.

use super::{Sfnt, set_word, words};
use crate::bytes::Bytes;

/// What the font's variation data comes to at the instance.
pub(crate) trait Instance {
    /// The delta with these indices in GDEF's variation store.
    fn delta(&self, outer: u16, inner: u16) -> f32;
    /// Which record of the table's feature variations applies.
    fn feature_variation(&self, table: &super::Tag) -> Option<usize>;
}

/// Returns how many deltas had no field to go into. `None` if a table is damaged.
pub(crate) fn freeze_layout(font: &mut Sfnt, instance: &dyn Instance) -> Option<usize> {
    let mut lost = 0;
    for (tag, table) in
        font.tables.iter_mut().filter(|(tag, _)| matches!(*tag, b"GSUB" | b"GPOS" | b"GDEF"))
    {
        let mut patcher = Patcher { table, instance, lost: 0, budget: 1 << 26 };
        match tag {
            b"GPOS" => patcher.lookups()?,
            b"GDEF" => patcher.definitions()?,
            _ => {}
        }
        lost += patcher.lost;
        if tag != b"GDEF" && Bytes(table).u16(2)? >= 1 {
            *table = without_feature_variations(table, instance.feature_variation(tag))?;
        }
    }
    Some(lost)
}

/// Puts a new feature list after a version 1.0 header, and shifts the rest along unchanged.
fn without_feature_variations(table: &[u8], variation: Option<usize>) -> Option<Vec<u8>> {
    const OLD_HEADER: usize = 14;
    let old = Bytes(table);
    let mut replacements = Vec::new();
    if let Some(index) = variation {
        let variations = old.skip(old.long(10)?)?;
        let substitutions = variations.skip(variations.long(12 + 8 * index)?)?;
        for record in substitutions.records(4, 6)?.iter() {
            let feature = substitutions.skip(record.long(2)?)?;
            replacements.push((
                record.count(0)?,
                [&[0, 0], feature.0.get(2..4 + 2 * feature.count(2)?)?].concat(),
            ));
        }
    }
    let (list_at, count) = (old.count(6)?, old.follow(6)?.count(0)?);
    let list_size =
        2 + 6 * count + replacements.iter().map(|(_, feature)| feature.len()).sum::<usize>();
    let moved = |offset: usize| {
        Some((offset + list_size).checked_sub(OLD_HEADER)?).filter(|&offset| offset <= 0xFFFF - 10)
    };
    let (mut list, mut features) = (words([count]), Vec::new());
    for (index, record) in old.follow(6)?.records(0, 6)?.iter().enumerate() {
        let replacement = replacements.iter().find(|(replaced, _)| *replaced == index);
        let offset = if replacement.is_some() {
            2 + 6 * count + features.len()
        } else {
            moved(list_at + record.count(4)?)?
        };
        features.extend(replacement.iter().flat_map(|(_, feature)| feature));
        list.extend([&record.0[..4], &words([offset])].concat());
    }
    list.append(&mut features);
    list.resize(list_size, 0);
    let header = words([1, 0, 10 + moved(old.count(4)?)?, 10, 10 + moved(old.count(8)?)?]);
    Some([&header, &list, table.get(OLD_HEADER..)?].concat())
}

/// Positions count from the start of the table.
struct Patcher<'a> {
    table: &'a mut Vec<u8>,
    instance: &'a dyn Instance,
    lost: usize,
    /// Shared subtables could otherwise be walked without end.
    budget: usize,
}

impl Patcher<'_> {
    fn word(&mut self, at: usize) -> Option<usize> {
        self.budget = self.budget.checked_sub(1)?;
        Bytes(self.table).count(at)
    }

    /// Visits what each offset but 0 points to. There are `count`, `stride` bytes apart from `at`.
    fn each(
        &mut self,
        base: usize,
        at: usize,
        count: usize,
        stride: usize,
        visit: &dyn Fn(&mut Self, usize) -> Option<()>,
    ) -> Option<()> {
        (0..count).try_for_each(|index| match self.word(at + index * stride)? {
            0 => Some(()),
            offset => visit(self, base + offset),
        })
    }

    /// The same for a count at `at` that a plain array of offsets follows.
    fn list(
        &mut self,
        base: usize,
        at: usize,
        visit: &dyn Fn(&mut Self, usize) -> Option<()>,
    ) -> Option<()> {
        let count = self.word(at)?;
        self.each(base, at + 2, count, 2, visit)
    }

    fn definitions(&mut self) -> Option<()> {
        let caret = |this: &mut Self, at| {
            if this.word(at)? == 3 { this.apply(at, at + 4, Some(at + 2)) } else { Some(()) }
        };
        self.each(0, 8, 1, 0, &|this, carets| {
            this.list(carets, carets + 2, &|this, glyph| this.list(glyph, glyph, &caret))
        })?;
        if self.word(2)? >= 3 {
            [(2, 2), (14, 0), (16, 0)]
                .into_iter()
                .for_each(|(at, value)| set_word(self.table, at, value));
        }
        Some(())
    }

    fn lookups(&mut self) -> Option<()> {
        let list = self.word(8)?;
        self.list(list, list, &|this, lookup| {
            let kind = this.word(lookup)?;
            this.list(lookup, lookup + 4, &|this, subtable| match kind {
                9 => {
                    let (kind, offset) = (
                        this.word(subtable + 2)?,
                        this.word(subtable + 4)? << 16 | this.word(subtable + 6)?,
                    );
                    this.subtable(kind, subtable + offset)
                }
                _ => this.subtable(kind, subtable),
            })
        })
    }

    fn subtable(&mut self, kind: usize, at: usize) -> Option<()> {
        let field = |this: &mut Self, offset: usize| this.word(at + offset);
        match (kind, self.word(at)?) {
            (1, format) => {
                let (start, count) = if format == 1 { (6, 1) } else { (8, field(self, 6)?) };
                let formats = [field(self, 4)?, 0];
                self.value_records(at, at + start, count, 0, formats)
            }
            (2, 1) => {
                let formats = [field(self, 4)?, field(self, 6)?];
                self.list(at, at + 8, &|this, set| {
                    let count = this.word(set)?;
                    this.value_records(set, set + 2, count, 2, formats)
                })
            }
            (2, _) => {
                let (formats, count) =
                    ([field(self, 4)?, field(self, 6)?], field(self, 12)? * field(self, 14)?);
                self.value_records(at, at + 16, count, 0, formats)
            }
            (3, _) => {
                let count = field(self, 4)?;
                self.each(at, at + 6, 2 * count, 2, &Self::anchor)
            }
            (4..=6, _) => {
                let (classes, marks, bases) =
                    (field(self, 6)?, at + field(self, 8)?, at + field(self, 10)?);
                let mark_count = self.word(marks)?;
                self.each(marks, marks + 4, mark_count, 4, &Self::anchor)?;
                let matrix = |this: &mut Self, rows: usize| {
                    let count = this.word(rows)? * classes;
                    this.each(rows, rows + 2, count, 2, &Self::anchor)
                };
                if kind == 5 { self.list(bases, bases, &matrix) } else { matrix(self, bases) }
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
        formats: [usize; 2],
    ) -> Option<()> {
        let size = |format: usize| 2 * (format & 0xFF).count_ones() as usize;
        for _ in (0..count).take_while(|_| (formats[0] | formats[1]) & 0xF0 != 0) {
            at += prefix;
            for format in formats {
                let place = |bit: usize| (format & bit != 0).then(|| at + size(format & (bit - 1)));
                for (device, value) in
                    [1, 2, 4, 8].into_iter().filter_map(|bit| Some((place(bit << 4)?, place(bit))))
                {
                    self.apply(base, device, value)?;
                }
                at += size(format);
            }
        }
        Some(())
    }

    fn anchor(&mut self, at: usize) -> Option<()> {
        if self.word(at)? == 3 {
            self.apply(at, at + 6, Some(at + 2))?;
            self.apply(at, at + 8, Some(at + 4))?;
        }
        Some(())
    }

    /// If the offset at `device` leads to a variation, adds that to the field at `value`.
    fn apply(&mut self, base: usize, device: usize, value: Option<usize>) -> Option<()> {
        const VARIATION_INDEX: usize = 0x8000;
        self.each(base, device, 1, 0, &|this, indices| {
            if this.word(indices + 4)? == VARIATION_INDEX {
                let (outer, inner) = (this.word(indices)? as u16, this.word(indices + 2)? as u16);
                let delta = (this.instance.delta(outer, inner) + 0.5).floor() as i16;
                match value {
                    Some(at) => {
                        let varied = (this.word(at)? as i16).saturating_add(delta);
                        set_word(this.table, at, varied as u16);
                    }
                    None => this.lost += usize::from(delta != 0),
                }
                set_word(this.table, device, 0);
            }
            Some(())
        })
    }
}
