//! Pictures of what an output draws.

mod label;
pub(crate) mod outlines;
mod picture;
pub(crate) mod qff;
pub(crate) mod qof;
mod sheet;
pub(crate) mod svg;
mod terminal;

pub(crate) use picture::Picture;
pub(crate) use terminal::Colors;
