//! From a pixel's coverage to its colour.

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::{DrawTarget, PixelColor, RgbColor};
use embedded_graphics::primitives::Rectangle;

#[derive(Clone, Copy, Debug)]
pub struct Ink<C> {
    pub(super) text: Option<C>,
    pub(super) background: Option<C>,
    pub(super) backdrop: Option<C>,
}

impl<C> Ink<C> {
    pub(super) const fn new(text: C) -> Self {
        Self { text: Some(text), background: None, backdrop: None }
    }
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Ink<C> {
    /// `None` where the pixel is to stay as the background, or as the screen has it.
    pub(super) fn color(&self, coverage: u8) -> Option<C> {
        let text = self.text.filter(|_| coverage > 0)?;
        if coverage == u8::MAX {
            return Some(text);
        }
        let ink: Rgb888 = text.into();
        let opposite = || Rgb888::from(BinaryColor::from(ink).invert());
        let paper = self.background.or(self.backdrop).map_or_else(opposite, C::into);
        let mix = |channel: fn(&Rgb888) -> u8| {
            let share = |color, weight: u8| u32::from(channel(color)) * u32::from(weight);
            ((share(&ink, coverage) + share(&paper, !coverage) + 127) / 255) as u8
        };
        let blend = C::from(Rgb888::new(mix(Rgb888::r), mix(Rgb888::g), mix(Rgb888::b)));
        (blend != C::from(paper)).then_some(blend)
    }

    pub(super) fn clear<D: DrawTarget<Color = C>>(
        &self,
        area: &Rectangle,
        target: &mut D,
    ) -> Result<(), D::Error> {
        self.background.map_or(Ok(()), |color| target.fill_solid(area, color))
    }
}
