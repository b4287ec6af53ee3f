//! QFF on a draw target.

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Face, Ink, rightwards};
use crate::qff::{Font, Glyph};
use crate::{Hsv, Rgb};

impl Face for Font<'_> {
    fn line_height(&self) -> u32 {
        Font::line_height(self).into()
    }

    fn ascent(&self) -> i32 {
        self.baseline().into()
    }

    fn width(&self, text: &str, replacement: Option<char>) -> u32 {
        let widths = glyphs(self, text, replacement).map(|glyph| glyph.width().into());
        widths.fold(0, u32::saturating_add)
    }

    fn draw<D: DrawTarget<Color: From<Rgb888> + Into<Rgb888>>>(
        &self,
        text: &str,
        replacement: Option<char>,
        top_left: Point,
        ink: &Ink<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error> {
        let format = self.pixel_format();
        // 255 is a multiple of the top level of every grey format.
        let level_step = 255 / format.top_value();
        let color = |value: u32| {
            if format.is_grey() {
                return ink.color((value * level_step) as u8);
            }
            let Rgb(red, green, blue) = self.color(value, Hsv::WHITE, Hsv::BLACK);
            Some(Rgb888::new(red, green, blue).into())
        };
        glyphs(self, text, replacement).try_fold(0, |pen: u32, glyph| {
            let size = Size::new(glyph.width().into(), Face::line_height(self));
            let cell = Rectangle::new(rightwards(top_left, pen), size);
            let colors = glyph.values().map_while(Result::ok).map(color);
            // A whole cell at once is the fast way on most displays.
            match ink.background.or(ink.text.filter(|_| !format.is_grey())) {
                Some(blank) => {
                    target.fill_contiguous(&cell, colors.map(|each| each.unwrap_or(blank)))
                }
                None => target.draw_iter(
                    cell.points().zip(colors).filter_map(|(at, color)| Some(Pixel(at, color?))),
                ),
            }?;
            Ok(pen.saturating_add(size.width))
        })
    }
}

fn glyphs<'a>(
    font: &Font<'a>,
    text: &str,
    replacement: Option<char>,
) -> impl Iterator<Item = Glyph<'a>> {
    text.chars().filter_map(move |character| {
        let choices = [Some(character), replacement, Some(char::REPLACEMENT_CHARACTER), Some('?')];
        choices.into_iter().find_map(|choice| font.glyph(choice?))
    })
}
