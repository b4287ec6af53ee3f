//! A glyph's commands, and the contours that they stand for.

use super::Scale;
use crate::cursor::Cursor;

const VERTEX: u8 = 0;
const CURVE: u8 = 1;
const HOLE: u8 = 2;
const END: u8 = 3;

/// X and Y on the font's [grid](super::Font::grid).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GridPoint(pub u8, pub u8);

/// A step in drawing a glyph. Contours are painted in order, each filled by the non-zero rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    /// Begins a contour.
    Start {
        /// Where it begins.
        at: GridPoint,
        /// Whether it erases the ink so far, instead of adding to it.
        is_hole: bool,
    },
    /// A straight line to a point.
    Line(GridPoint),
    /// A quadratic curve by way of the first point to the second.
    Curve(GridPoint, GridPoint),
    /// Ends the contour with a straight line to its start.
    Close,
}

/// One shape of a font.
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    commands: Commands<'a>,
    pub(super) grid: (Scale, Scale),
}

impl<'a> Glyph<'a> {
    pub(super) fn new(commands: Commands<'a>, grid: (Scale, Scale)) -> Self {
        Self { commands, grid }
    }

    /// The outline. Every [`Step::Start`] is followed in time by a [`Step::Close`].
    pub fn steps(&self) -> impl Iterator<Item = Step> + Clone + use<'a> {
        Steps { commands: self.commands, start: None, pen: None, next_is_hole: false }
    }
}

/// A position in the stream of 2-bit commands, and in the points that go with them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Commands<'a> {
    codes: &'a [u8],
    index: usize,
    points: Cursor<'a>,
}

impl<'a> Commands<'a> {
    pub(super) const fn new(codes: &'a [u8], points: &'a [u8]) -> Self {
        Self { codes, index: 0, points: Cursor::new(points) }
    }

    fn peek(&self) -> u8 {
        self.codes.get(self.index / 4).map_or(END, |byte| byte >> (6 - self.index % 4 * 2) & 3)
    }

    fn point(&mut self) -> Option<GridPoint> {
        self.points.array().map(|[x, y]| GridPoint(x, y))
    }

    pub(super) fn skip_glyph(&mut self) {
        loop {
            let code = self.peek();
            self.index += 1;
            self.points.take(2 * point_count(code));
            if code == END {
                return;
            }
        }
    }
}

const fn point_count(code: u8) -> usize {
    match code {
        VERTEX => 1,
        CURVE => 2,
        _ => 0,
    }
}

/// The number of glyphs and of points. `None` unless the padding leaves the last glyph complete.
pub(super) const fn tally(mut codes: &[u8], padding: u8) -> Option<(usize, usize)> {
    let (mut glyphs, mut points, mut last) = (0, 0, END);
    while let [byte, rest @ ..] = codes {
        // Some writers give a padding of 4 for a full last byte.
        let unused_bits = if rest.is_empty() { padding % 4 * 2 } else { 0 };
        let mut shift = 8;
        while shift > unused_bits {
            shift -= 2;
            last = *byte >> shift & 3;
            glyphs += (last == END) as usize;
            points += point_count(last);
        }
        codes = rest;
    }
    if padding <= 4 && last == END { Some((glyphs, points)) } else { None }
}

#[derive(Clone)]
struct Steps<'a> {
    commands: Commands<'a>,
    /// Of the open contour.
    start: Option<GridPoint>,
    pen: Option<GridPoint>,
    next_is_hole: bool,
}

impl Steps<'_> {
    fn begin(&mut self, at: GridPoint) -> Step {
        self.start = Some(at);
        Step::Start { at, is_hole: core::mem::take(&mut self.next_is_hole) }
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            let code = self.commands.peek();
            match (code, self.start) {
                (HOLE | END, Some(_)) => return self.start.take().map(|_| Step::Close),
                (END, None) => return None,
                // A curve with no contour to belong to opens one where the pen is.
                (CURVE, None) => {
                    let at = self.pen.or_else(|| { self.commands }.point())?;
                    return Some(self.begin(at));
                }
                _ => self.commands.index += 1,
            }
            if code == HOLE {
                self.next_is_hole = true;
                continue;
            }
            let first = self.commands.point()?;
            let end = if code == CURVE { self.commands.point()? } else { first };
            self.pen = Some(end);
            return Some(match self.start {
                None => self.begin(end),
                Some(_) if code == CURVE => Step::Curve(first, end),
                Some(start) if start != end => Step::Line(end),
                Some(_) => {
                    self.start = None;
                    Step::Close
                }
            });
        }
    }
}
