//! A strict reader of the tables that we write or patch. It keeps nothing, and only says whether
//! every count, offset, format and glyph id in them is sound.
//!
//! The readers of sources forgive what they can, so they are no test of an output.

mod character_map;
mod common;
mod layout;

use crate::base::bytes::Bytes;
use crate::opentype::fields::{head, hhea, maxp, os2, post};
use crate::opentype::{Tag, tag_name};

const REQUIRED: [&Tag; 5] = [b"maxp", b"head", b"hhea", b"hmtx", b"cmap"];
const OPTIONAL: [&Tag; 8] =
    [b"name", b"OS/2", b"post", b"vmtx", b"VORG", b"GDEF", b"GSUB", b"GPOS"];

/// `None` where a rule is broken.
type Checked = Option<()>;

fn require(condition: bool) -> Checked {
    condition.then_some(())
}

pub(crate) fn damaged_table(tag: &Tag) -> String {
    format!("its `{}` table is missing or damaged", tag_name(tag))
}

pub(crate) struct Validator<'a> {
    table_of: &'a dyn Fn(&Tag) -> Option<&'a [u8]>,
    glyph_count: usize,
}

impl<'a> Validator<'a> {
    pub(crate) fn new(table_of: &'a dyn Fn(&Tag) -> Option<&'a [u8]>) -> Self {
        let glyph_count =
            table_of(b"maxp").and_then(|table| Bytes(table).u16_as_usize(maxp::NUM_GLYPHS));
        Self { table_of, glyph_count: glyph_count.unwrap_or(0) }
    }

    pub(crate) fn damaged_tables(&self) -> impl Iterator<Item = &'static Tag> {
        REQUIRED.into_iter().chain(OPTIONAL).filter(|tag| !self.is_sound(tag))
    }

    pub(crate) fn is_sound(&self, tag: &Tag) -> bool {
        let Some(table) = self.table(tag) else { return !REQUIRED.contains(&tag) };
        let checked = match tag {
            b"maxp" => require(self.glyph_count > 0),
            b"head" => font_header(table),
            b"hhea" => metrics_header(table),
            b"hmtx" => self.metrics(table, b"hhea"),
            b"vmtx" => self.metrics(table, b"vhea"),
            b"VORG" => self.vertical_origins(table),
            b"cmap" => character_map::check(table, self.glyph_count),
            b"name" => names(table),
            b"OS/2" => windows_metrics(table),
            b"post" => postscript(table),
            b"GDEF" | b"GSUB" | b"GPOS" => {
                layout::check(tag, table, self.table(b"GDEF"), self.glyph_count)
            }
            _ => Some(()),
        };
        checked.is_some()
    }

    fn table(&self, tag: &Tag) -> Option<Bytes<'a>> {
        (self.table_of)(tag).map(Bytes)
    }

    fn metrics(&self, table: Bytes<'_>, header_tag: &Tag) -> Checked {
        let header = self.table(header_tag)?;
        metrics_header(header)?;
        let advance_count = header.u16_as_usize(hhea::NUMBER_OF_METRICS)?;
        require((1..=self.glyph_count).contains(&advance_count))?;
        require(table.0.len() >= 2 * advance_count + 2 * self.glyph_count)
    }

    fn vertical_origins(&self, table: Bytes<'_>) -> Checked {
        let (major_version, records) = (table.u16(0)?, table.records(6, 4)?);
        let glyphs: Vec<usize> =
            records.iter().filter_map(|record| record.u16_as_usize(0)).collect();
        require(major_version == 1 && glyphs.is_sorted_by(|a, b| a < b))?;
        require(glyphs.iter().all(|&glyph| glyph < self.glyph_count))
    }
}

fn font_header(table: Bytes<'_>) -> Checked {
    require(table.0.len() >= head::SIZE && table.u16(head::MAJOR_VERSION)? == 1)?;
    require(table.u32_as_usize(head::MAGIC_NUMBER)? == head::MAGIC)?;
    require((16..=16384).contains(&table.u16(head::UNITS_PER_EM)?))
}

fn metrics_header(table: Bytes<'_>) -> Checked {
    require(table.0.len() >= hhea::SIZE && table.u16(hhea::MAJOR_VERSION)? == 1)
}

fn windows_metrics(table: Bytes<'_>) -> Checked {
    require(table.0.len() >= *os2::SIZES.get(table.u16_as_usize(os2::VERSION)?)?)?;
    require(table.0.iter().any(|&byte| byte != 0))
}

fn postscript(table: Bytes<'_>) -> Checked {
    let major_version = table.u16(post::VERSION)?;
    require(table.0.len() >= post::HEADER_SIZE && (1..=4).contains(&major_version))
}

/// <https://learn.microsoft.com/en-us/typography/opentype/spec/name>
fn names(table: Bytes<'_>) -> Checked {
    const HEADER_SIZE: usize = 6;
    const RECORD_SIZE: usize = 12;
    let (version, count, strings_at) =
        (table.u16(0)?, table.u16_as_usize(2)?, table.u16_as_usize(4)?);
    require(version <= 1 && strings_at >= HEADER_SIZE + RECORD_SIZE * count)?;
    let strings = table.skip(strings_at)?;
    for index in 0..count {
        let record = table.skip(HEADER_SIZE + RECORD_SIZE * index)?;
        let (length, offset) = (record.u16_as_usize(8)?, record.u16_as_usize(10)?);
        require(offset + length <= strings.0.len())?;
    }
    Some(())
}
