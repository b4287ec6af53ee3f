//! Reads a finished OpenType font as a source, which is to say with a parser we did not write.

use crate::error::{Error, Result};
use crate::formats::cff::{self, Flavor};
use crate::formats::sfnt::Sfnt;
use crate::input::Reader;
use crate::parallel;
use crate::pipeline::glyphs::Chosen;
use crate::source::{FaceChoice, Font, FontFile, GlyphId};
use crate::wording::named;

pub(super) fn opentype(
    bytes: &[u8],
    sfnt: &Sfnt,
    meant: &cff::Font,
    chosen: &Chosen<'_>,
    flavor: Flavor,
) -> Result<()> {
    sfnt.check(bytes).map_err(Error::verification)?;
    let tables = FontFile::open(Reader::Memory(bytes.into()))
        .and_then(|file| file.face(0))
        .map_err(Error::verification)?;
    let font = Font::new(&tables, &FaceChoice::default()).map_err(Error::verification)?;
    if let Some((character, _)) = chosen
        .characters()
        .find(|&(each, glyph)| usize::from(font.glyph_or_notdef(each).0) != glyph)
    {
        return Err(Error::verification(format!("{} has the wrong glyph", named(character))));
    }
    // No other parser reads OT-CFF.
    let outlines = (flavor == Flavor::Standard)
        .then(|| font.outlines())
        .transpose()
        .map_err(Error::verification)?;
    let ids: Vec<GlyphId> = (0..meant.glyphs.len()).map(|id| GlyphId(id as u16)).collect();
    let matches = parallel::map(&ids, ids.len() > 500, |&id| {
        let glyph = &meant.glyphs[usize::from(id.0)];
        let outline_matches = |all: &crate::source::Outlines<'_>| {
            all.get_unbounded(id).is_ok_and(|got| got.has_points_of(&glyph.outline()))
        };
        Some(font.advance(id)) == glyph.width && outlines.as_ref().is_none_or(outline_matches)
    });
    match matches.iter().position(|matches| !matches) {
        Some(id) => {
            Err(Error::verification(format!("another parser reads glyph {id} differently")))
        }
        None => Ok(()),
    }
}
