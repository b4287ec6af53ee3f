//! Finds the directions in which a segment starts and ends.

use kurbo::{CubicBez, PathSeg, Vec2};

/// Two points up to this squared distance apart give no direction.
const COINCIDENT: f64 = 1e-12;

/// The unit directions in which a segment sets off and arrives. Both are zero for a point.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Tangents {
    pub start: Vec2,
    pub end: Vec2,
}

impl Tangents {
    pub(crate) fn of(segment: &PathSeg) -> Self {
        // A control point may lie on its end, and then the next point gives the direction.
        let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
        Self {
            start: first_direction([p1 - p0, p2 - p0, p3 - p0]),
            end: first_direction([p3 - p2, p3 - p1, p3 - p0]),
        }
    }
}

pub(super) fn is_point(segment: &PathSeg) -> bool {
    Tangents::of(segment).start == Vec2::ZERO
}

fn first_direction(offsets: [Vec2; 3]) -> Vec2 {
    match offsets.into_iter().find(|offset| offset.length_squared() > COINCIDENT) {
        Some(offset) => offset / offset.length(),
        None => Vec2::ZERO,
    }
}
