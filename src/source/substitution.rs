//! The substitutions without which a character gets the wrong glyph.
//!
//! A variable font swaps glyphs as its axes move: a monospace `i` gains serifs, or an icon is
//! filled. It does so in GSUB, after the character map. Outputs that have no GSUB need the result.

use std::collections::{BTreeSet, HashMap};
use std::sync::{Mutex, PoisonError};

use super::layout::{Feature, LayoutTable};
use super::script::Script;
use super::{Font, GlyphId};
use crate::base::bytes::Bytes;
use crate::opentype::Tag;
use crate::opentype::layout::{COVERAGE, coverage_index, gsub};

/// A shaper applies this feature before all others.
const REQUIRED_VARIATIONS: &Tag = b"rvrn";
/// Text is wrong without these.
const REQUIRED: [&Tag; 2] = [b"rlig", b"rclt"];
/// These are on by default as well, but we apply them only where the instance changes them.
const USUAL: [&Tag; 5] = [b"ccmp", b"locl", b"calt", b"clig", b"liga"];
/// For one script. Every character is looked up in each of them.
const MOST_SUBTABLES: usize = 4096;

/// The subtables of one lookup that can put one glyph in the place of another, each as its type
/// and its offset in GSUB.
type Step = Vec<(u16, usize)>;

/// For one script, in the order in which they apply.
#[derive(Default)]
struct Steps {
    first: Vec<Step>,
    later: Vec<Step>,
}

/// How much of the font's substitutions to apply.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    RequiredVariations,
    All,
}

/// The steps of each script that has been asked for. `None` where GSUB is damaged.
#[derive(Default)]
pub(super) struct Substitutions(Mutex<HashMap<Script, Option<Steps>>>);

impl Font<'_> {
    /// The glyph that a shaper draws for the character, given the one in the character map.
    pub(super) fn substituted(&self, character: char, glyph: GlyphId) -> GlyphId {
        self.apply(character, glyph, Extent::All)
    }

    /// For a font that keeps its GSUB: a glyph that the character map can name instead of its own,
    /// so that readers without a shaper are right too, and those with one see no difference.
    pub(crate) fn glyph_before_shaping(&self, character: char) -> Option<GlyphId> {
        let mapped = self.mapped_glyph(character)?;
        // The later substitutions come after ligatures, in which an icon takes no part.
        let is_icon = crate::charset::is_private_use(character);
        let extent = if is_icon { Extent::All } else { Extent::RequiredVariations };
        let substitute = self.apply(character, mapped, extent);
        let is_final = self.apply(character, substitute, extent) == substitute;
        Some(if is_final { substitute } else { mapped })
    }

    /// Whether some character went without its substitutions because GSUB is damaged.
    pub(super) fn has_damaged_substitutions(&self) -> bool {
        let by_script = self.substitutions.0.lock().unwrap_or_else(PoisonError::into_inner);
        by_script.values().any(Option::is_none)
    }

    fn apply(&self, character: char, glyph: GlyphId, extent: Extent) -> GlyphId {
        let Some(table) = self.tables.get(b"GSUB") else { return glyph };
        let script = Script::of(character).unwrap_or(Script::ASSUMED);
        let mut by_script = self.substitutions.0.lock().unwrap_or_else(PoisonError::into_inner);
        let steps = by_script.entry(script).or_insert_with(|| steps_for(script, table, self));
        let Some(Steps { first, later }) = steps else { return glyph };
        let later = if extent == Extent::All { later.as_slice() } else { &[] };
        let mut glyph = glyph;
        for step in first.iter().chain(later) {
            let found =
                step.iter().find_map(|&(kind, at)| substitute(kind, Bytes(&table[at..]), glyph));
            glyph = found.filter(|found| found.0 < self.glyph_count()).unwrap_or(glyph);
        }
        glyph
    }
}

fn steps_for(script: Script, bytes: &[u8], font: &Font<'_>) -> Option<Steps> {
    let table = LayoutTable::new(bytes, b"GSUB", &font.coordinates)?;
    let (mut first, mut later) = (BTreeSet::new(), BTreeSet::new());
    for Feature { tag, is_required, is_varied, lookups } in table.features(script)? {
        if &tag == REQUIRED_VARIATIONS {
            first.extend(lookups);
        } else if is_required || REQUIRED.contains(&&tag) || (is_varied && USUAL.contains(&&tag)) {
            later.extend(lookups);
        }
    }
    let mut budget = MOST_SUBTABLES;
    let mut read = |lookups: BTreeSet<u16>| {
        let mut steps = Vec::new();
        for index in lookups {
            let mut step = Step::new();
            for (kind, subtable) in table.lookup(index)?.subtables {
                if matches!(kind, gsub::SINGLE | gsub::MULTIPLE | gsub::ALTERNATE) {
                    step.push((kind, bytes.len() - subtable.0.len()));
                }
            }
            budget = budget.checked_sub(step.len())?;
            if !step.is_empty() {
                steps.push(step);
            }
        }
        Some(steps)
    };
    Some(Steps { first: read(first)?, later: read(later)? })
}

/// <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub#lookup-type-1-subtable-single-substitution>
fn substitute(lookup_type: u16, subtable: Bytes<'_>, GlyphId(glyph): GlyphId) -> Option<GlyphId> {
    let index = coverage_index(subtable.follow(COVERAGE)?, glyph)?;
    if (lookup_type, subtable.u16(0)?) == (gsub::SINGLE, 1) {
        return Some(GlyphId(glyph.wrapping_add(subtable.u16(4)?)));
    }
    if index >= subtable.u16_as_usize(4)? {
        return None;
    }
    let entry = 6 + 2 * index;
    if lookup_type == gsub::SINGLE {
        return subtable.u16(entry).map(GlyphId);
    }
    let glyphs = subtable.follow(entry)?;
    let gives_one =
        if lookup_type == gsub::ALTERNATE { glyphs.u16(0)? > 0 } else { glyphs.u16(0)? == 1 };
    gives_one.then_some(GlyphId(glyphs.u16(2)?))
}
