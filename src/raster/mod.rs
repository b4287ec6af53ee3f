//! From outlines to pixels, and from pixels to the cells of a line.

mod bitmap;
mod cells;
pub(crate) mod color;
mod compare;
mod grey;
mod line;
mod mono;
mod render;

pub(crate) use bitmap::Bitmap;
pub(crate) use cells::{Cell, Pitch, Spacing, Strip};
pub(crate) use compare::{checked_union, first_difference};
pub(crate) use grey::coverage;
pub use line::LineHeight;
pub(crate) use render::{Extent, RenderOptions, Rendered, render};

#[cfg(test)]
mod area_tests;
#[cfg(test)]
#[cfg(feature = "hinting")]
mod freetype_tests;
