//! Which characters go into an output.

mod named;
mod ranges;
mod select;
mod set;

pub(crate) use ranges::CharRanges;
pub use select::Missing;
pub(crate) use select::{Repertoire, Request, Selection};
pub use set::CharSet;
