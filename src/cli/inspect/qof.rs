//! The facts about a QOF.

use fontc_runtime::qof::Font;
use serde_json::{Value, json};

use crate::charset::CharRanges;

pub(super) fn describe(font: &Font<'_>, size: usize) -> Value {
    let characters: CharRanges = font.mappings().map(|mapping| mapping.character).collect();
    let (across, down) = font.grid();
    let rows = font.mappings().map(|mapping| {
        json!({
            "character": mapping.character,
            "code_point": u32::from(mapping.character),
            "glyph": mapping.glyph,
            "second_glyph": mapping.second_glyph,
            "advance": ems(mapping.advance),
        })
    });
    let pairs = font.kerning_pairs();
    let pairs: Vec<_> = pairs
        .map(|p| json!({ "left": p.left, "right": p.right, "amount": ems(p.amount) }))
        .collect();
    json!({
        "format": "QOF",
        "bytes": size,
        "name": font.name(),
        "weight": font.weight(),
        "italic": font.is_italic(),
        "ascent": ems(font.ascent()),
        "descent": ems(font.descent()),
        "grid_step": { "x": ems(across.step()), "y": ems(down.step()) },
        "glyph_count": font.glyphs().len(),
        "character_count": font.mappings().count(),
        "characters": characters.to_string(),
        "kerning_pairs": pairs.len(),
        "glyphs": rows.collect::<Vec<_>>(),
        "kerning": pairs,
    })
}

/// Six places are more than the format holds.
fn ems(length: f32) -> f64 {
    (f64::from(length) * 1e6).round() / 1e6
}
