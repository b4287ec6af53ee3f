//! `fontc convert`: from one stored form to another.

use std::path::Path;

use super::artifact::Compiled;
use super::emit::Destination;
use super::stored::{Stored, format_of, opentype_outlines};
use super::{Artifact, Emit, cff, fsed, qff};
use crate::base::error::{Error, Printable, Result, Warning};
use crate::base::files;
use crate::base::input::Input;
use crate::base::text;
use crate::base::wording::list;
use crate::formats::Format;
use crate::formats::cff::{Block, Flavor};
use crate::formats::fsed::{Document, json};
use crate::formats::qff::from_c_source;
use crate::preview::{self, svg};

pub(crate) struct Converted {
    /// The closing line.
    pub summary: String,
    pub warnings: Vec<Warning>,
}

/// The input is known by its content, and the output by its extension. `units_per_em` is for a bare
/// OT-CFF block, which does not record them.
pub(crate) fn convert(input: &Input, output: &Path, units_per_em: u16) -> Result<Converted> {
    let file = input.read()?;
    let conversion = Conversion { input, output };
    if let Some(text) = read_json(&file)? {
        return conversion.json(&text);
    }
    let bytes = array_in_c_source(&file)?.unwrap_or(file);
    match (format_of(&bytes)?, conversion.extension().as_str()) {
        (Format::Qff, _) if conversion.keeps(Format::Qff) => conversion.repack(&bytes),
        (from @ (Format::OtCff | Format::Cff | Format::Otf), "cff") => {
            conversion.rewrite_cff(&bytes, from, Flavor::Standard, units_per_em)
        }
        (from @ (Format::OtCff | Format::Cff | Format::Otf), "otcff") => {
            conversion.rewrite_cff(&bytes, from, Flavor::OtCff, units_per_em)
        }
        (format, _) if conversion.keeps(format) => conversion.copy(&bytes, format),
        (format, _) => conversion.export(&bytes, format),
    }
}

struct Conversion<'a> {
    input: &'a Input,
    output: &'a Path,
}

impl Conversion<'_> {
    fn extension(&self) -> String {
        self.output.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
    }

    fn keeps(&self, format: Format) -> bool {
        // The one FSED file in wide use is called TextMeasurements.dat.
        self.extension() == format.extension()
            || (format == Format::Fsed && self.extension() == "dat")
            || Emit::implied_by(self.output).is_some()
            || files::is_standard_output(self.output)
    }

    fn json(&self, text: &str) -> Result<Converted> {
        if !self.keeps(Format::Fsed) {
            return Err(Error::usage("JSON is converted to FSED")
                .with_help("end the output's name in .fsed"));
        }
        self.write(fsed::from_document(&json::read(text)?)?, Format::Fsed)
    }

    fn repack(&self, original: &[u8]) -> Result<Converted> {
        let repacked = qff::repack(original)?;
        let percent = 100.0 - 100.0 * repacked.bytes.len() as f64 / original.len() as f64;
        let mut converted = self.write(repacked, Format::Qff)?;
        converted.summary += &format!(" ({percent:.1}% smaller)");
        Ok(converted)
    }

    fn rewrite_cff(
        &self,
        bytes: &[u8],
        from: Format,
        to: Flavor,
        units_per_em: u16,
    ) -> Result<Converted> {
        let (block, units_per_em) = if from == Format::Otf {
            opentype_outlines(bytes)?
        } else {
            let block = Block::parse(bytes)?;
            let units_per_em = block.units_per_em().unwrap_or(units_per_em);
            (block, units_per_em)
        };
        self.write(cff::rewrite(&block, units_per_em, to)?, to.into())
    }

    fn copy(&self, bytes: &[u8], format: Format) -> Result<Converted> {
        let stored = Stored::open(bytes)?;
        let mut compiled = Compiled::new(bytes.to_vec(), stored.contents());
        compiled.characters = stored.characters();
        self.write(compiled, format)
    }

    /// To a file that people look at or edit.
    fn export(&self, bytes: &[u8], format: Format) -> Result<Converted> {
        let (stored, damage) = Stored::open_to_show(bytes)?;
        let (file, advice) = match (&stored, self.extension().as_str()) {
            (Stored::Qof(font), "svg") => (svg::qof_sheet(font).into(), None),
            (Stored::Fsed(file), "json") => (json::write(&Document::read(file)).into(), None),
            (Stored::Qff(font), "png") => {
                (preview::qff::strip(font)?.to_png()?, way_back(&stored, font.has_ascii_table()))
            }
            _ => return Err(no_such_conversion(format).at(self.output.display())),
        };
        let mut summary = write_plain(file, &stored.contents(), self.input, self.output)?;
        summary.extend(advice);
        Ok(Converted { summary, warnings: Vec::from_iter(damage) })
    }

    fn write(&self, compiled: Compiled, format: Format) -> Result<Converted> {
        let destination = Destination::named(self.output.to_owned(), format, &[], None)?;
        files::check_clashes([self.input], destination.paths().map(|path| (path, self.input)))?;
        let artifact = Artifact::new(compiled, destination);
        Artifact::write_all(std::slice::from_ref(&artifact))?;
        Ok(Converted { summary: artifact.to_string(), warnings: artifact.warnings().to_vec() })
    }
}

/// The flags that a strip needs in order to become this font again, if it needs any.
fn way_back(font: &Stored<'_>, has_ascii: bool) -> Option<String> {
    let is_implied = |character: &char| has_ascii && (' '..='~').contains(character);
    let others: String = font.characters().chars().filter(|each| !is_implied(each)).collect();
    let flags =
        format!("{}-u '{}'", if has_ascii { "" } else { "-n " }, others.replace('\'', "'\\''"));
    (!others.is_empty()).then(|| format!("; convert it back with {}", Printable(&flags)))
}

fn array_in_c_source(file: &[u8]) -> Result<Option<Vec<u8>>> {
    let source = Format::of(file).is_none().then(|| text::decode(file).ok()).flatten();
    source.map_or(Ok(None), |source| from_c_source(&source))
}

/// The text, if the file is a JSON object.
fn read_json(bytes: &[u8]) -> Result<Option<String>> {
    // Zeros and bytes from 0xBB up make the wide encodings and their marks.
    let first = bytes.iter().find(|byte| !matches!(byte, 0 | 0xBB..|b' '| b'\t'..=b'\r'));
    let text = matches!(first, Some(b'{' | b'/')).then(|| text::decode(bytes)).transpose()?;
    // C source begins with a comment as well.
    Ok(text.filter(|text| !matches!(from_c_source(text), Ok(Some(_)) | Err(_))))
}

/// Writes a file that is not a font, and returns its closing line.
pub(super) fn write_plain(
    bytes: Vec<u8>,
    contents: &str,
    input: &Input,
    output: &Path,
) -> Result<String> {
    let summary =
        format!("{}: {contents}, {} bytes", Printable(&output.to_string_lossy()), bytes.len());
    files::check_clashes([input], [(output, input)])?;
    files::write_all([(output, bytes)])?;
    Ok(summary)
}

fn no_such_conversion(format: Format) -> Error {
    let own = format.extension();
    let others: &[&str] = match format {
        Format::Qff => &[".png"],
        Format::Qof => &[".svg"],
        Format::Fsed => &[".json"],
        Format::OtCff => &[".cff"],
        Format::Cff => &[".otcff"],
        Format::Otf => &[".cff", ".otcff"],
    };
    let endings = ["", ".c", ".rs"].map(|suffix| format!(".{own}{suffix}"));
    let endings = list(endings.iter().map(String::as_str).chain(others.iter().copied()), "or");
    Error::usage(format!("a .{own} file cannot be converted to this"))
        .with_help(format!("end the output's name in {endings}"))
}
