//! Turns a pixel's coverage into its colour.

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::{PixelColor, RgbColor};
use embedded_graphics::text::DecorationColor;

/// The colours of a [`Style`](super::Style). The type cannot be named outside this crate.
#[derive(Clone, Copy, Debug)]
pub struct Colors<C> {
    pub(super) text: Option<C>,
    /// It is drawn behind the text.
    pub(super) background: Option<C>,
    /// It is taken to be on the screen already.
    pub(super) backdrop: Option<C>,
    pub(super) underline: DecorationColor<C>,
    pub(super) strikethrough: DecorationColor<C>,
}

impl<C> Colors<C> {
    pub(super) const fn new(text: C) -> Self {
        Self {
            text: Some(text),
            background: None,
            backdrop: None,
            underline: DecorationColor::None,
            strikethrough: DecorationColor::None,
        }
    }
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Colors<C> {
    /// `None` where the pixel is to stay as the background, or as the screen has it.
    pub(super) fn for_coverage(&self, coverage: u8) -> Option<C> {
        let text = self.text?;
        if coverage == 0 {
            return None;
        }
        if coverage == u8::MAX {
            return Some(text);
        }
        let ink: Rgb888 = text.into();
        let paper: Rgb888 = match self.background.or(self.backdrop) {
            Some(color) => color.into(),
            // Black behind light text, and white behind dark.
            None => BinaryColor::from(ink).invert().into(),
        };
        let red = mix(ink.r(), paper.r(), coverage);
        let green = mix(ink.g(), paper.g(), coverage);
        let blue = mix(ink.b(), paper.b(), coverage);
        let blend = C::from(Rgb888::new(red, green, blue));
        if blend == C::from(paper) { None } else { Some(blend) }
    }
}

/// One channel of a pixel of which `coverage` 255ths are ink, to the nearest value.
fn mix(ink: u8, paper: u8, coverage: u8) -> u8 {
    const FULL: u32 = u8::MAX as u32;
    let ink_share = u32::from(ink) * u32::from(coverage);
    let paper_share = u32::from(paper) * u32::from(u8::MAX - coverage);
    ((ink_share + paper_share + FULL / 2) / FULL) as u8
}
