//! Strikes, BDF files and colour glyphs.

use fontc_embed::{Artifact, Color, ErrorKind, Job, LineHeight, Missing, PixelFormat};
use fontc_runtime::{Hsv, Rgb};

use crate::support::*;

const BDF: &str = include_str!("../pixels.bdf");

fn drawn(font: &Artifact, character: char) -> Vec<Rgb> {
    let mut pixels = Vec::new();
    qff(font)
        .glyph(character)
        .unwrap()
        .draw(Hsv::WHITE, Hsv::BLACK, |_, _, color| pixels.push(color))
        .unwrap();
    pixels
}

#[test]
fn a_bdf_font_comes_out_in_its_own_cell() {
    let utf16: Vec<u8> =
        format!("\u{FEFF}{BDF}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [BDF.into(), BDF.replace('\n', "\r\n").into_bytes(), utf16] {
        let font = compiled(job(&file).qff(6).text("A→?").missing(Missing::Notdef));
        assert_eq!(picture(&font, 'A'), ".... .... .#.. #.#. .... ....");
        assert_eq!(picture(&font, '→'), "... ... ... .#. .#. ...");
        assert_eq!(picture(&font, '?'), picture(&font, 'A'));
    }
    assert_eq!(
        picture(&compiled(job(BDF.as_bytes()).qff(6).line_height(LineHeight::Ink)), 'A'),
        ".#.. #.#."
    );
}

#[test]
fn a_size_that_the_font_lacks_lists_those_it_has() {
    assert_contains(
        &refusal(job(BDF.as_bytes()).qff(7), ErrorKind::NotInFont),
        "its sizes are 6px",
    );
    assert_contains(&refusal(job(BDF.as_bytes()).qof(), ErrorKind::Unsupported), "bitmaps only");
}

#[test]
fn a_damaged_bdf_is_refused_by_line() {
    for (old, new, cause) in [
        ("a0", "zz", "line 18: 'zz' is not a row of 3 pixels"),
        ("a0\n", "", "line 12: the glyph has 1 row,"),
        ("BBX 3 2 0 0", "BBX 3 2", "line 15: BBX needs 4 whole numbers"),
    ] {
        assert_contains(
            &refusal(job(BDF.replace(old, new).as_bytes()).qff(6), ErrorKind::BadInput),
            cause,
        );
    }
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn a_strike_is_used_for_one_bit_unless_told_not_to() {
    let font = |name| {
        Job::new()
            .font(conformance_files("fontforge").join(name))
            .qff(8)
            .text("AZ")
            .missing(Missing::Notdef)
    };
    let pictures = |job| {
        let built = compiled(job);
        ['A', 'Z'].map(|character| picture(&built, character))
    };
    let letter = "........ ........ ........ ...#.... ..#.#... .#####.. .#...#.. ........";
    assert_eq!(pictures(font("bdf-only.otb")), [letter; 2]);

    // This font's required feature puts its B, which is a box, in the place of A.
    let substitute = "........ ........ .#####.. .#...#.. .#...#.. .#...#.. .#####.. ........";
    let both = || font("bdf-strikes.ttf").pixel_format(PixelFormat::Mono2);
    assert_eq!(pictures(both()), [substitute; 2]);
    assert_ne!(pictures(both().strikes(false))[0], substitute);
    assert_ne!(pictures(font("bdf-strikes.ttf"))[0], substitute);
}

#[test]
fn a_png_glyph_keeps_its_colours_on_the_chosen_background() {
    let hand = |format| {
        compiled(
            job(font_test_data::NOTO_HANDWRITING_SBIX)
                .qff(24)
                .text("✍")
                .pixel_format(format)
                .background(Color::rgb(0, 0, 80)),
        )
    };
    let exact = drawn(&hand(PixelFormat::Rgb888), '✍');
    assert_eq!(exact[0], Rgb(0, 0, 80));
    assert!(exact.iter().any(|&Rgb(red, green, blue)| red > 240 && green > 180 && blue < 80));
    for (format, limit) in [(PixelFormat::Pal256, 2), (PixelFormat::Pal16, 12)] {
        let shown = drawn(&hand(format), '✍');
        let error = |(a, b): (&Rgb, &Rgb)| {
            usize::from(a.0.abs_diff(b.0).max(a.1.abs_diff(b.1)).max(a.2.abs_diff(b.2)))
        };
        assert!(
            exact.iter().zip(&shown).map(error).sum::<usize>() <= limit * exact.len(),
            "{format}"
        );
    }
    assert!(
        drawn(&hand(PixelFormat::Mono16), '✍').iter().any(|pixel| (150..230).contains(&pixel.0))
    );
}

#[test]
fn colr_gradients_and_layers_are_painted() {
    let font = |text| {
        compiled(job(font_test_data::COLRV0V1).qff(40).text(text).pixel_format(PixelFormat::Rgb888))
    };
    let ramp = drawn(&font("\u{F0100}"), '\u{F0100}');
    let row: Vec<_> = ramp[ramp.len() / 2..]
        .iter()
        .skip_while(|pixel| **pixel == Rgb::BLACK)
        .take_while(|pixel| **pixel != Rgb::BLACK)
        .collect();
    assert!(
        row[0].0 > 240 && row[row.len() - 1].2 > 240 && row.is_sorted_by(|a, b| a.2 <= b.2),
        "{row:?}"
    );

    let rings = drawn(&font("\u{F0E00}"), '\u{F0E00}');
    assert!(
        [Rgb(255, 0, 0), Rgb(255, 255, 0), Rgb(0, 0, 255)]
            .iter()
            .all(|color| rings.contains(color))
    );
}

#[test]
fn a_glyph_that_cannot_be_painted_is_named() {
    let endless =
        job(font_test_data::COLRV0V1).qff(16).text("\u{F1100}").pixel_format(PixelFormat::Pal16);
    assert_contains(&warnings(&compiled(endless)), "nothing that can be drawn for U+F1100");
}
