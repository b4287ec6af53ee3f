//! Outputs that already exist, whoever wrote them.

use fontc_runtime::{fsed, qff, qof};

use crate::base::error::{Error, Result, Warning};
use crate::base::input::Reader;
use crate::charset::CharRanges;
use crate::formats::cff::Block;
use crate::formats::fsed::{Document, Links};
use crate::formats::{self, Format};
use crate::opentype::Tag;
use crate::sfnt;
use crate::source::{FaceChoice, Font, FontFile, what_it_is};

/// A compiled font that can be read.
pub(crate) enum Stored<'a> {
    Qff(qff::Font<'a>),
    Qof(qof::Font<'a>),
    Fsed(fsed::File<'a>),
    Cff(Block<'a>),
}

impl<'a> Stored<'a> {
    /// Checks the whole structure.
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        match Self::open_despite_damage(bytes)? {
            (stored, None) => Ok(stored),
            (_, Some(damage)) => Err(Error::bad_input(damage)),
        }
    }

    /// For looking at a file: damage that leaves the rest readable is only a warning.
    pub(crate) fn open_to_show(bytes: &'a [u8]) -> Result<(Self, Option<Warning>)> {
        let (stored, damage) = Self::open_despite_damage(bytes)?;
        let warning = damage.map(Warning::new).or(stored.warning());
        Ok((stored, warning))
    }

    /// What is odd about a file that is sound.
    pub(crate) fn warning(&self) -> Option<Warning> {
        let Self::Cff(block) = self else { return None };
        block.warning.clone()
    }

    fn open_despite_damage(bytes: &'a [u8]) -> Result<(Self, Option<String>)> {
        Ok(match format_of(bytes)? {
            Format::Qff => (Self::Qff(formats::qff::open(bytes)?), None),
            Format::OtCff | Format::Cff => (Self::Cff(checked(Block::parse(bytes)?)?), None),
            Format::Otf => {
                (Self::Cff(checked(opentype_outlines(bytes)?.0)?), opentype_damage(bytes))
            }
            Format::Fsed => {
                let file = Document::open(bytes)?;
                (Self::Fsed(file), Links::endless(&Document::read(&file).records))
            }
            Format::Qof => {
                let font =
                    qof::Font::parse(bytes).map_err(|cause| Error::bad_input(cause.to_string()))?;
                (Self::Qof(font), font.validate().err().map(|cause| cause.to_string()))
            }
        })
    }

    /// What is in it, in the words of a build's closing line.
    pub(crate) fn contents(&self) -> String {
        match self {
            Self::Qff(font) => super::qff::describe(font),
            Self::Qof(font) => super::qof::describe(font),
            Self::Fsed(file) => super::fsed::describe(file),
            Self::Cff(block) => super::cff::describe(block),
        }
    }

    pub(super) fn characters(&self) -> CharRanges {
        match self {
            Self::Qff(font) => font.glyphs().flatten().map(|glyph| glyph.character()).collect(),
            Self::Qof(font) => font.mappings().map(|mapping| mapping.character).collect(),
            Self::Fsed(_) | Self::Cff(_) => CharRanges::default(),
        }
    }
}

/// Runs every charstring.
fn checked(block: Block<'_>) -> Result<Block<'_>> {
    block.glyphs(&(0..block.glyph_count()).collect::<Vec<_>>(), None, |_, _| ())?;
    Ok(block)
}

/// What is wrong with the tables around the outlines, if anything is.
fn opentype_damage(bytes: &[u8]) -> Option<String> {
    let fault = match sfnt::read_tables(bytes) {
        Ok(tables) => {
            let table_of = |tag: &Tag| tables.get(tag).copied();
            sfnt::damaged_table(sfnt::Validator::new(&table_of).damaged_tables().next()?)
        }
        Err(fault) => fault,
    };
    Some(format!("the font is not sound: {fault}"))
}

/// The `CFF ` table of an OpenType font, and the font's units per em.
pub(super) fn opentype_outlines(bytes: &[u8]) -> Result<(Block<'_>, u16)> {
    let tables = FontFile::open(Reader::Memory(bytes.into()))?.face(0)?;
    let font = Font::new(&tables, &FaceChoice::default())?;
    let table = tables.range(b"CFF ").and_then(|range| bytes.get(range));
    let block =
        Block::parse(table.ok_or_else(|| Error::bad_input("the font has no `CFF ` table"))?)?;
    let (stored, declared) = (block.glyph_count(), font.glyph_count());
    if stored != usize::from(declared) {
        return Err(Error::bad_input(format!(
            "the font declares {declared} glyphs, and its CFF has {stored}"
        )));
    }
    Ok((block, font.units_per_em().0 as u16))
}

pub(super) fn format_of(bytes: &[u8]) -> Result<Format> {
    Format::of(bytes).ok_or_else(|| {
        let head = &bytes[..bytes.len().min(64)];
        let (what, help) = if FontFile::recognises(head) {
            ("a source font", "`fontc build` compiles it, and `fontc inspect` describes it")
        } else if let Some(known) = what_it_is(head) {
            known
        } else {
            return Error::bad_input("this is not a font that fontc knows");
        };
        Error::bad_input(format!("this is {what}, not a compiled font")).with_help(help)
    })
}
