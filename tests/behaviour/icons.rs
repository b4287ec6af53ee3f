//! Fallback fonts, moved characters and named constants.

use fontc_embed::{ErrorKind, Hinting, Job, Source};

use crate::support::*;

/// At 16 px the fallback's 'I' is 8 px high and 2 px wide, in a cell of 4.
fn with_fallback(source: Source) -> Job {
    Job::new().font(fixture("plain.ttf")).fallback(source).text("HI").hinting(Hinting::None)
}

fn bars() -> Source {
    Source::new(fixture("variable.ttf"))
}

#[test]
fn a_fallback_stands_on_the_same_baseline_unless_moved() {
    let column = |source| -> Vec<u32> {
        cell(&qff(&compiled(with_fallback(source).qff(16))), 'I').iter().map(|row| row[1]).collect()
    };
    assert_eq!(column(bars()), [0, 0, 0, 0, 3, 3, 3, 3, 3, 3, 3, 3]);
    assert_eq!(column(bars().shift(0.0, 0.125)), [0, 0, 3, 3, 3, 3, 3, 3, 3, 3, 0, 0]);
    assert_eq!(
        qff(&compiled(with_fallback(bars().scale(2.0)).qff(16))).glyph('I').unwrap().width(),
        8
    );
}

#[test]
fn fallbacks_bring_their_own_scale_and_kerning_to_qof() {
    let artifact = compiled(with_fallback(bars().scale(2.0)).text("L").qof());
    let font = fontc_runtime::qof::Font::parse(artifact.bytes()).unwrap();
    assert_eq!((font.mapping('I').unwrap().advance, font.kerning('I', 'L')), (0.5, -0.0625));
}

#[test]
fn an_icon_beside_a_monospace_font_takes_whole_columns() {
    let scratch = Scratch::new();
    let fallback = scratch.write("fallback.ttf", dejavu::sans::regular());
    let font = compiled(job(dejavu::sans_mono::regular()).fallback(fallback).qff(16).text("aⅧ"));
    assert_eq!(['a', 'Ⅷ'].map(|code| qff(&font).glyph(code).unwrap().width()), [10, 30]);
}

#[test]
fn a_mapped_character_leaves_its_old_code() {
    let sample = || Job::new().font(SAMPLE).qff(16).text("a→↓");
    let moved = compiled(sample().map("U+2192-2193=U+E000".parse().unwrap()));
    assert_eq!(qff_characters(&moved), "a\u{E000}\u{E001}");
    assert_eq!(cell(&qff(&moved), '\u{E001}'), cell(&qff(&compiled(sample())), '↓'));
    assert_contains(
        &refusal(sample().map("U+F013=U+E000".parse().unwrap()), ErrorKind::NotInFont),
        "U+F013",
    );
}

#[test]
fn icons_get_constants_from_their_glyph_names() {
    let scratch = Scratch::new();
    scratch.succeed("build --qff 9 --text aé° --map U+2192=U+E000 --icon-names --emit c,rust --name ui font.ttf");
    let expected = "\n\n#define FONT_UI_9PX_DEGREE \"\\xC2\\xB0\"\n#define FONT_UI_9PX_ARROWRIGHT \"\\xEE\\x80\\x80\"\n";
    assert!(scratch.text("ui-9px.qff.h").ends_with(expected), "{}", scratch.text("ui-9px.qff.h"));
    assert_contains(
        &scratch.text("ui-9px.qff.rs"),
        "pub const FONT_UI_9PX_ARROWRIGHT: &str = \"\\u{e000}\";",
    );
}
