//! Finds the text that a program may show: its string literals, and its translations.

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

/// A literal as it is found, before its bytes are read as UTF-8.
struct ByteLiteral {
    /// Where it starts in its file, in bytes.
    offset: usize,
    /// With escapes decoded.
    bytes: Vec<u8>,
}

pub(crate) fn extract(file: &[u8], syntax: Syntax) -> Result<Vec<Literal>> {
    match text::decode(file) {
        Ok(source) => in_text(&source, syntax),
        Err(error) if syntax == Syntax::C && !file.contains(&0) => in_legacy_c(file, &error),
        Err(error) => Err(error),
    }
}

/// Vendors' headers often have a legacy code page in their comments, where it does no harm.
fn in_legacy_c(file: &[u8], decoding_error: &Error) -> Result<Vec<Literal>> {
    let literals = in_text(&String::from_utf8_lossy(file), Syntax::C)?;
    for Literal { line, text, .. } in &literals {
        if text.contains(char::REPLACEMENT_CHARACTER) {
            return Err(Error::bad_input(format!("line {line}: a string is not valid UTF-8"))
                .with_help(decoding_error.help().unwrap_or_default()));
        }
    }
    Ok(literals)
}

fn in_text(source: &str, syntax: Syntax) -> Result<Vec<Literal>> {
    let source = &text::with_line_feeds(source);
    let mut line_starts = vec![0];
    line_starts.extend(source.match_indices('\n').map(|(offset, _)| offset + 1));
    let found = match syntax {
        Syntax::Rust => rust::literals(source)?,
        Syntax::C => c::literals(source)?,
        Syntax::Gettext => po::messages(source)?,
        Syntax::Json => json_strings(source)?,
        Syntax::Plain => plain_lines(source, &line_starts),
    };
    let literals = found.into_iter().map(|ByteLiteral { offset, bytes }| Literal {
        line: line_starts.partition_point(|&start| start <= offset),
        text: bytes.utf8_chunks().map(|chunk| chunk.valid()).collect(),
        has_stray_bytes: str::from_utf8(&bytes).is_err(),
    });
    Ok(literals.collect())
}

fn json_strings(source: &str) -> Result<Vec<ByteLiteral>> {
    // In Flutter's translation files, the fields that start with `@` are notes to translators.
    let strings = json::strings(source, |field| !field.starts_with('@'))?.into_iter();
    Ok(strings.map(|(offset, string)| ByteLiteral { offset, bytes: string.into() }).collect())
}

fn plain_lines(source: &str, line_starts: &[usize]) -> Vec<ByteLiteral> {
    let lines = line_starts.iter().zip(source.lines());
    lines.map(|(&offset, line)| ByteLiteral { offset, bytes: line.into() }).collect()
}

#[cfg(test)]
mod tests;
