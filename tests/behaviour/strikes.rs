//! Bitmaps that are stored in an OpenType font, in EBDT and CBDT.

use fontc_embed::{ErrorKind, PixelFormat};

use crate::support::*;

#[test]
fn every_format_of_ebdt_is_read() {
    let font = compiled(fixture_font("ebdt.otb").qff(8));
    for letter in 'A'..='F' {
        assert_eq!(picture(&font, letter), "##.. .##.", "{letter}");
    }
    assert_eq!([picture(&font, 'G'), picture(&font, 'H')], ["###. .###"; 2]);
    for (size, step) in [(9, 85), (10, 17), (11, 1)] {
        let grey = compiled(
            fixture_font("ebdt.otb").qff(size).text("A").pixel_format(PixelFormat::Mono256),
        );
        assert_eq!(cell(&qff(&grey), 'A'), [[255, step, 0, 0], [0, 2 * step, 255, 0]]);
    }
}

#[test]
fn every_format_of_cbdt_is_read_and_scaled() {
    let (red, green, blue, half_white) = (0xFF0000, 0x00FF00, 0x0000FF, 0x808080);
    for letter in ['A', 'B', 'C'] {
        let font =
            |size| compiled(fixture_font("cbdt.ttf").qff(size).pixel_format(PixelFormat::Rgb888));
        let (top, bottom) = ([red, red, green, green], [blue, blue, half_white, half_white]);
        assert_eq!(cell(&qff(&font(8)), letter), [top, top, bottom, bottom], "{letter}");
        assert_eq!(cell(&qff(&font(4)), letter), [[red, green], [blue, half_white]], "{letter}");
    }
}

#[test]
fn empty_outlines_do_not_hide_a_strike() {
    let font = || fixture_font("strike-only.ttf").text("A");
    assert_eq!(picture(&compiled(font().qff(8).strict(true)), 'A'), ".#.. #.#.");
    assert_contains(&refusal(font().qff(9), ErrorKind::NotInFont), "its sizes are 8px");
    assert_contains(&refusal(font().qof(), ErrorKind::Unsupported), "bitmaps only");
}

#[test]
fn a_glyph_that_has_only_a_bitmap_gets_that() {
    let font = || fixture_font("strike-and-outline.ttf").text("AB");
    assert!(picture(&compiled(font().qff(8).strict(true)), 'A').ends_with(".... .#.. #.#."));
    assert_contains(&warnings(&compiled(font().qff(9))), "it has bitmaps at 8px");
}
