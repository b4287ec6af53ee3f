//! Finds the string and character literals of Rust.

use super::ByteLiteral;
use super::scanner::{Scanner, push_byte, push_code_point};
use crate::base::error::Result;

pub(super) fn literals(source: &str) -> Result<Vec<ByteLiteral>> {
    let mut code = Scanner::new(source);
    let mut found = Vec::new();
    let mut previous_word = "";
    let mut is_in_doc_attribute = false;
    loop {
        code.take_while(char::is_whitespace);
        let start = code.offset();
        let word = code.word();
        let mut literal = None;
        if word.is_empty() {
            let Some(punctuation) = code.next() else { return Ok(found) };
            match punctuation {
                '"' => literal = Some(quoted(&mut code, '"', start)?),
                '\'' if is_character(code.clone()) => {
                    literal = Some(quoted(&mut code, '\'', start)?);
                }
                '/' => skip_comment(&mut code, start)?,
                '#' => is_in_doc_attribute = starts_doc_attribute(code.clone()),
                ']' => is_in_doc_attribute = false,
                _ => {}
            }
        } else if matches!(word, "r" | "br" | "cr") && matches!(code.peek(), Some('"' | '#')) {
            literal = raw_string(&mut code, start)?;
        }
        // Neither `#[doc = "..."]` nor `extern "C"` is ever shown.
        let is_text = !is_in_doc_attribute && previous_word != "extern";
        if is_text && let Some(bytes) = literal {
            found.push(ByteLiteral { offset: start, bytes });
        }
        previous_word = word;
    }
}

/// After a `#`.
fn starts_doc_attribute(mut code: Scanner<'_>) -> bool {
    (code.eat("[") || code.eat("![")) && code.word() == "doc"
}

/// After a quote: a character, as against a lifetime or a label.
fn is_character(mut code: Scanner<'_>) -> bool {
    let first = code.next();
    first == Some('\\') || code.peek() == Some('\'')
}

/// After a slash, which need not begin a comment. Block comments nest.
fn skip_comment(code: &mut Scanner<'_>, start: usize) -> Result<()> {
    if code.eat("/") {
        code.rest_of_line();
        return Ok(());
    }
    if !code.eat("*") {
        return Ok(());
    }
    let mut depth = 1_usize;
    while depth > 0 {
        if code.eat("/*") {
            depth += 1;
        } else if code.eat("*/") {
            depth -= 1;
        } else {
            code.next().ok_or_else(|| code.never_closed(start, "comment"))?;
        }
    }
    Ok(())
}

/// `None` for a raw identifier, such as `r#type`.
fn raw_string(code: &mut Scanner<'_>, start: usize) -> Result<Option<Vec<u8>>> {
    let hashes = code.take_while(|character| character == '#');
    if !code.eat("\"") {
        return Ok(None);
    }
    let end = format!("\"{hashes}");
    let text = code.take_until(&end).ok_or_else(|| code.never_closed(start, "string"))?;
    Ok(Some(text.into()))
}

/// After the opening quote.
fn quoted(code: &mut Scanner<'_>, quote: char, start: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    loop {
        let plain = code.take_while(|character| character != quote && character != '\\');
        bytes.extend(plain.bytes());
        match code.next() {
            Some('\\') => escape(code, &mut bytes),
            Some(_) => return Ok(bytes),
            None => return Err(code.never_closed(start, "string")),
        }
    }
}

/// After the backslash. Escapes such as `\n` show nothing, and add nothing.
fn escape(code: &mut Scanner<'_>, bytes: &mut Vec<u8>) {
    match code.next() {
        Some('x') => push_byte(bytes, code.number(16, 2)),
        Some('u') if code.eat("{") => {
            let digits = code.word().replace('_', "");
            push_code_point(bytes, u32::from_str_radix(&digits, 16).ok());
            code.eat("}");
        }
        Some('\n') => {
            code.take_while(|character| character.is_ascii_whitespace());
        }
        Some('n' | 'r' | 't' | '0') | None => {}
        Some(other) => push_code_point(bytes, Some(other.into())),
    }
}
