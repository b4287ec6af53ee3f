//! Choosing characters.

use fontc_embed::{CharSet, ErrorKind, Job, Missing};

use crate::support::*;

fn sample() -> Job {
    Job::new().font(SAMPLE).qff(12)
}

fn set(text: &str) -> CharSet {
    text.parse().unwrap()
}

#[test]
fn the_default_is_ascii_in_its_own_table() {
    let font = compiled(sample());
    assert_eq!(qff_characters(&font), (' '..='~').collect::<String>());
    assert!(qff(&font).has_ascii_table());
}

#[test]
fn options_add_up_and_exclusion_comes_last() {
    let scratch = Scratch::new();
    let utf16: Vec<u8> = "\u{FEFF}é\r\n→\t".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let job = sample().exclude(set("U+33-39,U+43")).chars(set("digits")).text("°C");
    let font = compiled(job.text_file(scratch.write("words.txt", utf16)));
    assert_eq!(qff_characters(&font), "012°é→");
    assert!(!qff(&font).has_ascii_table());
}

#[test]
fn a_text_file_that_cannot_be_decoded_is_named() {
    let scratch = Scratch::new();
    let file = scratch.write("words.txt", b"ok\r\ncaf\xE9");
    let message = refusal(sample().text_file(file), ErrorKind::BadInput);
    assert_contains(&message, "words.txt: line 2, column 4: byte 0xE9 is not valid UTF-8");
}

#[test]
fn a_character_named_singly_must_be_there() {
    for job in [sample().text("aЖ"), sample().chars(set("U+0416"))] {
        assert_contains(&refusal(job, ErrorKind::NotInFont), "no glyph for 'Ж' (U+0416)");
    }
    assert_eq!(qff_characters(&compiled(sample().text("aЖ").exclude(set("cyrillic")))), "a");
}

#[test]
fn skipping_and_standing_in_both_warn() {
    let skipped = compiled(sample().text("aЖ").missing(Missing::Skip));
    assert_eq!(qff_characters(&skipped), "a");
    assert_contains(&warnings(&skipped), "'Ж' (U+0416), so the output leaves it out");

    let boxed = compiled(sample().text("aЖЯ").missing(Missing::Notdef));
    assert_eq!(cell(&qff(&boxed), 'Ж'), cell(&qff(&boxed), 'Я'));
    assert!(cell(&qff(&boxed), 'Ж').concat().contains(&3));
    assert_contains(&warnings(&boxed), "'Ж' (U+0416) and 'Я' (U+042F)");
}

#[test]
fn gaps_in_a_range_are_skipped_and_counted() {
    let font = compiled(sample().chars(set("U+2190-2199")).missing(Missing::Notdef));
    assert_eq!(qff_characters(&font), "←↑→↓");
    assert_contains(&font.to_string(), "6 not in the font");
    assert_eq!(warnings(&font), "");
}

#[test]
fn an_empty_choice_is_an_error() {
    let none = refusal(sample().chars(set("greek")), ErrorKind::NotInFont);
    assert_contains(&none, r#".chars("U+0020-007E,U+00B0"#);
    assert_contains(&refusal(sample().text("\n"), ErrorKind::NotInFont), "no characters are left");
}

#[test]
fn scripts_that_need_shaping_get_a_warning() {
    let job = |text| job(dejavu::sans::regular()).text(text);
    assert_contains(
        &warnings(&compiled(job("سلام").qff(16))),
        "Arabic needs shaping, which QFF cannot",
    );
    assert_contains(
        &warnings(&compiled(job("שלום").qof())),
        "Hebrew needs writing from right to left",
    );
    assert_eq!(warnings(&compiled(job("٣\u{FEE1}é").qff(16))), "");
}

#[test]
fn decomposed_text_is_named_as_the_cause() {
    let job = Job::new().font(SAMPLE).qff(16).text("cafe\u{301}");
    assert_contains(&refusal(job, ErrorKind::NotInFont), "normalise it to NFC");
}
