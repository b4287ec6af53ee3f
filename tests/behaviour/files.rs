//! Where outputs go, and what a failure leaves behind.

use std::fs;

use crate::support::*;

#[test]
fn a_failed_font_leaves_its_old_outputs_and_no_new_ones() {
    let scratch = Scratch::new();
    scratch.write("font-90px.qff", "old");
    scratch.fail(1, "build --qff 12,90 --emit bin,c font.ttf");
    assert_eq!(scratch.names(), ["font-90px.qff", "font.ttf"]);
    assert_eq!(scratch.text("font-90px.qff"), "old");
}

#[test]
fn one_unwritable_file_keeps_the_others_from_being_replaced() {
    let scratch = Scratch::new();
    scratch.write("font-12px.qff.c", "old");
    fs::create_dir(scratch.path("font-12px.qff.h")).unwrap();
    let message = scratch.fail(1, "build --qff 12 --emit c font.ttf");
    assert_contains(&message, "font-12px.qff.h: cannot write the file");
    assert_eq!(scratch.text("font-12px.qff.c"), "old");
    assert_eq!(scratch.names(), ["font-12px.qff.c", "font-12px.qff.h", "font.ttf"]);
}

#[test]
fn an_output_never_replaces_an_input() {
    let scratch = Scratch::new();
    scratch.write("words.txt", "abc");
    scratch.succeed("build --qff 12 -o old.qff font.ttf");
    for arguments in [
        "build --qff 12 -o ./font.ttf font.ttf",
        "build --qff 12 -o new/../font.ttf font.ttf",
        "build --qff 12 --text-file words.txt -o words.txt font.ttf",
        "convert old.qff -o old.qff",
    ] {
        assert_contains(&scratch.fail(2, arguments), "would replace the input");
    }
    assert_eq!(scratch.read("font.ttf"), fs::read(SAMPLE).unwrap());
}

#[test]
fn two_fonts_that_would_write_one_file_are_refused_first() {
    let scratch = Scratch::new();
    scratch.write("other/font.otf", "not even a font");
    let message = scratch.fail(2, "build --qff 12 font.ttf other/font.otf");
    assert_contains(&message, "both font.ttf and other/font.otf would be written here");
    assert_eq!(scratch.names(), ["font.ttf", "other"]);
}

#[test]
fn a_folder_is_searched_and_a_bad_font_does_not_stop_the_rest() {
    let scratch = Scratch::new();
    scratch.write("fonts/bad.ttf", "<html>");
    scratch.write("fonts/._hidden.ttf", "resource fork");
    scratch.write("fonts/notes.txt", "");
    scratch.write("fonts/sub/Grün Sans.TTF", scratch.read("font.ttf"));
    let run = scratch.run("build --qff 12 --out-dir out/deep fonts");
    assert_eq!((run.status, run.err.matches("error:").count()), (1, 1));
    assert_contains(&run.err, "bad.ttf: this is a web page");
    assert!(scratch.path("out/deep/Grün Sans-12px.qff").exists());
}

#[test]
fn standard_output_carries_only_the_font() {
    let scratch = Scratch::new();
    let piped = scratch.succeed("build --qff 12 -o - font.ttf");
    scratch.succeed("build --qff 12 font.ttf");
    assert_eq!(piped.bytes, scratch.read("font-12px.qff"));
    assert_contains(&piped.err, "verified");
}

#[cfg(unix)]
#[test]
fn a_link_is_written_through() {
    let scratch = Scratch::new();
    std::os::unix::fs::symlink(scratch.write("real.qff", "old"), scratch.path("link.qff")).unwrap();
    scratch.succeed("build --qff 12 -o link.qff font.ttf");
    assert!(scratch.path("link.qff").is_symlink());
    scratch.succeed("verify real.qff");
}
