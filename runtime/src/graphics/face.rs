//! Defines what a text style needs of a font, whatever its format.

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point};
use embedded_graphics::primitives::Rectangle;

use super::Colors;

/// The room that a line of text takes. The type cannot be named outside this crate.
#[derive(Clone, Copy)]
pub struct Extent {
    /// How far the pen moves.
    pub(super) advance: u32,
    /// The line and all its ink, from the top left corner of the line.
    pub(super) bounds: Rectangle,
}

/// A font at one size. The trait cannot be named outside this crate, so it is free to change.
pub trait Face: Copy {
    fn line_height(&self) -> u32;

    /// The number of rows above the baseline.
    fn ascent(&self) -> i32;

    /// The columns after some text into which its last letter may lean. Its background covers them,
    /// and that of the space after it does not.
    fn overhang(&self) -> u32 {
        0
    }

    fn extent(&self, text: &str, replacement: Option<char>, has_background: bool) -> Extent;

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
