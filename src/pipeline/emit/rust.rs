//! A Rust array.

use super::byte_lines;
use super::comment::{glyph_list, preamble};
use crate::pipeline::artifact::Compiled;

pub(super) fn source(compiled: &Compiled, symbol: &str) -> String {
    format!(
        "{preamble}{glyphs}
/// The bytes of a font compiled by fontc.
#[rustfmt::skip]
pub static {symbol}_BYTES: [u8; {size}] = [
{bytes}];
",
        preamble = preamble(compiled),
        glyphs = glyph_list(compiled),
        symbol = symbol.to_ascii_uppercase(),
        size = compiled.bytes.len(),
        bytes = byte_lines(&compiled.bytes),
    )
}
