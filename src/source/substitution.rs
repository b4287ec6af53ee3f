//! This module applies the substitutions without which a character gets the wrong glyph:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub>
//!
//! A variable font swaps glyphs as its axes move: a monospace `i` gains serifs, or an icon is
//! filled. It does so in GSUB, after the character map. Outputs that have no GSUB need the result.

use std::collections::BTreeSet;
use std::sync::OnceLock;

use super::layout::{Feature, LayoutTable};
use super::script::Script;
use super::{Font, GlyphId, Tables};
use crate::base::bytes::Bytes;
use crate::charset::is_private_use;
use crate::opentype::Tag;
use crate::opentype::layout::{COVERAGE, FORMAT, coverage_index, gsub};

/// A shaper applies this feature before all others.
const REQUIRED_VARIATIONS: &Tag = b"rvrn";
/// Text is wrong without these.
const REQUIRED: [&Tag; 2] = [b"rlig", b"rclt"];
/// These are on by default as well, but we apply them only where the instance changes them.
const ON_BY_DEFAULT: [&Tag; 5] = [b"ccmp", b"locl", b"calt", b"clig", b"liga"];
/// The limit for one script, since every character is looked up in all of its subtables.
const MOST_SUBTABLES: usize = 4096;

/// A subtable that can put one glyph in the place of another.
struct Subtable {
    lookup_type: u16,
    /// From the start of GSUB.
    offset: usize,
}

/// Of the subtables of a lookup, the first that has a substitute for a glyph decides.
type Lookup = Vec<Subtable>;

/// The lookups of one script, in the order in which they apply. In most fonts there are none.
#[derive(Default)]
struct ScriptLookups {
    required_variations: Vec<Lookup>,
    later: Vec<Lookup>,
}

/// How much of the font's substitutions to apply.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    RequiredVariations,
    All,
}

/// The lookups of each script, read when its first character is looked up. From then on, threads
/// share them without a lock.
pub(super) struct Substitutions {
    /// By [`Script::index`], and `None` where GSUB is damaged. Empty if the font has no GSUB.
    by_script: Vec<OnceLock<Option<ScriptLookups>>>,
}

impl Substitutions {
    pub(super) fn new(tables: &Tables) -> Self {
        let mut by_script = Vec::new();
        if tables.has(b"GSUB") {
            by_script.resize_with(Script::INDEX_COUNT, OnceLock::new);
        }
        Self { by_script }
    }

    /// `None` if the font has no GSUB, or a damaged one.
    fn lookups_for(&self, character: char, font: &Font<'_>) -> Option<&ScriptLookups> {
        if self.by_script.is_empty() {
            return None;
        }
        let script = Script::of(character).unwrap_or(Script::ASSUMED);
        self.by_script[script.index()].get_or_init(|| ScriptLookups::read(script, font)).as_ref()
    }
}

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
        let is_icon = is_private_use(character);
        let extent = if is_icon { Extent::All } else { Extent::RequiredVariations };
        let substitute = self.apply(character, mapped, extent);
        let is_final = self.apply(character, substitute, extent) == substitute;
        Some(if is_final { substitute } else { mapped })
    }

    /// Whether some character went without its substitutions because GSUB is damaged.
    pub(super) fn has_damaged_substitutions(&self) -> bool {
        self.substitutions.by_script.iter().filter_map(OnceLock::get).any(Option::is_none)
    }

    fn apply(&self, character: char, mut glyph: GlyphId, extent: Extent) -> GlyphId {
        let Some(lookups) = self.substitutions.lookups_for(character, self) else { return glyph };
        let later = match extent {
            Extent::RequiredVariations => &[],
            Extent::All => lookups.later.as_slice(),
        };
        if lookups.required_variations.is_empty() && later.is_empty() {
            return glyph;
        }
        let table = self.fields(b"GSUB");
        for lookup in lookups.required_variations.iter().chain(later) {
            let substitute = lookup.iter().find_map(|subtable| subtable.substitute(table, glyph));
            if let Some(substitute) = substitute
                && substitute.0 < self.glyph_count()
            {
                glyph = substitute;
            }
        }
        glyph
    }
}

impl ScriptLookups {
    /// `None` if GSUB is damaged.
    fn read(script: Script, font: &Font<'_>) -> Option<Self> {
        // A failure to read the file is reported by `Font::check_reads`.
        let Some(bytes) = font.tables.get(b"GSUB") else { return Some(Self::default()) };
        let table = LayoutTable::new(bytes, b"GSUB", &font.coordinates)?;
        let mut required_variations = BTreeSet::new();
        let mut later = BTreeSet::new();
        for Feature { tag, is_required, is_varied, lookups } in table.features(script)? {
            if &tag == REQUIRED_VARIATIONS {
                required_variations.extend(lookups);
            } else if is_required
                || REQUIRED.contains(&&tag)
                || (is_varied && ON_BY_DEFAULT.contains(&&tag))
            {
                later.extend(lookups);
            }
        }
        let mut budget = MOST_SUBTABLES;
        Some(Self {
            required_variations: read_lookups(&table, required_variations, &mut budget)?,
            later: read_lookups(&table, later, &mut budget)?,
        })
    }
}

/// `None` if they are damaged, or have more subtables than are left in `budget`.
fn read_lookups(
    table: &LayoutTable<'_>,
    indices: BTreeSet<u16>,
    budget: &mut usize,
) -> Option<Vec<Lookup>> {
    let mut lookups = Vec::new();
    for index in indices {
        let mut lookup = Lookup::new();
        for (lookup_type, subtable) in table.lookup(index)?.subtables {
            if matches!(lookup_type, gsub::SINGLE | gsub::MULTIPLE | gsub::ALTERNATE) {
                lookup.push(Subtable { lookup_type, offset: table.offset_of(subtable) });
            }
        }
        *budget = budget.checked_sub(lookup.len())?;
        if !lookup.is_empty() {
            lookups.push(lookup);
        }
    }
    Some(lookups)
}

impl Subtable {
    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub#lookup-type-1-subtable-single-substitution>
    fn substitute(&self, table: Bytes<'_>, GlyphId(glyph): GlyphId) -> Option<GlyphId> {
        // A single substitution of this format adds one number to every glyph id.
        const DELTA_FORMAT: u16 = 1;
        const DELTA: usize = 4;
        // The others have an entry for each covered glyph: a glyph, or the offset to a list.
        const ENTRY_COUNT: usize = 4;
        const ENTRIES: usize = 6;
        // The fields of such a list.
        const GLYPH_COUNT: usize = 0;
        const FIRST_GLYPH: usize = 2;

        let subtable = table.skip(self.offset)?;
        let index = coverage_index(subtable.follow(COVERAGE)?, glyph)?;
        if self.lookup_type == gsub::SINGLE && subtable.u16(FORMAT)? == DELTA_FORMAT {
            return Some(GlyphId(glyph.wrapping_add(subtable.u16(DELTA)?)));
        }
        if index >= subtable.u16_as_usize(ENTRY_COUNT)? {
            return None;
        }
        let entry_at = ENTRIES + 2 * index;
        if self.lookup_type == gsub::SINGLE {
            return subtable.u16(entry_at).map(GlyphId);
        }
        let list = subtable.follow(entry_at)?;
        match (self.lookup_type, list.u16(GLYPH_COUNT)?) {
            (gsub::MULTIPLE, 1) | (gsub::ALTERNATE, 1..) => list.u16(FIRST_GLYPH).map(GlyphId),
            _ => None,
        }
    }
}
