//! Finds the string values of JSON.

use super::language::key_and_language;
use super::message::{Message, Sink};
use super::placeholders::Formatting;
use crate::base::error::Result;
use crate::base::json;

pub(super) fn read(source: &str, sink: &mut Sink<'_>) -> Result<()> {
    let mut locale = None;
    json::for_each_string(source, &mut |path, offset, text| {
        // In Flutter's translation files, the fields that start with `@` are about the messages.
        if path == ["@@locale"] {
            locale = Some(text.to_owned());
        }
        if path.iter().any(|name| name.starts_with('@')) {
            return;
        }
        let (key, language) = key_and_language(path);
        let message = Message {
            key: Some(&key),
            language: locale.as_deref().or(language),
            formatting: Formatting::OF_DATA,
            ..Message::new(sink.line_at(offset), text)
        };
        sink.push(message);
    })
}
