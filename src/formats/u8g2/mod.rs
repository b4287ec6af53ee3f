//! The font format of u8g2, which U8g2_for_Adafruit_GFX and LovyanGFX read too. See `docs/u8g2.md`.

mod format;
mod read;
mod runs;
#[cfg(feature = "cli")]
mod stored;
mod write;

pub(crate) use self::format::U8g2;
use crate::model::PixelFont;

/// The offsets of the header's fields.
mod header {
    pub(super) const BOX_MODE: usize = 1;
    /// Of a run of clear pixels, a run of set ones, and a glyph's width, height, x, y and advance.
    pub(super) const FIELD_WIDTHS: std::ops::Range<usize> = 2..9;
    /// The width, height, left edge and bottom edge of a box around all the glyphs.
    pub(super) const BOUNDS: usize = 9;
    /// The top of `A`, the bottom of `g`, and the top and bottom of `(`.
    pub(super) const ALIGNMENT: usize = 13;
    pub(super) const START_OF_CAPITALS: usize = 17;
    pub(super) const START_OF_SMALL_LETTERS: usize = 19;
    pub(super) const JUMP_TABLE: usize = 21;
    pub(super) const SIZE: usize = 23;
}

/// The last entry of the jump table has this code. U+FFFE is reserved too.
const END_OF_JUMP_TABLE: u16 = 0xFFFF;
const LAST_CHARACTER: char = '\u{FFFD}';
/// The macro that puts the array in flash.
const SECTION_MACRO: &str = "U8G2_FONT_SECTION";

/// By the number that the header gives each.
const BOX_MODES: [&str; 4] = ["tight", "common-height", "monospace", "8 × 8"];
const TIGHT: u8 = 0;
const COMMON_HEIGHT: u8 = 1;

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Font {
    /// Its line is the rows of the box around all the glyphs.
    pixels: PixelFont,
    box_mode: u8,
    /// The left edge and the width of that box.
    columns: (i8, u8),
    /// As in the header, where they only serve to align text.
    alignment: [i8; 4],
}

impl Font {
    /// For the closing line.
    fn details(&self) -> String {
        format!("{} boxes", BOX_MODES[usize::from(self.box_mode)])
    }
}

impl AsRef<PixelFont> for Font {
    fn as_ref(&self) -> &PixelFont {
        &self.pixels
    }
}

#[cfg(test)]
mod tests;
