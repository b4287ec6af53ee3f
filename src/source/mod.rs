//! From a font file to characters, metrics and outlines.
//!
//! This is the only module that names `ttf-parser` or `skrifa`.

mod charmap;
mod container;
mod font;
mod guard;
#[cfg(feature = "hinting")]
mod hinter;
mod names;
mod outlines;
mod pen;
mod scaler;
mod signature;
mod variation;

pub(crate) use container::FontFile;
pub(crate) use font::{FaceChoice, Font, GlyphId};
pub(crate) use guard::panic_is_caught;
pub use scaler::Hinting;
pub(crate) use scaler::{Dropout, ScaledGlyph, Scaler, Shading};
pub(crate) use signature::{has_font_extension, what_it_is};
