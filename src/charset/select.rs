//! Matching the characters that were asked for against those a font has.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::sync::Arc;

use super::kinds::{SOFT_HYPHEN, is_decomposed_part, is_leading_jamo};
use super::{BlankWidth, CharRanges, CharSet, Moved, is_ignorable};
use crate::base::error::{Error, ErrorKind, Result, Warning};
use crate::base::wording::{by_number, list, named, named_all};

const NORMALISE: &str =
    "the text is decomposed; normalise it to NFC, to get precomposed letters such as 'é' and '한'";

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

/// What a target does about characters that need no glyph.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Blanks {
    /// Its readers need an entry for each character, so one is made where the font has none.
    Made,
    /// Its readers draw a box for a character without an entry. One is made for those in the text.
    MadeIfNamed,
    /// Its readers know to pass over invisible characters.
    LeftOut,
}

#[derive(Debug)]
pub(crate) struct Selection {
    /// In ascending order. Those that the font lacks stand for its missing-character symbol.
    pub characters: Vec<char>,
    /// The spaces and invisible characters that get a blank made for them, in ascending order.
    pub blanks: Vec<char>,
    /// How many of the wanted characters were left out because the font lacks them.
    pub skipped: usize,
    pub warnings: Vec<Warning>,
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
    pub(crate) fn select(
        &self,
        default: &CharSet,
        font: &impl Repertoire,
        blanks: Blanks,
    ) -> Result<Selection> {
        let selection = self.select_any(default, font, blanks)?;
        if selection.characters.is_empty()
            && !selection.blanks.iter().any(|&code| self.is_named(code))
        {
            return Err(nothing_selected(selection.skipped + selection.blanks.len(), font));
        }
        Ok(selection)
    }

    pub(crate) fn select_any(
        &self,
        default: &CharSet,
        font: &impl Repertoire,
        treatment: Blanks,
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
        let mut blanks = Vec::new();
        for code in candidates.chars().filter(|&code| !is_left_out(code)) {
            let (found, required, character) =
                (font.has(code), must_have.contains(code), font.original(code));
            // Some fonts have pictures of invisible characters, for editors. Text does not want those.
            let is_hidden =
                required && code == character && is_ignorable(code) && code != SOFT_HYPHEN;
            let is_vital = required || (character == ' ' && treatment == Blanks::Made);
            let needs_no_glyph = is_vital && BlankWidth::of(character).is_some();
            match treatment {
                Blanks::Made | Blanks::MadeIfNamed if is_hidden || (needs_no_glyph && !found) => {
                    blanks.push(code)
                }
                _ if found => characters.push(code),
                Blanks::LeftOut if required && is_ignorable(character) => {}
                _ if required => {
                    absent.push(character);
                    match self.missing {
                        Missing::Notdef => characters.push(code),
                        Missing::Error | Missing::Skip => skipped += 1,
                    }
                }
                _ => skipped += 1,
            }
        }
        let mut warnings = Vec::from_iter(self.judge(&absent)?);
        warnings.extend(absent_sets(wanted, font));
        Ok(Selection { characters, blanks, skipped, warnings })
    }

    /// For a `format` that sets each character after the one before. `characters` ascend.
    pub(crate) fn decomposed_text(&self, characters: &[char], format: &str) -> Option<Warning> {
        let mut parts = characters.to_vec();
        parts.retain(|&character| is_decomposed_part(character) && self.is_named(character));
        if parts.is_empty() {
            return None;
        }
        let (names, belong) = (named_all(&parts), by_number(parts.len(), "belongs", "belong"));
        let text =
            format!("{names} {belong} to the character before, but {format} cannot overprint");
        Some(Warning::new(text).with_help(NORMALISE))
    }

    /// Whether the character was named singly or in text.
    fn is_named(&self, character: char) -> bool {
        self.wanted.as_ref().is_some_and(|set| set.required.contains(character))
    }

    /// Whether any character option was given.
    pub(crate) fn is_narrowed(&self) -> bool {
        self.wanted.is_some() || self.excluded != CharSet::default() || !self.moves.is_empty()
    }

    /// Whether leaving the character out would be an error.
    pub(crate) fn insists_on(&self, character: char) -> bool {
        let is_moved = self.moves.iter().any(|each| each.to == character);
        (self.is_named(character) || is_moved) && self.missing != Missing::Skip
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
            Missing::Error
                if absent.iter().all(|&part| is_decomposed_part(part) || is_leading_jamo(part)) =>
            {
                return Err(Error::new(ErrorKind::NotInFont, lacks).with_help(NORMALISE));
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

/// A font may have gaps in a named set, but one that has none of it is probably the wrong font.
fn absent_sets(wanted: &CharSet, font: &impl Repertoire) -> Option<Warning> {
    let mut names = Vec::new();
    for &(name, ranges) in &wanted.named {
        let mut characters = ranges.iter().cloned().flatten();
        let has_any = characters.any(|character| !character.is_whitespace() && font.has(character));
        if !has_any && !names.contains(&name) {
            names.push(name);
        }
    }
    if names.is_empty() {
        return None;
    }
    let sets = by_number(names.len(), "set", "sets");
    let text = format!("the font has no character of the {sets} {}", list(names, "and"));
    Some(Warning::new(text).with_help("add a --fallback font, or choose other characters"))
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
