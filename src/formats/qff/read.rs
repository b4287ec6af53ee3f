//! Reads the bytes of any QFF into its model, through the reader that runs on the device.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use fontc_runtime::qff as runtime;

use super::model::bytes_per_pixel;
use super::verify::decode;
use super::{Font, Glyph};
use crate::base::error::{Error, Result};

const MIB: usize = 1 << 20;
/// Overlapping glyphs let a small file unpack to gigabytes. Real ones stay under 20 MiB.
const MAX_UNPACKED_SIZE: usize = 64 * MIB;

/// Checks all of the file: its blocks, its length and every glyph.
pub(crate) fn open(bytes: &[u8]) -> Result<runtime::Font<'_>> {
    let font = runtime::Font::parse(bytes).map_err(damaged)?;
    if font.size() != bytes.len() {
        let (declared, actual) = (font.size(), bytes.len());
        return Err(Error::bad_input(format!(
            "the QFF declares {declared} bytes and has {actual}"
        )));
    }
    font.validate().map_err(damaged)?;
    Ok(font)
}

/// Entries that an earlier one hides are dropped, since nothing can draw them.
pub(crate) fn read(stored: &runtime::Font<'_>) -> Result<Font> {
    let pixel_size = bytes_per_pixel(stored.pixel_format());
    let mut glyphs = BTreeMap::new();
    // Glyphs with the same offset and width share their pixels.
    let mut decoded: HashMap<(u32, u8), Arc<[u8]>> = HashMap::new();
    let mut unpacked_size = 0;
    for glyph in stored.glyphs() {
        let glyph = glyph.map_err(damaged)?;
        let Entry::Vacant(slot) = glyphs.entry(glyph.character()) else { continue };
        let place = (glyph.offset(), glyph.width());
        let pixels = match decoded.get(&place) {
            Some(pixels) => Arc::clone(pixels),
            None => decode(&glyph, pixel_size)?.into(),
        };
        unpacked_size += pixels.len();
        if unpacked_size > MAX_UNPACKED_SIZE {
            let limit = MAX_UNPACKED_SIZE / MIB;
            return Err(Error::limit(format!("the glyphs unpack to over {limit} MiB")));
        }
        decoded.insert(place, Arc::clone(&pixels));
        slot.insert(Glyph { character: glyph.character(), width: glyph.width().into(), pixels });
    }
    Ok(Font {
        line_height: stored.line_height().into(),
        format: stored.pixel_format(),
        palette: stored.palette().collect(),
        glyphs: glyphs.into_values().collect(),
    })
}

fn damaged(cause: runtime::Error) -> Error {
    Error::bad_input(cause.to_string())
}
