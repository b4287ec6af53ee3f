//! Lookups that apply other lookups to a glyph, depending on its neighbours:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/chapter2#common-formats-for-contextual-lookup-subtables>

use super::layout::COVERAGE;
use crate::base::bytes::Bytes;

/// What one glyph of a sequence must be.
#[derive(Clone, Copy)]
pub(crate) enum Requirement<'a> {
    Glyph(u16),
    Class { definition: Option<Bytes<'a>>, class: u16 },
    CoveredBy(Bytes<'a>),
}

/// The glyphs before the sequence, the sequence itself, and the glyphs after it.
const BACKTRACK: usize = 0;
const INPUT: usize = 1;
const LOOKAHEAD: usize = 2;

pub(crate) struct Rule<'a> {
    /// In formats 1 and 2, the coverage index or the class of the first glyph of the input.
    pub set: usize,
    /// Every other glyph that it looks at.
    pub others: Vec<Requirement<'a>>,
    pub lookups: Vec<u16>,
}

pub(crate) struct ContextSubtable<'a> {
    bytes: Bytes<'a>,
    is_chained: bool,
    pub format: u16,
    /// Of the first glyph of the input.
    pub coverage: Bytes<'a>,
    /// In format 2, for the backtrack, the input and the lookahead.
    pub classes: [Option<Bytes<'a>>; 3],
}

impl<'a> ContextSubtable<'a> {
    pub(crate) fn read(bytes: Bytes<'a>, is_chained: bool) -> Option<Self> {
        let format = bytes.u16(0).filter(|format| (1..=3).contains(format))?;
        let coverage_at = match (format, is_chained) {
            (3, true) => 6 + 2 * bytes.u16_as_usize(2)?,
            (3, false) => 6,
            _ => COVERAGE,
        };
        let classes_at = |at| bytes.follow_optional(at);
        let classes = match (format, is_chained) {
            (2, true) => [classes_at(4)?, classes_at(6)?, classes_at(8)?],
            (2, false) => [None, classes_at(4)?, None],
            _ => [None; 3],
        };
        Some(Self { bytes, is_chained, format, coverage: bytes.follow(coverage_at)?, classes })
    }

    pub(crate) fn input_classes(&self) -> Option<Bytes<'a>> {
        self.classes[INPUT]
    }

    /// `None` if it is damaged, or if reading it would take more steps than are left in `budget`.
    pub(crate) fn rules(&self, budget: &mut usize) -> Option<Vec<Rule<'a>>> {
        let sets_at = match (self.format, self.is_chained) {
            (1, _) => 4,
            (2, false) => 6,
            (2, true) => 10,
            _ => return Some(vec![self.rule(self.bytes.skip(2)?, 0, budget)?]),
        };
        let mut rules = Vec::new();
        for index in 0..self.bytes.u16_as_usize(sets_at)? {
            *budget = budget.checked_sub(1)?;
            let Some(set) = self.bytes.follow_optional(sets_at + 2 + 2 * index)? else { continue };
            for rule in set.follow_all(0)? {
                rules.push(self.rule(rule, index, budget)?);
            }
        }
        Some(rules)
    }

    fn rule(&self, bytes: Bytes<'a>, set: usize, budget: &mut usize) -> Option<Rule<'a>> {
        let parts: &[usize] =
            if self.is_chained { &[BACKTRACK, INPUT, LOOKAHEAD] } else { &[INPUT] };
        let (mut at, mut others) = (0, Vec::new());
        for &part in parts {
            let mut count = bytes.u16_as_usize(at)?;
            // A rule that is not chained has both of its counts first.
            at += if self.is_chained { 2 } else { 4 };
            if part == INPUT {
                // The first glyph is the subtable's business, and only format 3 has it here.
                count = count.checked_sub(1)?;
                at += if self.format == 3 { 2 } else { 0 };
            }
            for value in bytes.u16_array(at, count)? {
                others.push(match self.format {
                    1 => Requirement::Glyph(value),
                    2 => Requirement::Class { definition: self.classes[part], class: value },
                    _ => Requirement::CoveredBy(self.bytes.skip(value.into())?),
                });
            }
            at += 2 * count;
        }
        let (count, at) = if self.is_chained {
            (bytes.u16_as_usize(at)?, at + 2)
        } else {
            (bytes.u16_as_usize(2)?, at)
        };
        // Each record is a place in the input, and the lookup to apply there.
        let lookups = bytes.u16_array(at, 2 * count)?.into_iter().skip(1).step_by(2).collect();
        *budget = budget.checked_sub(1 + others.len() + count)?;
        Some(Rule { set, others, lookups })
    }
}
