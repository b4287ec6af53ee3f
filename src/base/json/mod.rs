//! JSON that people edit: comments and trailing commas pass; errors give line, column and field.

#[cfg(feature = "cli")]
mod node;
#[cfg(feature = "cli")]
mod typed;

use jsonc_parser::ast::Value;
use jsonc_parser::common::Ranged;
use jsonc_parser::{CollectOptions, ParseOptions, ParseResult, parse_to_ast};
#[cfg(feature = "cli")]
pub(crate) use node::{Fields, Node, parse};
#[cfg(feature = "cli")]
pub(crate) use typed::deserialize;

use crate::base::error::{Error, Result};
use crate::base::text::position;

/// Every string value in `text`, with its byte offset, in the fields whose names are `wanted`.
pub(crate) fn strings(text: &str, wanted: fn(&str) -> bool) -> Result<Vec<(usize, String)>> {
    let root = root(text)?;
    let mut strings = Vec::new();
    let mut pending = vec![&root];
    while let Some(value) = pending.pop() {
        match value {
            Value::StringLit(string) => strings.push((value.start(), string.value.to_string())),
            Value::Array(array) => pending.extend(array.elements.iter().rev()),
            Value::Object(object) => {
                let fields = object.properties.iter().filter(|field| wanted(field.name.as_str()));
                pending.extend(fields.rev().map(|field| &field.value));
            }
            Value::NumberLit(_) | Value::BooleanLit(_) | Value::NullKeyword(_) => {}
        }
    }
    Ok(strings)
}

fn root(text: &str) -> Result<Value<'_>> {
    syntax(text, &CollectOptions::default())?.value.ok_or_else(no_value)
}

fn no_value() -> Error {
    Error::bad_input("the file holds no JSON value")
}

fn syntax<'a>(text: &'a str, collect: &CollectOptions) -> Result<ParseResult<'a>> {
    let options = ParseOptions {
        allow_comments: true,
        allow_trailing_commas: true,
        allow_loose_object_property_names: false,
        allow_missing_commas: false,
        allow_single_quoted_strings: false,
        allow_hexadecimal_numbers: false,
        allow_unary_plus_numbers: false,
        allow_bare_decimal_point_numbers: false,
        allow_non_finite_numbers: false,
        allow_extended_string_escapes: false,
    };
    parse_to_ast(text, collect, &options).map_err(|cause| {
        let fault = cause.kind().to_string().to_lowercase();
        Error::bad_input(format!("{}: {fault}", position(text, cause.range().start)))
    })
}
