//! `fontc convert`: from one stored form to another.

use std::path::Path;

use super::artifact::Compiled;
use super::emit::Destination;
use super::stored::{Stored, format_of};
use super::{Artifact, Emit, files, qff};
use crate::error::{Error, Printable, Result, Warning};
use crate::formats::Format;
use crate::input::Input;
use crate::preview::svg;
use crate::wording::list;

pub(crate) struct Converted {
    /// The closing line.
    pub summary: String,
    pub warnings: Vec<Warning>,
}

/// The input is known by its content, and the output by its extension.
pub(crate) fn convert(input: &Input, output: &Path) -> Result<Converted> {
    let original = input.read()?;
    let format = format_of(&original)?;
    let extension = output.extension().unwrap_or_default().to_ascii_lowercase();
    let keeps_format = extension == format.extension()
        || Emit::implied_by(output).is_some()
        || files::is_standard_output(output);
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
            _ => Err(no_such_conversion(format).at(output.display())),
        },
    }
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
fn write_plain(bytes: Vec<u8>, contents: &str, input: &Input, output: &Path) -> Result<String> {
    let summary =
        format!("{}: {contents}, {} bytes", Printable(&output.to_string_lossy()), bytes.len());
    files::check_clashes([input], [(output, input)])?;
    files::write_all([(output, bytes)])?;
    Ok(summary)
}

fn no_such_conversion(format: Format) -> Error {
    let own = format.extension();
    let others: &[&str] = match format {
        Format::Qff => &[],
        Format::Qof => &[".svg"],
    };
    let endings = ["", ".c", ".rs"].map(|suffix| format!(".{own}{suffix}"));
    let endings = list(endings.iter().map(String::as_str).chain(others.iter().copied()), "or");
    Error::usage(format!("a .{own} file cannot be converted to this"))
        .with_help(format!("end the output's name in {endings}"))
}
