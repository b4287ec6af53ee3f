//! The lookups of GSUB, and the glyphs that they can lead to:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub>

use std::collections::{BTreeMap, BTreeSet};

use super::context::{Action, Context};
use super::glyphs::{Budget, Glyphs, Reader, within};
use super::lookups::{Finished, Lookup, Lookups};
use super::packing::Table;
use crate::base::bytes::Bytes;
use crate::opentype::layout::{self, COVERAGE, gsub};
use crate::sfnt::layout_fields::*;

/// The field of a single substitution of the first format.
const DELTA: usize = 4;
/// Each round follows substitutions one step further. Real fonts need about ten.
const MOST_ROUNDS: usize = 200;

/// Each entry begins with the glyph that is replaced.
pub(super) enum Substitution {
    Single(Vec<(u16, u16)>),
    /// A sequence for each glyph, or its alternates.
    Several(Vec<(u16, Vec<u16>)>),
    Ligatures(Vec<(u16, Vec<Ligature>)>),
    /// A single substitution, with the coverages of its backtrack and of its lookahead.
    Reverse(Vec<(u16, u16)>, [Vec<Vec<u16>>; 2]),
    Context(Context),
}

pub(super) struct Ligature {
    glyph: u16,
    later_components: Vec<u16>,
}

/// Adds to `glyphs` all that the `applied` lookups can make of them. Returns the lookups that take
/// part, each with only the entries that it can come to use.
pub(super) fn closure(
    table: Bytes<'_>,
    applied: &BTreeSet<u16>,
    glyphs: &mut Glyphs,
    budget: &Budget,
) -> Option<Lookups<Substitution>> {
    // For the lookups that only rules apply, the glyphs at which those do so.
    let mut entries: BTreeMap<u16, Glyphs> = BTreeMap::new();
    for _ in 0..MOST_ROUNDS {
        let reader = Reader::new(glyphs, budget);
        let mut lookups = Lookups::new();
        for &index in applied.iter().chain(entries.keys().filter(|index| !applied.contains(index)))
        {
            let first = if applied.contains(&index) { reader.kept } else { &entries[&index] };
            let read = |lookup_type, subtable: Bytes<'_>| {
                Substitution::read(lookup_type, subtable, first, &reader)
            };
            lookups.insert(index, Lookup::read(table, b"GSUB", index, read)?);
        }
        let size = |glyphs: &Glyphs, entries: &BTreeMap<u16, Glyphs>| {
            glyphs.len() + entries.values().map(Glyphs::len).sum::<usize>()
        };
        let size_before = size(glyphs, &entries);
        let mut results = Vec::new();
        for subtable in lookups.values().flat_map(|lookup| &lookup.subtables) {
            results.extend(subtable.results());
            if let Substitution::Context(context) = subtable {
                add_entries(table, context, &reader, &mut entries)?;
            }
        }
        glyphs.extend(results);
        if size(glyphs, &entries) == size_before {
            return Some(lookups);
        }
    }
    None
}

fn add_entries(
    table: Bytes<'_>,
    context: &Context,
    reader: &Reader<'_>,
    entries: &mut BTreeMap<u16, Glyphs>,
) -> Option<()> {
    for rule in context.matches(reader)? {
        // Once an action may have changed a place or moved the others, any glyph can be there.
        let mut changed = BTreeSet::new();
        let mut has_moved = false;
        for &Action { position, lookup } in rule.actions {
            let entry = entries.entry(lookup).or_default();
            match rule
                .input
                .get(usize::from(position))
                .filter(|_| changed.insert(position) && !has_moved)
            {
                Some(glyphs) => entry.extend(glyphs),
                None if entry.len() == reader.kept.len() => {}
                None => entry.clone_from(reader.kept),
            }
            let subtables = layout::Lookup::read(table, b"GSUB", lookup)?.subtables;
            reader
                .budget
                .spend(subtables.len() + rule.input.iter().map(Vec::len).sum::<usize>())?;
            has_moved |= subtables.iter().any(|&(lookup_type, _)| lookup_type != gsub::SINGLE);
        }
    }
    Some(())
}

pub(super) fn finish(lookups: Lookups<Substitution>, reader: &Reader<'_>) -> Lookups<Finished> {
    lookups
        .into_iter()
        .map(|(index, lookup)| (index, lookup.map(|subtable| subtable.finish(reader))))
        .collect()
}

impl Substitution {
    /// The inner `None` is for one that replaces none of `first`.
    fn read(
        lookup_type: u16,
        table: Bytes<'_>,
        first: &Glyphs,
        reader: &Reader<'_>,
    ) -> Option<Option<Self>> {
        if matches!(lookup_type, gsub::CONTEXT | gsub::CHAINED_CONTEXT) {
            let context =
                Context::read(table, lookup_type == gsub::CHAINED_CONTEXT, first, reader)?;
            return Some(context.map(Self::Context));
        }
        let covered = reader.covered(table.follow(COVERAGE)?, first)?.into_iter();
        let set = |index: usize| {
            let index = within(table, set_substitution::SET_COUNT, index)?;
            table.follow(set_substitution::SET_COUNT + COUNT_SIZE + OFFSET_SIZE * index)
        };
        let listed_at = |count_at: usize| -> Option<Vec<(u16, u16)>> {
            let substitute = |index: usize| {
                table.u16(count_at + COUNT_SIZE + GLYPH_ID_SIZE * within(table, count_at, index)?)
            };
            covered.clone().map(|(glyph, index)| Some((glyph, substitute(index)?))).collect()
        };
        let substitution = match lookup_type {
            gsub::SINGLE if table.u16(FORMAT)? == single_substitution::FORMAT_DELTA => {
                let delta = table.u16(DELTA)?;
                Self::Single(covered.map(|(glyph, _)| (glyph, glyph.wrapping_add(delta))).collect())
            }
            gsub::SINGLE => Self::Single(listed_at(single_substitution::GLYPH_COUNT)?),
            gsub::MULTIPLE | gsub::ALTERNATE => {
                let members = |index| reader.counted(set(index)?, set_substitution::MEMBER_COUNT);
                Self::Several(
                    covered
                        .map(|(glyph, index)| Some((glyph, members(index)?)))
                        .collect::<Option<_>>()?,
                )
            }
            gsub::LIGATURE => {
                let mut sets = Vec::new();
                for (glyph, index) in covered {
                    sets.push((glyph, ligatures(set(index)?, reader)?));
                }
                sets.retain(|(_, ligatures)| !ligatures.is_empty());
                Self::Ligatures(sets)
            }
            gsub::REVERSE_CHAINED => {
                let mut around = <[Vec<Vec<u16>>; 2]>::default();
                let mut at = reverse_chain::BACKTRACK_COUNT;
                for part in &mut around {
                    let coverages = table.follow_all(at)?.into_iter();
                    *part = coverages
                        .map(|coverage| reader.covered_glyphs(coverage, reader.kept))
                        .collect::<Option<_>>()?;
                    at += COUNT_SIZE + OFFSET_SIZE * part.len();
                }
                let can_match = around.iter().flatten().all(|glyphs| !glyphs.is_empty());
                Self::Reverse(if can_match { listed_at(at)? } else { Vec::new() }, around)
            }
            _ => return None,
        };
        Some((!substitution.replaced().is_empty()).then_some(substitution))
    }

    fn replaced(&self) -> Vec<u16> {
        match self {
            Self::Single(pairs) | Self::Reverse(pairs, _) => {
                pairs.iter().map(|&(glyph, _)| glyph).collect()
            }
            Self::Several(sets) => sets.iter().map(|&(glyph, _)| glyph).collect(),
            Self::Ligatures(sets) => sets.iter().map(|&(glyph, _)| glyph).collect(),
            Self::Context(_) => Vec::new(),
        }
    }

    fn results(&self) -> Vec<u16> {
        match self {
            Self::Single(pairs) | Self::Reverse(pairs, _) => {
                pairs.iter().map(|&(_, result)| result).collect()
            }
            Self::Several(sets) => sets.iter().flat_map(|(_, results)| results.clone()).collect(),
            Self::Ligatures(sets) => {
                sets.iter().flat_map(|(_, set)| set).map(|ligature| ligature.glyph).collect()
            }
            Self::Context(_) => Vec::new(),
        }
    }

    fn finish(self, reader: &Reader<'_>) -> Finished {
        let (replaced, results) = (self.replaced(), reader.new_ids(&self.results()));
        let start = |format| Table::of([format]).offset(reader.coverage(replaced.iter().copied()));
        Finished::Table(match self {
            Self::Context(context) => return Finished::Context(context),
            Self::Single(_) => {
                let mut deltas: Vec<u16> = results
                    .iter()
                    .zip(reader.new_ids(&replaced))
                    .map(|(result, id)| result.wrapping_sub(id))
                    .collect();
                deltas.dedup();
                match deltas[..] {
                    [delta] => start(single_substitution::FORMAT_DELTA).fields([delta]),
                    _ => start(single_substitution::FORMAT_ARRAY).counted_fields(&results),
                }
            }
            Self::Several(sets) => {
                let write = |(_, glyphs): &(u16, Vec<u16>)| {
                    Table::default().counted_fields(&reader.new_ids(glyphs))
                };
                start(ONLY_FORMAT).counted_offsets(sets.iter().map(write).collect())
            }
            Self::Ligatures(sets) => {
                let write = |Ligature { glyph, later_components }: &Ligature| {
                    Table::of([reader.new_id(*glyph)])
                        .count(1 + later_components.len())
                        .fields(reader.new_ids(later_components))
                };
                let tables = sets.iter().map(|(_, set)| {
                    Table::default().counted_offsets(set.iter().map(write).collect())
                });
                start(ONLY_FORMAT).counted_offsets(tables.collect())
            }
            Self::Reverse(_, around) => {
                let coverages = around
                    .map(|part| part.into_iter().map(|glyphs| reader.coverage(glyphs)).collect());
                coverages
                    .into_iter()
                    .fold(start(ONLY_FORMAT), Table::counted_offsets)
                    .counted_fields(&results)
            }
        })
    }
}

/// Those of a set whose components are all kept.
fn ligatures(set: Bytes<'_>, reader: &Reader<'_>) -> Option<Vec<Ligature>> {
    let mut ligatures = Vec::new();
    for table in set.follow_all(set_substitution::MEMBER_COUNT)? {
        let count = table.u16_as_usize(ligature::COMPONENT_COUNT)?.checked_sub(1)?;
        reader.budget.spend(count)?;
        let later_components = table.u16_array(ligature::COMPONENTS, count)?;
        if later_components.iter().all(|glyph| reader.kept.contains(glyph)) {
            ligatures.push(Ligature { glyph: table.u16(ligature::GLYPH)?, later_components });
        }
    }
    Some(ligatures)
}
