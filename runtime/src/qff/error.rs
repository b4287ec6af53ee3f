//! What can be wrong with a QFF.

use core::fmt;

/// A part of a QFF file.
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
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NotQff => write!(f, "the file does not begin with a QFF descriptor"),
            Self::Version(version) => write!(f, "the QFF version is {version}, and must be 1"),
            Self::SizeCheck => write!(f, "the file size at byte 9 does not match its complement"),
            Self::CutOff { declared, actual } => {
                write!(f, "the file is cut off: it declares {declared} bytes and has {actual}")
            }
            Self::PixelFormat(id) => write!(f, "the pixel format is {id}, and must be 0 to 9"),
            Self::Compression(id) => write!(f, "the compression is {id}, and must be 0 or 1"),
            Self::BlockHeader { block, offset } => {
                write!(f, "the {block} should begin at byte {offset}, and does not")
            }
            Self::BlockLength { block, declared, expected } => {
                write!(f, "the {block} declares {declared} bytes, and must have {expected}")
            }
            Self::BlockCutOff(block) => write!(f, "the file ends inside the {block}"),
            Self::CodePoint(code) => {
                write!(f, "the Unicode table holds 0x{code:X}, which is not a character")
            }
            Self::GlyphCutOff(character) => {
                write!(f, "the pixels of U+{:04X} run past the end of the file", character as u32)
            }
            Self::ZeroMarker(character) => {
                write!(f, "the pixels of U+{:04X} hold the invalid RLE marker 0", character as u32)
            }
            Self::MissingGlyph(character) => {
                write!(f, "the font has no glyph for U+{:04X}", character as u32)
            }
        }
    }
}

impl core::error::Error for Error {}
