//! QOF files that another program wrote, and what its reader makes of them.

use std::fs;

use fontc_runtime::qof::{Error, Font, GridPoint, Step};
use serde_json::Value;

use crate::support::*;

fn assert_near(ours: f32, theirs: &Value) {
    assert!((f64::from(ours) - theirs.as_f64().unwrap()).abs() < 1e-6, "{ours} is not {theirs}");
}

/// Checks the other reader's flat list of commands and coordinates against our steps.
fn assert_same_outline(font: &Font<'_>, steps: impl Iterator<Item = Step>, theirs: &[Value]) {
    let (mut rest, mut start) = (theirs, GridPoint(0, 0));
    let (across, down) = font.grid();
    let is_at = |values: &[Value], GridPoint(x, y)| {
        let near =
            |ours: f32, theirs: &Value| (f64::from(ours) - theirs.as_f64().unwrap()).abs() < 1e-6;
        near(across.value(x), &values[0]) && near(down.value(y), &values[1])
    };
    for step in steps {
        let (command, points) = match step {
            Step::Start { at, is_hole } => {
                assert_eq!(rest[0] == 2, is_hole);
                (rest, start) = (&rest[usize::from(is_hole)..], at);
                (0, vec![at])
            }
            Step::Line(end) => (0, vec![end]),
            Step::Curve(control, end) => (1, vec![control, end]),
            Step::Close if rest.first().is_some_and(|command| *command == 0) => (0, vec![start]),
            Step::Close => continue,
        };
        assert_eq!(rest[0], command);
        assert!(
            points.iter().zip(rest[1..].chunks(2)).all(|(&point, values)| is_at(values, point))
        );
        rest = &rest[1 + 2 * points.len()..];
    }
    assert!(rest.is_empty());
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn the_sample_files_read_to_the_recorded_values() {
    for name in ["OpenSans", "NotoSans"] {
        let read =
            |suffix| fs::read(conformance_files("qof").join(format!("{name}.{suffix}"))).unwrap();
        let (bytes, theirs) =
            (read("qof"), serde_json::from_slice::<Value>(&read("decoded.json")).unwrap());
        let font = Font::parse(&bytes).unwrap();
        assert_eq!((font.name(), font.weight()), (theirs["name"].as_str().unwrap(), 400));
        assert_near(font.ascent(), &theirs["ascent"]);
        assert_near(font.descent(), &theirs["descent"]);
        assert_eq!(font.mappings().count(), theirs["characterMap"].as_object().unwrap().len());
        for mapping in font.mappings() {
            let row = &theirs["characterMap"][u32::from(mapping.character).to_string()];
            assert_eq!((&row[0], mapping.second_glyph), (&mapping.glyph.into(), None));
            assert_near(mapping.advance, &row[2]);
        }
        let glyphs = theirs["glyphs"].as_array().unwrap();
        assert_eq!(font.glyphs().len(), glyphs.len());
        for (glyph, values) in font.glyphs().zip(glyphs) {
            assert_same_outline(&font, glyph.steps(), values.as_array().unwrap());
        }
        for pair in font.kerning_pairs().take(20) {
            assert_near(
                font.kerning(pair.left, pair.right),
                &theirs["kerning"][format!("{}{}", pair.left, pair.right)],
            );
        }
    }
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn corrupt_kerning_is_reported_by_table_and_offset() {
    let check = |name| {
        let bytes = fs::read(conformance_files("qof").join(name)).unwrap();
        Font::parse(&bytes).unwrap().validate()
    };
    assert_eq!((check("OpenSans.qof"), check("OpenSans-old.qof")), (Ok(()), Ok(())));
    assert_eq!(
        check("NotoSans.qof"),
        Err(Error::KerningOverflow { table: 7, offset: 14_578, rows: 490 })
    );
}
