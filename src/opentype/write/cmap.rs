//! This module writes a Unicode `cmap` table:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/cmap>

use super::{search_fields, words};
use crate::base::bytes::Bytes;
use crate::opentype::cmap::{
    self, FORMAT, GROUPS, Group, Groups, HEADER_SIZE, RECORD_SIZE, SEGMENTS, Segments,
    VARIATION_SEQUENCES, encoding, platform,
};

const VERSION: usize = 0;
const ANY_LANGUAGE: usize = 0;
const RESERVED: usize = 0;
/// Format 4 must end with this code, which has no glyph.
const LAST_CODE: usize = 0xFFFF;

/// Consecutive characters that have consecutive glyphs.
#[derive(Clone, Copy)]
struct Run {
    first: usize,
    last: usize,
    first_glyph: usize,
}

struct Subtable {
    platform: u16,
    encoding: u16,
    bytes: Vec<u8>,
}

/// `mapping` ascends by character. The variation sequences of an `old` table are carried over.
pub(crate) fn cmap(mapping: &[(char, u16)], old: Option<&[u8]>) -> Vec<u8> {
    let subtables = subtables(&runs(mapping), old);
    let mut table = words([VERSION, subtables.len()]);
    let mut offset = HEADER_SIZE + RECORD_SIZE * subtables.len();
    for subtable in &subtables {
        table.extend(subtable.platform.to_be_bytes());
        table.extend(subtable.encoding.to_be_bytes());
        table.extend((offset as u32).to_be_bytes());
        offset += subtable.bytes.len();
    }
    for subtable in subtables {
        table.extend(subtable.bytes);
    }
    table
}

fn runs(mapping: &[(char, u16)]) -> Vec<Run> {
    let mut runs: Vec<Run> = Vec::new();
    for &(character, glyph) in mapping {
        let code = character as usize;
        if let Some(run) = runs.last_mut()
            && code == run.last + 1
            && code != LAST_CODE
            && usize::from(glyph) == run.first_glyph + (code - run.first)
        {
            run.last = code;
        } else {
            runs.push(Run { first: code, last: code, first_glyph: glyph.into() });
        }
    }
    runs
}

fn subtables(runs: &[Run], old: Option<&[u8]>) -> Vec<Subtable> {
    let mut subtables = Vec::new();
    let mut add =
        |platform, encoding, bytes| subtables.push(Subtable { platform, encoding, bytes });
    if let Some(sequences) = old.and_then(variation_sequences) {
        add(platform::UNICODE, encoding::UNICODE_SEQUENCES, sequences.to_vec());
    }
    let basic = segments(runs);
    let is_complete = basic.is_some() && runs.last().is_none_or(|run| run.last < LAST_CODE);
    if let Some(basic) = basic {
        add(platform::WINDOWS, encoding::WINDOWS_BASIC, basic);
    }
    if !is_complete {
        add(platform::WINDOWS, encoding::WINDOWS_FULL, groups(runs));
    }
    subtables
}

fn variation_sequences(table: &[u8]) -> Option<&[u8]> {
    const LENGTH: usize = 2;
    let mut subtables = cmap::records(Bytes(table)).flatten().map(|record| record.subtable);
    let subtable = subtables.find(|subtable| subtable.u16(FORMAT) == Some(VARIATION_SEQUENCES))?;
    subtable.0.get(..subtable.u32_as_usize(LENGTH)?)
}

/// Format 4. `None` if its 16-bit length cannot hold the runs.
fn segments(runs: &[Run]) -> Option<Vec<u8>> {
    const ENTRY_SIZE: usize = 2;
    const NO_GLYPH_LIST: usize = 0;
    let mut runs: Vec<Run> = runs.iter().copied().filter(|run| run.last < LAST_CODE).collect();
    runs.push(Run { first: LAST_CODE, last: LAST_CODE, first_glyph: 0 });
    let array_size = ENTRY_SIZE * runs.len();
    let length = u16::try_from(Segments::FIXED_SIZE + Segments::ARRAY_COUNT * array_size).ok()?;
    let mut subtable = words([SEGMENTS.into(), length.into(), ANY_LANGUAGE, array_size]);
    subtable.extend(words(search_fields(runs.len(), ENTRY_SIZE)));
    subtable.extend(words(runs.iter().map(|run| run.last)));
    subtable.extend(words([RESERVED]));
    subtable.extend(words(runs.iter().map(|run| run.first)));
    subtable.extend(words(runs.iter().map(|run| run.first_glyph.wrapping_sub(run.first))));
    subtable.extend(words(runs.iter().map(|_| NO_GLYPH_LIST)));
    Some(subtable)
}

/// Format 12.
fn groups(runs: &[Run]) -> Vec<u8> {
    let length = Groups::RECORDS_AT + Group::SIZE * runs.len();
    let records = runs.iter().flat_map(|run| [run.first, run.last, run.first_glyph]);
    let mut subtable = words([GROUPS.into(), RESERVED]);
    for field in [length, ANY_LANGUAGE, runs.len()].into_iter().chain(records) {
        subtable.extend((field as u32).to_be_bytes());
    }
    subtable
}
