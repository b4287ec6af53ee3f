//! Redraws a contour with lines and quadratics whose points lie on a grid of 256 × 256.
//!
//! The contour is cut into short pieces. Any run of pieces may become one segment, and each joint
//! may move to one of a few grid points near it. A shortest path through these choices then trades
//! the area that is drawn wrongly against bytes.

mod free_fit;
mod pieces;

use kurbo::{ParamCurveArea, PathSeg, Point};

use self::free_fit::{Candidate, FreeFit};
use self::pieces::{Piece, cut_up};
use crate::outline::edges::Axis;

/// The most wrong area, in grid cells, that is accepted to save one point.
const PRICE_OF_A_POINT: f64 = 3.0;
/// A contour's area pays for at least this many points. At the usual price, a speck would be
/// cheaper to lose than to draw.
const FEWEST_POINTS_AFFORDED: f64 = 24.0;
const MOST_PIECES_PER_SEGMENT: usize = 10;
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
    let Some(first) = pieces.first() else { return Vec::new() };
    let area: f64 = contour.iter().map(PathSeg::signed_area).sum();
    let point_price = PRICE_OF_A_POINT.min(area.abs() / FEWEST_POINTS_AFFORDED);
    let runs = possible_runs(&pieces, point_price);
    let routes = (0..first.places.len()).map(|place| cheapest_route(&pieces, &runs, place));
    match routes.min_by(|a, b| a.cost.total_cmp(&b.cost)) {
        Some(route) => route.segments,
        None => Vec::new(),
    }
}

/// Pieces that can be drawn as one segment. A joint has the index of the piece that starts there.
struct Run {
    start_joint: usize,
    end_joint: usize,
    /// By the place of the start, then the place of the end.
    candidates: [[Candidate; MOST_PLACES]; MOST_PLACES],
}

/// In the order of their starts.
fn possible_runs(pieces: &[Piece], point_price: f64) -> Vec<Run> {
    let mut runs = Vec::new();
    for (start_joint, first) in pieces.iter().enumerate() {
        let farthest_joint = pieces.len().min(start_joint + MOST_PIECES_PER_SEGMENT);
        for end_joint in start_joint + 1..=farthest_joint {
            let fits = FreeFit::all(&pieces[start_joint..end_joint]);
            if fits.is_empty() {
                break;
            }
            let next = &pieces[end_joint % pieces.len()];
            let mut candidates = [[Candidate::IMPOSSIBLE; MOST_PLACES]; MOST_PLACES];
            for (row, &start) in candidates.iter_mut().zip(&first.places) {
                for (candidate, &end) in row.iter_mut().zip(&next.places) {
                    *candidate = cheapest_candidate(&fits, start, end, point_price);
                }
            }
            runs.push(Run { start_joint, end_joint, candidates });
            if next.begins_segment {
                break;
            }
        }
    }
    runs
}

/// Its cost is the wrong area and the price of its points together.
fn cheapest_candidate(
    fits: &[FreeFit],
    start: GridPoint,
    end: GridPoint,
    point_price: f64,
) -> Candidate {
    let mut cheapest = Candidate::IMPOSSIBLE;
    for fit in fits {
        let mut candidate = fit.between(start, end);
        let segment = Segment { control: candidate.control, end };
        candidate.cost += point_price * f64::from(segment.stored_point_count(start));
        cheapest = cheapest.cheaper(candidate);
    }
    cheapest
}

struct Route {
    cost: f64,
    segments: Vec<Segment>,
}

/// The cheapest known way to one place of one joint.
#[derive(Clone, Copy)]
struct Arrival {
    cost: f64,
    /// The index of the run that ends here.
    run: usize,
    /// The place at which that run starts.
    start_place: usize,
}

/// The best way round the contour from one place of its first joint and back there.
fn cheapest_route(pieces: &[Piece], runs: &[Run], first_place: usize) -> Route {
    let unreached = Arrival { cost: f64::INFINITY, run: 0, start_place: 0 };
    // By joint, then by place. The last joint is the first one again.
    let mut arrivals = vec![[unreached; MOST_PLACES]; pieces.len() + 1];
    arrivals[0][first_place].cost = 0.0;
    for (index, run) in runs.iter().enumerate() {
        for (start_place, row) in run.candidates.iter().enumerate() {
            for (end_place, candidate) in row.iter().enumerate() {
                let cost = arrivals[run.start_joint][start_place].cost + candidate.cost;
                let arrival = &mut arrivals[run.end_joint][end_place];
                if cost < arrival.cost {
                    *arrival = Arrival { cost, run: index, start_place };
                }
            }
        }
    }

    let mut joint = pieces.len();
    let mut place = first_place;
    let cost = arrivals[joint][place].cost;
    let mut segments = Vec::new();
    while joint > 0 && cost.is_finite() {
        let Arrival { run, start_place, .. } = arrivals[joint][place];
        let run = &runs[run];
        let start = pieces[run.start_joint].places[start_place];
        let end = pieces[joint % pieces.len()].places[place];
        let segment = Segment { control: run.candidates[start_place][place].control, end };
        if segment.stored_point_count(start) > 0 {
            segments.push(segment);
        }
        joint = run.start_joint;
        place = start_place;
    }
    segments.reverse();
    Route { cost, segments }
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
