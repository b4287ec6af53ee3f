//! The facts about a QFF.

use fontc_runtime::Rgb;
use fontc_runtime::qff::{Font, Glyph};
use serde_json::{Value, json};

use crate::charset::CharRanges;
use crate::formats::qff::firmware_define;

pub(super) fn describe(font: &Font<'_>) -> Value {
    let glyphs: Vec<Glyph<'_>> = font.glyphs().flatten().collect();
    let characters: CharRanges = glyphs.iter().map(Glyph::character).collect();
    let palette = font.palette().map(|color| {
        let Rgb(red, green, blue) = color.to_rgb();
        format!("#{red:02X}{green:02X}{blue:02X}")
    });
    let records = glyphs.iter().map(|glyph| {
        json!({
            "character": glyph.character(),
            "code_point": u32::from(glyph.character()),
            "width": glyph.width(),
            "offset": glyph.offset(),
        })
    });
    json!({
        "format": "QFF",
        "bytes": font.size(),
        "line_height": font.line_height(),
        "pixel_format": font.pixel_format().name(),
        "bits_per_pixel": font.pixel_format().bits_per_pixel(),
        "compression": if font.is_compressed() { "RLE" } else { "raw" },
        "firmware_define": firmware_define(font.pixel_format()),
        "ascii_table": font.has_ascii_table(),
        "glyph_count": glyphs.len(),
        "characters": characters.to_string(),
        "min_width": glyphs.iter().map(Glyph::width).min(),
        "max_width": glyphs.iter().map(Glyph::width).max(),
        "palette": palette.collect::<Vec<_>>(),
        "glyphs": records.collect::<Vec<_>>(),
    })
}
