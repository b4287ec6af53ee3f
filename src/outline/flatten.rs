//! Curves as straight lines.

use kurbo::{CubicBez, ParamCurve, PathEl, Point, QuadBez, Vec2};

use super::Outline;

const MOST_HALVINGS: u32 = 8;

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
    ends: Vec<usize>,
}

impl Polygons {
    pub(crate) fn contours(&self) -> impl Iterator<Item = &[Point]> {
        let starts = [0].into_iter().chain(self.ends.iter().copied());
        starts.zip(&self.ends).map(|(start, &end)| &self.points[start..end])
    }

    /// The lines of one contour, the closing one included.
    pub(crate) fn lines(contour: &[Point]) -> impl Iterator<Item = (Point, Point)> {
        contour.iter().copied().zip(contour.iter().skip(1).chain(contour.first()).copied())
    }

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
        let is_flat = |lines: &u32| bend <= tolerance * f64::from(lines * lines);
        let lines = (0..MOST_HALVINGS).map(|n| 1 << n).find(is_flat).unwrap_or(1 << MOST_HALVINGS);
        let step = 1.0 / f64::from(lines);
        self.points.extend((1..lines).map(|index| curve.eval(f64::from(index) * step)));
        self.points.push(curve.p2);
    }

    /// The control points of a flat cubic divide its chord in three.
    fn push_cubic(&mut self, curve: CubicBez, tolerance: f64, halvings: u32) {
        let third = (curve.p3 - curve.p0) * (1.0 / 3.0);
        let strays = [curve.p1 - curve.p0 - third, curve.p3 - curve.p2 - third].map(longer_side);
        if strays.iter().all(|stray| 0.75 * stray <= tolerance) || halvings == MOST_HALVINGS {
            return self.points.push(curve.p3);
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
