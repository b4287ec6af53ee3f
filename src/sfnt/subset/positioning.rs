//! The lookups of GPOS: <https://learn.microsoft.com/en-us/typography/opentype/spec/gpos>
//!
//! Device tables and contour points correct hinted outlines, so they are left out with the hints.
//! Each function that gives `Some(None)` has found that its subtable applies to no kept glyph.

use std::collections::BTreeSet;

use super::context::Context;
use super::glyphs::{Reader, within};
use super::lookups::{Finished, Lookup, Lookups};
use super::packing::Table;
use super::pairs::{self, Value};
use crate::base::bytes::Bytes;
use crate::opentype::layout::{COVERAGE, ValueFormat, gpos};
use crate::sfnt::layout_fields::*;

/// The `applied` lookups, and those that their rules apply.
pub(super) fn read_all(
    table: Bytes<'_>,
    applied: &BTreeSet<u16>,
    reader: &Reader<'_>,
) -> Option<Lookups<Finished>> {
    let mut lookups = Lookups::new();
    let mut unread: Vec<u16> = applied.iter().copied().collect();
    while let Some(index) = unread.pop() {
        if lookups.contains_key(&index) {
            continue;
        }
        let lookup = Lookup::read(table, b"GPOS", index, |lookup_type, subtable| {
            read(lookup_type, subtable, reader)
        })?;
        for subtable in &lookup.subtables {
            if let Finished::Context(context) = subtable {
                unread.extend(context.lookups());
            }
        }
        lookups.insert(index, lookup);
    }
    Some(lookups)
}

fn read(lookup_type: u16, table: Bytes<'_>, reader: &Reader<'_>) -> Option<Option<Finished>> {
    if matches!(lookup_type, gpos::CONTEXT | gpos::CHAINED_CONTEXT) {
        let context =
            Context::read(table, lookup_type == gpos::CHAINED_CONTEXT, reader.kept, reader)?;
        return Some(context.map(Finished::Context));
    }
    let covered = reader.covered(table.follow(COVERAGE)?, reader.kept)?;
    if covered.is_empty() {
        return Some(None);
    }
    let subtable = match lookup_type {
        gpos::SINGLE => Some(single(table, &covered, reader)?),
        gpos::PAIR => pairs::read(table, &covered, reader)?,
        gpos::CURSIVE => Some(cursive(table, &covered, reader)?),
        gpos::MARK_TO_BASE | gpos::MARK_TO_MARK => attachment(table, &covered, false, reader)?,
        gpos::MARK_TO_LIGATURE => attachment(table, &covered, true, reader)?,
        _ => return None,
    };
    Some(subtable.map(Finished::Table))
}

fn coverage_of(covered: &[(u16, usize)], reader: &Reader<'_>) -> Table {
    reader.coverage(covered.iter().map(|&(glyph, _)| glyph))
}

fn single(table: Bytes<'_>, covered: &[(u16, usize)], reader: &Reader<'_>) -> Option<Table> {
    use single_adjustment::*;
    let format = ValueFormat(table.u16(VALUE_FORMAT)?);
    let has_one_value = table.u16(FORMAT)? == FORMAT_ONE_VALUE;
    let value_at = |index| {
        if has_one_value {
            return Some(VALUE);
        }
        Some(VALUES + format.record_size() * within(table, VALUE_COUNT, index)?)
    };
    let values: Vec<Value> = covered
        .iter()
        .map(|&(_, index)| Value::read(table, value_at(index)?, format))
        .collect::<Option<_>>()?;
    let format = Value::least_format(values.iter().copied(), true);
    let start =
        |number| Table::of([number]).offset(coverage_of(covered, reader)).fields([format.0]);
    if values.iter().all(|value| *value == values[0]) {
        return Some(start(FORMAT_ONE_VALUE).fields(values[0].fields(format)));
    }
    Some(
        start(FORMAT_ARRAY)
            .count(values.len())
            .fields(values.iter().flat_map(|value| value.fields(format))),
    )
}

/// The anchor whose offset `parent` has at `at`. The outer `None` is damage.
fn anchor_at(parent: Bytes<'_>, at: usize) -> Option<Option<Table>> {
    let Some(table) = parent.follow_optional(at)? else { return Some(None) };
    Some(Some(Table::of([
        anchor::FORMAT_COORDINATES,
        table.u16(anchor::X)?,
        table.u16(anchor::Y)?,
    ])))
}

fn cursive(table: Bytes<'_>, covered: &[(u16, usize)], reader: &Reader<'_>) -> Option<Table> {
    use cursive_attachment::{ANCHORS_PER_RECORD, COUNT, RECORDS};
    let mut subset =
        Table::of([ONLY_FORMAT]).offset(coverage_of(covered, reader)).count(covered.len());
    for &(_, index) in covered {
        let index = within(table, COUNT, index)?;
        for end in 0..ANCHORS_PER_RECORD {
            subset = subset.offset(anchor_at(
                table,
                RECORDS + OFFSET_SIZE * (ANCHORS_PER_RECORD * index + end),
            )?);
        }
    }
    Some(subset)
}

/// Of marks to a letter, to another mark, or to each component of a ligature.
fn attachment(
    table: Bytes<'_>,
    marks: &[(u16, usize)],
    is_to_ligature: bool,
    reader: &Reader<'_>,
) -> Option<Option<Table>> {
    let bases = reader.covered(table.follow(mark_attachment::BASE_COVERAGE)?, reader.kept)?;
    if bases.is_empty() {
        return Some(None);
    }
    let mark_array = table.follow(mark_attachment::MARK_ARRAY)?;
    let anchor_of_mark = |index: usize| mark_array::FIRST_ANCHOR + mark_array::RECORD_SIZE * index;
    let class_of_mark = |index| {
        let index = within(mark_array, mark_array::COUNT, index)?;
        // Its class comes just before its anchor.
        let class = mark_array.u16_as_usize(anchor_of_mark(index) - size_of::<u16>())?;
        within(table, mark_attachment::MARK_CLASS_COUNT, class)
    };
    let classes: BTreeSet<usize> =
        marks.iter().map(|&(_, index)| class_of_mark(index)).collect::<Option<_>>()?;
    let mut new_marks = Table::default().count(marks.len());
    for &(_, index) in marks {
        let new_class = classes.range(..class_of_mark(index)?).count();
        new_marks =
            new_marks.count(new_class).offset(anchor_at(mark_array, anchor_of_mark(index))?);
    }

    let class_count = table.u16_as_usize(mark_attachment::MARK_CLASS_COUNT)?;
    let with_rows = |matrix: Bytes<'_>, rows: Vec<usize>| {
        reader.budget.spend(rows.len() * classes.len())?;
        let mut subset = Table::default().count(rows.len());
        for row in rows {
            let row = within(matrix, anchor_matrix::ROW_COUNT, row)?;
            for class in &classes {
                subset = subset.offset(anchor_at(
                    matrix,
                    anchor_matrix::ANCHORS + OFFSET_SIZE * (row * class_count + class),
                )?);
            }
        }
        Some(subset)
    };
    let base_array = table.follow(mark_attachment::BASE_ARRAY)?;
    let indices = bases.iter().map(|&(_, index)| index);
    let new_bases = if is_to_ligature {
        let whole_matrix = |index: usize| {
            let index = within(base_array, ligature_array::COUNT, index)?;
            let matrix =
                base_array.follow(ligature_array::COUNT + COUNT_SIZE + OFFSET_SIZE * index)?;
            with_rows(matrix, (0..matrix.u16_as_usize(anchor_matrix::ROW_COUNT)?).collect())
        };
        Table::default().counted_offsets(indices.map(whole_matrix).collect::<Option<Vec<_>>>()?)
    } else {
        with_rows(base_array, indices.collect())?
    };
    let coverages = [coverage_of(marks, reader), coverage_of(&bases, reader)];
    Some(Some(
        Table::of([ONLY_FORMAT])
            .offsets(coverages)
            .count(classes.len())
            .offsets([new_marks, new_bases]),
    ))
}
