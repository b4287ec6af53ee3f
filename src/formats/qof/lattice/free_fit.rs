//! Estimates the error of drawing a run of pieces as one segment, for any grid points near it.
//!
//! The segment is first fitted freely. Around that fit, the squared distance from the contour is
//! close to a quadratic function of how far the three points move, so each choice of grid points
//! can be priced without looking at the contour again.

use std::ops::RangeInclusive;

use kurbo::{Point, Vec2};

use super::pieces::{Piece, Sample};
use super::{GridPoint, LEAST_DIVISOR, to_point};

/// How far a freely fitted curve may stray from the contour, in grid steps.
const MOST_CURVE_STRAY: f64 = 0.55;
/// A line that stands for a curve shows as a facet, so it may stray less.
const MOST_LINE_STRAY: f64 = 0.3;
/// A curve cannot improve on a line that strays less than this.
const EXACT: f64 = 0.01;
const REFITS: usize = 3;
/// Sliding along the contour hardly shows, but is not free, which keeps the fit well defined.
const SLIDE_WEIGHT: f64 = 0.004;
const LEAST_DETERMINANT: f64 = 1e-18;

// The indices of a segment's three points, and of whatever there is one of for each.
const START: usize = 0;
const CONTROL: usize = 1;
const END: usize = 2;

/// One way to draw a segment between two grid points.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub cost: f64,
    /// `None` for a line.
    pub control: Option<GridPoint>,
}

impl Candidate {
    pub(super) const IMPOSSIBLE: Self = Self { cost: f64::INFINITY, control: None };

    pub(super) fn cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

/// A symmetric 2 × 2 matrix.
#[derive(Clone, Copy, Default)]
struct Matrix {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Matrix {
    /// For an offset `d` from the sample, `d · (matrix × d)` is the squared distance from the
    /// contour, times the length that the sample stands for.
    fn distance_metric(sample: &Sample) -> Self {
        let Sample { tangent: Vec2 { x, y }, length, .. } = *sample;
        let slide_discount = 1.0 - SLIDE_WEIGHT;
        Self {
            xx: length * (1.0 - slide_discount * x * x),
            xy: -length * slide_discount * x * y,
            yy: length * (1.0 - slide_discount * y * y),
        }
    }

    fn add_scaled(&mut self, other: Self, factor: f64) {
        self.xx += other.xx * factor;
        self.xy += other.xy * factor;
        self.yy += other.yy * factor;
    }

    fn times(self, Vec2 { x, y }: Vec2) -> Vec2 {
        Vec2::new(self.xx * x + self.xy * y, self.xy * x + self.yy * y)
    }

    /// The vector that this matrix turns into the given one.
    fn solve(self, Vec2 { x, y }: Vec2) -> Vec2 {
        let determinant = (self.xx * self.yy - self.xy * self.xy).max(LEAST_DETERMINANT);
        Vec2::new(self.yy * x - self.xy * y, self.xx * y - self.xy * x) / determinant
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Line,
    Curve,
}

/// A segment that is fitted to some pieces without regard to the grid.
pub(super) struct FreeFit {
    kind: Kind,
    points: [Point; 3],
    /// Of the pieces.
    length: f64,
    /// The farthest that it is from a sample.
    stray: f64,
    /// With the points moved by d, the error is `constant + 2 Σ linear·d + Σ Σ d·quadratic·d`.
    constant: f64,
    linear: [Vec2; 3],
    /// It is symmetric, so only the diagonal and what is above it are filled in.
    quadratic: [[Matrix; 3]; 3],
}

impl FreeFit {
    /// The line and the curve that can stand for `pieces`. A single piece has at least one.
    pub(super) fn all(pieces: &[Piece]) -> Vec<Self> {
        let samples: Vec<Sample> = pieces.iter().flat_map(|piece| piece.samples).collect();
        let start = pieces[0].start;
        let end = pieces[pieces.len() - 1].end;
        let chord = [start, start.midpoint(end), end];

        let line = Self::line(chord, &samples);
        if line.stray < EXACT {
            return vec![line];
        }
        let curve = Self::curve(chord, &samples);
        let mut fits = Vec::new();
        if line.stray <= MOST_LINE_STRAY {
            fits.push(line);
        }
        if curve.stray <= MOST_CURVE_STRAY || pieces.len() == 1 {
            fits.push(curve);
        }
        fits
    }

    fn line(chord: [Point; 3], samples: &[Sample]) -> Self {
        // On a line, one step from anywhere reaches the nearest point.
        let parameters: Vec<f64> =
            samples.iter().map(|sample| nearer_parameter(chord, sample.point, 0.5)).collect();
        Self::new(Kind::Line, chord, samples, &parameters)
    }

    /// Improves the control point and the samples' parameters in turn.
    fn curve(mut points: [Point; 3], samples: &[Sample]) -> Self {
        let mut parameters = parameters_by_length(samples);
        for _ in 0..REFITS {
            points[CONTROL] += control_correction(points, samples, &parameters);
            for (t, sample) in parameters.iter_mut().zip(samples) {
                *t = nearer_parameter(points, sample.point, *t);
            }
        }
        Self::new(Kind::Curve, points, samples, &parameters)
    }

    /// `parameters` says where the segment passes each sample.
    fn new(kind: Kind, points: [Point; 3], samples: &[Sample], parameters: &[f64]) -> Self {
        let mut length = 0.0;
        let mut squared_stray: f64 = 0.0;
        let mut constant = 0.0;
        let mut linear = [Vec2::ZERO; 3];
        let mut quadratic = [[Matrix::default(); 3]; 3];
        for (sample, &t) in samples.iter().zip(parameters) {
            let weights = match kind {
                Kind::Line => [1.0 - t, 0.0, t],
                Kind::Curve => curve_weights(t),
            };
            let offset = blend(points, weights) - sample.point;
            let metric = Matrix::distance_metric(sample);
            let weighted_offset = metric.times(offset);
            length += sample.length;
            squared_stray = squared_stray.max(offset.length_squared());
            constant += offset.dot(weighted_offset);
            for row in [START, CONTROL, END] {
                linear[row] += weighted_offset * weights[row];
                for column in row..points.len() {
                    quadratic[row][column].add_scaled(metric, weights[row] * weights[column]);
                }
            }
        }
        Self { kind, points, length, stray: squared_stray.sqrt(), constant, linear, quadratic }
    }

    /// The best control point for these ends. The cost is the wrong area, in grid cells.
    pub(super) fn between(&self, start: GridPoint, end: GridPoint) -> Candidate {
        let Self { points, linear, quadratic, .. } = self;
        let start_move = to_point(start) - points[START];
        let end_move = to_point(end) - points[END];
        let start_terms = 2.0 * linear[START]
            + quadratic[START][START].times(start_move)
            + 2.0 * quadratic[START][END].times(end_move);
        let end_terms = 2.0 * linear[END] + quadratic[END][END].times(end_move);
        let error_of_ends = self.constant + start_move.dot(start_terms) + end_move.dot(end_terms);
        if self.kind == Kind::Line {
            return Candidate { cost: self.wrong_area(error_of_ends), control: None };
        }

        // With the ends fixed, the error is a quadratic function of the control point alone.
        let slope = linear[CONTROL]
            + quadratic[START][CONTROL].times(start_move)
            + quadratic[CONTROL][END].times(end_move);
        let curvature = quadratic[CONTROL][CONTROL];
        let ideal = points[CONTROL] - curvature.solve(slope);
        let mut least_error = f64::INFINITY;
        let mut control = None;
        for x in lines_around(ideal.x) {
            for y in lines_around(ideal.y) {
                let control_move = to_point([x, y]) - points[CONTROL];
                let control_terms = 2.0 * slope + curvature.times(control_move);
                let error = error_of_ends + control_move.dot(control_terms);
                if error < least_error {
                    least_error = error;
                    control = Some([x, y]);
                }
            }
        }
        Candidate { cost: self.wrong_area(least_error), control }
    }

    /// The length times the root-mean-square distance. `error` is the length times its square.
    fn wrong_area(&self, error: f64) -> f64 {
        (error.max(0.0) * self.length).sqrt()
    }
}

/// The nearest grid line, and the one on either side of it.
fn lines_around(coordinate: f64) -> RangeInclusive<u8> {
    let nearest = (coordinate + 0.5) as u8;
    nearest.saturating_sub(1)..=nearest.saturating_add(1)
}

/// For each sample, the share of the whole length that comes before its middle.
fn parameters_by_length(samples: &[Sample]) -> Vec<f64> {
    let total: f64 = samples.iter().map(|sample| sample.length).sum();
    let mut parameters = Vec::with_capacity(samples.len());
    let mut covered = 0.0;
    for sample in samples {
        covered += sample.length;
        parameters.push((covered - sample.length / 2.0) / total);
    }
    parameters
}

/// What each point of a quadratic Bézier curve counts for at `t`.
fn curve_weights(t: f64) -> [f64; 3] {
    [(1.0 - t) * (1.0 - t), 2.0 * t * (1.0 - t), t * t]
}

fn blend(points: [Point; 3], weights: [f64; 3]) -> Point {
    let weighted = |index: usize| points[index].to_vec2() * weights[index];
    (weighted(START) + weighted(CONTROL) + weighted(END)).to_point()
}

/// The least-squares move of the control point.
fn control_correction(points: [Point; 3], samples: &[Sample], parameters: &[f64]) -> Vec2 {
    let mut curvature = Matrix::default();
    let mut residual = Vec2::ZERO;
    for (sample, &t) in samples.iter().zip(parameters) {
        let weights = curve_weights(t);
        let metric = Matrix::distance_metric(sample);
        curvature.add_scaled(metric, weights[CONTROL] * weights[CONTROL]);
        residual += metric.times(sample.point - blend(points, weights)) * weights[CONTROL];
    }
    curvature.solve(residual)
}

/// One step of Newton's method from `t` towards the point of the curve that is nearest to `target`.
fn nearer_parameter(points: [Point; 3], target: Point, t: f64) -> f64 {
    let [start, control, end] = points;
    let velocity = 2.0 * (control - start).lerp(end - control, t);
    let offset = target - blend(points, curve_weights(t));
    let step = offset.dot(velocity) / velocity.length_squared().max(LEAST_DIVISOR);
    (t + step).clamp(0.0, 1.0)
}
