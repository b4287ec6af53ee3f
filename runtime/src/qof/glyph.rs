//! Turns a glyph's commands into contours.
//!
//! The format has no command to move or to close. A vertex begins a contour if none is open. A
//! later vertex on that same point closes it, and so does a hole mark or the end of the glyph.

use super::Scale;
use super::commands::{CURVE, Commands, END_OF_GLYPH, HOLE, Point};

/// X and Y on the font's [grid](super::Font::grid).
///
/// ```
/// use fontc_runtime::qof::{Font, GridPoint};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let (x_scale, y_scale) = Font::parse(bytes)?.grid();
/// let to_ems = |GridPoint(x, y)| (x_scale.value(x), y_scale.value(y));
///
/// let (left, top) = to_ems(GridPoint(0, 0));
/// let (right, bottom) = to_ems(GridPoint(255, 255));
/// assert!(left < right && top < bottom);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GridPoint(pub u8, pub u8);

/// A step in drawing a glyph. Contours are painted in order, each filled by the non-zero rule.
///
/// ```
/// use fontc_runtime::qof::{Font, Step};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let font = Font::parse(bytes)?;
/// let mapping = font.mapping('O').expect("the font has an O");
/// let glyph = font.glyphs().nth(mapping.glyph.into()).expect("the glyph exists");
///
/// let mut contours = Vec::new();
/// for step in glyph.steps() {
///     if let Step::Start { is_hole, .. } = step {
///         contours.push(if is_hole { "hole" } else { "ink" });
///     }
/// }
/// assert_eq!(contours, ["ink", "hole"]);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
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
///
/// ```
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let font = Font::parse(bytes)?;
/// let mapping = font.mapping('I').expect("the font has an I");
/// let glyph = font.glyphs().nth(mapping.glyph.into()).expect("the glyph exists");
///
/// // At 20 px to the em, with the baseline 18 px from the top.
/// let mut cell = [[0u8; 8]; 20];
/// glyph.fill(20.0, (0.0, 18.0), &mut [0; 8], |x, y, coverage| {
///     cell[y as usize][x as usize] = coverage;
/// })?;
/// assert_eq!(cell[10][3], 255);
/// assert_eq!(cell[10][0], 0);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    commands: Commands<'a>,
    pub(super) grid: (Scale, Scale),
}

impl<'a> Glyph<'a> {
    pub(super) fn new(commands: Commands<'a>, grid: (Scale, Scale)) -> Self {
        Self { commands, grid }
    }

    /// Control points included.
    pub(super) fn points(&self) -> &'a [Point] {
        self.commands.points_of_glyph()
    }

    /// The outline. Every [`Step::Start`] has a matching [`Step::Close`].
    pub fn steps(&self) -> impl Iterator<Item = Step> + Clone + use<'a> {
        Steps { commands: self.commands, start: None, pen: None, next_is_hole: false }
    }
}

#[derive(Clone)]
struct Steps<'a> {
    commands: Commands<'a>,
    /// `None` between contours.
    start: Option<GridPoint>,
    pen: Option<GridPoint>,
    next_is_hole: bool,
}

impl Steps<'_> {
    fn begin_contour(&mut self, at: GridPoint) -> Step {
        let is_hole = self.next_is_hole;
        self.next_is_hole = false;
        self.start = Some(at);
        Step::Start { at, is_hole }
    }

    fn close_contour(&mut self) -> Step {
        self.start = None;
        Step::Close
    }

    /// Reads the points of a vertex or a curve.
    #[inline(always)]
    fn draw(&mut self, opcode: u8) -> Option<Step> {
        let first = self.commands.read_point()?;
        let end = if opcode == CURVE { self.commands.read_point()? } else { first };
        self.pen = Some(end);
        Some(match self.start {
            None => self.begin_contour(end),
            Some(_) if opcode == CURVE => Step::Curve(first, end),
            Some(start) if start != end => Step::Line(end),
            Some(_) => self.close_contour(),
        })
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        loop {
            // An opcode that first has to close or begin a contour is left for the next call.
            let opcode = self.commands.peek_opcode();
            match (opcode, self.start) {
                (HOLE | END_OF_GLYPH, Some(_)) => return Some(self.close_contour()),
                (END_OF_GLYPH, None) => return None,
                // A curve with no contour to belong to opens one where the pen is.
                (CURVE, None) => {
                    let at = self.pen.or_else(|| self.commands.peek_point())?;
                    return Some(self.begin_contour(at));
                }
                _ => self.commands.skip_opcode(),
            }
            if opcode != HOLE {
                return self.draw(opcode);
            }
            self.next_is_hole = true;
        }
    }
}
