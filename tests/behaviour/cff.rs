//! OT-CFF blocks and compact OpenType from real fonts, read back with ttf-parser.

use std::fs;

use fontc_embed::{Artifact, Job};
use ttf_parser::{Face, GlyphId, OutlineBuilder, Tag};

use crate::support::*;

fn face(artifact: &Artifact) -> Face<'_> {
    Face::parse(artifact.bytes(), 0).unwrap()
}

fn libertinus() -> &'static [u8] {
    typst_assets::fonts().next().unwrap()
}

fn table<'a>(face: &Face<'a>, tag: &[u8; 4]) -> Option<&'a [u8]> {
    face.raw_face().table(Tag::from_bytes(tag))
}

/// Every point, by contour.
#[derive(Debug, Default, PartialEq)]
struct Points(Vec<Vec<(f32, f32)>>);

impl Points {
    fn of(face: &Face<'_>, glyph: GlyphId) -> Self {
        let mut points = Self::default();
        face.outline_glyph(glyph, &mut points);
        points
    }

    fn add(&mut self, points: &[(f32, f32)]) {
        self.0.last_mut().unwrap().extend(points);
    }

    fn areas(&self) -> Vec<f32> {
        let twice = |all: &[(f32, f32)]| -> f32 {
            all.iter().zip(all.iter().cycle().skip(1)).map(|(a, b)| a.0 * b.1 - a.1 * b.0).sum()
        };
        self.0.iter().map(|contour| twice(contour) / 2.0).collect()
    }
}

impl OutlineBuilder for Points {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.push(vec![(x, y)]);
    }
    fn line_to(&mut self, x: f32, y: f32) {
        self.add(&[(x, y)]);
    }
    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add(&[(x1, y1), (x, y)]);
    }
    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add(&[(x1, y1), (x2, y2), (x, y)]);
    }
    fn close(&mut self) {}
}

#[test]
fn a_cff_font_keeps_its_ids_outlines_and_layout() {
    let artifact = compiled(job(libertinus()).otf());
    let (source, ours) = (Face::parse(libertinus(), 0).unwrap(), face(&artifact));
    assert_eq!(ours.number_of_glyphs(), source.number_of_glyphs());
    for glyph in (0..source.number_of_glyphs()).map(GlyphId) {
        assert_eq!(Points::of(&ours, glyph), Points::of(&source, glyph), "{glyph:?}");
    }
    for tag in [b"GSUB", b"GPOS", b"GDEF", b"cmap", b"name", b"OS/2"] {
        assert_eq!(table(&ours, tag).unwrap(), table(&source, tag).unwrap());
    }
    assert!(table(&ours, b"CFF ").unwrap().len() < table(&source, b"CFF ").unwrap().len() * 3 / 4);
}

#[test]
fn hints_cost_bytes_and_are_kept_only_on_request() {
    let subset = || job(libertinus()).chars("ascii".parse().unwrap());
    let (bare, hinted) =
        (compiled(subset().ot_cff()), compiled(subset().ot_cff().keep_hints(true)));
    assert!(hinted.bytes().len() > bare.bytes().len() * 11 / 10);
    assert_contains(&warnings(&hinted), "no place for alignment zones");

    let pixels = |font: &[u8]| compiled(job(font).qff(12)).bytes().to_vec();
    assert!(pixels(compiled(subset().otf().keep_hints(true)).bytes()) == pixels(libertinus()));
    assert_contains(
        &warnings(&compiled(Job::new().font(SAMPLE).otf().keep_hints(true))),
        "does nothing",
    );
}

#[test]
fn truetype_is_reversed_merged_and_rounded_unless_exact() {
    let letter = |job: Job| Points::of(&face(&compiled(job.otf().text("o"))), GlyphId(1));
    let (merged, exact) =
        (letter(job(dejavu::sans::regular())), letter(job(dejavu::sans::regular()).tolerance(0.0)));
    let largest = |points: &Points| {
        points.areas().into_iter().max_by(|a, b| a.abs().total_cmp(&b.abs())).unwrap()
    };
    assert!(largest(&merged) > 0.0 && largest(&exact) > 0.0);
    assert!(merged.0.concat().iter().all(|(x, y)| x.fract() == 0.0 && y.fract() == 0.0));
    assert!(exact.0.concat().iter().any(|(x, _)| x.fract() != 0.0));
    assert!(merged.0.concat().len() * 3 < exact.0.concat().len() * 2);
}

#[test]
fn a_subset_is_rebuilt_with_its_kerning() {
    let artifact = compiled(Job::new().font(fixture("gpos.ttf")).otf().text("Vo"));
    let ours = face(&artifact);
    assert_eq!(
        ['V', 'o', 'A'].map(|code| ours.glyph_index(code)),
        [Some(GlyphId(1)), Some(GlyphId(2)), None]
    );
    assert_eq!(ours.number_of_glyphs(), 3);
    assert!(ours.unicode_ranges().contains_char('a') && !ours.unicode_ranges().contains_char('é'));
    assert_eq!(warnings(&artifact), "");

    let qof = compiled(job(artifact.bytes()).qof());
    assert_eq!(
        fontc_runtime::qof::Font::parse(qof.bytes()).unwrap().kerning('V', 'o') * 1024.0,
        -80.0
    );
}

#[test]
fn an_instance_has_no_overlaps_and_no_trace_of_variation() {
    let artifact = compiled(Job::new().font(fixture("variable.ttf")).otf().instance("Semi Bold"));
    let ours = face(&artifact);
    assert_eq!(
        Points::of(&ours, ours.glyph_index('L').unwrap()).areas(),
        [224.0 * 224.0 - 128.0 * 128.0]
    );
    assert_eq!((ours.glyph_hor_advance(GlyphId(1)), ours.weight().to_number()), (Some(320), 600));
    assert_eq!(
        (table(&ours, b"fvar"), &table(&ours, b"GDEF").unwrap()[..4]),
        (None, &[0, 1, 0, 2][..])
    );
    assert!(ours.names().into_iter().any(|name| name.to_string().unwrap() == "Variable-SemiBold"));

    let kerning = |font: &Artifact| {
        let qof = compiled(job(font.bytes()).qof());
        fontc_runtime::qof::Font::parse(qof.bytes()).unwrap().kerning('I', 'L') * 1024.0
    };
    assert_eq!(kerning(&artifact), -64.0);
    assert_eq!(
        kerning(&compiled(Job::new().font(fixture("variable.ttf")).otf().kerning(false))),
        0.0
    );
}

#[test]
fn the_report_maps_characters_to_the_glyphs_of_a_bare_block() {
    let scratch = Scratch::new();
    scratch.succeed("build --ot-cff --text z°A --report report.json font.ttf");
    let report: serde_json::Value = serde_json::from_str(&scratch.text("report.json")).unwrap();
    assert_eq!(
        report["outputs"][0]["glyph_map"],
        serde_json::json!({"U+0041": 1, "U+007A": 2, "U+00B0": 3})
    );
    assert_contains(
        &scratch.fail(2, "build --ot-cff --report font.ttf font.ttf"),
        "would replace the input",
    );
}

#[test]
fn every_command_knows_both_forms() {
    let scratch = Scratch::new();
    scratch.succeed("build --ot-cff --otf --emit bin,c font.ttf");
    scratch.succeed("build --otf --wrap-ot-cff -o wrapped.otf font.ttf");
    let block = scratch.read("font.otcff");
    assert_eq!(
        table(&Face::parse(&scratch.read("wrapped.otf"), 0).unwrap(), b"CFF "),
        Some(&block[..])
    );
    assert_contains(&scratch.text("font.compact.otf.h"), "font_font_compact[");
    assert_eq!(
        scratch
            .succeed("verify font.otcff font.compact.otf wrapped.otf")
            .out
            .matches("122 glyphs")
            .count(),
        3
    );
    assert_eq!(scratch.json("inspect --json wrapped.otf")["cff"]["format"], "OT-CFF");

    let picture = |arguments: &str| scratch.succeed(&format!("preview {arguments} -o -")).bytes;
    assert_eq!(picture("wrapped.otf --text AVo"), picture("font.compact.otf --text AVo"));
    assert!(picture("font.otcff").starts_with(b"\x89PNG"));
    assert_contains(&scratch.fail(2, "preview font.otcff --text A"), "no character map");

    scratch.succeed("convert font.otcff -o font.cff --units-per-em 1024");
    assert_eq!(scratch.json("inspect --json font.cff")["units_per_em"], 1024);
    assert!(ttf_parser::cff::Table::parse(&scratch.read("font.cff")).is_some());
    for standard in ["font.cff", "font.compact.otf"] {
        scratch.succeed(&format!("convert {standard} -o again.otcff"));
        assert!(scratch.read("again.otcff") == block, "{standard}");
    }
    fs::write(scratch.path("cut.otcff"), &block[..block.len() / 2]).unwrap();
    assert_contains(&scratch.fail(1, "verify cut.otcff"), "damaged or cut off");
}
