//! The text that a program may show: its string literals, and its translations.

mod c;
mod po;
mod rust;
mod scanner;

use std::path::Path;

use crate::base::error::{Error, Result};
use crate::base::json;
use crate::base::text;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Syntax {
    Rust,
    /// And C++.
    C,
    Gettext,
    Json,
    Plain,
}

impl Syntax {
    pub(crate) fn of(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "rs" => Some(Self::Rust),
            "c" | "h" | "cc" | "cpp" | "cxx" | "hh" | "hpp" | "ino" => Some(Self::C),
            "po" | "pot" => Some(Self::Gettext),
            "json" | "arb" => Some(Self::Json),
            "txt" => Some(Self::Plain),
            _ => None,
        }
    }

    pub(crate) fn is_code(self) -> bool {
        matches!(self, Self::Rust | Self::C)
    }
}

#[derive(Debug)]
pub(crate) struct Literal {
    /// Where it starts, counting from 1.
    pub line: usize,
    pub text: String,
    /// Its escapes gave bytes that are not UTF-8, which `text` leaves out.
    pub has_stray_bytes: bool,
}

/// A literal's byte offset in its file, and its bytes with escapes decoded.
type Found = (usize, Vec<u8>);

pub(crate) fn extract(file: &[u8], syntax: Syntax) -> Result<Vec<Literal>> {
    match text::decode(file) {
        Ok(source) => in_text(&source, syntax),
        // Vendors' headers often have a legacy code page in their comments, where it does no harm.
        Err(error) if syntax == Syntax::C && !file.contains(&0) => {
            let literals = in_text(&String::from_utf8_lossy(file), syntax)?;
            match literals.iter().find(|each| each.text.contains(char::REPLACEMENT_CHARACTER)) {
                Some(Literal { line, .. }) => {
                    Err(Error::bad_input(format!("line {line}: a string is not valid UTF-8"))
                        .with_help(error.help().unwrap_or_default()))
                }
                None => Ok(literals),
            }
        }
        Err(error) => Err(error),
    }
}

fn in_text(source: &str, syntax: Syntax) -> Result<Vec<Literal>> {
    let source = &source.replace("\r\n", "\n").replace('\r', "\n");
    let line_starts: Vec<usize> =
        [0].into_iter().chain(source.match_indices('\n').map(|(at, _)| at + 1)).collect();
    let found = match syntax {
        Syntax::Rust => rust::literals(source)?,
        Syntax::C => c::literals(source)?,
        Syntax::Gettext => po::messages(source)?,
        // In Flutter's translation files, the fields that start with `@` are notes to translators.
        Syntax::Json => json::parse(source, |root| {
            let strings = root.strings(|field| !field.starts_with('@'));
            Ok(strings.into_iter().map(|(at, string)| (at, string.into())).collect())
        })?,
        Syntax::Plain => {
            line_starts.iter().zip(source.lines()).map(|(&at, line)| (at, line.into())).collect()
        }
    };
    let literal = |(offset, bytes): Found| Literal {
        line: line_starts.partition_point(|&start| start <= offset),
        text: bytes.utf8_chunks().map(|chunk| chunk.valid()).collect(),
        has_stray_bytes: str::from_utf8(&bytes).is_err(),
    };
    Ok(found.into_iter().map(literal).collect())
}

#[cfg(test)]
mod tests;
