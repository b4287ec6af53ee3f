//! `fontc convert` between the bitmap formats.

use crate::support::*;

const ENDINGS: [&str; 7] = ["qff", "lvgl.c", "lvgl.bin", "u8g2", "u8g2.c", "gfx.h", "bdf"];

#[test]
fn every_format_converts_to_every_other_with_the_same_pixels() {
    let scratch = Scratch::new();
    scratch.succeed("build --u8g2 16 --text Hgo8 -o first.u8g2 font.ttf");
    let expected = scratch.ink("first.u8g2", "Hgo8");
    for from in ENDINGS {
        scratch.succeed(&format!("convert first.u8g2 -o from.{from}"));
        for to in ENDINGS {
            let run = scratch.succeed(&format!("convert from.{from} -o to.{to}"));
            assert_eq!(run.err, "", "{from} to {to}");
            scratch.succeed(&format!("convert to.{to} -o last.gfx.h"));
            assert!(scratch.ink("last.gfx.h", "Hgo8") == expected, "{from} to {to}");
        }
    }
}

#[test]
fn what_is_lost_is_said() {
    let scratch = Scratch::new();
    scratch.succeed("build --lvgl 16 --text AVw_ --lvgl-fallback icons -o a.c font.ttf");
    scratch.succeed("build --u8g2 16 --text A --common-height -o a.u8g2 font.ttf");
    for (conversion, losses) in [
        (
            "a.c -o b.u8g2",
            &["16 shades become 2", "u8g2 has no kerning", "fallback font icons"][..],
        ),
        ("a.c -o b.qff", &["QFF has no kerning", "QFF has no overhang"]),
        ("a.c -o b.bdf", &["16 shades become 2", "BDF has no kerning"]),
        ("a.u8g2 -o b.gfx.h", &["padded boxes"]),
    ] {
        let warnings = scratch.succeed(&format!("convert {conversion}")).err;
        for loss in losses {
            assert_contains(&warnings, loss);
        }
    }
}

#[test]
fn the_options_of_a_format_apply_to_a_conversion() {
    let scratch = Scratch::new();
    scratch.succeed("build --lvgl 16 --text AVo -o a.c font.ttf");
    assert_contains(&scratch.succeed("convert a.c --compress -o b.c").out, "4 bpp RLE");
    assert!(scratch.ink("a.c", "AVo") == scratch.ink("b.c", "AVo"));
    assert_contains(&scratch.succeed("convert a.c --bpp 2 -o b.c").err, "16 shades become 4");
    assert_contains(
        &scratch.succeed("convert a.c --compress -o b.u8g2").err,
        "--compress has no effect",
    );
}

#[test]
fn a_limit_of_the_new_format_is_an_error_and_nothing_is_written() {
    let scratch = scratch_with_dejavu();
    scratch.succeed("build --u8g2 12 --text AЖ -o a.u8g2 sans.ttf");
    assert_contains(&scratch.fail(1, "convert a.u8g2 -o b.gfx.h"), "ends at code 255");
    assert!(!scratch.path("b.gfx.h").exists());
    scratch.succeed("convert a.u8g2 --code-page cp1251 -o b.gfx.h");
}

#[test]
fn c_is_read_whatever_its_line_ends_and_encoding() {
    let scratch = Scratch::new();
    for (target, name) in [("lvgl", "a.c"), ("u8g2", "b.c"), ("gfx", "c.h")] {
        scratch.succeed(&format!("build --{target} 12 --text AV -o {name} font.ttf"));
        let text = scratch.text(name);
        let utf16 = format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        let latin1_comment = [b"/* caf\xE9 */\n", text.as_bytes()].concat();
        for variant in [text.replace('\n', "\r\n").into(), utf16, latin1_comment] {
            scratch.write("variant.txt", variant);
            assert!(scratch.ink("variant.txt", "AV") == scratch.ink(name, "AV"), "{target}");
        }
    }
}
