//! Redraws an outline with few cubics, on whole units.

mod fit;

use kurbo::{Affine, BezPath, CubicBez, Line, ParamCurve, PathSeg, Point, Vec2};

use self::fit::fit_cubic;
use super::Outline;
use super::tangents::{Tangents, is_point};

const MOST_MERGED: usize = 8;
/// A joint is smooth if its unit tangents are closer than this.
const SMOOTH: f64 = 0.12;
/// In a charstring. See "Charstring Number Encoding" in Adobe's Technical Note 5177:
/// <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>
const LARGEST_ONE_BYTE_OPERAND: f64 = 107.0;
const OPERATOR_BYTES: usize = 1;

/// The farthest that rounding moves a point.
pub(crate) const ROUNDING: f64 = std::f64::consts::FRAC_1_SQRT_2;

impl<Unit> Outline<Unit> {
    /// Merges neighbouring curves where one cubic stays within `tolerance` of them, then rounds.
    ///
    /// A shape gives the same result wherever it stands, so that subroutines can share it. Each
    /// contour ends without its closing line, and starts so that this saves the most.
    pub(crate) fn merged_cubics(&self, tolerance: f64) -> Self {
        let mut path = BezPath::new();
        for contour in self.contours() {
            let segments: Vec<PathSeg> =
                contour.segments().filter(|segment| !is_point(segment)).collect();
            let mut merged = Vec::new();
            for run in segments.chunk_by(is_smooth_joint) {
                merged.extend(merge_run(run, tolerance));
            }
            // Rounding can shrink a segment to nothing.
            merged.retain(|segment| !is_point(segment));
            push_contour(&mut path, merged);
        }
        Self::new(path)
    }
}

/// Starts after the costliest line, which can then be left out as the closing line.
fn push_contour(path: &mut BezPath, mut segments: Vec<PathSeg>) {
    let Some(last) = (0..segments.len()).max_by_key(|&index| closing_gain(&segments[index])) else {
        return;
    };
    segments.rotate_left(last + 1);
    path.move_to(segments[0].start());
    segments.pop_if(|last| is_line(last));
    for segment in segments {
        path.push(segment.as_path_el());
    }
}

/// What is saved by ending a contour with a segment. Length decides between equal sizes.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct ClosingGain {
    bytes: usize,
    length_squared: i64,
}

fn closing_gain(segment: &PathSeg) -> ClosingGain {
    let PathSeg::Line(line) = segment else { return ClosingGain::default() };
    let step = line.p1 - line.p0;
    ClosingGain { bytes: step_bytes(step), length_squared: step.length_squared() as i64 }
}

fn is_line(segment: &PathSeg) -> bool {
    matches!(segment, PathSeg::Line(_))
}

fn is_smooth_joint(before: &PathSeg, after: &PathSeg) -> bool {
    if is_line(before) || is_line(after) {
        return false;
    }
    (Tangents::of(before).end - Tangents::of(after).start).length() < SMOOTH
}

/// About what a number takes in a charstring, where a zero can often be left out.
fn operand_bytes(operand: f64) -> usize {
    if operand == 0.0 {
        0
    } else if operand.abs() > LARGEST_ONE_BYTE_OPERAND {
        2
    } else {
        1
    }
}

fn step_bytes(step: Vec2) -> usize {
    operand_bytes(step.x) + operand_bytes(step.y)
}

fn curve_bytes(CubicBez { p0, p1, p2, p3 }: CubicBez) -> usize {
    step_bytes(p1 - p0) + step_bytes(p2 - p1) + step_bytes(p3 - p2) + OPERATOR_BYTES
}

/// The cheapest way from the start of a run to one of its joints.
#[derive(Clone, Copy)]
struct Route {
    bytes: usize,
    previous_joint: usize,
    /// From the previous joint to this one.
    last_segment: PathSeg,
}

/// The cheapest cubics for segments that join smoothly.
fn merge_run(run: &[PathSeg], tolerance: f64) -> Vec<PathSeg> {
    let empty = Route { bytes: 0, previous_joint: 0, last_segment: run[0] };
    let mut routes = vec![empty];
    for end in 1..=run.len() {
        let mut best = Route { bytes: usize::MAX, ..empty };
        for start in (end.saturating_sub(MOST_MERGED)..end).rev() {
            let Some(segment) = rounded_fit(&run[start..end], tolerance) else { break };
            let bytes = routes[start].bytes + curve_bytes(segment.to_cubic());
            if bytes <= best.bytes {
                best = Route { bytes, previous_joint: start, last_segment: segment };
            }
        }
        routes.push(best);
    }

    let mut merged = Vec::new();
    let mut joint = run.len();
    while joint > 0 {
        merged.push(routes[joint].last_segment);
        joint = routes[joint].previous_joint;
    }
    merged.reverse();
    merged
}

/// One segment on whole units that stands for all `segments`. A single segment always has one.
fn rounded_fit(segments: &[PathSeg], tolerance: f64) -> Option<PathSeg> {
    // Working near the origin makes the rounding errors the same wherever the shape stands.
    let origin = segments[0].start().floor().to_vec2();
    let near_origin = |segment: &PathSeg| (Affine::translate(-origin) * *segment).to_cubic();
    let start = round_half_up(segments[0].start());
    let end = round_half_up(segments[segments.len() - 1].end());
    let cubic = match segments {
        [PathSeg::Line(_)] => return Some(Line::new(start, end).into()),
        [only] => near_origin(only),
        _ => {
            let parts: Vec<CubicBez> = segments.iter().map(near_origin).collect();
            fit_cubic(&parts, tolerance)?
        }
    };
    let first_control = round_half_up(cubic.p1) + origin;
    let second_control = round_half_up(cubic.p2) + origin;
    Some(CubicBez::new(start, first_control, second_control, end).into())
}

fn round_half_up(point: Point) -> Point {
    (point + Vec2::new(0.5, 0.5)).floor()
}
