//! The two commands of QMK's own font workflow, with its file names.

use std::collections::BTreeSet;
use std::path::Path;

use super::convert::{Converted, write_plain};
use super::emit::Destination;
use super::{Artifact, Emit, Job, qff};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::input::Input;
use crate::base::png;
use crate::charset::Missing;
use crate::formats::Format;
use crate::formats::qff::{PixelFormat, open};
use crate::preview;

/// The glyphs of a strip, in order.
pub(crate) fn characters(with_ascii: bool, others: &str) -> Result<Vec<char>> {
    let all: BTreeSet<char> = (' '..='~').filter(|_| with_ascii).chain(others.chars()).collect();
    if all.is_empty() {
        return Err(Error::usage("with --no-ascii, --unicode-glyphs must give the characters"));
    }
    Ok(all.into_iter().collect())
}

pub(crate) fn make_strip(
    font: &Path,
    size: u32,
    characters: &[char],
    is_smooth: bool,
    output: &Path,
) -> Result<Converted> {
    let format = if is_smooth { PixelFormat::Mono256 } else { PixelFormat::Mono2 };
    // Every character must have its place in the strip, so none can be skipped.
    let job = Job::new()
        .font(font)
        .qff(size)
        .chars(crate::CharSet::exactly(characters))
        .missing(Missing::Notdef);
    let [artifact] = job
        .pixel_format(format)
        .compile()?
        .try_into()
        .map_err(|_| Error::usage("a strip is made from one font"))?;
    let stored = open(artifact.bytes())?;
    let contents = format!(
        "{}, line height {}",
        crate::base::wording::count(characters.len(), "glyph"),
        stored.line_height()
    );
    let summary = write_plain(
        preview::qff::strip(&stored)?.to_png()?,
        &contents,
        &Input::file(font),
        output,
    )?;
    Ok(Converted { summary, warnings: artifact.warnings().to_vec() })
}

#[derive(Clone, Copy)]
pub(crate) struct StripOptions<'a> {
    pub characters: &'a [char],
    pub format: PixelFormat,
    pub allow_rle: bool,
    pub emit: Emit,
    /// The default is the strip's own.
    pub folder: Option<&'a Path>,
}

pub(crate) fn convert_strip(strip: &Path, options: StripOptions<'_>) -> Result<Artifact> {
    let input = Input::file(strip);
    let compiled = png::decode(&input.read()?).and_then(|image| {
        qff::strip::compile(&image, options.characters, options.format, options.allow_rle)
    });
    let path = options
        .folder
        .or(strip.parent())
        .unwrap_or(Path::new(""))
        .join(format!("{}.qff", input.stem()));
    let destination = Destination::named(path, Format::Qff, &[options.emit], None)?;
    files::check_clashes([&input], destination.paths().map(|path| (path, &input)))?;
    let artifact = Artifact::new(compiled.map_err(|error| error.at(&input))?, destination);
    Artifact::write_all(std::slice::from_ref(&artifact)).map(|()| artifact)
}
