//! Cuts a contour into the pieces that segments are made of, and finds where each joint may go.

use std::ops::RangeInclusive;

use kurbo::{ParamCurve, ParamCurveDeriv, PathSeg, Point, Vec2};

use super::{GridPoint, LEAST_DIVISOR, MOST_PLACES, SnapEdge, to_point};
use crate::outline::edges::{Axis, constant_axis};
use crate::outline::tangents::Tangents;

// Lengths are in grid steps, and angles in radians.

/// A curve is cut until each piece turns by less than this, or is as short as `SHORTEST_PIECE`.
const MOST_TURN: f64 = 0.33;
const SHORTEST_PIECE: f64 = 2.5;
const MOST_PIECES_PER_CURVE: f64 = 16.0;
/// A joint that turns by more than this is a corner.
const CORNER: f64 = 0.5;
/// A segment no longer than this is left out.
const NEGLIGIBLE_LENGTH: f64 = 1e-3;
/// A piece shorter than this says nothing of the direction at a joint.
const SHORTEST_WITH_DIRECTION: f64 = 0.5;
/// A joint looks this many pieces each way for one that has a direction.
const MOST_PIECES_SEARCHED: usize = 4;
/// An edge shorter than this is too small to have a shape of its own.
const SHORTEST_EDGE: f64 = 2.0;

/// How far a joint may move along each axis.
const CORNER_REACH: f64 = 0.85;
const SMOOTH_REACH: f64 = 1.6;
/// What moving a smooth joint in any direction costs, beside moving it off the curve.
const SMOOTH_MOVE_WEIGHT: f64 = 0.05;

pub(super) const SAMPLES_PER_PIECE: usize = 3;
/// The parameters and weights of three-point Gauss-Legendre quadrature from 0 to 1.
const GAUSS_POINTS: [(f64, f64); SAMPLES_PER_PIECE] =
    [(0.1127, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.8873, 5.0 / 18.0)];

/// A point of the contour, standing for `length` of it.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub point: Point,
    pub tangent: Vec2,
    pub length: f64,
}

pub(super) struct Piece {
    pub start: Point,
    pub end: Point,
    pub samples: [Sample; SAMPLES_PER_PIECE],
    /// Where its start may go, the best first.
    pub places: Vec<GridPoint>,
    /// Whether its start must stay a joint.
    pub begins_segment: bool,
}

#[derive(Clone, Copy)]
enum Joint {
    Corner,
    Smooth { tangent: Vec2 },
}

/// The grid lines that a point must lie on, because it is on a vertical or horizontal edge.
#[derive(Clone, Copy, Default, PartialEq)]
struct GridLines {
    x: Option<u8>,
    y: Option<u8>,
}

impl GridLines {
    fn of(part: &PathSeg, snap_edge: SnapEdge<'_>) -> Self {
        let Some(axis) = constant_axis(part) else { return Self::default() };
        if length(part) < SHORTEST_EDGE {
            return Self::default();
        }
        let line = snap_edge(axis, axis.coordinate(part.start()));
        match axis {
            Axis::X => Self { x: Some(line), y: None },
            Axis::Y => Self { x: None, y: Some(line) },
        }
    }

    fn or(self, other: Self) -> Self {
        Self { x: self.x.or(other.x), y: self.y.or(other.y) }
    }
}

/// The first piece begins a segment.
pub(super) fn cut_up(contour: &[PathSeg], snap_edge: SnapEdge<'_>) -> Vec<Piece> {
    let segments = contour.iter().filter(|segment| length(segment) > NEGLIGIBLE_LENGTH);
    let parts: Vec<PathSeg> = segments.flat_map(parts_of).collect();
    let mut pieces: Vec<Piece> =
        (0..parts.len()).map(|index| piece_at(&parts, index, snap_edge)).collect();
    if let Some(first) = first_piece(&pieces) {
        pieces.rotate_left(first);
        pieces[0].begins_segment = true;
    }
    pieces
}

fn piece_at(parts: &[PathSeg], index: usize, snap_edge: SnapEdge<'_>) -> Piece {
    let part = &parts[index];
    let backwards = parts[..index].iter().rev().chain(parts.iter().rev());
    let forwards = parts[index..].iter().chain(parts);
    let before = first_with_direction(backwards).unwrap_or(part);
    let after = first_with_direction(forwards).unwrap_or(part);

    let arriving = Tangents::of(before).end;
    let leaving = Tangents::of(after).start;
    let is_corner = angle(arriving, leaving) > CORNER;
    let joint = if is_corner { Joint::Corner } else { Joint::Smooth { tangent: leaving } };
    let lines_before = GridLines::of(before, snap_edge);
    let lines_after = GridLines::of(after, snap_edge);
    Piece {
        start: part.start(),
        end: part.end(),
        samples: samples(part),
        places: places(part.start(), joint, lines_after.or(lines_before)),
        begins_segment: is_corner || lines_before != lines_after,
    }
}

fn first_with_direction<'a>(parts: impl Iterator<Item = &'a PathSeg>) -> Option<&'a PathSeg> {
    parts.take(MOST_PIECES_SEARCHED).find(|part| length(part) >= SHORTEST_WITH_DIRECTION)
}

/// One that must begin a segment anyway, or else the lowest.
fn first_piece(pieces: &[Piece]) -> Option<usize> {
    if let Some(index) = pieces.iter().position(|piece| piece.begins_segment) {
        return Some(index);
    }
    (0..pieces.len()).min_by(|&a, &b| pieces[a].start.y.total_cmp(&pieces[b].start.y))
}

/// Of the control polygon, which is near enough.
fn length(segment: &PathSeg) -> f64 {
    let cubic = segment.to_cubic();
    (cubic.p1 - cubic.p0).length() + (cubic.p2 - cubic.p1).length() + (cubic.p3 - cubic.p2).length()
}

fn angle(from: Vec2, to: Vec2) -> f64 {
    // Near enough to radians, and unlike `atan2` the same on every system.
    2.0 * (from - to).length() / (from + to).length().max(1.0)
}

fn parts_of(segment: &PathSeg) -> impl Iterator<Item = PathSeg> {
    let ends = Tangents::of(segment);
    let middle = tangent(segment, 0.5);
    let turn = angle(ends.start, middle) + angle(middle, ends.end);
    let wanted = (turn / MOST_TURN).min(length(segment) / SHORTEST_PIECE);
    let count = wanted.ceil().clamp(1.0, MOST_PIECES_PER_CURVE);
    (0..count as u8)
        .map(move |part| segment.subsegment(f64::from(part) / count..f64::from(part + 1) / count))
}

fn velocity(segment: &PathSeg, t: f64) -> Vec2 {
    match segment {
        PathSeg::Line(line) => line.p1 - line.p0,
        PathSeg::Quad(quad) => quad.deriv().eval(t).to_vec2(),
        PathSeg::Cubic(cubic) => cubic.deriv().eval(t).to_vec2(),
    }
}

fn tangent(segment: &PathSeg, t: f64) -> Vec2 {
    let velocity = velocity(segment, t);
    velocity / velocity.length().max(LEAST_DIVISOR)
}

fn samples(segment: &PathSeg) -> [Sample; SAMPLES_PER_PIECE] {
    GAUSS_POINTS.map(|(t, weight)| Sample {
        point: segment.eval(t),
        tangent: tangent(segment, t),
        length: weight * velocity(segment, t).length(),
    })
}

/// A corner may go to the grid points around it. A smooth joint may slide along the curve, to
/// where that passes closer to one.
fn places(point: Point, joint: Joint, lines: GridLines) -> Vec<GridPoint> {
    let reach = match joint {
        Joint::Corner => CORNER_REACH,
        Joint::Smooth { .. } => SMOOTH_REACH,
    };
    let mut places = Vec::new();
    for x in lines_in_reach(point.x, reach, lines.x) {
        for y in lines_in_reach(point.y, reach, lines.y) {
            places.push([x, y]);
        }
    }
    let cost = |place: GridPoint| {
        let offset = to_point(place) - point;
        match joint {
            Joint::Corner => offset.length_squared(),
            Joint::Smooth { tangent } => {
                SMOOTH_MOVE_WEIGHT * offset.length_squared() + offset.cross(tangent).powi(2)
            }
        }
    };
    places.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));
    places.truncate(MOST_PLACES);
    places
}

fn lines_in_reach(coordinate: f64, reach: f64, required: Option<u8>) -> RangeInclusive<u8> {
    match required {
        Some(line) => line..=line,
        None => (coordinate - reach).ceil() as u8..=(coordinate + reach).floor() as u8,
    }
}
