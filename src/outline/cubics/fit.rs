//! Fits one cubic to several, by least squares.

use kurbo::{CubicBez, ParamCurve, ParamCurveDeriv, Point, Vec2};

use crate::outline::tangents::Tangents;

const SAMPLES_PER_PART: usize = 4;
const MOST_REFITS: usize = 6;
/// The share of the tolerance that a sample may use, since the curve strays more between samples.
const TOLERANCE_AT_SAMPLES: f64 = 0.93;
/// A refit that leaves more than this share of the squared error is the last.
const STALLED: f64 = 0.9;
/// Distance along the curve hardly matters, and counting it fully would slow the fit.
const SLIDE_WEIGHT: f64 = 0.02;
/// Keeps a division by a speed finite where a curve stands still.
const LEAST_DIVISOR: f64 = 1e-9;
/// Up to this, the samples do not determine the handles.
const SINGULAR_DETERMINANT: f64 = 1e-12;

/// A point that the cubic should pass.
struct Sample {
    point: Point,
    normal: Vec2,
    /// The parameter of the cubic, 0 to 1, at which it should pass.
    t: f64,
}

/// What the fit keeps: both ends, and the unit directions from them to their control points.
struct Ends {
    start: Point,
    start_handle: Vec2,
    end: Point,
    end_handle: Vec2,
}

/// One cubic with the ends and the end tangents of `parts`, if one stays within `tolerance`.
pub(super) fn fit_cubic(parts: &[CubicBez], tolerance: f64) -> Option<CubicBez> {
    let first = parts[0];
    let last = parts[parts.len() - 1];
    let ends = Ends {
        start: first.p0,
        start_handle: Tangents::of(&first.into()).start,
        end: last.p3,
        end_handle: -Tangents::of(&last.into()).end,
    };
    let (mut samples, length) = samples_and_length(parts);

    let mut previous_error = f64::INFINITY;
    for _ in 0..MOST_REFITS {
        let cubic = ends.nearest_cubic(&samples, length)?;
        let squared_error = reparametrise(&mut samples, cubic);
        let is_close = squared_error.sqrt() <= TOLERANCE_AT_SAMPLES * tolerance;
        if is_close && samples.is_sorted_by_key(|sample| sample.t) {
            return Some(cubic);
        }
        if squared_error > STALLED * previous_error {
            break;
        }
        previous_error = squared_error;
    }
    None
}

/// Each sample's `t` is its share of the length of the line through them all.
fn samples_and_length(parts: &[CubicBez]) -> (Vec<Sample>, f64) {
    let mut samples = Vec::with_capacity(SAMPLES_PER_PART * parts.len());
    let mut previous = parts[0].p0;
    let mut length = 0.0;
    for part in parts {
        for step in 1..=SAMPLES_PER_PART {
            let t = step as f64 / SAMPLES_PER_PART as f64;
            let point = part.eval(t);
            let velocity = part.deriv().eval(t).to_vec2();
            let normal = velocity.turn_90() / velocity.length().max(LEAST_DIVISOR);
            length += (point - previous).length();
            previous = point;
            samples.push(Sample { point, normal, t: length });
        }
    }
    for sample in &mut samples {
        sample.t /= length;
    }
    (samples, length)
}

/// Moves each sample's `t` one step of Newton's method towards the nearest point of `cubic`.
/// Returns the largest squared distance that remains.
fn reparametrise(samples: &mut [Sample], cubic: CubicBez) -> f64 {
    let mut squared_error: f64 = 0.0;
    for sample in samples {
        let velocity = cubic.deriv().eval(sample.t).to_vec2();
        let offset = sample.point - cubic.eval(sample.t);
        let step = offset.dot(velocity) / velocity.length_squared().max(LEAST_DIVISOR);
        sample.t = (sample.t + step).clamp(0.0, 1.0);
        squared_error = squared_error.max((sample.point - cubic.eval(sample.t)).length_squared());
    }
    squared_error
}

impl Ends {
    /// The cubic nearest to the samples. `None` if a handle would point backwards, or be as long as
    /// `curve_length`.
    fn nearest_cubic(&self, samples: &[Sample], curve_length: f64) -> Option<CubicBez> {
        let [start_length, end_length] = self.handle_lengths(samples)?;
        let plausible = 0.0..curve_length;
        if !plausible.contains(&start_length) || !plausible.contains(&end_length) {
            return None;
        }
        let first_control = self.start + self.start_handle * start_length;
        let second_control = self.end + self.end_handle * end_length;
        Some(CubicBez::new(self.start, first_control, second_control, self.end))
    }

    /// Solves the normal equations for the lengths of the start handle and the end handle:
    ///
    /// ```text
    /// | start_start  start_end |             | start_residual |
    /// | start_end    end_end   | × lengths = | end_residual   |
    /// ```
    fn handle_lengths(&self, samples: &[Sample]) -> Option<[f64; 2]> {
        let [mut start_start, mut start_end, mut end_end] = [0.0; 3];
        let [mut start_residual, mut end_residual] = [0.0; 2];
        for &Sample { point, normal, t } in samples {
            // How far the cubic moves at `t` for each unit of a handle's length.
            let by_start = self.start_handle * (3.0 * t * (1.0 - t) * (1.0 - t));
            let by_end = self.end_handle * (3.0 * t * t * (1.0 - t));
            // How far the sample is from a cubic with no handles.
            let residual = point - self.start.lerp(self.end, t * t * (3.0 - 2.0 * t));
            let product =
                |u: Vec2, v: Vec2| u.dot(normal) * v.dot(normal) + SLIDE_WEIGHT * u.dot(v);
            start_start += product(by_start, by_start);
            start_end += product(by_start, by_end);
            end_end += product(by_end, by_end);
            start_residual += product(by_start, residual);
            end_residual += product(by_end, residual);
        }
        let determinant = start_start * end_end - start_end * start_end;
        let is_solvable = determinant > SINGULAR_DETERMINANT;
        if !is_solvable {
            return None;
        }
        Some([
            (start_residual * end_end - end_residual * start_end) / determinant,
            (end_residual * start_start - start_residual * start_end) / determinant,
        ])
    }
}
