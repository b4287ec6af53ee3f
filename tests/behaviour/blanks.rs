//! Spaces, invisible characters, and text that is decomposed.

use fontc_embed::{ErrorKind, Job};
use fontc_runtime::qof;

use crate::support::*;

#[test]
fn a_font_without_a_space_gets_one() {
    let monospace = || fixture_font("icons-in-columns.ttf").strict(true);
    assert_eq!(widths(&compiled(monospace().qff(20)), " A"), [10, 10]);
    let space_in_qof = |job: Job| {
        let built = compiled(job.qof());
        qof::Font::parse(built.bytes()).unwrap().mapping(' ').map(|space| space.advance)
    };
    assert_eq!(space_in_qof(monospace().text("A A")), Some(0.5));
    assert_eq!(space_in_qof(monospace()), None);

    let proportional = || fixture_font("mvar.ttf").qff(20).strict(true);
    assert_eq!(widths(&compiled(proportional()), " "), [5]);
    assert_eq!(qff_characters(&compiled(proportional().text("A"))), "A");
    assert_eq!(qff_characters(&compiled(proportional().exclude("U+0020".parse().unwrap()))), "A");
    let only_space = proportional().chars("U+0020-0030".parse().unwrap());
    assert_contains(&refusal(only_space, ErrorKind::NotInFont), "none of the chosen characters");
}

#[test]
fn other_spaces_in_text_are_made_to_their_widths() {
    let spaces = "\u{A0}\u{202F}\u{2009}\u{3000}";
    let font = compiled(fixture_font("mvar.ttf").qff(40).text("A").text(spaces).strict(true));
    assert_eq!(widths(&font, spaces), [10, 5, 8, 40]);
}

#[test]
fn a_named_set_of_which_the_font_has_nothing_is_a_warning() {
    let told = |sets: &str| {
        warnings(&compiled(Job::new().font(SAMPLE).qff(12).chars(sets.parse().unwrap())))
    };
    assert_contains(&told("ascii,cyrillic,kana"), "no character of the sets cyrillic and kana");
    assert_eq!(told("latin1,U+0400-04FF"), "");
}

#[test]
fn an_invisible_character_needs_no_glyph_and_stops_no_drawing() {
    let text = "A\u{FE0F}\u{200D}\u{200E}";
    let font = || fixture_font("unusual.ttf").text(text);
    let bitmap = compiled(font().qff(10).strict(true));
    assert_eq!(widths(&bitmap, text), [6, 1, 1, 1]);
    assert!(!picture(&bitmap, '\u{200D}').contains('#'));
    font().otf().fsed().strict(true).compile().unwrap();

    let vector = compiled(font().qof());
    assert_contains(&warnings(&vector), "cannot hold U+FE0F");
    assert_eq!(qof::Font::parse(vector.bytes()).unwrap().mapping('\u{200D}').unwrap().advance, 0.0);

    let by_range =
        compiled(fixture_font("unusual.ttf").qff(10).chars("U+2000-20FF".parse().unwrap()));
    assert_contains(&picture(&by_range, '\u{200D}'), "#");
}

#[test]
fn decomposed_korean_gets_the_advice_that_decomposed_latin_does() {
    let han = "\u{1112}\u{1161}\u{11AB}";
    for target in [|job: Job| job.qff(10), Job::qof] {
        let told =
            refusal(target(fixture_font("unusual.ttf").text(han).strict(true)), ErrorKind::Strict);
        assert_contains(&told, "cannot overprint");
        assert_contains(&told, "precomposed");
        assert_contains(
            &refusal(target(Job::new().font(SAMPLE).text(han)), ErrorKind::NotInFont),
            "NFC",
        );
    }
}

#[test]
fn a_qof_suits_the_formats_javascript_renderer() {
    let name = |job: Job| qof::Font::parse(compiled(job.qof()).bytes()).unwrap().name().to_owned();
    assert_eq!(name(job(dejavu::sans::bold()).text("A")), "DejaVu Sans Bold");
    assert_eq!(name(fixture_font("variable.ttf")), "Variable");
    assert_eq!(name(fixture_font("variable.ttf").instance("Semi Bold")), "Variable Semi Bold");
    assert_eq!(name(fixture_font("variable.ttf").axis("wght", 450.0)), "Variable wght450");

    let blanks = compiled(fixture_font("unusual.ttf").text("A \u{A0}").qof());
    let font = qof::Font::parse(blanks.bytes()).unwrap();
    let step_count = |character| {
        font.glyphs().nth(font.mapping(character).unwrap().glyph.into()).unwrap().steps().count()
    };
    // One vertex is the start of a contour, and its close.
    assert_eq!([' ', '\u{A0}'].map(step_count), [0, 2]);
}
