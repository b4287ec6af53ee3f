//! QOF from real fonts.

use std::fs;

use fontc_embed::{Artifact, ErrorKind, Job, Missing};
use fontc_runtime::qof::{Font, GridPoint, Step};

use crate::support::*;

fn qof(artifact: &Artifact) -> Font<'_> {
    Font::parse(artifact.bytes()).unwrap()
}

fn dejavu() -> Job {
    job(dejavu::sans::regular()).qof()
}

fn steps(font: &Font<'_>, character: char) -> Vec<Step> {
    font.glyphs().nth(font.mapping(character).unwrap().glyph.into()).unwrap().steps().collect()
}

/// In the 1,024 units of the test fonts.
fn kerning(job: Job) -> Vec<(String, i32)> {
    let font = compiled(job.qof().chars("all".parse().unwrap()));
    let pairs = qof(&font).kerning_pairs();
    let mut pairs: Vec<_> = pairs
        .map(|p| (format!("{}{}", p.left, p.right), (p.amount * 1024.0).round() as i32))
        .collect();
    pairs.sort();
    pairs
}

fn pairs<const N: usize>(pairs: [(&str, i32); N]) -> Vec<(String, i32)> {
    pairs.map(|(pair, amount)| (pair.to_owned(), amount)).into()
}

#[test]
fn ascii_is_a_tenth_smaller_than_plain_rounding_makes_it() {
    let font = compiled(dejavu().kerning(false));
    assert!(font.bytes().len() <= 5667 * 9 / 10, "{font}");
    assert!(font.bytes().ends_with(&[0; 7]));
    assert_eq!(warnings(&font), "");
}

#[test]
fn metrics_are_the_fonts_own_unless_replaced() {
    let artifact = compiled(job(dejavu::sans::bold_oblique()).qof().text("@").descent(0.5));
    let font = qof(&artifact);
    assert_eq!(
        (font.name(), font.weight(), font.is_italic()),
        ("DejaVu Sans Bold Oblique", 700, true)
    );
    assert!((font.ascent() - 1901.0 / 2048.0).abs() < 1e-4);
    assert_eq!((font.descent(), font.mapping('@').unwrap().advance), (0.5, 1.0));
}

#[test]
fn the_baseline_and_common_heights_lie_on_the_grid() {
    let artifact = compiled(dejavu());
    let font = qof(&artifact);
    for (letter, top) in [('x', 1120.0), ('z', 1120.0), ('H', 1493.0), ('E', 1493.0), ('T', 1493.0)]
    {
        let rows = steps(&font, letter).into_iter().filter_map(|step| match step {
            Step::Line(GridPoint(_, y)) => Some(y),
            _ => None,
        });
        let [high, low] = [rows.clone().min(), rows.max()].map(|y| font.grid().1.value(y.unwrap()));
        assert!(low.abs() < 2e-5 && (high + top / 2048.0).abs() < 6e-4, "{letter}: {high} {low}");
    }
}

#[test]
fn nested_contours_come_in_painting_order() {
    let artifact = compiled(dejavu().text("©8%ÅØ"));
    let holes = |character| -> String {
        let marks = steps(&qof(&artifact), character).into_iter().filter_map(|step| match step {
            Step::Start { is_hole, .. } => Some(if is_hole { '-' } else { '+' }),
            _ => None,
        });
        marks.collect()
    };
    assert_eq!(['©', '8', '%', 'Å', 'Ø'].map(holes), ["+-+", "+--", "+++--", "+--", "+--"]);
}

#[test]
fn identical_glyphs_are_stored_once_and_space_has_its_own() {
    let artifact = compiled(dejavu().text("AΑА \u{A0}\u{4E00}").missing(Missing::Notdef));
    let glyphs: Vec<_> = qof(&artifact).mappings().map(|mapping| mapping.glyph).collect();
    assert_eq!(glyphs, [1, 2, 3, 2, 2, 0]);
}

#[test]
fn cubic_and_overlapping_sources_verify() {
    let cff =
        compiled(job(typst_assets::fonts().next().unwrap()).qof().chars("latin1".parse().unwrap()));
    assert_eq!(warnings(&cff), "");
    let bars = compiled(Job::new().font(fixture("variable.ttf")).qof().axis("wght", 800.0));
    assert_eq!((steps(&qof(&bars), 'L').len(), qof(&bars).weight()), (7, 800));
    assert!(
        qof(&bars).glyphs().next().unwrap().steps().count() > 0,
        "an empty .notdef becomes a box"
    );
}

#[test]
fn an_outsize_glyph_is_named() {
    let said = warnings(&compiled(dejavu().chars("ascii,U+2031".parse().unwrap())));
    assert_contains(&said, "'‱' (U+2031) makes the grid 1.7 times coarser");
    assert_contains(&said, r#".exclude("U+2031".parse()?)"#);
}

#[test]
fn a_grid_too_coarse_for_other_glyphs_is_a_limit() {
    let mut font = dejavu::sans::regular().to_vec();
    let magic_number = font.windows(4).position(|bytes| bytes == b"\x5F\x0F\x3C\xF5").unwrap();
    let units_per_em = magic_number + 6;
    font[units_per_em..][..2].copy_from_slice(&16_u16.to_be_bytes());
    let scratch = Scratch::new();
    let giant = scratch.write("giant.ttf", font);
    let job = fixture_font("variable.ttf").fallback(giant).text("IL_").qof();
    let message = refusal(job, ErrorKind::Limit);
    assert_contains(&message, "'_' (U+005F) reaches 65 em from the pen, which makes the grid");
}

#[test]
fn kerning_comes_from_gpos_or_the_kern_table() {
    let font = |name| Job::new().font(fixture(name));
    assert_eq!(
        kerning(font("gpos.ttf")),
        pairs([("AV", -32), ("Ho", -64), ("Hé", -64), ("Vo", -80)])
    );
    assert_eq!(kerning(font("kern-table.ttf")), pairs([("AV", -64), ("Vo", -32)]));
    assert_eq!(kerning(font("gpos.ttf").kerning(false)), []);
}

#[test]
fn kerning_follows_the_instance() {
    let font = || Job::new().font(fixture("variable.ttf"));
    assert_eq!(kerning(font()), pairs([("IL", -32)]));
    assert_eq!(kerning(font().axis("wght", 600.0)), pairs([("IL", -64), ("LI", 32)]));
}

#[test]
fn characters_beyond_the_format_never_wrap() {
    let message = refusal(dejavu().text("aﬁ"), ErrorKind::Limit);
    assert_contains(&message, "QOF ends at U+7FFF, so it cannot hold 'ﬁ' (U+FB01)");
    let font = compiled(dejavu().chars("U+61,U+FB00-FB01".parse().unwrap()));
    assert_eq!(qof(&font).mappings().map(|mapping| mapping.character).collect::<String>(), "a");
    assert_contains(&warnings(&font), "'ﬀ' (U+FB00) and 'ﬁ' (U+FB01)");
}

#[test]
fn a_name_that_is_not_ascii_is_changed_with_a_warning() {
    let mut font = fs::read(fixture("plain.ttf")).unwrap();
    while let Some(at) = font.windows(6).position(|bytes| bytes == b"\0P\0l\0a") {
        font[at + 5] = 0xE4;
    }
    let artifact = compiled(job(&font).qof());
    assert_eq!(qof(&artifact).name(), "Pl?in");
    assert_contains(&warnings(&artifact), "'Pläin' is stored as 'Pl?in'");
}

#[test]
fn every_command_knows_the_format() {
    let scratch = Scratch::new();
    scratch.succeed("build --qof --emit bin,c,rust font.ttf");
    assert_contains(&scratch.text("font.qof.h"), "#include <stdint.h>");
    assert_contains(&scratch.succeed("verify font.qof").out, "95 characters, 96 glyphs");
    assert_eq!(scratch.json("inspect font.qof --json")["name"], "Fontc Sans");

    let ink = |size: u32| {
        scratch.succeed(&format!("preview font.qof --text Hg --size {size}px -o p.png"));
        let picture = image::open(scratch.path("p.png")).unwrap().into_luma8();
        picture.iter().map(|&level| f64::from(level)).sum::<f64>()
    };
    assert!((ink(200) / ink(50) - 16.0).abs() < 0.3);

    scratch.succeed("convert font.qof -o sheet.svg");
    assert_eq!(scratch.text("sheet.svg").matches("</text>").count(), 95);
    scratch.succeed("convert font.qof -o again.qof.rs");
    assert_contains(&scratch.text("again.qof.rs"), "FONT_AGAIN_BYTES");
}

#[test]
fn equal_widths_centre_each_glyph_and_drop_its_kerning() {
    // The font's own digits have one width, so an i stands in for the 1.
    let sample = || {
        job(dejavu::sans::regular())
            .qof()
            .text("AV0")
            .map("U+0069=U+0031".parse().unwrap())
            .text("l")
    };
    let [plain, tabular, monospace] =
        [sample(), sample().tabular_digits(true), sample().monospace(true)].map(compiled);
    let advance = |font: &Artifact, character| qof(font).mapping(character).unwrap().advance;
    assert_ne!(advance(&plain, '1'), advance(&plain, '0'));
    assert_eq!(advance(&tabular, '1'), advance(&tabular, '0'));
    assert_eq!(advance(&tabular, 'l'), advance(&plain, 'l'));
    assert!(qof(&tabular).kerning('A', 'V') < 0.0);
    assert_eq!(advance(&monospace, 'l'), advance(&plain, 'A').max(advance(&plain, 'V')));
    assert_eq!(qof(&monospace).kerning_pairs().count(), 0);

    let left_edge = |font: &Artifact| {
        let mut left = i32::MAX;
        qof(font)
            .draw_text("l", 100.0, (0.0, 100.0), &mut [0; 128], |x, _, _| left = left.min(x))
            .unwrap();
        left as f32 / 100.0
    };
    let added = advance(&monospace, 'l') - advance(&plain, 'l');
    assert!((left_edge(&monospace) - left_edge(&plain) - added / 2.0).abs() < 0.02);
}

#[test]
fn the_c_reader_is_written_out_and_then_left_alone() {
    let scratch = Scratch::new();
    assert_contains(&scratch.succeed("runtime --out-dir include").out, "wrote");
    assert_eq!(scratch.text("include/qof.h"), include_str!("../../runtime/c/qof.h"));
    assert_eq!(scratch.text("include/qof_lvgl.h"), include_str!("../../runtime/c/qof_lvgl.h"));
    assert!(!scratch.succeed("runtime --out-dir include").out.contains("wrote"));
}
