//! Finds a font in C source that holds it as an array of bytes, as QMK's converter and ours write it.

use crate::base::error::{Error, Result};
use crate::base::wording::list;
use crate::formats;

/// This many bytes are enough to recognise any format.
const HEAD_SIZE: usize = 8;

struct Array<'a> {
    name: &'a str,
    elements: Vec<&'a str>,
}

/// `None` if the source has no array that holds a font.
pub(crate) fn find_font(source: &str) -> Result<Option<Vec<u8>>> {
    let code = without_comments(source);
    let arrays: Vec<_> = code.split('}').filter_map(Array::ending).collect();
    // Other data can look like a format that has a short signature, so the first format wins.
    for format in formats::all() {
        let fonts: Vec<_> =
            arrays.iter().filter(|array| format.recognises(&array.head())).collect();
        match fonts.as_slice() {
            [] => {}
            [font] => return font.bytes().map(Some),
            several => {
                let names = list(several.iter().map(|array| array.name), "and");
                return Err(Error::bad_input(format!("the file holds several fonts: {names}"))
                    .with_help("copy the array that you want into a file of its own"));
            }
        }
    }
    Ok(None)
}

impl<'a> Array<'a> {
    /// The array whose closing brace would follow `code`.
    fn ending(code: &'a str) -> Option<Self> {
        let (declaration, elements) = code.rsplit_once('{')?;
        let (before_length, _) = declaration.rsplit_once('[')?;
        let name = before_length.split_whitespace().next_back()?;
        let elements = elements.split(',').map(str::trim).filter(|element| !element.is_empty());
        Some(Self { name, elements: elements.collect() })
    }

    fn head(&self) -> Vec<u8> {
        self.elements.iter().take(HEAD_SIZE).map_while(|element| byte(element)).collect()
    }

    fn bytes(&self) -> Result<Vec<u8>> {
        let mut bytes = Vec::new();
        for element in &self.elements {
            let Some(value) = byte(element) else {
                return Err(Error::bad_input(format!(
                    "'{element}' in {} is not a byte",
                    self.name
                )));
            };
            bytes.push(value);
        }
        Ok(bytes)
    }
}

fn byte(item: &str) -> Option<u8> {
    match item.as_bytes() {
        [b'0', b'x' | b'X', ..] => u8::from_str_radix(&item[2..], 16).ok(),
        [b'0', _, ..] => u8::from_str_radix(item, 8).ok(),
        _ => item.parse().ok(),
    }
}

fn without_comments(mut source: &str) -> String {
    let mut code = String::new();
    while let Some((before, after)) = source.split_once('/') {
        code.extend([before, " "]);
        source = match after.split_at_checked(1) {
            Some(("/", comment)) => comment.split_once(['\n', '\r']).map_or("", |(_, rest)| rest),
            Some(("*", comment)) => comment.split_once("*/").map_or("", |(_, rest)| rest),
            _ => after,
        };
    }
    code + source
}
