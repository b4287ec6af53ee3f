//! The `TeX ` table: font parameters, and metrics for each glyph.

use super::Reading;
use super::buffer::{Buffer, Fault, NO_SUCH_GLYPH};
use super::directory::{self, counted};
use super::model::Tex;
use super::values::TagName;
use crate::base::bytes::Bytes;
use crate::base::error::Warning;

pub(super) fn read(table: Bytes<'_>, reading: &mut Reading) -> Option<Tex> {
    let mut tex = Tex::default();
    let unknown = directory::read(table, reading, |tag, part, reading| {
        let count = part.u16_as_usize(2).filter(|_| part.u16(0) == Some(0))?;
        let words: Vec<i16> =
            part.0[4..].as_chunks().0.iter().copied().map(i16::from_be_bytes).collect();
        let by_glyph =
            |each: usize| words.get(..each * count).filter(|_| count <= reading.glyph_count.into());
        match tag {
            b"htdp" => tex.heights_and_depths = by_glyph(2)?.as_chunks().0.to_vec(),
            b"sbsp" => tex.script_offsets = by_glyph(2)?.as_chunks().0.to_vec(),
            b"itlc" => {
                tex.italic_corrections = by_glyph(1)?.to_vec();
                let end = words.iter().rposition(|&word| word != 0).map_or(0, |last| last + 1);
                tex.italic_surplus = words.get(count..end).unwrap_or_default().to_vec();
                reading.warnings.extend((end > count).then(shifted_corrections));
            }
            b"ftpm" => {
                let parameter = |record: Bytes<'_>| {
                    Some((TagName(*record.0.first_chunk()?), record.u32_as_usize(4)? as i32))
                };
                tex.parameters =
                    part.records(2, 8)?.iter().map(parameter).collect::<Option<_>>()?;
            }
            _ => return None,
        }
        Some(())
    })?;
    Some(Tex { unknown, ..tex })
}

fn shifted_corrections() -> Warning {
    Warning::new(
        "the italic corrections in `itlc` run past their count, so they belong to earlier glyphs",
    )
    .with_help(
        "FontForge shifts them for each glyph that it adds itself; prefer those in the MATH table",
    )
}

pub(super) fn write(tex: &Tex, glyph_count: u16) -> Result<Vec<u8>, Fault> {
    let by_glyph = |count: usize, words: &[i16]| {
        let fill =
            |part: &mut Buffer| part.words(words.iter().map(|&word| usize::from(word as u16)));
        (!words.is_empty()).then(|| {
            if count > glyph_count.into() { Err(NO_SUCH_GLYPH) } else { counted(0, count, fill) }
        })
    };
    let parameters = counted(0, tex.parameters.len(), |part| {
        part.0.extend(
            tex.parameters.iter().flat_map(|(tag, value)| [tag.0, value.to_be_bytes()]).flatten(),
        );
        Ok(())
    });
    let corrections = [&tex.italic_corrections[..], &tex.italic_surplus].concat();
    let known = [
        (b"ftpm", (!tex.parameters.is_empty()).then_some(parameters)),
        (b"htdp", by_glyph(tex.heights_and_depths.len(), tex.heights_and_depths.as_flattened())),
        (b"sbsp", by_glyph(tex.script_offsets.len(), tex.script_offsets.as_flattened())),
        (b"itlc", by_glyph(tex.italic_corrections.len(), &corrections)),
    ];
    directory::write(known, &tex.unknown)
}
