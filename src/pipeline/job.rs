//! Everything that can be asked of the compiler.

use std::path::PathBuf;
use std::sync::Arc;

use fontc_runtime::qff::PixelFormat;

use super::budget::Budget;
use super::fsed::{MetricOptions, Redirect};
use super::options::VectorOptions;
use super::qff::BitmapOptions;
use super::scan::Scan;
use super::{Artifact, Batch, Emit, Source, cargo};
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::input::Input;
use crate::charset::{CharMap, CharSet, Missing, Request};
use crate::model::LineHeight;
use crate::source::{FaceChoice, Hinting};

/// Fonts, the targets to make from each, and options.
///
/// The options are those of `fontc build`, with the same defaults. None is checked until
/// [`compile`](Self::compile) or [`build`](Self::build).
#[derive(Clone, Debug, Default)]
#[must_use = "a job does nothing until it is compiled or built"]
pub struct Job {
    pub(super) fonts: Vec<Source>,
    pub(super) fallbacks: Vec<Source>,
    pub(super) icon_names: bool,
    pub(super) face: FaceChoice,
    pub(super) qff_sizes: Vec<u32>,
    pub(super) qof: bool,
    pub(super) ot_cff: bool,
    pub(super) otf: bool,
    pub(super) fsed: bool,
    pub(super) characters: Request,
    pub(super) text_files: Vec<Input>,
    pub(super) scans: Vec<Scan>,
    pub(super) bitmap: BitmapOptions,
    pub(super) vector: VectorOptions,
    pub(super) metrics: MetricOptions,
    pub(super) out_dir: Option<PathBuf>,
    pub(super) output: Option<PathBuf>,
    pub(super) name: Option<String>,
    pub(super) emits: Vec<Emit>,
    pub(super) budget: Option<Budget>,
    pub(super) strict: bool,
    /// Where a manifest describes it.
    pub(super) origin: Option<String>,
}

impl Job {
    /// A job with no fonts and no targets yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a font file, or every font in a folder and the folders below it.
    pub fn font(mut self, source: impl Into<Source>) -> Self {
        self.fonts.push(source.into());
        self
    }

    /// Adds a font that is in memory. `file_name` stands for it in messages and output names.
    pub fn font_bytes(mut self, file_name: &str, bytes: impl Into<Arc<[u8]>>) -> Self {
        self.fonts.push(Source::of(Input::memory(file_name, bytes.into())));
        self
    }

    /// Adds a font to draw the characters that the main font and earlier fallbacks lack.
    pub fn fallback(mut self, source: impl Into<Source>) -> Self {
        self.fallbacks.push(source.into());
        self
    }

    /// Chooses a face of a collection, counting from 0. The default is the first, and for FSED
    /// all of them.
    pub fn face(mut self, index: usize) -> Self {
        self.face.index = Some(index);
        self
    }

    /// Chooses a named instance of a variable font, such as `Bold`.
    pub fn instance(mut self, name: impl Into<String>) -> Self {
        self.face.instance = Some(name.into());
        self
    }

    /// Sets an axis of a variable font, such as `wght`, on top of any named instance.
    pub fn axis(mut self, tag: impl Into<String>, value: f32) -> Self {
        self.face.axes.push((tag.into(), value));
        self
    }

    /// Adds a target: a QFF bitmap font of this many pixels per em.
    pub fn qff(mut self, pixels_per_em: u32) -> Self {
        self.qff_sizes.push(pixels_per_em);
        self
    }

    /// Adds a target: a QOF vector font.
    pub fn qof(mut self) -> Self {
        self.qof = true;
        self
    }

    /// Adds a target: a bare OT-CFF block.
    pub fn ot_cff(mut self) -> Self {
        self.ot_cff = true;
        self
    }

    /// Adds a target: an OpenType font with compact CFF outlines.
    pub fn otf(mut self) -> Self {
        self.otf = true;
        self
    }

    /// Adds a target: one FSED metric file for all the fonts.
    pub fn fsed(mut self) -> Self {
        self.fsed = true;
        self
    }

    /// Adds characters. This, [`text`](Self::text), [`text_file`](Self::text_file) and
    /// [`scan`](Self::scan) add up, and any of them replaces the target's default.
    pub fn chars(mut self, set: CharSet) -> Self {
        self.characters.wanted.get_or_insert_default().add(&set);
        self
    }

    /// Adds the characters in `text`, line ends and tabs aside.
    pub fn text(self, text: &str) -> Self {
        self.chars(CharSet::from_text(text))
    }

    /// Adds the characters in a file of UTF-8, or of UTF-16 or UTF-32 with a byte-order mark.
    pub fn text_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.text_files.push(Input::file(path));
        self
    }

    /// Adds the characters in the string literals of Rust, C and C++ files, the messages of `.po`
    /// files and the values of JSON files. Any other file is plain text.
    ///
    /// `path` is a file, a folder to search, or a glob such as `locales/**/*.po`.
    pub fn scan(mut self, path: impl Into<PathBuf>) -> Self {
        self.scans.push(Scan { base: PathBuf::new(), pattern: path.into() });
        self
    }

    /// Takes characters away, after all have been added.
    pub fn exclude(mut self, set: CharSet) -> Self {
        self.characters.excluded.add(&set);
        self
    }

    /// Stores characters under other codes. The new codes are added, and the old ones taken away.
    pub fn map(mut self, map: CharMap) -> Self {
        self.characters.moves.extend(map.0);
        self
    }

    /// Says what to do when the font lacks a character that was named singly or in text.
    pub fn missing(mut self, missing: Missing) -> Self {
        self.characters.missing = missing;
        self
    }

    /// Sets how a QFF stores its pixels.
    pub fn pixel_format(mut self, format: PixelFormat) -> Self {
        self.bitmap.format = format;
        self
    }

    /// Sets the colour of the ink in palette and RGB formats. The default is white.
    pub fn foreground(mut self, color: Color) -> Self {
        self.bitmap.foreground = Some(color);
        self
    }

    /// Sets the colour around the ink in palette and RGB formats. The default is black.
    pub fn background(mut self, color: Color) -> Self {
        self.bitmap.background = Some(color);
        self
    }

    /// Sets how outlines are fitted to the pixel grid.
    pub fn hinting(mut self, hinting: Hinting) -> Self {
        self.bitmap.hinting = hinting;
        self
    }

    /// Sets how high the cells of a bitmap font are.
    pub fn line_height(mut self, line_height: LineHeight) -> Self {
        self.bitmap.line_height = Some(line_height);
        self
    }

    /// Says whether a font with outlines gives its own 1-bit bitmaps, as it does by default.
    pub fn strikes(mut self, on: bool) -> Self {
        self.bitmap.no_strikes = !on;
        self
    }

    /// Makes every cell as wide as the widest glyph needs.
    pub fn monospace(mut self, on: bool) -> Self {
        self.bitmap.monospace = on;
        self
    }

    /// Gives the digits 0 to 9 cells of one width.
    pub fn tabular_digits(mut self, on: bool) -> Self {
        self.bitmap.tabular_digits = on;
        self
    }

    /// Says whether vector fonts keep pair kerning, as they do by default.
    pub fn kerning(mut self, on: bool) -> Self {
        self.vector.no_kerning = !on;
        self
    }

    /// Sets how far a CFF curve may stray from the curves that it replaces, in font units. The
    /// default is a thousandth of an em. With 0, nothing is merged or rounded.
    pub fn tolerance(mut self, units: f64) -> Self {
        self.vector.tolerance = Some(units);
        self
    }

    /// Keeps the hints of a CFF source in CFF outputs.
    pub fn keep_hints(mut self, on: bool) -> Self {
        self.vector.keep_hints = on;
        self
    }

    /// Keeps FontForge's private tables in an OpenType output.
    pub fn keep_tables(mut self, on: bool) -> Self {
        self.vector.keep_tables = on;
        self
    }

    /// Puts an OT-CFF block in the OpenType font instead of standard CFF.
    pub fn wrap_ot_cff(mut self, on: bool) -> Self {
        self.vector.wrap_ot_cff = on;
        self
    }

    /// Replaces the font's own ascent in a QOF: the height of a line above the baseline, in ems.
    pub fn ascent(mut self, ems: f64) -> Self {
        self.vector.ascent = Some(ems);
        self
    }

    /// Replaces the font's own descent in a QOF: the depth of a line below the baseline, in ems.
    pub fn descent(mut self, ems: f64) -> Self {
        self.vector.descent = Some(ems);
        self
    }

    /// Stores the fonts' own advances in FSED, without the extra room that Windows measures.
    pub fn plain_advances(mut self, on: bool) -> Self {
        self.metrics.plain_advances = on;
        self
    }

    /// Lets each FSED length be off by this many pixels at 12 points, for a smaller file.
    pub fn fsed_tolerance(mut self, pixels: f64) -> Self {
        self.metrics.tolerance = pixels;
        self
    }

    /// Adds a font to FSED that is measured as another.
    pub fn redirect(mut self, redirect: Redirect) -> Self {
        self.metrics.redirects.push(redirect);
        self
    }

    /// Redirects Arial, Calibri, Cambria, Times New Roman and Courier New in FSED to whichever of
    /// their free, metric-compatible fonts are there.
    pub fn aliases(mut self, on: bool) -> Self {
        self.metrics.aliases = on;
        self
    }

    /// Names the font that FSED measures unknown fonts as.
    pub fn default_font(mut self, name: impl Into<String>) -> Self {
        self.metrics.default_font = Some(name.into());
        self
    }

    /// Starts from an existing FSED file, and keeps those of its records that nothing replaces.
    pub fn merge(mut self, path: impl Into<PathBuf>) -> Self {
        self.metrics.merge = Some(Input::file(path));
        self
    }

    /// Sets the folder for the outputs, which is created if absent. The default is the current one.
    pub fn out_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.out_dir = Some(path.into());
        self
    }

    /// Names the job's one output. A relative path starts at [`out_dir`](Self::out_dir).
    pub fn output(mut self, path: impl Into<PathBuf>) -> Self {
        self.output = Some(path.into());
        self
    }

    /// Replaces the font's file name in output names and in C and Rust symbols.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = Some(name.into());
        self
    }

    /// Adds a form in which each output is written. With none given, that is [`Emit::Bin`].
    pub fn emit(mut self, emit: Emit) -> Self {
        self.emits.push(emit);
        self
    }

    /// Adds a string constant for each icon to C and Rust output, named after its glyph.
    pub fn icon_names(mut self, on: bool) -> Self {
        self.icon_names = on;
        self
    }

    /// Sets a flash budget for each output. Over it is an error that lists settings that would fit.
    pub fn max_bytes(mut self, bytes: usize) -> Self {
        self.budget = Some(Budget(bytes));
        self
    }

    /// Makes warnings errors.
    pub fn strict(mut self, on: bool) -> Self {
        self.strict = on;
        self
    }

    /// Compiles and verifies every output, font by font and target by target, and writes nothing.
    pub fn compile(&self) -> Result<Vec<Artifact>> {
        Batch::from(self.clone()).compile()
    }

    /// Compiles, verifies and writes every output.
    ///
    /// If any output of a font fails, none of that font's files is touched. The other fonts are
    /// still built, and the first error is returned.
    pub fn build(&self) -> Result<Vec<Artifact>> {
        Batch::from(self.clone()).build()
    }

    /// Builds from a `build.rs`: writes to `OUT_DIR`, has Cargo watch every input, and passes
    /// warnings and errors on to it. An error fails the build.
    ///
    /// `OUT_DIR/fonts.rs` has a constant for every font that the script builds, in any number of
    /// calls. Those for QFF and QOF need the crate `fontc-runtime`.
    ///
    /// ```no_run
    /// fontc_embed::Job::new().font("fonts/Inter.ttf").qff(16).scan("src").build_for_cargo();
    /// ```
    ///
    /// The firmware then gets `FONT_INTER_16PX` with
    /// `include!(concat!(env!("OUT_DIR"), "/fonts.rs"));`.
    pub fn build_for_cargo(&self) {
        cargo::build(Ok(self.clone().into()));
    }

    pub(crate) fn without_emits(self) -> Self {
        Self { emits: Vec::new(), ..self }
    }

    /// Places an error about the job itself in its manifest, if it has one.
    pub(super) fn locate(&self, error: Error) -> Error {
        self.origin.iter().fold(error, Error::at)
    }
}
