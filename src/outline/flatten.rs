//! Flattens an outline: each curve is replaced by straight lines that stay close to it.

use kurbo::{CubicBez, ParamCurve, PathEl, Point, QuadBez, Vec2};

use super::Outline;

const MOST_HALVINGS: u32 = 8;
const MOST_LINES_PER_CURVE: u32 = 1 << MOST_HALVINGS;
/// A cubic strays from its chord by at most this share of what its control points do.
const CUBIC_STRAY: f64 = 0.75;

/// How far a line may stray, along either axis, from each kind of curve that it stands for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Flatness {
    pub quadratic: f64,
    pub cubic: f64,
}

impl Flatness {
    pub(crate) const fn uniform(tolerance: f64) -> Self {
        Self { quadratic: tolerance, cubic: tolerance }
    }
}

/// Closed contours of straight lines. The last point of each joins its first.
#[derive(Debug, Default)]
pub(crate) struct Polygons {
    points: Vec<Point>,
    /// For each contour, the index after its last point.
    ends: Vec<usize>,
}

impl Polygons {
    pub(crate) fn contours(&self) -> impl Iterator<Item = &[Point]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.points[start..end])
    }

    /// The lines of one contour, the closing one included.
    pub(crate) fn lines(contour: &[Point]) -> impl Iterator<Item = (Point, Point)> {
        let ends = contour.iter().skip(1).chain(contour.first());
        contour.iter().copied().zip(ends.copied())
    }

    /// A contour of a single point is dropped.
    fn end_contour(&mut self) {
        let start = self.ends.last().copied().unwrap_or(0);
        if self.points.len() - start > 1 {
            self.ends.push(self.points.len());
        } else {
            self.points.truncate(start);
        }
    }

    /// Halves the curve until it is flat enough. Each halving quarters its bend.
    fn push_quadratic(&mut self, curve: QuadBez, tolerance: f64) {
        let bend = longer_side((curve.p0 - curve.p1) + (curve.p2 - curve.p1)) / 4.0;
        let is_flat = |lines: u32| bend <= tolerance * f64::from(lines * lines);
        let mut lines = 1;
        while lines < MOST_LINES_PER_CURVE && !is_flat(lines) {
            lines *= 2;
        }
        let step = 1.0 / f64::from(lines);
        self.points.extend((1..lines).map(|index| curve.eval(f64::from(index) * step)));
        self.points.push(curve.p2);
    }

    /// The control points of a flat cubic divide its chord in three.
    fn push_cubic(&mut self, curve: CubicBez, tolerance: f64, halvings: u32) {
        let third = (curve.p3 - curve.p0) * (1.0 / 3.0);
        let strays = [curve.p1 - curve.p0 - third, curve.p3 - curve.p2 - third].map(longer_side);
        let is_flat = strays.iter().all(|stray| CUBIC_STRAY * stray <= tolerance);
        if is_flat || halvings == MOST_HALVINGS {
            self.points.push(curve.p3);
            return;
        }
        let (first, second) = curve.subdivide();
        self.push_cubic(first, tolerance, halvings + 1);
        self.push_cubic(second, tolerance, halvings + 1);
    }
}

impl<Unit> Outline<Unit> {
    pub(crate) fn flatten(&self, flatness: Flatness) -> Polygons {
        let mut polygons = Polygons::default();
        polygons.points.reserve(4 * self.path.elements().len());
        for &element in self.path.elements() {
            let from = polygons.points.last().copied().unwrap_or_default();
            match element {
                PathEl::MoveTo(to) => {
                    polygons.end_contour();
                    polygons.points.push(to);
                }
                PathEl::LineTo(to) => polygons.points.push(to),
                PathEl::QuadTo(control, to) => {
                    polygons.push_quadratic(QuadBez::new(from, control, to), flatness.quadratic);
                }
                PathEl::CurveTo(first, second, to) => {
                    polygons.push_cubic(CubicBez::new(from, first, second, to), flatness.cubic, 0);
                }
                PathEl::ClosePath => {}
            }
        }
        polygons.end_contour();
        polygons
    }
}

fn longer_side(vector: Vec2) -> f64 {
    vector.x.abs().max(vector.y.abs())
}
