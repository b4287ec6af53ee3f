//! Whether two drawings are of the same shape, give or take a pixel.

use kurbo::Affine;

use super::bitmap::spanning;
use super::{Bitmap, coverage};
use crate::outline::Outline;

/// A hairline or a sharp tip may be this much fainter in one drawing, of 255.
const ALLOWANCE: u8 = 165;

/// A pixel that is inked, or bare, in one drawing although nothing near it is so in the other.
pub(crate) fn first_difference(first: &Bitmap, second: &Bitmap) -> Option<(i32, i32)> {
    let is_unlike = |level: u8, other: &Bitmap, x: i32, y: i32| {
        let near = (y - 1..=y + 1).flat_map(|y| (x - 1..=x + 1).map(move |x| other.get(x, y)));
        near.clone().all(|near| level.saturating_sub(near) > ALLOWANCE)
            || near.clone().all(|near| near.saturating_sub(level) > ALLOWANCE)
    };
    let columns = spanning(first.columns.clone(), second.columns.clone());
    spanning(first.rows.clone(), second.rows.clone()).find_map(|y| {
        let differs = |&x: &i32| {
            let (a, b) = (first.get(x, y), second.get(x, y));
            a.abs_diff(b) > ALLOWANCE && (is_unlike(a, second, x, y) || is_unlike(b, first, x, y))
        };
        Some((columns.clone().find(differs)?, y))
    })
}

/// The outline [without overlaps](Outline::without_overlaps), if that is seen to keep its ink.
pub(crate) fn checked_union<Unit: Clone>(outline: &Outline<Unit>) -> Option<Outline<Unit>> {
    const PIXELS: f64 = 48.0;
    /// Curves that are split are flattened differently.
    const NOISE: u8 = 48;
    let union = outline.without_overlaps()?;
    let bounds = outline.control_box();
    let scale = PIXELS / bounds.width().max(bounds.height()).max(1e-9);
    let to_pixels = Affine::scale(scale) * Affine::translate(-bounds.origin().to_vec2());
    if !union.is_empty()
        && !bounds.inflate(bounds.width(), bounds.height()).contains_rect(union.control_box())
    {
        return None;
    }
    let [before, after] =
        [outline, &union].map(|each| coverage(&each.clone().transformed(to_pixels)));
    let mut pixels = before.rows.clone().flat_map(|y| before.columns.clone().map(move |x| (x, y)));
    pixels.all(|(x, y)| before.get(x, y).abs_diff(after.get(x, y)) <= NOISE).then_some(union)
}
