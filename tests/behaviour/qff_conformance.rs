//! QFF files that other programs wrote. `.ci/run` runs these; see `docs/development.md`.

use std::fs;

use fontc_runtime::qff::Font;

use crate::support::*;

/// The size and the RGB samples of a binary PGM or PPM.
fn read_netpbm(bytes: &[u8]) -> ((u32, u32), Vec<u8>) {
    let fields: Vec<_> = bytes.splitn(5, u8::is_ascii_whitespace).collect();
    let number = |field| str::from_utf8(field).unwrap().parse().unwrap();
    let times = if fields[0] == b"P5" { 3 } else { 1 };
    let samples = fields[4].iter().flat_map(|&sample| vec![sample; times]);
    ((number(fields[1]), number(fields[2])), samples.collect())
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn previews_equal_what_the_firmware_draws() {
    let texts = files_in(&conformance_files("qff"), "txt");
    assert_eq!(texts.len(), 10);
    for text in texts {
        let mut preview = Scratch::new().command();
        preview.current_dir(".").arg("preview").arg(text.with_extension("qff"));
        preview.args(["-o", "-", "--text", &fs::read_to_string(&text).unwrap()]);
        let ours = image::load_from_memory(&preview.output().unwrap().stdout).unwrap().into_rgb8();
        let theirs = fs::read(text.with_extension("pgm")).or(fs::read(text.with_extension("ppm")));
        assert!((ours.dimensions(), ours.into_raw()) == read_netpbm(&theirs.unwrap()), "{text:?}");
    }
}

/// The sizes before and after, once the pixels are known to be the same.
fn repack(path: &std::path::Path) -> (usize, usize) {
    let scratch = Scratch::new();
    let old = fs::read(path).unwrap();
    scratch.write("old.qff", &old);
    scratch.succeed("convert old.qff -o new.qff");
    let new = scratch.read("new.qff");
    let (before, after) = (Font::parse(&old).unwrap(), Font::parse(&new).unwrap());
    assert!(before.palette().eq(after.palette()));
    assert_eq!(before.glyphs().count(), after.glyphs().count());
    for character in before.glyphs().map(|glyph| glyph.unwrap().character()) {
        assert_eq!(cell(&before, character), cell(&after, character), "{path:?}: {character}");
    }
    assert!(new.len() <= old.len(), "{path:?} grew");
    (old.len(), new.len())
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn repacking_keeps_the_pixels_and_saves_at_least_5_3_percent() {
    let folder = conformance_files("qff");
    files_in(&folder, "qff").iter().for_each(|path| _ = repack(path));
    let sizes: Vec<_> =
        files_in(&folder.join("qmk"), "qff").iter().map(|path| repack(path)).collect();
    assert_eq!(sizes.len(), 36);
    let (before, after) = sizes.iter().fold((0, 0), |sum, size| (sum.0 + size.0, sum.1 + size.1));
    assert!(after as f64 <= before as f64 * (1.0 - 0.053), "{before} to {after}");
}
