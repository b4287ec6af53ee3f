//! Straight edges that are parallel to an axis, and the stems that pairs of them make.

use kurbo::{ParamCurve, PathSeg, Vec2};

use super::Outline;

/// The X axis, for upright edges, then the Y axis, for level ones.
pub(crate) const AXES: [usize; 2] = [0, 1];

/// A slope this slight is a slip of the designer's, which a grid should not make into a step.
const MOST_SLOPE: f64 = 0.003;

/// The unit directions in which a segment sets off and arrives.
pub(crate) fn end_tangents(segment: &PathSeg) -> (Vec2, Vec2) {
    let cubic = segment.to_cubic();
    let direction = |candidates: [Vec2; 3]| {
        let found = candidates.into_iter().find(|each| each.length_squared() > 1e-12);
        found.map_or(Vec2::ZERO, |each| each / each.length())
    };
    (
        direction([cubic.p1, cubic.p2, cubic.p3].map(|point| point - cubic.p0)),
        direction([cubic.p2, cubic.p1, cubic.p0].map(|point| cubic.p3 - point)),
    )
}

/// The axis on which all of the segment has one coordinate.
pub(crate) fn parallel_axis(segment: &PathSeg) -> Option<usize> {
    let cubic = segment.to_cubic();
    let offsets = [cubic.p1, cubic.p2, cubic.p3].map(|point| point - cubic.p0);
    let spread = |part: fn(&Vec2) -> f64| offsets.iter().map(|o| part(o).abs()).fold(0.0, f64::max);
    let spreads = [spread(|offset| offset.x), spread(|offset| offset.y)];
    AXES.into_iter().find(|&axis| spreads[axis] < MOST_SLOPE * spreads[1 - axis])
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
    pub(crate) fn length(&self) -> f64 {
        self.to - self.from
    }
}

/// Two edges that face each other across ink, for longer than the ink is wide.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stem {
    pub low: f64,
    pub high: f64,
    pub length: f64,
}

impl<Unit> Outline<Unit> {
    /// Whether it has nothing but upright and level edges.
    pub(crate) fn is_rectilinear(&self) -> bool {
        let is_point = |segment: &PathSeg| end_tangents(segment).0 == Vec2::ZERO;
        self.path.segments().all(|segment| parallel_axis(&segment).is_some() || is_point(&segment))
    }

    /// The edges that have one coordinate on `axis`. Contours around ink must turn anticlockwise.
    pub(crate) fn edges(&self, axis: usize) -> Vec<Edge> {
        let parallel = self.path.segments().filter(|each| parallel_axis(each) == Some(axis));
        let edges = parallel.map(|segment| {
            let [start, end] = [segment.start(), segment.end()].map(|point| [point.x, point.y]);
            let (from, to) = (start[1 - axis], end[1 - axis]);
            let begins_ink = (from < to) == (axis == 1);
            Edge { position: start[axis], from: from.min(to), to: from.max(to), begins_ink }
        });
        edges.collect()
    }
}

/// The longest first.
pub(crate) fn stems(edges: &[Edge]) -> Vec<Stem> {
    let stem_from = |low: &Edge| {
        let facing = edges.iter().filter(|high| !high.begins_ink && high.position > low.position);
        let candidates = facing.map(|high| Stem {
            low: low.position,
            high: high.position,
            length: low.to.min(high.to) - low.from.max(high.from),
        });
        let real = candidates.filter(|stem| stem.length > 0.9 * (stem.high - stem.low));
        real.min_by(|a, b| a.high.total_cmp(&b.high))
    };
    let mut stems: Vec<_> =
        edges.iter().filter(|edge| edge.begins_ink).filter_map(stem_from).collect();
    stems.sort_by(|a, b| b.length.total_cmp(&a.length));
    stems
}
