//! Pair kerning, from GPOS or the older `kern` table, as a shaper applies it to two glyphs.
//!
//! The tables are walked and not probed, so the cost follows the pairs that the font has.

mod pair_lookup;

use std::collections::hash_map::{Entry, HashMap};

use ttf_parser::opentype_layout::LayoutTable;
use ttf_parser::{Tag, kern};

use self::pair_lookup::Lookups;
use super::{Font, GlyphId};
use crate::error::{Error, Result};
use crate::guard::catch_panic;
use crate::units::FontUnits;

/// Class kerning can stand for billions of pairs. The largest real fonts have about five million.
const MAX_PAIRS: usize = 16 << 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct KernPair {
    pub left: GlyphId,
    pub right: GlyphId,
    pub amount: FontUnits,
}

enum Fault {
    Damaged,
    TooMany,
}

impl Font<'_> {
    /// The pairs among `glyphs` that are kerned. Both ascend.
    pub(crate) fn kerning(&self, glyphs: &[GlyphId]) -> Result<Vec<KernPair>> {
        let found = catch_panic(|| match self.gpos_kerning(glyphs)? {
            Some(pairs) => Ok(pairs),
            None => {
                self.tables.get(b"kern").map_or(Ok(Vec::new()), |kern| kern_table(kern, glyphs))
            }
        });
        found.unwrap_or(Err(Fault::Damaged)).map_err(|fault| {
            let error = match fault {
                Fault::Damaged => Error::bad_input("the font's kerning is damaged"),
                Fault::TooMany => Error::limit(format!("the font kerns over {MAX_PAIRS} pairs")),
            };
            error.with_help("leave the kerning out with --no-kerning")
        })
    }

    /// `None` if GPOS has no `kern` feature. Where scripts disagree about a pair, Latin decides.
    fn gpos_kerning(&self, glyphs: &[GlyphId]) -> Result<Option<Vec<KernPair>>, Fault> {
        let Some(gpos) = self.tables.get(b"GPOS") else { return Ok(None) };
        let face = self.layout(&[b"GPOS", b"GDEF"]).ok_or(Fault::Damaged)?.face;
        let layout = face.tables().gpos.ok_or(Fault::Damaged)?;
        let scripts = self.kern_lookups_by_script(&layout);
        if scripts.is_empty() {
            return Ok(None);
        }
        let lookups =
            Lookups::new(gpos, face.tables().gdef, self.face.variation_coordinates(), glyphs);
        let mut by_lookup: HashMap<u16, Vec<KernPair>> = HashMap::new();
        let mut pairs = Vec::new();
        for script in scripts {
            let mut of_script = Vec::new();
            for index in script {
                of_script.extend_from_slice(match by_lookup.entry(index) {
                    Entry::Occupied(known) => known.into_mut(),
                    Entry::Vacant(slot) => slot.insert(lookups.pairs(index)?),
                });
                check_count(pairs.len() + of_script.len())?;
            }
            pairs.extend(summed(of_script));
            pairs.sort_by_key(KernPair::glyphs);
            pairs.dedup_by_key(|pair| pair.glyphs());
        }
        Ok(Some(pairs))
    }

    /// The distinct sets of lookups that the scripts' default languages use for `kern`.
    fn kern_lookups_by_script(&self, layout: &LayoutTable<'_>) -> Vec<Vec<u16>> {
        let coordinates = self.face.variation_coordinates();
        let variation = layout.variations.and_then(|all| Some((all, all.find_index(coordinates)?)));
        let kern_feature = |index: u16| {
            let plain = layout.features.get(index).filter(|f| f.tag == Tag::from_bytes(b"kern"))?;
            Some(
                variation
                    .and_then(|(all, which)| all.find_substitute(index, which))
                    .unwrap_or(plain),
            )
        };
        let mut scripts: Vec<_> = layout.scripts.into_iter().collect();
        scripts
            .sort_by_key(|script| [b"latn", b"DFLT"].map(|tag| script.tag != Tag::from_bytes(tag)));
        let mut sets = Vec::new();
        for language in scripts.iter().filter_map(|script| script.default_language) {
            let features = language.feature_indices.into_iter().chain(language.required_feature);
            let mut set: Vec<u16> =
                features.filter_map(kern_feature).flat_map(|f| f.lookup_indices).collect();
            set.sort_unstable();
            set.dedup();
            if !set.is_empty() && !sets.contains(&set) {
                sets.push(set);
            }
        }
        sets
    }
}

impl KernPair {
    fn glyphs(&self) -> (GlyphId, GlyphId) {
        (self.left, self.right)
    }
}

fn check_count(pairs: usize) -> Result<(), Fault> {
    if pairs > MAX_PAIRS { Err(Fault::TooMany) } else { Ok(()) }
}

/// Adds up the entries of each pair, and drops the pairs that come to nothing.
fn summed(mut pairs: Vec<KernPair>) -> Vec<KernPair> {
    pairs.sort_by_key(KernPair::glyphs);
    pairs.dedup_by(|next, kept| {
        let is_same = next.glyphs() == kept.glyphs();
        if is_same {
            kept.amount.0 = kept.amount.0.saturating_add(next.amount.0);
        }
        is_same
    });
    pairs.retain(|pair| pair.amount != FontUnits(0));
    pairs
}

fn kern_table(table: &[u8], glyphs: &[GlyphId]) -> Result<Vec<KernPair>, Fault> {
    let is_chosen = |glyph: GlyphId| glyphs.binary_search(&glyph).is_ok();
    let mut pairs = Vec::new();
    for subtable in kern::Table::parse(table).ok_or(Fault::Damaged)?.subtables {
        if !subtable.horizontal || subtable.variable || subtable.has_cross_stream {
            continue;
        }
        let pair =
            |left, right, amount: i16| KernPair { left, right, amount: FontUnits(amount.into()) };
        match &subtable.format {
            kern::Format::Format0(list) => {
                let all = list.pairs.into_iter();
                let all = all
                    .map(|each| pair(GlyphId(each.left().0), GlyphId(each.right().0), each.value));
                pairs.extend(all.filter(|pair| is_chosen(pair.left) && is_chosen(pair.right)));
            }
            kern::Format::Format1 => {}
            // The parser gives no way to walk Apple's two rare class formats.
            kern::Format::Format2(_) | kern::Format::Format3(_) => {
                check_count(glyphs.len() * glyphs.len())?;
                let all =
                    glyphs.iter().flat_map(|&left| glyphs.iter().map(move |&right| (left, right)));
                pairs.extend(all.filter_map(|(left, right)| {
                    Some(pair(
                        left,
                        right,
                        subtable.glyphs_kerning(left.for_parser(), right.for_parser())?,
                    ))
                }));
            }
        }
        check_count(pairs.len())?;
    }
    Ok(summed(pairs))
}
