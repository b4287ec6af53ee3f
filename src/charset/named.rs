//! These are the character sets that users can ask for by name.

use std::ops::RangeInclusive;

pub(super) type Ranges = &'static [RangeInclusive<char>];

pub(super) type NamedSet = (&'static str, Ranges);

pub(super) const ASCII: Ranges = &[' '..='~'];

pub(super) const NAMED_SETS: &[NamedSet] = &[
    ("ascii", ASCII),
    ("digits", &['0'..='9']),
    ("uppercase", &['A'..='Z']),
    ("lowercase", &['a'..='z']),
    ("latin1", &[' '..='~', '\u{A0}'..='\u{FF}']),
    ("latin-ext", &['\u{100}'..='\u{24F}', '\u{1E00}'..='\u{1EFF}']),
    ("greek", &['\u{370}'..='\u{3FF}']),
    ("cyrillic", &['\u{400}'..='\u{4FF}']),
    ("hebrew", &['\u{5D0}'..='\u{5EA}']),
    ("punctuation", &['\u{2010}'..='\u{2027}', '\u{2030}'..='\u{203A}']),
    ("currency", &['$'..='$', '¢'..='¥', '\u{20A0}'..='\u{20C0}']),
    ("arrows", &['\u{2190}'..='\u{21FF}']),
    ("box", &['\u{2500}'..='\u{259F}']),
    ("hiragana", &['\u{3041}'..='\u{309F}']),
    ("katakana", &['\u{30A0}'..='\u{30FF}']),
    ("kana", &['\u{3041}'..='\u{30FF}']),
    ("cjk", &['\u{3000}'..='\u{303F}', '\u{4E00}'..='\u{9FFF}']),
    ("hangul", &['\u{AC00}'..='\u{D7A3}']),
];
