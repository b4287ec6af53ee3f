//! QOF on a draw target.

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Face, Ink};
use crate::qof::Font;

/// On the stack. A wider glyph takes several passes.
const BUFFER_PIXELS: usize = 32;
/// A damaged font may claim any size, and filling a background must not take for ever.
const MOST_PIXELS: f32 = 8192.0;

/// A QOF font at one size, as [`Style::qof`](super::Style::qof) makes it.
#[derive(Clone, Copy, Debug)]
pub struct Scaled<'a> {
    pub(super) font: Font<'a>,
    pub(super) size: f32,
}

impl Scaled<'_> {
    fn pixels(&self, ems: f32) -> u32 {
        ((ems * self.size).min(MOST_PIXELS) + 0.5) as u32
    }

    fn characters(&self, text: &str, replacement: Option<char>) -> impl Iterator<Item = char> {
        text.chars().map(move |character| {
            replacement.filter(|_| self.font.mapping(character).is_none()).unwrap_or(character)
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
        self.pixels(self.font.lay_out_characters(self.characters(text, replacement), |_, _| ()))
    }

    fn draw<D: DrawTarget<Color: From<Rgb888> + Into<Rgb888>>>(
        &self,
        text: &str,
        replacement: Option<char>,
        top_left: Point,
        ink: &Ink<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error> {
        let width = self.width(text, replacement);
        ink.clear(&Rectangle::new(top_left, Size::new(width, self.line_height())), target)?;
        let (origin, mut result) = ((0.0, self.ascent() as f32), Ok(width));
        let plot = |x, y, coverage| {
            let at = Point::new(top_left.x.saturating_add(x), top_left.y.saturating_add(y));
            if let (Some(color), Ok(_)) = (ink.color(coverage), &result) {
                result = target.draw_iter([Pixel(at, color)]).map(|()| width);
            }
        };
        let characters = self.characters(text, replacement);
        // A renderer can report only the display's errors.
        let _ =
            self.font.draw_characters(characters, self.size, origin, &mut [0; BUFFER_PIXELS], plot);
        result
    }
}
