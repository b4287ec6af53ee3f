//! Finds the straight edges that are parallel to an axis, and the stems that pairs of them make.

use kurbo::{CubicBez, ParamCurve, PathSeg, Point};

use super::Outline;
use super::tangents::is_point;

/// A slope this slight is a slip of the designer's, which a grid should not make into a step.
const MOST_SLOPE: f64 = 0.003;
/// A stem is more than this many times as long as it is wide.
const LEAST_STEM_ASPECT: f64 = 0.9;

/// A vertical edge has its position on the X axis, and a horizontal one on the Y axis.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    X,
    Y,
}

impl Axis {
    pub(crate) fn coordinate(self, point: Point) -> f64 {
        match self {
            Self::X => point.x,
            Self::Y => point.y,
        }
    }

    fn other(self) -> Self {
        match self {
            Self::X => Self::Y,
            Self::Y => Self::X,
        }
    }
}

/// The axis on which all of the segment has one coordinate.
pub(crate) fn constant_axis(segment: &PathSeg) -> Option<Axis> {
    let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
    let mut x_spread: f64 = 0.0;
    let mut y_spread: f64 = 0.0;
    for offset in [p1 - p0, p2 - p0, p3 - p0] {
        x_spread = x_spread.max(offset.x.abs());
        y_spread = y_spread.max(offset.y.abs());
    }
    if x_spread < MOST_SLOPE * y_spread {
        Some(Axis::X)
    } else if y_spread < MOST_SLOPE * x_spread {
        Some(Axis::Y)
    } else {
        None
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Edge {
    pub position: f64,
    /// Its extent along the other axis.
    from: f64,
    to: f64,
    /// Whether the ink is on the side of greater coordinates.
    begins_ink: bool,
}

impl Edge {
    fn new(segment: &PathSeg, axis: Axis) -> Self {
        let start = axis.other().coordinate(segment.start());
        let end = axis.other().coordinate(segment.end());
        // The ink is to the left of the way that a contour runs.
        let runs_forwards = start < end;
        let begins_ink = match axis {
            Axis::X => !runs_forwards,
            Axis::Y => runs_forwards,
        };
        let position = axis.coordinate(segment.start());
        Self { position, from: start.min(end), to: start.max(end), begins_ink }
    }

    pub(crate) fn length(&self) -> f64 {
        self.to - self.from
    }
}

/// Two edges that face each other across ink, for about as long as the ink is wide, or longer.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stem {
    pub low: f64,
    pub high: f64,
    pub length: f64,
}

impl Stem {
    fn between(low: &Edge, high: &Edge) -> Self {
        let length = low.to.min(high.to) - low.from.max(high.from);
        Self { low: low.position, high: high.position, length }
    }

    pub(crate) fn width(&self) -> f64 {
        self.high - self.low
    }
}

impl<Unit> Outline<Unit> {
    /// Whether it has nothing but vertical and horizontal edges.
    pub(crate) fn is_rectilinear(&self) -> bool {
        self.path.segments().all(|segment| constant_axis(&segment).is_some() || is_point(&segment))
    }

    /// The edges that have one coordinate on `axis`. Contours around ink must turn anticlockwise.
    pub(crate) fn edges(&self, axis: Axis) -> Vec<Edge> {
        let segments = self.path.segments().filter(|segment| constant_axis(segment) == Some(axis));
        segments.map(|segment| Edge::new(&segment, axis)).collect()
    }
}

/// The longest first.
pub(crate) fn stems(edges: &[Edge]) -> Vec<Stem> {
    let low_edges = edges.iter().filter(|edge| edge.begins_ink);
    let mut stems: Vec<Stem> = low_edges.filter_map(|low| narrowest_stem(low, edges)).collect();
    stems.sort_by(|a, b| b.length.total_cmp(&a.length));
    stems
}

fn narrowest_stem(low: &Edge, edges: &[Edge]) -> Option<Stem> {
    edges
        .iter()
        .filter(|high| !high.begins_ink && high.position > low.position)
        .map(|high| Stem::between(low, high))
        .filter(|stem| stem.length > LEAST_STEM_ASPECT * stem.width())
        .min_by(|a, b| a.high.total_cmp(&b.high))
}
