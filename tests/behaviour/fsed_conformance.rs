//! FSED files that another program wrote, and what its measurer makes of them.

use std::fs;

use fontc_runtime::fsed::{File, Style};

use crate::support::*;

fn shipped(name: &str) -> Vec<u8> {
    fs::read(conformance_files("fsed").join(name)).unwrap()
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn every_recorded_width_is_matched() {
    let (bytes, table) = (shipped("TextMeasurements.dat"), shipped("expected-widths.tsv"));
    let (file, scratch) = (File::parse(&bytes).unwrap().compatible(), Scratch::new());
    scratch.write("data", &bytes);
    let rows: Vec<_> = str::from_utf8(&table).unwrap().lines().skip(1).collect();
    assert_eq!(rows.len(), 672);
    for row in rows {
        let [font, style, size, text, width, height] =
            row.split('\t').collect::<Vec<_>>().try_into().unwrap();
        let text = text.replace("\\n", "\n").replace("\\r", "\r").replace("\\t", "\t");
        let (style, number) =
            (Style(style.parse().unwrap()), |text: &str| text.parse::<f32>().unwrap());
        let ours = file.measure(font, style, number(size), &text);
        assert!(
            (ours.width - number(width)).abs().max((ours.height - number(height)).abs()) < 0.01,
            "{row}"
        );

        let options = ["--font", font, "--style", &style.to_string(), "--size", size, &text];
        let printed =
            scratch.command().args(["measure", "data", "--compat"]).args(options).output().unwrap();
        assert_eq!(printed.stdout, format!("{} {}\n", ours.width, ours.height).as_bytes());
    }
}

#[test]
#[ignore = "needs FONTC_CONFORMANCE"]
fn the_shipped_pairs_convert_to_each_other() {
    let mut without_spare_byte = shipped("TextMeasurements.dat");
    without_spare_byte.pop();
    let length_field = without_spare_byte.len() - 10;
    without_spare_byte[length_field] -= 1;
    for (json, binary, expected) in [
        ("sample.json", "sample.fsed", shipped("sample.fsed")),
        ("TextMeasurements.json", "TextMeasurements.dat", without_spare_byte),
    ] {
        let scratch = Scratch::new();
        scratch.write("theirs.json", shipped(json));
        scratch.write("theirs.fsed", shipped(binary));
        scratch.succeed("verify theirs.fsed");
        scratch.succeed("convert theirs.fsed -o ours.json");
        for json in ["theirs.json", "ours.json"] {
            assert!(
                scratch.succeed(&format!("convert {json} -o -")).bytes == expected,
                "{binary}: {json}"
            );
        }
    }
}
