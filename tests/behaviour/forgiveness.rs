//! Command lines as people first type them. Each works, or says what to type instead.

use crate::support::*;

#[test]
fn a_slip_gets_the_hint_that_mends_it() {
    let scratch = Scratch::new();
    for (typed, hint) in [
        ("font.ttf", "`fontc build --qff 16px font.ttf` compiles it"),
        ("--qff 16px font.ttf", "did you mean `fontc build --qff 16px font.ttf`?"),
        ("fontc.toml", "did you mean `fontc build fontc.toml`?"),
        ("biuld font.ttf", "'build'"),
        ("build --qff 12 16 font.ttf", "as in --qff 12px,16px"),
        ("build --size 16 font.ttf", "a size goes with its target, as in --qff 16px"),
        ("build --qff 16 -f mono1 font.ttf", "1 bit a pixel is mono2"),
        ("build --qff 16 -f 4bpp font.ttf", "4 bits a pixel is mono16"),
        ("build fontc.toml font.ttf", "name either fonts or one manifest"),
    ] {
        assert_contains(&scratch.fail(2, typed), hint);
    }
}

#[test]
fn a_manifest_and_an_unquoted_glob_are_taken_for_what_they_are() {
    let scratch = Scratch::new();
    scratch.write("ui.toml", "[[font]]\nfile = 'font.ttf'\nqff = 9\ntext = 'a'");
    scratch.write("b.c", "\"b\"");
    scratch.write("c.c", "\"c\"");
    assert_contains(&scratch.succeed("build ui.toml").out, ": 1 glyph,");
    assert_contains(&scratch.succeed("build ui.toml --scan b.c c.c").out, ": 3 glyphs");
    assert_contains(&scratch.succeed("build --qff 9 --scan b.c c.c font.ttf").out, ": 2 glyphs");
}

#[test]
fn an_output_may_be_a_folder_and_should_not_be_named_as_another_format() {
    let scratch = Scratch::new();
    let build = "build --qff 9,10 --text a font.ttf";
    assert_contains(&scratch.succeed(&format!("{build} -o out/")).out, "out/font-10px.qff");
    assert_contains(&scratch.succeed(&format!("{build} -o out")).out, "out/font-9px.qff");
    let run = scratch.succeed("build --qff 9 --text a -o x.qof font.ttf");
    assert_contains(
        &run.err,
        "says QOF, but the output is QFF\n  help: end the name in .qff, or use --qof",
    );
}

#[test]
fn wildcards_are_expanded_where_no_shell_has_done_it() {
    let scratch = Scratch::new();
    scratch.write("Other[wght].ttf", scratch.read("font.ttf"));
    assert_contains(&scratch.succeed("build --qff 9 --text a *.ttf").out, "in 2 outputs");
    assert_eq!(scratch.succeed("verify *.qff").out.lines().count(), 2);
    assert_contains(&scratch.fail(1, "build --qff 9 *.otf"), "*.otf: no file matches this");
}

#[test]
fn a_face_is_chosen_by_name_and_previewed() {
    let scratch = Scratch::new();
    for name in ["collection.ttc", "variable.ttf"] {
        scratch.write(name, std::fs::read(fixture(name)).unwrap());
    }
    for command in ["build --qof --chars all -o -", "inspect", "preview"] {
        let [by_name, by_number, first] = ["second", "1", "0"]
            .map(|face| scratch.succeed(&format!("{command} --face {face} collection.ttc")).bytes);
        assert!(by_name == by_number && by_name != first, "{command}");
    }
    assert_contains(
        &scratch.fail(1, "inspect --face Third collection.ttc"),
        "0 (First), 1 (Second)",
    );
    assert_ne!(
        scratch.succeed("preview --axis wght=800 variable.ttf").out,
        scratch.succeed("preview variable.ttf").out
    );
}
