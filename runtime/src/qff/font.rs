//! The blocks of a QFF file, and character lookup.

use super::{Block, Error, Glyph, PixelFormat};
use crate::cursor::{Cursor, attempt};
use crate::{Hsv, Rgb};

const BLOCK_HEADER_SIZE: usize = 5;
const ASCII_COUNT: usize = 95;

/// A QFF font, borrowed from flash or memory.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    size: usize,
    line_height: u8,
    baseline: i16,
    format: PixelFormat,
    compressed: bool,
    ascii_table: &'a [[u8; 3]],
    unicode_table: &'a [[u8; 6]],
    palette: &'a [[u8; 3]],
    glyph_data: &'a [u8],
}

impl<'a> Font<'a> {
    /// Checks the block structure, in constant time. Bytes after the declared size are ignored.
    ///
    /// A damaged glyph is found when it is drawn, or by [`validate`](Self::validate).
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut file = Cursor::new(attempt!(declared_bytes(bytes)));
        let size = file.rest().len();
        let Some([.., line_height, has_ascii, low, high, format, _flags, compression, _unused]) =
            file.array::<25>()
        else {
            return Err(Error::BlockCutOff(Block::Descriptor));
        };
        let Some((_, &[format, ..])) = PixelFormat::ALL.split_at_checked(format as usize) else {
            return Err(Error::PixelFormat(format));
        };
        if compression > 1 {
            return Err(Error::Compression(compression));
        }
        let ascii_count = if has_ascii == 0 { 0 } else { ASCII_COUNT };
        let unicode_count = u16::from_le_bytes([low, high]) as usize;
        let color_count = if format.has_palette() { 1 << format.bits_per_pixel() } else { 0 };
        let ascii_table = attempt!(table(&mut file, Block::AsciiTable, ascii_count));
        let unicode_table = attempt!(table(&mut file, Block::UnicodeTable, unicode_count));
        let palette = attempt!(table(&mut file, Block::Palette, color_count));
        let data_size = file.rest().len().saturating_sub(BLOCK_HEADER_SIZE);
        Ok(Self {
            size,
            line_height,
            baseline: line_height as i16,
            format,
            compressed: compression == 1,
            ascii_table,
            unicode_table,
            palette,
            glyph_data: attempt!(payload(&mut file, Block::GlyphData, data_size)),
        })
    }

    /// Checks that every table entry is a character and that all its pixels decode.
    pub fn validate(&self) -> Result<(), Error> {
        self.glyphs().try_for_each(|glyph| glyph?.for_each_value(|_| ()))
    }

    /// The size of the file in bytes.
    pub const fn size(&self) -> usize {
        self.size
    }

    /// The height of every glyph, in pixels.
    pub const fn line_height(&self) -> u8 {
        self.line_height
    }

    /// Says how many rows are above the baseline, which the file does not record.
    #[must_use]
    pub const fn with_baseline(self, baseline: i16) -> Self {
        Self { baseline, ..self }
    }

    /// The number of rows above the baseline: all of them, unless [set](Self::with_baseline).
    pub const fn baseline(&self) -> i16 {
        self.baseline
    }

    /// How pixels are stored.
    pub const fn pixel_format(&self) -> PixelFormat {
        self.format
    }

    /// Whether the pixels are run-length encoded.
    pub fn is_compressed(&self) -> bool {
        self.compressed
    }

    /// Whether U+0020 to U+007E are found by index instead of by search.
    pub fn has_ascii_table(&self) -> bool {
        !self.ascii_table.is_empty()
    }

    /// The colours of a palette format, and none for other formats.
    pub fn palette(&self) -> impl ExactSizeIterator<Item = Hsv> + use<'a> {
        self.palette.iter().map(|&[hue, saturation, value]| Hsv(hue, saturation, value))
    }

    /// Every table entry in file order. Where a character occurs twice, the first entry is drawn.
    pub fn glyphs(&self) -> impl Iterator<Item = Result<Glyph<'a>, Error>> + use<'a> {
        let font = *self;
        let ascii = (' '..='~').zip(self.ascii_table.iter().copied()).map(Ok);
        let unicode = self.unicode_table.iter().map(|&[low, middle, high, record @ ..]| {
            let code = u32::from_le_bytes([low, middle, high, 0]);
            Ok((char::from_u32(code).ok_or(Error::CodePoint(code))?, record))
        });
        ascii
            .chain(unicode)
            .map(move |entry| entry.map(|(character, record)| Glyph::new(font, character, record)))
    }

    /// Finds a character as the firmware does: by index in the ASCII table, else by linear search.
    pub fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        let code = u32::from(character);
        let indexed = code.checked_sub(0x20).and_then(|index| self.ascii_table.get(index as usize));
        let record = indexed.copied().or_else(|| {
            self.unicode_table.iter().find_map(|&[low, middle, high, record @ ..]| {
                (u32::from_le_bytes([low, middle, high, 0]) == code).then_some(record)
            })
        })?;
        Some(Glyph::new(*self, character, record))
    }

    /// Calls `plot(x, y, colour)` for every pixel of one line of text, and returns its width.
    ///
    /// `foreground` and `background` colour a grey font, and other formats ignore them. As in the
    /// firmware, drawing stops at a character that the font lacks, and a line end is such a one.
    pub fn draw_text(
        &self,
        text: &str,
        foreground: Hsv,
        background: Hsv,
        mut plot: impl FnMut(u32, u32, Rgb),
    ) -> Result<u32, Error> {
        text.chars().try_fold(0u32, |pen, character| {
            let glyph = self.glyph(character).ok_or(Error::MissingGlyph(character))?;
            glyph.draw(foreground, background, |x, y, color| {
                plot(pen.saturating_add(x), y, color);
            })?;
            Ok(pen.saturating_add(glyph.width().into()))
        })
    }

    pub(super) fn glyph_data(&self) -> &'a [u8] {
        self.glyph_data
    }

    pub(crate) fn color(&self, value: u32, foreground: Hsv, background: Hsv) -> Rgb {
        let [_, red, green, low] = value.to_be_bytes();
        match self.format {
            PixelFormat::Rgb888 => Rgb(red, green, low),
            PixelFormat::Rgb565 => Rgb::from_565(value),
            _ => match self.palette.get(usize::from(low)) {
                Some(&[hue, saturation, value]) => Hsv(hue, saturation, value).to_rgb(),
                None => background.towards(foreground, low, self.format.top_value() as u8).to_rgb(),
            },
        }
    }
}

/// The part of `bytes` that the descriptor claims as the file.
const fn declared_bytes(bytes: &[u8]) -> Result<&[u8], Error> {
    const CUT_OFF: Error = Error::BlockCutOff(Block::Descriptor);
    let mut file = Cursor::new(bytes);
    let Some([0x00, 0xFF, 20, 0, 0, b'Q', b'F', b'F']) = file.array() else {
        return Err(Error::NotQff);
    };
    match attempt!(file.byte(), CUT_OFF) {
        1 => {}
        version => return Err(Error::Version(version)),
    }
    let declared = u32::from_le_bytes(attempt!(file.array(), CUT_OFF));
    if u32::from_le_bytes(attempt!(file.array(), CUT_OFF)) != !declared {
        return Err(Error::SizeCheck);
    }
    let cut_off = Error::CutOff { declared, actual: bytes.len() };
    Ok(attempt!(Cursor::new(bytes).take(declared as usize), cut_off))
}

/// A block of `count` entries. With no entries the block is absent, header included.
const fn table<'a, const N: usize>(
    file: &mut Cursor<'a>,
    block: Block,
    count: usize,
) -> Result<&'a [[u8; N]], Error> {
    if count == 0 {
        return Ok(&[]);
    }
    Ok(attempt!(payload(file, block, count.saturating_mul(N))).as_chunks().0)
}

const fn payload<'a>(
    file: &mut Cursor<'a>,
    block: Block,
    expected: usize,
) -> Result<&'a [u8], Error> {
    let misplaced = Error::BlockHeader { block, offset: file.position() };
    let [kind, complement, low, middle, high] = attempt!(file.array(), misplaced);
    if kind != block as u8 || complement != !kind {
        return Err(misplaced);
    }
    let declared = u32::from_le_bytes([low, middle, high, 0]);
    if declared as usize != expected {
        return Err(Error::BlockLength { block, declared, expected });
    }
    Ok(attempt!(file.take(expected), Error::BlockCutOff(block)))
}
