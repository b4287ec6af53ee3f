//! Decodes the pixels of one glyph as a stream, so that no buffer is needed.

use super::blocks::u24;
use super::rle::Decoder;
use super::{Error, Font};
use crate::{Hsv, Rgb};

/// A glyph in either table: 24 bits, with its width in the lowest and its offset above that.
pub(super) type Record = [u8; 3];

const WIDTH_BITS: u32 = 6;
const WIDTH_MASK: u32 = (1 << WIDTH_BITS) - 1;

/// An opaque cell as high as the line. The pen moves by its width.
///
/// ```
/// use fontc_runtime::qff::Font;
/// use fontc_runtime::{Hsv, Rgb};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qff");
/// let glyph = Font::parse(bytes)?.glyph('I').expect("the font has an I");
/// assert_eq!(glyph.width(), 3);
///
/// let mut cell = [[b'.'; 3]; 5];
/// glyph.draw(Hsv::WHITE, Hsv::BLACK, |x, y, color| {
///     if color == Rgb::WHITE {
///         cell[y as usize][x as usize] = b'#';
///     }
/// })?;
/// assert_eq!(cell, [*b"###", *b".#.", *b".#.", *b".#.", *b"###"]);
/// # Ok::<(), fontc_runtime::qff::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Glyph<'a> {
    font: Font<'a>,
    character: char,
    record: u32,
}

impl<'a> Glyph<'a> {
    pub(super) fn new(font: Font<'a>, character: char, record: Record) -> Self {
        Self { font, character, record: u24(record) }
    }

    /// The character that this glyph shows.
    pub fn character(&self) -> char {
        self.character
    }

    /// The width in pixels, at most 63.
    pub fn width(&self) -> u8 {
        (self.record & WIDTH_MASK) as u8
    }

    /// Where the glyph begins in the data block. Glyphs may share or overlap their bytes.
    pub fn offset(&self) -> u32 {
        self.record >> WIDTH_BITS
    }

    /// Calls `plot(x, y, colour)` for every pixel, row by row from the top left.
    ///
    /// `foreground` and `background` colour a grey font, and other formats ignore them.
    ///
    /// # Errors
    ///
    /// [`Error::GlyphCutOff`] or [`Error::ZeroMarker`] if the pixels are damaged. Those before the
    /// damage have been plotted by then.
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
                x = 0;
                y += 1;
            }
        })
    }

    /// Calls `visit` with every pixel as stored, row by row from the top left: a grey level, a
    /// palette index, a 5-6-5 colour or `0xRRGGBB`.
    ///
    /// # Errors
    ///
    /// [`Error::GlyphCutOff`] or [`Error::ZeroMarker`] if the pixels are damaged. Those before the
    /// damage have been visited by then.
    pub fn for_each_value(&self, mut visit: impl FnMut(u32)) -> Result<(), Error> {
        // An offset beyond the data is an error even for a glyph with no pixels.
        if self.stored().is_none() {
            return Err(Error::GlyphCutOff(self.character));
        }
        // A `for` loop compiles to more code here.
        self.values().try_for_each(|value| {
            visit(value?);
            Ok(())
        })
    }

    /// The pixels as stored. The caller must stop at the first error.
    pub(crate) fn values(&self) -> impl Iterator<Item = Result<u32, Error>> + use<'a> {
        let stored = self.stored().unwrap_or_default();
        let mut decoder = Decoder::new(stored, self.character, self.font.is_compressed());
        let bits = self.font.pixel_format().bits_per_pixel();
        let mask = self.font.pixel_format().max_value();
        let pixel_count = u16::from(self.width()) * u16::from(self.font.line_height());
        // The bits that have been decoded and not yet handed out.
        let mut pending: u32 = 0;
        let mut pending_bits = 0;
        (0..pixel_count).map(move |_| {
            // Narrow pixels fill a byte from its low end; wide ones put their high byte first.
            while pending_bits < bits {
                pending = pending << 8 | u32::from(decoder.next_byte()?);
                pending_bits += 8;
            }
            let value = pending & mask;
            pending >>= bits;
            pending_bits -= bits;
            Ok(value)
        })
    }

    /// The glyph data from this glyph on. The file does not say where a glyph ends.
    fn stored(&self) -> Option<&'a [u8]> {
        let offset = usize::try_from(self.offset()).ok()?;
        self.font.glyph_data().get(offset..)
    }
}
