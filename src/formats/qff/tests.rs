//! Tests the writer, the reader and the verifier together, on made-up fonts.

use fontc_runtime::Hsv;

use super::model::bytes_per_pixel;
use super::*;
use crate::base::error::ErrorKind;

fn font(format: PixelFormat, line_height: usize, glyphs: Vec<Glyph>) -> Font {
    let colors = if format.has_palette() { 1 << format.bits_per_pixel() } else { 0 };
    let palette = (0..colors).map(|index| Hsv(index as u8, 9, 200)).collect();
    Font { line_height, format, palette, glyphs }
}

fn glyph(character: char, width: usize, pixels: &[u8]) -> Glyph {
    Glyph { character, width, pixels: pixels.into() }
}

/// Glyphs of few values in long runs, so that they overlap in every way.
fn random_font(random: &mut fastrand::Rng) -> Font {
    let format = *random.choice(PixelFormat::ALL).unwrap();
    let line_height = random.usize(1..20);
    let change_rate = random.f32().powi(3);
    let first = random.choice(['\n', ' ', 'A', '\u{10000}']).unwrap();
    let count = random.usize(1..130);
    let mut glyphs = Vec::new();
    for character in (first..).take(count) {
        let width = random.usize(0..12);
        let mut value = 0;
        let mut pixels = Vec::new();
        for _ in 0..width * line_height * bytes_per_pixel(format) {
            if random.f32() < change_rate {
                value = random.choice([0, 0, 1, 2, 0x81, 0xFF]).unwrap() & full_ink(format);
            }
            pixels.push(value);
        }
        glyphs.push(glyph(character, width, &pixels));
    }
    font(format, line_height, glyphs)
}

#[test]
fn a_small_font_is_laid_out_as_specified() {
    let letter = glyph('A', 3, &[0, 1, 0, 1, 0, 1, 1, 1, 1]);
    let expected = [
        &[0x00, 0xFF, 20, 0, 0][..],            // descriptor header
        b"QFF\x01",                             // magic, version
        &[43, 0, 0, 0, 0xD4, 0xFF, 0xFF, 0xFF], // file size, its complement
        &[3, 0, 1, 0],                          // line height, no ASCII table, one entry
        &[0, 0, 0, 0xFF],                       // mono2, flags, raw, transparency
        &[0x02, 0xFD, 6, 0, 0],                 // Unicode table header
        &[b'A', 0, 0, 3, 0, 0],                 // code point; width 3, offset 0
        &[0x04, 0xFB, 2, 0, 0, 0xEA, 0x01],     // glyph data
    ];
    assert_eq!(write(&font(PixelFormat::Mono2, 3, vec![letter])), Ok(expected.concat()));
}

#[test]
fn what_is_written_reads_back_the_same() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut compressed = 0;
    for _ in 0..600 {
        let font = random_font(&mut random);
        let bytes = write(&font).unwrap();
        let stored = open(&bytes).unwrap();
        assert_eq!(read(&stored).unwrap(), font);
        compressed += usize::from(stored.is_compressed());
    }
    assert!((100..500).contains(&compressed), "{compressed} of 600 use RLE");
}

#[test]
fn no_glyph_ends_inside_a_run() {
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..300 {
        let font = random_font(&mut random);
        let packed = pack::pack(&font, &pack::EITHER);
        if packed.compression == pack::Compression::Raw {
            continue;
        }
        for (glyph, mut at) in font.glyphs.iter().zip(packed.offsets) {
            let bits = glyph.width * font.line_height * usize::from(font.format.bits_per_pixel());
            let mut unpacked = 0;
            while unpacked < bits.div_ceil(8) {
                let marker = usize::from(packed.data[at]);
                let is_repeat = marker < 128;
                let length = if is_repeat { marker } else { marker - 127 };
                let stored = if is_repeat { 1 } else { length };
                unpacked += length;
                at += 1 + stored;
            }
            assert_eq!(unpacked, bits.div_ceil(8));
        }
    }
}

#[test]
fn identical_glyphs_are_stored_once() {
    let twins = ['A', 'Α', 'А'].map(|character| glyph(character, 2, &[1, 2, 3, 4]));
    let font = font(PixelFormat::Mono256, 2, twins.into());
    assert_eq!(pack::pack(&font, &pack::EITHER).data, [1, 2, 3, 4]);
}

#[test]
fn verification_refuses_any_change_that_matters() {
    let glyphs = vec![glyph('a', 2, &[1, 2, 3, 0]), glyph('é', 4, &[3, 3, 1, 1, 2, 2, 0, 1])];
    let font = font(PixelFormat::Pal4, 2, glyphs);
    let bytes = write(&font).unwrap();
    assert!(verify(&bytes, &font).is_ok());
    let (flags_offset, transparency_offset) = (22, 24);
    let unused_fields = [flags_offset, transparency_offset];
    for index in (0..bytes.len()).filter(|index| !unused_fields.contains(index)) {
        for bit in 0..8 {
            let mut damaged = bytes.clone();
            damaged[index] ^= 1 << bit;
            let kind = verify(&damaged, &font).err().map(|error| error.kind());
            assert_eq!(kind, Some(ErrorKind::Verification), "byte {index}, bit {bit}");
        }
    }
}

#[test]
fn width_and_height_hold_up_to_their_limits() {
    let written = |width, height| {
        write(&font(PixelFormat::Mono2, height, vec![glyph('W', width, &vec![1; width * height])]))
    };
    assert!(written(63, 255).is_ok());
    assert_eq!(
        written(64, 1),
        Err(Overflow::Width { widest: 'W', width: 64, too_wide: vec!['W'] })
    );
    assert_eq!(written(1, 256), Err(Overflow::Height(256)));
}

#[test]
fn entries_hold_up_to_their_limit() {
    let written = |count| {
        let characters = (' '..='~').chain(('\u{10000}'..).take(count));
        let glyphs = characters.map(|character| glyph(character, 1, &[1])).collect();
        write(&font(PixelFormat::Mono2, 1, glyphs))
    };
    assert_eq!(open(&written(65_535).unwrap()).unwrap().glyphs().count(), 65_630);
    assert_eq!(
        written(65_536),
        Err(Overflow::Entries { entries: 65_536, last_that_fits: '\u{1FFFE}' })
    );
}

#[test]
fn the_last_glyph_may_begin_at_the_last_offset() {
    // 1,533 glyphs of 171 bytes fill 262,143. These neither compress nor overlap.
    let noise = |index: usize| {
        let mut pixels: Vec<u8> = (0..171).map(|at| 10 + at).collect();
        pixels[..3].copy_from_slice(&[0, 200 + (index / 50) as u8, 200 + (index % 50) as u8]);
        pixels
    };
    let glyphs = |count| {
        let numbered = ('\u{4E00}'..).zip(0..count);
        numbered.map(|(character, index)| glyph(character, 57, &noise(index))).collect()
    };
    let full = font(PixelFormat::Mono256, 3, glyphs(1534));
    let bytes = write(&full).unwrap();
    let offsets = verify(&bytes, &full).unwrap().glyphs().map(|glyph| glyph.unwrap().offset());
    assert_eq!(offsets.max(), Some(262_143));
    let over = write(&font(PixelFormat::Mono256, 3, glyphs(1535)));
    assert!(matches!(over, Err(Overflow::Offset { offset: 262_314, .. })), "{over:?}");
}
