//! A C array and its header, with the names and layout of QMK's own converter.

use super::comment::{glyph_list, preamble};
use super::{byte_lines, line_metrics};
use crate::formats::Format;
use crate::pipeline::artifact::Compiled;

fn include(format: Format) -> &'static str {
    match format {
        Format::Qff => "qp.h",
        _ => "stdint.h",
    }
}

pub(super) fn header(compiled: &Compiled, format: Format, symbol: &str) -> String {
    format!(
        "{preamble}
#pragma once

#include <{include}>

extern const uint32_t {symbol}_length;
extern const uint8_t {symbol}[{size}];
{metrics}{icons}",
        metrics = metrics(compiled, symbol),
        icons = icons(compiled, symbol),
        preamble = preamble(compiled),
        include = include(format),
        size = compiled.bytes.len(),
    )
}

fn metrics(compiled: &Compiled, symbol: &str) -> String {
    let symbol = symbol.to_ascii_uppercase();
    let lines = line_metrics(compiled).map(|each| {
        format!("\n// {}\n#define {symbol}_{} {}\n", each.about, each.name, each.value)
    });
    lines.collect()
}

/// As UTF-8 in escapes, which every compiler reads alike.
fn icons(compiled: &Compiled, symbol: &str) -> String {
    let lines = compiled.icons.iter().map(|(name, character)| {
        let escapes: String =
            character.to_string().bytes().map(|byte| format!("\\x{byte:02X}")).collect();
        format!("\n#define {}_{name} \"{escapes}\"", symbol.to_ascii_uppercase())
    });
    lines.chain(compiled.icons.first().map(|_| "\n".to_owned())).collect()
}

pub(super) fn source(compiled: &Compiled, format: Format, symbol: &str) -> String {
    format!(
        "{preamble}{glyphs}
#include <{include}>

const uint32_t {symbol}_length = {size};

// clang-format off
const uint8_t {symbol}[{size}] = {{
{bytes}}};
// clang-format on
",
        preamble = preamble(compiled),
        glyphs = glyph_list(compiled),
        include = include(format),
        size = compiled.bytes.len(),
        bytes = byte_lines(&compiled.bytes),
    )
}
