//! Opens a QFF font, finds its characters and draws text with it.

use super::blocks::{Descriptor, declared_bytes, read_glyph_data, read_table, u24};
use super::glyph::Record;
use super::{Block, Error, Glyph, PixelFormat};
use crate::cursor::{Cursor, attempt};
use crate::{Hsv, Rgb};

const FIRST_IN_ASCII_TABLE: char = ' ';
const LAST_IN_ASCII_TABLE: char = '~';

/// A 24-bit code point, and then a [`Record`].
type UnicodeEntry = [u8; 6];
/// Hue, saturation and value.
type PaletteEntry = [u8; 3];

/// A QFF font, borrowed from flash or memory.
///
/// ```
/// use fontc_runtime::qff::Font;
///
/// // Parsed while compiling, so a file with a broken structure fails the build.
/// const FONT: Font = match Font::parse(include_bytes!("../../tests/fonts/sample.qff")) {
///     Ok(font) => font,
///     Err(_) => panic!("the font is damaged"),
/// };
///
/// assert_eq!(FONT.line_height(), 5);
/// assert!(FONT.glyph('H').is_some());
/// assert!(FONT.glyph('é').is_none());
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    size: usize,
    line_height: u8,
    baseline: i16,
    format: PixelFormat,
    compressed: bool,
    ascii_table: &'a [Record],
    unicode_table: &'a [UnicodeEntry],
    palette: &'a [PaletteEntry],
    glyph_data: &'a [u8],
}

impl<'a> Font<'a> {
    /// Checks the block structure, in constant time. Bytes after the declared size are ignored.
    ///
    /// A damaged glyph is found when it is drawn, or by [`validate`](Self::validate).
    ///
    /// # Errors
    ///
    /// [`Error::NotQff`] if the bytes are of another format. Otherwise the error names the field of
    /// the descriptor that is invalid, or the [`Block`] that is misplaced, cut off or of the wrong
    /// length.
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut file = Cursor::new(attempt!(declared_bytes(bytes)));
        let size = file.rest().len();
        let descriptor = attempt!(Descriptor::read(&mut file));
        let Descriptor { ascii_count, unicode_count, color_count, .. } = descriptor;
        let ascii_table = attempt!(read_table(&mut file, Block::AsciiTable, ascii_count));
        let unicode_table = attempt!(read_table(&mut file, Block::UnicodeTable, unicode_count));
        let palette = attempt!(read_table(&mut file, Block::Palette, color_count));
        let glyph_data = attempt!(read_glyph_data(&mut file));
        Ok(Self {
            size,
            line_height: descriptor.line_height,
            baseline: descriptor.line_height as i16,
            format: descriptor.format,
            compressed: descriptor.is_compressed,
            ascii_table,
            unicode_table,
            palette,
            glyph_data,
        })
    }

    /// Checks that every table entry is a character and that all its pixels decode.
    ///
    /// # Errors
    ///
    /// [`Error::CodePoint`], [`Error::GlyphCutOff`] or [`Error::ZeroMarker`], for the first entry
    /// that is damaged.
    pub fn validate(&self) -> Result<(), Error> {
        for glyph in self.glyphs() {
            glyph?.for_each_value(|_| ())?;
        }
        Ok(())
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
    ///
    /// # Errors
    ///
    /// An item is [`Error::CodePoint`] if its entry is not a character. The later entries follow.
    pub fn glyphs(&self) -> impl Iterator<Item = Result<Glyph<'a>, Error>> + use<'a> {
        let font = *self;
        let ascii_entries = (FIRST_IN_ASCII_TABLE..=LAST_IN_ASCII_TABLE).zip(self.ascii_table);
        let ascii = ascii_entries.map(|(character, &record)| (u32::from(character), record));
        let unicode = self.unicode_table.iter().map(split_entry);
        ascii.chain(unicode).map(move |(code, record)| match char::from_u32(code) {
            Some(character) => Ok(Glyph::new(font, character, record)),
            None => Err(Error::CodePoint(code)),
        })
    }

    /// Finds a character as the firmware does: by index in the ASCII table, else by linear search.
    pub fn glyph(&self, character: char) -> Option<Glyph<'a>> {
        let code = u32::from(character);
        let ascii_index = code.checked_sub(FIRST_IN_ASCII_TABLE.into());
        let record = match ascii_index.and_then(|index| self.ascii_table.get(index as usize)) {
            Some(&record) => record,
            None => self.search_unicode_table(code)?,
        };
        Some(Glyph::new(*self, character, record))
    }

    fn search_unicode_table(&self, code: u32) -> Option<Record> {
        for entry in self.unicode_table {
            let (entry_code, record) = split_entry(entry);
            if entry_code == code {
                return Some(record);
            }
        }
        None
    }

    /// Calls `plot(x, y, colour)` for every pixel of one line of text, and returns its width.
    ///
    /// `foreground` and `background` colour a grey font, and other formats ignore them. As in the
    /// firmware, drawing stops at a character that the font lacks, which includes a line end.
    ///
    /// # Errors
    ///
    /// [`Error::MissingGlyph`] if the font lacks a character, and the errors of [`Glyph::draw`].
    /// Whatever came before has been plotted by then.
    pub fn draw_text(
        &self,
        text: &str,
        foreground: Hsv,
        background: Hsv,
        mut plot: impl FnMut(u32, u32, Rgb),
    ) -> Result<u32, Error> {
        let mut pen: u32 = 0;
        for character in text.chars() {
            let glyph = self.glyph(character).ok_or(Error::MissingGlyph(character))?;
            glyph.draw(foreground, background, |x, y, color| {
                plot(pen.saturating_add(x), y, color);
            })?;
            pen = pen.saturating_add(glyph.width().into());
        }
        Ok(pen)
    }

    pub(super) fn glyph_data(&self) -> &'a [u8] {
        self.glyph_data
    }

    /// The colour of a pixel that is stored as `value`.
    pub(crate) fn color(&self, value: u32, foreground: Hsv, background: Hsv) -> Rgb {
        match self.format {
            PixelFormat::Rgb888 => {
                let [_, red, green, blue] = value.to_be_bytes();
                Rgb(red, green, blue)
            }
            PixelFormat::Rgb565 => Rgb::from_565(value),
            // The value indexes the palette. A grey font has none, and its value is a level.
            _ => match self.palette.get(usize::from(value as u8)) {
                Some(&[hue, saturation, value]) => Hsv(hue, saturation, value).to_rgb(),
                None => {
                    let max_level = self.format.max_value() as u8;
                    background.towards(foreground, value as u8, max_level).to_rgb()
                }
            },
        }
    }
}

/// Splits an entry of the Unicode table into its code point and its record.
fn split_entry(&[low, middle, high, record @ ..]: &UnicodeEntry) -> (u32, Record) {
    (u24([low, middle, high]), record)
}
