//! GDEF, GSUB and GPOS. Each subtable of a lookup begins with its format and its coverage.

use super::common::Walker;
use super::{Checked, require};
use crate::base::bytes::Bytes;
use crate::opentype::Tag;
use crate::opentype::context::{ContextSubtable, Requirement};
use crate::opentype::layout::{
    COVERAGE, Lookup, NO_REQUIRED_FEATURE, TAGGED_RECORD_SIZE, ValueFormat, gdef, gpos, gsub,
    header,
};

pub(super) fn check(
    tag: &Tag,
    table: Bytes<'_>,
    definitions: Option<Bytes<'_>>,
    glyph_count: usize,
) -> Checked {
    let has_variations = definitions.is_some_and(|table| {
        table.u16(gdef::MINOR_VERSION) >= Some(3)
            && table.u32_as_usize(gdef::VARIATION_STORE) > Some(0)
    });
    let mut walker = Walker::new(glyph_count, has_variations);
    let major_version = table.u16(0)?;
    require(major_version == 1)?;
    if tag == b"GDEF" { walker.glyph_definitions(table) } else { walker.layout(tag, table) }
}

impl Walker {
    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/gdef>
    fn glyph_definitions(&mut self, table: Bytes<'_>) -> Checked {
        self.classes(table.follow_optional(gdef::GLYPH_CLASSES)?)?;
        self.classes(table.follow_optional(gdef::MARK_CLASSES)?)?;
        if let Some(list) = table.follow_optional(gdef::ATTACHMENT_POINTS)? {
            self.coverage(list.follow(0)?)?;
            for points in self.children(list, 2)? {
                points.records(0, 2)?;
            }
        }
        if let Some(list) = table.follow_optional(gdef::LIGATURE_CARETS)? {
            self.coverage(list.follow(0)?)?;
            for ligature in self.children(list, 2)? {
                for caret in self.children(ligature, 0)? {
                    match caret.u16(0)? {
                        1 | 2 => require(caret.0.len() >= 4)?,
                        3 => self.device(caret.follow_optional(4)??)?,
                        _ => return None,
                    }
                }
            }
        }
        if table.u16(gdef::MINOR_VERSION)? >= 2
            && let Some(sets) = table.follow_optional(gdef::MARK_SETS)?
        {
            for offset in sets.records(2, 4)?.iter() {
                self.coverage(sets.skip(offset.u32_as_usize(0)?)?)?;
            }
        }
        Some(())
    }

    fn layout(&mut self, tag: &Tag, table: Bytes<'_>) -> Checked {
        let count_in =
            |field| table.follow_optional(field)?.map_or(Some(0), |list| list.u16_as_usize(0));
        let (feature_count, lookup_count) =
            (count_in(header::FEATURE_LIST)?, count_in(header::LOOKUP_LIST)?);
        for script in self.tagged(table.follow_optional(header::SCRIPT_LIST)?, 0)? {
            let default_language = script.follow_optional(0)?;
            for language in self.tagged(Some(script), 2)?.into_iter().chain(default_language) {
                let required = language.u16(2)?;
                // A table without features may have 0 here, as Unifont's has, and readers accept it.
                let is_known = usize::from(required) < feature_count.max(1);
                require(required == NO_REQUIRED_FEATURE || is_known)?;
                self.indices(language, 4, feature_count)?;
            }
        }
        for feature in self.tagged(table.follow_optional(header::FEATURE_LIST)?, 0)? {
            self.indices(feature, 2, lookup_count)?;
        }
        for index in 0..lookup_count {
            for (lookup_type, subtable) in Lookup::read(table, tag, index as u16)?.subtables {
                self.spend(0)?;
                match (tag, lookup_type) {
                    (b"GSUB", gsub::CONTEXT) | (b"GPOS", gpos::CONTEXT) => {
                        self.context(subtable, false, lookup_count)?
                    }
                    (b"GSUB", gsub::CHAINED_CONTEXT) | (b"GPOS", gpos::CHAINED_CONTEXT) => {
                        self.context(subtable, true, lookup_count)?
                    }
                    (b"GSUB", _) => self.substitution(lookup_type, subtable)?,
                    _ => self.positioning(lookup_type, subtable)?,
                }
            }
        }
        Some(())
    }

    /// The tables of the tagged records that follow the count at `at`.
    fn tagged<'a>(&mut self, list: Option<Bytes<'a>>, at: usize) -> Option<Vec<Bytes<'a>>> {
        let Some(list) = list else { return Some(Vec::new()) };
        let first_offset_at = at + 2 + size_of::<Tag>();
        self.targets(list, first_offset_at, list.u16_as_usize(at)?, TAGGED_RECORD_SIZE)
    }

    fn context(&mut self, bytes: Bytes<'_>, is_chained: bool, lookup_count: usize) -> Checked {
        let subtable = ContextSubtable::read(bytes, is_chained)?;
        self.coverage(subtable.coverage)?;
        for classes in subtable.classes {
            self.classes(classes)?;
        }
        for rule in subtable.rules(&mut self.budget)? {
            require(rule.lookups.iter().all(|&lookup| usize::from(lookup) < lookup_count))?;
            for requirement in rule.others {
                match requirement {
                    Requirement::Glyph(glyph) => self.glyph(glyph)?,
                    Requirement::CoveredBy(coverage) => _ = self.coverage(coverage)?,
                    Requirement::Class { .. } => {}
                }
            }
        }
        Some(())
    }

    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/gsub>
    fn substitution(&mut self, lookup_type: u16, subtable: Bytes<'_>) -> Checked {
        self.coverage(subtable.follow(COVERAGE)?)?;
        match (lookup_type, subtable.u16(0)?) {
            (gsub::SINGLE, 1) => require(subtable.0.len() >= 6)?,
            (gsub::SINGLE, 2) => self.glyphs(subtable, 4)?,
            (gsub::MULTIPLE | gsub::ALTERNATE, 1) => {
                for sequence in self.children(subtable, 4)? {
                    self.glyphs(sequence, 0)?;
                }
            }
            (gsub::LIGATURE, 1) => {
                for set in self.children(subtable, 4)? {
                    for ligature in self.children(set, 0)? {
                        let (glyph, component_count) =
                            (ligature.u16(0)?, ligature.u16_as_usize(2)?);
                        self.glyph(glyph)?;
                        require(
                            component_count > 0 && ligature.0.len() >= 2 + 2 * component_count,
                        )?;
                    }
                }
            }
            (gsub::REVERSE_CHAINED, 1) => {
                let lookahead_at = 6 + 2 * subtable.u16_as_usize(4)?;
                for coverage in
                    [self.children(subtable, 4)?, self.children(subtable, lookahead_at)?].concat()
                {
                    self.coverage(coverage)?;
                }
                self.glyphs(subtable, lookahead_at + 2 + 2 * subtable.u16_as_usize(lookahead_at)?)?;
            }
            _ => return None,
        }
        Some(())
    }

    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos>
    fn positioning(&mut self, lookup_type: u16, subtable: Bytes<'_>) -> Checked {
        let covered = self.coverage(subtable.follow(COVERAGE)?)?;
        let format_at = |at| subtable.u16(at).map(ValueFormat);
        let no_value = ValueFormat(0);
        match (lookup_type, subtable.u16(0)?) {
            (gpos::SINGLE, 1) => self.value_records(subtable, 6, 1, 0, [format_at(4)?, no_value]),
            (gpos::SINGLE, 2) => self.value_records(
                subtable,
                8,
                subtable.u16_as_usize(6)?,
                0,
                [format_at(4)?, no_value],
            ),
            (gpos::PAIR, 1) => {
                require(subtable.u16_as_usize(8)? >= covered)?;
                for set in self.children(subtable, 8)? {
                    let second_glyph_size = 2;
                    self.value_records(
                        set,
                        2,
                        set.u16_as_usize(0)?,
                        second_glyph_size,
                        [format_at(4)?, format_at(6)?],
                    )?;
                }
                Some(())
            }
            (gpos::PAIR, 2) => {
                self.classes(subtable.follow_optional(8)?)?;
                self.classes(subtable.follow_optional(10)?)?;
                let class_pairs = subtable.u16_as_usize(12)? * subtable.u16_as_usize(14)?;
                self.value_records(subtable, 16, class_pairs, 0, [format_at(4)?, format_at(6)?])
            }
            (gpos::CURSIVE, 1) => self.anchors(subtable, 6, 2 * subtable.u16_as_usize(4)?, 2),
            (gpos::MARK_TO_BASE | gpos::MARK_TO_LIGATURE | gpos::MARK_TO_MARK, 1) => {
                self.coverage(subtable.follow(4)?)?;
                let (class_count, marks, bases) =
                    (subtable.u16_as_usize(6)?, subtable.follow(8)?, subtable.follow(10)?);
                self.anchors(marks, 4, marks.u16_as_usize(0)?, 4)?;
                let is_ligature = lookup_type == gpos::MARK_TO_LIGATURE;
                let matrices = if is_ligature { self.children(bases, 0)? } else { vec![bases] };
                for matrix in matrices {
                    self.anchors(matrix, 2, matrix.u16_as_usize(0)? * class_count, 2)?;
                }
                Some(())
            }
            _ => None,
        }
    }
}
