//! A place in source code.

use crate::base::error::{Error, Result};
use crate::base::text::position;

#[derive(Clone)]
pub(super) struct Scanner<'a> {
    source: &'a str,
    rest: &'a str,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(source: &'a str) -> Self {
        Self { source, rest: source }
    }

    pub(super) fn offset(&self) -> usize {
        self.source.len() - self.rest.len()
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub(super) fn next(&mut self) -> Option<char> {
        let character = self.peek()?;
        self.take(character.len_utf8());
        Some(character)
    }

    /// Passes `prefix` if it comes next.
    pub(super) fn eat(&mut self, prefix: &str) -> bool {
        self.rest.strip_prefix(prefix).map(|rest| self.rest = rest).is_some()
    }

    pub(super) fn take_while(&mut self, mut test: impl FnMut(char) -> bool) -> &'a str {
        self.take(self.rest.find(|character| !test(character)).unwrap_or(self.rest.len()))
    }

    /// An identifier, a keyword or a number.
    pub(super) fn word(&mut self) -> &'a str {
        self.take_while(|character| character.is_alphanumeric() || character == '_')
    }

    /// The text before `end`, which is passed too.
    pub(super) fn take_until(&mut self, end: &str) -> Option<&'a str> {
        let (before, rest) = self.rest.split_once(end)?;
        self.rest = rest;
        Some(before)
    }

    /// A number of one to `most` digits.
    pub(super) fn number(&mut self, radix: u32, most: usize) -> Option<u32> {
        let length = self.rest.chars().take(most).take_while(|c| c.is_digit(radix)).count();
        u32::from_str_radix(self.take(length), radix).ok()
    }

    pub(super) fn fault<T>(&self, offset: usize, what: &str) -> Result<T> {
        Err(Error::bad_input(format!("{}: {what}", position(self.source, offset))))
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }
}

/// Appends a code point as UTF-8, or a byte that is never UTF-8 if it is no character.
pub(super) fn push_code(bytes: &mut Vec<u8>, code: Option<u32>) {
    match code.and_then(char::from_u32) {
        Some(character) => bytes.extend(character.encode_utf8(&mut [0; 4]).as_bytes()),
        None => bytes.push(0xFF),
    }
}

pub(super) fn push_byte(bytes: &mut Vec<u8>, value: Option<u32>) {
    bytes.push(value.and_then(|value| value.try_into().ok()).unwrap_or(0xFF));
}
