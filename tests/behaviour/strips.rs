//! QMK's workflow: editable strips, and fonts that survive only as C.

use fontc_runtime::qff::Font;
use image::DynamicImage;

use crate::support::*;

fn assert_same_pixels(ours: &[u8], theirs: &[u8]) {
    let (ours, theirs) = (Font::parse(ours).unwrap(), Font::parse(theirs).unwrap());
    assert_eq!(ours.glyphs().count(), theirs.glyphs().count());
    for character in theirs.glyphs().map(|glyph| glyph.unwrap().character()) {
        assert_eq!(cell(&ours, character), cell(&theirs, character), "{character}");
    }
}

#[test]
fn the_two_commands_give_what_one_build_gives() {
    let scratch = Scratch::new();
    scratch.succeed("painter-make-font-image -f font.ttf -o ui.png -s 14 -u →°");
    scratch.succeed("build --qff 14 -f mono256 --chars ascii --text →° -o direct.qff font.ttf");
    let strip = image::open(scratch.path("ui.png")).unwrap();
    let mut transparent = strip.to_rgba8();
    transparent
        .pixels_mut()
        .filter(|pixel| pixel.0 == [0, 0, 0, 255])
        .for_each(|pixel| pixel.0 = [9, 99, 9, 0]);
    for saved in [DynamicImage::from(transparent), strip.to_rgb16().into(), strip] {
        saved.save(scratch.path("ui.png")).unwrap();
        scratch.succeed("painter-convert-font-image -i ui.png -f mono256 -u °→° -w");
        assert_eq!(scratch.read("ui.qff"), scratch.read("direct.qff"));
    }
    scratch
        .succeed("painter-convert-font-image --input ui.png --format pal4 -u °→ --no-rle -o out");
    assert_contains(&scratch.text("out/ui.qff.h"), " font_ui[");
    assert_contains(&scratch.text("out/ui.qff.c"), "pal4 raw");
}

#[test]
fn a_wrong_glyph_count_gives_both_counts() {
    let scratch = Scratch::new();
    scratch.succeed("painter-make-font-image -f font.ttf -o ui.png -n -a -u 012");
    let message = scratch.fail(1, "painter-convert-font-image -i ui.png -f mono2 -w");
    assert_contains(&message, "the strip marks 3 glyphs, and the options give 95 characters");
    assert_eq!(scratch.names(), ["font.ttf", "ui.png"]);
}

#[test]
fn a_font_that_survives_only_as_c_can_be_edited() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 12 --text {/*'} --emit bin,c -o lost.qff font.ttf");
    scratch.succeed("convert lost.qff.c -o found.qff");
    assert_eq!(scratch.read("found.qff"), scratch.read("lost.qff"));
    assert_contains(
        &scratch.succeed("convert lost.qff.c -o edit.png").out,
        r"back with -n -u ''\''*/{}'",
    );
    scratch.succeed("painter-convert-font-image -i edit.png -f mono4 -w -n -u '*/{}");
    assert_eq!(scratch.read("edit.qff"), scratch.read("lost.qff"));
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn a_strip_from_qmk_gives_the_pixels_that_qmk_gives() {
    let (scratch, theirs) =
        (Scratch::new(), |name| std::fs::read(conformance_files("qff").join(name)).unwrap());
    scratch.write("strip.png", theirs("dejavu14-strip.png"));
    scratch.succeed("painter-convert-font-image -i strip.png -f mono4 -u °é→ -w");
    assert_same_pixels(&scratch.read("strip.qff"), &theirs("dejavu14-strip-mono4.qff"));
}

#[test]
fn a_strip_may_be_a_bmp_and_an_empty_output_is_beside_it() {
    let scratch = Scratch::new();
    let [from_png, from_bmp] = ["png", "bmp"].map(|kind| {
        let strip = format!("{kind}/a.{kind}");
        scratch.succeed(&format!("painter-make-font-image -f font.ttf -n -u ab -o {strip}"));
        scratch.succeed(&format!(
            "painter-convert-font-image -i {strip} -n -u ab -f mono4 -w --output="
        ));
        scratch.read(&format!("{kind}/a.qff"))
    });
    assert!(scratch.read("bmp/a.bmp").starts_with(b"BM"));
    assert_eq!(from_bmp, from_png);
    let run = scratch.succeed("painter-make-font-image -f font.ttf -n -u ab -o a.jpg");
    assert_contains(&run.err, "the strip is a PNG");
}
