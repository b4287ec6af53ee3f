//! What can be said of a character without a font: its category, and a plausible width.

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use fontc_runtime::fsed::category;
use unicode_categories::UnicodeCategories as Old;

use super::newer::is_from_unicode_7_or_8;

pub(super) const CATEGORY_COUNT: usize = 30;
pub(super) const LOWERCASE_LETTER: u8 = 1;
pub(super) const CONTROL: u8 = 14;
const UNASSIGNED: u8 = 29;

/// A length in hundredths of an em: the least that is plausible, the best guess, and the most.
pub(super) type Estimate = [u32; 3];

type Membership = fn(char) -> bool;

const ZERO: Estimate = [0, 0, 0];
const WIDE: Estimate = [95, 100, 105];
const CAPITAL: Estimate = [50, 68, 90];
const LETTER: Estimate = [40, 56, 75];
const NARROW: Estimate = [20, 35, 65];
const SIGN: Estimate = [30, 56, 105];
const SYMBOL: Estimate = [55, 90, 105];
const ANYTHING: Estimate = [0, 56, 200];

/// For each category by number: its estimate, and whether an older Unicode put a character in it.
#[rustfmt::skip]
const CATEGORIES: [(Estimate, Membership); CATEGORY_COUNT] = [
    (CAPITAL, Old::is_letter_uppercase), (LETTER, Old::is_letter_lowercase),
    (CAPITAL, Old::is_letter_titlecase), (NARROW, Old::is_letter_modifier),
    (LETTER, Old::is_letter_other),
    (ZERO, Old::is_mark_nonspacing), (NARROW, Old::is_mark_spacing_combining),
    (ZERO, Old::is_mark_enclosing),
    (LETTER, Old::is_number_decimal_digit), (SIGN, Old::is_number_letter),
    (SIGN, Old::is_number_other),
    (NARROW, Old::is_separator_space), (ZERO, Old::is_separator_line),
    (ZERO, Old::is_separator_paragraph),
    (ZERO, Old::is_other_control), (ZERO, Old::is_other_format), (ANYTHING, |_| false),
    (SYMBOL, Old::is_other_private_use),
    (SIGN, Old::is_punctuation_connector), (SIGN, Old::is_punctuation_dash),
    (NARROW, Old::is_punctuation_open), (NARROW, Old::is_punctuation_close),
    (NARROW, Old::is_punctuation_initial_quote), (NARROW, Old::is_punctuation_final_quote),
    (NARROW, Old::is_punctuation_other),
    (SIGN, Old::is_symbol_math), (LETTER, Old::is_symbol_currency),
    (NARROW, Old::is_symbol_modifier), (SYMBOL, Old::is_symbol_other),
    (ANYTHING, |_| false),
];

/// Hangul, the CJK blocks, full-width forms, emoji and the ideographic planes.
const WIDE_BLOCKS: [RangeInclusive<char>; 9] = [
    '\u{1100}'..='\u{115F}',
    '\u{2E80}'..='\u{A4CF}',
    '\u{AC00}'..='\u{D7A3}',
    '\u{F900}'..='\u{FAFF}',
    '\u{FE30}'..='\u{FE6F}',
    '\u{FF01}'..='\u{FF60}',
    '\u{FFE0}'..='\u{FFE6}',
    '\u{1F200}'..='\u{1FAFF}',
    '\u{20000}'..='\u{3FFFD}',
];

/// Code points that are alike in category and estimate.
#[derive(Clone, Copy)]
pub(super) struct Run {
    pub first: char,
    pub last: char,
    pub category: u8,
    pub estimate: Estimate,
}

/// Every character, in order.
pub(super) static RUNS: LazyLock<Vec<Run>> = LazyLock::new(|| {
    // Outside these, a plane is all of one kind, and its first character speaks for it.
    let varied = ('\0'..='\u{20000}').chain(['\u{3FFFE}']).chain('\u{E0000}'..='\u{E01F0}');
    let mut runs: Vec<Run> = Vec::new();
    for first in varied.chain(['\u{F0000}']) {
        let (category, estimate) = (category(first), estimate_for(first));
        match runs.last_mut() {
            Some(run) if (run.category, run.estimate) == (category, estimate) => continue,
            Some(run) => run.last = (run.first..first).next_back().unwrap_or(run.first),
            None => {}
        }
        runs.push(Run { first, last: char::MAX, category, estimate });
    }
    runs
});

pub(super) fn usual_estimate(category: u8) -> Estimate {
    CATEGORIES[usize::from(category)].0
}

fn estimate_for(character: char) -> Estimate {
    let category = category(character);
    let is_wide = || WIDE_BLOCKS.iter().any(|block| block.contains(&character));
    match usual_estimate(category) {
        ZERO => ZERO,
        _ if category != UNASSIGNED && is_wide() => WIDE,
        usual => usual,
    }
}

/// Whether every reader in use puts the character in this category, whatever its Unicode version.
pub(super) fn is_settled(character: char, category: u8) -> bool {
    // .NET long kept an ancient table for Latin-1.
    let is_quirk = matches!(character, '§' | 'ª' | '\u{AD}' | '¶' | 'º');
    !is_quirk
        && !is_from_unicode_7_or_8(character)
        && CATEGORIES[usize::from(category)].1(character)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn characters_newer_than_unicode_6_3_are_not_settled() {
        let settled = |character| is_settled(character, category(character));
        assert!(['A', '一', '가', '€', '\u{1F600}'].into_iter().all(settled));
        // From Unicode 7 and 8, and a Cherokee letter that became a capital.
        assert!(!['₽', '\u{9FCD}', '\u{2B820}', 'Ꭰ'].into_iter().any(settled));
        // From Unicode 9, 10 and 11, and a Georgian letter that changed category.
        assert!(!['\u{1F923}', '\u{9FEA}', '\u{1C90}', 'ა'].into_iter().any(settled));
    }
}
