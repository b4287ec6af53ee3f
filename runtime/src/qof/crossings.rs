//! Finds where a contour crosses a scan line, from left to right, in a fixed amount of memory.
//!
//! Only a batch of the leftmost crossings is kept. If there are more, the contour is read again for
//! the next batch.

use super::sampling::{LINES_PER_CURVE, UNITS_PER_STEP};
use super::{GridPoint, Step};

const BATCH_SIZE: usize = 12;

// A crossing is packed into a key, so that crossings sort by X and no two are equal. From the
// highest bits down, a key holds X, a serial number, and whether the contour runs downwards.
const X_SHIFT: u32 = 32;
const SERIAL_SHIFT: u32 = 1;
const DESCENDS_FLAG: u64 = 1;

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

pub(super) struct Crossing {
    pub x: i32,
    /// What it adds to the winding number: 1 or -1.
    pub direction: i32,
}

/// One batch of the crossings of one contour with one scan line.
pub(super) struct Crossings {
    /// The first `count` are in use, in ascending order.
    keys: [u64; BATCH_SIZE],
    count: usize,
    /// How many crossings this reading of the contour has met.
    serial: u64,
    /// Keys up to this one were in earlier batches.
    last_done: u64,
}

impl Crossings {
    pub(super) fn new() -> Self {
        Self { keys: [0; BATCH_SIZE], count: 0, serial: 0, last_done: 0 }
    }

    /// Fills the batch from the contour that begins at `start`, and reads `steps` to its end.
    pub(super) fn gather(
        &mut self,
        start: GridPoint,
        steps: &mut impl Iterator<Item = Step>,
        scan_y: i32,
    ) {
        let is_below = |point: GridPoint| Position::from(point).y > scan_y;
        let mut pen = start;
        for step in steps {
            let (control, end) = match step {
                Step::Curve(control, end) => (Some(control), end),
                Step::Line(end) => (None, end),
                Step::Close | Step::Start { .. } => {
                    self.add_line(pen.into(), start.into(), scan_y);
                    return;
                }
            };
            match control {
                // A curve with all three points on one side of the scan line cannot cross it.
                Some(control)
                    if is_below(control) != is_below(pen) || is_below(control) != is_below(end) =>
                {
                    self.add_curve(pen, control, end, scan_y);
                }
                _ => self.add_line(pen.into(), end.into(), scan_y),
            }
            pen = end;
        }
    }

    fn add_curve(&mut self, start: GridPoint, control: GridPoint, end: GridPoint, scan_y: i32) {
        let mut from = start.into();
        for index in 1..LINES_PER_CURVE + 1 {
            let to = point_on_curve(start, control, end, index);
            self.add_line(from, to, scan_y);
            from = to;
        }
    }

    #[inline]
    fn add_line(&mut self, from: Position, to: Position, scan_y: i32) {
        if (from.y > scan_y) == (to.y > scan_y) {
            return;
        }
        let descends = from.y < to.y;
        let (upper, lower) = if descends { (from, to) } else { (to, from) };
        // Both factors are below 2^16, so their product fits.
        let x_distance =
            upper.x.abs_diff(lower.x) * scan_y.abs_diff(upper.y) / lower.y.abs_diff(upper.y);
        self.insert(upper.x + (lower.x - upper.x).signum() * x_distance as i32, descends);
    }

    /// Sorts the crossing into the batch. A full batch loses its rightmost one.
    fn insert(&mut self, x: i32, descends: bool) {
        self.serial += 1;
        let mut key = (x as u64) << X_SHIFT | self.serial << SERIAL_SHIFT | u64::from(descends);
        if key <= self.last_done {
            return;
        }
        for (index, slot) in self.keys.iter_mut().enumerate().take(self.count + 1) {
            if index == self.count || key < *slot {
                core::mem::swap(slot, &mut key);
            }
        }
        self.count = BATCH_SIZE.min(self.count + 1);
    }

    /// The leftmost comes first.
    pub(super) fn batch(&self) -> impl Iterator<Item = Crossing> {
        self.keys.iter().take(self.count).map(|key| Crossing {
            x: (key >> X_SHIFT) as i32,
            direction: if key & DESCENDS_FLAG != 0 { 1 } else { -1 },
        })
    }

    /// More crossings may follow a full batch.
    pub(super) fn is_full(&self) -> bool {
        self.count == BATCH_SIZE
    }

    /// Makes room for the crossings after this batch, which must be full.
    pub(super) fn start_next_batch(&mut self) {
        let [.., last] = self.keys;
        self.last_done = last;
        self.count = 0;
        self.serial = 0;
    }
}

/// The end of the `index`th line of a quadratic Bézier curve.
fn point_on_curve(start: GridPoint, control: GridPoint, end: GridPoint, index: i32) -> Position {
    let rest = LINES_PER_CURVE - index;
    let blend = |start: u8, control: u8, end: u8| {
        rest * rest * i32::from(start)
            + 2 * rest * index * i32::from(control)
            + index * index * i32::from(end)
    };
    Position { x: blend(start.0, control.0, end.0), y: blend(start.1, control.1, end.1) }
}
