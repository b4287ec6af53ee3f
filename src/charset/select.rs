//! Matching the characters that were asked for against those a font has.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::{CharRanges, CharSet, Moved};
use crate::error::{Error, ErrorKind, Result, Warning};
use crate::wording::{by_number, named, named_all};

/// The combining marks that decomposed Latin, Greek and Cyrillic text has.
const ACCENTS: RangeInclusive<char> = '\u{300}'..='\u{36F}';

/// What to do when a font lacks a character that was named singly or in text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Missing {
    /// Fail the job.
    #[default]
    Error,
    /// Leave the character out, with a warning.
    Skip,
    /// Store the font's missing-character symbol for it, with a warning.
    Notdef,
}

/// The characters that a font has.
pub(crate) trait Repertoire {
    fn has(&self, character: char) -> bool;
    fn characters(&self) -> CharRanges;

    /// The character that is stored under this code.
    fn original(&self, code: char) -> char {
        code
    }
}

/// The character options of a job, with text files read.
#[derive(Clone, Debug, Default)]
pub(crate) struct Request {
    /// `None` asks for the target's default.
    pub wanted: Option<CharSet>,
    pub excluded: CharSet,
    pub missing: Missing,
    pub moves: Vec<Moved>,
    /// For each character that comes from a file: the first such file, and the line.
    uses: BTreeMap<char, (Arc<str>, usize)>,
}

#[derive(Debug)]
pub(crate) struct Selection {
    /// In ascending order. Those that the font lacks stand for its missing-character symbol.
    pub characters: Vec<char>,
    /// How many of the wanted characters were left out because the font lacks them.
    pub skipped: usize,
    pub warning: Option<Warning>,
}

impl Request {
    /// Adds the characters of some numbered lines of a file, control characters aside.
    pub(crate) fn add_used<'a>(
        &mut self,
        file: impl Display,
        lines: impl Iterator<Item = (usize, &'a str)>,
    ) {
        let (file, mut new): (Arc<str>, _) = (file.to_string().into(), String::new());
        for (line, text) in lines {
            for character in text.chars().filter(|character| !character.is_control()) {
                self.uses.entry(character).or_insert_with(|| {
                    new.push(character);
                    (Arc::clone(&file), line)
                });
            }
        }
        self.wanted.get_or_insert_default().add(&CharSet::from_text(&new));
    }

    /// Fails if nothing is selected.
    pub(crate) fn select(&self, default: &CharSet, font: &impl Repertoire) -> Result<Selection> {
        match self.select_any(default, font)? {
            none if none.characters.is_empty() => Err(nothing_selected(none.skipped, font)),
            some => Ok(some),
        }
    }

    pub(crate) fn select_any(
        &self,
        default: &CharSet,
        font: &impl Repertoire,
    ) -> Result<Selection> {
        let wanted = self.wanted.as_ref().unwrap_or(default);
        let mut candidates = wanted.required.union(&wanted.optional);
        if wanted.all {
            candidates = candidates.union(&font.characters());
        }
        // A moved character leaves its old code, and brings in its new one.
        let vacated: CharRanges = self.moves.iter().map(|each| each.from).collect();
        let moved_to = |only_required: bool| -> CharRanges {
            self.moves
                .iter()
                .filter(|each| each.is_required || !only_required)
                .map(|each| each.to)
                .collect()
        };
        let (occupied, must_have) = (moved_to(false), wanted.required.union(&moved_to(true)));
        let candidates = candidates.union(&occupied);
        let is_left_out = |code| {
            self.excluded.contains(code) || (vacated.contains(code) && !occupied.contains(code))
        };
        let (mut characters, mut absent, mut skipped) = (Vec::new(), Vec::new(), 0);
        for character in candidates.chars().filter(|&c| !is_left_out(c)) {
            let (found, required) = (font.has(character), must_have.contains(character));
            if required && !found {
                absent.push(font.original(character));
            }
            if found || (required && self.missing == Missing::Notdef) {
                characters.push(character);
            } else {
                skipped += 1;
            }
        }
        let warning = self.judge(&absent)?;
        Ok(Selection { characters, skipped, warning })
    }

    /// Whether any character option was given.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.wanted.is_some() || self.excluded != CharSet::default() || !self.moves.is_empty()
    }

    /// Whether leaving the character out would be an error.
    pub(crate) fn insists_on(&self, character: char) -> bool {
        let is_named = self.wanted.as_ref().is_some_and(|set| set.required.contains(character));
        let is_moved = self.moves.iter().any(|each| each.to == character);
        (is_named || is_moved) && self.missing != Missing::Skip
    }

    fn judge(&self, absent: &[char]) -> Result<Option<Warning>> {
        if absent.is_empty() {
            return Ok(None);
        }
        let mut lacks = format!("the font has no glyph for {}", named_all(absent));
        if let Some((&character, (file, line))) =
            absent.iter().find_map(|c| self.uses.get_key_value(c))
        {
            let which = if absent.len() == 1 {
                "used".to_owned()
            } else {
                format!("{} is", named(character))
            };
            lacks += &format!(" ({which} in {file}, line {line})");
        }
        let them = by_number(absent.len(), "it", "them");
        let outcome = match self.missing {
            Missing::Skip => format!("the output leaves {them} out"),
            Missing::Notdef => format!("its missing-character symbol stands for {them}"),
            Missing::Error if absent.iter().all(|each| ACCENTS.contains(each)) => {
                return Err(Error::new(ErrorKind::NotInFont, lacks).with_help(
                    "the text has accents apart from their letters; normalise it to NFC",
                ));
            }
            Missing::Error => {
                return Err(Error::new(ErrorKind::NotInFont, lacks).with_help(format!(
                    "add a --fallback font, leave {them} out with --missing skip, \
                     or store a box with --missing notdef"
                )));
            }
        };
        Ok(Some(Warning::new(format!("{lacks}, so {outcome}"))))
    }
}

fn nothing_selected(skipped: usize, font: &impl Repertoire) -> Error {
    if skipped == 0 {
        return Error::new(ErrorKind::NotInFont, "no characters are left to compile")
            .with_help("check --chars, --text, --text-file and --exclude");
    }
    let some: CharRanges = font.characters().ranges().filter(|r| *r.end() > ' ').take(4).collect();
    let error = Error::new(ErrorKind::NotInFont, "the font has none of the chosen characters");
    if some == CharRanges::default() {
        return error;
    }
    error.with_help(format!("choose from those it has, as in --chars {some} or --chars all"))
}
