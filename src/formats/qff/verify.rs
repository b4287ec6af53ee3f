//! Checks that written bytes draw as the model says.

use fontc_runtime::qff as runtime;

use super::Font;
use super::model::bytes_per_pixel;
use super::read::decode;
use crate::base::error::{Error, Result};
use crate::base::wording::named;

pub(crate) fn verify<'a>(bytes: &'a [u8], meant: &Font) -> Result<runtime::Font<'a>> {
    let stored = runtime::Font::parse(bytes).map_err(Error::verification)?;
    let header_matches = stored.size() == bytes.len()
        && usize::from(stored.line_height()) == meant.line_height
        && stored.pixel_format() == meant.format
        && stored.palette().eq(meant.palette.iter().copied());
    if !header_matches {
        return Err(Error::verification("its size, line height, pixel format or palette differs"));
    }
    let mut glyphs: Vec<_> =
        stored.glyphs().collect::<Result<_, _>>().map_err(Error::verification)?;
    glyphs.sort_by_key(runtime::Glyph::character);
    if !glyphs.iter().map(runtime::Glyph::character).eq(meant.glyphs.iter().map(|g| g.character)) {
        return Err(Error::verification("its characters differ"));
    }
    for (glyph, meant_glyph) in glyphs.iter().zip(&meant.glyphs) {
        let pixels = decode(glyph, bytes_per_pixel(meant.format)).map_err(Error::verification)?;
        if usize::from(glyph.width()) != meant_glyph.width || *pixels != *meant_glyph.pixels {
            let character = named(glyph.character());
            return Err(Error::verification(format!("the pixels of {character} differ")));
        }
    }
    Ok(stored)
}
