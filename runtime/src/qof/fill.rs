//! Fills a glyph by sampling, one scan line at a time, in integer arithmetic.
//!
//! Holes erase, so areas cannot simply be added up. Each scan line is therefore painted as a row of
//! bits, contour by contour, and the bits are counted afterwards.

use core::ops::Range;

use super::{Error, Glyph, GridPoint, Scale, Step};

const SAMPLES_ACROSS: i32 = 16;
const SAMPLES_DOWN: i32 = 8;
const FARTHEST_PIXEL: f32 = 8192.0;
/// A curve is drawn as this many lines. Its square is the fixed-point unit of grid coordinates.
const CURVE_LINES: i32 = 16;
const GRID_UNIT: i32 = CURVE_LINES * CURVE_LINES;

/// A word of the buffer holds one pixel: the samples of this scan line, and above them a count.
const SAMPLE_BITS: u32 = (1 << SAMPLES_ACROSS) - 1;

impl Glyph<'_> {
    /// Calls `plot(x, y, coverage)` for every pixel with ink, at `size` pixels per em and with the
    /// pen at `origin`. Full coverage is 255.
    ///
    /// `buffer` is scratch space of any length but 0. With a word for each pixel of the glyph's
    /// width, one pass is enough; a shorter one takes several.
    pub fn fill(
        &self,
        size: f32,
        origin: (f32, f32),
        buffer: &mut [u32],
        mut plot: impl FnMut(i32, i32, u8),
    ) -> Result<(), Error> {
        let Some((low, high)) = self.bounds() else { return Ok(()) };
        let across = Axis::new(self.grid.0, size, origin.0, SAMPLES_ACROSS)?;
        let down = Axis::new(self.grid.1, size, origin.1, SAMPLES_DOWN)?;
        if buffer.is_empty() {
            return Err(Error::CannotDraw);
        }
        let columns = across.pixels(low.0, high.0);
        for left in columns.clone().step_by(buffer.len()) {
            let width = buffer.len().min((columns.end - left) as usize);
            let row = buffer.get_mut(..width).unwrap_or_default();
            for y in down.pixels(low.1, high.1) {
                row.fill(0);
                for line in y * SAMPLES_DOWN..(y + 1) * SAMPLES_DOWN {
                    let Some(height) = down.grid_position(line) else { continue };
                    self.paint_line(height, row, |x| across.sample(x) - left * SAMPLES_ACROSS);
                    row.iter_mut().for_each(count_samples);
                }
                for (x, word) in (left..).zip(row.iter()).filter(|(_, word)| **word > 0) {
                    let samples = (word >> SAMPLES_ACROSS) * 255;
                    plot(x, y, samples.div_ceil((SAMPLES_ACROSS * SAMPLES_DOWN) as u32) as u8);
                }
            }
        }
        Ok(())
    }

    fn bounds(&self) -> Option<(GridPoint, GridPoint)> {
        self.steps().fold(None, |bounds, step| {
            let (a, b) = match step {
                Step::Start { at, .. } | Step::Line(at) => (at, at),
                Step::Curve(control, end) => (control, end),
                Step::Close => return bounds,
            };
            let (low, high) = bounds.unwrap_or((a, a));
            let low = GridPoint(low.0.min(a.0).min(b.0), low.1.min(a.1).min(b.1));
            Some((low, GridPoint(high.0.max(a.0).max(b.0), high.1.max(a.1).max(b.1))))
        })
    }

    fn paint_line(&self, height: i32, row: &mut [u32], sample_at: impl Fn(i32) -> i32) {
        let mut steps = self.steps();
        while let Some(Step::Start { at, is_hole }) = steps.next() {
            let contour = steps.clone();
            let mut crossings = Crossings::new();
            let (mut winding, mut span_start) = (0, 0);
            loop {
                crossings.gather(at, &mut steps, height);
                for (x, direction) in crossings.batch() {
                    if winding == 0 {
                        span_start = sample_at(x);
                    }
                    winding += direction;
                    if winding == 0 {
                        let span_end = sample_at(x);
                        paint_span(
                            row,
                            span_start.min(span_end)..span_start.max(span_end),
                            is_hole,
                        );
                    }
                }
                if !crossings.next_batch() {
                    break;
                }
                steps = contour.clone();
            }
        }
    }
}

fn count_samples(word: &mut u32) {
    let samples = match *word & SAMPLE_BITS {
        0 => return,
        SAMPLE_BITS => SAMPLES_ACROSS as u32,
        some => some.count_ones(),
    };
    *word = (*word & !SAMPLE_BITS) + (samples << SAMPLES_ACROSS);
}

fn paint_span(row: &mut [u32], samples: Range<i32>, erase: bool) {
    let first = samples.start.max(0) / SAMPLES_ACROSS;
    for (pixel, word) in (first..).zip(row.iter_mut().skip(first as usize)) {
        let below =
            |sample: i32| (1u32 << (sample - pixel * SAMPLES_ACROSS).clamp(0, SAMPLES_ACROSS)) - 1;
        if below(samples.end) == 0 {
            break;
        }
        let bits = below(samples.end) & !below(samples.start);
        *word = if erase { *word & !bits } else { *word | bits };
    }
}

/// From the grid to samples along one axis, in 16.16 fixed point, and back.
struct Axis {
    samples_per_pixel: i32,
    origin: i64,
    step: i64,
}

impl Axis {
    fn new(scale: Scale, size: f32, pen: f32, samples_per_pixel: i32) -> Result<Self, Error> {
        let [first, last] = [0, 255].map(|byte| pen + scale.value(byte) * size);
        if !(first.abs() <= FARTHEST_PIXEL && last.abs() <= FARTHEST_PIXEL) {
            return Err(Error::CannotDraw);
        }
        let fixed = |pixels: f32| (pixels * (samples_per_pixel << 16) as f32) as i64;
        Ok(Self { samples_per_pixel, origin: fixed(first), step: fixed(scale.step() * size) })
    }

    /// The first sample whose centre is beyond `position`, which is in `GRID_UNIT`s.
    fn sample(&self, position: i32) -> i32 {
        ((self.origin + self.step * i64::from(position) / i64::from(GRID_UNIT) + 0x8000) >> 16)
            as i32
    }

    fn pixels(&self, low: u8, high: u8) -> Range<i32> {
        let [a, b] = [low, high].map(|byte| self.sample(i32::from(byte) * GRID_UNIT));
        a.min(b).div_euclid(self.samples_per_pixel)..a.max(b).div_euclid(self.samples_per_pixel) + 1
    }

    fn grid_position(&self, sample: i32) -> Option<i32> {
        let from_origin = (i64::from(sample) << 16) + 0x8000 - self.origin;
        (from_origin * i64::from(GRID_UNIT)).checked_div_euclid(self.step)?.try_into().ok()
    }
}

/// Where one contour crosses a scan line, leftmost first. More than fit are taken in batches.
struct Crossings {
    /// Position, serial number and direction, packed so that they sort and no two are equal.
    keys: [u64; 12],
    count: usize,
    serial: u64,
    after: u64,
}

impl Crossings {
    fn new() -> Self {
        Self { keys: [0; 12], count: 0, serial: 0, after: 0 }
    }

    /// Reads `steps` to the end of the contour.
    fn gather(&mut self, start: GridPoint, steps: &mut impl Iterator<Item = Step>, height: i32) {
        let fixed = |GridPoint(x, y)| (i32::from(x) * GRID_UNIT, i32::from(y) * GRID_UNIT);
        let is_below = |point| fixed(point).1 > height;
        let mut pen = start;
        for step in steps {
            let (control, end) = match step {
                Step::Curve(control, end) => (Some(control), end),
                Step::Line(end) => (None, end),
                _ => return self.cross(fixed(pen), fixed(start), height),
            };
            match control {
                Some(by) if is_below(by) != is_below(pen) || is_below(by) != is_below(end) => {
                    (1..=CURVE_LINES).fold(fixed(pen), |from, index| {
                        let to = on_curve(pen, by, end, index);
                        self.cross(from, to, height);
                        to
                    });
                }
                _ => self.cross(fixed(pen), fixed(end), height),
            }
            pen = end;
        }
    }

    #[inline]
    fn cross(&mut self, from: (i32, i32), to: (i32, i32), height: i32) {
        if (from.1 > height) != (to.1 > height) {
            let descends = from.1 < to.1;
            let (upper, lower) = if descends { (from, to) } else { (to, from) };
            // Both factors are below 2^16, so their product fits.
            let moved =
                upper.0.abs_diff(lower.0) * height.abs_diff(upper.1) / lower.1.abs_diff(upper.1);
            self.insert(upper.0 + (lower.0 - upper.0).signum() * moved as i32, descends);
        }
    }

    fn insert(&mut self, x: i32, descends: bool) {
        self.serial += 1;
        let mut key = (x as u64) << 32 | self.serial << 1 | u64::from(descends);
        if key <= self.after {
            return;
        }
        for (index, slot) in self.keys.iter_mut().enumerate().take(self.count + 1) {
            if index == self.count || key < *slot {
                core::mem::swap(slot, &mut key);
            }
        }
        self.count = self.keys.len().min(self.count + 1);
    }

    fn batch(&self) -> impl Iterator<Item = (i32, i32)> {
        self.keys.iter().take(self.count).map(|key| ((key >> 32) as i32, (key & 1) as i32 * 2 - 1))
    }

    /// Makes room for the crossings after this batch, if there may be any.
    fn next_batch(&mut self) -> bool {
        let is_full = self.count == self.keys.len();
        let [.., last] = self.keys;
        (self.count, self.serial, self.after) = (0, 0, last);
        is_full
    }
}

/// The end of the `index`th line of a curve, in `GRID_UNIT`s.
fn on_curve(from: GridPoint, by: GridPoint, to: GridPoint, index: i32) -> (i32, i32) {
    let rest = CURVE_LINES - index;
    let blend = |a: u8, b: u8, c: u8| {
        rest * rest * i32::from(a) + 2 * rest * index * i32::from(b) + index * index * i32::from(c)
    };
    (blend(from.0, by.0, to.0), blend(from.1, by.1, to.1))
}
