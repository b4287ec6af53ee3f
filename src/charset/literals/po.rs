//! The messages of a gettext catalogue, in both languages: an untranslated one shows as it is.

use super::Found;
use super::c::{Unit, quoted};
use super::scanner::Scanner;
use crate::base::error::Result;

pub(super) fn messages(source: &str) -> Result<Vec<Found>> {
    let (mut file, mut found) = (Scanner::new(source), Vec::new());
    // The entry with an empty msgid holds the catalogue's properties, such as translators' names.
    let mut is_header = false;
    loop {
        file.take_while(char::is_whitespace);
        let start = file.offset();
        if file.eat("#") {
            file.take_while(|character| character != '\n');
            continue;
        }
        let keyword = file.word();
        if keyword.is_empty() && file.peek().is_none() {
            return Ok(found);
        }
        if !matches!(keyword, "msgctxt" | "msgid" | "msgid_plural" | "msgstr" | "domain") {
            return file.fault(start, "msgid, msgstr or a comment is expected here");
        }
        if file.eat("[") {
            file.word();
            file.eat("]");
        }
        let message = strings(&mut file)?;
        if keyword == "msgid" {
            is_header = message.is_empty();
        }
        if !is_header && !matches!(keyword, "msgctxt" | "domain") {
            found.push((start, message));
        }
    }
}

fn strings(file: &mut Scanner<'_>) -> Result<Vec<u8>> {
    let mut message = Vec::new();
    loop {
        file.take_while(char::is_whitespace);
        let start = file.offset();
        if file.peek() != Some('"') {
            return Ok(message);
        }
        match quoted(file, Unit::Byte) {
            Some(part) => message.extend(part),
            None => return file.fault(start, "the string is never closed"),
        }
    }
}
