//! Decides which characters go into an output.

mod catalogue;
mod companions;
mod icon_list;
mod kinds;
mod map;
mod named;
mod ranges;
pub(crate) mod scan;
mod select;
mod set;
mod shaping;
pub(crate) mod unicode;
mod uses;

pub(crate) use catalogue::{Catalogue, Translation};
pub(crate) use companions::companions;
pub(crate) use icon_list::IconList;
pub(crate) use kinds::{BlankWidth, is_ignorable, is_private_use};
pub use map::CharMap;
pub(crate) use map::Moved;
pub(crate) use ranges::CharRanges;
pub use select::Missing;
pub(crate) use select::{Blanks, Repertoire, Request, Selection};
pub use set::CharSet;
pub(crate) use shaping::shaping_warnings;
pub(crate) use uses::{Origin, Use, Uses};
