//! A Unicode `cmap` table: <https://learn.microsoft.com/en-us/typography/opentype/spec/cmap>

use super::{search_fields, words};
use crate::base::bytes::Bytes;
use crate::opentype::cmap::{
    self, GROUPS, HEADER_SIZE, RECORD_SIZE, SEGMENTS, VARIATION_SEQUENCES, platform,
};

const UNICODE_SEQUENCES: u16 = 5;
const WINDOWS_BASIC: u16 = 1;
const WINDOWS_FULL: u16 = 10;
/// Format 4 must end with this code, which has no glyph.
const LAST_CODE: usize = 0xFFFF;

/// Consecutive characters that have consecutive glyphs.
#[derive(Clone, Copy)]
struct Run {
    first: usize,
    last: usize,
    first_glyph: usize,
}

/// `mapping` ascends by character. The variation sequences of an `old` table are carried over.
pub(crate) fn cmap(mapping: &[(char, u16)], old: Option<&[u8]>) -> Vec<u8> {
    let continues = |a: &(char, u16), b: &(char, u16)| {
        let (code, next) = (a.0 as usize, b.0 as usize);
        code + 1 == next && next != LAST_CODE && a.1.checked_add(1) == Some(b.1)
    };
    let run = |entries: &[(char, u16)]| {
        let (first, first_glyph) = (entries[0].0 as usize, entries[0].1.into());
        Run { first, last: first + entries.len() - 1, first_glyph }
    };
    let runs: Vec<Run> = mapping.chunk_by(continues).map(run).collect();

    let mut subtables = Vec::new();
    if let Some(sequences) = old.and_then(variation_sequences) {
        subtables.push((platform::UNICODE, UNICODE_SEQUENCES, sequences.to_vec()));
    }
    let basic = segments(&runs);
    let is_complete = basic.is_some() && runs.last().is_none_or(|run| run.last < LAST_CODE);
    subtables.extend(basic.map(|subtable| (platform::WINDOWS, WINDOWS_BASIC, subtable)));
    if !is_complete {
        subtables.push((platform::WINDOWS, WINDOWS_FULL, groups(&runs)));
    }

    let version = 0;
    let mut table = words([version, subtables.len()]);
    let mut offset = HEADER_SIZE + RECORD_SIZE * subtables.len();
    for (platform, encoding, subtable) in &subtables {
        table.extend(words([*platform, *encoding].map(usize::from)));
        table.extend((offset as u32).to_be_bytes());
        offset += subtable.len();
    }
    table.extend(subtables.into_iter().flat_map(|(_, _, subtable)| subtable));
    table
}

fn variation_sequences(table: &[u8]) -> Option<&[u8]> {
    const LENGTH: usize = 2;
    let mut subtables = cmap::records(Bytes(table)).flatten().map(|record| record.subtable);
    let subtable = subtables.find(|subtable| subtable.u16(0) == Some(VARIATION_SEQUENCES))?;
    subtable.0.get(..subtable.u32_as_usize(LENGTH)?)
}

/// Format 4. `None` if its 16-bit length cannot hold the runs.
fn segments(runs: &[Run]) -> Option<Vec<u8>> {
    let mut runs: Vec<Run> = runs.iter().copied().filter(|run| run.last < LAST_CODE).collect();
    runs.push(Run { first: LAST_CODE, last: LAST_CODE, first_glyph: 0 });
    let length = u16::try_from(16 + 8 * runs.len()).ok()?;
    let (language, reserved, no_glyph_list) = (0, 0, 0);
    let mut subtable = words([SEGMENTS.into(), length.into(), language, 2 * runs.len()]);
    subtable.extend(words(search_fields(runs.len(), 2)));
    subtable.extend(words(runs.iter().map(|run| run.last)));
    subtable.extend(words([reserved]));
    subtable.extend(words(runs.iter().map(|run| run.first)));
    subtable.extend(words(runs.iter().map(|run| run.first_glyph.wrapping_sub(run.first))));
    subtable.extend(words(runs.iter().map(|_| no_glyph_list)));
    Some(subtable)
}

/// Format 12.
fn groups(runs: &[Run]) -> Vec<u8> {
    let (reserved, length, language) = (0, 16 + 12 * runs.len(), 0);
    let records = runs.iter().flat_map(|run| [run.first, run.last, run.first_glyph]);
    let mut subtable = words([GROUPS.into(), reserved]);
    for field in [length, language, runs.len()].into_iter().chain(records) {
        subtable.extend((field as u32).to_be_bytes());
    }
    subtable
}
