//! JSON that people edit: comments and trailing commas pass; errors give line, column and field.

use std::cell::Cell;
use std::ops::RangeInclusive;

use jsonc_parser::ast::{Object, Value};
use jsonc_parser::common::Ranged;
use jsonc_parser::tokens::Token;
use jsonc_parser::{CollectOptions, ParseOptions, ParseResult, parse_to_ast};

use crate::base::error::{Error, Result};
use crate::base::text::position;
use crate::base::wording::list;

/// Parses `text`, and hands the outermost value to `read`.
pub(crate) fn parse<T>(text: &str, read: impl FnOnce(Node<'_>) -> Result<T>) -> Result<T> {
    let parsed = syntax(text, &CollectOptions::default())?;
    let value = parsed.value.ok_or_else(no_value)?;
    read(Node { text, value: &value, path: String::new() })
}

/// For a type that serde reads. It takes the same dialect as [`parse`].
#[cfg(feature = "cli")]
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
    for (index, each) in tokens.iter().enumerate() {
        let next = tokens.get(index + 1).map(|next| &next.token);
        let is_last = matches!(next, Some(Token::CloseBrace | Token::CloseBracket));
        if each.token == Token::Comma && is_last {
            continue;
        }
        let gap = text[strict.len()..each.range.start].bytes();
        strict.extend(gap.map(|byte| if byte == b'\n' { '\n' } else { ' ' }));
        strict.push_str(&text[each.range.start..each.range.end]);
    }
    Ok(strict)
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

/// A value, and where it is.
#[derive(Clone)]
pub(crate) struct Node<'a> {
    text: &'a str,
    value: &'a Value<'a>,
    path: String,
}

impl<'a> Node<'a> {
    /// `fault` goes on from the field's name, as in "must be a number".
    pub(crate) fn error(&self, fault: &str) -> Error {
        self.error_at(self.value.start(), fault)
    }

    fn error_at(&self, offset: usize, fault: &str) -> Error {
        let field = if self.path.is_empty() { "the document" } else { &self.path };
        Error::bad_input(format!("{}: {field} {fault}", position(self.text, offset)))
    }

    pub(crate) fn string(&self) -> Result<&'a str> {
        let Value::StringLit(string) = self.value else {
            return Err(self.error("must be a string"));
        };
        Ok(&string.value)
    }

    pub(crate) fn number(&self, range: RangeInclusive<f64>) -> Result<f64> {
        self.number_where("a number", range, |_| true)
    }

    pub(crate) fn integer<T: Copy + Into<f64> + TryFrom<i64>>(
        &self,
        range: RangeInclusive<T>,
    ) -> Result<T> {
        let wide = (*range.start()).into()..=(*range.end()).into();
        let number = self.number_where("a whole number", wide, |number| number.fract() == 0.0)?;
        T::try_from(number as i64).map_err(|_| self.error("is out of range"))
    }

    fn number_where(
        &self,
        kind: &str,
        range: RangeInclusive<f64>,
        test: fn(f64) -> bool,
    ) -> Result<f64> {
        let wanted = format!("must be {kind} from {} to {}", range.start(), range.end());
        let Value::NumberLit(literal) = self.value else { return Err(self.error(&wanted)) };
        let number =
            literal.value.parse().ok().filter(|number| range.contains(number) && test(*number));
        number.ok_or_else(|| self.error(&format!("is {}, and {wanted}", literal.value)))
    }

    /// Every string value below this one, with its byte offset, in the fields that are `wanted`.
    pub(crate) fn strings(&self, wanted: fn(&str) -> bool) -> Vec<(usize, &'a str)> {
        let (mut strings, mut pending) = (Vec::new(), vec![self.value]);
        while let Some(value) = pending.pop() {
            match value {
                Value::StringLit(string) => strings.push((value.start(), &*string.value)),
                Value::Array(array) => pending.extend(array.elements.iter().rev()),
                Value::Object(object) => {
                    let fields = object.properties.iter().filter(|each| wanted(each.name.as_str()));
                    pending.extend(fields.rev().map(|each| &each.value));
                }
                _ => {}
            }
        }
        strings
    }

    /// Reads each element of an array.
    pub(crate) fn each<T>(&self, read: impl FnMut(Self) -> Result<T>) -> Result<Vec<T>> {
        let Value::Array(array) = self.value else { return Err(self.error("must be an array")) };
        let element = |(index, value)| Self {
            text: self.text,
            value,
            path: format!("{}[{index}]", self.path),
        };
        array.elements.iter().enumerate().map(element).map(read).collect()
    }

    /// Reads an object. A field that `read` does not ask for is an error, and so is a repeated one.
    pub(crate) fn object<T>(&self, read: impl FnOnce(&Fields<'a, '_>) -> Result<T>) -> Result<T> {
        let Value::Object(object) = self.value else { return Err(self.error("must be an object")) };
        let fields = Fields { node: self, object, asked: Cell::default() };
        let value = read(&fields)?;
        let mut unseen = fields.asked.take();
        let known = unseen.clone();
        for property in &object.properties {
            let name = property.name.as_str();
            if !unseen.contains(&name) {
                let fault = if known.contains(&name) {
                    "repeats the field"
                } else {
                    "has the unknown field"
                };
                return Err(self
                    .error_at(property.start(), &format!("{fault} \"{name}\""))
                    .with_help(format!("its fields are {}", list(&known, "and"))));
            }
            unseen.retain(|&each| each != name);
        }
        Ok(value)
    }
}

pub(crate) struct Fields<'a, 'n> {
    node: &'n Node<'a>,
    object: &'a Object<'a>,
    asked: Cell<Vec<&'static str>>,
}

impl<'a> Fields<'a, '_> {
    pub(crate) fn optional(&self, name: &'static str) -> Option<Node<'a>> {
        let mut asked = self.asked.take();
        asked.push(name);
        self.asked.set(asked);
        let separator = if self.node.path.is_empty() { "" } else { "." };
        let path = format!("{}{separator}{name}", self.node.path);
        self.object.get(name).map(|property| Node {
            text: self.node.text,
            value: &property.value,
            path,
        })
    }

    pub(crate) fn get(&self, name: &'static str) -> Result<Node<'a>> {
        self.optional(name).ok_or_else(|| self.node.error(&format!("lacks the field \"{name}\"")))
    }
}
