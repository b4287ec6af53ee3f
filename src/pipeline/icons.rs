//! Names for the icons of a font, to become constants in C and Rust.

use std::collections::BTreeSet;

use crate::charset::{CharRanges, Repertoire};
use crate::source::FallbackChain;

/// Each character that is neither ASCII nor a letter or digit, under its glyph's name in capitals.
pub(super) fn names(chain: &FallbackChain<'_>, characters: &CharRanges) -> Vec<(String, char)> {
    // These are taken by the font's own symbols.
    let mut taken =
        BTreeSet::from(["BYTES", "LENGTH", "LINE_HEIGHT", "BASELINE"].map(String::from));
    let glyph_names: Vec<_> = chain.fonts.iter().map(|member| member.font.glyph_names()).collect();
    let icons = characters.chars().filter(|&code| {
        let original = chain.original(code);
        !original.is_ascii() && !original.is_alphanumeric()
    });
    let named = icons.filter_map(|code| {
        let glyph = chain.glyph(code)?;
        let number = format!("U{:04X}", u32::from(code));
        let name = glyph_names[glyph.font](glyph.id).unwrap_or_else(|| number.clone());
        let name = name.replace(|each: char| !each.is_ascii_alphanumeric(), "_");
        let name = name.trim_start_matches('_').to_ascii_uppercase();
        let unique = std::iter::successors(Some(name), |name| Some(format!("{name}_{number}")))
            .find(|name| taken.insert(name.clone()))?;
        Some((unique, code))
    });
    named.collect()
}
