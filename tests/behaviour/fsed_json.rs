//! The JSON form of FSED.

use crate::support::*;

const JSON: &str = r#"// Edited by hand.
{"format": "FSED", "major": 1, "minor": 3, "records": [
  {"type": "FNT1", "data": {"name": "É", "style": 1, "dash": 0.0625, "unmatched": 31.875,
    "padding": 1, "height": 20.1,
    "categories": [{"category": 4, "length": 2}], "matches": [{"match": "a-z", "length": 3},],}},
  {"type": "FNTR", "data": {"name": "B", "style": 0, "redirect": "É", "redirectStyle": 1,
    "multiplier": 0.5}},
  /* unknown */ {"type": "XTRA", "rawData": "aGk="},
  {"type": "FNTD", "data": {"name": "B"}},
]}"#;

fn binary() -> Vec<u8> {
    [
        &b"FSED0103"[..],
        b"FNT1\x11\0\0\0\x02\xC3\x89\x01", // name, style
        &[1, 255, 8, 161, 0],              // dash, unmatched, padding, height
        &[1, 4, 16],                       // one category
        b"\x03a-z\x18",                    // one match
        b"FNTR\x09\0\0\0\x01B\0\x02\xC3\x89\x01\x00\xF0",
        b"XTRA\x02\0\0\0hi",
        b"FNTD\x02\0\0\0\x01B",
    ]
    .concat()
}

#[test]
fn json_converts_however_it_is_saved() {
    let scratch = Scratch::new();
    let windows = format!("\u{FEFF}{}", JSON.replace('\n', "\r\n"));
    let utf16: Vec<u8> = windows.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for saved in [JSON.into(), windows.into_bytes(), utf16] {
        scratch.write("in", saved);
        scratch.succeed("convert in -o out.fsed");
        assert_eq!(scratch.read("out.fsed"), binary());
    }
}

#[test]
fn binary_survives_the_trip_through_json() {
    let scratch = Scratch::new();
    scratch.write("a.fsed", binary());
    scratch.succeed("convert a.fsed -o a.json");
    scratch.succeed("convert a.json -o b.fsed");
    assert_eq!(scratch.read("b.fsed"), binary());
}

#[test]
fn every_restriction_is_enforced_with_line_column_and_field() {
    let scratch = Scratch::new();
    let long = format!("\"{}\"", "é".repeat(128));
    for (old, new, cause) in [
        ("\"FSED\"", "\"FESD\"", "line 2, column 12: format must be \"FSED\""),
        ("\"major\": 1", "\"major\": 2", "major must be 1"),
        ("\"minor\": 3", "\"minor\": 100", "minor is 100, and must be a whole number from 0 to 99"),
        ("\"É\"", &long, "records[0].data.name has 256 bytes"),
        ("\"a-z\"", &long, "records[0].data.matches[0].match has 256 bytes"),
        ("31.875", "31.9", "line 3, column 83: records[0].data.unmatched is 31.9"),
        ("20.1", "4096", "height is 4096, and must be a number from 0 to 4095.875"),
        ("\"padding\": 1", "\"padding\": -1", "padding is -1"),
        ("\"padding\": 1", "\"padding\": \"1\"", "padding must be a number"),
        ("0.5}", "5}", "records[1].data.multiplier is 5"),
        ("\"category\": 4", "\"category\": 256", "categories[0].category is 256"),
        ("\"style\": 1", "\"style\": 1.5", "style is 1.5, and must be a whole number"),
        (
            "\"padding\": 1,",
            "\"padding\": 1, \"x\": 0,",
            "line 4, column 19: records[0].data has the unknown field \"x\"",
        ),
        ("\"padding\": 1,", "\"padding\": 1, \"padding\": 2,", "repeats the field \"padding\""),
        ("\"padding\": 1,", "", "lacks the field \"padding\""),
        ("\"padding\": 1,", "\"padding\": 1", "line 4, column 17: expected comma"),
        ("aGk=", "aGk", "rawData must be base 64"),
        ("aGk=", "", "rawData is empty"),
        ("XTRA", "XTRAS", "type must be four printable ASCII characters"),
        ("\"redirect\": \"É\"", "\"redirect\": \"B\"", "leads in a circle"),
    ] {
        scratch.write("in.json", JSON.replacen(old, new, 1));
        assert_contains(&scratch.fail(1, "convert in.json -o out.fsed"), cause);
    }
    assert_eq!(scratch.names(), ["font.ttf", "in.json"]);
}
