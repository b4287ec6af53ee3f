//! QFF, the bitmap font format of QMK's Quantum Painter. See `docs/qff.md`.

mod c_array;
mod cells;
mod fit;
mod limits;
mod model;
mod overlap;
mod pack;
mod paint;
mod palette;
mod read;
mod rle;
mod verify;
mod warnings;
mod write;

pub(crate) use c_array::from_c_source;
pub(crate) use fit::{Fitted, fit};
pub(crate) use limits::{MAX_HEIGHT, MAX_OFFSET, MAX_WIDTH, Overflow, check_entries, check_widths};
pub(crate) use model::{Font, Glyph, PixelFormat, firmware_define};
pub(crate) use paint::{Paint, full_ink};
pub(crate) use read::{open, read};
pub(crate) use verify::verify;
pub(crate) use write::{write, write_raw};

#[cfg(test)]
mod tests;
