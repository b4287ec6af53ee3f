//! `fontc tables`: FontForge's private tables, read, replaced and removed.

use std::path::Path;

use crate::base::error::{Error, Printable, Result, Warning};
use crate::base::files;
use crate::base::input::Input;
use crate::base::wording::list;
use crate::sfnt::Sfnt;
use crate::sfnt::fontforge::{TAGS, Tables};
use crate::source::{self, FontFile};

pub(crate) fn read(tables: &source::Tables) -> (Tables, Vec<Warning>) {
    Tables::read(|tag| tables.get(tag), tables.glyph_count())
}

/// Writes `font` to `output` with these tables in place of its own of the same tags, or with no
/// private tables at all. Returns the closing line.
pub(crate) fn rewrite(
    font: &Input,
    new: Option<(&Tables, &Input)>,
    output: &Path,
) -> Result<String> {
    files::check_clashes([font].into_iter().chain(new.map(|(_, json)| json)), [(output, font)])?;
    let file = FontFile::open(font.open()?)?;
    let version = file.plain_version()?;
    let source = file.face(0)?;
    let tables = source.tags().map(|tag| (tag, source.get(&tag).unwrap_or_default().to_vec()));
    let mut sfnt = Sfnt { version, tables: tables.collect() };
    source.check_reads()?;
    let (verb, changed): (_, Vec<[u8; 4]>) = match new {
        Some((tables, json)) => {
            let written = tables.write(source.glyph_count()).map_err(|error| error.at(json))?;
            let tags = written.iter().map(|(tag, _)| *tag).collect();
            sfnt.tables.extend(written);
            ("wrote", tags)
        }
        None => (
            "removed",
            TAGS.into_iter().copied().filter(|tag| sfnt.tables.remove(tag).is_some()).collect(),
        ),
    };
    let bytes = sfnt.write();
    sfnt.check(&bytes).map_err(Error::verification)?;
    let names = list(changed.iter().map(|tag| String::from_utf8_lossy(tag.trim_ascii())), "and");
    let names = if names.is_empty() { "no tables" } else { &names };
    let summary = format!(
        "{}: {verb} {names}, {} bytes, verified",
        Printable(&output.to_string_lossy()),
        bytes.len()
    );
    files::write_all([(output, bytes)])?;
    Ok(summary)
}
