//! Type 2 charstrings, in an OT-CFF block or in standard CFF. See `docs/ot-cff.md`.

mod arithmetic;
mod encode;
mod interpret;
mod model;
mod operator;
mod path_operators;
mod read;
mod seac;
mod subroutines;
mod verify;
mod write;

pub(crate) use model::{Flavor, Font, Glyph, Private};
pub(crate) use read::Block;
pub(crate) use verify::verify;
pub(crate) use write::write;

#[cfg(test)]
mod tests;
