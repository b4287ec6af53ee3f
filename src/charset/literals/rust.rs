//! The string and character literals of Rust.

use super::Found;
use super::scanner::{Scanner, push_byte, push_code};
use crate::base::error::Result;

pub(super) fn literals(source: &str) -> Result<Vec<Found>> {
    let (mut code, mut found) = (Scanner::new(source), Vec::new());
    let (mut is_in_doc_attribute, mut previous_word) = (false, "");
    loop {
        code.take_while(char::is_whitespace);
        let (start, word) = (code.offset(), code.word());
        let literal = match (word, code.peek()) {
            ("r" | "br" | "cr", Some('"' | '#')) => raw(&mut code, start)?,
            ("", None) => return Ok(found),
            ("", _) => match code.next() {
                Some('"') => Some(quoted(&mut code, '"', start)?),
                Some('\'') if is_character(code.clone()) => Some(quoted(&mut code, '\'', start)?),
                Some('/') => comment(&mut code, start).map(|()| None)?,
                Some(mark @ ('#' | ']')) => {
                    is_in_doc_attribute = mark == '#' && starts_doc_attribute(code.clone());
                    None
                }
                _ => None,
            },
            _ => None,
        };
        let is_text = !is_in_doc_attribute && previous_word != "extern";
        found.extend(literal.filter(|_| is_text).map(|bytes| (start, bytes)));
        previous_word = word;
    }
}

fn starts_doc_attribute(mut code: Scanner<'_>) -> bool {
    (code.eat("[") || code.eat("![")) && code.word() == "doc"
}

/// After a quote: a character, as against a lifetime or a label.
fn is_character(mut code: Scanner<'_>) -> bool {
    code.next() == Some('\\') || code.eat("'")
}

/// After a slash.
fn comment(code: &mut Scanner<'_>, start: usize) -> Result<()> {
    if code.eat("/") {
        code.take_while(|character| character != '\n');
        return Ok(());
    }
    let mut depth = usize::from(code.eat("*"));
    while depth > 0 {
        if code.eat("/*") {
            depth += 1;
        } else if code.eat("*/") {
            depth -= 1;
        } else if code.next().is_none() {
            return code.fault(start, "the comment is never closed");
        }
    }
    Ok(())
}

/// `None` for a raw identifier, such as `r#type`.
fn raw(code: &mut Scanner<'_>, start: usize) -> Result<Option<Vec<u8>>> {
    let hashes = code.take_while(|character| character == '#');
    if !code.eat("\"") {
        return Ok(None);
    }
    match code.take_until(&format!("\"{hashes}")) {
        Some(text) => Ok(Some(text.into())),
        None => code.fault(start, "the string is never closed"),
    }
}

fn quoted(code: &mut Scanner<'_>, quote: char, start: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        bytes.extend(code.take_while(|each| each != quote && each != '\\').bytes());
        match code.next() {
            Some('\\') => escape(code, &mut bytes),
            Some(_) => return Ok(bytes),
            None => return code.fault(start, "the string is never closed"),
        }
    }
}

fn escape(code: &mut Scanner<'_>, bytes: &mut Vec<u8>) {
    match code.next() {
        Some('x') => push_byte(bytes, code.number(16, 2)),
        Some('u') if code.eat("{") => {
            push_code(bytes, u32::from_str_radix(&code.word().replace('_', ""), 16).ok());
            code.eat("}");
        }
        Some('\n') => drop(code.take_while(|character| character.is_ascii_whitespace())),
        Some('n' | 'r' | 't' | '0') | None => {}
        Some(other) => push_code(bytes, Some(other.into())),
    }
}
