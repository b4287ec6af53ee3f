//! Finds the messages of a gettext catalogue. Both languages count, since an untranslated message
//! shows as it is.

use super::ByteLiteral;
use super::c::{Unit, quoted};
use super::scanner::Scanner;
use crate::base::error::Result;

pub(super) fn messages(source: &str) -> Result<Vec<ByteLiteral>> {
    let mut file = Scanner::new(source);
    let mut found = Vec::new();
    // The entry with an empty msgid holds the catalogue's properties, such as translators' names.
    let mut is_header = false;
    loop {
        file.take_while(char::is_whitespace);
        let start = file.offset();
        if file.eat("#") {
            file.rest_of_line();
            continue;
        }
        let keyword = file.word();
        if keyword.is_empty() && file.peek().is_none() {
            return Ok(found);
        }
        if !matches!(keyword, "msgctxt" | "msgid" | "msgid_plural" | "msgstr" | "domain") {
            return Err(file.error(start, "msgid, msgstr or a comment is expected here"));
        }
        // The number of a plural form, as in `msgstr[0]`.
        if file.eat("[") {
            file.word();
            file.eat("]");
        }
        let message = joined_strings(&mut file)?;
        if keyword == "msgid" {
            is_header = message.is_empty();
        }
        if !is_header && !matches!(keyword, "msgctxt" | "domain") {
            found.push(ByteLiteral { offset: start, bytes: message });
        }
    }
}

/// A message may be written as several strings, one after another.
fn joined_strings(file: &mut Scanner<'_>) -> Result<Vec<u8>> {
    let mut message = Vec::new();
    loop {
        file.take_while(char::is_whitespace);
        let start = file.offset();
        if file.peek() != Some('"') {
            return Ok(message);
        }
        let part = quoted(file, Unit::Byte).ok_or_else(|| file.never_closed(start, "string"))?;
        message.extend(part);
    }
}
