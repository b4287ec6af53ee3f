//! FontForge's private tables.

use std::fs;

use serde_json::{Value, json};
use ttf_parser::RawFace;

use crate::support::*;

const TABLES: &str = include_str!("../fontforge-tables.json");

/// With `plain.ttf`, and `all.ttf`, which has every kind of table. Glyphs 2 to 4 are A, H and V.
fn with_tables() -> Scratch {
    let scratch = Scratch::new();
    fs::copy(fixture("gpos.ttf"), scratch.path("plain.ttf")).unwrap();
    scratch.write("tables.json", format!("\u{FEFF}{TABLES}"));
    scratch.succeed("tables apply plain.ttf tables.json -o all.ttf");
    scratch
}

/// The tables other than `head`, once the file's checksum is known to be right.
fn tables_of(font: &[u8]) -> Vec<(String, &[u8])> {
    let sum = font
        .chunks(4)
        .fold(0u32, |sum, word| sum.wrapping_add(u32::from_be_bytes(word.try_into().unwrap())));
    assert_eq!(sum, 0xB1B0_AFBA);
    let face = RawFace::parse(font, 0).unwrap();
    let all = face
        .table_records
        .into_iter()
        .map(|record| (record.tag.to_string(), face.table(record.tag).unwrap()));
    all.filter(|(tag, _)| tag != "head").collect()
}

#[test]
fn what_is_applied_is_dumped_and_nothing_else_changes() {
    let scratch = with_tables();
    assert_eq!(scratch.json("tables dump all.ttf"), serde_json::from_str::<Value>(TABLES).unwrap());
    assert_contains(
        &scratch.succeed("tables strip all.ttf -o bare.ttf").out,
        "removed PfEd, TeX, BDF and FFTM",
    );
    assert_eq!(tables_of(&scratch.read("bare.ttf")), tables_of(&scratch.read("plain.ttf")));
    assert_eq!(
        tables_of(&scratch.read("all.ttf")).len(),
        tables_of(&scratch.read("plain.ttf")).len() + 4
    );
    assert_contains(&scratch.succeed("inspect all.ttf").out, "glyph comments 2");
}

#[test]
fn a_dump_may_have_comments_and_trailing_commas() {
    let scratch = with_tables();
    let edited = r#"// Notes, in any script: é€.
        {"format": "fontc-tables/1", /* Both
         lines */ "PfEd": {"font_log": "// kept, ]", "cvt_names": ["stem", /* last */ ],},}"#;
    scratch.write("edited.json", edited);
    scratch.succeed("tables apply plain.ttf edited.json -o edited.ttf");
    let expected = json!({"font_log": "// kept, ]", "cvt_names": ["stem"]});
    assert_eq!(scratch.json("tables dump edited.ttf")["PfEd"], expected);

    scratch.write("edited.json", edited.replace("font_log", "log"));
    let refusal = scratch.fail(1, "tables apply plain.ttf edited.json -o edited.ttf");
    assert_contains(&refusal, "line 3 column 32");
}

#[test]
fn what_the_tables_cannot_hold_is_refused() {
    let scratch = with_tables();
    let long = "x".repeat(65_536);
    for (old, new, cause) in [
        ("\"4\": \"after it\"", "\"99\": \"x\"", "a glyph that the font does not have"),
        ("A comment", long.as_str(), "16-bit counts or offsets would overflow"),
        ("before a gap", "a\\u0000b", "a NUL"),
        ("{\"quadratic\": [[40, 40], [50, 0]]}", "{\"line\": [0, 0]}", "no quadratic follows"),
        ("font_log", "fontlog", "unknown field `fontlog`"),
        ("fontc-tables/1", "fontc-tables/2", "line 2"),
    ] {
        scratch.write("tables.json", TABLES.replacen(old, new, 1));
        assert_contains(&scratch.fail(1, "tables apply plain.ttf tables.json -o new.ttf"), cause);
    }
    assert!(!scratch.path("new.ttf").exists());
}

#[test]
fn a_subset_renumbers_glyphs_and_flattens_lost_references() {
    let scratch = with_tables();
    scratch.succeed("build --otf --keep-tables --text HV -o small.otf all.ttf");
    let dump = scratch.json("tables dump small.otf");
    assert_eq!(dump["PfEd"]["glyph_comments"], json!({"2": "after it"}));
    assert_eq!(dump["PfEd"]["glyph_colors"], json!({"1": "#ff8000", "2": "#0000ff"}));
    assert_eq!(dump["TeX"]["heights_and_depths"], json!([[0, 0], [736, 1], [736, -2]]));
    let flattened = &dump["PfEd"]["layers"][1]["glyphs"]["2"]["contours"][0];
    assert_eq!(
        (&flattened["start"], &flattened["segments"][1]),
        (&json!([10, -20]), &json!({"line": [60, 280]}))
    );

    assert_contains(
        &scratch.succeed("build --otf -o full.otf all.ttf").err,
        "may hold licence terms",
    );
    assert_eq!(scratch.json("tables dump full.otf"), json!({"format": "fontc-tables/1"}));
}

#[test]
fn a_damaged_table_is_a_warning_and_survives() {
    let (scratch, mut random, mut warned) = (with_tables(), fastrand::Rng::with_seed(9), 0);
    let whole = scratch.read("all.ttf");
    let private = tables_of(&whole)
        .into_iter()
        .filter(|(tag, _)| ["PfEd", "TeX ", "BDF "].contains(&tag.as_str()));
    let places: Vec<_> = private
        .map(|(_, table)| (table.as_ptr() as usize - whole.as_ptr() as usize, table.len()))
        .collect();
    for _ in 0..40 {
        let (mut font, &(start, length)) = (whole.clone(), random.choice(&places).unwrap());
        (0..3).for_each(|_| font[start + random.usize(..length)] = random.u8(..));
        scratch.write("bad.ttf", font);
        scratch.succeed("build --otf --keep-tables --text AV bad.ttf");
        let dump = scratch.succeed("tables dump bad.ttf");
        warned += usize::from(dump.err.matches("kept as bytes").count() > 1);
        scratch.write("dump.json", &dump.out);
        scratch.succeed("tables apply plain.ttf dump.json -o again.ttf");
        assert_eq!(scratch.succeed("tables dump again.ttf").out, dump.out);
    }
    assert!(warned > 3, "{warned}");
}

fn dump_of(name: &str) -> Value {
    let scratch = Scratch::new();
    fs::copy(conformance_files("fontforge").join(name), scratch.path("font")).unwrap();
    let dump = scratch.succeed("tables dump font").out;
    scratch.write("dump.json", &dump);
    scratch.succeed("tables strip font -o bare");
    scratch.succeed("tables apply bare dump.json -o again");
    assert_eq!(scratch.succeed("tables dump again").out, dump, "{name}");
    assert!(!dump.contains("unknown"), "{name}");
    serde_json::from_str(&dump).unwrap()
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn what_fontforge_wrote_reads_as_it_was_put_in() {
    let box_contour = json!([{"line": [0, 200]}, {"line": [200, 200]}, {"line": [200, 0]}]);
    for (name, pointer, expected) in [
        (
            "pfed-all.ttf",
            "/PfEd/glyph_comments",
            json!({"3": "first", "4": "zweite é€", "6": "after a gap", "9": "second range"}),
        ),
        ("pfed-all.ttf", "/PfEd/gpos_lookups/1/subtables/0/anchors", json!(["top", "bottom"])),
        (
            "pfed-all.ttf",
            "/PfEd/layers/0/glyphs/9/spiros/0/points",
            json!([["{", 100, 0], ["v", 100, 400], ["}", 500, 400]]),
        ),
        (
            "pfed-all.ttf",
            "/PfEd/layers/1/glyphs/4/contours/0/segments/2/cubic",
            json!([[290, -10.5], [20, -30.25], [10, -40]]),
        ),
        (
            "pfed-all.ttf",
            "/PfEd/layers/3/glyphs/5/contours/0/segments/3/quadratic",
            json!([[200, 300], [300, 280]]),
        ),
        (
            "pfed-all.ttf",
            "/PfEd/layers/4/glyphs/8/contours/0/name",
            json!("named beside a reference"),
        ),
        (
            "pfed-all.otf",
            "/PfEd/layers/1/glyphs/4/references",
            json!([{"glyph": 1, "matrix": [0.5, 0, 0, 1.5, 10, -20]}]),
        ),
        ("pfed-all.otf", "/PfEd/cvt_names", json!(["cap height", null, "stem"])),
        ("pfed-all.otf", "/TeX/italic_surplus", json!([-15])),
        ("legacy-forms.ttf", "/PfEd/font_comment", json!("café")),
        ("legacy-forms.ttf", "/PfEd/glyph_comments/3", json!("old é")),
        ("legacy-forms.ttf", "/PfEd/layers/0/glyphs/3/contours/0/segments", box_contour),
        ("legacy-forms.ttf", "/TeX/script_offsets/4", json!([600, -30])),
        ("tex-text.ttf", "/TeX/italic_corrections", json!([0, 0, 0, 25, 0, 0, -15])),
        ("tex-math.ttf", "/TeX/parameters/21", json!(["AxHt", 1_441_792])),
        ("tex-mathext.ttf", "/TeX/heights_and_depths/4", json!([650, -20])),
        (
            "bdf-strikes.ttf",
            "/BDF/1/properties/9",
            json!({"name": "UNDERLINE_POSITION", "value": {"int": -1}}),
        ),
        ("bdf-only.otb", "/FFTM/modified", json!(1_234_567_890)),
    ] {
        assert_eq!(dump_of(name).pointer(pointer), Some(&expected), "{name}{pointer}");
    }
}
