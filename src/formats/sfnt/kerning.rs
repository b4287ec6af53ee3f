//! A GPOS table that holds pair kerning and nothing else.

use std::collections::HashMap;

use super::{Sfnt, words};
use crate::bytes::Bytes;

/// The left glyph, the right glyph and the amount.
type Pair = (u16, u16, i16);

/// A subtable is closed at this size, and no row is longer, so that all its offsets fit 16 bits.
const HALF_FULL: usize = 32_000;

/// `pairs` ascend. Every script gets the kerning, by way of the default one and Latin.
pub(crate) fn pair_kerning(pairs: &[Pair]) -> Vec<u8> {
    let subtables = subtables(pairs);
    let header = words([1, 0, 10, 36, 50]);
    let scripts = [
        words([2]),
        b"DFLT".into(),
        words([14]),
        b"latn".into(),
        words([14, 4, 0, 0, 0xFFFF, 1, 0]),
    ];
    let features = [words([1]), b"kern".into(), words([8, 0, 1, 0])];
    // One extension lookup, which skips marks and reaches its subtables by 32-bit offsets.
    let count = subtables.len();
    let mut lookups = words(
        [1, 4, 9, 8, count].into_iter().chain((0..count).map(|index| 6 + 2 * count + 8 * index)),
    );
    let mut offset = 8 * count;
    for subtable in &subtables {
        lookups.extend(words([1, 2, offset >> 16, offset]));
        offset += subtable.len() - 8;
    }
    [header, scripts.concat(), features.concat(), lookups, subtables.concat()].concat()
}

impl Sfnt {
    /// Empties each `kern` feature. Its lookups stay in the table, with nothing that uses them.
    pub(crate) fn remove_kerning(&mut self) {
        self.tables.remove(b"kern");
        let gpos = Bytes(self.tables.get(b"GPOS").map_or(&[], Vec::as_slice));
        let records = gpos
            .follow(6)
            .and_then(|list| list.records(0, 6))
            .into_iter()
            .flat_map(|all| all.iter());
        let features = records.filter(|record| record.0.starts_with(b"kern"));
        let counts: Vec<usize> =
            features.filter_map(|record| Some(gpos.count(6)? + record.count(4)? + 2)).collect();
        counts.into_iter().for_each(|at| self.set_word(b"GPOS", at, 0));
    }
}

fn subtables(pairs: &[Pair]) -> Vec<Vec<u8>> {
    let (mut finished, mut open) = (Vec::new(), Subtable::default());
    for row in pairs.chunk_by(|a, b| a.0 == b.0).flat_map(|row| row.chunks(HALF_FULL / 4)) {
        if open.sets.len() + 4 * open.lefts.len() > HALF_FULL
            || open.lefts.last() == Some(&row[0].0.into())
        {
            finished.push(std::mem::take(&mut open).write());
        }
        open.add(row);
    }
    finished.push(open.write());
    finished
}

#[derive(Default)]
struct Subtable {
    lefts: Vec<usize>,
    /// For each left glyph, where its pairs begin in `sets`. Equal sets are stored once.
    starts: Vec<usize>,
    sets: Vec<u8>,
    known: HashMap<Vec<u8>, usize>,
}

impl Subtable {
    fn add(&mut self, row: &[Pair]) {
        let records =
            row.iter().flat_map(|&(_, right, amount)| [right.into(), usize::from(amount as u16)]);
        let start = self
            .known
            .entry(words([row.len()].into_iter().chain(records)))
            .or_insert_with_key(|set| {
                self.sets.extend(set);
                self.sets.len() - set.len()
            });
        self.starts.push(*start);
        self.lefts.push(row[0].0.into());
    }

    fn write(self) -> Vec<u8> {
        const X_ADVANCE: usize = 4;
        let count = self.lefts.len();
        let (coverage_at, sets_at) = (10 + 2 * count, 14 + 4 * count);
        let header = [1, coverage_at, X_ADVANCE, 0, count]
            .into_iter()
            .chain(self.starts.iter().map(|start| sets_at + start));
        [words(header.chain([1, count]).chain(self.lefts)), self.sets].concat()
    }
}
