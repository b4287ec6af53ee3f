//! Estimates the error of drawing a run of pieces as one segment, for any grid points near it.
//!
//! The segment is first fitted freely. Around that fit, the squared distance from the contour is
//! close to a quadratic function of how far the three points move, so each choice of grid points
//! can be priced without looking at the contour again.

use std::ops::Range;

use kurbo::{Point, Vec2};

use super::pieces::{Piece, SAMPLES_PER_PIECE, Sample};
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
    /// In grid cells.
    pub wrong_area: f64,
    /// `None` for a line.
    pub control: Option<GridPoint>,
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

/// Makes [`FreeFit`]s for the runs of one contour.
pub(super) struct Fitter<'a> {
    pieces: &'a [Piece],
    /// Of all the pieces, in order.
    samples: Vec<MeasuredSample>,
    /// Where the segment under way passes each of its samples.
    parameters: Vec<f64>,
}

struct MeasuredSample {
    point: Point,
    length: f64,
    metric: Matrix,
}

impl<'a> Fitter<'a> {
    pub(super) fn new(pieces: &'a [Piece]) -> Self {
        let samples = pieces.iter().flat_map(|piece| &piece.samples).map(|sample| MeasuredSample {
            point: sample.point,
            length: sample.length,
            metric: Matrix::distance_metric(sample),
        });
        Self { pieces, samples: samples.collect(), parameters: Vec::new() }
    }

    /// The line that stands for a run of pieces, if one is near enough.
    pub(super) fn line(&mut self, run: Range<usize>) -> Option<FreeFit> {
        let (points, samples) = (self.chord(&run), &self.samples[sample_range(&run)]);
        let is_near = fit_line(points[START], points[END], samples, &mut self.parameters);
        is_near.then(|| FreeFit::new(Kind::Line, points, samples, &self.parameters))
    }

    /// The same for a curve. A single piece always has one.
    pub(super) fn curve(&mut self, run: Range<usize>) -> Option<FreeFit> {
        let (mut points, samples) = (self.chord(&run), &self.samples[sample_range(&run)]);
        fit_curve(&mut points, samples, &mut self.parameters);
        let curve = FreeFit::new(Kind::Curve, points, samples, &self.parameters);
        (curve.stray <= MOST_CURVE_STRAY || run.len() == 1).then_some(curve)
    }

    fn chord(&self, run: &Range<usize>) -> [Point; 3] {
        let (start, end) = (self.pieces[run.start].start, self.pieces[run.end - 1].end);
        [start, start.midpoint(end), end]
    }
}

fn sample_range(run: &Range<usize>) -> Range<usize> {
    SAMPLES_PER_PIECE * run.start..SAMPLES_PER_PIECE * run.end
}

/// Finds the nearest point of the line to each sample, and tells whether all are near enough.
fn fit_line(
    start: Point,
    end: Point,
    samples: &[MeasuredSample],
    parameters: &mut Vec<f64>,
) -> bool {
    let (middle, chord) = (start.midpoint(end), end - start);
    let squared_length = chord.length_squared().max(LEAST_DIVISOR);
    parameters.clear();
    for sample in samples {
        let t = (0.5 + (sample.point - middle).dot(chord) / squared_length).clamp(0.0, 1.0);
        if (start + chord * t - sample.point).length_squared() > MOST_LINE_STRAY * MOST_LINE_STRAY {
            return false;
        }
        parameters.push(t);
    }
    true
}

/// Improves the control point and the samples' parameters in turn.
fn fit_curve(points: &mut [Point; 3], samples: &[MeasuredSample], parameters: &mut Vec<f64>) {
    // At first, each is the share of the whole length that comes before the sample's middle.
    let total: f64 = samples.iter().map(|sample| sample.length).sum();
    let mut covered = 0.0;
    parameters.clear();
    parameters.extend(samples.iter().map(|sample| {
        covered += sample.length;
        (covered - sample.length / 2.0) / total
    }));
    for _ in 0..REFITS {
        points[CONTROL] += control_correction(*points, samples, parameters);
        for (t, sample) in parameters.iter_mut().zip(samples) {
            *t = nearer_parameter(*points, sample.point, *t);
        }
    }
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
    /// `parameters` says where the segment passes each sample.
    fn new(kind: Kind, points: [Point; 3], samples: &[MeasuredSample], parameters: &[f64]) -> Self {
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
            let metric = sample.metric;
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

    /// Whether no curve can improve on it.
    pub(super) fn is_exact(&self) -> bool {
        self.stray < EXACT
    }

    /// The best control point for these ends. `None` if even one off the grid would be too wrong.
    pub(super) fn between(
        &self,
        start: GridPoint,
        end: GridPoint,
        most_wrong_area: f64,
    ) -> Option<Candidate> {
        let Self { points, linear, quadratic, .. } = self;
        let start_move = to_point(start) - points[START];
        let end_move = to_point(end) - points[END];
        let start_terms = 2.0 * linear[START]
            + quadratic[START][START].times(start_move)
            + 2.0 * quadratic[START][END].times(end_move);
        let end_terms = 2.0 * linear[END] + quadratic[END][END].times(end_move);
        let error_of_ends = self.constant + start_move.dot(start_terms) + end_move.dot(end_terms);
        if self.kind == Kind::Line {
            return Some(Candidate { wrong_area: self.wrong_area(error_of_ends), control: None });
        }

        // With the ends fixed, the error is a quadratic function of the control point alone.
        let slope = linear[CONTROL]
            + quadratic[START][CONTROL].times(start_move)
            + quadratic[CONTROL][END].times(end_move);
        let curvature = quadratic[CONTROL][CONTROL];
        let overshoot = curvature.solve(slope);
        let error_at_best = error_of_ends - slope.dot(overshoot);
        if error_at_best * self.length > most_wrong_area * most_wrong_area {
            return None;
        }
        let ideal = points[CONTROL] - overshoot;
        let mut least_error = f64::INFINITY;
        let mut best = ideal;
        let (columns, rows) = (lines_around(ideal.x), lines_around(ideal.y));
        // The terms of each row are the same in every column.
        let row_moves = rows.map(|y| y - points[CONTROL].y);
        let row_terms = row_moves.map(|dy| dy * (2.0 * slope.y + curvature.yy * dy));
        for x in columns {
            let dx = x - points[CONTROL].x;
            let column_term = dx * (2.0 * slope.x + curvature.xx * dx);
            for row in 0..rows.len() {
                let error = column_term + row_terms[row] + 2.0 * curvature.xy * dx * row_moves[row];
                if error < least_error {
                    least_error = error;
                    best = Point::new(x, rows[row]);
                }
            }
        }
        let control = Some([best.x as u8, best.y as u8]);
        Some(Candidate { wrong_area: self.wrong_area(error_of_ends + least_error), control })
    }

    /// The length times the root-mean-square distance. `error` is the length times its square.
    fn wrong_area(&self, error: f64) -> f64 {
        (error.max(0.0) * self.length).sqrt()
    }
}

/// The nearest grid line, and the one on either side of it.
fn lines_around(coordinate: f64) -> [f64; 3] {
    let nearest = (coordinate + 0.5) as u8;
    [nearest.saturating_sub(1), nearest, nearest.saturating_add(1)].map(f64::from)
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
fn control_correction(points: [Point; 3], samples: &[MeasuredSample], parameters: &[f64]) -> Vec2 {
    let mut curvature = Matrix::default();
    let mut residual = Vec2::ZERO;
    for (sample, &t) in samples.iter().zip(parameters) {
        let weights = curve_weights(t);
        let metric = sample.metric;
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
