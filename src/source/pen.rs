//! Collects the drawing commands of either font library into a path.

use kurbo::{BezPath, Point};

use crate::outline::Outline;

const MOST_SEGMENTS: usize = 1 << 16;

pub(super) struct Pen {
    pub path: BezPath,
}

impl Default for Pen {
    fn default() -> Self {
        Self { path: BezPath::with_capacity(128) }
    }
}

impl Pen {
    /// `None` if the glyph is too complex.
    pub(super) fn finish<Unit>(self) -> Option<Outline<Unit>> {
        let outline =
            (self.path.elements().len() <= MOST_SEGMENTS).then(|| Outline::new(self.path));
        outline.filter(|outline| !outline.crosses_itself_too_often())
    }
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

/// The two libraries' traits have the same five methods.
macro_rules! draw_for {
    ($library_trait:path) => {
        impl $library_trait for Pen {
            fn move_to(&mut self, x: f32, y: f32) {
                self.path.move_to(point(x, y));
            }

            fn line_to(&mut self, x: f32, y: f32) {
                self.path.line_to(point(x, y));
            }

            fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
                self.path.quad_to(point(x1, y1), point(x, y));
            }

            fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
                self.path.curve_to(point(x1, y1), point(x2, y2), point(x, y));
            }

            fn close(&mut self) {
                self.path.close_path();
            }
        }
    };
}

draw_for!(ttf_parser::OutlineBuilder);
#[cfg(feature = "hinting")]
draw_for!(skrifa::PathSink);
