//! Tells what is known of a character without a font: its category, and a plausible length.
//!
//! Categories have the numbers that .NET gives them:
//! <https://learn.microsoft.com/en-us/dotnet/api/system.globalization.unicodecategory>

use std::ops::RangeInclusive;
use std::sync::LazyLock;

use fontc_runtime::fsed::category;
use unicode_categories::UnicodeCategories as Old;

use super::newer::is_from_unicode_7_or_8;

pub(super) const CATEGORY_COUNT: usize = 30;
pub(super) const LOWERCASE_LETTER: u8 = 1;
pub(super) const CONTROL: u8 = 14;
const UNASSIGNED: u8 = 29;

/// A guess at a length, in hundredths of an em, and the bounds of what is plausible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Estimate {
    pub min: u32,
    pub best: u32,
    pub max: u32,
}

const ZERO: Estimate = Estimate { min: 0, best: 0, max: 0 };
const WIDE: Estimate = Estimate { min: 95, best: 100, max: 105 };
const CAPITAL: Estimate = Estimate { min: 50, best: 68, max: 90 };
const LETTER: Estimate = Estimate { min: 40, best: 56, max: 75 };
const NARROW: Estimate = Estimate { min: 20, best: 35, max: 65 };
const SIGN: Estimate = Estimate { min: 30, best: 56, max: 105 };
const SYMBOL: Estimate = Estimate { min: 55, best: 90, max: 105 };
const ANYTHING: Estimate = Estimate { min: 0, best: 56, max: 200 };

/// Whether an older Unicode put a character in a certain category.
type WasMember = fn(char) -> bool;

/// The categories in the order of their numbers.
const CATEGORIES: [(Estimate, WasMember); CATEGORY_COUNT] = [
    (CAPITAL, Old::is_letter_uppercase),
    (LETTER, Old::is_letter_lowercase),
    (CAPITAL, Old::is_letter_titlecase),
    (NARROW, Old::is_letter_modifier),
    (LETTER, Old::is_letter_other),
    (ZERO, Old::is_mark_nonspacing),
    (NARROW, Old::is_mark_spacing_combining),
    (ZERO, Old::is_mark_enclosing),
    (LETTER, Old::is_number_decimal_digit),
    (SIGN, Old::is_number_letter),
    (SIGN, Old::is_number_other),
    (NARROW, Old::is_separator_space),
    (ZERO, Old::is_separator_line),
    (ZERO, Old::is_separator_paragraph),
    (ZERO, Old::is_other_control),
    (ZERO, Old::is_other_format),
    (ANYTHING, |_| false), // surrogate
    (SYMBOL, Old::is_other_private_use),
    (SIGN, Old::is_punctuation_connector),
    (SIGN, Old::is_punctuation_dash),
    (NARROW, Old::is_punctuation_open),
    (NARROW, Old::is_punctuation_close),
    (NARROW, Old::is_punctuation_initial_quote),
    (NARROW, Old::is_punctuation_final_quote),
    (NARROW, Old::is_punctuation_other),
    (SIGN, Old::is_symbol_math),
    (LETTER, Old::is_symbol_currency),
    (NARROW, Old::is_symbol_modifier),
    (SYMBOL, Old::is_symbol_other),
    (ANYTHING, |_| false), // unassigned
];

/// The letters and symbols of these are about an em wide.
const WIDE_BLOCKS: [RangeInclusive<char>; 9] = [
    '\u{1100}'..='\u{115F}',   // leading consonants of Hangul
    '\u{2E80}'..='\u{A4CF}',   // CJK radicals to Yi
    '\u{AC00}'..='\u{D7A3}',   // Hangul syllables
    '\u{F900}'..='\u{FAFF}',   // compatibility ideographs
    '\u{FE30}'..='\u{FE6F}',   // CJK compatibility forms and small forms
    '\u{FF01}'..='\u{FF60}',   // full-width forms
    '\u{FFE0}'..='\u{FFE6}',   // full-width signs
    '\u{1F200}'..='\u{1FAFF}', // enclosed ideographs and emoji
    '\u{20000}'..='\u{3FFFD}', // the ideographic planes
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
    // Elsewhere a plane is all of one kind, and its first character speaks for it.
    let possible_starts = [
        '\0'..='\u{20000}', // the first two planes, and the start of the ideographic ones
        '\u{3FFFE}'..='\u{3FFFE}', // the start of the unassigned planes
        '\u{E0000}'..='\u{E01F0}', // tags and variation selectors
        '\u{F0000}'..='\u{F0000}', // the start of the private use planes
    ];
    let mut runs: Vec<Run> = Vec::new();
    for first in possible_starts.into_iter().flatten() {
        let category = category(first);
        let estimate = estimate_for(first);
        match runs.last_mut() {
            Some(run) if run.category == category && run.estimate == estimate => continue,
            Some(run) => run.last = (run.first..first).next_back().unwrap_or(run.first),
            None => {}
        }
        runs.push(Run { first, last: char::MAX, category, estimate });
    }
    runs
});

pub(super) fn usual_estimate(category: u8) -> Estimate {
    let (estimate, _) = CATEGORIES[usize::from(category)];
    estimate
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
    let (_, was_member) = CATEGORIES[usize::from(category)];
    !is_quirk && !is_from_unicode_7_or_8(character) && was_member(character)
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
