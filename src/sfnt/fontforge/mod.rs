//! FontForge's private tables: `PfEd`, `TeX `, `BDF ` and `FFTM`. See `docs/fontforge.md`.

mod bdf;
mod buffer;
mod contour;
mod directory;
mod layers;
mod model;
mod pfed;
mod subset;
mod tex;
mod values;

use self::buffer::{Buffer, Fault};
pub(crate) use self::model::Tables;
use self::model::Timestamps;
pub(crate) use self::subset::Renumbering;
use self::values::{Hex, TagName};
use crate::base::bytes::Bytes;
use crate::base::error::{Error, Result, Warning};

pub(crate) const TAGS: [&[u8; 4]; 4] = [b"PfEd", b"TeX ", b"BDF ", b"FFTM"];

/// What FontForge's own feature tags mean.
pub(crate) fn feature_meaning(tag: &str) -> Option<&'static str> {
    Some(match tag {
        " RQD" | " REQ" => "required feature",
        "ITLC" => "TeX italic correction",
        "TCHL" => "TeX character list",
        "TEXL" => "TeX extension list",
        _ => return None,
    })
}

/// What a reader needs beside the bytes.
struct Reading {
    glyph_count: u16,
    warnings: Vec<Warning>,
    /// Shared offsets let a small table stand for gigabytes, so every item read is charged.
    budget: usize,
}

impl Reading {
    fn spend(&mut self, amount: usize) -> Option<()> {
        self.budget = self.budget.checked_sub(amount + 1)?;
        Some(())
    }

    fn glyphs(&self, first: u16, last: u16) -> Option<std::ops::RangeInclusive<u16>> {
        (first <= last && last < self.glyph_count).then_some(first..=last)
    }

    /// UTF-8 that ends in a NUL.
    fn string(&mut self, bytes: Bytes<'_>) -> Option<String> {
        let length = bytes.0.iter().position(|&byte| byte == 0)?;
        self.spend(length)?;
        Some(String::from_utf8_lossy(&bytes.0[..length]).into_owned())
    }

    /// The string at `offset`, where 0 stands for none.
    fn name(&mut self, base: Bytes<'_>, offset: usize) -> Option<Option<String>> {
        if offset == 0 {
            self.spend(0).map(|()| None)
        } else {
            self.string(base.skip(offset)?).map(Some)
        }
    }

    fn keep_as_bytes(&mut self, what: &str) {
        let text =
            format!("FontForge's {what} is damaged or of an unknown kind, so it is kept as bytes");
        self.warnings.push(Warning::new(text));
    }
}

impl Tables {
    /// Those of a source font, with a warning for each that is damaged.
    pub(crate) fn of_font(font: &crate::source::Tables) -> (Self, Vec<Warning>) {
        Self::read(|tag| font.get(tag), font.glyph_count())
    }

    /// Never fails: what cannot be understood is kept as bytes, with a warning.
    pub(crate) fn read<'a>(
        table: impl Fn(&[u8; 4]) -> Option<&'a [u8]>,
        glyph_count: u16,
    ) -> (Self, Vec<Warning>) {
        let (mut tables, mut reading) =
            (Self::default(), Reading { glyph_count, warnings: Vec::new(), budget: 0 });
        for (tag, bytes) in TAGS.into_iter().filter_map(|tag| Some((tag, Bytes(table(tag)?)))) {
            reading.budget = (1 << 20) + 16 * bytes.0.len();
            let understood = match tag {
                b"PfEd" => pfed::read(bytes, &mut reading).map(|read| tables.pfed = Some(read)),
                b"TeX " => tex::read(bytes, &mut reading).map(|read| tables.tex = Some(read)),
                b"BDF " => bdf::read(bytes, &mut reading).map(|read| tables.bdf = Some(read)),
                _ => read_timestamps(bytes).map(|read| tables.fftm = Some(read)),
            };
            if understood.is_none() {
                reading.keep_as_bytes(&format!("`{}` table", TagName(*tag)));
                tables.unknown.push((TagName(*tag), Hex(bytes.0.to_vec())));
            }
        }
        (tables, reading.warnings)
    }

    /// The bytes of each table, verified by reading them again.
    pub(crate) fn write(&self, glyph_count: u16) -> Result<Vec<([u8; 4], Vec<u8>)>> {
        let known = [
            self.pfed.as_ref().map(|table| pfed::write(table, glyph_count)),
            self.tex.as_ref().map(|table| tex::write(table, glyph_count)),
            self.bdf.as_deref().map(bdf::write),
            self.fftm.as_ref().map(write_timestamps),
        ];
        let mut written = Vec::new();
        for (tag, bytes) in
            TAGS.into_iter().zip(known).filter_map(|(tag, bytes)| Some((tag, bytes?)))
        {
            let cannot =
                |fault| Error::limit(format!("the `{}` table cannot hold {fault}", TagName(*tag)));
            written.push((*tag, bytes.map_err(cannot)?));
        }
        written.extend(self.unknown.iter().map(|(tag, data)| (tag.0, data.0.clone())));
        let find = |tag: &[u8; 4]| {
            written.iter().rfind(|each| each.0 == *tag).map(|each| each.1.as_slice())
        };
        if Self::read(find, glyph_count).0 != *self {
            return Err(Error::bad_input("the tables do not read back as they were given")
                .with_help(
                    "`unknown` may hold only what fontc cannot read, and each table only once",
                ));
        }
        Ok(written)
    }
}

/// From 1904, where font dates begin, to 1970.
const UNIX_EPOCH: i64 = 2_082_844_800;

fn read_timestamps(table: Bytes<'_>) -> Option<Timestamps> {
    let dates =
        table.0.strip_prefix(&[0, 0, 0, 1]).filter(|dates| dates.len() == 24)?.as_chunks().0;
    let unix = |index: usize| i64::from_be_bytes(dates[index]).checked_sub(UNIX_EPOCH);
    Some(Timestamps { fontforge: unix(0)?, created: unix(1)?, modified: unix(2)? })
}

fn write_timestamps(dates: &Timestamps) -> Result<Vec<u8>, Fault> {
    let mut table = Buffer::default();
    table.words([0, 1])?;
    for date in [dates.fontforge, dates.created, dates.modified] {
        table.0.extend(date.checked_add(UNIX_EPOCH).ok_or("a date so far away")?.to_be_bytes());
    }
    Ok(table.0)
}
