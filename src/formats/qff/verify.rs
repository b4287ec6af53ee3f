//! Checks that written bytes draw as the model says.

use fontc_runtime::qff as runtime;

use super::Font;
use super::model::bytes_per_pixel;

use crate::base::error::{Error, Result};
use crate::base::wording::named;

pub(crate) fn verify<'a>(bytes: &'a [u8], expected: &Font) -> Result<runtime::Font<'a>> {
    let stored = runtime::Font::parse(bytes).map_err(Error::verification)?;
    let header_matches = stored.size() == bytes.len()
        && usize::from(stored.line_height()) == expected.line_height
        && stored.pixel_format() == expected.format
        && stored.palette().eq(expected.palette.iter().copied());
    if !header_matches {
        return Err(Error::verification("its size, line height, pixel format or palette differs"));
    }
    let mut glyphs: Vec<_> =
        stored.glyphs().collect::<Result<_, _>>().map_err(Error::verification)?;
    glyphs.sort_by_key(runtime::Glyph::character);
    let characters = glyphs.iter().map(runtime::Glyph::character);
    if !characters.eq(expected.glyphs.iter().map(|glyph| glyph.character)) {
        return Err(Error::verification("its characters differ"));
    }
    for (glyph, expected_glyph) in glyphs.iter().zip(&expected.glyphs) {
        let pixels =
            decode(glyph, bytes_per_pixel(expected.format)).map_err(Error::verification)?;
        if usize::from(glyph.width()) != expected_glyph.width || *pixels != *expected_glyph.pixels {
            let character = named(glyph.character());
            return Err(Error::verification(format!("the pixels of {character} differ")));
        }
    }
    Ok(stored)
}

/// The pixels as the model holds them.
pub(super) fn decode(glyph: &runtime::Glyph<'_>, pixel_size: usize) -> Result<Vec<u8>> {
    let mut pixels = Vec::with_capacity(512);
    let outcome = if pixel_size == 1 {
        glyph.for_each_value(|value| pixels.push(value as u8))
    } else {
        let unused_bytes = size_of::<u32>() - pixel_size;
        glyph.for_each_value(|value| pixels.extend(&value.to_be_bytes()[unused_bytes..]))
    };
    outcome.map_err(|cause| Error::bad_input(cause.to_string()))?;
    Ok(pixels)
}
