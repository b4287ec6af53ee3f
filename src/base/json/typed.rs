//! Reading JSON into a type that derives its reader from serde.

use jsonc_parser::CollectOptions;
use jsonc_parser::tokens::Token;

use super::{no_value, syntax};
use crate::base::error::{Error, Result};

pub(crate) fn deserialize<T: serde::de::DeserializeOwned>(text: &str) -> Result<T> {
    let strict = without_extensions(text)?;
    serde_json::from_str(&strict).map_err(|cause| Error::bad_input(cause.to_string()))
}

/// Comments and trailing commas become spaces, so that everything else keeps its line and column.
fn without_extensions(text: &str) -> Result<String> {
    let parsed = syntax(text, &CollectOptions { tokens: true, ..CollectOptions::default() })?;
    parsed.value.ok_or_else(no_value)?;
    let tokens = parsed.tokens.unwrap_or_default();
    let mut strict = String::with_capacity(text.len());
    for (index, lexeme) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map(|next| &next.token);
        let is_last = matches!(next, Some(Token::CloseBrace | Token::CloseBracket));
        if lexeme.token == Token::Comma && is_last {
            continue;
        }
        let gap = text[strict.len()..lexeme.range.start].bytes();
        strict.extend(gap.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        strict.push_str(&text[lexeme.range.start..lexeme.range.end]);
    }
    Ok(strict)
}
