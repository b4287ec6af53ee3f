//! Converts between the font's grid and the samples that pixels are divided into.

use core::ops::Range;

use super::fixed::{self, FRACTION_BITS, Fixed, ONE};
use super::{Error, GridPoint, Scale};

/// A pixel is sampled at this many places on each of [`SCAN_LINES`] lines.
pub(super) const SAMPLES_ACROSS: i32 = 16;
pub(super) const SCAN_LINES: usize = 8;
const SAMPLE_WIDTH: Fixed = ONE / SAMPLES_ACROSS;
const SCAN_LINE_HEIGHT: Fixed = ONE / SCAN_LINES as i32;

/// A curve is drawn as at most this many lines.
pub(super) const LINES_PER_CURVE: i32 = 16;
/// A position is in units this much finer than the grid, so that those lines end on whole numbers.
pub(super) const UNITS_PER_STEP: i32 = LINES_PER_CURVE * LINES_PER_CURVE;
const UNIT_BITS: u32 = UNITS_PER_STEP.ilog2();

/// Within this distance of pixel (0, 0), the arithmetic cannot overflow.
const REACH: Range<i64> = -8192 * ONE as i64..8192 * ONE as i64 + 1;

/// The bits after the point in [`Sampling::units_per_fixed`].
const INVERSE_BITS: u32 = 32;

/// Where the grid lies among the pixels, along one axis. It may run either way.
struct Axis {
    /// The first line of the grid.
    origin: Fixed,
    /// From one line of the grid to the next.
    step: Fixed,
}

impl Axis {
    fn new(scale: Scale, size: Fixed, pen: i64) -> Result<Self, Error> {
        let (min, max) = scale.fixed_ends();
        let (first, last) = (pen + fixed::scaled(min, size), pen + fixed::scaled(max, size));
        if !REACH.contains(&first) || !REACH.contains(&last) {
            return Err(Error::CannotDraw);
        }
        Ok(Self { origin: first as Fixed, step: (last - first) as Fixed / Fixed::from(u8::MAX) })
    }

    /// The pixels from one line of the grid to another.
    fn pixels(&self, low: u8, high: u8) -> Range<i32> {
        let place = |line: u8| self.origin + self.step * i32::from(line);
        let (a, b) = (place(low), place(high));
        a.min(b) >> FRACTION_BITS..(a.max(b) + ONE - 1) >> FRACTION_BITS
    }
}

/// The grid at one size and one position of the pen.
pub(super) struct Sampling {
    across: Axis,
    down: Axis,
    /// Turns a distance downwards into units, without a division for each scan line.
    units_per_fixed: i64,
}

impl Sampling {
    /// `size` is in pixels per em, and `pen` in pixels.
    pub(super) fn new(grid: (Scale, Scale), size: Fixed, pen: (i64, i64)) -> Result<Self, Error> {
        let across = Axis::new(grid.0, size, pen.0)?;
        let down = Axis::new(grid.1, size, pen.1)?;
        let inverse =
            (1u64 << (UNIT_BITS + INVERSE_BITS)).checked_div(down.step.unsigned_abs().into());
        let units_per_fixed = inverse.unwrap_or(0) as i64 * i64::from(down.step.signum());
        Ok(Self { across, down, units_per_fixed })
    }

    /// The columns and the rows between two corners.
    pub(super) fn pixels(&self, low: GridPoint, high: GridPoint) -> (Range<i32>, Range<i32>) {
        let rows = if self.down.step == 0 { 0..0 } else { self.down.pixels(low.1, high.1) };
        (self.across.pixels(low.0, high.0), rows)
    }

    /// The first sample whose centre is beyond the position `x`.
    pub(super) fn sample_after(&self, x: i32) -> i32 {
        let Axis { origin, step } = self.across;
        // In two parts, so that each product fits.
        let (steps, units) = (x >> UNIT_BITS, x & (UNITS_PER_STEP - 1));
        let place = origin + steps * step + ((units * step) >> UNIT_BITS);
        (place + SAMPLE_WIDTH / 2) >> SAMPLE_WIDTH.ilog2()
    }

    /// The positions of the scan lines of one of the [rows](Self::pixels), in ascending order.
    pub(super) fn scan_lines(&self, row: i32) -> [i32; SCAN_LINES] {
        let is_flipped = self.down.step < 0;
        let in_row = if is_flipped { ONE - SCAN_LINE_HEIGHT / 2 } else { SCAN_LINE_HEIGHT / 2 };
        let mut position = i64::from(row * ONE + in_row - self.down.origin) * self.units_per_fixed;
        let spacing = self.units_per_fixed.abs() * i64::from(SCAN_LINE_HEIGHT);
        let mut lines = [0; SCAN_LINES];
        for line in &mut lines {
            *line = (position >> INVERSE_BITS) as i32;
            position += spacing;
        }
        lines
    }

    /// How many of a curve's [`LINES_PER_CURVE`] lines can be drawn as one, at this size.
    pub(super) fn stride(&self, start: GridPoint, control: GridPoint, end: GridPoint) -> i32 {
        // A curve in n lines is off by its bend over 4n², so this allows a 64th of a pixel.
        const BEND_OF_ONE_LINE: u32 = ONE as u32 / 16;
        let bend_along = |axis: &Axis, start: u8, control: u8, end: u8| {
            let steps = i32::from(start) - 2 * i32::from(control) + i32::from(end);
            steps.unsigned_abs() * axis.step.unsigned_abs()
        };
        let mut bend = bend_along(&self.across, start.0, control.0, end.0)
            .max(bend_along(&self.down, start.1, control.1, end.1));
        let mut stride = LINES_PER_CURVE;
        while bend > BEND_OF_ONE_LINE && stride > 1 {
            bend /= 4;
            stride /= 2;
        }
        stride
    }
}
