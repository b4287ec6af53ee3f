//! The shapes of glyphs.

mod crossings;
mod cubics;
mod distance;
pub(crate) mod edges;
mod flatten;
mod overlap;

use std::marker::PhantomData;

pub(crate) use cubics::ROUNDING;
pub(crate) use flatten::{Flatness, Polygons};
use kurbo::{Affine, BezPath, ParamCurve, ParamCurveArea, PathEl, PathSeg, Point, Rect, Shape};

/// Closed contours, filled by the non-zero rule. Y grows upwards from the baseline, and X
/// rightwards from the pen. `Unit` says what the coordinates count.
#[derive(Clone, Debug)]
pub(crate) struct Outline<Unit> {
    path: BezPath,
    unit: PhantomData<Unit>,
}

impl<Unit> Outline<Unit> {
    pub(crate) fn new(path: BezPath) -> Self {
        Self { path, unit: PhantomData }
    }

    pub(crate) fn transformed<Other>(mut self, transform: Affine) -> Outline<Other> {
        self.path.apply_affine(transform);
        Outline::new(self.path)
    }

    /// Moves every point to the nearest multiple of `1 / divisions`.
    pub(crate) fn snapped(mut self, divisions: f64) -> Self {
        let snap = |point: &mut Point| {
            *point = ((point.to_vec2() * divisions).round() / divisions).to_point()
        };
        for element in self.path.elements_mut() {
            match element {
                PathEl::MoveTo(a) | PathEl::LineTo(a) => snap(a),
                PathEl::QuadTo(a, b) => [a, b].into_iter().for_each(snap),
                PathEl::CurveTo(a, b, c) => [a, b, c].into_iter().for_each(snap),
                PathEl::ClosePath => {}
            }
        }
        self
    }

    /// The box around every point, control points included.
    pub(crate) fn control_box(&self) -> Rect {
        self.path.control_box()
    }

    /// The box around the curves themselves.
    pub(crate) fn bounds(&self) -> Rect {
        self.path.bounding_box()
    }

    pub(crate) fn elements(&self) -> &[PathEl] {
        self.path.elements()
    }

    /// Every contour runs the other way, from the same start.
    pub(crate) fn reversed(&self) -> Self {
        Self::new(self.path.reverse_subpaths())
    }

    /// The contours of both.
    pub(crate) fn joined(mut self, other: Self) -> Self {
        self.path.extend(other.path);
        self
    }

    /// Whether the contours of both enclose the same areas, turning the same way.
    pub(crate) fn has_contours_of(&self, other: &Self) -> bool {
        let areas = |outline: &Self| {
            let mut areas: Vec<f64> = outline.contours().map(|contour| contour.area()).collect();
            areas.sort_by(f64::total_cmp);
            areas
        };
        let (ours, theirs) = (areas(self), areas(other));
        ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(a, b)| (a - b).abs() < 0.5)
    }

    /// Whether both have the same segments, as far as 32-bit floats can tell. It makes no difference
    /// whether a contour's closing line is drawn or implied.
    pub(crate) fn has_points_of(&self, other: &Self) -> bool {
        let is_near = |a: Point, b: Point| (a - b).length_squared() < 0.01;
        let points = |outline: &Self| {
            let mut points = Vec::new();
            for segment in outline.contours().flat_map(|contour| contour.segments()) {
                match segment {
                    PathSeg::Line(line) if is_near(line.p0, line.p1) => {}
                    PathSeg::Line(line) => points.extend([line.p0, line.p1]),
                    PathSeg::Quad(curve) => points.extend([curve.p0, curve.p1, curve.p2]),
                    PathSeg::Cubic(curve) => {
                        points.extend([curve.p0, curve.p1, curve.p2, curve.p3])
                    }
                }
            }
            points
        };
        let (ours, theirs) = (points(self), points(other));
        ours.len() == theirs.len() && ours.into_iter().zip(theirs).all(|(a, b)| is_near(a, b))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.path.is_empty()
    }

    pub(crate) fn perimeter(&self) -> f64 {
        let polygons = self.flatten(Flatness::uniform(self.control_box().size().max_side() / 64.0));
        polygons.contours().flat_map(Polygons::lines).map(|(from, to)| (to - from).length()).sum()
    }

    pub(crate) fn contours(&self) -> impl Iterator<Item = Contour<'_, Unit>> {
        let contours = self.path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        contours.map(|elements| Contour { elements, unit: PhantomData })
    }

    /// Whether there is no ink just inside the contour. Its direction alone does not tell, since the
    /// pieces of one glyph may run different ways.
    pub(crate) fn is_hole(&self, contour: &Contour<'_, Unit>) -> bool {
        const JUST_INSIDE: f64 = 1e-3;
        let chord = |segment: &PathSeg| (segment.end() - segment.start()).length_squared();
        let Some(longest) = contour.segments().max_by(|a, b| chord(a).total_cmp(&chord(b))) else {
            return false;
        };
        let leftwards = (longest.eval(0.51) - longest.eval(0.49)).normalize().turn_90();
        let inside = longest.eval(0.5) + leftwards * JUST_INSIDE.copysign(contour.area());
        inside.is_finite() && self.closed_path().winding(inside) == 0
    }
}

/// One contour of an [`Outline`].
pub(crate) struct Contour<'a, Unit> {
    elements: &'a [PathEl],
    unit: PhantomData<Unit>,
}

impl<'a, Unit> Contour<'a, Unit> {
    /// The box around the points that are on the curve. In a font, those include its extremes.
    pub(crate) fn bounds(&self) -> Rect {
        let corners = self.elements.iter().filter_map(PathEl::end_point);
        corners.map(|at| Rect::from_points(at, at)).reduce(|a, b| a.union(b)).unwrap_or_default()
    }

    /// Positive if it turns anticlockwise.
    pub(crate) fn area(&self) -> f64 {
        self.segments().map(|segment| segment.signed_area()).sum()
    }

    /// The last one ends on the start of the first.
    pub(crate) fn segments(&self) -> impl Iterator<Item = PathSeg> + use<'a, Unit> {
        kurbo::segments(self.elements.iter().copied().chain([PathEl::ClosePath]))
    }

    pub(crate) fn to_outline(&self) -> Outline<Unit> {
        Outline::new(self.elements.iter().copied().collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_closing_line_may_be_drawn_or_implied() {
        let outline = |svg_path| Outline::<()>::new(BezPath::from_svg(svg_path).unwrap());
        assert!(outline("M0 0 H9 V9 L0 0").has_points_of(&outline("M0 0 H9 V9 Z")));
        assert!(!outline("M0 0 H9 V9 L0 1").has_points_of(&outline("M0 0 H9 V9 Z")));
    }
}
