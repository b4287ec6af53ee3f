//! `fontc convert`: from one stored form to another.

use std::path::Path;

use super::artifact::Compiled;
use super::emit::Destination;
use super::stored::{Stored, format_of, opentype_outlines};
use super::{Artifact, Emit, cff, files, fsed, qff};
use crate::error::{Error, Printable, Result, Warning};
use crate::formats::Format;
use crate::formats::cff::{Block, Flavor};
use crate::formats::fsed::{Document, json};
use crate::formats::qff::from_c_source;
use crate::input::Input;
use crate::preview::{self, svg};
use crate::text;
use crate::wording::list;

pub(crate) struct Converted {
    /// The closing line.
    pub summary: String,
    pub warnings: Vec<Warning>,
}

/// The input is known by its content, and the output by its extension. `units_per_em` is for a bare
/// OT-CFF block, which does not record them.
pub(crate) fn convert(input: &Input, output: &Path, units_per_em: u16) -> Result<Converted> {
    let original = input.read()?;
    let json = read_json(&original)?;
    let from_c = (json.is_none() && Format::of(&original).is_none())
        .then(|| text::decode(&original).ok())
        .flatten();
    let original = from_c.map_or(Ok(None), |source| from_c_source(&source))?.unwrap_or(original);
    let format = if json.is_some() { Format::Fsed } else { format_of(&original)? };
    let extension = output.extension().unwrap_or_default().to_ascii_lowercase();
    // The one FSED file in wide use is called TextMeasurements.dat.
    let keeps_format = extension == format.extension()
        || (format == Format::Fsed && extension == "dat")
        || Emit::implied_by(output).is_some()
        || files::is_standard_output(output);
    if let Some(text) = json {
        if !keeps_format {
            return Err(Error::usage("JSON is converted to FSED")
                .with_help("end the output's name in .fsed"));
        }
        return write_compiled(fsed::from_document(&json::read(&text)?)?, format, input, output);
    }
    match (format, extension.to_str()) {
        (Format::Qff, _) if keeps_format => {
            let repacked = qff::repack(&original)?;
            let percent = 100.0 - 100.0 * repacked.bytes.len() as f64 / original.len() as f64;
            let converted = write_compiled(repacked, format, input, output)?;
            Ok(Converted {
                summary: format!("{} ({percent:.1}% smaller)", converted.summary),
                ..converted
            })
        }
        (Format::OtCff | Format::Cff | Format::Otf, Some(to @ ("otcff" | "cff"))) => {
            let (block, units_per_em) = match format {
                Format::Otf => opentype_outlines(&original)?,
                _ => {
                    let block = Block::parse(&original)?;
                    let units_per_em = block.units_per_em().unwrap_or(units_per_em);
                    (block, units_per_em)
                }
            };
            let (format, flavor) = if to == "cff" {
                (Format::Cff, Flavor::Standard)
            } else {
                (Format::OtCff, Flavor::OtCff)
            };
            write_compiled(cff::rewrite(&block, units_per_em, flavor)?, format, input, output)
        }
        _ if keeps_format => {
            let stored = Stored::open(&original)?;
            let compiled = Compiled::new(original.clone(), stored.contents());
            write_compiled(
                Compiled { characters: stored.characters(), ..compiled },
                format,
                input,
                output,
            )
        }
        (_, extension) => match (Stored::open_to_show(&original)?, extension) {
            ((ref stored @ Stored::Qof(ref font), damage), Some("svg")) => {
                let summary =
                    write_plain(svg::qof_sheet(font).into(), &stored.contents(), input, output)?;
                Ok(Converted { summary, warnings: Vec::from_iter(damage) })
            }
            ((ref stored @ Stored::Fsed(ref file), damage), Some("json")) => {
                let text = json::write(&Document::read(file));
                let summary = write_plain(text.into(), &stored.contents(), input, output)?;
                Ok(Converted { summary, warnings: Vec::from_iter(damage) })
            }
            ((ref stored @ Stored::Qff(ref font), _), Some("png")) => {
                let summary = write_plain(
                    preview::qff::strip(font)?.to_png()?,
                    &stored.contents(),
                    input,
                    output,
                )?;
                let others: String = stored
                    .characters()
                    .chars()
                    .filter(|each| !(font.has_ascii_table() && (' '..='~').contains(each)))
                    .collect();
                let flags = format!(
                    "{}-u '{}'",
                    if font.has_ascii_table() { "" } else { "-n " },
                    others.replace('\'', "'\\''")
                );
                let advice = (!others.is_empty())
                    .then(|| format!("; convert it back with {}", Printable(&flags)));
                Ok(Converted {
                    summary: summary + &advice.unwrap_or_default(),
                    warnings: Vec::new(),
                })
            }
            _ => Err(no_such_conversion(format).at(output.display())),
        },
    }
}

/// The text, if the file is a JSON object.
fn read_json(bytes: &[u8]) -> Result<Option<String>> {
    // Zeros and bytes from 0xBB up make the wide encodings and their marks.
    let first = bytes.iter().find(|byte| !matches!(byte, 0 | 0xBB..|b' '| b'\t'..=b'\r'));
    let text = matches!(first, Some(b'{' | b'/')).then(|| text::decode(bytes)).transpose()?;
    // C source begins with a comment as well.
    Ok(text.filter(|text| !matches!(from_c_source(text), Ok(Some(_)) | Err(_))))
}

fn write_compiled(
    compiled: Compiled,
    format: Format,
    input: &Input,
    output: &Path,
) -> Result<Converted> {
    let destination = Destination::named(output.to_owned(), format, &[], None)?;
    files::check_clashes([input], destination.paths().map(|path| (path, input)))?;
    let artifacts = [Artifact::new(compiled, destination)];
    Artifact::write_all(&artifacts)?;
    Ok(Converted { summary: artifacts[0].to_string(), warnings: artifacts[0].warnings().to_vec() })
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
