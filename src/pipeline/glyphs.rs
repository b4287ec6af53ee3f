//! The glyphs behind the chosen characters, for every target.

use std::collections::{BTreeSet, HashSet};

use kurbo::Affine;

use super::stack::{Located, Member, Stack};
use crate::base::error::{Error, Result, Warning};
use crate::base::parallel;
use crate::base::units::{Ems, FontUnits};
use crate::base::wording::{by_number, code_point, is_visible, list, named, named_all};
use crate::charset::{CharRanges, Repertoire, is_private_use};
use crate::outline::Outline;
use crate::source::{Embedding, GlyphId, Kerning, Unreadable};

/// The options of the targets that store outlines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VectorOptions {
    pub no_kerning: bool,
    pub keep_hints: bool,
    pub keep_tables: bool,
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
    stack: &'a Stack<'a>,
    characters: &'a [char],
    /// In ascending order, each once however many characters share it.
    pub glyphs: Vec<Located>,
}

impl<'a> Chosen<'a> {
    pub(super) fn new(stack: &'a Stack<'a>, characters: &'a [char]) -> Self {
        let mut glyphs: Vec<_> =
            characters.iter().map(|&each| stack.locate(each).unwrap_or(Located::NOTDEF)).collect();
        glyphs.sort_unstable();
        glyphs.dedup();
        Self { stack, characters, glyphs }
    }

    /// The missing-character symbol comes first, whether or not a character uses it.
    pub(super) fn with_notdef(stack: &'a Stack<'a>, characters: &'a [char]) -> Self {
        let mut chosen = Self::new(stack, characters);
        if chosen.glyphs.first() != Some(&Located::NOTDEF) {
            chosen.glyphs.insert(0, Located::NOTDEF);
        }
        chosen
    }

    /// Of the main font.
    pub(super) fn every_glyph(stack: &'a Stack<'a>, characters: &'a [char]) -> Self {
        let glyphs =
            (0..stack.main().glyph_count()).map(|id| Located { member: 0, id: GlyphId(id) });
        Self { stack, characters, glyphs: glyphs.collect() }
    }

    /// The glyphs that come from one font, in ascending order.
    pub(super) fn ids_in(&self, member: usize) -> Vec<GlyphId> {
        self.glyphs.iter().filter(|glyph| glyph.member == member).map(|glyph| glyph.id).collect()
    }

    pub(super) fn index_of_code(&self, code: char) -> usize {
        let glyph = self.stack.locate(code).unwrap_or(Located::NOTDEF);
        self.glyphs.partition_point(|&each| each < glyph)
    }

    /// Each character, with the index of its glyph.
    pub(super) fn characters(&self) -> impl Iterator<Item = (char, usize)> + Clone {
        self.characters.iter().map(|&each| (each, self.index_of_code(each)))
    }

    /// Scaled and shifted as their sources ask.
    pub(super) fn outlines(&self) -> Result<Vec<Outline<Ems>>> {
        let mut all = Vec::new();
        for glyphs in self.glyphs.chunk_by(|a, b| a.member == b.member) {
            let member = self.stack.members[glyphs[0].member];
            if !member.font.has_outlines() {
                return Err(member.font.no_outlines().at(&member.source.input));
            }
            let source = member.font.outlines().map_err(|error| error.at(&member.source.input))?;
            let to_ems =
                Affine::scale(member.ems(FontUnits(1))).then_translate(member.source.shift.into());
            for outline in parallel::map(glyphs, glyphs.len() > 1000, |glyph| source.get(glyph.id))
            {
                let outline = outline.map_err(|cause| self.unreadable(all.len(), &cause))?;
                all.push(outline.transformed(to_ems));
            }
        }
        Ok(all)
    }

    pub(super) fn unreadable(&self, index: usize, cause: &Unreadable) -> Error {
        let error = cause.error(&format!("the glyph for {}", self.name_all(&[index])));
        match self.characters().find(|&(_, glyph)| glyph == index) {
            Some((character, _)) => {
                error.with_help(format!("leave it out with --exclude {}", code_point(character)))
            }
            None => error,
        }
    }

    /// The kerning among `codes`, which all come from one font. Its pairs index them.
    pub(super) fn kerning(&self, member: usize, codes: &[char]) -> Result<Kerning> {
        let with_glyph =
            |&code: &char| (self.stack.original(code), self.glyphs[self.index_of_code(code)].id);
        let characters: Vec<_> = codes.iter().map(with_glyph).collect();
        let Member { font, source } = self.stack.members[member];
        let mut kerning = font.kerning(&characters).map_err(|error| error.at(&source.input))?;
        kerning.warnings =
            kerning.warnings.into_iter().map(|warning| warning.at(&source.input)).collect();
        Ok(kerning)
    }

    /// The character that is stored under this code.
    pub(super) fn original(&self, code: char) -> char {
        self.stack.original(code)
    }

    pub(super) fn codes_in(&self, member: usize) -> Vec<char> {
        let from_member =
            self.characters().filter(|&(_, index)| self.glyphs[index].member == member);
        from_member.map(|(code, _)| code).collect()
    }

    /// The lowest code of each glyph that has one. OpenType kerns glyphs, not characters.
    pub(super) fn one_code_per_glyph(&self) -> Vec<char> {
        let mut seen = HashSet::new();
        self.characters().filter(|&(_, index)| seen.insert(index)).map(|(code, _)| code).collect()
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
            self.glyphs[index].id,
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

    /// For each font that gives a glyph although it says that it may not.
    pub(super) fn embedding_warnings(&self, has_outlines: bool) -> Vec<Warning> {
        let mut warnings = Vec::new();
        for glyphs in self.glyphs.chunk_by(|a, b| a.member == b.member) {
            let Member { font, source } = self.stack.members[glyphs[0].member];
            let is_subset = glyphs.len() < font.glyph_count().into();
            let warning = font.embedding_warning(Embedding { has_outlines, is_subset });
            warnings.extend(warning.map(|warning| warning.at(&source.input)));
        }
        warnings
    }

    /// Warns of characters that are blank because the font has them only as bitmaps or in colour.
    pub(super) fn blank_pictures(&self, is_blank: impl Fn(usize) -> bool) -> Option<Warning> {
        let all = self.stack.has_pictures().then(|| self.characters())?;
        let blank: Vec<char> =
            all.filter(|&(c, index)| has_ink(c) && is_blank(index)).map(|(c, _)| c).collect();
        (!blank.is_empty()).then(|| no_outline(&blank, self.stack))
    }
}

/// Whether any font would draw something for the character.
pub(super) fn has_ink(character: char) -> bool {
    is_private_use(character) || (is_visible(character) && !character.is_whitespace())
}

pub(super) fn no_outline(characters: &[char], stack: &Stack<'_>) -> Warning {
    let (names, it_is) = (named_all(characters), by_number(characters.len(), "it is", "they are"));
    let mut sizes = BTreeSet::new();
    for glyph in characters.iter().filter_map(|&code| stack.locate(code)) {
        let strikes = stack.members[glyph.member].font.strikes();
        sizes.extend(
            strikes.iter().filter(|strike| strike.has_ink(glyph.id)).map(|strike| strike.size),
        );
    }
    if sizes.is_empty() {
        return Warning::new(format!(
            "the font has nothing that can be drawn for {names}, so {it_is} blank"
        ));
    }
    let sizes = list(sizes.iter().map(|size| format!("{size}px")), "and");
    Warning::new(format!("the font has no outline for {names}, so {it_is} blank"))
        .with_help(format!("it has bitmaps for --qff at {sizes}"))
}
