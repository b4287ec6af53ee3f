//! Fills a glyph by sampling, one scan line at a time, in integer arithmetic.
//!
//! Holes erase, so areas cannot simply be added up. Each scan line is therefore painted as a row of
//! bits, contour by contour, and the bits are counted afterwards.

use core::ops::Range;

use super::crossings::{Crossing, Crossings};
use super::sampling::Axis;
use super::{Error, Glyph, GridPoint, Step};

const SAMPLES_ACROSS: i32 = 16;
const SAMPLES_DOWN: i32 = 8;
const SAMPLES_PER_PIXEL: u32 = (SAMPLES_ACROSS * SAMPLES_DOWN) as u32;
const FULL_COVERAGE: u32 = u8::MAX as u32;

// A word of the buffer holds one pixel. Its low bits are the samples of the current scan line, and
// above them is the count of the inked samples on earlier ones.
const SAMPLE_BITS: u32 = (1 << SAMPLES_ACROSS) - 1;
const COUNT_SHIFT: i32 = SAMPLES_ACROSS;

impl Glyph<'_> {
    /// Calls `plot(x, y, coverage)` for every pixel with ink, at `size` pixels per em and with the
    /// pen at `origin`. Full coverage is 255.
    ///
    /// `buffer` is scratch space of any length but 0. With a word for each pixel of the glyph's
    /// width, one pass is enough; a shorter one takes several.
    ///
    /// # Errors
    ///
    /// [`Error::CannotDraw`] if `buffer` is empty, or if the font's grid would reach more than
    /// 8,192 px from pixel (0, 0). A blank glyph never fails.
    pub fn fill(
        &self,
        size: f32,
        origin: (f32, f32),
        buffer: &mut [u32],
        mut plot: impl FnMut(i32, i32, u8),
    ) -> Result<(), Error> {
        let Some((low, high)) = self.bounds() else { return Ok(()) };
        let (x_scale, y_scale) = self.grid;
        let x_axis = Axis::new(x_scale, size, origin.0, SAMPLES_ACROSS)?;
        let y_axis = Axis::new(y_scale, size, origin.1, SAMPLES_DOWN)?;
        if buffer.is_empty() {
            return Err(Error::CannotDraw);
        }
        let columns = x_axis.pixels(low.0, high.0);
        // Each pass draws as many columns as the buffer has words.
        for left in columns.clone().step_by(buffer.len()) {
            let width = buffer.len().min((columns.end - left) as usize);
            let row = buffer.get_mut(..width).unwrap_or_default();
            let sample_in_row = |x| x_axis.sample_after(x) - left * SAMPLES_ACROSS;
            for y in y_axis.pixels(low.1, high.1) {
                row.fill(0);
                for scan_line in y * SAMPLES_DOWN..(y + 1) * SAMPLES_DOWN {
                    let Some(scan_y) = y_axis.position_of(scan_line) else { continue };
                    self.paint_scan_line(scan_y, row, sample_in_row);
                    row.iter_mut().for_each(count_samples);
                }
                for (x, &word) in (left..).zip(row.iter()) {
                    if word > 0 {
                        plot(x, y, coverage(word));
                    }
                }
            }
        }
        Ok(())
    }

    /// The lowest and the highest coordinates, control points included. `None` for a blank glyph.
    fn bounds(&self) -> Option<(GridPoint, GridPoint)> {
        let mut bounds = None;
        for step in self.steps() {
            let (a, b) = match step {
                Step::Start { at, .. } | Step::Line(at) => (at, at),
                Step::Curve(control, end) => (control, end),
                Step::Close => continue,
            };
            let (low, high) = bounds.unwrap_or((a, a));
            let low = GridPoint(low.0.min(a.0).min(b.0), low.1.min(a.1).min(b.1));
            let high = GridPoint(high.0.max(a.0).max(b.0), high.1.max(a.1).max(b.1));
            bounds = Some((low, high));
        }
        bounds
    }

    /// Paints the contours in order, each where its winding number is not zero.
    fn paint_scan_line(&self, scan_y: i32, row: &mut [u32], sample_in_row: impl Fn(i32) -> i32) {
        let mut steps = self.steps();
        while let Some(Step::Start { at, is_hole }) = steps.next() {
            let contour = steps.clone();
            let mut crossings = Crossings::new();
            let mut winding = 0;
            let mut span_start = 0;
            loop {
                crossings.gather(at, &mut steps, scan_y);
                for Crossing { x, direction } in crossings.batch() {
                    if winding == 0 {
                        span_start = sample_in_row(x);
                    }
                    winding += direction;
                    if winding == 0 {
                        let span_end = sample_in_row(x);
                        let span = span_start.min(span_end)..span_start.max(span_end);
                        paint_span(row, span, is_hole);
                    }
                }
                if !crossings.is_full() {
                    break;
                }
                crossings.start_next_batch();
                steps = contour.clone();
            }
        }
    }
}

/// Sets the bits of `samples`, or clears them. The range may reach beyond the row at both ends.
fn paint_span(row: &mut [u32], samples: Range<i32>, erase: bool) {
    let first_pixel = samples.start.max(0) / SAMPLES_ACROSS;
    for (pixel, word) in (first_pixel..).zip(row.iter_mut().skip(first_pixel as usize)) {
        let bits_before = |sample: i32| {
            let count = (sample - pixel * SAMPLES_ACROSS).clamp(0, SAMPLES_ACROSS);
            (1u32 << count) - 1
        };
        if bits_before(samples.end) == 0 {
            break;
        }
        let bits = bits_before(samples.end) & !bits_before(samples.start);
        *word = if erase { *word & !bits } else { *word | bits };
    }
}

/// Adds the samples of the finished scan line to the pixel's count, and clears them.
fn count_samples(word: &mut u32) {
    // Most pixels are empty or full, and a small processor is slow to count bits.
    let inked = match *word & SAMPLE_BITS {
        0 => return,
        SAMPLE_BITS => SAMPLES_ACROSS as u32,
        bits => bits.count_ones(),
    };
    *word = (*word & !SAMPLE_BITS) + (inked << COUNT_SHIFT);
}

fn coverage(word: u32) -> u8 {
    let inked = word >> COUNT_SHIFT;
    (inked * FULL_COVERAGE).div_ceil(SAMPLES_PER_PIXEL) as u8
}
