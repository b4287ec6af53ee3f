//! Draws a QOF font on a draw target, a tile at a time.
//!
//! A display cannot be read, so the glyphs that share a tile are added up before it is sent.

use core::ops::Range;
use core::str::Chars;

use embedded_graphics::Pixel;
use embedded_graphics::pixelcolor::Rgb888;
use embedded_graphics::prelude::{DrawTarget, PixelColor, Point, PointsIter, Size};
use embedded_graphics::primitives::Rectangle;

use super::{Colors, Decorations, Extent, Face, moved};
use crate::qof::Font;
use crate::qof::fill::Placed;
use crate::qof::fixed::{self, FRACTION_BITS, Fixed, ONE};
use crate::qof::text::{Letter, Pen};

/// A tile is on the stack.
const TILE_WIDTH: usize = 24;
const TILE_HEIGHT: usize = 10;
type Tile = [[u8; TILE_WIDTH]; TILE_HEIGHT];

// A damaged font may claim any size, and drawing it must not take for ever.
const MOST_PIXELS: i64 = 8192;
const TALLEST_LINE: Fixed = 16 * ONE;

/// How far an italic letter is taken to lean over the next, at most, in ems.
const LONGEST_OVERHANG: Fixed = ONE / 4;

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

/// What is left of a line of text.
#[derive(Clone)]
struct Rest<'a> {
    characters: Chars<'a>,
    replacement: Option<char>,
    pen: Pen,
}

impl<'a> Rest<'a> {
    fn new(text: &'a str, replacement: Option<char>) -> Self {
        Self { characters: text.chars(), replacement, pen: Pen::default() }
    }

    fn next(&mut self, font: &Font<'_>) -> Option<Letter> {
        let character = self.characters.next()?;
        Some(self.pen.advance(font, character, self.replacement))
    }
}

/// What laying out a line shows.
struct Survey {
    extent: Extent,
    /// The most pixels by which ink begins to the left of its own pen position or of an earlier one.
    reach_back: i32,
}

impl<'a> Scaled<'a> {
    /// Rounds to the nearest pixel.
    fn pixels(&self, ems: Fixed) -> i32 {
        let pixels = fixed::scaled(ems, fixed::saturated(self.size)) + i64::from(ONE / 2);
        (pixels >> FRACTION_BITS).clamp(0, MOST_PIXELS) as i32
    }

    fn rows(&self, ems: f32) -> i32 {
        self.pixels(fixed::saturated(ems).min(TALLEST_LINE))
    }

    /// A renderer can report only the display's errors, so a glyph that cannot be drawn is left out.
    fn place(&self, letter: &Letter, glyph: u16) -> Option<Placed<'a>> {
        let origin = (0, self.ascent() * ONE);
        let placed = letter.place(&self.font, glyph, fixed::saturated(self.size), origin).ok()?;
        (!placed.is_blank()).then_some(placed)
    }

    // Kept apart, as is `paint_tile`, so that the two are never on the stack together.
    #[inline(never)]
    fn survey(&self, mut rest: Rest<'_>, has_background: bool) -> Survey {
        let mut whole = rest.clone();
        while whole.next(&self.font).is_some() {}
        let advance = self.pixels(whole.pen.x);
        let width = advance + if has_background { self.overhang() as i32 } else { 0 };
        let (mut columns, mut rows) = (0..width, 0..self.line_height() as i32);
        let (mut farthest_pen, mut reach_back) = (0, 0);
        while let Some(letter) = rest.next(&self.font) {
            farthest_pen = self.pixels(letter.x).max(farthest_pen);
            for glyph in letter.glyphs() {
                let Some(placed) = self.place(&letter, glyph) else { continue };
                reach_back = (farthest_pen - placed.columns.start).max(reach_back);
                // Control points may lie outside the ink, so only drawing tells where that ends.
                if !covers(&columns, &placed.columns) || !covers(&rows, &placed.rows) {
                    placed.fill(&mut |x, y, _| {
                        columns = columns.start.min(x)..columns.end.max(x + 1);
                        rows = rows.start.min(y)..rows.end.max(y + 1);
                    });
                }
            }
        }
        let size = Size::new(columns.len() as u32, rows.len() as u32);
        let bounds = Rectangle::new(Point::new(columns.start, rows.start), size);
        Survey { extent: Extent { advance: advance as u32, bounds }, reach_back }
    }

    /// Returns the text from the first letter that reaches beyond the tile.
    #[inline(never)]
    fn paint_tile<'t>(
        &self,
        tile: &mut Tile,
        corner: Point,
        mut rest: Rest<'t>,
        reach_back: i32,
    ) -> Rest<'t> {
        let (right, bottom) = (corner.x + TILE_WIDTH as i32, corner.y + TILE_HEIGHT as i32);
        let mut unfinished = rest.clone();
        let mut is_finished = true;
        while let Some(letter) = rest.next(&self.font) {
            if self.pixels(letter.x) - reach_back >= right {
                break;
            }
            for glyph in letter.glyphs() {
                let Some(mut placed) = self.place(&letter, glyph) else { continue };
                is_finished &= placed.columns.end <= right;
                placed.columns = placed.columns.start.max(corner.x)..placed.columns.end.min(right);
                placed.rows = placed.rows.start.max(corner.y)..placed.rows.end.min(bottom);
                placed.fill(&mut |x, y, coverage| {
                    let row = tile.get_mut((y - corner.y) as usize);
                    if let Some(pixel) = row.and_then(|row| row.get_mut((x - corner.x) as usize)) {
                        *pixel = pixel.saturating_add(coverage);
                    }
                });
            }
            if is_finished {
                unfinished = rest.clone();
            }
        }
        unfinished
    }
}

fn covers(outer: &Range<i32>, inner: &Range<i32>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl Face for Scaled<'_> {
    fn line_height(&self) -> u32 {
        (self.ascent() + self.rows(self.font.descent())) as u32
    }

    fn ascent(&self) -> i32 {
        self.rows(self.font.ascent())
    }

    fn overhang(&self) -> u32 {
        if !self.font.is_italic() {
            return 0;
        }
        let mut after_space = Pen::default();
        after_space.advance(&self.font, ' ', None);
        self.pixels(after_space.x.min(LONGEST_OVERHANG)) as u32
    }

    fn extent(&self, text: &str, replacement: Option<char>, has_background: bool) -> Extent {
        self.survey(Rest::new(text, replacement), has_background).extent
    }

    fn draw<D: DrawTarget<Color: From<Rgb888> + Into<Rgb888>>>(
        &self,
        text: &str,
        replacement: Option<char>,
        top_left: Point,
        colors: &Colors<D::Color>,
        target: &mut D,
    ) -> Result<u32, D::Error> {
        let Survey { extent, reach_back } =
            self.survey(Rest::new(text, replacement), colors.background.is_some());
        let line = Rectangle::new(
            Point::zero(),
            Size::new(extent.advance + self.overhang(), self.line_height()),
        );
        let decorations = Decorations::new(colors, self.ascent(), self.line_height());
        let canvas = Canvas { top_left, line, advance: extent.advance, colors, decorations };
        for y in extent.bounds.rows().step_by(TILE_HEIGHT) {
            let mut rest = Rest::new(text, replacement);
            for x in extent.bounds.columns().step_by(TILE_WIDTH) {
                let (corner, mut tile) = (Point::new(x, y), Tile::default());
                rest = self.paint_tile(&mut tile, corner, rest, reach_back);
                canvas.send(&tile, corner, target)?;
            }
        }
        Ok(extent.advance)
    }
}

/// How tiles become the pixels of a display.
struct Canvas<'a, C> {
    top_left: Point,
    /// What a background fills.
    line: Rectangle,
    advance: u32,
    colors: &'a Colors<C>,
    decorations: Decorations<C>,
}

impl<C: PixelColor + From<Rgb888> + Into<Rgb888>> Canvas<'_, C> {
    #[inline(never)]
    fn send<D: DrawTarget<Color = C>>(
        &self,
        tile: &Tile,
        corner: Point,
        target: &mut D,
    ) -> Result<(), D::Error> {
        let area = Rectangle::new(corner, Size::new(TILE_WIDTH as u32, TILE_HEIGHT as u32));
        let color_at = |point: Point| {
            let is_under_text = (0..self.advance as i32).contains(&point.x);
            if let Some(color) = self.decorations.color(point.y).filter(|_| is_under_text) {
                return Some(color);
            }
            let row = tile.get((point.y - corner.y) as usize)?;
            self.colors.for_coverage(*row.get((point.x - corner.x) as usize)?)
        };
        let mut filled = Rectangle::zero();
        if let Some(background) = self.colors.background {
            filled = area.intersection(&self.line);
            if !filled.is_zero_sized() {
                let colors = filled.points().map(|point| color_at(point).unwrap_or(background));
                let on_screen = Rectangle::new(moved(self.top_left, filled.top_left), filled.size);
                target.fill_contiguous(&on_screen, colors)?;
            }
        }
        let pixel = |point| {
            let color = color_at(point).filter(|_| !filled.contains(point))?;
            Some(Pixel(moved(self.top_left, point), color))
        };
        if filled == area { Ok(()) } else { target.draw_iter(area.points().filter_map(pixel)) }
    }
}
