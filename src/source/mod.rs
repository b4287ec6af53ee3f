//! From a font file to characters, metrics and outlines.
//!
//! This is the only module that names `ttf-parser` or `skrifa`.

mod bitmaps;
mod charmap;
mod composites;
mod container;
mod font;
#[cfg(feature = "hinting")]
mod hinter;
mod kerning;
mod layout;
mod names;
mod outlines;
mod painting;
mod pen;
mod scaler;
mod signature;
mod variation;

pub(crate) use bitmaps::{Anchor, Found, Png, StoredGlyph, Strike};
pub(crate) use container::{FontFile, Tables};
pub(crate) use font::{FaceChoice, Font, GlyphId};
pub(crate) use layout::{Layout, unicode_range_bits};
pub(crate) use outlines::Outlines;
pub(crate) use painting::{Brush, Extend, Gradient, Paintings, Rgba, Step};
pub use scaler::Hinting;
pub(crate) use scaler::{Dropout, ScaledGlyph, Scaler, Shading};
pub(crate) use signature::{has_font_extension, what_it_is};
