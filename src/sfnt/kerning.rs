//! A GPOS table that holds pair kerning and nothing else:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos>

use std::collections::HashMap;

use super::Sfnt;
use crate::base::bytes::Bytes;
use crate::opentype::Tag;
use crate::opentype::layout::{NO_REQUIRED_FEATURE, TAGGED_RECORD_SIZE, ValueFormat, gpos, header};
use crate::opentype::write::words;

/// Two glyphs in the order of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct GlyphPair {
    pub is_right_to_left: bool,
    pub first: u16,
    pub second: u16,
    pub amount: i16,
}

/// A subtable is closed at this size, and no row is longer, so that all its offsets fit 16 bits.
const HALF_FULL: usize = 32_000;
const IGNORE_MARKS: usize = 1 << 3;
const EXTENSION_SIZE: usize = 8;

/// `pairs` ascend. Every script gets the kerning, by way of the default one and Latin.
pub(crate) fn pair_kerning(pairs: &[GlyphPair]) -> Vec<u8> {
    let (scripts, features) =
        (script_list(pairs.iter().any(|pair| pair.is_right_to_left)), feature_list());
    let features_at = header::SIZE_1_0 + scripts.len();
    let version = [1, 0];
    let offsets = [header::SIZE_1_0, features_at, features_at + features.len()];
    [words(version), words(offsets), scripts, features, lookup_list(&subtables(pairs))].concat()
}

/// All scripts share one table, whose default language has feature 0.
fn script_list(has_right_to_left: bool) -> Vec<u8> {
    // Hebrew is the one script for which shapers do not take the default.
    let tags: &[&Tag] =
        if has_right_to_left { &[b"DFLT", b"hebr", b"latn"] } else { &[b"DFLT", b"latn"] };
    let mut list = words([tags.len()]);
    for &tag in tags {
        list.extend(tag);
        list.extend(words([2 + TAGGED_RECORD_SIZE * tags.len()]));
    }
    let (default_language_at, other_languages) = (4, 0);
    list.extend(words([default_language_at, other_languages]));
    let (reserved, feature_count, feature) = (0, 1, 0);
    list.extend(words([reserved, NO_REQUIRED_FEATURE.into(), feature_count, feature]));
    list
}

fn feature_list() -> Vec<u8> {
    let (feature_count, feature_at) = (1, 2 + TAGGED_RECORD_SIZE);
    let (no_parameters, lookup_count, lookup) = (0, 1, 0);
    [
        words([feature_count]),
        b"kern".into(),
        words([feature_at, no_parameters, lookup_count, lookup]),
    ]
    .concat()
}

/// One extension lookup, which reaches its subtables by 32-bit offsets.
fn lookup_list(subtables: &[Vec<u8>]) -> Vec<u8> {
    let (lookup_count, lookup_at, count) = (1, 4, subtables.len());
    let mut list = words([lookup_count, lookup_at, gpos::EXTENSION.into(), IGNORE_MARKS, count]);
    let extensions_at = 6 + 2 * count;
    list.extend(words((0..count).map(|index| extensions_at + EXTENSION_SIZE * index)));
    // Each offset counts from its own extension.
    let mut offset = EXTENSION_SIZE * count;
    for subtable in subtables {
        let format = 1;
        list.extend(words([format, gpos::PAIR.into()]));
        list.extend((offset as u32).to_be_bytes());
        offset += subtable.len() - EXTENSION_SIZE;
    }
    list.extend(subtables.concat());
    list
}

impl Sfnt {
    /// Empties each `kern` feature. Its lookups stay in the table, with nothing that uses them.
    pub(crate) fn remove_kerning(&mut self) {
        const LOOKUP_COUNT: usize = 2;
        self.tables.remove(b"kern");
        self.tables.remove(b"kerx");
        let table = Bytes(self.tables.get(b"GPOS").map_or(&[], Vec::as_slice));
        let Some(list_at) = table.u16_as_usize(header::FEATURE_LIST) else { return };
        let Some(records) = table.records(list_at, TAGGED_RECORD_SIZE) else { return };
        let kerning = records.iter().filter(|record| record.0.starts_with(b"kern"));
        let offsets: Vec<usize> = kerning.filter_map(|record| record.u16_as_usize(4)).collect();
        for offset in offsets {
            self.set_u16(b"GPOS", list_at + offset + LOOKUP_COUNT, 0);
        }
    }
}

fn subtables(pairs: &[GlyphPair]) -> Vec<Vec<u8>> {
    let mut finished = Vec::new();
    for same_direction in pairs.chunk_by(|a, b| a.is_right_to_left == b.is_right_to_left) {
        let mut open = Subtable::new(same_direction[0].is_right_to_left);
        let longest_row = HALF_FULL / (2 + open.format.record_size());
        let rows = same_direction.chunk_by(|a, b| a.first == b.first);
        for row in rows.flat_map(|row| row.chunks(longest_row)) {
            let is_full = open.sets.len() + 4 * open.firsts.len() > HALF_FULL;
            if is_full || open.firsts.last() == Some(&row[0].first.into()) {
                finished.push(open.write());
                open = Subtable::new(row[0].is_right_to_left);
            }
            open.add(row);
        }
        finished.push(open.write());
    }
    finished
}

/// Pair adjustment of format 1.
struct Subtable {
    /// Of the first glyph. The second has no value record.
    format: ValueFormat,
    firsts: Vec<usize>,
    /// For each first glyph, where its pairs begin in `sets`. Equal sets are stored once.
    starts: Vec<usize>,
    sets: Vec<u8>,
    known: HashMap<Vec<u8>, usize>,
}

impl Subtable {
    /// From right to left, the first glyph's advance changes on its far side, so it moves as well.
    fn new(is_right_to_left: bool) -> Self {
        let placement = if is_right_to_left { ValueFormat::X_PLACEMENT } else { 0 };
        Self {
            format: ValueFormat(ValueFormat::X_ADVANCE | placement),
            firsts: Vec::new(),
            starts: Vec::new(),
            sets: Vec::new(),
            known: HashMap::new(),
        }
    }

    fn add(&mut self, row: &[GlyphPair]) {
        let mut set = words([row.len()]);
        for pair in row {
            set.extend(pair.second.to_be_bytes());
            for _ in 0..self.format.record_size() / 2 {
                set.extend(pair.amount.to_be_bytes());
            }
        }
        let start = self.known.entry(set).or_insert_with_key(|set| {
            self.sets.extend(set);
            self.sets.len() - set.len()
        });
        self.starts.push(*start);
        self.firsts.push(row[0].first.into());
    }

    fn write(self) -> Vec<u8> {
        let (format, coverage_format, no_second_value) = (1, 1, 0);
        let count = self.firsts.len();
        let coverage_at = 10 + 2 * count;
        let sets_at = coverage_at + 4 + 2 * count;
        let mut bytes = words([format, coverage_at, self.format.0.into(), no_second_value, count]);
        bytes.extend(words(self.starts.iter().map(|start| sets_at + start)));
        bytes.extend(words([coverage_format, count]));
        bytes.extend(words(self.firsts));
        bytes.extend(self.sets);
        bytes
    }
}
