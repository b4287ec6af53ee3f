//! A font with its fallbacks, seen as one.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::base::error::{Error, Result};
use crate::base::input::Input;
use crate::base::units::FontUnits;
use crate::charset::{BlankWidth, CharRanges, Moved, Repertoire};
use crate::source::{Font, GlyphId};

/// A font file, and how its glyphs are placed. Any path converts into one.
#[derive(Clone, Debug)]
#[must_use]
pub struct Source {
    pub(super) input: Input,
    pub(super) face: Option<usize>,
    pub(super) scale: f64,
    /// Rightwards and upwards, in ems of the output.
    pub(super) shift: (f64, f64),
}

impl Source {
    /// The font in this file, unscaled and unshifted.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self::of(Input::file(path))
    }

    pub(super) fn of(input: Input) -> Self {
        Self { input, face: None, scale: 1.0, shift: (0.0, 0.0) }
    }

    /// Chooses a face of a collection, counting from 0.
    pub fn face(self, index: usize) -> Self {
        Self { face: Some(index), ..self }
    }

    /// Draws its glyphs this many times as large in QFF and QOF, and measures them so in FSED.
    pub fn scale(self, scale: f64) -> Self {
        Self { scale, ..self }
    }

    /// Moves its glyphs right and up in QFF and QOF, in ems. QFF rounds that to whole pixels.
    pub fn shift(self, right: f64, up: f64) -> Self {
        Self { shift: (right, up), ..self }
    }

    pub(super) fn is_moved(&self) -> bool {
        (self.scale, self.shift) != (1.0, (0.0, 0.0))
    }

    pub(super) fn check(&self) -> Result<()> {
        if (0.05..=20.0).contains(&self.scale)
            && self.shift.0.abs() <= 4.0
            && self.shift.1.abs() <= 4.0
        {
            return Ok(());
        }
        Err(Error::usage("a scale is 0.05 to 20, and a shift at most 4 ems either way")
            .at(&self.input))
    }
}

impl<P: Into<PathBuf>> From<P> for Source {
    fn from(path: P) -> Self {
        Self::new(path)
    }
}

#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub font: &'a Font<'a>,
    pub source: &'a Source,
}

impl Member<'_> {
    pub(super) fn ems(&self, length: FontUnits) -> f64 {
        f64::from(length.0) / f64::from(self.font.units_per_em().0) * self.source.scale
    }
}

/// A glyph of one of the fonts. They sort by font, and then by id.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Located {
    pub member: usize,
    pub id: GlyphId,
}

impl Located {
    pub(super) const NOTDEF: Self = Self { member: 0, id: GlyphId::NOTDEF };
}

#[derive(Clone)]
pub(super) struct Stack<'a> {
    /// The main font, and then the fallbacks in order.
    pub members: Vec<Member<'a>>,
    /// For each new code, the character that it holds.
    moved: BTreeMap<char, char>,
}

impl<'a> Stack<'a> {
    pub(super) fn new(members: Vec<Member<'a>>, moves: &[Moved]) -> Self {
        Self { members, moved: moves.iter().map(|each| (each.to, each.from)).collect() }
    }

    pub(super) fn main(&self) -> &'a Font<'a> {
        self.members[0].font
    }

    pub(super) fn has_pictures(&self) -> bool {
        self.members.iter().any(|member| member.font.has_pictures())
    }

    pub(super) fn without_fallbacks(&self) -> Self {
        Self { members: self.members[..1].to_vec(), moved: self.moved.clone() }
    }

    /// In ems. A code that no font has takes that of the missing-character symbol.
    pub(super) fn advance(&self, code: char) -> f64 {
        let glyph = self.locate(code).unwrap_or(Located::NOTDEF);
        let member = self.members[glyph.member];
        member.ems(member.font.advance(glyph.id))
    }

    /// In ems, for a space or an invisible character that is not taken from any font.
    pub(super) fn blank_width(&self, code: char) -> f64 {
        /// A usual width for the space between words.
        const SPACE: f64 = 0.25;
        let (model, share) = match BlankWidth::of(self.original(code)) {
            None | Some(BlankWidth::Zero) => return 0.0,
            Some(BlankWidth::Ems(ems)) => return ems,
            Some(BlankWidth::Like(model, share)) => (model, share),
        };
        let (main, font) = (self.members[0], self.main());
        let glyph = font.glyph(model).or_else(|| font.monospace_samples().first().copied());
        share * glyph.map_or(SPACE, |glyph| main.ems(font.advance(glyph)))
    }

    /// The first font that has the character which is stored under this code.
    pub(super) fn locate(&self, code: char) -> Option<Located> {
        let character = self.original(code);
        self.members
            .iter()
            .enumerate()
            .find_map(|(member, each)| Some(Located { member, id: each.font.glyph(character)? }))
    }
}

impl Repertoire for Stack<'_> {
    fn has(&self, code: char) -> bool {
        self.locate(code).is_some()
    }

    fn characters(&self) -> CharRanges {
        self.members
            .iter()
            .map(|each| each.font.characters())
            .reduce(|a, b| a.union(&b))
            .unwrap_or_default()
    }

    fn original(&self, code: char) -> char {
        self.moved.get(&code).copied().unwrap_or(code)
    }
}
