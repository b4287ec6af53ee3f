//! An outline is the shape of a glyph: closed contours of lines and Bézier curves.
//! This module holds the geometry that does not depend on any one font format.

mod compare;
mod crossings;
mod cubics;
pub(crate) mod edges;
mod flatten;
mod overlap;
pub(crate) mod tangents;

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
                PathEl::MoveTo(end) | PathEl::LineTo(end) => snap(end),
                PathEl::QuadTo(control, end) => {
                    snap(control);
                    snap(end);
                }
                PathEl::CurveTo(first_control, second_control, end) => {
                    snap(first_control);
                    snap(second_control);
                    snap(end);
                }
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

    pub(crate) fn is_empty(&self) -> bool {
        self.path.is_empty()
    }

    /// Roughly: curves are measured as a few straight lines.
    pub(crate) fn perimeter(&self) -> f64 {
        const RELATIVE_FLATNESS: f64 = 1.0 / 64.0;
        let size = self.control_box().size().max_side();
        let polygons = self.flatten(Flatness::uniform(size * RELATIVE_FLATNESS));
        polygons.contours().flat_map(Polygons::lines).map(|(from, to)| (to - from).length()).sum()
    }

    pub(crate) fn contours(&self) -> impl Iterator<Item = Contour<'_, Unit>> {
        let contours = self.path.elements().chunk_by(|_, next| !matches!(next, PathEl::MoveTo(_)));
        contours.map(|elements| Contour { elements, unit: PhantomData })
    }

    /// Whether there is no ink just inside the contour. Its direction alone does not tell, since
    /// the pieces of one glyph may run different ways.
    pub(crate) fn is_hole(&self, contour: &Contour<'_, Unit>) -> bool {
        const JUST_INSIDE: f64 = 1e-3;
        let chord = |segment: &PathSeg| (segment.end() - segment.start()).length_squared();
        let Some(longest) = contour.segments().max_by(|a, b| chord(a).total_cmp(&chord(b))) else {
            return false;
        };
        let direction_at_middle = (longest.eval(0.51) - longest.eval(0.49)).normalize();
        // The inside is to the left of a contour that turns anticlockwise.
        let leftwards = direction_at_middle.turn_90();
        let inside = longest.eval(0.5) + leftwards * JUST_INSIDE.copysign(contour.area());
        inside.is_finite() && self.closed_path().winding(inside) == 0
    }

    /// The path with one `ClosePath` at the end of every contour.
    fn closed_path(&self) -> BezPath {
        let mut closed = Vec::new();
        for contour in self.contours() {
            closed.extend(contour.elements.iter().filter(|&&element| element != PathEl::ClosePath));
            closed.push(PathEl::ClosePath);
        }
        closed.into_iter().collect()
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
        let points = self.elements.iter().filter_map(PathEl::end_point);
        let boxes = points.map(|point| Rect::from_points(point, point));
        boxes.reduce(|all, next| all.union(next)).unwrap_or_default()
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
