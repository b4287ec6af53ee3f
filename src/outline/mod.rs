//! The shapes of glyphs.

mod flatten;

use std::marker::PhantomData;

pub(crate) use flatten::{Flatness, Polygons};
use kurbo::{Affine, BezPath, Rect};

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

    /// The box around every point, control points included.
    pub(crate) fn control_box(&self) -> Rect {
        self.path.control_box()
    }
}
