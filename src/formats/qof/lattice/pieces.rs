//! Cuts a contour into the pieces that segments are made of, and finds where each joint may go.

use kurbo::{ParamCurve, ParamCurveDeriv, PathSeg, Point, Vec2};

use super::{Knot, PLACES, Pin, knot_point};
use crate::outline::edges::{end_tangents, parallel_axis};

/// A curve is cut until each piece turns by less than this, in radians, or is this short.
const MOST_TURN: f64 = 0.33;
const SHORTEST_PIECE: f64 = 2.5;
/// A joint that turns by more than this is a corner.
const CORNER: f64 = 0.5;
/// An edge shorter than this is too small to have a shape of its own.
const SHORTEST_EDGE: f64 = 2.0;

/// A point of the contour, standing for `length` of it.
#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub at: Point,
    pub tangent: Vec2,
    pub length: f64,
}

pub(super) struct Piece {
    pub start: Point,
    pub end: Point,
    pub samples: [Sample; 3],
    /// Where its start may go.
    pub places: Vec<Knot>,
    /// Whether its start must stay a joint.
    pub begins_segment: bool,
}

/// The first piece begins a segment.
pub(super) fn cut_up(contour: &[PathSeg], pin: Pin<'_>) -> Vec<Piece> {
    let parts: Vec<PathSeg> =
        contour.iter().filter(|each| length(each) > 1e-3).flat_map(parts_of).collect();
    let pins = |part: &PathSeg| {
        let axis = parallel_axis(part).filter(|_| length(part) >= SHORTEST_EDGE);
        let start: [f64; 2] = [part.start().x, part.start().y];
        [0, 1].map(|each| (axis == Some(each)).then(|| pin(each, start[each])))
    };
    // Each part with the nearest before and after it that are long enough to have a direction.
    let has_shape = |part: &&PathSeg| length(part) >= 0.5;
    let mut pieces: Vec<Piece> = Vec::with_capacity(parts.len());
    for (index, part) in parts.iter().enumerate() {
        let earlier = parts[..index].iter().rev().chain(parts.iter().rev());
        let before = earlier.clone().take(4).find(has_shape).unwrap_or(part);
        let after = parts[index..].iter().chain(&parts).take(4).find(has_shape).unwrap_or(part);
        let (arriving, leaving) = (end_tangents(before).1, end_tangents(after).0);
        let is_corner = angle(arriving, leaving) > CORNER;
        let (pinned_before, pinned_after) = (pins(before), pins(after));
        let pinned = [0, 1].map(|axis| pinned_after[axis].or(pinned_before[axis]));
        pieces.push(Piece {
            start: part.start(),
            end: part.end(),
            samples: samples(part),
            places: places(part.start(), (!is_corner).then_some(leaving), pinned),
            begins_segment: is_corner || pinned_before != pinned_after,
        });
    }
    let lowest =
        || (0..pieces.len()).min_by(|&a, &b| pieces[a].start.y.total_cmp(&pieces[b].start.y));
    if let Some(first) = pieces.iter().position(|piece| piece.begins_segment).or_else(lowest) {
        pieces.rotate_left(first);
        pieces[0].begins_segment = true;
    }
    pieces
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
    let (first, last) = end_tangents(segment);
    let middle = tangent(segment, 0.5);
    let turn = angle(first, middle) + angle(middle, last);
    let count = (turn / MOST_TURN).min(length(segment) / SHORTEST_PIECE).ceil().clamp(1.0, 16.0);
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
    velocity / velocity.length().max(1e-9)
}

/// At the points of Gauss's three-point rule.
fn samples(segment: &PathSeg) -> [Sample; 3] {
    [(0.1127, 5.0 / 18.0), (0.5, 8.0 / 18.0), (0.8873, 5.0 / 18.0)].map(|(t, weight)| Sample {
        at: segment.eval(t),
        tangent: tangent(segment, t),
        length: weight * velocity(segment, t).length(),
    })
}

/// A corner may go to the grid points around it. A smooth joint may slide along the curve, to
/// where that passes closer to one.
fn places(joint: Point, smooth: Option<Vec2>, pinned: [Option<u8>; 2]) -> Vec<Knot> {
    let reach = if smooth.is_some() { 1.6 } else { 0.85 };
    let around = |value: f64, pinned: Option<u8>| match pinned {
        Some(pinned) => pinned..=pinned,
        None => (value - reach).ceil() as u8..=(value + reach).floor() as u8,
    };
    let columns = around(joint.x, pinned[0]);
    let mut places: Vec<Knot> =
        columns.flat_map(|x| around(joint.y, pinned[1]).map(move |y| [x, y])).collect();
    let badness = |&knot: &Knot| {
        let offset = knot_point(knot) - joint;
        smooth.map_or(1.0, |_| 0.05) * offset.length_squared()
            + smooth.map_or(0.0, |along| offset.cross(along).powi(2))
    };
    places.sort_by(|a, b| badness(a).total_cmp(&badness(b)));
    places.truncate(PLACES);
    places
}
