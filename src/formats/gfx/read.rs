//! Reads a `GFXfont` from C, whoever wrote it.

use super::{CODE_PAGE_MACRO, CodePage, ENTRY_SIZE, Font};
use crate::base::bits::BitReader;
use crate::base::c_source::{CFile, Value};
use crate::base::error::{Error, Result};
use crate::base::wording::named;
use crate::model::{PixelCount, PixelFont, PixelGlyph};
use crate::raster::Bitmap;

pub(super) const FONT_TYPE: &str = "GFXfont";

/// Returns the font, and the bytes of its two arrays.
pub(super) fn read(source: &str) -> Result<(Font, usize)> {
    let file = CFile::parse(source, &[])?;
    let descriptor = file.only_with(FONT_TYPE)?;
    if descriptor.field("range_num", 5).is_some() {
        return Err(Error::bad_input("the font has several ranges, which only LovyanGFX reads"));
    }
    let array = |name, position| {
        let array = file.follow(descriptor.field(name, position))?;
        array.ok_or_else(|| Error::bad_input(format!("the font has no {name} array")))
    };
    let bitmaps: Vec<u8> = array("bitmap", 0)?.numbers("the bitmap array")?;
    let entries: Vec<_> = array("glyph", 1)?.structures().collect();
    let (first, last): (u16, u16) = (descriptor.number("first", 2)?, descriptor.number("last", 3)?);
    let line_height: u8 = descriptor.number("yAdvance", 4)?;
    let code_page =
        file.text_of_macro(CODE_PAGE_MACRO).map(|name| name.parse::<CodePage>()).transpose()?;
    if entries.len() < (first..=last).len() {
        let count = entries.len();
        return Err(Error::bad_input(format!(
            "the codes run from {first} to {last}, but there are only {count} glyphs"
        )));
    }

    let mut glyphs = Vec::new();
    let mut pixel_count = PixelCount::default();
    for (code, entry) in (first..=last).zip(&entries) {
        let character = match code_page {
            Some(page) => u8::try_from(code).ok().and_then(|byte| page.character(byte)),
            None => char::from_u32(code.into()),
        };
        let Some(character) = character else { continue };
        glyphs.push(glyph(character, entry, &bitmaps, &mut pixel_count)?);
    }
    glyphs.sort_by_key(|glyph| glyph.code);
    let pixels = PixelFont { bits_per_pixel: 1, line: 0..0, glyphs, kerning: Vec::new() };
    let size = bitmaps.len() + ENTRY_SIZE * entries.len();
    Ok((Font::new(pixels, line_height.into(), code_page).without_idle_glyphs(), size))
}

fn glyph(
    code: char,
    entry: &Value<'_>,
    bitmaps: &[u8],
    pixel_count: &mut PixelCount,
) -> Result<PixelGlyph> {
    let offset: u32 = entry.number("bitmapOffset", 0)?;
    let width: u8 = entry.number("width", 1)?;
    let height: u8 = entry.number("height", 2)?;
    let advance: u8 = entry.number("xAdvance", 3)?;
    let left = i32::from(entry.number::<i8>("xOffset", 4)?);
    let top = 1 - i32::from(entry.number::<i8>("yOffset", 5)?);

    let mut bits = BitReader::new(bitmaps.get(offset as usize..).unwrap_or_default());
    let count = pixel_count.add(width.into(), height.into())?;
    let levels = bits.several(count, 1).ok_or_else(|| {
        Error::bad_input(format!("the bitmap of {} runs past the end of its array", named(code)))
    })?;
    let ink =
        Bitmap::from_top_down(left..left + i32::from(width), top - i32::from(height)..top, &levels);
    Ok(PixelGlyph { code, ink, advance: advance.into() })
}
