//! Writes the file that LVGL loads at run time.

use super::Parts;
use super::kerning::Stored;
use super::maps::{self, Numbering};
use crate::base::bits::{BitWriter, signed_width, unsigned_width};
use crate::formats::lvgl::tables::file::{self, TABLE_HEADER_SIZE};
use crate::formats::lvgl::tables::{CharacterMap, Compression, KerningTable, PARTS};

const VERSION: u32 = 1;
/// About the bytes of a glyph's metrics and of its entry in `loca`.
const GLYPH_OVERHEAD: usize = 4;

/// How a glyph's metrics are stored.
struct Widths {
    /// In bits. 0 if all glyphs have `usual_advance`.
    advance: u8,
    usual_advance: u16,
    /// Whether advances count in the parts of a pixel.
    has_fractions: bool,
    position: u8,
    size: u8,
}

pub(super) fn write(parts: Parts<'_>) -> Vec<u8> {
    let numbering =
        maps::number(parts, |glyph| GLYPH_OVERHEAD + parts.bitmaps[glyph].bytes().len());
    let ways = parts.classes.ways_to_store(&numbering);
    ways.iter()
        .map(|way| file_with(parts, &numbering, way))
        .min_by_key(Vec::len)
        .unwrap_or_default()
}

fn file_with(parts: Parts<'_>, numbering: &Numbering, stored: &Stored) -> Vec<u8> {
    let has_fractions = stored.fractions.iter().any(|&fraction| fraction != 0);
    let mut advances = Vec::new();
    for (glyph, fraction) in parts.glyphs(numbering).zip(&stored.fractions) {
        advances.push(
            if has_fractions { glyph.advance * PARTS + fraction } else { glyph.advance } as u32
        );
    }
    let inks = || parts.glyphs(numbering).map(|glyph| &glyph.ink);
    let is_fixed = advances.iter().all(|&advance| advance == advances[0]);
    let widths = Widths {
        advance: if is_fixed { 0 } else { unsigned_width(advances.iter().copied()) },
        usual_advance: advances.first().copied().unwrap_or(0) as u16,
        has_fractions,
        position: signed_width(inks().flat_map(|ink| [ink.columns.start, ink.rows.start])),
        size: unsigned_width(
            inks().flat_map(|ink| [ink.columns.len() as u32, ink.rows.len() as u32]),
        ),
    };
    let (records, offsets) = records(parts, numbering, &advances, &widths);
    let has_wide_offsets = offsets.iter().any(|&offset| offset > u16::MAX.into());
    let mut locations = (offsets.len() as u32).to_le_bytes().to_vec();
    for offset in offsets {
        locations.extend(&offset.to_le_bytes()[..if has_wide_offsets { 4 } else { 2 }]);
    }

    let mut bytes = table(b"head", &head(parts, stored, &widths, has_wide_offsets));
    bytes.extend(table(b"cmap", &character_maps(&maps::for_any_version(&numbering.maps))));
    bytes.extend(table(b"loca", &locations));
    bytes.extend(table(b"glyf", &records));
    if let Some(kerning) = &stored.kerning {
        bytes.extend(table(b"kern", &kerning_table(&kerning.table)));
    }
    bytes
}

fn table(tag: &[u8; 4], contents: &[u8]) -> Vec<u8> {
    let length = (TABLE_HEADER_SIZE + contents.len()).next_multiple_of(4);
    let mut table = [&(length as u32).to_le_bytes(), tag, contents].concat();
    table.resize(length, 0);
    table
}

fn head(parts: Parts<'_>, stored: &Stored, widths: &Widths, has_wide_offsets: bool) -> Vec<u8> {
    let Parts { font, compression, .. } = parts;
    let (line, (_, inked_rows)) = (&font.pixels.line, font.pixels.bounds());
    let table = stored.kerning.as_ref().map(|kerning| &kerning.table);
    let further_tables = 3 + i32::from(table.is_some());
    let kerning_scale = stored.kerning.as_ref().map_or(0, |kerning| kerning.scale);
    let (ascent, descent, line_gap) = (line.end, line.start, 0);
    let has_wide_ids = matches!(table, Some(KerningTable::Pairs { has_wide_ids: true, .. }));
    let (subpixel_mode, padding) = (0, 0);

    let mut head = VERSION.to_le_bytes().to_vec();
    let push_words = |head: &mut Vec<u8>, words: &[i32]| {
        head.extend(words.iter().flat_map(|&word| (word as u16).to_le_bytes()))
    };
    push_words(&mut head, &[further_tables, font.size.into(), ascent, descent]);
    // The typographic line, which LVGL does not read.
    push_words(&mut head, &[ascent, descent, line_gap, inked_rows.start, inked_rows.end]);
    push_words(&mut head, &[widths.usual_advance.into(), kerning_scale.into()]);
    head.extend([has_wide_offsets, has_wide_ids, widths.has_fractions].map(u8::from));
    head.extend([font.pixels.bits_per_pixel, widths.position, widths.size, widths.advance]);
    head.extend([compression as u8, subpixel_mode, padding]);
    push_words(&mut head, &[font.underline.position, font.underline.thickness]);
    debug_assert_eq!(TABLE_HEADER_SIZE + head.len(), file::HEAD_SIZE);
    head
}

fn character_maps(maps: &[CharacterMap]) -> Vec<u8> {
    let mut entries = (maps.len() as u32).to_le_bytes().to_vec();
    let start_of_lists = TABLE_HEADER_SIZE + entries.len() + file::MAP_SIZE * maps.len();
    let mut lists: Vec<u8> = Vec::new();
    for map in maps {
        entries.extend(((start_of_lists + lists.len()) as u32).to_le_bytes());
        entries.extend(map.start.to_le_bytes());
        for word in [map.length, map.first_id, map.entry_count() as u16] {
            entries.extend(word.to_le_bytes());
        }
        let padding = 0;
        entries.extend([map.type_number() as u8, padding]);
        lists.extend(map.codes.iter().flatten().flat_map(|code| code.to_le_bytes()));
        for offset in map.id_offsets.iter().flatten() {
            lists.extend(&offset.to_le_bytes()[..map.offset_size()]);
        }
        lists.resize(lists.len().next_multiple_of(2), 0);
    }
    [entries, lists].concat()
}

/// The contents of `glyf`, and the offset of each id in that table. The record of id 0 is empty.
fn records(
    parts: Parts<'_>,
    numbering: &Numbering,
    advances: &[u32],
    widths: &Widths,
) -> (Vec<u8>, Vec<u32>) {
    let mut records = Vec::new();
    let mut offsets = vec![TABLE_HEADER_SIZE as u32];
    for (&index, &advance) in numbering.glyph_of_id.iter().zip(advances) {
        let ink = &parts.font.pixels.glyphs[index].ink;
        let mut record = BitWriter::default();
        record.push(advance, widths.advance);
        record.push(ink.columns.start.cast_unsigned(), widths.position);
        record.push(ink.rows.start.cast_unsigned(), widths.position);
        record.push(ink.columns.len() as u32, widths.size);
        record.push(ink.rows.len() as u32, widths.size);
        record.extend(&parts.bitmaps[index]);
        offsets.push((TABLE_HEADER_SIZE + records.len()) as u32);
        records.extend(record.bytes());
    }
    // The decoder of runs may read one byte beyond them.
    if parts.compression != Compression::Plain {
        records.push(0);
    }
    (records, offsets)
}

fn kerning_table(table: &KerningTable) -> Vec<u8> {
    match table {
        KerningTable::Pairs { pairs, has_wide_ids } => {
            let mut bytes =
                [u32::from(file::KERNING_PAIRS), pairs.len() as u32].map(u32::to_le_bytes).concat();
            for id in pairs.iter().flat_map(|&(left, right, _)| [left, right]) {
                bytes.extend(&id.to_le_bytes()[..if *has_wide_ids { 2 } else { 1 }]);
            }
            bytes.extend(pairs.iter().map(|&(_, _, value)| value.cast_unsigned()));
            bytes
        }
        KerningTable::Classes { left, right, left_count, right_count, values } => {
            let mut bytes = u32::from(file::KERNING_CLASSES).to_le_bytes().to_vec();
            bytes.extend((left.len() as u16).to_le_bytes());
            bytes.extend([left_count, right_count].into_iter().chain(left).chain(right));
            bytes.extend(values.iter().map(|value| value.cast_unsigned()));
            bytes
        }
    }
}
