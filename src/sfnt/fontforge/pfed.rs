//! The `PfEd` table: comments, colours and names. Guides and layers are in `layers`.

use super::buffer::{Buffer, Fault};
use super::directory::{self, counted};
use super::model::{ByGlyph, Lookup, PfEd, Subtable};
use super::values::Label;
use super::{Reading, layers};
use crate::base::bytes::Bytes;

pub(super) fn read(table: Bytes<'_>, reading: &mut Reading) -> Option<PfEd> {
    let mut pfed = PfEd::default();
    let unknown = directory::read(table, reading, |tag, part, reading| {
        match (tag, part.u16(0)?) {
            (b"fcmt", version @ 0..=1) => pfed.font_comment = Some(read_text(part, version)?),
            (b"flog", version @ 0..=1) => pfed.font_log = Some(read_text(part, version)?),
            (b"cmnt", version @ 0..=1) => {
                pfed.glyph_comments = read_comments(part, version, reading)?
            }
            (b"colr", 0) => pfed.glyph_colors = read_colors(part, reading)?,
            (b"cvtc", 0) => pfed.cvt_names = read_names(part, 2, reading)?,
            (b"GSUB", 0) => pfed.gsub_lookups = read_lookups(part, reading)?,
            (b"GPOS", 0) => pfed.gpos_lookups = read_lookups(part, reading)?,
            (b"guid", version @ 0..=1) => {
                pfed.guides = Some(layers::read_guides(part, version, reading)?)
            }
            (b"layr", version @ 0..=1) => {
                pfed.layers = layers::read_layers(part, version, reading)?
            }
            _ => return None,
        }
        Some(())
    })?;
    Some(PfEd { unknown, ..pfed })
}

pub(super) fn write(pfed: &PfEd, glyph_count: u16) -> Result<Vec<u8>, Fault> {
    let text = |text: &String| counted(1, text.len(), |part| part.string(text));
    let lookups = |all: &Vec<Lookup>| (!all.is_empty()).then(|| write_lookups(all));
    let cvt_names = || {
        let mut part = Buffer(vec![0, 0]);
        write_names(&mut part, &pfed.cvt_names).map(|()| part)
    };
    let known = [
        (b"fcmt", pfed.font_comment.as_ref().map(text)),
        (b"flog", pfed.font_log.as_ref().map(text)),
        (
            b"cmnt",
            (!pfed.glyph_comments.is_empty())
                .then(|| write_comments(&pfed.glyph_comments, glyph_count)),
        ),
        (b"cvtc", (!pfed.cvt_names.is_empty()).then(cvt_names)),
        (
            b"colr",
            (!pfed.glyph_colors.is_empty()).then(|| write_colors(&pfed.glyph_colors, glyph_count)),
        ),
        (b"GSUB", lookups(&pfed.gsub_lookups)),
        (b"GPOS", lookups(&pfed.gpos_lookups)),
        (b"guid", pfed.guides.as_ref().map(|guides| layers::write_guides(guides, glyph_count))),
        (
            b"layr",
            (!pfed.layers.is_empty()).then(|| layers::write_layers(&pfed.layers, glyph_count)),
        ),
    ];
    directory::write(known, &pfed.unknown)
}

/// Version 0 is UTF-16, and version 1 UTF-8. The text ends at any NUL.
fn decode(bytes: &[u8], version: u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().copied().map(u16::from_be_bytes).collect();
    let text = if version == 0 {
        String::from_utf16_lossy(&units)
    } else {
        String::from_utf8_lossy(bytes).into()
    };
    text.split('\0').next().unwrap_or_default().to_owned()
}

fn read_text(part: Bytes<'_>, version: u16) -> Option<String> {
    Some(decode(part.0.get(4..4 + part.u16_as_usize(2)? * usize::from(2 - version))?, version))
}

fn read_comments(part: Bytes<'_>, version: u16, reading: &mut Reading) -> Option<ByGlyph<String>> {
    let mut comments = ByGlyph::new();
    for range in part.records(2, 8)?.iter() {
        let (offsets, mut end) = (part.skip(range.u32_as_usize(4)?)?, part.0.len());
        let glyphs = reading.glyphs(range.u16(0)?, range.u16(2)?)?;
        end = offsets.u32_as_usize(4 * glyphs.len()).filter(|&last| last > 0).unwrap_or(end);
        // Backwards, since a comment ends where the next one begins, and 0 marks a glyph with none.
        for (index, glyph) in glyphs.enumerate().rev() {
            reading.spend(0)?;
            let Some(start) = Some(offsets.u32_as_usize(4 * index)?).filter(|&start| start > 0)
            else {
                continue;
            };
            let text = part.0.get(start..std::mem::replace(&mut end, start))?;
            reading.spend(text.len())?;
            comments.insert(glyph, decode(text, version));
        }
    }
    Some(comments)
}

/// Ranges stop at every gap, because FontForge loses the comment before a hole.
fn write_comments(comments: &ByGlyph<String>, glyph_count: u16) -> Result<Buffer, Fault> {
    let (mut part, comments) = (Buffer(vec![0, 1]), Vec::from_iter(comments));
    for (run, link) in part.ranges(&comments, glyph_count, |_, _| true)? {
        part.link_long(link);
        let offsets = part.reserve(4 * (run.len() + 1));
        for (index, (_, comment)) in run.iter().enumerate() {
            part.link_long(offsets + 4 * index);
            part.string(comment)?;
        }
        part.link_long(offsets + 4 * run.len());
    }
    Ok(part)
}

fn read_colors(part: Bytes<'_>, reading: &mut Reading) -> Option<ByGlyph<Label>> {
    let mut colors = ByGlyph::new();
    for range in part.records(2, 8)?.iter() {
        let (glyphs, label) =
            (reading.glyphs(range.u16(0)?, range.u16(2)?)?, Label(*range.0.last_chunk()?));
        reading.spend(glyphs.len())?;
        colors.extend(glyphs.map(|glyph| (glyph, label)));
    }
    Some(colors)
}

fn write_colors(colors: &ByGlyph<Label>, glyph_count: u16) -> Result<Buffer, Fault> {
    let (mut part, colors) = (Buffer(vec![0, 0]), Vec::from_iter(colors));
    for (run, at) in part.ranges(&colors, glyph_count, PartialEq::eq)? {
        part.set(at + 1, &run[0].1.0);
    }
    Ok(part)
}

/// A count at `at`, and that many offsets of names.
fn read_names(part: Bytes<'_>, at: usize, reading: &mut Reading) -> Option<Vec<Option<String>>> {
    part.records(at, 2)?.iter().map(|offset| reading.name(part, offset.u16_as_usize(0)?)).collect()
}

fn write_names(part: &mut Buffer, names: &[Option<String>]) -> Result<(), Fault> {
    part.words([names.len()])?;
    let offsets = part.reserve(2 * names.len());
    names
        .iter()
        .enumerate()
        .try_for_each(|(index, name)| part.name(offsets + 2 * index, name.as_ref()))
}

/// A count at `at`, and for each item the offsets of its name and of its members.
fn read_named<T>(
    part: Bytes<'_>,
    at: usize,
    reading: &mut Reading,
    members: impl Fn(usize, &mut Reading) -> Option<Vec<T>>,
) -> Option<Vec<(Option<String>, Vec<T>)>> {
    let item = |record: Bytes<'_>| {
        let name = reading.name(part, record.u16_as_usize(0)?)?;
        Some((
            name,
            Some(record.u16_as_usize(2)?)
                .filter(|&at| at > 0)
                .map_or(Some(Vec::new()), |at| members(at, reading))?,
        ))
    };
    part.records(at, 4)?.iter().map(item).collect()
}

fn read_lookups(part: Bytes<'_>, reading: &mut Reading) -> Option<Vec<Lookup>> {
    let lookups = read_named(part, 2, reading, |at, reading| {
        let subtables = read_named(part, at, reading, |at, reading| read_names(part, at, reading))?;
        Some(subtables.into_iter().map(|(name, anchors)| Subtable { name, anchors }).collect())
    })?;
    Some(lookups.into_iter().map(|(name, subtables)| Lookup { name, subtables }).collect())
}

fn write_lookups(lookups: &[Lookup]) -> Result<Buffer, Fault> {
    counted(0, lookups.len(), |part| {
        let records = part.reserve(4 * lookups.len());
        for (at, lookup) in (records..).step_by(4).zip(lookups) {
            part.name(at, lookup.name.as_ref())?;
            part.link(at + 2)?;
            part.words([lookup.subtables.len()])?;
            let records = part.reserve(4 * lookup.subtables.len());
            for (at, subtable) in (records..).step_by(4).zip(&lookup.subtables) {
                part.name(at, subtable.name.as_ref())?;
                if !subtable.anchors.is_empty() {
                    part.link(at + 2)?;
                    write_names(part, &subtable.anchors)?;
                }
            }
        }
        Ok(())
    })
}
