//! FSED, font size estimation data. See `docs/fsed.md`.

mod cells;
mod compress;
#[cfg(feature = "cli")]
pub(crate) mod json;
mod links;
mod model;
mod newer;
mod unicode;
mod verify;
mod write;

pub(crate) use compress::{Measured, compress};
pub(crate) use fontc_runtime::fsed::Style;
pub(crate) use links::{Broken, Links};
pub(crate) use model::{Document, FontName, MAX_STRING, Metrics, Multiplier, Record, Redirect};
pub(crate) use verify::{verify, verify_lengths};
pub(crate) use write::write;
