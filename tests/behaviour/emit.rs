//! C and Rust output.

use std::fs;

use crate::support::*;

fn bytes_in(source: &str) -> Vec<u8> {
    let rows = source.lines().filter(|line| line.starts_with("    0x"));
    let items = rows.flat_map(str::split_whitespace);
    items.map(|item| u8::from_str_radix(&item[2..4], 16).unwrap()).collect()
}

#[test]
fn c_output_has_the_names_that_a_keymap_expects() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 16 --emit bin,c --name my.font font.ttf");
    let binary = scratch.read("my.font-16px.qff");
    let size = binary.len();
    let header = scratch.text("my.font-16px.qff.h");
    assert_contains(&header, "#pragma once\n\n#include <qp.h>\n");
    assert_contains(&header, "extern const uint32_t font_my_font_16px_length;\n");
    assert_contains(&header, &format!("extern const uint8_t font_my_font_16px[{size}];\n"));
    let source = scratch.text("my.font-16px.qff.c");
    assert_contains(&source, &format!("const uint32_t font_my_font_16px_length = {size};\n"));
    assert_contains(&source, &format!("font_my_font_16px[{size}] = {{\n    0x00, 0xFF, 0x14,"));
    assert_eq!(bytes_in(&source), binary);
}

#[test]
fn rust_output_holds_the_same_bytes() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 16 --emit bin,rust font.ttf");
    let source = scratch.text("font-16px.qff.rs");
    assert_contains(&source, "FONT_FONT_16PX_BYTES: [u8; ");
    assert_eq!(bytes_in(&source), scratch.read("font-16px.qff"));
}

#[test]
fn an_output_name_chooses_the_form_and_the_symbol() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 16 -o big.qff.c font.ttf");
    assert_eq!(scratch.names(), ["big.qff.c", "big.qff.h", "font.ttf"]);
    assert_contains(&scratch.text("big.qff.h"), " font_big[");
}

#[test]
fn names_and_glyph_lists_stay_inside_their_comments() {
    let utf16 =
        |text: &str| -> Vec<u8> { text.encode_utf16().flat_map(u16::to_be_bytes).collect() };
    let (old, new) =
        (utf16("The fontc-embed developers"), utf16("*/\rint broken;\u{2028}\\\nx ??/   "));
    let mut font = fs::read(SAMPLE).unwrap();
    let at = font.windows(old.len()).position(|bytes| bytes == old).unwrap();
    font[at..at + new.len()].copy_from_slice(&new);
    let scratch = Scratch::new();
    scratch.write("font.ttf", font);
    scratch.succeed("build --qff 9 --text */\\ --emit c font.ttf");

    let source = scratch.text("font-9px.qff.c");
    let (comments, _) = source.split_once("\n#include").unwrap();
    assert_contains(comments, "int broken;");
    assert_contains(comments, "Glyphs: * / \\");
    for line in comments.split_terminator(['\n', '\r', '\u{2028}']) {
        let end = line.trim_end();
        assert!(line.starts_with("//") && !end.ends_with('\\') && !end.ends_with("??/"), "{line}");
    }
}

#[test]
fn convert_finds_every_format_in_its_c_array() {
    let scratch = Scratch::new();
    scratch.succeed("build --qof --ot-cff --otf --fsed --text AV --emit bin,c font.ttf");
    for name in ["font.qof", "font.otcff", "font.compact.otf", "font.fsed"] {
        let run = scratch.succeed(&format!("convert {name}.c -o -"));
        assert_eq!(run.bytes, scratch.read(name), "{name}");
    }
}

#[test]
fn a_header_is_written_only_if_it_changes() {
    let scratch = Scratch::new();
    let is_rewritten = |options: &str| {
        let header = std::fs::File::options().append(true).open(scratch.path("ui.qff.h")).unwrap();
        header.set_modified(std::time::UNIX_EPOCH).unwrap();
        scratch.succeed(&format!("build --qff 9 font.ttf {options}"));
        scratch.path("ui.qff.h").metadata().unwrap().modified().unwrap() != std::time::UNIX_EPOCH
    };
    scratch.succeed("build --qff 9 font.ttf --text a -o ui.qff.c");
    assert!(!is_rewritten("--text a -o ui.qff.c"));
    assert!(is_rewritten("--text ab -o ui.qff.c"));
    // Make and Ninja expect the file that they asked for to be new.
    assert!(is_rewritten("--text ab -o ui.qff.h"));
}

#[test]
fn every_command_reads_the_c_and_rust_forms_of_an_output() {
    let scratch = Scratch::new();
    scratch
        .succeed("build --qff 9 --qof --otf --fsed --text aV --emit bin,c,rust --name a font.ttf");
    let commands = [
        "inspect --json a-9px.qff",
        "inspect a.compact.otf",
        "preview --text Va a.qof",
        "convert -o - a-9px.qff",
        "measure --font x a.fsed",
        "tables dump a.compact.otf",
        "build --fsed --text b -o - font.ttf --merge a.fsed",
    ];
    for command in commands {
        let text = if command.starts_with("measure") { "a" } else { "" };
        let of_binary = scratch.succeed(&format!("{command} {text}")).bytes;
        for form in ["c", "rs"] {
            assert_eq!(
                scratch.succeed(&format!("{command}.{form} {text}")).bytes,
                of_binary,
                "{command}"
            );
        }
    }
    let verified = scratch.succeed("verify a-9px.qff.c a-9px.qff.h a.qof.rs").out;
    assert_eq!(verified.matches("verified").count(), 3);
}
