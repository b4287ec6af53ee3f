//! One attempt at a QFF, which may turn out not to fit the format.

use super::painter::{Painter, Undrawn};
use super::{BitmapOptions, warnings};
use crate::base::color::Color;
use crate::base::error::{Error, Warning};
use crate::base::parallel::{self, Progress};
use crate::base::units::PixelSize;
use crate::charset::Repertoire;
use crate::formats::qff::{self, MAX_HEIGHT, MAX_WIDTH, Overflow, Paint};
use crate::pipeline::glyphs::Chosen;
use crate::pipeline::stack::Stack;
use crate::raster::{Cell, Extent, LineHeight, Pitch, RenderOptions, Rendered, Strip};

/// With fewer glyphs than this, starting threads takes longer than they save.
const GLYPHS_WORTH_THREADS: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub stack: &'a Stack<'a>,
    pub characters: &'a [char],
    /// Further characters, which have no glyph in any font.
    pub blanks: &'a [char],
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
        let chosen = Chosen::new(self.stack, self.characters);
        let painters = self.painters(&chosen)?;
        progress.expect(chosen.glyphs.len());
        let rendered =
            parallel::map(&chosen.glyphs, chosen.glyphs.len() >= GLYPHS_WORTH_THREADS, |glyph| {
                progress.advance(1);
                painters[glyph.member]
                    .as_ref()
                    .map_or(Err(Undrawn::DAMAGED), |painter| painter.draw(glyph.id))
            });
        let main = painters[0].as_ref();
        let pitch = main.and_then(Painter::pitch);
        let blanks: Vec<Rendered> =
            self.blanks.iter().map(|&code| self.blank(code, pitch)).collect();
        let mut cells = self.cells(&chosen, &rendered, pitch)?;
        cells.extend(self.blanks.iter().zip(&blanks).map(|(&code, blank)| Cell::new(code, blank)));
        cells.sort_by_key(|cell| cell.character);
        let font_rows = main.map_or(0..0, Painter::font_rows);
        let mut strip = Strip::new(
            cells,
            self.options.spacing,
            self.options.line_height.unwrap_or(LineHeight::Ink),
            font_rows.clone(),
        );
        // A bitmap font was designed in its cell, so by default it keeps all of that.
        if self.options.line_height.is_none() && main.is_some_and(Painter::uses_strike) {
            strip.rows = strip.rows.start.min(font_rows.start)..strip.rows.end.max(font_rows.end);
        }
        if strip.rows.len() > MAX_HEIGHT {
            return Err(Overflow::Height(strip.rows.len()).into());
        }
        let model = self.model(&strip);
        let of_fonts =
            painters.iter().flatten().flat_map(|painter| painter.warnings.iter().cloned());
        let mut warnings: Vec<Warning> = of_fonts.collect();
        warnings.extend(warnings::about_cells(&strip, self.stack, self.blanks));
        warnings.extend(chosen.embedding_warnings(false));
        Ok(Draft { bytes: qff::write(&model)?, model, baseline: strip.rows.end, warnings })
    }

    fn blank(&self, code: char, pitch: Option<Pitch>) -> Rendered {
        let pixels = self.stack.blank_width(code) * f64::from(self.size.get());
        let advance = match pitch {
            _ if pixels == 0.0 => 0,
            Some(pitch) => {
                pitch.pixels * (pixels / f64::from(pitch.pixels)).round().max(1.0) as i32
            }
            None => pixels.round().max(1.0) as i32,
        };
        Rendered { advance, ..Rendered::default() }
    }

    /// For the main font, and for each fallback that is needed.
    fn painters(&self, chosen: &Chosen<'_>) -> Result<Vec<Option<Painter<'_>>>, Error> {
        let (format, room) = (self.options.format, Extent { width: MAX_WIDTH, height: MAX_HEIGHT });
        let rendering =
            RenderOptions { full_ink: qff::full_ink(format), is_colored: !format.is_grey(), room };
        let painters = self.stack.members.iter().enumerate().map(|(index, &member)| {
            let is_needed = index == 0 || chosen.glyphs.iter().any(|glyph| glyph.member == index);
            let painter = is_needed
                .then(|| Painter::new(member, self.size, &self.options, rendering))
                .transpose();
            painter.map_err(|error| if index == 0 { error } else { error.at(&member.source.input) })
        });
        painters.collect()
    }

    /// `rendered` has an entry for each chosen glyph. `pitch` is that of a monospace main font.
    fn cells<'g>(
        &self,
        chosen: &Chosen<'_>,
        rendered: &'g [Result<Rendered, Undrawn>],
        pitch: Option<Pitch>,
    ) -> Result<Vec<Cell<'g>>, Failure> {
        let (mut cells, mut oversize) = (Vec::new(), Vec::new());
        for (character, index) in chosen.characters() {
            let located = chosen.glyphs[index];
            match (&rendered[index], pitch) {
                (Ok(glyph), Some(pitch)) if located.member == 0 => {
                    let advance = self.stack.main().advance(located.id);
                    let cell =
                        Cell::monospace(self.stack.original(character), glyph, advance, pitch);
                    cells.push(Cell { character, ..cell });
                }
                (Ok(glyph), Some(pitch)) => {
                    cells.push(Cell::new(character, glyph).in_columns_of(pitch.pixels))
                }
                (Ok(glyph), None) => cells.push(Cell::new(character, glyph)),
                (Err(Undrawn::Oversize(needed)), _) => oversize.push((character, *needed)),
                (Err(Undrawn::Unreadable(cause)), _) => {
                    return Err(chosen.unreadable(index, cause).into());
                }
                (Err(Undrawn::Other(error)), _) => return Err(error.clone().into()),
            }
        }
        let widths = cells.iter().map(|cell| (cell.character, cell.width()));
        qff::check_widths(
            oversize.iter().map(|(each, needed)| (*each, needed.width)).chain(widths),
        )?;
        match oversize.iter().map(|(_, needed)| needed.height).max() {
            Some(height) => Err(Overflow::Height(height).into()),
            None => Ok(cells),
        }
    }

    fn model(&self, strip: &Strip<'_>) -> qff::Font {
        let BitmapOptions { format, foreground, background, .. } = self.options;
        let background = background.unwrap_or(Color::BLACK);
        let paint = Paint::new(format, foreground.unwrap_or(Color::WHITE), background);
        let is_large = strip.cells.len() >= GLYPHS_WORTH_THREADS;
        let (palette, pixels) = if strip.cells.iter().any(|cell| cell.picture.is_some()) {
            let colors = parallel::map(&strip.cells, is_large, |cell| match cell.picture {
                Some(picture) => strip
                    .sample(cell, picture)
                    .into_iter()
                    .map(|pixel| background.under(pixel))
                    .collect(),
                None => paint.colors(&strip.sample(cell, cell.ink)),
            });
            Paint::pictures(format, &colors, background)
        } else {
            (
                paint.palette(),
                parallel::map(&strip.cells, is_large, |cell| {
                    paint.pixels(strip.sample(cell, cell.ink))
                }),
            )
        };
        let glyphs = strip.cells.iter().zip(pixels).map(|(cell, pixels)| qff::Glyph {
            character: cell.character,
            width: cell.width(),
            pixels: pixels.into(),
        });
        qff::Font { line_height: strip.rows.len(), format, palette, glyphs: glyphs.collect() }
    }
}
