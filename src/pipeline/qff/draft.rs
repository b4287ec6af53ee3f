//! One attempt at a QFF, which may turn out not to fit the format.

use std::ops::Range;

use super::{BitmapOptions, warnings};
use crate::color::Color;
use crate::error::{Error, Warning};
use crate::formats::qff::{self, MAX_HEIGHT, MAX_WIDTH, Overflow, Paint};
use crate::parallel::{self, Progress};
use crate::pipeline::glyphs::Chosen;
use crate::raster::{self, Cell, Extent, RenderOptions, Rendered, Strip};
use crate::source::{Font, Scaler};
use crate::units::PixelSize;

/// With fewer glyphs than this, starting threads takes longer than they save.
const GLYPHS_WORTH_THREADS: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub font: &'a Font<'a>,
    pub characters: &'a [char],
    pub size: PixelSize,
    pub options: BitmapOptions,
}

pub(super) struct Draft {
    pub model: qff::Font,
    /// Not yet verified.
    pub bytes: Vec<u8>,
    /// The number of rows above the baseline.
    pub baseline: i32,
    pub warnings: Vec<Warning>,
}

pub(super) enum Failure {
    Overflow(Overflow),
    Other(Error),
}

impl From<Overflow> for Failure {
    fn from(overflow: Overflow) -> Self {
        Self::Overflow(overflow)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Other(error)
    }
}

impl Recipe<'_> {
    pub(super) fn draft(&self, progress: &dyn Progress) -> Result<Draft, Failure> {
        qff::check_entries(self.characters)?;
        let BitmapOptions { format, foreground, background, hinting, line_height, spacing } =
            self.options;
        let room = Extent { width: MAX_WIDTH, height: MAX_HEIGHT };
        let rendering = RenderOptions { full_ink: qff::full_ink(format), room };
        let scaler = Scaler::new(self.font, self.size, hinting, rendering.shading())?;
        let chosen = Chosen::new(self.font, self.characters);
        progress.expect(chosen.ids.len());
        let rendered =
            parallel::map(&chosen.ids, chosen.ids.len() >= GLYPHS_WORTH_THREADS, |&id| {
                progress.advance(1);
                scaler.glyph(id).map(|glyph| raster::render(&glyph, &rendering))
            });
        let cells = self.cells(&chosen, &rendered, &scaler)?;
        let strip = Strip::new(cells, spacing, line_height, font_rows(self.font, &scaler));
        if strip.rows.len() > MAX_HEIGHT {
            return Err(Overflow::Height(strip.rows.len()).into());
        }

        let foreground = foreground.unwrap_or(Color::WHITE);
        let paint = Paint::new(format, foreground, background.unwrap_or(Color::BLACK));
        let is_large = strip.cells.len() >= GLYPHS_WORTH_THREADS;
        let glyphs = parallel::map(&strip.cells, is_large, |cell| qff::Glyph {
            character: cell.character,
            width: cell.width(),
            pixels: paint.pixels(strip.levels(cell)).into(),
        });
        let model =
            qff::Font { line_height: strip.rows.len(), format, palette: paint.palette(), glyphs };
        let warnings = warnings::about_cells(&strip, self.font);
        Ok(Draft { bytes: qff::write(&model)?, model, baseline: strip.rows.end, warnings })
    }

    /// `rendered` has an entry for each chosen glyph, which is `None` if that is damaged.
    fn cells<'g>(
        &self,
        chosen: &Chosen<'_>,
        rendered: &'g [Option<Result<Rendered, Extent>>],
        scaler: &Scaler<'_>,
    ) -> Result<Vec<Cell<'g>>, Failure> {
        let pitch = scaler.pitch();
        let (mut cells, mut oversize) = (Vec::new(), Vec::new());
        for (character, index) in chosen.characters() {
            let id = chosen.ids[index];
            match rendered[index].as_ref().ok_or_else(|| chosen.damaged(index))? {
                Ok(glyph) => {
                    let fixed_width = pitch.map(|pitch| pitch.width_for(self.font.advance(id)));
                    cells.push(Cell::new(character, glyph, fixed_width));
                }
                Err(needed) => oversize.push((character, *needed)),
            }
        }
        let widths = cells.iter().map(|cell| (cell.character, cell.width()));
        qff::check_widths(oversize.iter().map(|(c, needed)| (*c, needed.width)).chain(widths))?;
        match oversize.iter().map(|(_, needed)| needed.height).max() {
            Some(height) => Err(Overflow::Height(height).into()),
            None => Ok(cells),
        }
    }
}

/// The rows from the font's descender to its ascender, with any line gap shared around them.
fn font_rows(font: &Font<'_>, scaler: &Scaler<'_>) -> Range<i32> {
    let metrics = font.line_metrics();
    let [ascent, descent, gap] =
        [metrics.ascent, metrics.descent, metrics.gap].map(|length| scaler.pixels(length));
    let (above, below) = (ascent.ceil() as i32, descent.ceil() as i32);
    let spare = ((ascent + descent + gap).round() as i32 - above - below).max(0);
    -below - spare / 2..above + spare - spare / 2
}
