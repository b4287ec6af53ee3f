//! Reads any LVGL font, from C or from a binary file, as a given version of LVGL would draw it.

mod binary;
mod c;
mod pixels;

use std::collections::BTreeMap;

pub(super) use self::binary::{is_binary, read_binary};
pub(super) use self::c::read_c;
use super::Font;
use super::tables::{CharacterMap, Compression, Kerning, KerningTable, PARTS};
use crate::base::bits::BitReader;
use crate::base::error::{Error, Result};
use crate::model::{PixelCount, PixelFont, PixelGlyph, PixelPair, Underline};
use crate::raster::Bitmap;

/// As for the kerning of a source font.
const MOST_PAIRS: usize = 1 << 24;
const MOST_MAPS: usize = 511;
/// Of a glyph's box, its position and its advance, and of a line, in pixels.
const LARGEST: i32 = 1 << 14;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Version {
    /// It takes the code after a map's range to be in it, and a hole in a dense map for a glyph.
    Eight,
    Nine,
}

/// What both forms hold.
pub(super) struct Tables {
    size: u16,
    line_height: i32,
    /// From the bottom of the line up.
    baseline: i32,
    underline: Underline,
    fallback: Option<String>,
    bits_per_pixel: u8,
    compression: Compression,
    /// Each row is padded to a multiple of this many bytes, unless it is 0.
    stride: usize,
    bitmaps: Vec<u8>,
    /// By id.
    descriptors: Vec<Descriptor>,
    maps: Vec<CharacterMap>,
    kerning: Option<Kerning>,
    /// The bytes of its data, in this form.
    pub bytes: usize,
}

#[derive(Clone, Copy, Default)]
struct Descriptor {
    /// Where its pixels begin: a byte of the bitmaps, and the bits to pass from there.
    offset: usize,
    bits_before: u8,
    /// In the parts of a pixel.
    advance: i32,
    width: u16,
    height: u16,
    left: i16,
    bottom: i16,
}

fn damaged(fault: impl std::fmt::Display) -> Error {
    Error::bad_input(format!("the LVGL font is damaged: {fault}"))
}

fn compression(number: u8) -> Result<Compression> {
    let known = [Compression::Plain, Compression::RleOfDifferences, Compression::Rle];
    known
        .get(usize::from(number))
        .copied()
        .ok_or_else(|| damaged(format!("it has the bitmap format {number}")))
}

fn no_subpixels() -> Error {
    Error::bad_input("this is a subpixel font, which LVGL 9 cannot draw")
}

fn rounded(parts: i32) -> i32 {
    (parts + PARTS / 2).div_euclid(PARTS)
}

impl Tables {
    /// As LVGL 9 draws it.
    pub(super) fn font(&self) -> Result<Font> {
        if ![1, 2, 3, 4, 8].contains(&self.bits_per_pixel) {
            return Err(damaged(format!("it has {} bits to a pixel", self.bits_per_pixel)));
        }
        if !(0..LARGEST).contains(&self.line_height)
            || !(-LARGEST..LARGEST).contains(&self.baseline)
        {
            return Err(damaged(format!("its line is {} px high", self.line_height)));
        }
        let ids = self.ids(Version::Nine)?;
        let mut glyphs = Vec::new();
        let mut pixel_count = PixelCount::default();
        for (&code, &id) in &ids {
            let descriptor =
                self.descriptors.get(id).ok_or_else(|| damaged(format!("it has no glyph {id}")))?;
            pixel_count.add(descriptor.width.into(), descriptor.height.into())?;
            let ink = self
                .ink(descriptor)
                .ok_or_else(|| damaged(format!("the bitmap of glyph {id} is cut off")))?;
            glyphs.push(PixelGlyph { code, ink, advance: rounded(descriptor.advance) });
        }
        let line = -self.baseline..self.line_height - self.baseline;
        Ok(Font {
            pixels: PixelFont {
                bits_per_pixel: self.bits_per_pixel,
                line,
                glyphs,
                kerning: self.pairs(&ids)?,
            },
            size: self.size,
            underline: self.underline,
            is_compressed: self.compression != Compression::Plain,
            fallback: self.fallback.clone(),
        })
    }

    /// The glyph that each character draws. It is not checked that the font has it.
    pub(super) fn ids(&self, version: Version) -> Result<BTreeMap<char, usize>> {
        if self.maps.len() > MOST_MAPS {
            return Err(damaged(format!("it has over {MOST_MAPS} character maps")));
        }
        let reach =
            |map: &CharacterMap| u32::from(map.length) + u32::from(version == Version::Eight);
        let mut ids = BTreeMap::new();
        for (position, map) in self.maps.iter().enumerate() {
            let earlier = &self.maps[..position];
            let is_hidden = |code: u32| {
                earlier.iter().any(|other| code.wrapping_sub(other.start) < reach(other))
            };
            let listed: Vec<u32> = match &map.codes {
                Some(codes) if codes.is_sorted() => codes.iter().map(|&code| code.into()).collect(),
                Some(_) => return Err(damaged("a list of codes is out of order")),
                None => (0..reach(map)).collect(),
            };
            for (index, relative) in
                listed.into_iter().enumerate().filter(|&(_, relative)| relative < reach(map))
            {
                let offset = match &map.id_offsets {
                    None => index,
                    // LVGL 8 reads beyond the list, and finds anything.
                    Some(offsets) if version == Version::Eight => {
                        offsets.get(index).map_or(0, |&offset| offset.into())
                    }
                    Some(offsets) => usize::from(
                        *offsets.get(index).ok_or_else(|| damaged("a list of ids is too short"))?,
                    ),
                };
                let is_hole =
                    version == Version::Nine && map.codes.is_none() && index > 0 && offset == 0;
                let (code, id) =
                    (map.start.saturating_add(relative), usize::from(map.first_id) + offset);
                if let Some(character) = char::from_u32(code)
                    && !is_hole
                    && id != 0
                    && !is_hidden(code)
                {
                    ids.insert(character, id);
                }
            }
        }
        Ok(ids)
    }

    fn ink(&self, descriptor: &Descriptor) -> Option<Bitmap> {
        let (width, height) = (usize::from(descriptor.width), usize::from(descriptor.height));
        let mut levels = Vec::new();
        if width * height > 0 {
            let mut bits = BitReader::new(self.bitmaps.get(descriptor.offset..)?);
            for _ in 0..descriptor.bits_before {
                bits.unsigned(1)?;
            }
            levels = pixels::decode(bits, (width, height), self)?;
        }
        let (left, bottom) = (i32::from(descriptor.left), i32::from(descriptor.bottom));
        Some(Bitmap::from_top_down(
            left..left + width as i32,
            bottom..bottom + height as i32,
            &levels,
        ))
    }

    /// Every id has a descriptor.
    fn pairs(&self, ids: &BTreeMap<char, usize>) -> Result<Vec<PixelPair>> {
        let Some(Kerning { scale, table }) = &self.kerning else { return Ok(Vec::new()) };
        let mut codes_of_id = vec![Vec::new(); self.descriptors.len()];
        for (&code, &id) in ids {
            codes_of_id[id].push(code);
        }
        let mut kerned = Vec::new();
        let mut add = |left_id: usize, rights: &[char], value: i8| {
            let (Some(descriptor), Some(lefts)) =
                (self.descriptors.get(left_id), codes_of_id.get(left_id))
            else {
                return Ok(());
            };
            let parts = (i32::from(value) * i32::from(*scale)).div_euclid(PARTS);
            let amount = rounded(descriptor.advance + parts) - rounded(descriptor.advance);
            if amount == 0 {
                return Ok(());
            }
            if kerned.len() + lefts.len() * rights.len() > MOST_PAIRS {
                return Err(Error::limit(format!("the font has over {MOST_PAIRS} kerning pairs")));
            }
            for &left in lefts {
                kerned.extend(rights.iter().map(|&right| PixelPair { left, right, amount }));
            }
            Ok(())
        };
        match table {
            KerningTable::Pairs { pairs, .. } => {
                if !pairs.is_sorted_by(|first, second| (first.0, first.1) < (second.0, second.1)) {
                    return Err(damaged("its kerning pairs are out of order"));
                }
                for &(left, right, value) in pairs {
                    add(
                        left.into(),
                        codes_of_id.get(usize::from(right)).map_or(&[], Vec::as_slice),
                        value,
                    )?;
                }
            }
            KerningTable::Classes { left, right, right_count, values, .. } => {
                let too_short = || damaged("its kerning classes are cut off");
                let mut codes_of_class = vec![Vec::new(); usize::from(*right_count) + 1];
                for (&code, &id) in ids {
                    let class = *right.get(id).ok_or_else(too_short)?;
                    codes_of_class.get_mut(usize::from(class)).ok_or_else(too_short)?.push(code);
                }
                for id in (0..codes_of_id.len()).filter(|&id| !codes_of_id[id].is_empty()) {
                    let Some(row) =
                        usize::from(*left.get(id).ok_or_else(too_short)?).checked_sub(1)
                    else {
                        continue;
                    };
                    let row = values
                        .chunks_exact(usize::from(*right_count).max(1))
                        .nth(row)
                        .ok_or_else(too_short)?;
                    for (&value, rights) in row.iter().zip(&codes_of_class[1..]) {
                        add(id, rights, value)?;
                    }
                }
            }
        }
        kerned.sort_unstable();
        Ok(kerned)
    }
}
