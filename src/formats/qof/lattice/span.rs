//! The error of drawing a run of pieces as one segment, for any ends and control point near it.
//!
//! The segment is first fitted freely. Around that fit, the squared distance from the contour is
//! close to a quadratic function of how far the three points move, so each choice of grid points
//! can be priced without looking at the contour again.

use kurbo::{Point, Vec2};

use super::pieces::{Piece, Sample};
use super::{Knot, knot_point};

/// How far a freely fitted segment may stray from the contour, in grid steps.
const MOST_STRAY: f64 = 0.55;
/// A line that stands for a curve shows as a facet, so it may stray less.
const MOST_FLATTENED: f64 = 0.3;
/// Sliding along the contour hardly shows, but is not free, which keeps the fit well defined.
const SLIDE_WEIGHT: f64 = 0.004;

#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub cost: f64,
    pub control: Option<Knot>,
}

impl Choice {
    pub(super) const IMPOSSIBLE: Self = Self { cost: f64::INFINITY, control: None };

    pub(super) fn cheaper(self, other: Self) -> Self {
        if other.cost < self.cost { other } else { self }
    }
}

/// A symmetric 2 × 2 matrix.
#[derive(Clone, Copy, Default)]
struct Form {
    xx: f64,
    xy: f64,
    yy: f64,
}

impl Form {
    /// Measures squared distance from the contour near `sample`.
    fn distance(&Sample { tangent: Vec2 { x, y }, length, .. }: &Sample) -> Self {
        let keep = 1.0 - SLIDE_WEIGHT;
        Self {
            xx: length * (1.0 - keep * x * x),
            xy: -length * keep * x * y,
            yy: length * (1.0 - keep * y * y),
        }
    }

    fn add(&mut self, other: Self, times: f64) {
        self.xx += other.xx * times;
        self.xy += other.xy * times;
        self.yy += other.yy * times;
    }

    fn times(self, v: Vec2) -> Vec2 {
        Vec2::new(self.xx * v.x + self.xy * v.y, self.xy * v.x + self.yy * v.y)
    }

    fn solve(self, v: Vec2) -> Vec2 {
        let determinant = (self.xx * self.yy - self.xy * self.xy).max(1e-18);
        Vec2::new(self.yy * v.x - self.xy * v.y, self.xx * v.y - self.xy * v.x) / determinant
    }
}

pub(super) struct Span {
    is_curve: bool,
    /// The start, the control point and the end of the free fit.
    points: [Point; 3],
    length: f64,
    /// The farthest that the free fit is from a sample.
    stray: f64,
    /// With the points moved by d, the error is `constant + 2 Σ linear·d + Σ Σ d·quadratic·d`.
    constant: f64,
    linear: [Vec2; 3],
    quadratic: [[Form; 3]; 3],
}

impl Span {
    /// The line and the curve that can stand for `pieces`. A single piece has at least one.
    pub(super) fn all(pieces: &[Piece]) -> Vec<Self> {
        let samples: Vec<Sample> = pieces.iter().flat_map(|piece| piece.samples).collect();
        let (start, end) = (pieces[0].start, pieces[pieces.len() - 1].end);
        let mut points = [start, start.midpoint(end), end];
        let total: f64 = samples.iter().map(|sample| sample.length).sum();
        let along = samples.iter().scan(0.0, |before, sample| {
            *before += sample.length;
            Some((*before - sample.length / 2.0) / total)
        });
        let mut times: Vec<f64> = along.collect();

        let on_chord: Vec<f64> =
            samples.iter().map(|each| nearest_time(points, each.at, 0.5)).collect();
        let line = Self::new(false, points, &samples, &on_chord);
        // A curve cannot improve on a line that is exact.
        if line.stray < 0.01 {
            return vec![line];
        }
        for _ in 0..3 {
            points[1] += control_correction(points, &samples, &times);
            for (time, sample) in times.iter_mut().zip(&samples) {
                *time = nearest_time(points, sample.at, *time);
            }
        }
        let curve = Self::new(true, points, &samples, &times);
        let is_last_resort = pieces.len() == 1;
        let fits = |span: &Self| {
            if span.is_curve {
                span.stray <= MOST_STRAY || is_last_resort
            } else {
                span.stray <= MOST_FLATTENED
            }
        };
        [line, curve].into_iter().filter(fits).collect()
    }

    fn new(is_curve: bool, points: [Point; 3], samples: &[Sample], times: &[f64]) -> Self {
        let (linear, quadratic) = Default::default();
        let mut span =
            Self { is_curve, points, length: 0.0, stray: 0.0, constant: 0.0, linear, quadratic };
        for (sample, &time) in samples.iter().zip(times) {
            let weights = if is_curve { weights(time) } else { [1.0 - time, 0.0, time] };
            let (offset, form) = (blend(points, weights) - sample.at, Form::distance(sample));
            let pull = form.times(offset);
            span.length += sample.length;
            span.stray = span.stray.max(offset.length_squared());
            span.constant += offset.dot(pull);
            for row in 0..3 {
                span.linear[row] += pull * weights[row];
                for column in row..3 {
                    span.quadratic[row][column].add(form, weights[row] * weights[column]);
                }
            }
        }
        Self { stray: span.stray.sqrt(), ..span }
    }

    /// The best control point for these ends. The cost is the wrong area, in grid cells.
    pub(super) fn between(&self, start: Knot, end: Knot) -> Choice {
        let (first, last) = (knot_point(start) - self.points[0], knot_point(end) - self.points[2]);
        let [from_first, from_control, from_last] = &self.quadratic;
        let ends = self.constant
            + first.dot(
                2.0 * self.linear[0] + from_first[0].times(first) + 2.0 * from_first[2].times(last),
            )
            + last.dot(2.0 * self.linear[2] + from_last[2].times(last));
        let area = |squared: f64| (squared.max(0.0) * self.length).sqrt();
        if !self.is_curve {
            return Choice { cost: area(ends), control: None };
        }
        let slope = self.linear[1] + from_first[1].times(first) + from_control[2].times(last);
        let ideal = self.points[1] - from_control[1].solve(slope);
        let near = |value: f64| {
            let nearest = (value + 0.5) as u8;
            nearest.saturating_sub(1)..=nearest.saturating_add(1)
        };
        let mut best = Choice::IMPOSSIBLE;
        for x in near(ideal.x) {
            for y in near(ideal.y) {
                let moved = knot_point([x, y]) - self.points[1];
                let cost = ends + moved.dot(2.0 * slope + from_control[1].times(moved));
                best = best.cheaper(Choice { cost, control: Some([x, y]) });
            }
        }
        Choice { cost: area(best.cost), ..best }
    }
}

fn weights(time: f64) -> [f64; 3] {
    [(1.0 - time) * (1.0 - time), 2.0 * time * (1.0 - time), time * time]
}

fn blend([a, b, c]: [Point; 3], weights: [f64; 3]) -> Point {
    (a.to_vec2() * weights[0] + b.to_vec2() * weights[1] + c.to_vec2() * weights[2]).to_point()
}

/// The least-squares move of the control point.
fn control_correction(points: [Point; 3], samples: &[Sample], times: &[f64]) -> Vec2 {
    let (mut stiffness, mut pull) = (Form::default(), Vec2::ZERO);
    for (sample, &time) in samples.iter().zip(times) {
        let (weights, form) = (weights(time), Form::distance(sample));
        stiffness.add(form, weights[1] * weights[1]);
        pull += form.times(sample.at - blend(points, weights)) * weights[1];
    }
    stiffness.solve(pull)
}

/// One step of Newton's method towards the point of the curve that is nearest to `target`.
fn nearest_time(points: [Point; 3], target: Point, time: f64) -> f64 {
    let velocity = 2.0 * (points[1] - points[0]).lerp(points[2] - points[1], time);
    let step =
        (target - blend(points, weights(time))).dot(velocity) / velocity.length_squared().max(1e-9);
    (time + step).clamp(0.0, 1.0)
}
