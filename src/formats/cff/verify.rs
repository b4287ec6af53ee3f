//! Checks that written bytes read back as the font that they were written from.

use super::{Block, Flavor, Font, Glyph};
use crate::base::error::{Error, Result};

/// Runs every charstring of `bytes` and compares it with `expected`. Returns the parsed block.
pub(crate) fn verify<'a>(bytes: &'a [u8], expected: &Font, flavor: Flavor) -> Result<Block<'a>> {
    let block = Block::parse(bytes).map_err(Error::verification)?;
    if !header_matches(&block, expected, flavor) {
        return Err(Error::verification(
            "its name, glyph count, units per em or hinting values differ",
        ));
    }
    let ids: Vec<usize> = (0..expected.glyphs.len()).collect();
    let matches = block
        .glyphs(&ids, None, |id, found| glyph_matches(&found, &expected.glyphs[id], flavor))
        .map_err(Error::verification)?;
    match matches.iter().position(|&is_match| !is_match) {
        Some(id) => Err(Error::verification(format!("glyph {id} differs"))),
        None => Ok(block),
    }
}

fn header_matches(block: &Block<'_>, expected: &Font, flavor: Flavor) -> bool {
    if block.flavor != flavor || block.glyph_count() != expected.glyphs.len() {
        return false;
    }
    match flavor {
        Flavor::OtCff => true,
        Flavor::Standard => {
            block.units_per_em() == Some(expected.units_per_em)
                && block.privates() == expected.privates
                && block.name.as_ref() == Some(&expected.name)
        }
    }
}

fn glyph_matches(found: &Glyph, expected: &Glyph, flavor: Flavor) -> bool {
    if found.commands != expected.commands || found.stems != expected.stems {
        return false;
    }
    match flavor {
        Flavor::OtCff => true,
        Flavor::Standard => {
            found.private == expected.private
                && (expected.width.is_none() || found.width == expected.width)
        }
    }
}
