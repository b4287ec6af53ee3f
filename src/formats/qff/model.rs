//! What a QFF means, apart from how its bytes are laid out.

use std::sync::Arc;

use fontc_runtime::Hsv;
pub(crate) use fontc_runtime::qff::PixelFormat;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Font {
    pub line_height: usize,
    pub format: PixelFormat,
    /// One colour for every index of a palette format, and none otherwise.
    pub palette: Vec<Hsv>,
    /// In ascending order, each character once.
    pub glyphs: Vec<Glyph>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Glyph {
    pub character: char,
    pub width: usize,
    /// Row by row from the top left, in [`bytes_per_pixel`] bytes each, the high byte first.
    pub pixels: Arc<[u8]>,
}

pub(super) fn bytes_per_pixel(format: PixelFormat) -> usize {
    format.bits_per_pixel().div_ceil(8).into()
}

/// The setting in `config.h` without which QMK cannot draw this format.
pub(crate) fn firmware_define(format: PixelFormat) -> Option<&'static str> {
    match format.bits_per_pixel() {
        ..8 => None,
        8 => Some("QUANTUM_PAINTER_SUPPORTS_256_PALETTE"),
        _ => Some("QUANTUM_PAINTER_SUPPORTS_NATIVE_COLORS"),
    }
}
