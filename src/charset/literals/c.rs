//! Finds the string and character literals of C and C++.

use super::ByteLiteral;
use super::scanner::{Scanner, push_byte, push_code_point};
use crate::base::error::Result;

/// A string after one of these is for the compiler, and is never shown.
const DIRECTIVES_WITHOUT_TEXT: [&str; 6] =
    ["include", "embed", "error", "warning", "pragma", "line"];

pub(super) fn literals(source: &str) -> Result<Vec<ByteLiteral>> {
    let mut code = Scanner::new(source);
    let mut found: Vec<ByteLiteral> = Vec::new();
    let mut previous_word = "";
    let mut follows_literal = false;
    loop {
        skip_space_and_comments(&mut code)?;
        let start = code.offset();
        let word = code.word();
        let literal = match (word, code.peek()) {
            ("", None) => return Ok(found),
            ("R" | "u8R" | "uR" | "UR" | "LR", Some('"')) => Some(raw_string(&mut code, start)?),
            ("" | "u8", Some('"' | '\'')) => quoted(&mut code, Unit::Byte),
            ("u" | "U" | "L", Some('"' | '\'')) => quoted(&mut code, Unit::CodePoint),
            _ => {
                skip_rest_of_token(&mut code, word);
                None
            }
        };
        match literal {
            // The "C" of `extern "C"` is no text.
            Some(bytes) if previous_word != "extern" => {
                match found.last_mut() {
                    // Neighbours are one literal, and a character may be split between them.
                    Some(last) if follows_literal && ends_mid_character(&last.bytes) => {
                        last.bytes.extend(bytes);
                    }
                    _ => found.push(ByteLiteral { offset: start, bytes }),
                }
                follows_literal = true;
            }
            _ => follows_literal = false,
        }
        previous_word = word;
    }
}

fn ends_mid_character(bytes: &[u8]) -> bool {
    const LONGEST_CHARACTER: usize = 4;
    let tail = &bytes[bytes.len().saturating_sub(LONGEST_CHARACTER)..];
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
    let quote = code.next()?;
    let mut bytes = Vec::new();
    loop {
        let plain = code.take_while(|character| ![quote, '\\', '\n'].contains(&character));
        bytes.extend(plain.bytes());
        match code.next()? {
            '\\' => escape(code, unit, &mut bytes),
            '\n' => return None,
            _ => return Some(bytes),
        }
    }
}

/// After the backslash. Escapes such as `\n` show nothing, and add nothing.
fn escape(code: &mut Scanner<'_>, unit: Unit, bytes: &mut Vec<u8>) {
    let push_unit = match unit {
        Unit::Byte => push_byte,
        Unit::CodePoint => push_code_point,
    };
    if let Some(octal) = code.number(8, 3) {
        push_unit(bytes, Some(octal));
        return;
    }
    match code.next() {
        Some('x') => push_unit(bytes, hexadecimal(code, usize::MAX)),
        Some('u') => push_code_point(bytes, hexadecimal(code, 4)),
        Some('U') => push_code_point(bytes, hexadecimal(code, 8)),
        Some('a' | 'b' | 'e' | 'f' | 'n' | 'r' | 't' | 'v' | '\n') | None => {}
        Some(other) => push_code_point(bytes, Some(other.into())),
    }
}

/// Up to `max_digits` digits, or any number of them in braces.
fn hexadecimal(code: &mut Scanner<'_>, max_digits: usize) -> Option<u32> {
    if !code.eat("{") {
        return code.number(16, max_digits);
    }
    let value = code.number(16, usize::MAX)?;
    let is_closed = code.eat("}");
    is_closed.then_some(value)
}

/// From the opening quote of `R"delimiter(text)delimiter"`.
fn raw_string(code: &mut Scanner<'_>, start: usize) -> Result<Vec<u8>> {
    code.next();
    let delimiter = code.take_until("(").ok_or_else(|| code.never_closed(start, "string"))?;
    let end = format!("){delimiter}\"");
    let text = code.take_until(&end).ok_or_else(|| code.never_closed(start, "string"))?;
    Ok(text.into())
}

fn skip_space_and_comments(code: &mut Scanner<'_>) -> Result<()> {
    const LINE_CONTINUATION: &str = "\\\n";
    loop {
        code.take_while(char::is_whitespace);
        let start = code.offset();
        if code.eat("//") {
            skip_line_comment(code);
        } else if code.eat("/*") {
            code.take_until("*/").ok_or_else(|| code.never_closed(start, "comment"))?;
        } else if !code.eat(LINE_CONTINUATION) {
            return Ok(());
        }
    }
}

/// A backslash at the end of the line continues the comment.
fn skip_line_comment(code: &mut Scanner<'_>) {
    let mut line = code.rest_of_line();
    while line.ends_with('\\') {
        code.eat("\n");
        line = code.rest_of_line();
    }
}

/// For a token that is no literal. `word` has been passed, and is empty before punctuation.
fn skip_rest_of_token(code: &mut Scanner<'_>, word: &str) {
    if word.starts_with(|character: char| character.is_ascii_digit()) {
        // The quotes in 1'000'000 begin no literal.
        code.take_while(|character| character.is_ascii_alphanumeric() || character == '\'');
    } else if word.is_empty() {
        let punctuation = code.next();
        if punctuation == Some('#') {
            skip_directive_without_text(code);
        }
    }
}

/// After the `#`. Any other directive is left to be scanned as code.
fn skip_directive_without_text(code: &mut Scanner<'_>) {
    let mut ahead = code.clone();
    ahead.take_while(|character| character == ' ' || character == '\t');
    let directive = ahead.word();
    if !DIRECTIVES_WITHOUT_TEXT.contains(&directive) {
        return;
    }
    *code = ahead;
    code.take_while(|character| !matches!(character, '"' | '\'' | '<' | '\n'));
    if matches!(code.peek(), Some('"' | '\'')) {
        quoted(code, Unit::Byte);
    }
}
