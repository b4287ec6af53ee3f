//! From the cells of a QFF to glyphs with bearings, for another format to take.

use fontc_runtime::Hsv;
use fontc_runtime::qff::{Font, Glyph};

use super::pixels::luma;
use crate::base::color::Color;
use crate::base::error::{Error, Result, Warning};
use crate::model::{PixelCount, PixelFont, PixelGlyph};
use crate::raster::Bitmap;

/// These stand on the baseline in nearly any typeface.
const FLAT_BOTTOMED: &str = "HEILTxz124";

/// The warnings say what is lost or guessed.
pub(super) fn pixels(font: &Font<'_>) -> Result<(PixelFont, Vec<Warning>)> {
    let format = font.pixel_format();
    let height = i32::from(font.line_height());
    let mut glyphs = Vec::new();
    let mut pixel_count = PixelCount::default();
    for glyph in font.glyphs().flatten() {
        pixel_count.add(glyph.width().into(), height as usize)?;
        let levels = levels(&glyph, format.is_grey())
            .map_err(|cause| Error::bad_input(cause.to_string()))?;
        let advance = i32::from(glyph.width());
        glyphs.push(PixelGlyph {
            code: glyph.character(),
            ink: Bitmap::from_top_down(0..advance, 0..height, &levels),
            advance,
        });
    }
    // Of two entries for one character, the firmware finds the first.
    glyphs.sort_by_key(|glyph| glyph.code);
    glyphs.dedup_by_key(|glyph| glyph.code);
    let bits_per_pixel = if format.is_grey() { format.bits_per_pixel() } else { 8 };
    let mut pixels =
        PixelFont { bits_per_pixel, line: 0..height, glyphs, kerning: Vec::new() }.trimmed();

    let mut warnings = Vec::new();
    if !format.is_grey() {
        warnings.push(Warning::new("the font's colours become shades, with the lightest as ink"));
    }
    let mut inks = FLAT_BOTTOMED.chars().filter_map(|code| Some(&pixels.glyph(code)?.ink));
    let baseline = inks.find(|ink| !ink.is_blank()).map(|ink| ink.rows.start);
    if baseline.is_none() {
        warnings.push(Warning::new(
            "a QFF does not record its baseline, so that is put at the bottom of the line",
        ));
    }
    let down = baseline.unwrap_or(0);
    pixels.line = -down..height - down;
    for glyph in &mut pixels.glyphs {
        glyph.ink = std::mem::take(&mut glyph.ink).shifted((0, -down)).trimmed();
    }
    Ok((pixels, warnings))
}

fn levels(glyph: &Glyph<'_>, is_grey: bool) -> Result<Vec<u8>, fontc_runtime::qff::Error> {
    let mut levels = Vec::new();
    if is_grey {
        glyph.for_each_value(|value| levels.push(value as u8))?;
    } else {
        glyph.draw(Hsv::WHITE, Hsv::BLACK, |_, _, color| levels.push(luma(Color(color))))?;
    }
    Ok(levels)
}
