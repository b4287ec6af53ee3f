//! A Rust array.

use super::byte_lines;
use super::comment::{glyph_list, preamble};
use crate::pipeline::artifact::Compiled;

pub(super) fn source(compiled: &Compiled, symbol: &str) -> String {
    let icon = |(name, character): &(String, char)| {
        let (symbol, escape) = (symbol.to_ascii_uppercase(), character.escape_unicode());
        format!(
            "\n/// An icon of the font.\n#[allow(dead_code)]\npub const {symbol}_{name}: &str = \"{escape}\";\n"
        )
    };
    format!(
        "{preamble}{glyphs}
/// The bytes of a font compiled by fontc.
#[rustfmt::skip]
pub static {symbol}_BYTES: [u8; {size}] = [
{bytes}];
{icons}",
        icons = compiled.icons.iter().map(icon).collect::<String>(),
        preamble = preamble(compiled),
        glyphs = glyph_list(compiled),
        symbol = symbol.to_ascii_uppercase(),
        size = compiled.bytes.len(),
        bytes = byte_lines(&compiled.bytes),
    )
}
