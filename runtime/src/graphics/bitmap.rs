//! Draws a QFF font on a draw target.

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Colors, Face, rightwards};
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
        colors: &Colors<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error> {
        let format = self.pixel_format();
        // 255 is a multiple of the highest level of every grey format.
        let coverage_per_level = u32::from(u8::MAX) / format.max_value();
        let color_of = |value: u32| {
            if format.is_grey() {
                return colors.for_coverage((value * coverage_per_level) as u8);
            }
            let Rgb(red, green, blue) = self.color(value, Hsv::WHITE, Hsv::BLACK);
            Some(Rgb888::new(red, green, blue).into())
        };
        let mut pen: u32 = 0;
        for glyph in glyphs(self, text, replacement) {
            let size = Size::new(glyph.width().into(), Face::line_height(self));
            let cell = Rectangle::new(rightwards(top_left, pen), size);
            let pixel_colors = glyph.values().map_while(Result::ok).map(color_of);
            // A font with its own colours leaves no pixel blank, so any colour will do for it.
            let blank = match colors.background {
                None if !format.is_grey() => colors.text,
                background => background,
            };
            if let Some(blank) = blank {
                // A whole cell at once is the fast way on most displays.
                target.fill_contiguous(&cell, pixel_colors.map(|color| color.unwrap_or(blank)))?;
            } else {
                let pixels = cell.points().zip(pixel_colors);
                target.draw_iter(pixels.filter_map(|(point, color)| Some(Pixel(point, color?))))?;
            }
            pen = pen.saturating_add(size.width);
        }
        Ok(pen)
    }
}

/// The glyph of each character, or else of its first substitute that the font has. A character with
/// neither is left out.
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
