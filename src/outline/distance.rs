//! Whether two outlines stay close to each other.

use kurbo::{Line, ParamCurveNearest, Point};

use super::{Flatness, Outline, Polygons};

/// How far the lines that stand for curves may stray from them.
const FLATNESS: f64 = 0.125;

impl<Unit> Outline<Unit> {
    /// A point of either outline that is more than `distance` from all of the other.
    ///
    /// A contour no larger than `distance` need have no partner.
    pub(crate) fn farther_than(&self, other: &Self, distance: f64) -> Option<Point> {
        let [ours, theirs] = [self, other].map(|each| each.flatten(Flatness::uniform(FLATNESS)));
        let distance = distance + 3.0 * FLATNESS;
        stray_point(&ours, &theirs, distance).or_else(|| stray_point(&theirs, &ours, distance))
    }
}

/// The search goes on from the last hit, so it is linear when both run the same way round.
fn stray_point(from: &Polygons, to: &Polygons, distance: f64) -> Option<Point> {
    let lines: Vec<Line> =
        to.contours().flat_map(Polygons::lines).map(|(a, b)| Line::new(a, b)).collect();
    let is_speck = |contour: &[Point]| {
        contour.iter().all(|point| (*point - contour[0]).length() <= 2.0 * distance)
    };
    let mut last_hit = 0;
    from.contours().filter(|contour| !is_speck(contour)).flatten().copied().find(|&point| {
        let is_near =
            |&index: &usize| lines[index].nearest(point, 0.0).distance_sq <= distance * distance;
        let hit = (last_hit..lines.len()).chain(0..last_hit).find(is_near);
        hit.map(|index| last_hit = index.saturating_sub(1)).is_none()
    })
}
