//! Redraws an outline with few cubics, on whole units.

use kurbo::{BezPath, CubicBez, Line, ParamCurve, ParamCurveDeriv, PathSeg, Point, Vec2};

use super::Outline;
use super::edges::end_tangents;

const MOST_MERGED: usize = 8;
const SAMPLES_PER_SEGMENT: usize = 4;
const MOST_REFITS: usize = 6;
/// A joint is smooth if its unit tangents are closer than this.
const SMOOTH: f64 = 0.12;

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
                contour.segments().filter(|each| !is_point(each)).collect();
            let mut merged: Vec<PathSeg> = segments
                .chunk_by(is_smooth_joint)
                .flat_map(|run| merge_run(run, tolerance))
                .collect();
            merged.retain(|each| !is_point(each));
            let cost = |segment: &PathSeg| match segment {
                PathSeg::Line(line) => {
                    (operand_bytes(line.p1 - line.p0), (line.p1 - line.p0).length_squared() as i64)
                }
                _ => (0, 0),
            };
            let Some(last) = (0..merged.len()).max_by_key(|&index| cost(&merged[index])) else {
                continue;
            };
            merged.rotate_left(last + 1);
            path.move_to(merged[0].start());
            merged.pop_if(|last| matches!(last, PathSeg::Line(_)));
            merged.iter().for_each(|segment| path.push(segment.as_path_el()));
        }
        Self::new(path)
    }
}

fn is_point(segment: &PathSeg) -> bool {
    end_tangents(segment).0 == Vec2::ZERO
}

fn is_smooth_joint(before: &PathSeg, after: &PathSeg) -> bool {
    let is_curve = |segment: &PathSeg| !matches!(segment, PathSeg::Line(_));
    is_curve(before)
        && is_curve(after)
        && (end_tangents(before).1 - end_tangents(after).0).length() < SMOOTH
}

/// About what a step takes in a charstring, where a zero can often be left out.
fn operand_bytes(step: Vec2) -> usize {
    [step.x, step.y]
        .iter()
        .map(|part| usize::from(*part != 0.0) + usize::from(part.abs() > 107.0))
        .sum()
}

/// The cheapest cubics for segments that join smoothly.
fn merge_run(run: &[PathSeg], tolerance: f64) -> Vec<PathSeg> {
    // For each joint: the bytes up to there, the joint before, and the segment between them.
    let mut best = vec![(0, 0, run[0])];
    for end in 1..=run.len() {
        let fits = (end.saturating_sub(MOST_MERGED)..end).rev().map_while(|start| {
            let segment = rounded_fit(&run[start..end], tolerance)?;
            let CubicBez { p0, p1, p2, p3 } = segment.to_cubic();
            let bytes: usize = [p1 - p0, p2 - p1, p3 - p2].into_iter().map(operand_bytes).sum();
            Some((best[start].0 + bytes + 1, start, segment))
        });
        best.extend(fits.min_by_key(|fit| (fit.0, fit.1)));
    }
    let joints = std::iter::successors(Some(run.len()), |&joint| Some(best[joint].1));
    let mut merged: Vec<_> =
        joints.take_while(|&joint| joint > 0).map(|joint| best[joint].2).collect();
    merged.reverse();
    merged
}

/// A single segment always has a fit.
fn rounded_fit(segments: &[PathSeg], tolerance: f64) -> Option<PathSeg> {
    let origin = segments[0].start().floor().to_vec2();
    let local = |segment: &PathSeg| (kurbo::Affine::translate(-origin) * *segment).to_cubic();
    let round = |point: Point| (point + Vec2::new(0.5, 0.5)).floor();
    let (start, end) = (round(segments[0].start()), round(segments[segments.len() - 1].end()));
    let cubic = match segments {
        [PathSeg::Line(_)] => return Some(Line::new(start, end).into()),
        [only] => local(only),
        _ => fit(&segments.iter().map(local).collect::<Vec<_>>(), tolerance)?,
    };
    Some(CubicBez::new(start, round(cubic.p1) + origin, round(cubic.p2) + origin, end).into())
}

/// One cubic with the same ends and end tangents, by least squares.
fn fit(parts: &[CubicBez], tolerance: f64) -> Option<CubicBez> {
    let (first, last) = (parts[0], parts[parts.len() - 1]);
    let (out, back) = (end_tangents(&first.into()).0, -end_tangents(&last.into()).1);
    // Each sample is a point, the normal there, and the time at which the cubic should pass it.
    let mut samples: Vec<(Point, Vec2, f64)> =
        Vec::with_capacity(SAMPLES_PER_SEGMENT * parts.len());
    let (mut previous, mut length) = (first.p0, 0.0);
    for (part, step) in
        parts.iter().flat_map(|part| (1..=SAMPLES_PER_SEGMENT).map(move |step| (part, step)))
    {
        let time = step as f64 / SAMPLES_PER_SEGMENT as f64;
        let (point, velocity) = (part.eval(time), part.deriv().eval(time).to_vec2());
        length += (point - std::mem::replace(&mut previous, point)).length();
        samples.push((point, velocity.turn_90() / velocity.length().max(1e-9), length));
    }
    samples.iter_mut().for_each(|sample| sample.2 /= length);

    let mut previous_error = f64::INFINITY;
    for _ in 0..MOST_REFITS {
        let [a, b] = handle_lengths(first.p0, out, back, last.p3, &samples)
            .filter(|both| both.iter().all(|each| (0.0..length).contains(each)))?;
        let cubic = CubicBez::new(first.p0, first.p0 + out * a, last.p3 + back * b, last.p3);
        let mut error: f64 = 0.0;
        for (point, _, time) in &mut samples {
            let velocity = cubic.deriv().eval(*time).to_vec2();
            *time = (*time
                + (*point - cubic.eval(*time)).dot(velocity) / velocity.length_squared().max(1e-9))
            .clamp(0.0, 1.0);
            error = error.max((*point - cubic.eval(*time)).length_squared());
        }
        // The curve can stray a little more between samples than at them.
        if error.sqrt() <= 0.93 * tolerance && samples.is_sorted_by(|a, b| a.2 <= b.2) {
            return Some(cubic);
        }
        if error > 0.9 * std::mem::replace(&mut previous_error, error) {
            break;
        }
    }
    None
}

/// How far the control points lie along `out` and `back`, to bring the cubic nearest the samples.
fn handle_lengths(
    start: Point,
    out: Vec2,
    back: Vec2,
    end: Point,
    samples: &[(Point, Vec2, f64)],
) -> Option<[f64; 2]> {
    /// Distance along the curve hardly matters, and counting it fully would slow the fit.
    const SLIDE_WEIGHT: f64 = 0.02;
    let [mut aa, mut ab, mut bb, mut ra, mut rb] = [0.0; 5];
    for &(point, normal, t) in samples {
        let (a, b) = (out * (3.0 * t * (1.0 - t) * (1.0 - t)), back * (3.0 * t * t * (1.0 - t)));
        let rest = point - start.lerp(end, t * t * (3.0 - 2.0 * t));
        let product = |u: Vec2, v: Vec2| u.dot(normal) * v.dot(normal) + SLIDE_WEIGHT * u.dot(v);
        [aa, ab, bb] = [aa + product(a, a), ab + product(a, b), bb + product(b, b)];
        [ra, rb] = [ra + product(a, rest), rb + product(b, rest)];
    }
    let determinant = Some(aa * bb - ab * ab).filter(|determinant| *determinant > 1e-12)?;
    Some([(ra * bb - rb * ab) / determinant, (rb * aa - ra * ab) / determinant])
}
