//! Checks that written bytes draw as the model says.

use fontc_runtime::qff as runtime;

use super::model::bytes_per_pixel;
use super::{Font, PixelEncoder};
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::wording::named;
use crate::job::BitmapOptions;
use crate::model::ShapedInk;
use crate::raster::Bitmap;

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

/// Sets the cells of each string side by side, as the firmware does, and compares them with its ink.
pub(super) fn messages(
    bytes: &[u8],
    shaped: &[ShapedInk],
    baseline: i32,
    options: &BitmapOptions,
) -> Result<()> {
    let stored = runtime::Font::parse(bytes).map_err(Error::verification)?;
    let (foreground, background) =
        (options.foreground.unwrap_or(Color::WHITE), options.background.unwrap_or(Color::BLACK));
    let encoder = PixelEncoder::new(options.format, foreground, background);
    // Colour glyphs bring a palette of their own, in which the shades of text are only nearly there.
    let has_own_palette = !stored.palette().eq(encoder.palette());
    let rows = baseline - i32::from(stored.line_height())..baseline;
    for ShapedInk { encoded, ink } in shaped {
        let mut left = ink.columns.start.min(0);
        for code in encoded.chars() {
            let glyph = stored.glyph(code).ok_or_else(|| ShapedInk::differs(encoded))?;
            let right = left + i32::from(glyph.width());
            let expected = Bitmap::from_fn(left..right, rows.clone(), |x, y| ink.get(x, y));
            let pixels = decode(&glyph, bytes_per_pixel(options.format))?;
            if !has_own_palette && pixels != encoder.pixels(expected.top_down()) {
                return Err(ShapedInk::differs(encoded));
            }
            left = right;
        }
        if left < ink.columns.end {
            return Err(ShapedInk::differs(encoded));
        }
    }
    Ok(())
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
