//! Many fonts at once.

use crate::support::*;

fn folder() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("in/a.ttf", scratch.read("font.ttf"));
    scratch.write("in/sub/c.TTF", dejavu::sans::regular());
    scratch
}

#[test]
fn a_batch_ends_with_a_table_of_sizes() {
    let scratch = folder();
    let out = scratch.succeed("build --qff 12 --qof in").out;
    let rows: Vec<Vec<_>> = out.lines().map(|line| line.split_whitespace().collect()).collect();
    let names = ["a-12px.qff", "a.qof", "c-12px.qff", "c.qof"];
    for (row, name) in rows[1..].iter().zip(names) {
        assert_eq!(row[..2], [&scratch.read(name).len().to_string(), name]);
    }
    let total: usize = names.iter().map(|name| scratch.read(name).len()).sum();
    assert_eq!(rows[5].join(" "), format!("{total} in 4 outputs, verified"));
}

#[test]
fn a_bad_font_is_reported_and_the_others_are_built() {
    let scratch = folder();
    scratch.write("in/b.ttf", "not a font");
    assert_contains(&scratch.fail(1, "build --qff 12 --report - in"), "error: in/b.ttf: ");
    assert_eq!(scratch.names(), ["a-12px.qff", "c-12px.qff", "font.ttf", "in"]);
    let report: serde_json::Value =
        serde_json::from_str(&scratch.run("build --qff 12 --report - in").out).unwrap();
    assert_eq!(report["outputs"][1]["files"][0], "c-12px.qff");
    assert_eq!(report["outputs"][1]["bytes"], scratch.read("c-12px.qff").len());
    assert_contains(report["errors"][0].as_str().unwrap(), "in/b.ttf");
}

#[test]
fn one_bad_entry_of_a_manifest_does_not_stop_the_others() {
    let scratch = Scratch::new();
    let manifest = "[defaults]\nfile = 'font.ttf'\n[[font]]\nqff = 9\ntext-file = 'gone.txt'\n\
                    [[font]]\nqff = 10\nscan = '*.po'\n[[font]]\nqff = 11\ntext = '字'\n[[font]]\nqof = true";
    scratch.write("fontc.toml", manifest);
    assert_eq!(scratch.fail(1, "build").matches("error:").count(), 3);
    assert_eq!(scratch.names(), ["font.qof", "font.ttf", "fontc.toml"]);
}

#[test]
fn a_second_run_does_not_take_outputs_for_fonts() {
    let scratch = folder();
    let build = || scratch.succeed("build --otf --chars digits --out-dir in in").out;
    assert_eq!(build(), build());
}

#[test]
fn outputs_that_would_share_a_symbol_or_a_file_elsewhere_are_refused() {
    let scratch = Scratch::new();
    for name in ["宋体.ttf", "黑体.ttf", "a/Ui.ttf", "b/ui.ttf"] {
        scratch.write(name, scratch.read("font.ttf"));
    }
    let build = "build --qff 9 --text a";
    scratch.succeed(&format!("{build} 宋体.ttf 黑体.ttf"));
    let message = scratch.fail(2, &format!("{build} --emit c 宋体.ttf 黑体.ttf"));
    assert_contains(&message, "both 宋体-9px.qff.c and 黑体-9px.qff.c would be called font____9px");
    assert_contains(&scratch.fail(2, &format!("{build} a b")), "here on Windows and macOS");
}
