//! A finished output.

use std::fmt;
use std::path::Path;

use super::emit::{Credit, Destination};
use crate::base::error::{Printable, Result, Warning};
use crate::base::files;
use crate::charset::{CharRanges, Selection};
use crate::formats::Format;
use crate::source::FallbackChain;

use crate::model::LineMetrics;

/// Verified bytes, and what there is to say about them.
#[derive(Clone, Debug)]
pub(crate) struct Compiled {
    pub bytes: Vec<u8>,
    /// What is in it, as in "95 glyphs, line height 17".
    pub contents: String,
    pub characters: CharRanges,
    /// For a format that numbers its glyphs and may not say which is which.
    pub glyph_map: Vec<(char, u16)>,
    pub line: Option<LineMetrics>,
    pub(super) credits: Vec<Credit>,
    /// The names of constants to write in source code, and their characters.
    pub icons: Vec<(String, char)>,
    /// What the device needs in order to use it.
    pub requirement: Option<String>,
    pub warnings: Vec<Warning>,
}

impl Compiled {
    pub(super) fn new(bytes: Vec<u8>, contents: String) -> Self {
        let (characters, glyph_map, credits, icons, requirement, warnings) = Default::default();
        Self {
            bytes,
            contents,
            characters,
            glyph_map,
            credits,
            icons,
            requirement,
            warnings,
            line: None,
        }
    }

    /// Records what it was made from.
    pub(super) fn of(mut self, chain: &FallbackChain<'_>, selection: &Selection) -> Self {
        if selection.skipped > 0 {
            self.contents += &format!(", {} not in the font", selection.skipped);
        }
        let characters = selection.characters.iter().chain(&selection.blanks).copied().collect();
        Self {
            characters,
            credits: chain.fonts.iter().map(|each| Credit::of(each.font)).collect(),
            ..self
        }
    }
}

/// One compiled and verified font. It displays as the line that `fontc build` prints for it.
#[derive(Clone, Debug)]
pub struct Artifact {
    compiled: Compiled,
    destination: Destination,
}

impl Artifact {
    pub(super) fn new(compiled: Compiled, destination: Destination) -> Self {
        Self { compiled, destination }
    }

    /// The font in its binary form.
    pub fn bytes(&self) -> &[u8] {
        &self.compiled.bytes
    }

    /// The files that [`Job::build`](crate::Job::build) writes for it.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.destination.paths()
    }

    /// What the user should be told about it.
    pub fn warnings(&self) -> &[Warning] {
        &self.compiled.warnings
    }

    pub(crate) fn format(&self) -> Format {
        self.destination.format
    }

    /// The characters that it can draw, in ascending order.
    pub fn characters(&self) -> impl Iterator<Item = char> + '_ {
        self.compiled.characters.chars()
    }

    pub(crate) fn character_ranges(&self) -> &CharRanges {
        &self.compiled.characters
    }

    pub(crate) fn contents(&self) -> &str {
        &self.compiled.contents
    }

    /// For a bitmap font, the rows of a line. A QFF itself does not record its baseline.
    pub fn line_metrics(&self) -> Option<LineMetrics> {
        self.compiled.line
    }

    /// Its name in a build script's `fonts.rs`, and its code there.
    pub(super) fn cargo_items(&self) -> (String, String) {
        self.destination.cargo_items(&self.compiled)
    }

    pub(crate) fn glyph_map(&self) -> &[(char, u16)] {
        &self.compiled.glyph_map
    }

    pub(crate) fn requirement(&self) -> Option<&str> {
        self.compiled.requirement.as_deref()
    }

    /// Replaces no file until all are ready.
    pub(crate) fn write_all(artifacts: &[Self]) -> Result<()> {
        for artifact in artifacts {
            artifact.destination.check_replaceable()?;
        }
        files::write_all(artifacts.iter().flat_map(|each| each.destination.files(&each.compiled)))
    }

    pub(crate) fn written(artifacts: Vec<Self>) -> Result<Vec<Self>> {
        Self::write_all(&artifacts).map(|()| artifacts)
    }
}

impl fmt::Display for Artifact {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let paths: Vec<_> = self.paths().map(Path::to_string_lossy).collect();
        let Compiled { contents, bytes, .. } = &self.compiled;
        let (paths, size) = (paths.join(", "), bytes.len());
        write!(formatter, "{}: {contents}, {size} bytes, verified", Printable(&paths))
    }
}
