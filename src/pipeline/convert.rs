//! `fontc convert`: from one stored form to another.

use std::path::Path;

use super::emit::Destination;
use super::stored::format_of;
use super::{Artifact, Emit, files, qff};
use crate::error::{Error, Result};
use crate::formats::Format;
use crate::input::Input;

/// The input is known by its content, and the output by its extension. Returns the closing line.
pub(crate) fn convert(input: &Input, output: &Path) -> Result<String> {
    let original = input.read()?;
    let format = format_of(&original).map_err(|error| error.at(input))?;
    check_extension(output, format)?;
    let destination = Destination::named(output.to_owned(), format, &[], None)?;
    files::check_clashes([input], destination.paths().map(|path| (path, input)))?;
    let compiled = match format {
        Format::Qff => qff::repack(&original),
    }
    .map_err(|error| error.at(input))?;
    let saved = original.len() - compiled.bytes.len();
    let artifacts = [Artifact::new(compiled, destination)];
    Artifact::write_all(&artifacts)?;
    let percent = 100.0 * saved as f64 / original.len() as f64;
    Ok(format!("{} ({percent:.1}% smaller)", artifacts[0]))
}

fn check_extension(output: &Path, format: Format) -> Result<()> {
    let own = format.extension();
    let is_own = output.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(own));
    if is_own || Emit::implied_by(output).is_some() || files::is_standard_output(output) {
        return Ok(());
    }
    Err(Error::usage(format!("a .{own} file cannot be converted to this"))
        .with_help(format!("end the output's name in .{own}, .{own}.c or .{own}.rs"))
        .at(output.display()))
}
