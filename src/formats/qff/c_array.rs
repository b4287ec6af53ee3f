//! Finds a QFF in C source, as QMK's converter and ours write it.

use crate::base::error::{Error, Result};
use crate::base::wording::list;
use crate::formats::Format;

/// `None` if the source has no array that holds a QFF.
pub(crate) fn from_c_source(source: &str) -> Result<Option<Vec<u8>>> {
    let code = without_comments(source);
    let arrays = code.split('}').filter_map(|part| {
        let (declaration, items) = part.rsplit_once('{')?;
        let name = declaration.rsplit_once('[')?.0.split_whitespace().next_back()?;
        let items: Vec<_> =
            items.split(',').map(str::trim).filter(|item| !item.is_empty()).collect();
        let head: Vec<u8> = items.iter().take(8).map_while(|item| byte(item)).collect();
        (Format::of(&head) == Some(Format::Qff)).then_some((name, items))
    });
    match arrays.collect::<Vec<_>>().as_slice() {
        [] => Ok(None),
        [(name, items)] => {
            let read = |item: &&str| {
                byte(item)
                    .ok_or_else(|| Error::bad_input(format!("'{item}' in {name} is not a byte")))
            };
            items.iter().map(read).collect::<Result<_>>().map(Some)
        }
        several => Err(Error::bad_input(format!(
            "the file holds several fonts: {}",
            list(several.iter().map(|each| each.0), "and")
        ))
        .with_help("copy the array that you want into a file of its own")),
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
