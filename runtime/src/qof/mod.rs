//! Reads and draws QOF, the Quite OK Font format, which holds quadratic outlines on a grid of
//! 256 × 256. The format is described under "Layout" in fontc's `docs/qof.md`.
//!
//! Lengths are in ems. The origin is the pen on the baseline, and Y grows downwards.
//!
//! ```
//! # let bytes = include_bytes!("../../tests/fonts/sample.qof");
//! let mut screen = [[0u8; 128]; 32];
//! let font = fontc_runtime::qof::Font::parse(bytes)?;
//! let mut buffer = [0; 32];
//! font.draw_text("VIA", 24.0, (2.0, 24.0), &mut buffer, |x, y, coverage| {
//!     if let Some(pixel) = screen.get_mut(y as usize).and_then(|row| row.get_mut(x as usize)) {
//!         *pixel = pixel.saturating_add(coverage);
//!     }
//! })?;
//! assert!(screen.as_flattened().contains(&255));
//! # Ok::<(), fontc_runtime::qof::Error>(())
//! ```

mod character_map;
mod commands;
mod crossings;
mod error;
pub(crate) mod fill;
pub(crate) mod fixed;
mod font;
mod glyph;
mod kerning;
mod numbers;
mod samples;
mod sampling;
pub(crate) mod text;

pub use error::Error;
pub use font::{Font, Mapping};
pub use glyph::{Glyph, GridPoint, Step};
pub use kerning::KerningPair;
pub use numbers::Scale;

/// The C reader's files by name, which `fontc runtime` writes out. Not part of the API.
#[doc(hidden)]
pub const C_HEADERS: &[(&str, &str)] =
    &[("qof.h", include_str!("../../c/qof.h")), ("qof_lvgl.h", include_str!("../../c/qof_lvgl.h"))];
