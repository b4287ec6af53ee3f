//! Names for the icons of a font, to become constants in C and Rust.

use std::collections::BTreeSet;

use super::emit::identifier;
use crate::charset::{CharRanges, Repertoire};
use crate::source::FallbackChain;

/// Each character that is neither ASCII nor a letter or digit, under its glyph's name in capitals.
pub(super) fn names(chain: &FallbackChain<'_>, characters: &CharRanges) -> Vec<(String, char)> {
    // These are taken by the font's own symbols.
    let mut taken =
        BTreeSet::from(["BYTES", "LENGTH", "LINE_HEIGHT", "BASELINE"].map(String::from));
    let glyph_names: Vec<_> = chain.fonts.iter().map(|placed| placed.font.glyph_names()).collect();
    let mut icons = Vec::new();
    for code in characters.chars() {
        let original = chain.original(code);
        if original.is_ascii() || original.is_alphanumeric() {
            continue;
        }
        let Some(glyph) = chain.glyph(code) else { continue };
        let number = format!("U{:04X}", u32::from(code));
        let glyph_name = glyph_names[glyph.font](glyph.id).unwrap_or_else(|| number.clone());
        let mut name = identifier(&glyph_name).trim_start_matches('_').to_ascii_uppercase();
        while taken.contains(&name) {
            name = format!("{name}_{number}");
        }
        taken.insert(name.clone());
        icons.push((name, code));
    }
    icons
}
