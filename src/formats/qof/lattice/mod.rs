//! Redraws a contour with lines and quadratics whose points lie on a grid of 256 × 256.
//!
//! The contour is cut into short pieces. Any run of pieces may become one segment, and each joint
//! may move to one of a few grid points near it. A shortest path through these choices then trades
//! the area that is drawn wrongly against bytes.

mod pieces;
mod span;

use kurbo::{ParamCurveArea, PathSeg, Point};

use self::pieces::{Piece, cut_up};
use self::span::{Choice, Span};

/// The most wrong area, in grid cells, that is accepted to save one point.
const PRICE_OF_A_POINT: f64 = 3.0;
const MOST_PIECES_PER_SEGMENT: usize = 10;
/// The places that a joint may move to.
const PLACES: usize = 4;

/// A point on the grid.
pub(crate) type Knot = [u8; 2];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Segment {
    /// `None` for a line.
    pub control: Option<Knot>,
    pub end: Knot,
}

/// Where a straight edge that is parallel to an axis must go: `pin(axis, coordinate)`.
pub(crate) type Pin<'a> = &'a dyn Fn(usize, f64) -> u8;

/// `contour` is closed and in grid units. So is the result: its last end is its start.
pub(crate) fn fit(contour: &[PathSeg], pin: Pin<'_>) -> Vec<Segment> {
    let pieces = cut_up(contour, pin);
    let Some(first) = pieces.first() else { return Vec::new() };
    // All of a speck is less than the usual price, which would make it worth losing.
    let area: f64 = contour.iter().map(PathSeg::signed_area).sum();
    let moves = possible_moves(&pieces, PRICE_OF_A_POINT.min(area.abs() / 24.0));
    let routes = (0..first.places.len()).map(|place| cheapest_route(&pieces, &moves, place));
    routes.min_by(|a, b| a.0.total_cmp(&b.0)).map(|(_, route)| route).unwrap_or_default()
}

/// One segment from the start of piece `from` to the start of piece `to`.
struct Move {
    from: usize,
    to: usize,
    /// By the place at `from`, then the place at `to`.
    choices: [[Choice; PLACES]; PLACES],
}

fn possible_moves(pieces: &[Piece], price: f64) -> Vec<Move> {
    let mut moves = Vec::new();
    for from in 0..pieces.len() {
        for to in from + 1..=pieces.len().min(from + MOST_PIECES_PER_SEGMENT) {
            let (starts, next) = (&pieces[from].places, &pieces[to % pieces.len()]);
            let spans = Span::all(&pieces[from..to]);
            if spans.is_empty() {
                break;
            }
            let mut choices = [[Choice::IMPOSSIBLE; PLACES]; PLACES];
            for (row, &start) in choices.iter_mut().zip(starts) {
                for (choice, &end) in row.iter_mut().zip(&next.places) {
                    let priced =
                        spans.iter().map(|span| span.between(start, end).priced(start, end, price));
                    *choice = priced.fold(*choice, Choice::cheaper);
                }
            }
            moves.push(Move { from, to, choices });
            if next.begins_segment {
                break;
            }
        }
    }
    moves
}

impl Choice {
    /// A line that goes nowhere is not stored, and so is free.
    fn priced(self, start: Knot, end: Knot, price: f64) -> Self {
        let points = usize::from(self.control.is_some())
            + usize::from(self.control.is_some() || start != end);
        Self { cost: self.cost + price * points as f64, ..self }
    }
}

/// The best way round the contour from one place of its first joint and back there.
fn cheapest_route(pieces: &[Piece], moves: &[Move], first_place: usize) -> (f64, Vec<Segment>) {
    // For each joint and place: the cost of getting there, by which move, and from which place.
    let mut best = vec![[(f64::INFINITY, 0, 0); PLACES]; pieces.len() + 1];
    best[0][first_place].0 = 0.0;
    for (index, step) in moves.iter().enumerate() {
        for (start, row) in step.choices.iter().enumerate() {
            for (end, choice) in row.iter().enumerate() {
                let cost = best[step.from][start].0 + choice.cost;
                if cost < best[step.to][end].0 {
                    best[step.to][end] = (cost, index, start);
                }
            }
        }
    }
    let (mut joint, mut place) = (pieces.len(), first_place);
    let (cost, mut route) = (best[joint][place].0, Vec::new());
    while joint > 0 && cost.is_finite() {
        let (_, index, start) = best[joint][place];
        let Move { from, choices, .. } = &moves[index];
        let end = pieces[joint % pieces.len()].places[place];
        let control = choices[start][place].control;
        if control.is_some() || end != pieces[*from].places[start] {
            route.push(Segment { control, end });
        }
        (joint, place) = (*from, start);
    }
    route.reverse();
    (cost, route)
}

pub(crate) fn knot_point([x, y]: Knot) -> Point {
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
        let mut ends: Vec<_> = fitted(&path).iter().map(|each| (each.end, each.control)).collect();
        ends.sort_unstable();
        assert_eq!(ends, [[10, 10], [10, 90], [90, 10], [90, 90]].map(|end| (end, None)));
    }
}
