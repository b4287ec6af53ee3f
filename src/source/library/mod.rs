//! The font library that gives outlines, advances and variation coordinates, to every target.
//!
//! That is skrifa where it is built in. Without it, ttf-parser does the job, and what ttf-parser
//! would misread is refused by name. Both modules have the same two types.

#[cfg(not(feature = "hinting"))]
mod composites;
#[cfg(feature = "hinting")]
mod with_skrifa;
#[cfg(not(feature = "hinting"))]
mod with_ttf_parser;

#[cfg(feature = "hinting")]
pub(super) use with_skrifa::{Instance, OutlineTables};
#[cfg(not(feature = "hinting"))]
pub(super) use with_ttf_parser::{Instance, OutlineTables};
