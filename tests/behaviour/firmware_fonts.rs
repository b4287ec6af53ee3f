//! Pixel fonts with outlines, clock fonts, and icons in a monospace font.

use fontc_embed::{Hinting, Job, PixelFormat};

use crate::support::*;

#[test]
fn a_pixel_font_is_left_alone_at_its_own_sizes() {
    let font = || fixture_font("pixel-outlines.ttf").text("oEg中").strict(true);
    for hinting in [Hinting::Font, Hinting::Auto, Hinting::Light, Hinting::None] {
        for format in [PixelFormat::Mono2, PixelFormat::Mono256] {
            let built =
                font().qff(12).qff(36).hinting(hinting).pixel_format(format).compile().unwrap();
            assert_eq!(
                picture(&built[0], '中'),
                "..#... #####. #.#.#. #####. ..#... #.#.#. ..#..."
            );
            assert_eq!(picture(&built[0], 'g'), "...... ...... .####. #...#. .####. ....#. ####..");
            let full = if format == PixelFormat::Mono2 { 1 } else { 255 };
            let ink = cell(&qff(&built[1]), 'o').concat();
            assert_eq!(ink.iter().filter(|&&level| level == full).count(), 10 * 9);
            assert_eq!(ink.iter().sum::<u32>(), 10 * 9 * full);
        }
    }
}

#[test]
fn at_another_size_a_pixel_font_names_its_sharp_ones() {
    let told = warnings(&compiled(fixture_font("pixel-outlines.ttf").qff(16)));
    assert_contains(&told, "this is a pixel font");
    assert_contains(&told, "it is sharp at 12px, 24px, 36px");
    assert_eq!(warnings(&compiled(fixture_font("clock.ttf").text("AB1").qff(16))), "");
}

#[test]
fn a_glyph_that_is_designed_narrow_stays_narrow() {
    assert_eq!(widths(&compiled(fixture_font("clock.ttf").qff(20)), "A1: ."), [10, 10, 6, 6, 2]);
    assert_eq!(
        widths(&compiled(fixture_font("clock.ttf").qff(20).monospace(true)), "A1: ."),
        [10; 5]
    );
}

#[test]
fn a_wide_icon_gets_two_columns_as_it_would_from_a_fallback() {
    let icons = "\u{F240}\u{F241}♥\u{E0B0}";
    let own = compiled(fixture_font("icons-in-columns.ttf").text(icons).text("A").qff(20));
    assert_eq!(widths(&own, icons), [20, 10, 20, 10]);
    assert_contains(&warnings(&own), "cuts ink off the sides of U+E0B0\n");
    let with_fallback: Job = fixture_font("clock.ttf").fallback(fixture("icons-in-columns.ttf"));
    let borrowed = compiled(with_fallback.text("A\u{F240}").qff(20));
    assert_eq!(picture(&own, '\u{F240}'), picture(&borrowed, '\u{F240}'));
}
