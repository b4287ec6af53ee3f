//! Checks that written bytes expand to the glyphs that were meant.

use super::{Block, Flavor, Font};
use crate::base::error::{Error, Result};

pub(crate) fn verify<'a>(bytes: &'a [u8], meant: &Font, flavor: Flavor) -> Result<Block<'a>> {
    let stored = Block::parse(bytes).map_err(Error::verification)?;
    let is_standard = flavor == Flavor::Standard;
    let header_matches = !is_standard
        || (stored.units_per_em() == Some(meant.units_per_em)
            && stored.privates() == meant.privates
            && stored.name.as_ref() == Some(&meant.name));
    if (stored.flavor, stored.glyph_count(), header_matches) != (flavor, meant.glyphs.len(), true) {
        return Err(Error::verification(
            "its name, glyph count, units per em or hinting values differ",
        ));
    }
    let ids: Vec<usize> = (0..meant.glyphs.len()).collect();
    let matches = stored.glyphs(&ids, None, |id, got| {
        let glyph = &meant.glyphs[id];
        let metrics_match = got.private == glyph.private
            && glyph.width.is_none_or(|width| got.width == Some(width));
        (&got.commands, &got.stems) == (&glyph.commands, &glyph.stems)
            && (metrics_match || !is_standard)
    });
    match matches.map_err(Error::verification)?.iter().position(|matches| !matches) {
        Some(id) => Err(Error::verification(format!("glyph {id} differs"))),
        None => Ok(stored),
    }
}
