//! Rust items: an array that stands alone, or a ready font for a build script.

use super::comment::{glyph_list, preamble};
use super::{byte_lines, line_metrics};
use crate::formats::Format;
use crate::pipeline::artifact::Compiled;

/// Needs no crate.
pub(super) fn source(compiled: &Compiled, symbol: &str) -> String {
    let bytes = format!("[\n{}]", byte_lines(&compiled.bytes));
    format!("{}{}{}", preamble(compiled), glyph_list(compiled), items(compiled, symbol, &bytes))
}

/// For a file beside `binary`, in a crate that depends on `fontc-runtime`.
pub(super) fn for_cargo(compiled: &Compiled, format: Format, symbol: &str, binary: &str) -> String {
    let items = items(compiled, symbol, &format!("*include_bytes!({binary:?})"));
    let symbol = symbol.to_ascii_uppercase();
    let font = match (format, compiled.line) {
        (Format::Qff, Some(_)) => {
            ready(&symbol, "qff", &format!(".with_baseline({symbol}_BASELINE)"))
        }
        (Format::Qof, _) => ready(&symbol, "qof", ""),
        _ => String::new(),
    };
    format!("{}{items}{font}", preamble(compiled))
}

fn ready(symbol: &str, module: &str, finish: &str) -> String {
    let font = format!("::fontc_runtime::{module}::Font");
    format!(
        "
/// A font compiled by fontc, ready to draw.
#[allow(dead_code, long_running_const_eval)]
pub const {symbol}: {font}<'static> = match {font}::parse(&{symbol}_BYTES) {{
    Ok(font) => font{finish},
    Err(_) => panic!(\"fontc-runtime is older than the fontc that built this font\"),
}};
"
    )
}

fn items(compiled: &Compiled, symbol: &str, bytes: &str) -> String {
    let symbol = symbol.to_ascii_uppercase();
    let constant = |about: &str, name: &str, kind: &str, value: String| {
        format!(
            "\n/// {about}\n#[allow(dead_code)]\npub const {symbol}_{name}: {kind} = {value};\n"
        )
    };
    let metrics = line_metrics(compiled)
        .map(|each| constant(each.about, each.name, each.rust_type, each.value.to_string()));
    let icons = compiled.icons.iter().map(|(name, character)| {
        constant(
            "An icon of the font.",
            name,
            "&str",
            format!("\"{}\"", character.escape_unicode()),
        )
    });
    format!(
        "
/// The bytes of a font compiled by fontc.
#[allow(dead_code)]
#[rustfmt::skip]
pub static {symbol}_BYTES: [u8; {size}] = {bytes};
{constants}",
        size = compiled.bytes.len(),
        constants = metrics.chain(icons).collect::<String>(),
    )
}
