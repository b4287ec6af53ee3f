//! Every kind of source font, and files that are not fonts.

use std::fs;

use fontc_embed::{ErrorKind, Hinting, Job, Missing, PixelFormat};

use crate::support::*;

const HINTINGS: [Hinting; 2] = [Hinting::Font, Hinting::None];

fn fixture_job(name: &str) -> Job {
    job(&fs::read(fixture(name)).unwrap()).qff(16)
}

#[test]
fn wrappers_are_known_by_content_and_change_nothing() {
    let groups = [
        &["plain.ttf", "plain.woff", "plain.woff2", "collection.ttc"][..],
        &["postscript.otf", "collection.otc"],
    ];
    for (names, hinting) in
        groups.into_iter().flat_map(|names| HINTINGS.map(|hinting| (names, hinting)))
    {
        let build = |name| compiled(fixture_job(name).hinting(hinting));
        assert_eq!(qff_characters(&build(names[0])), " AHVo");
        for name in &names[1..] {
            assert_eq!(build(name).bytes(), build(names[0]).bytes(), "{name}");
        }
    }
}

#[test]
fn symbol_and_mac_roman_maps_find_the_same_glyphs() {
    let build = |name| compiled(fixture_job(name).text("Aé°").hinting(Hinting::None));
    assert_eq!(build("symbol.ttf").bytes(), build("plain.ttf").bytes());
    assert_eq!(build("mac-roman.ttf").bytes(), build("plain.ttf").bytes());

    let all = |name| qff_characters(&compiled(fixture_job(name).chars("all".parse().unwrap())));
    assert_eq!(all("mac-roman.ttf"), " AHVo°é");
    assert_contains(&all("symbol.ttf"), " AHVo°é\u{F020}\u{F041}");
}

#[test]
fn a_font_without_hints_is_autohinted() {
    for name in ["plain.ttf", "postscript.otf"] {
        let build = |hinting| compiled(fixture_job(name).hinting(hinting));
        assert_eq!(build(Hinting::Font).bytes(), build(Hinting::Auto).bytes(), "{name}");
        assert_ne!(build(Hinting::Font).bytes(), build(Hinting::None).bytes(), "{name}");
    }
}

#[test]
fn faces_are_chosen_by_number() {
    assert_eq!(qff_characters(&compiled(fixture_job("collection.ttc").face(1))), " 01");
    assert_eq!(
        refusal(fixture_job("collection.otc").face(2), ErrorKind::NotInFont),
        "font.ttf: the file has no face 2\n  help: its faces are 0 (First), 1 (Second)"
    );
}

#[test]
fn axes_and_instances_move_outlines_and_advances() {
    for hinting in [Hinting::Light, Hinting::None] {
        let base = || fixture_job("variable.ttf").text("I").hinting(hinting);
        let row = |job: Job| cell(&qff(&compiled(job)), 'I').swap_remove(3);
        assert_eq!(row(base()), [0, 3, 3, 0]);
        assert_eq!(row(base().instance("semibold")), [0, 3, 3, 3, 0]);
        assert_eq!(row(base().instance("Semi Bold").axis("wght", 800.0)), [0, 3, 3, 3, 3, 0]);
    }
}

#[test]
fn cff2_varies_too() {
    for hinting in HINTINGS {
        let ink = |job: Job| -> u32 {
            let job = job.qff(24).text("j").pixel_format(PixelFormat::Mono256).hinting(hinting);
            cell(&qff(&compiled(job)), 'j').concat().iter().sum()
        };
        let font = || job(font_test_data::CANTARELL_VF_TRIMMED);
        let [thin, usual, bold] =
            [font().axis("wght", 100.0), font(), font().axis("wght", 800.0)].map(ink);
        assert!(thin < usual && usual < bold, "{thin} {usual} {bold}");
    }
}

#[test]
fn an_unknown_axis_or_instance_lists_those_there_are() {
    let variable = || fixture_job("variable.ttf");
    for (job, help) in [
        (variable().axis("wdth", 90.0), "its axes are wght (400 to 800)"),
        (variable().axis("wght", 900.0), "wght runs from 400 to 800"),
        (variable().axis("wght", f32::NAN), "wght runs from 400 to 800"),
        (variable().instance("Black"), "its instances are Regular and Semi Bold"),
        (fixture_job("plain.ttf").axis("wght", 700.0), "not a variable font"),
    ] {
        assert_contains(&refusal(job, ErrorKind::NotInFont), help);
    }
}

#[test]
fn overlapping_contours_leave_no_seam() {
    let job = fixture_job("variable.ttf").text("L").hinting(Hinting::None);
    let letter = compiled(job.pixel_format(PixelFormat::Mono256));
    assert_eq!(cell(&qff(&letter), 'L')[2..], [[128, 255, 255, 255], [64, 128, 128, 128]]);
}

#[test]
fn a_file_that_is_no_font_is_named_for_what_it_is() {
    let whole = fs::read(SAMPLE).unwrap();
    let woff = fs::read(fixture("plain.woff2")).unwrap();
    for (bytes, what) in [
        (&b""[..], "an empty file"),
        (b"\n<!DOCTYPE html><html>", "a web page"),
        (b"version https://git-lfs", "a Git LFS pointer"),
        (b"PK\x03\x04", "a zip archive"),
        (b"%!PS-AdobeFont-1.0", "Type 1"),
        (b"anything else", "this is not a font"),
        (&whole[..5000], "cut off: it has 5000 bytes"),
        (&woff[..500], "cut off: it has 500 bytes"),
    ] {
        assert_contains(&refusal(job(bytes).qff(16), ErrorKind::BadInput), what);
    }
}

#[test]
fn a_damaged_glyph_is_named_and_not_left_blank() {
    let mut font = fs::read(fixture("variable.ttf")).unwrap();
    // The header of 'I': one contour, its box, and then the number of its last point.
    let header = [0, 1, 0, 64, 0, 0, 0, 192, 2, 0, 0, 3];
    let at = font.windows(header.len()).position(|bytes| bytes == header).unwrap();
    font[at + 10] = 0x70;
    for hinting in HINTINGS {
        let message = refusal(job(&font).qff(16).hinting(hinting), ErrorKind::BadInput);
        assert_contains(&message, "the glyph for 'I' (U+0049) is damaged");
    }
}

/// The sample font, with 16-bit fields of its tables replaced.
fn with_fields(fields: &[(&[u8; 4], usize, i16)]) -> Vec<u8> {
    fields.iter().fold(fs::read(SAMPLE).unwrap(), |font, &(tag, at, value)| {
        let face = ttf_parser::RawFace::parse(&font, 0).unwrap();
        let mut table = face.table(ttf_parser::Tag::from_bytes(tag)).unwrap().to_vec();
        table[at..at + 2].copy_from_slice(&value.to_be_bytes());
        with_table(&font, tag, &table)
    })
}

#[test]
fn zero_and_negative_line_metrics_lose_no_ink() {
    let expected = compiled(Job::new().font(SAMPLE).qff(16).hinting(Hinting::None));
    for value in [0, -300] {
        let fields = [
            (b"hhea", 4),
            (b"hhea", 6),
            (b"hhea", 8),
            (b"OS/2", 68),
            (b"OS/2", 70),
            (b"OS/2", 74),
            (b"OS/2", 76),
        ];
        let font = with_fields(&fields.map(|(tag, at)| (tag, at, value)));
        let built = job(&font).qff(16).hinting(Hinting::None).qof().otf().fsed().compile().unwrap();
        assert_eq!(built[0].bytes(), expected.bytes());
        let by_font = compiled(job(&font).qff(16).line_height(fontc_embed::LineHeight::Font));
        assert!(
            qff(&by_font).line_height() >= qff(&expected).line_height()
                || !by_font.warnings().is_empty()
        );
    }
}

#[test]
fn a_choice_of_only_empty_glyphs_builds_for_every_target() {
    let built =
        Job::new().font(SAMPLE).text(" ").qff(16).qof().ot_cff().otf().fsed().compile().unwrap();
    assert_eq!(built.len(), 5);
    assert!(cell(&qff(&built[0]), ' ').concat().iter().all(|&level| level == 0));
}

mod slow {
    use super::*;

    #[test]
    #[ignore = "slow without optimisation"]
    fn any_number_of_units_per_em_scales_alike() {
        let build = |units, size| {
            let font = with_fields(&[(b"head", 18, units)]);
            job(&font).qff(size).hinting(Hinting::None).qof().otf().fsed().compile().unwrap()
        };
        for (units, size) in [(250, 4), (3000, 48), (16000, 256)] {
            assert_eq!(build(units, size)[0].bytes(), build(1000, 16)[0].bytes(), "{units}");
        }
        let font = with_fields(&[(b"head", 18, 0)]);
        assert_contains(&refusal(job(&font).qof(), ErrorKind::BadInput), "head");
    }

    #[test]
    #[ignore = "slow without optimisation"]
    fn damaged_fonts_never_panic() {
        let mut random = fastrand::Rng::with_seed(5);
        let mut outcomes = [0, 0];
        for name in ["plain.ttf", "plain.woff2", "collection.otc", "variable.ttf", "symbol.ttf"] {
            let whole = fs::read(fixture(name)).unwrap();
            for round in 0..300 {
                let mut font = whole.clone();
                for _ in 0..random.usize(1..6) {
                    let byte = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)];
                    font[random.usize(..whole.len())] = byte;
                }
                let job = job(&font).qff(12).text("AIo").missing(Missing::Notdef);
                let format = [PixelFormat::Mono2, PixelFormat::Mono4][round / 2 % 2];
                let result = job.pixel_format(format).hinting(HINTINGS[round % 2]).compile();
                assert_ne!(result.as_ref().err().map(|e| e.kind()), Some(ErrorKind::Verification));
                outcomes[usize::from(result.is_ok())] += 1;
            }
        }
        assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
    }
}
