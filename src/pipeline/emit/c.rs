//! A C array and its header, with the names and layout of QMK's own converter.

use super::byte_lines;
use super::comment::{glyph_list, preamble};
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
",
        preamble = preamble(compiled),
        include = include(format),
        size = compiled.bytes.len(),
    )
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
