//! Finds where a contour crosses the scan lines of a row of pixels, in a fixed amount of memory.
//!
//! Only the leftmost crossings of each line are kept. If there are more, the window of samples ends
//! where they do, and the contour is read again for the rest.

use core::ops::Range;

use super::samples::{self, Block};
use super::sampling::{LINES_PER_CURVE, SCAN_LINES, Sampling, UNITS_PER_STEP};
use super::{GridPoint, Step};

const CAPACITY: usize = 9;

/// A crossing is its sample, above a bit that says whether the contour runs downwards there.
type Crossing = u16;
const SAMPLE_SHIFT: u32 = 1;
const DESCENDS_FLAG: Crossing = 1;
/// The widest window whose samples fit in a crossing.
pub(super) const MOST_SAMPLES: usize = 1 << (Crossing::BITS - SAMPLE_SHIFT);

/// A point in units of which [`UNITS_PER_STEP`] make a step of the grid.
#[derive(Clone, Copy)]
struct Position {
    x: i32,
    y: i32,
}

impl From<GridPoint> for Position {
    fn from(GridPoint(x, y): GridPoint) -> Self {
        Self { x: i32::from(x) * UNITS_PER_STEP, y: i32::from(y) * UNITS_PER_STEP }
    }
}

#[derive(Clone, Copy)]
struct ScanLine {
    /// The winding number where the window begins.
    winding: i32,
    count: u16,
    /// The first `count` are in use, in ascending order.
    crossings: [Crossing; CAPACITY],
}

impl ScanLine {
    /// `window` is cut short if the line has no room for all its crossings.
    fn insert(&mut self, sample: i32, descends: bool, window: &mut Range<i32>) {
        if sample <= window.start {
            self.winding += if descends { 1 } else { -1 };
            return;
        }
        if sample >= window.end {
            return;
        }
        let mut crossing = (sample as Crossing) << SAMPLE_SHIFT | Crossing::from(descends);
        let count = usize::from(self.count);
        for earlier in self.crossings.get_mut(..count).unwrap_or_default() {
            if crossing < *earlier {
                core::mem::swap(earlier, &mut crossing);
            }
        }
        if let Some(free) = self.crossings.get_mut(count) {
            *free = crossing;
            self.count += 1;
        } else {
            window.end = window.end.min((crossing >> SAMPLE_SHIFT).into());
        }
    }
}

/// The crossings of one contour with one row of pixels.
pub(super) struct Crossings<'a> {
    sampling: &'a Sampling,
    /// The sample from which the window and the crossings count.
    first_sample: i32,
    window: Range<i32>,
    /// The positions of the scan lines, in ascending order.
    heights: [i32; SCAN_LINES],
    lines: [ScanLine; SCAN_LINES],
}

impl<'a> Crossings<'a> {
    pub(super) fn new(sampling: &'a Sampling) -> Self {
        let line = ScanLine { winding: 0, count: 0, crossings: [0; CAPACITY] };
        let (heights, lines) = ([0; SCAN_LINES], [line; SCAN_LINES]);
        Self { sampling, first_sample: 0, window: 0..0, heights, lines }
    }

    pub(super) fn move_to(&mut self, first_sample: i32, row: i32) {
        self.first_sample = first_sample;
        self.heights = self.sampling.scan_lines(row);
    }

    /// Reads the contour that begins at `start` to its end.
    pub(super) fn gather(
        &mut self,
        start: GridPoint,
        steps: &mut impl Iterator<Item = Step>,
        window: Range<i32>,
    ) {
        self.window = window;
        let [top, .., bottom] = self.heights;
        let misses_the_row = |a: u8, b: u8, c: u8| {
            i32::from(a.max(b).max(c)) * UNITS_PER_STEP <= top
                || i32::from(a.min(b).min(c)) * UNITS_PER_STEP > bottom
        };
        let mut pen = start;
        for step in steps {
            match step {
                Step::Curve(control, end) => {
                    if !misses_the_row(pen.1, control.1, end.1) {
                        self.add_curve(pen, control, end);
                    }
                    pen = end;
                }
                Step::Line(end) => {
                    if !misses_the_row(pen.1, end.1, end.1) {
                        self.add_line(pen.into(), end.into());
                    }
                    pen = end;
                }
                Step::Close | Step::Start { .. } => break,
            }
        }
        self.add_line(pen.into(), start.into());
    }

    fn add_curve(&mut self, start: GridPoint, control: GridPoint, end: GridPoint) {
        let [top, .., bottom] = self.heights;
        let stride = self.sampling.stride(start, control, end);
        let mut from = Position::from(start);
        let mut index = 0;
        while index < LINES_PER_CURVE {
            index += stride;
            let to = Position {
                x: on_curve(start.0, control.0, end.0, index),
                y: on_curve(start.1, control.1, end.1, index),
            };
            if from.y.max(to.y) > top && from.y.min(to.y) <= bottom {
                self.add_line(from, to);
            }
            from = to;
        }
    }

    fn add_line(&mut self, from: Position, to: Position) {
        let descends = from.y < to.y;
        let (upper, lower) = if descends { (from, to) } else { (to, from) };
        let (width, height) = (upper.x.abs_diff(lower.x), upper.y.abs_diff(lower.y));
        for (&y, line) in self.heights.iter().zip(&mut self.lines) {
            if y < upper.y {
                continue;
            }
            if y >= lower.y {
                return;
            }
            let mut x = upper.x;
            if width != 0 {
                // Both factors are below 2^16, so their product fits.
                let distance = (width * (y - upper.y) as u32).checked_div(height).unwrap_or(0);
                x += if lower.x > upper.x { distance as i32 } else { -(distance as i32) };
            }
            let sample = self.sampling.sample_after(x) - self.first_sample;
            line.insert(sample, descends, &mut self.window);
        }
    }

    /// Paints where the winding number is not zero, and forgets the crossings. Returns the end of
    /// the window, up to which that is done.
    pub(super) fn paint(&mut self, blocks: &mut [Block], erase: bool) -> i32 {
        let end = self.window.end as u32;
        for (index, line) in self.lines.iter_mut().enumerate() {
            let mut winding = core::mem::take(&mut line.winding);
            let count = usize::from(core::mem::take(&mut line.count));
            let mut span_start = self.window.start as u32;
            for &crossing in line.crossings.get(..count).unwrap_or_default() {
                let sample = u32::from(crossing >> SAMPLE_SHIFT).min(end);
                if winding == 0 {
                    span_start = sample;
                }
                winding += if crossing & DESCENDS_FLAG != 0 { 1 } else { -1 };
                if winding == 0 {
                    samples::paint(blocks, index, span_start..sample, erase);
                }
            }
            if winding != 0 {
                samples::paint(blocks, index, span_start..end, erase);
            }
        }
        self.window.end
    }
}

/// One coordinate of the end of the `index`th line of a quadratic Bézier curve.
fn on_curve(start: u8, control: u8, end: u8, index: i32) -> i32 {
    let rest = LINES_PER_CURVE - index;
    rest * (rest * i32::from(start) + 2 * index * i32::from(control))
        + index * index * i32::from(end)
}
