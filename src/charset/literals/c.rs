//! The string and character literals of C and C++.

use super::Found;
use super::scanner::{Scanner, push_byte, push_code};
use crate::base::error::Result;

pub(super) fn literals(source: &str) -> Result<Vec<Found>> {
    let (mut code, mut found) = (Scanner::new(source), Vec::<Found>::new());
    let (mut follows_literal, mut previous_word) = (false, "");
    loop {
        pass_blanks(&mut code)?;
        let (start, word) = (code.offset(), code.word());
        let literal = match (word, code.peek()) {
            ("", None) => return Ok(found),
            ("R" | "u8R" | "uR" | "UR" | "LR", Some('"')) => Some(raw(&mut code, start)?),
            ("" | "u8", Some('"' | '\'')) => quoted(&mut code, Unit::Byte),
            ("u" | "U" | "L", Some('"' | '\'')) => quoted(&mut code, Unit::CodePoint),
            _ => {
                pass_other(&mut code, word);
                None
            }
        };
        let literal = literal.filter(|_| previous_word != "extern");
        // Neighbours are one literal, and a character's bytes may be split between them.
        match (literal.as_ref(), found.last_mut()) {
            (Some(bytes), Some((_, earlier))) if follows_literal && is_unfinished(earlier) => {
                earlier.extend(bytes);
            }
            (bytes, _) => found.extend(bytes.map(|bytes| (start, bytes.clone()))),
        }
        (follows_literal, previous_word) = (literal.is_some(), word);
    }
}

fn is_unfinished(bytes: &[u8]) -> bool {
    let tail = &bytes[bytes.len().saturating_sub(4)..];
    tail.utf8_chunks().last().is_some_and(|chunk| !chunk.invalid().is_empty())
}

/// What a numeric escape stands for.
#[derive(Clone, Copy)]
pub(super) enum Unit {
    Byte,
    CodePoint,
}

/// From the opening quote. `None` if the line ends first, as it may in prose under `#if 0`.
pub(super) fn quoted(code: &mut Scanner<'_>, unit: Unit) -> Option<Vec<u8>> {
    let (quote, mut bytes) = (code.next()?, Vec::new());
    loop {
        bytes.extend(code.take_while(|each| ![quote, '\\', '\n'].contains(&each)).bytes());
        match code.next()? {
            '\\' => escape(code, unit, &mut bytes),
            end => return (end == quote).then_some(bytes),
        }
    }
}

fn escape(code: &mut Scanner<'_>, unit: Unit, bytes: &mut Vec<u8>) {
    let push_unit = match unit {
        Unit::Byte => push_byte,
        Unit::CodePoint => push_code,
    };
    if let Some(octal) = code.number(8, 3) {
        return push_unit(bytes, Some(octal));
    }
    match code.next() {
        Some('x') => push_unit(bytes, hexadecimal(code, usize::MAX)),
        Some('u') => push_code(bytes, hexadecimal(code, 4)),
        Some('U') => push_code(bytes, hexadecimal(code, 8)),
        Some('a' | 'b' | 'e' | 'f' | 'n' | 'r' | 't' | 'v' | '\n') | None => {}
        Some(other) => push_code(bytes, Some(other.into())),
    }
}

/// Up to `most` digits, or any number of them in braces.
fn hexadecimal(code: &mut Scanner<'_>, most: usize) -> Option<u32> {
    if code.eat("{") {
        return code.number(16, usize::MAX).filter(|_| code.eat("}"));
    }
    code.number(16, most)
}

fn raw(code: &mut Scanner<'_>, start: usize) -> Result<Vec<u8>> {
    code.next();
    match code.take_until("(").and_then(|mark| code.take_until(&format!("){mark}\""))) {
        Some(text) => Ok(text.into()),
        None => code.fault(start, "the string is never closed"),
    }
}

fn pass_blanks(code: &mut Scanner<'_>) -> Result<()> {
    loop {
        code.take_while(char::is_whitespace);
        let start = code.offset();
        if code.eat("//") {
            pass_line(code);
        } else if code.eat("/*") {
            if code.take_until("*/").is_none() {
                return code.fault(start, "the comment is never closed");
            }
        } else if !code.eat("\\\n") {
            return Ok(());
        }
    }
}

fn pass_line(code: &mut Scanner<'_>) {
    while code.take_while(|character| character != '\n').ends_with('\\') && code.eat("\n") {}
}

/// The rest of a token that is no literal. `word` has been passed.
fn pass_other(code: &mut Scanner<'_>, word: &str) {
    if word.starts_with(|character: char| character.is_ascii_digit()) {
        // 1'000'000
        code.take_while(|character| character.is_ascii_alphanumeric() || character == '\'');
    } else if word.is_empty() && code.next() == Some('#') {
        let mut ahead = code.clone();
        ahead.take_while(|character| character == ' ' || character == '\t');
        if matches!(ahead.word(), "include" | "embed" | "error" | "warning" | "pragma" | "line") {
            *code = ahead;
            code.take_while(|character| !"\"'<\n".contains(character));
            if matches!(code.peek(), Some('"' | '\'')) {
                quoted(code, Unit::Byte);
            }
        }
    }
}
