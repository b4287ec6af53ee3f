//! One glyph's pixels, decoded as a stream.

use super::{Error, Font};
use crate::cursor::Cursor;
use crate::{Hsv, Rgb};

/// An opaque cell as high as the line. The pen moves by its width.
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    font: Font<'a>,
    character: char,
    record: u32,
}

impl<'a> Glyph<'a> {
    pub(super) fn new(font: Font<'a>, character: char, [low, middle, high]: [u8; 3]) -> Self {
        Self { font, character, record: u32::from_le_bytes([low, middle, high, 0]) }
    }

    /// The character that this glyph shows.
    pub fn character(&self) -> char {
        self.character
    }

    /// The width in pixels, at most 63.
    pub fn width(&self) -> u8 {
        (self.record & 63) as u8
    }

    /// Where the glyph begins in the data block. Glyphs may share or overlap their bytes.
    pub fn offset(&self) -> u32 {
        self.record >> 6
    }

    /// Calls `plot(x, y, colour)` for every pixel, row by row from the top left.
    ///
    /// `foreground` and `background` colour a grey font, and other formats ignore them.
    pub fn draw(
        &self,
        foreground: Hsv,
        background: Hsv,
        mut plot: impl FnMut(u32, u32, Rgb),
    ) -> Result<(), Error> {
        let (mut x, mut y) = (0, 0);
        self.for_each_value(|value| {
            plot(x, y, self.font.color(value, foreground, background));
            x += 1;
            if x == u32::from(self.width()) {
                (x, y) = (0, y + 1);
            }
        })
    }

    /// Calls `visit` with every pixel as stored, row by row from the top left: a grey level, a
    /// palette index, a 5-6-5 colour or `0xRRGGBB`.
    pub fn for_each_value(&self, mut visit: impl FnMut(u32)) -> Result<(), Error> {
        self.stored().ok_or(Error::GlyphCutOff(self.character))?;
        self.values().try_for_each(|value| value.map(&mut visit))
    }

    /// Nothing after the first error means anything.
    pub(crate) fn values(&self) -> impl Iterator<Item = Result<u32, Error>> + use<'a> {
        let mut bytes = Unpacker {
            stored: Cursor::new(self.stored().unwrap_or_default()),
            character: self.character,
            compressed: self.font.is_compressed(),
            repeated: None,
            left_in_run: 0,
        };
        let format = self.font.pixel_format();
        let (bits, mask) = (format.bits_per_pixel(), format.top_value());
        let (mut pending, mut pending_bits) = (0u32, 0);
        (0..u16::from(self.width()) * u16::from(self.font.line_height())).map(move |_| {
            // Narrow pixels fill a byte from its low end; wide ones put their high byte first.
            while pending_bits < bits {
                pending = pending << 8 | u32::from(bytes.next()?);
                pending_bits += 8;
            }
            let value = pending & mask;
            pending >>= bits;
            pending_bits -= bits;
            Ok(value)
        })
    }

    fn stored(&self) -> Option<&'a [u8]> {
        self.font.glyph_data().get(usize::try_from(self.offset()).ok()?..)
    }
}

/// Undoes the run-length encoding. What a glyph leaves of its last run is never looked at.
struct Unpacker<'a> {
    stored: Cursor<'a>,
    character: char,
    compressed: bool,
    repeated: Option<u8>,
    left_in_run: u8,
}

impl Unpacker<'_> {
    fn next(&mut self) -> Result<u8, Error> {
        if !self.compressed {
            return self.read();
        }
        if self.left_in_run == 0 {
            (self.left_in_run, self.repeated) = match self.read()? {
                0 => return Err(Error::ZeroMarker(self.character)),
                marker @ 1..=127 => (marker, Some(self.read()?)),
                marker => (marker - 127, None),
            };
        }
        self.left_in_run -= 1;
        self.repeated.map_or_else(|| self.read(), Ok)
    }

    fn read(&mut self) -> Result<u8, Error> {
        self.stored.byte().ok_or(Error::GlyphCutOff(self.character))
    }
}
