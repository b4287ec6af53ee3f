//! Redraws a contour with lines and quadratics whose points lie on a grid of 256 × 256.
//!
//! The contour is cut into short pieces. Any run of pieces may become one segment, and each joint
//! may move to one of a few grid points near it. A shortest path through these choices then trades
//! the area that is drawn wrongly against bytes.

mod free_fit;
mod pieces;
mod routes;

use kurbo::{ParamCurveArea, PathSeg, Point};

use self::pieces::cut_up;
use crate::outline::edges::Axis;

/// The most wrong area, in grid cells, that is accepted to save one point.
const PRICE_OF_A_POINT: f64 = 3.0;
/// A contour's area pays for at least this many points. At the usual price, a speck would be
/// cheaper to lose than to draw.
const FEWEST_POINTS_AFFORDED: f64 = 24.0;
/// A joint may move to one of this many grid points, its places.
const MOST_PLACES: usize = 4;
/// Keeps a division by a speed finite where a curve stands still.
const LEAST_DIVISOR: f64 = 1e-9;

/// X and Y.
pub(crate) type GridPoint = [u8; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Segment {
    /// `None` for a line.
    pub control: Option<GridPoint>,
    pub end: GridPoint,
}

impl Segment {
    pub(super) fn line_to(end: GridPoint) -> Self {
        Self { control: None, end }
    }

    pub(super) fn is_line(&self) -> bool {
        self.control.is_none()
    }

    /// The control point, if there is one, and the end.
    pub(super) fn points(&self) -> impl Iterator<Item = GridPoint> {
        self.control.into_iter().chain([self.end])
    }

    /// A line that goes nowhere is not stored.
    fn stored_point_count(&self, start: GridPoint) -> u8 {
        match self.control {
            Some(_) => 2,
            None if self.end == start => 0,
            None => 1,
        }
    }
}

/// Gives the grid line for a vertical or horizontal edge, from its position on an axis.
pub(super) type SnapEdge<'a> = &'a dyn Fn(Axis, f64) -> u8;

/// `contour` is closed and in grid units. So is the result: its last end is its start.
pub(super) fn fit(contour: &[PathSeg], snap_edge: SnapEdge<'_>) -> Vec<Segment> {
    let pieces = cut_up(contour, snap_edge);

    let area: f64 = contour.iter().map(PathSeg::signed_area).sum();
    let point_price = PRICE_OF_A_POINT.min(area.abs() / FEWEST_POINTS_AFFORDED);
    routes::cheapest(&pieces, point_price)
}

fn to_point([x, y]: GridPoint) -> Point {
    Point::new(x.into(), y.into())
}

#[cfg(test)]
mod tests {
    use kurbo::{BezPath, Circle, Shape};

    use super::*;

    fn fitted(path: &BezPath) -> Vec<Segment> {
        fit(&path.segments().collect::<Vec<_>>(), &|_, coordinate| coordinate.round() as u8)
    }

    #[test]
    fn a_circle_takes_as_few_curves_as_its_size_needs() {
        let curves = |radius| fitted(&Circle::new((128.3, 127.6), radius).to_path(1e-3)).len();
        assert!(curves(6.0) <= 5, "{}", curves(6.0));
        assert!((7..=12).contains(&curves(120.0)), "{}", curves(120.0));
    }

    #[test]
    fn what_the_grid_cannot_tell_apart_is_merged() {
        let path = BezPath::from_svg("M10 10 H50 H90 V50 L90.1 50.1 V90 Q50 90.1 10 90 Z").unwrap();
        let mut segments = fitted(&path);
        segments.sort_by_key(|segment| segment.end);
        assert_eq!(segments, [[10, 10], [10, 90], [90, 10], [90, 90]].map(Segment::line_to));
    }
}
