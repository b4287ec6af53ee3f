//! QOF, the Quite OK Font format. See `docs/qof.md`.

mod commands;
mod compile;
mod format;
mod grid;
mod kerning;
mod lattice;
mod model;
mod numbers;
mod outsize;
#[cfg(feature = "cli")]
mod preview;
mod quantise;
#[cfg(feature = "cli")]
mod stored;
#[cfg(feature = "cli")]
mod svg;
mod verify;
mod write;

pub(crate) use format::Qof;
use grid::Grid;
use kerning::Kerning;
use model::{Font, MAX_CHARACTER, MAX_NAME_LENGTH, Shape};
use outsize::outsize_glyphs;
use verify::{Expected, verify};
use write::write;

#[cfg(test)]
mod tests;
