//! Draws a QOF font on a draw target.

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Colors, Face};
use crate::qof::Font;

/// The buffer is on the stack. A wider glyph takes several passes.
const BUFFER_PIXELS: usize = 32;
/// A damaged font may claim any size, and filling a background must not take for ever.
const MOST_PIXELS: f32 = 8192.0;

/// A QOF font at one size, as [`Style::qof`](super::Style::qof) makes it.
///
/// ```
/// use embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::renderer::TextRenderer};
/// use fontc_runtime::graphics::{Scaled, Style};
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let heading: Style<Scaled, Rgb565> = Style::qof(Font::parse(bytes)?, 40.0, Rgb565::WHITE);
/// assert_eq!(heading.line_height(), 48);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scaled<'a> {
    pub(super) font: Font<'a>,
    pub(super) size: f32,
}

impl Scaled<'_> {
    /// Rounds to the nearest pixel.
    fn pixels(&self, ems: f32) -> u32 {
        ((ems * self.size).min(MOST_PIXELS) + 0.5) as u32
    }

    /// The text, with `replacement` for each character that the font lacks.
    fn characters(&self, text: &str, replacement: Option<char>) -> impl Iterator<Item = char> {
        text.chars().map(move |character| match replacement {
            Some(replacement) if self.font.mapping(character).is_none() => replacement,
            _ => character,
        })
    }
}

impl Face for Scaled<'_> {
    fn line_height(&self) -> u32 {
        self.pixels(self.font.ascent()) + self.pixels(self.font.descent())
    }

    fn ascent(&self) -> i32 {
        self.pixels(self.font.ascent()) as i32
    }

    fn width(&self, text: &str, replacement: Option<char>) -> u32 {
        let ems = self.font.lay_out_characters(self.characters(text, replacement), |_, _| ());
        self.pixels(ems)
    }

    fn draw<D: DrawTarget<Color: From<Rgb888> + Into<Rgb888>>>(
        &self,
        text: &str,
        replacement: Option<char>,
        top_left: Point,
        colors: &Colors<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error> {
        let width = self.width(text, replacement);
        let area = Rectangle::new(top_left, Size::new(width, self.line_height()));
        colors.fill_background(&area, target)?;

        let origin = (0.0, self.ascent() as f32);
        // After an error of the display, nothing more is sent to it.
        let mut result = Ok(width);
        let plot = |x, y, coverage| {
            let point = Point::new(top_left.x.saturating_add(x), top_left.y.saturating_add(y));
            if let Some(color) = colors.for_coverage(coverage)
                && result.is_ok()
            {
                result = target.draw_iter([Pixel(point, color)]).map(|()| width);
            }
        };
        let characters = self.characters(text, replacement);
        // A renderer can report only the display's errors.
        let _ =
            self.font.draw_characters(characters, self.size, origin, &mut [0; BUFFER_PIXELS], plot);
        result
    }
}
