//! The glyphs behind the chosen characters, for every target.

use crate::charset::CharRanges;
use crate::error::{Error, Result, Warning};
use crate::outline::Outline;
use crate::parallel;
use crate::source::{Font, GlyphId};
use crate::units::FontUnits;
use crate::wording::{by_number, code_point, is_visible, list, named, named_all};

/// The options of the targets that store outlines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VectorOptions {
    pub no_kerning: bool,
    pub keep_hints: bool,
    pub wrap_ot_cff: bool,
    /// In font units. `None` is a thousandth of an em.
    pub tolerance: Option<f64>,
    /// In ems.
    pub ascent: Option<f64>,
    pub descent: Option<f64>,
}

impl VectorOptions {
    pub(super) fn check(&self) -> Result<()> {
        if let Some(units) = self.tolerance.filter(|units| !(0.0..=1000.0).contains(units)) {
            return Err(Error::usage(format!("a tolerance is 0 to 1000 font units, not {units}")));
        }
        match self.ascent.into_iter().chain(self.descent).find(|ems| !(0.0..=16.0).contains(ems)) {
            Some(ems) => {
                Err(Error::usage(format!("an ascent or descent is 0 to 16 ems, not {ems}"))
                    .with_help(
                        "both count away from the baseline, as in --ascent 0.8 --descent 0.2",
                    ))
            }
            None => Ok(()),
        }
    }
}

pub(super) struct Chosen<'a> {
    font: &'a Font<'a>,
    characters: &'a [char],
    /// In ascending order, each once however many characters share it.
    pub ids: Vec<GlyphId>,
}

impl<'a> Chosen<'a> {
    pub(super) fn new(font: &'a Font<'a>, characters: &'a [char]) -> Self {
        let mut ids: Vec<_> = characters.iter().map(|&each| font.glyph_or_notdef(each)).collect();
        ids.sort_unstable();
        ids.dedup();
        Self { font, characters, ids }
    }

    /// The missing-character symbol comes first, whether or not a character uses it.
    pub(super) fn with_notdef(font: &'a Font<'a>, characters: &'a [char]) -> Self {
        let mut chosen = Self::new(font, characters);
        if chosen.ids.first() != Some(&GlyphId::NOTDEF) {
            chosen.ids.insert(0, GlyphId::NOTDEF);
        }
        chosen
    }

    pub(super) fn every_glyph(font: &'a Font<'a>, characters: &'a [char]) -> Self {
        Self { font, characters, ids: (0..font.glyph_count()).map(GlyphId).collect() }
    }

    /// Each character, with the index of its glyph in `ids`.
    pub(super) fn characters(&self) -> impl Iterator<Item = (char, usize)> + Clone {
        self.characters.iter().map(|&character| {
            (character, self.ids.partition_point(|&id| id < self.font.glyph_or_notdef(character)))
        })
    }

    pub(super) fn outlines(&self) -> Result<Vec<Outline<FontUnits>>> {
        let source = self.font.outlines()?;
        let outlines = parallel::map(&self.ids, self.ids.len() > 1000, |&id| source.get(id));
        outlines
            .into_iter()
            .enumerate()
            .map(|(i, each)| each.ok_or_else(|| self.damaged(i)))
            .collect()
    }

    pub(super) fn damaged(&self, index: usize) -> Error {
        let error =
            Error::bad_input(format!("the glyph for {} is damaged", self.name_all(&[index])));
        match self.characters().find(|&(_, glyph)| glyph == index) {
            Some((character, _)) => {
                error.with_help(format!("leave it out with --exclude {}", code_point(character)))
            }
            None => error,
        }
    }

    pub(super) fn characters_of(&self, indices: &[usize]) -> CharRanges {
        self.characters()
            .filter(|(_, glyph)| indices.contains(glyph))
            .map(|(each, _)| each)
            .collect()
    }

    /// Glyphs as a message names them: by their characters, where they have any.
    pub(super) fn name_all(&self, indices: &[usize]) -> String {
        const MOST_NAMED: usize = 12;
        let name = |&index: &usize| match (
            self.characters().find(|&(_, i)| i == index),
            self.ids[index],
        ) {
            (Some((character, _)), _) => named(character),
            (None, GlyphId::NOTDEF) => "the missing-character symbol".to_owned(),
            (None, GlyphId(id)) => format!("id {id}"),
        };
        let more = indices.len().checked_sub(MOST_NAMED).filter(|&more| more > 0);
        list(
            indices.iter().take(MOST_NAMED).map(name).chain(more.map(|n| format!("{n} more"))),
            "and",
        )
    }

    /// Warns of characters that are blank because the font has them only as bitmaps or in colour.
    pub(super) fn blank_pictures(&self, is_blank: impl Fn(usize) -> bool) -> Option<Warning> {
        let all = self.font.has_pictures().then(|| self.characters())?;
        let blank: Vec<char> =
            all.filter(|&(c, index)| has_ink(c) && is_blank(index)).map(|(c, _)| c).collect();
        (!blank.is_empty()).then(|| no_outline(&blank))
    }
}

/// Whether any font would draw something for the character.
pub(super) fn has_ink(character: char) -> bool {
    is_visible(character) && !character.is_whitespace()
}

pub(super) fn no_outline(characters: &[char]) -> Warning {
    let it_is = by_number(characters.len(), "it is", "they are");
    Warning::new(format!("the font has no outline for {}, so {it_is} blank", named_all(characters)))
}
