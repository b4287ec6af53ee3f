//! Kinds of character that are treated apart from the rest.

/// Icon fonts keep their icons here.
pub(crate) fn is_private_use(character: char) -> bool {
    matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
}
