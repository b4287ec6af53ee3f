//! Draws QFF and QOF fonts as text styles of [`embedded_graphics`]. It needs the Cargo feature of
//! that name.
//!
//! ```
//! use embedded_graphics::{pixelcolor::Rgb565, prelude::*, text::Text};
//! use fontc_runtime::{graphics::Style, qff, qof};
//!
//! fn draw<D>(display: &mut D, small: qff::Font, large: qof::Font) -> Result<(), D::Error>
//! where
//!     D: DrawTarget<Color = Rgb565>,
//! {
//!     let label = Style::qff(small, Rgb565::WHITE).background(Rgb565::BLUE);
//!     Text::new("Kitchen", Point::new(4, 14), label).draw(display)?;
//!     let reading = Style::qof(large, 40.0, Rgb565::YELLOW);
//!     Text::new("21.5°", Point::new(4, 56), reading).draw(display)?;
//!     Ok(())
//! }
//! ```

mod bitmap;
mod colors;
mod face;
mod vector;

use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, PixelColor, Point, Size};
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::Baseline;
use embedded_graphics::text::renderer::{CharacterStyle, TextMetrics, TextRenderer};

use self::colors::Colors;
use self::face::Face;
pub use self::vector::Scaled;
use crate::{qff, qof};

/// A font and its colours. Any RGB, grey or binary colour type will do.
///
/// A damaged glyph is drawn as far as it can be read. There is no underline or strikethrough.
///
/// ```
/// use embedded_graphics::pixelcolor::BinaryColor;
/// use embedded_graphics::{mock_display::MockDisplay, prelude::*, text::Text};
/// use fontc_runtime::{graphics::Style, qff};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qff");
/// let style = Style::qff(qff::Font::parse(bytes)?, BinaryColor::On).background(BinaryColor::Off);
/// let mut display = MockDisplay::new();
/// Text::new("I", Point::new(0, 4), style).draw(&mut display)?;
/// display.assert_pattern(&["###", ".#.", ".#.", ".#.", "###"]);
/// # Ok::<(), Box<dyn core::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Style<F, C> {
    face: F,
    colors: Colors<C>,
    replacement: Option<char>,
}

impl<'a, C> Style<qff::Font<'a>, C> {
    /// Draws a bitmap font. One in a palette or RGB format keeps its own colours.
    pub const fn qff(font: qff::Font<'a>, color: C) -> Self {
        Self { face: font, colors: Colors::new(color), replacement: None }
    }
}

impl<'a, C> Style<Scaled<'a>, C> {
    /// Draws a vector font at `size` pixels per em, with kerning.
    pub const fn qof(font: qof::Font<'a>, size: f32, color: C) -> Self {
        Self { face: Scaled { font, size }, colors: Colors::new(color), replacement: None }
    }
}

impl<F: Copy, C: Copy> Style<F, C> {
    /// Fills the line behind the text. Without this, only the ink is drawn.
    pub const fn background(mut self, color: C) -> Self {
        self.colors.background = Some(color);
        self
    }

    /// Says what is on the screen already, for soft edges to blend into. A display cannot be read,
    /// so the default is a guess: black behind light text, and white behind dark.
    pub const fn backdrop(mut self, color: C) -> Self {
        self.colors.backdrop = Some(color);
        self
    }

    /// Chooses what stands for a character that the font lacks. The default is U+FFFD or `?` in a
    /// QFF that has either, and the missing-character symbol in a QOF.
    pub const fn replacement(mut self, character: char) -> Self {
        self.replacement = Some(character);
        self
    }
}

impl<F: Face, C> Style<F, C> {
    /// As in embedded-graphics' own fonts, a position is on a row of the line, not between two.
    fn top_left(&self, position: Point, baseline: Baseline) -> Point {
        let last_row = i32::try_from(self.face.line_height().saturating_sub(1)).unwrap_or(i32::MAX);
        let row = match baseline {
            Baseline::Top => 0,
            Baseline::Bottom => last_row,
            Baseline::Middle => last_row / 2,
            Baseline::Alphabetic => self.face.ascent().saturating_sub(1),
        };
        Point::new(position.x, position.y.saturating_sub(row))
    }
}

impl<F: Face, C: PixelColor + From<Rgb888> + Into<Rgb888>> TextRenderer for Style<F, C> {
    type Color = C;

    fn draw_string<D: DrawTarget<Color = C>>(
        &self,
        text: &str,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let top_left = self.top_left(position, baseline);
        let width = self.face.draw(text, self.replacement, top_left, &self.colors, target)?;
        Ok(rightwards(position, width))
    }

    fn draw_whitespace<D: DrawTarget<Color = C>>(
        &self,
        width: u32,
        position: Point,
        baseline: Baseline,
        target: &mut D,
    ) -> Result<Point, D::Error> {
        let size = Size::new(width, self.face.line_height());
        let area = Rectangle::new(self.top_left(position, baseline), size);
        self.colors.fill_background(&area, target)?;
        Ok(rightwards(position, width))
    }

    fn measure_string(&self, text: &str, position: Point, baseline: Baseline) -> TextMetrics {
        let size = Size::new(self.face.width(text, self.replacement), self.face.line_height());
        TextMetrics {
            bounding_box: Rectangle::new(self.top_left(position, baseline), size),
            next_position: rightwards(position, size.width),
        }
    }

    fn line_height(&self) -> u32 {
        self.face.line_height()
    }
}

impl<F: Face, C: PixelColor> CharacterStyle for Style<F, C> {
    type Color = C;

    fn set_text_color(&mut self, color: Option<C>) {
        self.colors.text = color;
    }

    fn set_background_color(&mut self, color: Option<C>) {
        self.colors.background = color;
    }
}

fn rightwards(point: Point, pixels: u32) -> Point {
    Point::new(point.x.saturating_add_unsigned(pixels), point.y)
}
