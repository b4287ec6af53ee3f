//! Gives the glyphs their ids, and chooses the character maps that find them.
//!
//! No map has a hole that LVGL could take for a glyph. Dense maps come first, and sparse ones span
//! across them.

use std::collections::HashMap;
use std::ops::Range;

use super::Parts;
use crate::formats::lvgl::tables::CharacterMap;

/// A run of codes gets a map of its own from this length on, where that is smaller than a list.
const SHORTEST_RUN: usize = 11;
/// LVGL tries the maps one by one, and allows 511.
const MOST_RUNS: usize = 200;
const LONGEST_MAP: usize = u16::MAX as usize;
/// Before 9.4, a longer list of offsets loads as garbage from a binary file.
const LONGEST_OFFSET_LIST: usize = u8::MAX as usize;

pub(super) struct Numbering {
    /// For each id from 1, an index into the font's glyphs.
    pub glyph_of_id: Vec<usize>,
    pub maps: Vec<CharacterMap>,
}

/// `size_of_glyph` gives the bytes that are saved if a glyph shares the id of its twin.
pub(super) fn number(parts: Parts<'_>, size_of_glyph: impl Fn(usize) -> usize) -> Numbering {
    let codes: Vec<u32> = parts.font.pixels.glyphs.iter().map(|glyph| glyph.code.into()).collect();
    let (dense, sparse) = split(&codes);
    let twins = first_twins(parts);
    let mut numbering = Numbering { glyph_of_id: Vec::new(), maps: Vec::new() };
    // The latest id of each glyph that is the first of its twins.
    let mut ids = HashMap::new();
    for run in dense {
        let next_id = numbering.glyph_of_id.len() + 1;
        let run_ids = shared_ids(run.clone(), next_id, &twins, &ids, &size_of_glyph);
        let first_id = run_ids.iter().copied().min().unwrap_or(next_id);
        for (glyph, &id) in run.clone().zip(&run_ids) {
            if id > numbering.glyph_of_id.len() {
                numbering.glyph_of_id.push(glyph);
                ids.insert(twins[glyph], id);
            }
        }
        let counts_up = run_ids.iter().copied().eq(next_id..next_id + run.len());
        // An offset of 0 means "absent", except for the first code.
        let first_id = if first_id == run_ids[0] && !run_ids[1..].contains(&first_id) {
            first_id
        } else {
            first_id - 1
        };
        numbering.maps.push(CharacterMap {
            start: codes[run.start],
            length: run.len() as u16,
            first_id: first_id as u16,
            codes: None,
            id_offsets: (!counts_up)
                .then(|| run_ids.iter().map(|id| (id - first_id) as u16).collect()),
        });
    }
    // LVGL 8 takes the code after a map for its own, so the higher of two neighbours goes first.
    for glyphs in spans(&sparse, &codes).into_iter().rev() {
        let start = codes[glyphs[0]];
        let list: Vec<u16> = glyphs.iter().map(|&glyph| (codes[glyph] - start) as u16).collect();
        numbering.maps.push(CharacterMap {
            start,
            length: list[list.len() - 1] + 1,
            first_id: (numbering.glyph_of_id.len() + 1) as u16,
            codes: Some(list),
            id_offsets: None,
        });
        numbering.glyph_of_id.extend(glyphs);
    }
    numbering
}

/// The runs of glyphs that get dense maps, and all the other glyphs.
fn split(codes: &[u32]) -> (Vec<Range<usize>>, Vec<usize>) {
    let mut runs = Vec::new();
    let mut start = 0;
    for run in codes.chunk_by(|&code, &next| next == code + 1) {
        debug_assert!(run.len() <= LONGEST_MAP);
        runs.push(start..start + run.len());
        start += run.len();
    }
    runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
    let long_count = runs.partition_point(|run| run.len() >= SHORTEST_RUN).min(MOST_RUNS);
    // A last run is smaller as a dense map than as a sparse one.
    let dense_count = if long_count + 1 == runs.len() { runs.len() } else { long_count };
    let mut sparse: Vec<usize> = runs.split_off(dense_count).into_iter().flatten().collect();
    sparse.sort_unstable();
    runs.sort_by_key(|run| run.start);
    (runs, sparse)
}

/// The sparse glyphs, in groups that each fit the range of one map.
fn spans<'a>(mut sparse: &'a [usize], codes: &[u32]) -> Vec<&'a [usize]> {
    let mut spans = Vec::new();
    while let Some(&first) = sparse.first() {
        let count =
            sparse.partition_point(|&glyph| ((codes[glyph] - codes[first]) as usize) < LONGEST_MAP);
        let (span, rest) = sparse.split_at(count);
        spans.push(span);
        sparse = rest;
    }
    spans
}

/// For each glyph, the first that has the same pixels, metrics and kerning.
fn first_twins(parts: Parts<'_>) -> Vec<usize> {
    let mut first_alike = HashMap::new();
    let mut twins = Vec::new();
    for (index, glyph) in parts.font.pixels.glyphs.iter().enumerate() {
        let metrics = (glyph.advance, &glyph.ink.columns, &glyph.ink.rows);
        let key = (parts.bitmaps[index].bytes(), metrics, parts.classes.of_glyph(index));
        twins.push(*first_alike.entry(key).or_insert(index));
    }
    twins
}

/// The id of each glyph of a run. Those that have a twin take its id, if that pays for the list.
fn shared_ids(
    run: Range<usize>,
    next_id: usize,
    twins: &[usize],
    ids: &HashMap<usize, usize>,
    size_of_glyph: &impl Fn(usize) -> usize,
) -> Vec<usize> {
    let own: Vec<usize> = (next_id..next_id + run.len()).collect();
    if run.len() > LONGEST_OFFSET_LIST {
        return own;
    }
    // An offset has one byte, and must not be 0.
    let lowest_id = (next_id + run.len()).saturating_sub(u8::MAX.into());
    let mut shared = Vec::new();
    let (mut new_id, mut saved) = (next_id, 0);
    for glyph in run.clone() {
        if let Some(&id) = ids.get(&twins[glyph]).filter(|&&id| id >= lowest_id) {
            shared.push(id);
            saved += size_of_glyph(glyph);
        } else {
            shared.push(new_id);
            new_id += 1;
        }
    }
    if saved > run.len() + 3 { shared } else { own }
}

/// The same maps for a binary file, which cannot tell one LVGL from another. LVGL 8 takes the code
/// after a dense map for its own, and would draw the next glyph for it. So each dense map stops one
/// short, and a sparse map, which LVGL 8 searches, has its last code.
pub(super) fn for_any_version(maps: &[CharacterMap]) -> Vec<CharacterMap> {
    let mut safe = Vec::new();
    for map in maps {
        if map.codes.is_some() {
            safe.push(map.clone());
            continue;
        }
        let last = map.length - 1;
        let last_offset =
            map.id_offsets.as_ref().map_or(last, |offsets| offsets[usize::from(last)]);
        if last > 0 {
            // Its list keeps the last offset, for LVGL 8 to find there.
            safe.push(CharacterMap { length: last, ..map.clone() });
        }
        safe.push(CharacterMap {
            start: map.start + u32::from(last),
            length: 1,
            first_id: map.first_id + last_offset,
            codes: Some(vec![0]),
            id_offsets: None,
        });
    }
    safe
}
