//! Puts characters, counts and lists into words, for messages.

use std::fmt::Display;

/// A message names this many characters, and counts the rest.
const MOST_NAMED: usize = 40;

/// `U+00B0`
pub(crate) fn code_point(character: char) -> String {
    format!("U+{:04X}", u32::from(character))
}

/// Whether the character shows as itself: not a control, a mark, an unusual space or a private one.
pub(crate) fn is_visible(character: char) -> bool {
    // `escape_debug` leaves just the printable characters alone, but for quotes and the backslash.
    character.is_ascii_graphic() || character.escape_debug().len() == 1
}

/// `'°' (U+00B0)`, or the code point alone for a character that would not show.
pub(crate) fn named(character: char) -> String {
    if is_visible(character) {
        format!("'{character}' ({})", code_point(character))
    } else {
        code_point(character)
    }
}

/// `'a' (U+0061) and 'b' (U+0062)`
pub(crate) fn named_all(characters: &[char]) -> String {
    let mut names: Vec<_> = characters.iter().take(MOST_NAMED).copied().map(named).collect();
    if characters.len() > MOST_NAMED {
        names.push(format!("{} more", characters.len() - MOST_NAMED));
    }
    list(names, "and")
}

/// `a, b and c`
pub(crate) fn list(items: impl IntoIterator<Item: Display>, conjunction: &str) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    match items.as_slice() {
        [most @ .., last] if !most.is_empty() => {
            format!("{} {conjunction} {last}", most.join(", "))
        }
        _ => items.concat(),
    }
}

/// The one of `names` that `typed` is most likely a slip for.
pub(crate) fn nearest<'a>(typed: &str, names: &[&'a str]) -> Option<&'a str> {
    const MIN_SIMILARITY: f64 = 0.6;
    let typed = typed.to_lowercase().replace('_', "-");
    let scored = names.iter().map(|&name| (similarity(&typed, name), name));
    let (score, name) = scored.max_by(|(first, _), (second, _)| first.total_cmp(second))?;
    (score > MIN_SIMILARITY).then_some(name)
}

/// From 0 to 1 by edit distance, and more if one word is a part of the other.
fn similarity(typed: &str, name: &str) -> f64 {
    const PART_BONUS: f64 = 0.3;
    /// Anything shorter is a part of too many names.
    const MIN_PART_LENGTH: usize = 4;
    let score = strsim::normalized_damerau_levenshtein(typed, name);
    let is_part = typed.len() >= MIN_PART_LENGTH && (name.contains(typed) || typed.contains(name));
    if is_part { score + PART_BONUS } else { score }
}

/// `1 glyph`, `2 glyphs`
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", by_number(number, "", "s"))
}

pub(crate) fn by_number<'a>(number: usize, singular: &'a str, plural: &'a str) -> &'a str {
    if number == 1 { singular } else { plural }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn invisible_characters_are_given_by_number() {
        assert_eq!(named_all(&['°', '\u{200B}', '\u{301}']), "'°' (U+00B0), U+200B and U+0301");
        assert_eq!(named('\\'), "'\\' (U+005C)");
    }

    #[test]
    fn a_long_list_ends_in_a_count() {
        let many: Vec<_> = ('!'..='~').collect();
        assert!(named_all(&many).ends_with("'H' (U+0048) and 54 more"));
    }
}
