//! `--scan`: only the characters that a project uses.

use fontc_embed::{ErrorKind, Job};

use crate::support::*;

fn project() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("src/main.rs", r#"fn main() { show("a\u{B0}"); } // "x""#);
    scratch.write("src/deep/menu.c", r#"const char *m = "b\xC3\xA9\n"; /* "x" */"#);
    scratch.write("src/.hidden.rs", r#""x""#);
    scratch.write("src/target/CACHEDIR.TAG", "");
    scratch.write("src/target/built.rs", r#""x""#);
    scratch.write("src/notes.md", "x");
    scratch.write("po/de.po", "msgid \"c\"\nmsgstr \"d\"\n");
    scratch.write("po/en.json", r#"{"x": "e"}"#);
    scratch
}

fn scanned(scratch: &Scratch, pattern: &str) -> Job {
    Job::new().font(SAMPLE).qff(16).scan(scratch.path(pattern))
}

#[test]
fn files_are_found_by_path_folder_and_glob() {
    let scratch = project();
    for (pattern, characters) in [
        ("src", "ab°é"),
        ("src/*.rs", "a°"),
        ("src/**/*.c", "bé"),
        ("*/*/*.[ch]", "bé"),
        ("po/*", "cde"),
        ("src/notes.md", "x"),
    ] {
        assert_eq!(qff_characters(&compiled(scanned(&scratch, pattern))), characters, "{pattern}");
    }
}

#[test]
fn finding_nothing_is_an_error() {
    let scratch = project();
    assert_contains(&refusal(scanned(&scratch, "src/*.c"), ErrorKind::BadInput), "no file to scan");
    assert_contains(&refusal(scanned(&scratch, "srd"), ErrorKind::Io), "srd");
}

#[test]
fn a_translation_that_the_font_cannot_show_fails_the_build() {
    let scratch = project();
    scratch.write("po/ja.po", "msgid \"c\"\n\nmsgstr \"字\"\n");
    let message = scratch.fail(1, "build --qff 16 --scan po font.ttf");
    assert_contains(&message, "no glyph for '字' (U+5B57) (used in po/ja.po, line 3)");
}

#[test]
fn a_build_does_not_scan_what_the_last_one_wrote() {
    let scratch = project();
    let build = "build --qff 16 --emit bin,c --icon-names --scan src --out-dir src \
                 --report src/report.json font.ttf";
    scratch.succeed("build --qff 9 --text → --icon-names --emit c,rust --out-dir src font.ttf");
    for _ in 0..2 {
        assert_contains(&scratch.succeed(build).out, ": 4 glyphs");
    }
}

#[test]
fn escapes_that_are_not_utf8_get_a_warning() {
    let scratch = project();
    scratch.write("old.c", "\n\"20\\xB0\"");
    let artifact = compiled(scanned(&scratch, "old.c"));
    assert_eq!(qff_characters(&artifact), "02");
    assert_contains(
        &warnings(&artifact),
        "old.c: escapes that are not UTF-8 are passed over, as in line 2",
    );
}
