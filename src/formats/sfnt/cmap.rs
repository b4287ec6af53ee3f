//! A Unicode `cmap` table.

use super::{search_fields, words};

/// `mapping` ascends by character.
pub(crate) fn cmap(mapping: &[(char, u16)]) -> Vec<u8> {
    let runs = mapping.chunk_by(|a, b| {
        a.0 as u32 + 1 == b.0 as u32 && a.1.checked_add(1) == Some(b.1) && b.0 != '\u{FFFF}'
    });
    let runs: Vec<Run> = runs
        .map(|run| [run[0].0 as usize, run[run.len() - 1].0 as usize, run[0].1.into()])
        .collect();
    let basic = format_4(&runs);
    let is_complete = basic.is_some() && mapping.last().is_none_or(|last| last.0 < '\u{FFFF}');
    let subtables: Vec<_> = basic
        .map(|table| (1, table))
        .into_iter()
        .chain((!is_complete).then(|| (10, format_12(&runs))))
        .collect();

    let (mut table, mut offset) = (words([0, subtables.len()]), 4 + 8 * subtables.len());
    for (windows_encoding, subtable) in &subtables {
        table.extend(words([3, *windows_encoding, offset >> 16, offset]));
        offset += subtable.len();
    }
    table.extend(subtables.into_iter().flat_map(|(_, subtable)| subtable));
    table
}

/// The first and the last character, and the first glyph.
type Run = [usize; 3];

/// `None` if its 16-bit length cannot hold the runs.
fn format_4(runs: &[Run]) -> Option<Vec<u8>> {
    let runs: Vec<Run> =
        runs.iter().copied().filter(|run| run[1] < 0xFFFF).chain([[0xFFFF, 0xFFFF, 0]]).collect();
    let length = Some(16 + 8 * runs.len()).filter(|&length| length <= 0xFFFF)?;
    let column = |field: fn(&Run) -> usize| words(runs.iter().map(field));
    let header =
        words([4, length, 0, 2 * runs.len()].into_iter().chain(search_fields(runs.len(), 2)));
    let deltas = column(|run| run[2].wrapping_sub(run[0]));
    Some(
        [header, column(|run| run[1]), words([0]), column(|run| run[0]), deltas, column(|_| 0)]
            .concat(),
    )
}

fn format_12(runs: &[Run]) -> Vec<u8> {
    let fields = [12 << 16, 16 + 12 * runs.len(), 0, runs.len()]
        .into_iter()
        .chain(runs.iter().flatten().copied());
    fields.flat_map(|field| (field as u32).to_be_bytes()).collect()
}
