//! The `fontc build` command that makes one font of a proof.

use std::path::Path;

use super::variants::Variant;

/// What follows the variant's own words in every command.
pub(super) fn shared_words(
    mut options: Vec<String>,
    budget: Option<usize>,
    font: &Path,
) -> Vec<String> {
    if let Some(bytes) = budget {
        options.extend(["--max-bytes".to_owned(), bytes.to_string()]);
    }
    let font = font.display().to_string();
    if font.starts_with('-') {
        options.push("--".to_owned());
    }
    options.push(font);
    options
}

/// The command's words, each quoted as it must be typed.
pub(super) fn words(variant: Variant, shared_words: &[String]) -> Vec<String> {
    let own_words = variant.words();
    let arguments = own_words.iter().chain(shared_words).map(String::as_str);
    ["fontc", "build"].into_iter().chain(arguments).map(quoted).collect()
}

/// For a POSIX shell. Double quotes are preferred, since the shells of Windows take those too.
fn quoted(word: &str) -> String {
    let is_plain =
        |character: char| character.is_ascii_alphanumeric() || "+,-./:=_".contains(character);
    let is_special = |character: char| match character {
        '"' | '$' | '`' | '!' => true,
        '\\' => !cfg!(windows),
        _ => false,
    };
    if !word.is_empty() && word.chars().all(is_plain) {
        word.to_owned()
    } else if word.contains(is_special) {
        format!("'{}'", word.replace('\'', r"'\''"))
    } else {
        format!("\"{word}\"")
    }
}
