//! Icons that are chosen by their names.

use crate::support::*;

#[test]
fn a_glyph_name_finds_its_character_and_becomes_a_constant() {
    let scratch = scratch_with_dejavu();
    scratch.succeed("build --lvgl 12 --icons Heart,musicalnote --fallback sans.ttf --emit c,rust --name ui font.ttf");
    assert_eq!(scratch.json("inspect --json ui-12px.lvgl.c")["characters"], "U+2665,U+266A");
    assert_contains(
        &scratch.text("ui-12px.lvgl.h"),
        r#"#define FONT_UI_12PX_HEART "\xE2\x99\xA5""#,
    );
    assert_contains(
        &scratch.text("ui-12px.lvgl.rs"),
        r#"FONT_UI_12PX_MUSICALNOTE: &str = "\u{266a}""#,
    );
}

#[test]
fn a_ligature_is_a_name_too() {
    let scratch = scratch_with_dejavu();
    scratch.succeed("build --lvgl 12 --icons ffl -o a.c sans.ttf");
    assert_eq!(scratch.json("inspect --json a.c")["characters"], "U+FB04");
}

#[test]
fn a_list_names_the_icons_of_its_own_font_though_the_main_font_has_their_codes() {
    let scratch = scratch_with_dejavu();
    scratch.write(
        "icons.css",
        r#".i-go-on::before { content: "\2192" } .i-sun::before { content: "\2600" }"#,
    );
    scratch.succeed("build --lvgl 24 --icons i-go_on --icon-list icons.css --fallback sans.ttf --map U+2192=U+E000 -o a.c --depfile a.d font.ttf");
    assert_contains(&scratch.text("a.h"), r#"#define FONT_A_GO_ON "\xEE\x80\x80""#);
    assert_contains(&scratch.text("a.d"), "icons.css");
    scratch.succeed("build --lvgl 24 --text → -o b.c sans.ttf");
    assert!(scratch.ink("a.c", "\u{E000}") == scratch.ink("b.c", "→"));

    scratch.succeed("build --lvgl 12 --text ☀ --icon-names --icon-list icons.css -o c.c sans.ttf");
    assert_contains(&scratch.text("c.h"), "FONT_C_SUN ");
}

#[test]
fn an_unknown_name_gets_the_nearest() {
    let error = scratch_with_dejavu().fail(1, "build --lvgl 12 --icons musicnote sans.ttf");
    assert_contains(&error, "there is no icon called 'musicnote'");
    assert_contains(&error, "did you mean musicalnote?");
}
