//! Tests the QFF reader on a file that is spelled out byte by byte, whole and damaged.
#![cfg(test)]

use fontc_runtime::qff::{Block, Error, Font};
use fontc_runtime::{Hsv, Rgb};

/// A font whose one glyph is a 3 × 3 'A' stored as `data`.
fn file(format: u8, compression: u8, data: &[u8]) -> Vec<u8> {
    let size = 41 + data.len() as u32;
    [
        &[0x00, 0xFF, 20, 0, 0][..],           // descriptor header
        b"QFF\x01",                            // magic, version
        &size.to_le_bytes(),                   // file size
        &(!size).to_le_bytes(),                // its complement
        &[3, 0, 1, 0],                         // line height, no ASCII table, one entry
        &[format, 0, compression, 0xFF],       // format, flags, compression, transparency
        &[0x02, 0xFD, 6, 0, 0],                // Unicode table header
        &[b'A', 0, 0, 3, 0, 0],                // code point; width 3, offset 0
        &[0x04, 0xFB, data.len() as u8, 0, 0], // data header
        data,
    ]
    .concat()
}

fn values(bytes: &[u8]) -> Result<Vec<u32>, Error> {
    let mut values = Vec::new();
    Font::parse(bytes)?.glyph('A').unwrap().for_each_value(|value| values.push(value))?;
    Ok(values)
}

#[test]
fn the_first_pixel_takes_the_lowest_bits() {
    assert_eq!(values(&file(0, 0, &[0xEA, 0x01])).unwrap(), [0, 1, 0, 1, 0, 1, 1, 1, 1]);
    assert_eq!(values(&file(1, 0, &[0xE4, 0x1B, 0xFE])).unwrap(), [0, 1, 2, 3, 3, 2, 1, 0, 2]);
}

#[test]
fn wide_pixels_put_their_high_byte_first() {
    assert_eq!(values(&file(8, 0, &[0xF8, 0x01].repeat(9))).unwrap(), [0xF801; 9]);
    assert_eq!(values(&file(9, 0, &[1, 2, 3].repeat(9))).unwrap(), [0x010203; 9]);
}

#[test]
fn runs_and_literals_decode() {
    let bytes = file(3, 1, &[6, 7, 0x82, 1, 2, 3]);
    assert_eq!(values(&bytes).unwrap(), [7, 7, 7, 7, 7, 7, 1, 2, 3]);
}

#[test]
fn an_over_long_last_run_is_accepted() {
    assert_eq!(values(&file(3, 1, &[127, 7])).unwrap(), [7; 9]);
    assert_eq!(values(&file(0, 1, &[0xFF, 0xFF, 0x01])).unwrap(), [1; 9]);
}

#[test]
fn drawing_stops_at_a_missing_character() {
    let bytes = file(0, 0, &[0xFF, 0x01]);
    let mut plotted = Vec::new();
    let font = Font::parse(&bytes).unwrap();
    let drawn = font.draw_text("AABA", Hsv::WHITE, Hsv::BLACK, |x, y, c| plotted.push((x, y, c)));
    assert_eq!(drawn, Err(Error::MissingGlyph('B')));
    assert_eq!(plotted.len(), 18);
    assert_eq!(plotted[17], (5, 2, Rgb::WHITE));
}

#[test]
fn each_kind_of_damage_is_named() {
    let damaged = |offset: usize, value: u8| {
        let mut bytes = file(0, 1, &[0x81, 0xEA, 0x01]);
        bytes[offset] = value;
        Font::parse(&bytes).and_then(|font| font.validate()).unwrap_err()
    };
    assert_eq!(damaged(6, b'G'), Error::NotQff);
    assert_eq!(damaged(8, 2), Error::Version(2));
    assert_eq!(damaged(13, 0), Error::SizeCheck);
    assert_eq!(damaged(18, 1), Error::BlockHeader { block: Block::AsciiTable, offset: 25 });
    assert_eq!(damaged(21, 10), Error::PixelFormat(10));
    assert_eq!(damaged(23, 2), Error::Compression(2));
    assert_eq!(damaged(32, 0x11), Error::CodePoint(0x11_0041));
    assert_eq!(damaged(34, 1), Error::GlyphCutOff('A'));
    assert_eq!(
        damaged(38, 2),
        Error::BlockLength { block: Block::GlyphData, declared: 2, expected: 3 }
    );
    assert_eq!(damaged(41, 0), Error::ZeroMarker('A'));
}

#[test]
fn every_truncation_is_refused() {
    let bytes = file(0, 1, &[0x81, 0xEA, 0x01]);
    for length in 0..bytes.len() {
        assert!(Font::parse(&bytes[..length]).is_err(), "{length} bytes");
    }
}

#[test]
fn a_file_that_validates_also_draws() {
    for offset in 0..44 {
        for value in 0..=255 {
            let mut bytes = file(0, 1, &[0x81, 0xEA, 0x01]);
            bytes[offset] = value;
            let Ok(font) = Font::parse(&bytes) else { continue };
            let drawn = font
                .glyphs()
                .try_for_each(|glyph| glyph?.draw(Hsv::WHITE, Hsv::BLACK, |_, _, _| ()));
            assert_eq!(drawn, font.validate());
        }
    }
}
