//! Finds the glyphs whose kerning is not by pairs, so that its loss can be reported. Each function
//! takes the chosen glyphs in ascending order, and gives `None` if the subtable is damaged.

use super::gpos::Value;
use crate::base::bytes::Bytes;
use crate::opentype::context::{ContextSubtable, Requirement};
use crate::opentype::layout::{COVERAGE, ValueFormat, class_of, coverage_index};
use crate::source::GlyphId;
use crate::source::layout::GlyphDefinitions;

/// For the rules of one lookup. Rules can share their bytes, so that a small table has billions.
pub(super) const MOST_STEPS: usize = 1 << 22;

/// <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos#lookup-type-1-subtable-single-adjustment-positioning>
pub(super) fn moved_alone(
    subtable: Bytes<'_>,
    glyphs: &[GlyphId],
    definitions: &GlyphDefinitions<'_>,
) -> Option<Vec<GlyphId>> {
    let (coverage, format) = (subtable.follow(COVERAGE)?, ValueFormat(subtable.u16(4)?));
    let mut moved = Vec::new();
    for &glyph in glyphs {
        let Some(index) = coverage_index(coverage, glyph.0) else { continue };
        let record_at = if subtable.u16(0)? == 1 { 6 } else { 8 + index * format.record_size() };
        if Value::read(subtable.skip(record_at)?, format, subtable, definitions)?
            != Value::default()
        {
            moved.push(glyph);
        }
    }
    Some(moved)
}

/// The glyphs that begin a rule which some text of the chosen glyphs would match.
pub(super) fn moved_in_context(
    bytes: Bytes<'_>,
    is_chained: bool,
    glyphs: &[GlyphId],
    budget: &mut usize,
) -> Option<Vec<GlyphId>> {
    let subtable = ContextSubtable::read(bytes, is_chained)?;
    // Each glyph that can begin a rule, after the set of rules that it begins.
    let mut firsts = Vec::new();
    for &glyph in glyphs {
        if let Some(index) = coverage_index(subtable.coverage, glyph.0) {
            let set = match subtable.format {
                1 => index,
                2 => class_of(subtable.input_classes(), glyph.0).into(),
                _ => 0,
            };
            firsts.push((set, glyph));
        }
    }
    if firsts.is_empty() {
        return Some(Vec::new());
    }
    let can_be_met = |requirement: &Requirement<'_>| match *requirement {
        Requirement::Glyph(glyph) => glyphs.binary_search(&GlyphId(glyph)).is_ok(),
        Requirement::Class { definition, class } => {
            glyphs.iter().any(|glyph| class_of(definition, glyph.0) == class)
        }
        Requirement::CoveredBy(coverage) => {
            glyphs.iter().any(|glyph| coverage_index(coverage, glyph.0).is_some())
        }
    };
    let mut moved = Vec::new();
    for rule in subtable.rules(budget)? {
        let can_begin = firsts.iter().any(|&(set, _)| set == rule.set);
        if can_begin && !rule.lookups.is_empty() && rule.others.iter().all(can_be_met) {
            let begun = firsts.extract_if(.., |&mut (set, _)| set == rule.set);
            moved.extend(begun.map(|(_, glyph)| glyph));
        }
    }
    Some(moved)
}
