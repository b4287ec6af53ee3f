//! Cell widths and line heights: no ink goes missing unannounced.

use std::collections::BTreeSet;

use fontc_embed::{Artifact, Job, LineHeight};

use crate::support::*;

fn ink(font: &Artifact, character: char) -> u32 {
    cell(&qff(font), character).concat().iter().sum()
}

fn widths(font: &Artifact, characters: impl Iterator<Item = char>) -> BTreeSet<u8> {
    characters.map(|character| qff(font).glyph(character).unwrap().width()).collect()
}

/// Every character with less ink than in `whole` is named in a warning, and no other.
fn assert_cuts_are_named(font: &Artifact, whole: &Artifact) -> usize {
    let said = warnings(font);
    let cut: Vec<char> = (' '..='~').filter(|&c| ink(font, c) != ink(whole, c)).collect();
    let named: Vec<char> =
        (' '..='~').filter(|&c| said.contains(&format!("U+{:04X}", c as u32))).collect();
    assert_eq!(named, cut[..cut.len().min(40)], "{said}");
    cut.len()
}

#[test]
fn italic_overhang_widens_the_cell() {
    let font = compiled(job(dejavu::sans::oblique()).qff(16));
    // The advance of 'J' is 5 px, and its hook reaches left of the pen.
    let letter = cell(&qff(&font), 'J');
    assert!(letter[0].len() >= 8);
    assert!(letter.iter().any(|row| row[0] > 0) && letter[1].last() > Some(&0));
    assert_eq!(warnings(&font), "");
}

#[test]
fn a_monospace_font_keeps_one_width_at_every_size() {
    let mut cuts = 0;
    for face in [dejavu::sans_mono::regular(), dejavu::sans_mono::oblique()] {
        for size in 8..=32 {
            let font = compiled(job(face).qff(size));
            let designed = (f64::from(size) * 1233.0 / 2048.0).round() as u8;
            assert_eq!(widths(&font, ' '..='~'), [designed].into(), "{size}px");

            let widened = compiled(job(face).qff(size).monospace(true));
            assert_eq!((widths(&widened, ' '..='~').len(), warnings(&widened)), (1, String::new()));
            cuts += assert_cuts_are_named(&font, &widened);
        }
    }
    assert!(cuts > 0);
}

#[test]
fn monospace_on_request_loses_nothing() {
    let base = || job(dejavu::sans::oblique()).qff(14);
    let (proportional, fixed) = (compiled(base()), compiled(base().monospace(true)));
    let widest = *widths(&proportional, ' '..='~').last().unwrap();
    assert_eq!(widths(&fixed, ' '..='~'), [widest].into());
    assert_eq!(assert_cuts_are_named(&fixed, &proportional), 0);
}

#[test]
fn tabular_digits_touch_only_the_digits() {
    let italic = || job(typst_assets::fonts().nth(2).unwrap()).qff(24);
    let (plain, tabular) = (compiled(italic()), compiled(italic().tabular_digits(true)));
    assert!(widths(&plain, '0'..='9').len() > 1);
    assert_eq!(widths(&tabular, '0'..='9').len(), 1);
    assert_eq!(cell(&qff(&tabular), 'i'), cell(&qff(&plain), 'i'));
    assert_eq!(assert_cuts_are_named(&tabular, &plain), 0);
}

#[test]
fn line_height_follows_the_ink_or_the_font() {
    let height = |job: Job| qff(&compiled(job.qff(16))).line_height();
    let dejavu = || job(dejavu::sans::regular());
    assert_eq!(height(dejavu()), 17);
    assert_eq!(height(dejavu().text("0123456789")), 12);
    assert_eq!(height(dejavu().text("0").line_height(LineHeight::Font)), 19);
    assert_eq!(height(dejavu().text(" ")), 19);
}

#[test]
fn a_given_line_height_pads_evenly_or_names_what_it_cuts() {
    let dejavu = |height| job(dejavu::sans::regular()).qff(16).line_height(height);
    let whole = compiled(dejavu(LineHeight::Ink));
    let padded = compiled(dejavu(LineHeight::Pixels(21)));
    assert_eq!(cell(&qff(&padded), '|')[2..19], cell(&qff(&whole), '|'));

    let cut = compiled(dejavu(LineHeight::Pixels(15)));
    assert_eq!(qff(&cut).line_height(), 15);
    assert!(assert_cuts_are_named(&cut, &whole) > 0);
    assert_eq!(ink(&cut, 'H'), ink(&whole, 'H'));
    assert_contains(&warnings(&cut), "holds all the ink, in 17 px");
}

#[test]
fn zero_width_characters_get_a_cell_and_a_warning() {
    let font = compiled(job(dejavu::sans::regular()).qff(16).text("e\u{200B}\u{301}"));
    assert_eq!(qff(&font).glyph('\u{200B}').unwrap().width(), 1);
    assert!(ink(&font, '\u{301}') > 0);
    assert_contains(&warnings(&font), "U+0301 has zero width");
}

/// The hints of this dot measure from the top of the line. The rows are FreeType's.
#[test]
fn hints_measure_from_the_typographic_ascender() {
    let font = compiled(job(dejavu::serif::bold()).text("\u{2D9}l").qff(16));
    let top = |character| picture(&font, character).split(' ').position(|row| row.contains('#'));
    assert_eq!([top('\u{2D9}'), top('l')], [Some(0), Some(0)]);
}

#[test]
fn the_thinnest_font_keeps_every_glyph() {
    for size in 5..=12 {
        for format in [fontc_embed::PixelFormat::Mono2, fontc_embed::PixelFormat::Mono4] {
            let font = compiled(job(dejavu::sans::extra_light()).qff(size).pixel_format(format));
            let erased: String = ('!'..='~').filter(|&c| ink(&font, c) == 0).collect();
            assert_eq!(erased, "", "{size}px {format}");
        }
    }
}
