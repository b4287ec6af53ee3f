//! The steps that every bitmap format takes: select, render, fit, write and verify.

use std::fmt::Display;

use super::{Compilation, Compiled, Format, Savings};
use crate::base::error::{Error, Result, Warning};
use crate::base::parallel::Progress;
use crate::base::units::PixelSize;
use crate::charset::{Blanks, CharSet, Selection, shaping_warnings};
use crate::job::Settings;
use crate::model::{self, GlyphSet, LineMetrics, Rendering};
use crate::raster::{RenderOptions, RenderStyle};
use crate::source::FallbackChain;

/// A format that stores pixels at one size. Its methods are called in the order below.
pub(crate) trait BitmapFormat: Format + Sized {
    /// A font as the format holds it, apart from how its bytes are laid out.
    type Font;
    /// A limit of the format that a font goes beyond.
    type Overflow: Display;

    /// Whether the rendering should have kerning pairs.
    const STORES_KERNING: bool;

    /// Refuses characters that cannot be stored at any size, before they are rendered.
    fn check_characters(&self, codes: &[char]) -> Result<(), Self::Overflow>;

    /// The levels of ink that it stores, and the room that it has for a glyph.
    fn render_options(&self, settings: &Settings) -> RenderOptions;

    /// It must refuse a rendering that has oversize characters.
    fn fit(
        &self,
        rendering: &Rendering,
        settings: &Settings,
    ) -> Result<Fitted<Self::Font>, Self::Overflow>;

    fn write(&self, font: &Self::Font) -> Result<Vec<u8>, Self::Overflow>;

    /// Reads `bytes` back, and fails unless they hold `font`.
    fn verify(&self, bytes: Vec<u8>, font: &Self::Font) -> Result<Compiled>;

    /// Warnings about options that have no effect with these settings.
    fn unused_options(&self, _settings: &Settings) -> Vec<Warning> {
        Vec::new()
    }

    /// The ways out of an overflow, each as a clause of the error's help.
    fn advice(&self, overflow: &Self::Overflow, failed: &Trial<'_, Self>) -> Vec<String>;

    /// Smaller sizes and fewer characters are tried besides these.
    fn savings(&self, settings: &Settings) -> Vec<Savings>;
}

/// A rendering, changed as little as the format allows.
pub(crate) struct Fitted<Font> {
    pub font: Font,
    pub line: LineMetrics,
    /// About what was changed.
    pub warnings: Vec<Warning>,
}

/// Any [`BitmapFormat`], without its own types, so that the registry can hold it.
pub(crate) trait BitmapTarget: Format {
    fn compile(
        &self,
        input: Compilation<'_>,
        size: PixelSize,
        progress: &dyn Progress,
    ) -> Result<Compiled>;

    fn savings(&self, settings: &Settings) -> Vec<Savings>;
}

impl<F: BitmapFormat> BitmapTarget for F {
    fn compile(
        &self,
        input: Compilation<'_>,
        size: PixelSize,
        progress: &dyn Progress,
    ) -> Result<Compiled> {
        let Compilation { chain, request, settings } = input;
        let selection = request.select(&CharSet::ascii(), chain, Blanks::Made)?;
        let place = format!("{} at {size}", chain.main().source.input);

        let trial = Trial { format: self, chain, selection: &selection, size, settings };
        let (fitted, bytes) = match trial.run(progress) {
            Ok(written) => written,
            Err(Failure::Overflow(overflow)) => return Err(trial.explain(&overflow).at(&place)),
            Err(Failure::Other(error)) => return Err(error.at(&place)),
        };
        let mut compiled = self.verify(bytes, &fitted.font).map_err(|error| error.at(&place))?;
        compiled.contents += &format!(", baseline {}", fitted.line.baseline);
        compiled.line = Some(fitted.line);
        let mut compiled = compiled.made_from(chain, &selection);

        let name = self.spec().name;
        let mut with_width = selection.characters.clone();
        with_width.retain(|&code| !code.is_ascii() && chain.advance(code) > 0.0);
        let warnings = &mut compiled.warnings;
        warnings.extend(selection.warnings);
        warnings.extend(shaping_warnings(&selection.characters, name));
        warnings.extend(request.decomposed_text(&with_width, name));
        warnings.extend(self.unused_options(settings));
        warnings.extend(fitted.warnings.into_iter().map(|warning| warning.at(&place)));
        Ok(compiled)
    }

    fn savings(&self, settings: &Settings) -> Vec<Savings> {
        BitmapFormat::savings(self, settings)
    }
}

/// One attempt at a font, which may turn out not to fit the format.
pub(crate) struct Trial<'a, F> {
    format: &'a F,
    chain: &'a FallbackChain<'a>,
    pub selection: &'a Selection,
    size: PixelSize,
    pub settings: &'a Settings,
}

enum Failure<Overflow> {
    Overflow(Overflow),
    Other(Error),
}

/// A font and its bytes, which are not yet verified.
type Written<Font> = (Fitted<Font>, Vec<u8>);

impl<F: BitmapFormat> Trial<'_, F> {
    /// Whether the same characters fit the format at the same size with other settings.
    pub(crate) fn fits_with(&self, settings: &Settings) -> bool {
        Trial { settings, ..*self }.run(&()).is_ok()
    }

    /// Advice that names the largest size at which the font fits, if there is one.
    pub(crate) fn smaller_size(&self) -> Option<String> {
        let sizes = self.size.smaller();
        let fitting = sizes.partition_point(|&size| Trial { size, ..*self }.run(&()).is_ok());
        let largest = sizes[..fitting].last()?;
        Some(format!("the largest size that fits is {largest}"))
    }

    fn run(&self, progress: &dyn Progress) -> Result<Written<F::Font>, Failure<F::Overflow>> {
        let Self { format, chain, selection, size, settings } = *self;
        format.check_characters(&selection.characters).map_err(Failure::Overflow)?;
        let set = GlyphSet::new(chain, &selection.characters);
        let style = RenderStyle {
            pixels: format.render_options(settings),
            hinting: settings.bitmap.hinting,
            use_strikes: !settings.bitmap.no_strikes,
            foreground: settings.bitmap.foreground,
        };
        let with_kerning = F::STORES_KERNING && !settings.no_kerning;
        let rendering =
            model::render(&set, &selection.blanks, size, &style, with_kerning, progress)
                .map_err(Failure::Other)?;
        let mut fitted = format.fit(&rendering, settings).map_err(Failure::Overflow)?;
        fitted.warnings = [rendering.warnings, fitted.warnings].concat();
        let bytes = format.write(&fitted.font).map_err(Failure::Overflow)?;
        Ok((fitted, bytes))
    }

    fn explain(&self, overflow: &F::Overflow) -> Error {
        let error = Error::limit(overflow.to_string());
        let advice = self.format.advice(overflow, self);
        if advice.is_empty() { error } else { error.with_help(advice.join(", or ")) }
    }
}
