//! Checks whether two drawings are of the same shape, give or take a pixel.

use kurbo::Affine;

use super::bitmap::spanning;
use super::{Bitmap, coverage};
use crate::outline::Outline;

/// A hairline or a sharp tip may be this much fainter in one drawing, in levels out of 255.
const ALLOWANCE: u8 = 165;

/// A pixel that is inked, or bare, in one drawing although nothing near it is so in the other.
pub(crate) fn first_difference(first: &Bitmap, second: &Bitmap) -> Option<(i32, i32)> {
    let columns = spanning(first.columns.clone(), second.columns.clone());
    let rows = spanning(first.rows.clone(), second.rows.clone());
    for y in rows {
        for x in columns.clone() {
            let (in_first, in_second) = (first.get(x, y), second.get(x, y));
            if in_first.abs_diff(in_second) <= ALLOWANCE {
                continue;
            }
            if stands_out(in_first, second, x, y) || stands_out(in_second, first, x, y) {
                return Some((x, y));
            }
        }
    }
    None
}

/// Whether `level` is far above, or far below, all nine pixels of `other` around (x, y).
fn stands_out(level: u8, other: &Bitmap, x: i32, y: i32) -> bool {
    let mut lowest = u8::MAX;
    let mut highest = 0;
    for near_y in y - 1..=y + 1 {
        for near_x in x - 1..=x + 1 {
            let near = other.get(near_x, near_y);
            lowest = lowest.min(near);
            highest = highest.max(near);
        }
    }
    level.saturating_sub(highest) > ALLOWANCE || lowest.saturating_sub(level) > ALLOWANCE
}

/// The outline [without overlaps](Outline::without_overlaps), if that is seen to keep its ink.
pub(crate) fn checked_union<Unit: Clone>(outline: &Outline<Unit>) -> Option<Outline<Unit>> {
    /// The longer side of the outline is drawn this large.
    const PIXELS: f64 = 48.0;
    /// Keeps the scale finite for an outline that is a single point.
    const MIN_SIDE: f64 = 1e-9;
    /// Levels may differ by this much, since curves that are split are flattened differently.
    const NOISE: u8 = 48;

    let union = outline.without_overlaps()?;
    let bounds = outline.control_box();
    // A union that strays far from the outline is wrong, and could be huge to draw.
    let surroundings = bounds.inflate(bounds.width(), bounds.height());
    if !union.is_empty() && !surroundings.contains_rect(union.control_box()) {
        return None;
    }
    let scale = PIXELS / bounds.width().max(bounds.height()).max(MIN_SIDE);
    let to_pixels = Affine::scale(scale) * Affine::translate(-bounds.origin().to_vec2());
    let before = coverage(&outline.clone().transformed(to_pixels));
    let after = coverage(&union.clone().transformed(to_pixels));
    for y in before.rows.clone() {
        for x in before.columns.clone() {
            if before.get(x, y).abs_diff(after.get(x, y)) > NOISE {
                return None;
            }
        }
    }
    Some(union)
}
