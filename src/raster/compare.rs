//! Checks whether two drawings are of the same shape, give or take a pixel.

use kurbo::Affine;

use super::bitmap::spanning;
use super::{Bitmap, coverage};
use crate::base::units::Pixels;
use crate::outline::Outline;

/// A hairline or a sharp tip may be this much fainter in one drawing, in levels out of 255.
const ALLOWANCE: u8 = 165;

/// A pixel that is inked, or bare, in one drawing although nothing near it is so in the other.
pub(crate) fn first_difference(first: &Bitmap, second: &Bitmap) -> Option<(i32, i32)> {
    let mut candidates = differing_pixels(first, second, ALLOWANCE).into_iter();
    candidates.find(|&(x, y)| {
        stands_out(first.get(x, y), second, x, y) || stands_out(second.get(x, y), first, x, y)
    })
}

/// The pixels in which the two differ by more than `allowance`, row by row from the bottom left.
fn differing_pixels(first: &Bitmap, second: &Bitmap, allowance: u8) -> Vec<(i32, i32)> {
    let columns = spanning(first.columns.clone(), second.columns.clone());
    let mut copies = [vec![0; columns.len()], vec![0; columns.len()]];
    let mut pixels = Vec::new();
    for y in spanning(first.rows.clone(), second.rows.clone()) {
        for (bitmap, copy) in [first, second].into_iter().zip(&mut copies) {
            copy.fill(0);
            bitmap.copy_row(columns.start, y, copy);
        }
        let differences = copies[0].iter().zip(&copies[1]).map(|(a, &b)| a.abs_diff(b));
        // Nearly every row has none, and a processor finds the largest of many bytes at once.
        if differences.clone().fold(0, u8::max) > allowance {
            let differing =
                differences.zip(columns.clone()).filter(|&(difference, _)| difference > allowance);
            pixels.extend(differing.map(|(_, x)| (x, y)));
        }
    }
    pixels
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
    let before: Outline<Pixels> = outline.clone().transformed(to_pixels);
    let after = union.clone().transformed(to_pixels);
    // Most glyphs have no overlap, and then there is no need to draw them.
    let keeps_its_ink = after.has_contours_of(&before)
        || after.has_contours_of(&before.reversed())
        || differing_pixels(&coverage(&before), &coverage(&after), NOISE).is_empty();
    keeps_its_ink.then_some(union)
}
