//! One font library gives every target its outlines, advances, colour layers and variation
//! coordinates.
//!
//! That is skrifa where it is built in. Without it, ttf-parser does the job, and what ttf-parser
//! would misread is refused by name. Both ways have the same three types.

#[cfg(feature = "hinting")]
mod color_with_skrifa;
#[cfg(not(feature = "hinting"))]
mod color_with_ttf_parser;
#[cfg(not(feature = "hinting"))]
mod composites;
#[cfg(feature = "hinting")]
mod with_skrifa;
#[cfg(not(feature = "hinting"))]
mod with_ttf_parser;

#[cfg(feature = "hinting")]
pub(super) use {
    color_with_skrifa::ColorTable,
    with_skrifa::{Instance, OutlineTables},
};
#[cfg(not(feature = "hinting"))]
pub(super) use {
    color_with_ttf_parser::ColorTable,
    with_ttf_parser::{Instance, OutlineTables},
};
