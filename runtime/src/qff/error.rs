//! Describes what can be wrong with a QFF, and in which of its blocks.

use core::fmt;

/// A part of a QFF file. Its number is the type in its header.
///
/// ```
/// use fontc_runtime::qff::{Block, Error, Font};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qff");
/// let error = Font::parse(&bytes[..12]).unwrap_err();
/// assert_eq!(error, Error::BlockCutOff(Block::Descriptor));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Block {
    /// The first block, which describes the others.
    Descriptor = 0,
    /// The 95 records of U+0020 to U+007E.
    AsciiTable = 1,
    /// The records that carry their own code point.
    UnicodeTable = 2,
    /// The colours of a palette format.
    Palette = 3,
    /// The pixels.
    GlyphData = 4,
}

impl fmt::Display for Block {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Descriptor => "descriptor",
            Self::AsciiTable => "ASCII table",
            Self::UnicodeTable => "Unicode table",
            Self::Palette => "palette",
            Self::GlyphData => "glyph data",
        })
    }
}

/// Why a QFF cannot be read or drawn.
///
/// ```
/// use fontc_runtime::Hsv;
/// use fontc_runtime::qff::{Error, Font};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qff");
/// let font = Font::parse(bytes)?;
/// let error = font.draw_text("é", Hsv::WHITE, Hsv::BLACK, |_, _, _| ()).unwrap_err();
/// assert_eq!(error, Error::MissingGlyph('é'));
/// assert_eq!(error.to_string(), "the font has no glyph for U+00E9");
/// # Ok::<(), fontc_runtime::qff::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not begin as a QFF does.
    NotQff,
    /// The file has this version, which is not 1.
    Version(u8),
    /// The size field and its complement disagree.
    SizeCheck,
    /// There are fewer bytes than the file declares.
    CutOff {
        /// The size in the descriptor.
        declared: u32,
        /// The bytes that are there.
        actual: usize,
    },
    /// The file has this pixel format id, which is not one of the ten.
    PixelFormat(u8),
    /// The file has this compression id, which is neither raw nor RLE.
    Compression(u8),
    /// A block's header is absent, or has the wrong type.
    BlockHeader {
        /// The block that should be there.
        block: Block,
        /// Its position in the file.
        offset: usize,
    },
    /// A block's length is not the one that the descriptor implies.
    BlockLength {
        /// The block at fault.
        block: Block,
        /// The length in its header.
        declared: u32,
        /// The length that it must have.
        expected: usize,
    },
    /// The file ends inside this block.
    BlockCutOff(Block),
    /// The Unicode table holds this number, which is not a character.
    CodePoint(u32),
    /// This character's pixels run past the end of the file.
    GlyphCutOff(char),
    /// This character's pixels hold the RLE marker 0, which has no meaning.
    ZeroMarker(char),
    /// The font has no glyph for this character.
    MissingGlyph(char),
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotQff => write!(formatter, "the file does not begin with a QFF descriptor"),
            Self::Version(version) => {
                write!(formatter, "the QFF version is {version}, and must be 1")
            }
            Self::SizeCheck => {
                write!(formatter, "the file size at byte 9 does not match its complement")
            }
            Self::CutOff { declared, actual } => {
                write!(
                    formatter,
                    "the file is cut off: it declares {declared} bytes and has {actual}"
                )
            }
            Self::PixelFormat(id) => {
                write!(formatter, "the pixel format is {id}, and must be 0 to 9")
            }
            Self::Compression(id) => {
                write!(formatter, "the compression is {id}, and must be 0 or 1")
            }
            Self::BlockHeader { block, offset } => {
                write!(formatter, "the {block} should begin at byte {offset}, and does not")
            }
            Self::BlockLength { block, declared, expected } => {
                write!(formatter, "the {block} declares {declared} bytes, and must have {expected}")
            }
            Self::BlockCutOff(block) => write!(formatter, "the file ends inside the {block}"),
            Self::CodePoint(code) => {
                write!(formatter, "the Unicode table holds 0x{code:X}, which is not a character")
            }
            Self::GlyphCutOff(character) => {
                write!(
                    formatter,
                    "the pixels of U+{:04X} run past the end of the file",
                    character as u32
                )
            }
            Self::ZeroMarker(character) => {
                write!(
                    formatter,
                    "the pixels of U+{:04X} hold the invalid RLE marker 0",
                    character as u32
                )
            }
            Self::MissingGlyph(character) => {
                write!(formatter, "the font has no glyph for U+{:04X}", character as u32)
            }
        }
    }
}

impl core::error::Error for Error {}
