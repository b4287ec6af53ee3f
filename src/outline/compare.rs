//! Tells whether two outlines are alike: in their areas, in their points, or by staying close.

use kurbo::{Line, PathSeg, Point};

use super::{Flatness, Outline, Polygons};

/// Areas that differ by less than this are the same.
const AREA_TOLERANCE: f64 = 0.5;
/// Points whose squared distance is less than this are the same.
const SQUARED_POINT_TOLERANCE: f64 = 0.01;
/// How far the lines that stand for curves may stray from them.
const FLATNESS: f64 = 0.125;
/// Both outlines are flattened, and each may stray by `FLATNESS` along both axes at once.
const FLATTENING_ALLOWANCE: f64 = 3.0 * FLATNESS;

impl<Unit> Outline<Unit> {
    /// Whether the contours of both enclose the same areas, turning the same way.
    pub(crate) fn has_contours_of(&self, other: &Self) -> bool {
        let ours = self.sorted_areas();
        let theirs = other.sorted_areas();
        ours.len() == theirs.len()
            && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < AREA_TOLERANCE)
    }

    /// Whether both have the same segments, as far as 32-bit floats can tell. It makes no
    /// difference whether a contour's closing line is drawn or implied.
    pub(crate) fn has_points_of(&self, other: &Self) -> bool {
        let ours = self.segment_points();
        let theirs = other.segment_points();
        ours.len() == theirs.len() && ours.into_iter().zip(theirs).all(|(a, b)| is_same_point(a, b))
    }

    /// A point of either outline that is more than `distance` from all of the other.
    ///
    /// A contour no larger than `distance` need have no partner.
    pub(crate) fn farther_than(&self, other: &Self, distance: f64) -> Option<Point> {
        let ours = self.flatten(Flatness::uniform(FLATNESS));
        let theirs = other.flatten(Flatness::uniform(FLATNESS));
        let distance = distance + FLATTENING_ALLOWANCE;
        stray_point(&ours, &theirs, distance).or_else(|| stray_point(&theirs, &ours, distance))
    }

    fn sorted_areas(&self) -> Vec<f64> {
        let mut areas: Vec<f64> = self.contours().map(|contour| contour.area()).collect();
        areas.sort_by(f64::total_cmp);
        areas
    }

    /// The points of every segment but the lines of no length.
    fn segment_points(&self) -> Vec<Point> {
        let mut points = Vec::new();
        for segment in self.contours().flat_map(|contour| contour.segments()) {
            match segment {
                PathSeg::Line(line) if is_same_point(line.p0, line.p1) => {}
                PathSeg::Line(line) => points.extend([line.p0, line.p1]),
                PathSeg::Quad(curve) => points.extend([curve.p0, curve.p1, curve.p2]),
                PathSeg::Cubic(curve) => points.extend([curve.p0, curve.p1, curve.p2, curve.p3]),
            }
        }
        points
    }
}

fn is_same_point(a: Point, b: Point) -> bool {
    (a - b).length_squared() < SQUARED_POINT_TOLERANCE
}

/// The first point of `from` that is more than `distance` from every line of `to`.
fn stray_point(from: &Polygons, to: &Polygons, distance: f64) -> Option<Point> {
    let mut lines = Vec::with_capacity(to.contours().map(<[Point]>::len).sum());
    for contour in to.contours() {
        lines.extend(Polygons::lines(contour).map(|(start, end)| Line::new(start, end)));
    }
    // Each search goes on from the last hit, so it is linear when both run the same way round.
    let mut search_start = 0;
    for contour in from.contours() {
        let is_speck = contour.iter().all(|&point| (point - contour[0]).length() <= 2.0 * distance);
        if is_speck {
            continue;
        }
        for &point in contour {
            let mut search_order = (search_start..lines.len()).chain(0..search_start);
            match search_order.find(|&index| is_near(lines[index], point, distance)) {
                Some(hit) => search_start = hit.saturating_sub(1),
                None => return Some(point),
            }
        }
    }
    None
}

/// It is asked for every point, so it does without a division and a square root.
fn is_near(line: Line, point: Point, distance: f64) -> bool {
    let (direction, offset) = (line.p1 - line.p0, point - line.p0);
    let (along, squared_length) = (offset.dot(direction), direction.length_squared());
    if along <= 0.0 {
        offset.length_squared() <= distance * distance
    } else if along >= squared_length {
        (point - line.p1).length_squared() <= distance * distance
    } else {
        offset.cross(direction).powi(2) <= distance * distance * squared_length
    }
}

#[cfg(test)]
mod tests {
    use kurbo::BezPath;

    use super::*;

    #[test]
    fn a_closing_line_may_be_drawn_or_implied() {
        let outline = |svg_path| Outline::<()>::new(BezPath::from_svg(svg_path).unwrap());
        assert!(outline("M0 0 H9 V9 L0 0").has_points_of(&outline("M0 0 H9 V9 Z")));
        assert!(!outline("M0 0 H9 V9 L0 1").has_points_of(&outline("M0 0 H9 V9 Z")));
    }
}
