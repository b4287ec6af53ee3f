//! Converts between the font's grid and the samples that pixels are divided into.

use core::ops::Range;

use super::{Error, Scale};

/// A curve is drawn as this many lines.
pub(super) const LINES_PER_CURVE: i32 = 16;
/// A position is in units this much finer than the grid, so that those lines end on whole numbers.
pub(super) const UNITS_PER_STEP: i32 = LINES_PER_CURVE * LINES_PER_CURVE;

/// Within this distance of the origin, the arithmetic cannot overflow.
const FARTHEST_PIXEL: f32 = 8192.0;

// Samples are counted in fixed point.
const FRACTION_BITS: u32 = 16;
const HALF_A_SAMPLE: i64 = 1 << (FRACTION_BITS - 1);

/// Where the grid lies among the samples, along one axis.
pub(super) struct Axis {
    samples_per_pixel: i32,
    /// The first line of the grid, in fixed-point samples.
    origin: i64,
    /// The distance from one line of the grid to the next, in fixed-point samples.
    step: i64,
}

impl Axis {
    /// `size` is in pixels per em, and `pen` in pixels.
    pub(super) fn new(
        scale: Scale,
        size: f32,
        pen: f32,
        samples_per_pixel: i32,
    ) -> Result<Self, Error> {
        let [first, last] = [0, u8::MAX].map(|line| pen + scale.value(line) * size);
        // Written this way round, it also refuses what is not a number.
        let is_in_reach = first.abs() <= FARTHEST_PIXEL && last.abs() <= FARTHEST_PIXEL;
        if !is_in_reach {
            return Err(Error::CannotDraw);
        }
        let to_fixed = |pixels: f32| (pixels * (samples_per_pixel << FRACTION_BITS) as f32) as i64;
        Ok(Self { samples_per_pixel, origin: to_fixed(first), step: to_fixed(scale.step() * size) })
    }

    /// The first sample whose centre is beyond `position`.
    pub(super) fn sample_after(&self, position: i32) -> i32 {
        let fixed = self.origin + self.step * i64::from(position) / i64::from(UNITS_PER_STEP);
        ((fixed + HALF_A_SAMPLE) >> FRACTION_BITS) as i32
    }

    /// The position of a sample's centre. `None` if the grid has no extent, or is too far away.
    pub(super) fn position_of(&self, sample: i32) -> Option<i32> {
        let from_origin = (i64::from(sample) << FRACTION_BITS) + HALF_A_SAMPLE - self.origin;
        let position = (from_origin * i64::from(UNITS_PER_STEP)).checked_div_euclid(self.step)?;
        position.try_into().ok()
    }

    /// The pixels from one line of the grid to another. The axis may run either way.
    pub(super) fn pixels(&self, low: u8, high: u8) -> Range<i32> {
        let [a, b] = [low, high].map(|line| self.sample_after(i32::from(line) * UNITS_PER_STEP));
        let first = a.min(b).div_euclid(self.samples_per_pixel);
        let last = a.max(b).div_euclid(self.samples_per_pixel);
        first..last + 1
    }
}
