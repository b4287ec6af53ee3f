//! Describes what can be wrong with a QOF.

use core::fmt;

use super::kerning::ROW_COUNT_MODULUS;

/// Why a QOF cannot be read or drawn. Tables are counted from 1, and offsets are in the file.
///
/// ```
/// use fontc_runtime::qof::{Error, Font};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let error = Font::parse(&bytes[..20]).unwrap_err();
/// assert_eq!(error, Error::CutOff("header"));
/// assert_eq!(error.to_string(), "the file is cut off inside the header");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not begin as a QOF does.
    NotQof,
    /// The file has this version, which is not 0.
    Version(u8),
    /// The font's name is not ASCII.
    Name,
    /// The weight is this many hundreds, and not 1 to 9.
    Weight(u8),
    /// The file ends inside the part with this name.
    CutOff(&'static str),
    /// The commands have this much padding, which is more than their last byte holds.
    Padding(u8),
    /// The commands do not make up the declared glyphs, of which there must be at least one.
    GlyphCount {
        /// The count in the header.
        declared: u16,
        /// The glyphs that the commands complete.
        found: usize,
    },
    /// A character is mapped to a glyph that the font does not have.
    GlyphIndex {
        /// The character at fault.
        character: char,
        /// The glyph that it names.
        glyph: u16,
    },
    /// A kerning table runs past the end of the file.
    KerningCutOff {
        /// Which table.
        table: u8,
        /// Where it begins.
        offset: usize,
    },
    /// A kerning table has more than 255 rows, so its count has wrapped round.
    KerningOverflow {
        /// Which table.
        table: u8,
        /// Where it begins.
        offset: usize,
        /// The rows that it really holds.
        rows: usize,
    },
    /// This many bytes follow the last kerning table.
    TrailingBytes(usize),
    /// The buffer for drawing is empty, or the glyph would be over 8,192 px from the origin.
    CannotDraw,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotQof => write!(formatter, "the file does not begin with QOF"),
            Self::Version(version) => {
                write!(formatter, "the QOF version is {version}, and must be 0")
            }
            Self::Name => write!(formatter, "the font's name is not ASCII"),
            Self::Weight(weight) => {
                write!(formatter, "the weight is {weight}00, and must be 100 to 900")
            }
            Self::CutOff(part) => write!(formatter, "the file is cut off inside the {part}"),
            Self::Padding(count) => {
                write!(formatter, "the commands cannot have a padding of {count}")
            }
            Self::GlyphCount { declared, found } => {
                write!(
                    formatter,
                    "the file declares {declared} glyphs, and its commands make {found}"
                )
            }
            Self::GlyphIndex { character, glyph } => {
                write!(
                    formatter,
                    "U+{:04X} names glyph {glyph}, which does not exist",
                    character as u32
                )
            }
            Self::KerningCutOff { table, offset } => {
                write!(
                    formatter,
                    "kerning table {table}, at offset {offset}, runs past the end of the file"
                )
            }
            Self::KerningOverflow { table, offset, rows } => write!(
                formatter,
                "kerning table {table}, at offset {offset}, declares {} rows and holds {rows}",
                rows % ROW_COUNT_MODULUS
            ),
            Self::TrailingBytes(count) => {
                write!(formatter, "{count} bytes follow the last kerning table")
            }
            Self::CannotDraw => {
                write!(formatter, "the glyph is too large to draw, or the buffer is empty")
            }
        }
    }
}

impl core::error::Error for Error {}
