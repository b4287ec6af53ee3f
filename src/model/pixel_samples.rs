//! Made-up fonts, for the tests of the formats that are written from a [`PixelFont`].

use fastrand::Rng;

use super::{PixelFont, PixelGlyph, PixelPair};
use crate::raster::Bitmap;

impl PixelGlyph {
    /// `picture` has a digit for each pixel, and a space between the rows, which go from the top.
    pub(crate) fn drawn(
        code: char,
        picture: &str,
        (left, bottom): (i32, i32),
        advance: i32,
    ) -> Self {
        let rows: Vec<&str> = picture.split(' ').collect();
        let levels: Vec<u8> = rows.concat().bytes().map(|digit| digit - b'0').collect();
        let (width, height) = (rows[0].len() as i32, rows.len() as i32);
        let ink = Bitmap::from_top_down(left..left + width, bottom..bottom + height, &levels);
        Self { code, ink, advance }
    }
}

impl PixelFont {
    /// Its codes, which are at most `last`, come in runs with gaps of every size. Some of its glyphs
    /// are blank, and some are alike.
    pub(crate) fn random(random: &mut Rng, bits_per_pixel: u8, last: char) -> Self {
        let mut glyphs: Vec<PixelGlyph> = Vec::new();
        let mut start = 0x20;
        for _ in 0..random.usize(1..12) {
            let length = random.choice([1, 1, 2, 3, 12, 40, 300]).unwrap();
            for code in (start..start + length).filter_map(char::from_u32) {
                if code > last {
                    break;
                }
                let twin = random.choice(&glyphs).filter(|_| random.u8(..3) == 0).cloned();
                let glyph = twin.unwrap_or_else(|| random_glyph(random, bits_per_pixel));
                glyphs.push(PixelGlyph { code, ..glyph });
            }
            start += length + random.choice([1, 1, 2, 30, 5000, 65_533]).unwrap();
        }
        Self { bits_per_pixel, line: -4..14, glyphs, kerning: Vec::new() }
    }

    /// Kerns its first glyphs. As in real fonts, many rows of the table differ only a little.
    pub(crate) fn randomly_kerned(mut self, random: &mut Rng) -> Self {
        let glyphs = &self.glyphs[..self.glyphs.len().min(random.choice([3, 30, 280]).unwrap())];
        let (largest, rarity) = (random.choice([1, 3, 100]).unwrap(), random.u8(1..40));
        let usual_row: Vec<i32> = glyphs.iter().map(|_| random.i32(-largest..=largest)).collect();
        for left in glyphs {
            for (right, usual) in glyphs.iter().zip(&usual_row) {
                let amount =
                    if rarity > 30 { 0 } else { *usual } + i32::from(random.u8(..rarity) == 0);
                let amount = amount.max(-left.advance);
                if amount != 0 {
                    self.kerning.push(PixelPair { left: left.code, right: right.code, amount });
                }
            }
        }
        self
    }
}

fn random_glyph(random: &mut Rng, bits_per_pixel: u8) -> PixelGlyph {
    let (left, bottom) = (random.i32(-5..5), random.i32(-4..3));
    let (width, height) = (random.i32(0..16), random.i32(0..12));
    let longest_run = random.choice([1, 4, 100]).unwrap();
    let mut levels = Vec::new();
    while levels.len() < (width * height) as usize {
        let level = random.u8(..) >> (8 - bits_per_pixel);
        levels.extend(vec![level; random.usize(1..=longest_run)]);
    }
    levels.truncate((width * height) as usize);
    let ink = Bitmap::from_top_down(left..left + width, bottom..bottom + height, &levels);
    PixelGlyph { code: ' ', ink: ink.trimmed(), advance: random.i32(0..20) }
}
