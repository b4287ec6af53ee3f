//! The kerning lookups of GPOS:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos#lookup-type-2-subtable-pair-adjustment-positioning>

use std::collections::BTreeMap;
use std::collections::hash_map::{Entry, HashMap};

use super::{Adjustments, Fault, GlyphPair, Plan, check_count, unpaired};
use crate::base::bytes::Bytes;
use crate::opentype::layout::{
    COVERAGE, ValueFormat, VariationIndex, class_of, coverage_index, gpos,
};
use crate::source::GlyphId;
use crate::source::layout::{GlyphDefinitions, LayoutTable};

/// Where a pair subtable has its fields.
const FORMAT: usize = 0;
const VALUE_FORMATS: [usize; 2] = [4, 6];
/// In format 1.
const PAIR_SETS: usize = 10;
/// In format 2.
const CLASSES: [usize; 2] = [8, 10];
const CLASS_COUNTS: [usize; 2] = [12, 14];
const CLASS_RECORDS: usize = 16;

pub(super) struct Lookups<'a> {
    table: LayoutTable<'a>,
    definitions: GlyphDefinitions<'a>,
    /// In ascending order.
    glyphs: &'a [GlyphId],
    /// By the index of the lookup, and whether the text runs from right to left.
    known: HashMap<(u16, bool), Adjustments>,
}

impl<'a> Lookups<'a> {
    pub(super) fn new(
        table: LayoutTable<'a>,
        definitions: GlyphDefinitions<'a>,
        glyphs: &'a [GlyphId],
    ) -> Self {
        Self { table, definitions, glyphs, known: HashMap::new() }
    }

    pub(super) fn add_to(&mut self, all: &mut Adjustments, plan: &Plan) -> Result<(), Fault> {
        for &index in &plan.lookups {
            let found = match self.known.entry((index, plan.is_right_to_left)) {
                Entry::Occupied(known) => known.into_mut(),
                Entry::Vacant(slot) => {
                    let lookup = self.table.lookup(index).ok_or(Fault::Damaged)?;
                    let mut glyphs = self.glyphs.to_vec();
                    glyphs.retain(|&glyph| !self.definitions.is_ignored(glyph, lookup.flags));
                    let walk = Walk {
                        definitions: &self.definitions,
                        glyphs: &glyphs,
                        is_right_to_left: plan.is_right_to_left,
                    };
                    slot.insert(walk.adjustments(&lookup.subtables)?)
                }
            };
            all.pairs.extend_from_slice(&found.pairs);
            all.unpaired.extend(&found.unpaired);
            check_count(all.pairs.len())?;
        }
        Ok(())
    }
}

/// What a value record does to its glyph, in font units.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Value {
    x_placement: i32,
    y_placement: i32,
    x_advance: i32,
}

impl Value {
    /// `parent` is what the record's offsets count from.
    pub(super) fn read(
        record: Bytes<'_>,
        format: ValueFormat,
        parent: Bytes<'_>,
        definitions: &GlyphDefinitions<'_>,
    ) -> Option<Self> {
        let field = |field: u16| {
            let stored = format.position(field).map_or(Some(0), |at| record.i16(at))?;
            let offset =
                format.device_position(field).map_or(Some(0), |at| record.u16_as_usize(at))?;
            let device = parent.skip(offset).filter(|_| offset != 0);
            let index = device.and_then(VariationIndex::in_device_table);
            Some(
                i32::from(stored).saturating_add(index.map_or(0, |index| definitions.delta(index))),
            )
        };
        Some(Self {
            x_placement: field(ValueFormat::X_PLACEMENT)?,
            y_placement: field(ValueFormat::Y_PLACEMENT)?,
            x_advance: field(ValueFormat::X_ADVANCE)?,
        })
    }
}

/// One lookup, and the chosen glyphs that it does not pass over.
struct Walk<'a> {
    definitions: &'a GlyphDefinitions<'a>,
    glyphs: &'a [GlyphId],
    is_right_to_left: bool,
}

struct PairSubtable<'a> {
    bytes: Bytes<'a>,
    formats: [ValueFormat; 2],
    /// For the class format, the chosen glyphs in each class of second glyphs.
    second_classes: Option<BTreeMap<u16, Vec<GlyphId>>>,
}

/// A second glyph, with what happens to the first and to it.
type Follower = (GlyphId, [Value; 2]);

impl Walk<'_> {
    fn adjustments(&self, subtables: &[(u16, Bytes<'_>)]) -> Result<Adjustments, Fault> {
        let (mut found, mut pair_subtables) = (Adjustments::default(), Vec::new());
        let mut budget = unpaired::MOST_STEPS;
        for &(lookup_type, bytes) in subtables {
            let moved = match lookup_type {
                gpos::PAIR => {
                    pair_subtables.push(self.open(bytes).ok_or(Fault::Damaged)?);
                    continue;
                }
                gpos::SINGLE => unpaired::moved_alone(bytes, self.glyphs, self.definitions),
                gpos::CONTEXT | gpos::CHAINED_CONTEXT => {
                    let is_chained = lookup_type == gpos::CHAINED_CONTEXT;
                    unpaired::moved_in_context(bytes, is_chained, self.glyphs, &mut budget)
                }
                _ => continue,
            };
            found.unpaired.extend(moved.ok_or(Fault::Damaged)?);
        }
        for &first in self.glyphs {
            let mut followers = Vec::new();
            for subtable in &pair_subtables {
                if self.add_followers(subtable, first, &mut followers).ok_or(Fault::Damaged)? {
                    break;
                }
            }
            // For each pair, the first subtable that has it decides.
            followers.sort_by_key(|&(second, _)| second);
            followers.dedup_by_key(|&mut (second, _)| second);
            found.pairs.extend(followers.into_iter().map(|follower| self.pair(first, follower)));
            check_count(found.pairs.len())?;
        }
        Ok(found)
    }

    fn pair(&self, first: GlyphId, (second, [of_first, of_second]): Follower) -> GlyphPair {
        let ((left, of_left), (right, of_right)) = if self.is_right_to_left {
            ((second, of_second), (first, of_first))
        } else {
            ((first, of_first), (second, of_second))
        };
        // An amount between the two leaves the left one in place, and moves the right one along
        // with all that follows it.
        let is_exact = of_left.x_placement == 0
            && of_right.x_placement == of_right.x_advance
            && (of_left.y_placement, of_right.y_placement) == (0, 0);
        let gained = of_left.x_advance.saturating_add(of_right.x_placement);
        let amount = gained.saturating_sub(of_left.x_placement);
        GlyphPair { left, right, amount, is_inexact: !is_exact }
    }

    fn open<'a>(&self, bytes: Bytes<'a>) -> Option<PairSubtable<'a>> {
        let formats =
            [ValueFormat(bytes.u16(VALUE_FORMATS[0])?), ValueFormat(bytes.u16(VALUE_FORMATS[1])?)];
        if bytes.u16(FORMAT)? != 2 {
            return Some(PairSubtable { bytes, formats, second_classes: None });
        }
        let (definition, mut classes) =
            (bytes.follow_optional(CLASSES[1])?, BTreeMap::<_, Vec<_>>::new());
        for &glyph in self.glyphs {
            classes.entry(class_of(definition, glyph.0)).or_default().push(glyph);
        }
        Some(PairSubtable { bytes, formats, second_classes: Some(classes) })
    }

    /// True if the subtable leaves no pair that begins with `first` to later ones.
    fn add_followers(
        &self,
        subtable: &PairSubtable<'_>,
        first: GlyphId,
        followers: &mut Vec<Follower>,
    ) -> Option<bool> {
        let PairSubtable { bytes, formats: [first_format, second_format], .. } = *subtable;
        let Some(covered) = coverage_index(bytes.follow(COVERAGE)?, first.0) else {
            return Some(false);
        };
        let size = first_format.record_size() + second_format.record_size();
        let values = |record: Bytes<'_>, parent| {
            let second_record = record.skip(first_format.record_size())?;
            Some([
                Value::read(record, first_format, parent, self.definitions)?,
                Value::read(second_record, second_format, parent, self.definitions)?,
            ])
        };

        let Some(second_classes) = &subtable.second_classes else {
            let set = bytes.follow(PAIR_SETS + 2 * covered)?;
            for record in set.records(0, 2 + size)?.iter() {
                let second = GlyphId(record.u16(0)?);
                if self.glyphs.binary_search(&second).is_ok() {
                    followers.push((second, values(record.skip(2)?, set)?));
                }
            }
            return Some(false);
        };
        let row = class_of(bytes.follow_optional(CLASSES[0])?, first.0);
        let (row_count, row_length) = (bytes.u16(CLASS_COUNTS[0])?, bytes.u16(CLASS_COUNTS[1])?);
        if row >= row_count {
            return Some(false);
        }
        for (&class, seconds) in second_classes.range(..row_length) {
            let index = usize::from(row) * usize::from(row_length) + usize::from(class);
            let values = values(bytes.skip(CLASS_RECORDS + index * size)?, bytes)?;
            if values != [Value::default(); 2] {
                followers.extend(seconds.iter().map(|&second| (second, values)));
            }
        }
        Some(true)
    }
}
