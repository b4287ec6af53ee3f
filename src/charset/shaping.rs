//! Scripts that cannot be written by setting one glyph after another, from left to right.

use std::ops::RangeInclusive;

use crate::base::error::Warning;
use crate::base::wording::{by_number, list};

type Script = (&'static str, &'static [RangeInclusive<char>]);

/// Their letters join, stack or change places. Digits, which do not, are told apart by category.
const SHAPED: &[Script] = &[
    ("Arabic", &['\u{620}'..='\u{6FF}', '\u{750}'..='\u{77F}', '\u{870}'..='\u{8FF}']),
    ("Syriac", &['\u{710}'..='\u{74F}']),
    ("N'Ko", &['\u{7CA}'..='\u{7FF}']),
    ("Devanagari", &['\u{900}'..='\u{97F}']),
    ("Bengali", &['\u{980}'..='\u{9FF}']),
    ("Gurmukhi", &['\u{A00}'..='\u{A7F}']),
    ("Gujarati", &['\u{A80}'..='\u{AFF}']),
    ("Odia", &['\u{B00}'..='\u{B7F}']),
    ("Tamil", &['\u{B80}'..='\u{BFF}']),
    ("Telugu", &['\u{C00}'..='\u{C7F}']),
    ("Kannada", &['\u{C80}'..='\u{CFF}']),
    ("Malayalam", &['\u{D00}'..='\u{D7F}']),
    ("Sinhala", &['\u{D80}'..='\u{DFF}']),
    ("Thai", &['\u{E01}'..='\u{E4E}']),
    ("Lao", &['\u{E81}'..='\u{ECE}']),
    ("Tibetan", &['\u{F40}'..='\u{FBC}']),
    ("Myanmar", &['\u{1000}'..='\u{109F}']),
    ("Khmer", &['\u{1780}'..='\u{17D3}']),
    ("Mongolian", &['\u{1820}'..='\u{18AA}']),
    ("Balinese", &['\u{1B00}'..='\u{1B4C}']),
    ("Javanese", &['\u{A980}'..='\u{A9C0}']),
    ("Adlam", &['\u{1E900}'..='\u{1E94B}']),
];

const RIGHT_TO_LEFT: &[Script] =
    &[("Hebrew", &['\u{5D0}'..='\u{5F2}']), ("Thaana", &['\u{780}'..='\u{7B1}'])];

/// For a `format` that has no layout tables. `characters` ascend.
pub(crate) fn shaping_warnings(characters: &[char], format: &str) -> impl Iterator<Item = Warning> {
    let warn = |scripts: &[Script], cannot: &str, help: &str| {
        let has_letters = |range: &RangeInclusive<char>| {
            let from = &characters[characters.partition_point(|each| each < range.start())..];
            from.iter().take_while(|each| range.contains(each)).any(|each| each.is_alphabetic())
        };
        let used = scripts.iter().filter(|(_, ranges)| ranges.iter().any(has_letters));
        let names: Vec<_> = used.map(|&(name, _)| name).collect();
        let needs = by_number(names.len(), "needs", "need");
        let text = format!("{} {needs} {cannot}, which {format} cannot do", list(&names, "and"));
        (!names.is_empty()).then(|| Warning::new(text).with_help(help))
    };
    let help = if characters.iter().any(|each| ('\u{620}'..='\u{64A}').contains(each)) {
        "for Arabic, use the presentation forms U+FE70-FEFF, in the order of display"
    } else {
        "letters and marks will be drawn one by one, from left to right"
    };
    let shaped = warn(SHAPED, "shaping", help);
    let reversed =
        warn(RIGHT_TO_LEFT, "writing from right to left", "reverse the text before drawing it");
    shaped.into_iter().chain(reversed)
}
