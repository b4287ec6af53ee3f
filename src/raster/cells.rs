//! Placing glyphs in opaque cells, for formats that have no bearings.

use std::ops::Range;

use super::line::place_window;
use super::{Bitmap, LineHeight, Rendered};
use crate::base::units::FontUnits;
use crate::charset::is_private_use;
use crate::source::Rgba;

/// How wide cells are.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Spacing {
    /// Every cell is as wide as the widest glyph needs.
    pub monospace: bool,
    /// So are the cells of 0 to 9, among themselves.
    pub tabular_digits: bool,
}

/// One column of a monospace font.
#[derive(Clone, Copy)]
pub(crate) struct Pitch {
    pub units: FontUnits,
    pub pixels: i32,
}

/// A glyph on its way into a line.
pub(crate) struct Cell<'a> {
    pub character: char,
    pub ink: &'a Bitmap,
    pub picture: Option<&'a Bitmap<Rgba>>,
    /// The columns of the glyph's own space that the cell shows.
    pub columns: Range<i32>,
    /// The font gives it no room, as for a combining mark.
    pub has_no_advance: bool,
}

impl<'a> Cell<'a> {
    /// The cell is the advance, widened to hold any overhang.
    pub(crate) fn new(character: char, glyph: &'a Rendered) -> Self {
        let (ink, advance) = (&glyph.ink, glyph.advance);
        let columns = match (advance, ink.columns.clone()) {
            (_, inked) if inked.is_empty() => 0..advance.max(1),
            (0, inked) => inked,
            (_, inked) => inked.start.min(0)..inked.end.max(advance),
        };
        Self {
            character,
            ink,
            picture: glyph.picture.as_ref(),
            columns,
            has_no_advance: advance == 0,
        }
    }

    /// For a glyph of a monospace font, which gives it `advance`. It takes whole columns: two for an
    /// ideograph, and one for most others.
    pub(crate) fn monospace(
        character: char,
        glyph: &'a Rendered,
        advance: FontUnits,
        pitch: Pitch,
    ) -> Self {
        /// An advance that is this near to a column is a slip of the designer's.
        const NEARLY_ONE: f64 = 15.0 / 16.0;
        let mut cell = Self::new(character, glyph);
        let columns = f64::from(advance.0) / f64::from(pitch.units.0);
        // A clock font's colon is narrow on purpose.
        if columns < NEARLY_ONE {
            return cell;
        }
        let width = pitch.pixels * columns.round() as i32;
        if cell.needs_more_columns_than(width) {
            return cell.in_columns_of(pitch.pixels);
        }
        cell.fit(width, 0);
        cell
    }

    /// Icons are often given one column and drawn across two, which a terminal allows. Letters
    /// that overhang are shifted or cut instead, so that text stays in its columns.
    fn needs_more_columns_than(&self, width: i32) -> bool {
        let ink_width = self.ink.columns.len() as i32;
        if self.character.is_ascii() || joins_neighbours(self.character) {
            false
        } else if is_private_use(self.character) {
            // Smoothing can add a faint column to an icon that fits.
            ink_width > width + 1
        } else {
            !self.character.is_alphabetic() && 2 * ink_width >= 3 * width
        }
    }

    /// Widens the cell to a multiple of `pitch`, and centres the glyph in it.
    pub(crate) fn in_columns_of(mut self, pitch: i32) -> Self {
        let width = self.width().next_multiple_of(pitch as usize) as i32;
        self.fit(width, self.centred(width));
        self
    }

    pub(crate) fn width(&self) -> usize {
        self.columns.len()
    }

    /// Where a cell of `width` starts if it has this cell's middle.
    fn centred(&self, width: i32) -> i32 {
        self.columns.start - (width - self.width() as i32) / 2
    }

    /// Makes the cell `width` wide, starting at `start` unless the ink has to shift to fit.
    fn fit(&mut self, width: i32, start: i32) {
        let start = if joins_neighbours(self.character) {
            start
        } else {
            place_window(self.ink.columns.clone(), width, start, |x| self.ink.ink_in_column(x))
        };
        self.columns = start..start + width;
    }

    pub(crate) fn is_cut_at_sides(&self) -> bool {
        sticks_out(&self.ink.columns, &self.columns)
    }
}

/// Cells of one height, on one baseline.
pub(crate) struct Strip<'a> {
    pub cells: Vec<Cell<'a>>,
    /// Counted upwards from the baseline.
    pub rows: Range<i32>,
}

impl<'a> Strip<'a> {
    pub(crate) fn new(
        mut cells: Vec<Cell<'a>>,
        spacing: Spacing,
        line_height: LineHeight,
        font_rows: Range<i32>,
    ) -> Self {
        if spacing.monospace {
            equalise(cells.iter_mut().collect());
        } else if spacing.tabular_digits {
            equalise(cells.iter_mut().filter(|cell| cell.character.is_ascii_digit()).collect());
        }
        let inks: Vec<_> = cells.iter().map(|cell| cell.ink).collect();
        Self { rows: line_height.rows(&inks, font_rows), cells }
    }

    pub(crate) fn is_cut_by_line(&self, cell: &Cell<'_>) -> bool {
        sticks_out(&cell.ink.rows, &self.rows)
    }

    /// The least line height that would cut nothing.
    pub(crate) fn ink_height(&self) -> usize {
        let inks: Vec<_> = self.cells.iter().map(|cell| cell.ink).collect();
        LineHeight::Ink.rows(&inks, 0..0).len()
    }

    /// What the cell shows of its ink or its picture, row by row from the top left.
    pub(crate) fn sample<T: Copy + Default>(&self, cell: &Cell<'_>, bitmap: &Bitmap<T>) -> Vec<T> {
        let mut levels = Vec::with_capacity(cell.width() * self.rows.len());
        for y in self.rows.clone().rev() {
            levels.extend(cell.columns.clone().map(|x| bitmap.get(x, y)));
        }
        levels
    }
}

/// Widens the cells to one width that holds the ink of each, and centres the glyphs in it.
fn equalise(cells: Vec<&mut Cell<'_>>) {
    let needed = cells.iter().map(|cell| cell.width().max(cell.ink.columns.len()));
    let width = needed.max().unwrap_or(0) as i32;
    for cell in cells {
        cell.fit(width, cell.centred(width));
    }
}

/// Box-drawing characters and the separators of Powerline overshoot on purpose, and would not join
/// up once shifted.
fn joins_neighbours(character: char) -> bool {
    matches!(character, '\u{2500}'..='\u{259F}' | '\u{E0B0}'..='\u{E0D7}')
}

fn sticks_out(ink: &Range<i32>, room: &Range<i32>) -> bool {
    !ink.is_empty() && (ink.start < room.start || ink.end > room.end)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// One row of ink that starts at column `left`.
    fn glyph(left: i32, levels: &[u8], advance: i32) -> Rendered {
        let columns = left..left + levels.len() as i32;
        Rendered {
            ink: Bitmap { columns, rows: 0..1, levels: levels.to_vec() },
            advance,
            picture: None,
        }
    }

    /// In a font whose columns are 4 px wide.
    fn in_column(character: char, glyph: &Rendered) -> Cell<'_> {
        Cell::monospace(
            character,
            glyph,
            FontUnits(glyph.advance),
            Pitch { units: FontUnits(4), pixels: 4 },
        )
    }

    #[test]
    fn a_proportional_cell_widens_to_hold_overhang() {
        assert_eq!(Cell::new('j', &glyph(-2, &[3; 7], 4)).columns, -2..5);
        assert_eq!(Cell::new('i', &glyph(1, &[3], 4)).columns, 0..4);
    }

    #[test]
    fn a_fixed_cell_shifts_the_ink_as_little_as_it_can() {
        assert_eq!(in_column('a', &glyph(1, &[3; 2], 4)).columns, 0..4);
        assert_eq!(in_column('j', &glyph(-1, &[3; 3], 4)).columns, -1..3);
        assert_eq!(in_column('f', &glyph(2, &[3; 3], 4)).columns, 1..5);
        assert_eq!(in_column('┌', &glyph(2, &[3; 3], 4)).columns, 0..4);
    }

    #[test]
    fn a_fixed_cell_cuts_the_fainter_side() {
        let wide = glyph(0, &[1, 3, 3, 3, 2], 4);
        let cell = in_column('W', &wide);
        assert_eq!(cell.columns, 1..5);
        assert!(cell.is_cut_at_sides());
    }

    #[test]
    fn a_glyph_without_advance_still_gets_a_cell() {
        assert_eq!(Cell::new('\u{301}', &glyph(-5, &[3; 2], 0)).columns, -5..-3);
        assert_eq!(in_column('\u{301}', &glyph(-5, &[3; 2], 0)).columns, -5..-3);
        assert_eq!(Cell::new('\u{200B}', &glyph(0, &[], 0)).columns, 0..1);
    }
}
