//! One attempt at a QFF, which may turn out not to fit the format.

use super::BitmapOptions;
use crate::base::error::{Error, Warning};
use crate::base::parallel::Progress;
use crate::base::units::PixelSize;
use crate::formats::qff::{self, Fitted, MAX_HEIGHT, MAX_WIDTH, Overflow};
use crate::model::{self, GlyphSet};
use crate::raster::{Extent, RenderOptions, RenderStyle};
use crate::source::FallbackChain;

#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub chain: &'a FallbackChain<'a>,
    pub characters: &'a [char],
    /// Further characters, which have no glyph in any font.
    pub blanks: &'a [char],
    pub size: PixelSize,
    pub options: BitmapOptions,
}

pub(super) struct Draft {
    pub model: qff::Font,
    /// Not yet verified.
    pub bytes: Vec<u8>,
    /// The number of rows above the baseline.
    pub baseline: i32,
    pub warnings: Vec<Warning>,
}

pub(super) enum Failure {
    Overflow(Overflow),
    Other(Error),
}

impl From<Overflow> for Failure {
    fn from(overflow: Overflow) -> Self {
        Self::Overflow(overflow)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl Recipe<'_> {
    pub(super) fn draft(&self, progress: &dyn Progress) -> Result<Draft, Failure> {
        qff::check_entries(self.characters)?;
        let set = GlyphSet::new(self.chain, self.characters);
        let options = self.options;
        let pixels = RenderOptions {
            full_ink: qff::full_ink(options.format),
            is_colored: !options.format.is_grey(),
            room: Extent { width: MAX_WIDTH, height: MAX_HEIGHT },
        };
        let style = RenderStyle {
            pixels,
            hinting: options.hinting,
            use_strikes: !options.no_strikes,
            foreground: options.foreground,
        };
        let rendering = model::render(&set, self.blanks, self.size, &style, false, progress)?;
        let Fitted { font, line, warnings } = qff::fit(&rendering, &options)?;
        let warnings = [rendering.warnings, warnings].concat();
        Ok(Draft { bytes: qff::write(&font)?, model: font, baseline: line.baseline, warnings })
    }
}
