//! Pair kerning, from GPOS or the older `kern` table, as a shaper applies it to two characters.
//!
//! The tables are walked and not probed, so the cost follows the pairs that the font has.

mod gpos;
mod kern_table;
mod unpaired;

use std::collections::{BTreeSet, HashMap};

use self::gpos::Lookups;
use super::layout::LayoutTable;
use super::script::Script;
use super::{Font, GlyphId};
use crate::base::error::{Error, Result, Warning};
use crate::base::units::FontUnits;
use crate::base::wording::named_all;

/// Class kerning can stand for billions of pairs. The largest real fonts have about five million.
const MAX_PAIRS: usize = 16 << 20;

/// Two characters as they stand on the screen, each by its index in the list that was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct KernPair {
    pub left: u32,
    pub right: u32,
    pub amount: FontUnits,
    /// The right one comes first in the text.
    pub is_right_to_left: bool,
}

#[derive(Default)]
pub(crate) struct Kerning {
    /// In ascending order.
    pub pairs: Vec<KernPair>,
    /// About kerning that pairs cannot express.
    pub warnings: Vec<Warning>,
}

/// Two glyphs as they stand on the screen.
#[derive(Clone, Copy)]
struct GlyphPair {
    left: GlyphId,
    right: GlyphId,
    amount: i32,
    /// The font also moves one of the two in a way that no amount between them can.
    is_inexact: bool,
}

/// What one lookup or table does to the chosen glyphs.
#[derive(Default)]
struct Adjustments {
    pairs: Vec<GlyphPair>,
    /// The glyphs that it moves alone, or depending on a longer context.
    unpaired: BTreeSet<GlyphId>,
}

enum Fault {
    Damaged,
    TooMany,
}

/// Where a shaper finds the kerning of a script. Most scripts of a font share one of these.
#[derive(Clone, PartialEq, Eq)]
struct Plan {
    lookups: BTreeSet<u16>,
    /// GPOS has no `kern` feature for the script.
    uses_older_table: bool,
    is_right_to_left: bool,
}

impl Plan {
    fn new(gpos: Option<&LayoutTable<'_>>, script: Script) -> Result<Self, Fault> {
        let features = match gpos {
            Some(gpos) => gpos.features(script).ok_or(Fault::Damaged)?,
            None => Vec::new(),
        };
        let uses_older_table = !features.iter().any(|feature| &feature.tag == b"kern");
        let kerning = features
            .into_iter()
            .filter(|feature| feature.is_required || matches!(&feature.tag, b"kern" | b"dist"));
        let lookups = kerning.flat_map(|feature| feature.lookups).collect();
        Ok(Self { lookups, uses_older_table, is_right_to_left: script.is_right_to_left() })
    }
}

/// The chosen characters, with the plan of each one's script.
struct Characters {
    /// The first is for characters that have no script of their own.
    plans: Vec<Plan>,
    /// An index into `plans`, or `None` for a character that takes the script of its neighbour.
    plan_of: Vec<Option<usize>>,
    by_glyph: HashMap<GlyphId, Vec<u32>>,
}

impl Characters {
    fn new(gpos: Option<&LayoutTable<'_>>, all: &[(char, GlyphId)]) -> Result<Self, Fault> {
        let mut plans = vec![Plan::new(gpos, Script::ASSUMED)?];
        let (mut plan_of, mut of_script) = (Vec::new(), HashMap::new());
        let mut by_glyph: HashMap<GlyphId, Vec<u32>> = HashMap::new();
        for (index, &(character, glyph)) in (0..).zip(all) {
            let script = Script::of(character);
            if let Some(script) = script.filter(|script| !of_script.contains_key(script)) {
                let plan = Plan::new(gpos, script)?;
                let known = plans.iter().position(|known| *known == plan);
                of_script.insert(script, known.unwrap_or(plans.len()));
                if known.is_none() {
                    plans.push(plan);
                }
            }
            plan_of.push(script.map(|script| of_script[&script]));
            if glyph != GlyphId::NOTDEF {
                by_glyph.entry(glyph).or_default().push(index);
            }
        }
        Ok(Self { plans, plan_of, by_glyph })
    }

    /// The script of the character that comes first decides. `None` for opposite directions.
    fn plan_of_pair(&self, left: u32, right: u32) -> Option<usize> {
        match (self.plan_of[left as usize], self.plan_of[right as usize]) {
            (Some(left), Some(right)) => {
                match (self.plans[left].is_right_to_left, self.plans[right].is_right_to_left) {
                    (false, false) => Some(left),
                    (true, true) => Some(right),
                    _ => None,
                }
            }
            (left, right) => Some(left.or(right).unwrap_or(0)),
        }
    }
}

impl Font<'_> {
    /// The kerning among `characters`, each of which comes with its glyph.
    pub(crate) fn kerning(&self, characters: &[(char, GlyphId)]) -> Result<Kerning> {
        self.find_kerning(characters).map_err(|fault| {
            let error = match fault {
                Fault::Damaged => Error::bad_input("the font's kerning is damaged"),
                Fault::TooMany => Error::limit(format!("the font kerns over {MAX_PAIRS} pairs")),
            };
            error.with_help("leave the kerning out with --no-kerning")
        })
    }

    fn find_kerning(&self, all: &[(char, GlyphId)]) -> Result<Kerning, Fault> {
        let read =
            |table| LayoutTable::new(table, b"GPOS", &self.coordinates).ok_or(Fault::Damaged);
        let gpos = self.tables.get(b"GPOS").map(read).transpose()?;
        let characters = Characters::new(gpos.as_ref(), all)?;
        let mut glyphs: Vec<GlyphId> = characters.by_glyph.keys().copied().collect();
        glyphs.sort_unstable();
        let mut lookups = gpos.map(|gpos| Lookups::new(gpos, self.glyph_definitions(), &glyphs));

        let (mut pairs, mut lost) = (Vec::new(), BTreeSet::new());
        for (index, plan) in characters.plans.iter().enumerate() {
            let mut found = match self.tables.get(b"kern") {
                Some(table) if plan.uses_older_table => kern_table::read(table, &glyphs)?,
                _ => Adjustments::default(),
            };
            if let Some(lookups) = &mut lookups {
                lookups.add_to(&mut found, plan)?;
            }
            for pair in summed(found.pairs) {
                for &left in &characters.by_glyph[&pair.left] {
                    for &right in &characters.by_glyph[&pair.right] {
                        if characters.plan_of_pair(left, right) != Some(index) {
                            continue;
                        }
                        if pair.is_inexact {
                            lost.extend([left, right]);
                        }
                        if pair.amount != 0 {
                            let (amount, is_right_to_left) =
                                (FontUnits(pair.amount), plan.is_right_to_left);
                            pairs.push(KernPair { left, right, amount, is_right_to_left });
                        }
                    }
                    check_count(pairs.len())?;
                }
            }
            let unpaired = found.unpaired.iter().flat_map(|glyph| &characters.by_glyph[glyph]);
            lost.extend(
                unpaired.filter(|&&at| characters.plan_of[at as usize].unwrap_or(0) == index),
            );
        }
        pairs.sort();

        let lost: Vec<char> = lost.into_iter().map(|index| all[index as usize].0).collect();
        let misses_kerx = self.tables.has(b"kerx")
            && !self.tables.has(b"kern")
            && characters.plans.iter().any(|plan| plan.uses_older_table);
        Ok(Kerning { pairs, warnings: warnings(&lost, misses_kerx) })
    }
}

fn warnings(lost: &[char], misses_kerx: bool) -> Vec<Warning> {
    let mut warnings = Vec::new();
    if !lost.is_empty() {
        let text = format!(
            "some kerning of {} is lost, because it is more than a distance between two characters",
            named_all(lost)
        );
        warnings
            .push(Warning::new(text).with_help("--otf with no character option keeps all of it"));
    }
    if misses_kerx {
        warnings.push(Warning::new(
            "the font's kerning is lost, because Apple's `kerx` table is not read",
        ));
    }
    warnings
}

fn check_count(pairs: usize) -> Result<(), Fault> {
    if pairs > MAX_PAIRS { Err(Fault::TooMany) } else { Ok(()) }
}

/// Adds up the entries of each pair.
fn summed(mut pairs: Vec<GlyphPair>) -> Vec<GlyphPair> {
    pairs.sort_by_key(|pair| (pair.left, pair.right));
    pairs.dedup_by(|next, kept| {
        let is_same = (next.left, next.right) == (kept.left, kept.right);
        if is_same {
            kept.amount = kept.amount.saturating_add(next.amount);
            kept.is_inexact |= next.is_inexact;
        }
        is_same
    });
    pairs
}
