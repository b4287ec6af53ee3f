//! LVGL, u8g2 and GFX fonts that other programs wrote. `.ci/run` runs these; see
//! `docs/development.md`.

use std::fs;
use std::path::PathBuf;

use image::GrayImage;

use crate::support::*;

fn fonts() -> Vec<PathBuf> {
    let kinds = [("lvgl", "c"), ("lvgl", "bin"), ("u8g2", "c"), ("u8g2", "u8g2"), ("gfx", "h")];
    let of_kind = |&(format, extension)| files_in(&conformance_files(format), extension);
    let fonts: Vec<_> = kinds.iter().flat_map(of_kind).collect();
    assert_eq!(fonts.len(), 12);
    fonts
}

fn read_pgm(bytes: &[u8]) -> GrayImage {
    let fields: Vec<_> = bytes.splitn(5, u8::is_ascii_whitespace).collect();
    let number = |field| str::from_utf8(field).unwrap().parse().unwrap();
    GrayImage::from_raw(number(fields[1]), number(fields[2]), fields[4].to_vec()).unwrap()
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn previews_equal_what_the_real_decoders_drew() {
    for font in fonts() {
        let ours =
            Scratch::new().ink(&font, &fs::read_to_string(font.with_extension("txt")).unwrap());
        let theirs = inked_part(&read_pgm(&fs::read(font.with_extension("pgm")).unwrap()));
        assert_eq!(ours.dimensions(), theirs.dimensions(), "{font:?}");
        let worst = ours.iter().zip(theirs.iter()).map(|(a, b)| a.abs_diff(*b)).max().unwrap();
        // Where two glyphs overlap, LVGL's blending rounds otherwise.
        assert!(worst <= 1, "{font:?} differs by {worst}");
    }
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn repacking_keeps_the_pixels_and_the_positions_and_never_grows() {
    for font in fonts() {
        let scratch = Scratch::new();
        let extension = font.extension().unwrap().to_str().unwrap();
        let (old, new) = (format!("old.{extension}"), format!("new.{extension}"));
        scratch.write(&old, fs::read(&font).unwrap());
        scratch.succeed(&format!("convert {old} -o {new}"));
        let [before, after] =
            [&old, &new].map(|name| scratch.json(&format!("inspect --json {name}")));
        assert!(after["bytes"].as_u64() <= before["bytes"].as_u64(), "{font:?} grew");
        for fact in ["kerning", "line_height", "characters"] {
            assert_eq!(before[fact], after[fact], "{font:?}");
        }
        let glyphs = before["glyphs"].as_array().unwrap();
        let text: String =
            glyphs.iter().map(|glyph| glyph["character"].as_str().unwrap()).collect();
        assert!(scratch.ink(&old, &text) == scratch.ink(&new, &text), "{font:?}");
    }
}
