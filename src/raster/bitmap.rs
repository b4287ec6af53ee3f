//! A rectangle of ink levels, placed relative to the pen.

use std::ops::Range;

use kurbo::Rect;

/// X grows rightwards from the pen and Y upwards from the baseline. Pixel (0, 0) stands on both.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bitmap<Level = u8> {
    pub columns: Range<i32>,
    pub rows: Range<i32>,
    /// Row by row from the bottom left. 0 is no ink.
    pub levels: Vec<Level>,
}

impl<Level: Copy + Default> Bitmap<Level> {
    pub(crate) fn blank(columns: Range<i32>, rows: Range<i32>) -> Self {
        Self { levels: vec![Level::default(); columns.len() * rows.len()], columns, rows }
    }

    pub(crate) fn from_fn(
        columns: Range<i32>,
        rows: Range<i32>,
        level: impl Fn(i32, i32) -> Level,
    ) -> Self {
        let mut levels = Vec::with_capacity(columns.len() * rows.len());
        for y in rows.clone() {
            levels.extend(columns.clone().map(|x| level(x, y)));
        }
        Self { columns, rows, levels }
    }

    /// From levels that go row by row from the top left. One without pixels is at the pen.
    pub(crate) fn from_top_down(columns: Range<i32>, rows: Range<i32>, levels: &[Level]) -> Self {
        if levels.is_empty() {
            return Self::blank(0..0, 0..0);
        }
        Self { levels: upside_down(levels, columns.len()), columns, rows }
    }

    /// Row by row from the top left.
    pub(crate) fn top_down(&self) -> Vec<Level> {
        upside_down(&self.levels, self.columns.len())
    }

    /// The pixels of any rectangle, row by row from the top left.
    pub(crate) fn window_top_down(&self, columns: Range<i32>, rows: Range<i32>) -> Vec<Level> {
        let mut levels = vec![Level::default(); columns.len() * rows.len()];
        for (row, y) in levels.chunks_mut(columns.len().max(1)).zip(rows.rev()) {
            self.copy_row(columns.start, y, row);
        }
        levels
    }

    /// Copies the pixels from (`left`, `y`) on. Those outside the rectangle are left as they are.
    pub(super) fn copy_row(&self, left: i32, y: i32, copy: &mut [Level]) {
        let shared = left.max(self.columns.start)..self.columns.end.min(left + copy.len() as i32);
        if !shared.is_empty()
            && let Some(start) = self.index(shared.start, y)
        {
            copy[(shared.start - left) as usize..][..shared.len()]
                .copy_from_slice(&self.levels[start..][..shared.len()]);
        }
    }

    /// No ink outside the rectangle.
    pub(crate) fn get(&self, x: i32, y: i32) -> Level {
        self.index(x, y).map_or_else(Level::default, |index| self.levels[index])
    }

    /// Does nothing outside the rectangle.
    pub(crate) fn set(&mut self, x: i32, y: i32, level: Level) {
        if let Some(index) = self.index(x, y) {
            self.levels[index] = level;
        }
    }

    fn index(&self, x: i32, y: i32) -> Option<usize> {
        (self.columns.contains(&x) && self.rows.contains(&y)).then(|| {
            (y - self.rows.start) as usize * self.columns.len() + (x - self.columns.start) as usize
        })
    }

    pub(crate) fn map<Other>(&self, convert: impl Fn(Level) -> Other) -> Bitmap<Other> {
        let levels = self.levels.iter().copied().map(convert).collect();
        Bitmap { columns: self.columns.clone(), rows: self.rows.clone(), levels }
    }

    pub(crate) fn shifted(self, (right, up): (i32, i32)) -> Self {
        let by = |range: Range<i32>, step: i32| range.start + step..range.end + step;
        Self { columns: by(self.columns, right), rows: by(self.rows, up), levels: self.levels }
    }
}

impl Bitmap {
    pub(crate) fn is_blank(&self) -> bool {
        self.levels.iter().all(|&level| level == 0)
    }

    /// Whether any pixel that `area` touches has ink.
    pub(crate) fn has_ink_near(&self, area: Rect) -> bool {
        let Rect { x0, y0, x1, y1 } = area.expand();
        (y0 as i32..y1 as i32).any(|y| (x0 as i32..x1 as i32).any(|x| self.get(x, y) > 0))
    }

    /// The ink of both.
    pub(crate) fn merged(&self, other: &Self) -> Self {
        let columns = spanning(self.columns.clone(), other.columns.clone());
        let rows = spanning(self.rows.clone(), other.rows.clone());
        Self::from_fn(columns, rows, |x, y| self.get(x, y).max(other.get(x, y)))
    }

    /// Each of `inks` at its offset, blended over those before as a display library blends it.
    pub(crate) fn overlaid(inks: &[(&Self, (i32, i32))], full_ink: u8) -> Self {
        let moved = |range: &Range<i32>, by: i32| range.start + by..range.end + by;
        let inked = || inks.iter().filter(|(ink, _)| !ink.levels.is_empty());
        let columns = inked().map(|(ink, (right, _))| moved(&ink.columns, *right)).reduce(spanning);
        let rows = inked().map(|(ink, (_, up))| moved(&ink.rows, *up)).reduce(spanning);
        let mut all = Self::blank(columns.unwrap_or_default(), rows.unwrap_or_default());
        let full = u32::from(full_ink);
        for (ink, (right, up)) in inked() {
            for y in ink.rows.clone() {
                for x in ink.columns.clone() {
                    let (under, over) =
                        (u32::from(all.get(x + right, y + up)), u32::from(ink.get(x, y)));
                    all.set(
                        x + right,
                        y + up,
                        (under + over - (under * over + full / 2) / full) as u8,
                    );
                }
            }
        }
        all.trimmed()
    }

    /// The smallest bitmap that holds the same ink.
    pub(crate) fn trimmed(self) -> Self {
        let columns = inked(&self.columns, |x| self.rows.clone().any(|y| self.get(x, y) > 0));
        let rows = inked(&self.rows, |y| columns.clone().any(|x| self.get(x, y) > 0));
        if (&columns, &rows) == (&self.columns, &self.rows) {
            return self;
        }
        let mut trimmed = Self::blank(columns.clone(), rows.clone());
        for (row, y) in trimmed.levels.chunks_mut(columns.len().max(1)).zip(rows) {
            self.copy_row(columns.start, y, row);
        }
        trimmed
    }

    pub(crate) fn ink_in_column(&self, x: i32) -> u64 {
        self.rows.clone().map(|y| u64::from(self.get(x, y))).sum()
    }

    pub(crate) fn ink_in_row(&self, y: i32) -> u64 {
        self.columns.clone().map(|x| u64::from(self.get(x, y))).sum()
    }
}

fn upside_down<Level: Copy>(levels: &[Level], width: usize) -> Vec<Level> {
    let mut flipped = Vec::with_capacity(levels.len());
    for row in levels.chunks(width.max(1)).rev() {
        flipped.extend_from_slice(row);
    }
    flipped
}

/// The least range that holds both.
pub(crate) fn spanning(a: Range<i32>, b: Range<i32>) -> Range<i32> {
    a.start.min(b.start)..a.end.max(b.end)
}

fn inked(range: &Range<i32>, has_ink: impl Fn(i32) -> bool) -> Range<i32> {
    let first = range.clone().find(|&at| has_ink(at));
    let last = range.clone().rfind(|&at| has_ink(at));
    first.zip(last).map_or(0..0, |(first, last)| first..last + 1)
}

#[cfg(test)]
impl Bitmap {
    /// Rows from the top, with `.` for no ink and `#` for level 1.
    pub(crate) fn picture(&self) -> Vec<String> {
        let symbol = |level| ['.', '#'].get(usize::from(level)).copied().unwrap_or('?');
        let row = |y| self.columns.clone().map(|x| symbol(self.get(x, y))).collect();
        self.rows.clone().rev().map(row).collect()
    }
}
