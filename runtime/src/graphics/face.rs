//! Defines what a text style needs of a font, whatever its format.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point};

use super::Colors;

/// A font at one size. The trait cannot be named outside this crate, so it is free to change.
pub trait Face: Copy {
    fn line_height(&self) -> u32;

    /// The number of rows above the baseline.
    fn ascent(&self) -> i32;

    fn width(&self, text: &str, replacement: Option<char>) -> u32;

    /// Draws one line of text, and returns its width in pixels.
    fn draw<D: DrawTarget<Color: From<Rgb888> + Into<Rgb888>>>(
        &self,
        text: &str,
        replacement: Option<char>,
        top_left: Point,
        colors: &Colors<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error>;
}
