//! Pictures of what an output draws.

mod label;
mod picture;
pub(crate) mod qff;
mod sheet;
mod terminal;

pub(crate) use picture::Picture;
pub(crate) use terminal::Colors;
