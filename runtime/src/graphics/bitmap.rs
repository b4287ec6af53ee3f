//! Draws a QFF font on a draw target.

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Colors, Decorations, Extent, Face, rightwards};
use crate::qff::{Font, Glyph};
use crate::{Hsv, Rgb};

/// Room for two sides, a hole and a gap before the next character.
const NARROWEST_BOX: u32 = 4;

impl Face for Font<'_> {
    fn line_height(&self) -> u32 {
        Font::line_height(self).into()
    }

    fn ascent(&self) -> i32 {
        self.baseline().into()
    }

    fn extent(&self, text: &str, replacement: Option<char>, _has_background: bool) -> Extent {
        let widths = cells(self, text, replacement).map(|cell| cell.width(self));
        let advance = widths.fold(0, u32::saturating_add);
        let size = Size::new(advance, Face::line_height(self));
        Extent { advance, bounds: Rectangle::new(Point::zero(), size) }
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
        let decorations = Decorations::new(colors, self.ascent(), Face::line_height(self));
        let mut pen: u32 = 0;
        for cell in cells(self, text, replacement) {
            let size = Size::new(cell.width(self), Face::line_height(self));
            let area = Rectangle::new(rightwards(top_left, pen), size);
            let mut values = cell.glyph().map(|glyph| glyph.values());
            let pixel_colors = Rectangle::new(Point::zero(), size).points().map_while(|point| {
                let color = match (&mut values, cell) {
                    (Some(values), _) => color_of(values.next()?.ok()?),
                    (None, Cell::Box) if is_on_box(point, size, self.ascent()) => colors.text,
                    (None, _) => None,
                };
                Some(decorations.color(point.y).or(color))
            });
            // A font with its own colours leaves no pixel blank, so any colour will do for it.
            let blank = match colors.background {
                None if !format.is_grey() && cell.glyph().is_some() => colors.text,
                background => background,
            };
            if let Some(blank) = blank {
                // A whole cell at once is the fast way on most displays.
                target.fill_contiguous(&area, pixel_colors.map(|color| color.unwrap_or(blank)))?;
            } else {
                let pixels = area.points().zip(pixel_colors);
                target.draw_iter(pixels.filter_map(|(point, color)| Some(Pixel(point, color?))))?;
            }
            pen = pen.saturating_add(size.width);
        }
        Ok(pen)
    }
}

/// What is drawn for a character.
#[derive(Clone, Copy)]
enum Cell<'a> {
    Glyph(Glyph<'a>),
    /// The font has neither the character nor a substitute.
    Box,
    /// The same, for white space.
    Gap,
}

impl<'a> Cell<'a> {
    fn glyph(self) -> Option<Glyph<'a>> {
        match self {
            Self::Glyph(glyph) => Some(glyph),
            Self::Box | Self::Gap => None,
        }
    }

    fn width(self, font: &Font<'_>) -> u32 {
        match self {
            Self::Glyph(glyph) => glyph.width().into(),
            Self::Box => (Face::line_height(font) / 2).max(NARROWEST_BOX),
            Self::Gap => (Face::line_height(font) / 4).max(1),
        }
    }
}

/// The box stands on the baseline, about as tall as a capital, and leaves its last column blank.
fn is_on_box(Point { x, y }: Point, cell: Size, ascent: i32) -> bool {
    let height = cell.height as i32;
    let baseline = if (2..=height).contains(&ascent) { ascent } else { height };
    let (top, right, bottom) = (baseline / 5, cell.width as i32 - 2, baseline - 1);
    let is_inside = x <= right && (top..=bottom).contains(&y);
    is_inside && (x == 0 || x == right || y == top || y == bottom)
}

/// The glyph of each character, or else of its first substitute that the font has. A control
/// character with neither is left out.
fn cells<'a>(
    font: &Font<'a>,
    text: &str,
    replacement: Option<char>,
) -> impl Iterator<Item = Cell<'a>> {
    text.chars().filter_map(move |character| {
        let choices = [Some(character), replacement, Some(char::REPLACEMENT_CHARACTER), Some('?')];
        match choices.into_iter().find_map(|choice| font.glyph(choice?)) {
            Some(glyph) => Some(Cell::Glyph(glyph)),
            None if character.is_control() => None,
            None if matches!(character, ' ' | '\u{A0}') => Some(Cell::Gap),
            None => Some(Cell::Box),
        }
    })
}
