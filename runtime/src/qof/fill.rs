//! Fills a glyph by sampling, one row of pixels at a time, in integer arithmetic.
//!
//! Holes erase, so areas cannot simply be added up. The samples of a row are therefore painted as
//! bits, contour by contour, and the bits are counted afterwards.

use core::ops::Range;

use super::crossings::{Crossings, MOST_SAMPLES};
use super::fixed::{self, Fixed};
use super::samples::{self, Block, PIXELS_PER_BLOCK};
use super::sampling::{SAMPLES_ACROSS, SCAN_LINES, Sampling};
use super::{Error, Glyph, GridPoint, Step};

/// They are on the stack, for a caller whose buffer holds fewer.
const OWN_BLOCKS: usize = 8;
const MOST_BLOCKS: usize = MOST_SAMPLES / u32::BITS as usize;

/// A glyph at one size and place.
pub(crate) struct Placed<'a> {
    glyph: Glyph<'a>,
    sampling: Sampling,
    /// The pixels that may have ink. Only these are filled, so a caller can narrow them.
    pub columns: Range<i32>,
    pub rows: Range<i32>,
}

impl<'a> Glyph<'a> {
    /// Calls `plot(x, y, coverage)` for every pixel with ink, at `size` pixels per em and with the
    /// pen at `origin`. Full coverage is 255.
    ///
    /// `buffer` is scratch space of any length but 0. A glyph is drawn in passes of 16 columns, or
    /// of one column for every four words of a buffer that has 72 or more.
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
        if self.steps().next().is_none() {
            return Ok(());
        }
        let pen = (fixed::checked(origin.0)?.into(), fixed::checked(origin.1)?.into());
        self.place(fixed::checked(size)?, pen)?.fill_through(buffer, &mut plot)
    }

    pub(crate) fn place(self, size: Fixed, pen: (i64, i64)) -> Result<Placed<'a>, Error> {
        let Some((low, high)) = self.bounds() else {
            // A blank glyph may stand anywhere.
            let sampling = Sampling::new(self.grid, 0, (0, 0))?;
            return Ok(Placed { glyph: self, sampling, columns: 0..0, rows: 0..0 });
        };
        let sampling = Sampling::new(self.grid, size, pen)?;
        let (columns, rows) = sampling.pixels(low, high);
        Ok(Placed { glyph: self, sampling, columns, rows })
    }

    /// The lowest and the highest coordinates, control points included. `None` for a blank glyph.
    fn bounds(&self) -> Option<(GridPoint, GridPoint)> {
        let (&[x, y], others) = self.points().split_first()?;
        let (mut low, mut high) = (GridPoint(x, y), GridPoint(x, y));
        for &[x, y] in others {
            low = GridPoint(low.0.min(x), low.1.min(y));
            high = GridPoint(high.0.max(x), high.1.max(y));
        }
        Some((low, high))
    }
}

impl Placed<'_> {
    pub(crate) fn is_blank(&self) -> bool {
        self.columns.is_empty() || self.rows.is_empty()
    }

    /// With the caller's `buffer`, if that is of any use.
    pub(super) fn fill_through(
        &self,
        buffer: &mut [u32],
        plot: &mut impl FnMut(i32, i32, u8),
    ) -> Result<(), Error> {
        if buffer.is_empty() && !self.is_blank() {
            return Err(Error::CannotDraw);
        }
        let (blocks, _) = buffer.as_chunks_mut();
        if blocks.len() > OWN_BLOCKS {
            self.fill_in_passes(blocks, plot);
        } else {
            self.fill(plot);
        }
        Ok(())
    }

    // Its large frame must not be on the stack while a glyph is looked up.
    #[inline(never)]
    pub(crate) fn fill(&self, plot: &mut impl FnMut(i32, i32, u8)) {
        self.fill_in_passes(&mut [[0; SCAN_LINES]; OWN_BLOCKS], plot);
    }

    /// Each pass draws as many columns as `blocks` hold.
    #[inline(never)]
    fn fill_in_passes(&self, blocks: &mut [Block], plot: &mut impl FnMut(i32, i32, u8)) {
        let mut crossings = Crossings::new(&self.sampling);
        let mut left = self.columns.start;
        while left < self.columns.end && !blocks.is_empty() {
            let most_pixels = blocks.len().min(MOST_BLOCKS) * PIXELS_PER_BLOCK;
            let width = most_pixels.min((self.columns.end - left) as usize);
            let blocks = blocks.get_mut(..width.div_ceil(PIXELS_PER_BLOCK)).unwrap_or_default();
            blocks.fill([0; SCAN_LINES]);
            for y in self.rows.clone() {
                crossings.move_to(left * SAMPLES_ACROSS, y);
                self.paint_row(&mut crossings, blocks, width as i32 * SAMPLES_ACROSS);
                let mut x = left;
                for block in blocks.iter_mut() {
                    for coverage in samples::take_coverage(block) {
                        if coverage > 0 {
                            plot(x, y, coverage);
                        }
                        x += 1;
                    }
                }
            }
            left += width as i32;
        }
    }

    /// Paints the contours in order.
    fn paint_row(&self, crossings: &mut Crossings<'_>, blocks: &mut [Block], sample_count: i32) {
        let mut steps = self.glyph.steps();
        while let Some(Step::Start { at, is_hole }) = steps.next() {
            let contour = steps.clone();
            let mut painted = 0;
            loop {
                crossings.gather(at, &mut steps, painted..sample_count);
                painted = crossings.paint(blocks, is_hole);
                if painted == sample_count {
                    break;
                }
                steps = contour.clone();
            }
        }
    }
}
