//! The features of GSUB and GPOS that apply to a script, at the font's instance:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2#scripts-and-languages>

use std::collections::BTreeSet;

use ttf_parser::{NormalizedCoordinate, gdef};

use super::script::Script;
use super::{Font, GlyphId};
use crate::base::bytes::Bytes;
use crate::opentype::layout::{
    self, Lookup, NO_REQUIRED_FEATURE, TAGGED_RECORD_SIZE, VariationIndex, class_of, header,
};
use crate::opentype::{Tag, tag_name};

/// Features can share their lists, so that a small table names billions of lookups. A real script
/// has a few hundred.
const MOST_LOOKUPS: usize = 1 << 16;
/// Likewise for the conditions of all feature variations.
const MOST_CONDITIONS: usize = 1 << 20;

/// GSUB or GPOS. Each method gives `None` if the table is damaged.
pub(super) struct LayoutTable<'a> {
    bytes: Bytes<'a>,
    tag: &'static Tag,
    /// Which record of the feature variations applies to the instance.
    variation: Option<usize>,
}

pub(super) struct Feature {
    pub tag: Tag,
    /// The script cannot be written without it, whatever its tag.
    pub is_required: bool,
    /// The instance has other lookups for it than the font has by default.
    pub is_varied: bool,
    pub lookups: Vec<u16>,
}

impl<'a> LayoutTable<'a> {
    pub(super) fn new(
        table: &'a [u8],
        tag: &'static Tag,
        coordinates: &[NormalizedCoordinate],
    ) -> Option<Self> {
        let bytes = Bytes(table);
        let mut layout = Self { bytes, tag, variation: None };
        if bytes.u16(header::MINOR_VERSION)? == 0
            || bytes.u32_as_usize(header::FEATURE_VARIATIONS)? == 0
        {
            return Some(layout);
        }
        let variations = bytes.follow_32(header::FEATURE_VARIATIONS)?;
        let mut budget = MOST_CONDITIONS;
        for record in 0..variations.u32_as_usize(4)? {
            let conditions = variations.u32_as_usize(8 + 8 * record)?;
            if conditions == 0 || all_hold(variations.skip(conditions)?, coordinates, &mut budget)?
            {
                layout.variation = Some(record);
                break;
            }
        }
        Some(layout)
    }

    pub(super) fn lookup(&self, index: u16) -> Option<Lookup<'a>> {
        Lookup::read(self.bytes, self.tag, index)
    }

    /// The features of the script's default language.
    pub(super) fn features(&self, script: Script) -> Option<Vec<Feature>> {
        let Some(language) = self.default_language(script)? else { return Some(Vec::new()) };
        let required = language.u16(2).filter(|&index| index != NO_REQUIRED_FEATURE);
        let indices = language.u16_array(6, language.u16_as_usize(4)?)?;
        let replaced = match self.variation {
            Some(record) => layout::replaced_features(self.bytes, record)?,
            None => Vec::new(),
        };
        let list = self.bytes.follow(header::FEATURE_LIST)?;
        let (mut features, mut budget) = (Vec::new(), MOST_LOOKUPS);
        for index in indices.into_iter().chain(required) {
            // Shapers pass over an index that names no feature.
            if index >= list.u16(0)? {
                continue;
            }
            let record = 2 + TAGGED_RECORD_SIZE * usize::from(index);
            let replacement = replaced.iter().find(|(replaced, _)| *replaced == index);
            let table = match replacement {
                Some(&(_, table)) => table,
                None => list.follow(record + 4)?,
            };
            let lookups = table.u16_array(4, table.u16_as_usize(2)?)?;
            budget = budget.checked_sub(lookups.len())?;
            features.push(Feature {
                tag: list.tag(record)?,
                is_required: required == Some(index),
                is_varied: replacement.is_some(),
                lookups,
            });
        }
        Some(features)
    }

    fn default_language(&self, script: Script) -> Option<Option<Bytes<'a>>> {
        let Some(list) = self.bytes.follow_optional(header::SCRIPT_LIST)? else {
            return Some(None);
        };
        let records = list.records(0, TAGGED_RECORD_SIZE)?;
        for tag in script.tags(self.tag) {
            if let Some(record) = records.iter().find(|record| record.0.starts_with(&tag)) {
                return list.skip(record.u16_as_usize(4)?)?.follow_optional(0);
            }
        }
        Some(None)
    }
}

/// Whether the instance is within the range that each condition of a set gives an axis.
fn all_hold(set: Bytes<'_>, at: &[NormalizedCoordinate], budget: &mut usize) -> Option<bool> {
    const AXIS_RANGE: u16 = 1;
    *budget = budget.checked_sub(1 + set.u16_as_usize(0)?)?;
    for offset in set.records(0, 4)?.iter() {
        let condition = set.skip(offset.u32_as_usize(0)?)?;
        if condition.u16(0)? != AXIS_RANGE {
            return Some(false);
        }
        let coordinate =
            at.get(condition.u16_as_usize(2)?).map_or(0, |coordinate| coordinate.get());
        if !(condition.i16(4)?..=condition.i16(6)?).contains(&coordinate) {
            return Some(false);
        }
    }
    Some(true)
}

/// GDEF: the kind of each glyph, and the deltas that GPOS refers to.
pub(crate) struct GlyphDefinitions<'a> {
    font: &'a Font<'a>,
    classes: Option<Bytes<'a>>,
    table: Option<gdef::Table<'a>>,
}

impl GlyphDefinitions<'_> {
    /// Whether a lookup with these flags passes over the glyph.
    pub(super) fn is_ignored(&self, glyph: GlyphId, lookup_flags: u16) -> bool {
        const IGNORE_BASE_GLYPHS: u16 = 1 << 1;
        const IGNORE_LIGATURES: u16 = 1 << 2;
        const IGNORE_MARKS: u16 = 1 << 3;
        let flag = match class_of(self.classes, glyph.0) {
            1 => IGNORE_BASE_GLYPHS,
            2 => IGNORE_LIGATURES,
            3 => IGNORE_MARKS,
            _ => 0,
        };
        lookup_flags & flag != 0
    }

    /// In whole font units. An index that names no row stands for no change.
    pub(crate) fn delta(&self, VariationIndex { outer, inner }: VariationIndex) -> i32 {
        let (Some(table), at) = (&self.table, &self.font.coordinates) else { return 0 };
        let delta = self.font.guarded("GDEF", || table.glyph_variation_delta(outer, inner, at));
        delta.map_or(0, |delta| (delta + 0.5).floor() as i32)
    }
}

impl Font<'_> {
    pub(crate) fn glyph_definitions(&self) -> GlyphDefinitions<'_> {
        let bytes = self.tables.get(b"GDEF").unwrap_or_default();
        GlyphDefinitions {
            font: self,
            classes: Bytes(bytes).follow_optional(layout::gdef::GLYPH_CLASSES).flatten(),
            table: self.guarded("GDEF", || gdef::Table::parse(bytes)),
        }
    }

    /// Which record of the feature variations of GSUB or GPOS applies. The outer `None` is damage.
    pub(crate) fn feature_variation(&self, tag: &'static Tag) -> Option<Option<usize>> {
        Some(LayoutTable::new(self.tables.get(tag)?, tag, &self.coordinates)?.variation)
    }

    /// Every feature of GSUB and GPOS, whatever its script.
    pub(crate) fn feature_tags(&self) -> BTreeSet<String> {
        let features = |tag| {
            let list = Bytes(self.tables.get(tag)?).follow_optional(header::FEATURE_LIST)??;
            Some(list.records(0, TAGGED_RECORD_SIZE)?.iter())
        };
        let records = [b"GSUB", b"GPOS"].into_iter().filter_map(features).flatten();
        records.filter_map(|record| Some(tag_name(&record.tag(0)?))).collect()
    }
}
