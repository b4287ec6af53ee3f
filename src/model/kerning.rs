//! Pair kerning between characters.

use super::GlyphSet;
use crate::base::error::{Result, Warning};

/// Two characters as they stand on the screen, and what is added to the advance between them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct KerningPair {
    pub left: char,
    pub right: char,
    /// In the unit of the font's advances.
    pub amount: f64,
}

/// In ems, and in ascending order of their characters. Each font kerns only its own glyphs.
pub(super) fn kerning_pairs(
    set: &GlyphSet<'_>,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<KerningPair>> {
    let mut pairs = Vec::new();
    for (index, placed) in set.chain.fonts.iter().enumerate() {
        let codes = set.codes_in(index);
        let kerning = set.kerning(index, &codes)?;
        for pair in kerning.pairs {
            pairs.push(KerningPair {
                left: codes[pair.left as usize],
                right: codes[pair.right as usize],
                amount: placed.ems(pair.amount),
            });
        }
        match set.unshaped {
            None => warnings.extend(kerning.warnings),
            Some(unshaped) => {
                let codes: Vec<char> =
                    codes.into_iter().filter(|&code| unshaped.contains(code)).collect();
                warnings.extend(set.kerning(index, &codes)?.warnings);
            }
        }
    }
    pairs.sort_by_key(|pair| (pair.left, pair.right));
    Ok(pairs)
}
