//! QOF, the Quite OK Font format. See `docs/qof.md`.

mod commands;
mod grid;
mod kerning;
mod lattice;
mod model;
mod numbers;
mod outsize;
mod quantise;
mod verify;
mod write;

#[cfg(test)]
use crate::model::VectorCharacter as Row;
pub(crate) use grid::Grid;
pub(crate) use kerning::Kerning;
pub(crate) use model::{Font, MAX_CHARACTER, MAX_NAME_LENGTH, Shape};
pub(crate) use outsize::outsize_glyphs;
pub(crate) use verify::{Expected, verify};
pub(crate) use write::write;

#[cfg(test)]
mod tests;
