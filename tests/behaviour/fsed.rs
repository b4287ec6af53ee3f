//! FSED from real fonts.

use fontc_embed::{Artifact, ErrorKind, Job};
use fontc_runtime::fsed::{File, Metrics, Record, Style};

use crate::support::*;

fn fsed(artifact: &Artifact) -> File<'_> {
    File::parse(artifact.bytes()).unwrap()
}

fn metrics<'a>(artifact: &'a Artifact, name: &str, style: Style) -> Metrics<'a> {
    fsed(artifact).find(name, style).unwrap().0
}

/// The name and style of the record that answers for a font, and the multiplier.
fn answer(file: &File<'_>, name: &str, style: Style) -> String {
    let (found, multiplier) = file.find(name, style).unwrap();
    format!("{} {} {multiplier}", found.name, found.style)
}

fn family() -> Job {
    Job::new()
        .fsed()
        .font_bytes("r.ttf", dejavu::sans::regular())
        .font_bytes("b.ttf", dejavu::sans::bold())
}

fn with_redirects(redirects: &[&str]) -> Job {
    redirects.iter().fold(family(), |job, text| job.redirect(text.parse().unwrap()))
}

#[test]
fn lengths_follow_the_windows_formula_or_the_plain_advances() {
    let numbers = |job| {
        let artifact = compiled(job);
        let font = metrics(&artifact, "DejaVu Sans", Style::REGULAR);
        (font.length('@'), font.length('i'), font.dash, font.padding, font.height)
    };
    // Of 2,048 units: '@' 2,048, 'i' 569, '-' 739, and a line of 2,384.
    assert_eq!(numbers(family()), (132, 37, 48, 43, 165));
    assert_eq!(numbers(family().plain_advances(true)), (128, 36, 46, 0, 149));
}

#[test]
fn characters_that_the_font_lacks_are_estimated() {
    for font in
        [&std::fs::read(SAMPLE).unwrap()[..], dejavu::sans::regular(), dejavu::sans_mono::regular()]
    {
        let artifact = compiled(job(font).fsed());
        let font = metrics(&artifact, "", Style::REGULAR);
        for wide in "日本語あア한Ａ、\u{3000}🦀\u{20BB7}".chars() {
            assert!((125..=139).contains(&font.length(wide)), "{wide}: {}", font.length(wide));
        }
        assert_eq!(
            ['\u{1AB0}', '\u{3099}', '\u{E0100}', '\t'].map(|code| font.length(code)),
            [0; 4]
        );
        assert!((50..=100).contains(&font.length('क')));
    }
}

#[test]
fn a_tolerance_trades_accuracy_for_size() {
    let (exact, rough) = (compiled(family()), compiled(family().fsed_tolerance(0.5)));
    assert!(rough.bytes().len() < exact.bytes().len() * 3 / 4);
    let [exact, rough] = [&exact, &rough].map(|file| metrics(file, "DejaVu Sans", Style::BOLD));
    assert_eq!((' '..='\u{24F}').map(|c| exact.length(c).abs_diff(rough.length(c))).max(), Some(4));
}

#[test]
fn every_face_of_a_collection_is_measured_unless_one_is_chosen() {
    let collection = || Job::new().fsed().font(fixture("collection.ttc"));
    assert_contains(&compiled(collection()).to_string(), "collection.fsed: 2 fonts");
    assert_eq!(
        answer(&fsed(&compiled(collection().face(1))), "First", Style::REGULAR),
        "Second regular 1"
    );
}

#[test]
fn of_two_faces_with_one_name_the_first_is_kept() {
    let artifact = compiled(family().font_bytes("again.ttf", dejavu::sans::bold()));
    assert_contains(&artifact.to_string(), "fonts.fsed: 2 fonts");
    assert_contains(
        &warnings(&artifact),
        "again.ttf: b.ttf is also 'DejaVu Sans' bold, which is kept instead",
    );
}

#[test]
fn a_family_without_a_regular_still_resolves() {
    let artifact = compiled(family().font_bytes("o.ttf", dejavu::sans_mono::oblique()));
    assert_eq!(
        answer(&fsed(&artifact).compatible(), "DejaVu Sans Mono", Style::BOLD),
        "DejaVu Sans Mono italic 1"
    );
}

#[test]
fn redirects_follow_whole_families_in_any_order() {
    let job =
        with_redirects(&["A=B*2", "B = DejaVu Sans * 0.75", "DejaVu Sans:italic=DejaVu Sans*1.25"]);
    let artifact = compiled(job.default_font("A"));
    let file = fsed(&artifact);
    assert_eq!(answer(&file, "A", Style::BOLD), "DejaVu Sans bold 1.5");
    assert_eq!(answer(&file, "B", Style::ITALIC), "DejaVu Sans regular 0.9375");
    assert_eq!(answer(&file, "unknown", Style::REGULAR), "DejaVu Sans regular 1.5");
}

#[test]
fn circles_and_dead_ends_are_errors() {
    for (job, cause) in [
        (with_redirects(&["A=B", "B=A"]), "in a circle, through 'A' regular and 'B' regular"),
        (with_redirects(&["A:regular=A:bold"]), "in a circle"),
        (
            with_redirects(&["A=Nothing"]),
            "leads to 'Nothing' regular, which the file does not have",
        ),
        (family().default_font("Nothing"), "the default font leads to 'Nothing'"),
    ] {
        assert_contains(&refusal(job, ErrorKind::NotInFont), cause);
    }
    assert_contains(&refusal(with_redirects(&["dejavu sans=X"]), ErrorKind::Usage), "given twice");
}

#[test]
fn aliases_point_at_the_free_twins_that_are_there() {
    let mut font = std::fs::read(fixture("plain.ttf")).unwrap();
    while let Some(at) = font.windows(10).position(|bytes| bytes == b"\0P\0l\0a\0i\0n") {
        font[at..at + 10].copy_from_slice(b"\0A\0r\0i\0m\0o");
    }
    let artifact = compiled(family().font_bytes("a.ttf", font).aliases(true));
    assert_contains(&artifact.to_string(), "1 redirect,");
    assert_eq!(answer(&fsed(&artifact), "Arial", Style::BOLD), "Arimo regular 1");
    assert_eq!(answer(&fsed(&artifact), "unknown", Style::REGULAR), "Arimo regular 1");
    assert_contains(&warnings(&compiled(family().aliases(true))), "`.aliases(true)` adds nothing");
}

#[test]
fn merging_replaces_its_own_fonts_and_keeps_the_rest() {
    let scratch = Scratch::new();
    scratch.write("other.ttf", dejavu::sans::regular());
    scratch.succeed("build --fsed --plain-advances -o all.fsed other.ttf font.ttf");
    let mut old = [&scratch.read("all.fsed")[..], b"NONE\0\0\0\0UNKN\x02\0\0\0hi"].concat();
    old[7] = b'7';
    scratch.write("all.fsed", old);
    scratch.succeed("build --fsed --merge all.fsed -o all.fsed font.ttf");

    let bytes = scratch.read("all.fsed");
    let file = File::parse(&bytes).unwrap();
    let summary = file.records().zip(file.raw_records()).map(|(record, (kind, _))| match record {
        Record::Metrics(font) => format!("{} {}", font.name, font.padding),
        Record::Default(name) => name.to_owned(),
        _ => String::from_utf8_lossy(&kind).into(),
    });
    assert_eq!(
        summary.collect::<Vec<_>>(),
        ["DejaVu Sans 0", "UNKN", "Fontc Sans 43", "DejaVu Sans", "NONE"]
    );
    assert_eq!(file.minor_version(), 7);
}

#[test]
fn a_bad_font_keeps_the_shared_file_from_being_written() {
    let scratch = Scratch::new();
    scratch.write("bad.ttf", "");
    assert_contains(
        &scratch.fail(1, "build --fsed --qof font.ttf bad.ttf"),
        "bad.ttf: this is an empty file",
    );
    assert_eq!(scratch.names(), ["bad.ttf", "font.qof", "font.ttf"]);
}

#[test]
fn every_command_knows_the_format() {
    let scratch = Scratch::new();
    scratch.succeed("build --fsed font.ttf");
    assert_contains(&scratch.succeed("verify font.fsed").out, "1 font, 0 redirects");
    assert_eq!(scratch.json("inspect --json font.fsed")["default_font"], "Fontc Sans");
    // A digit is 590 of 1,024 units, which makes 9.5 px.
    assert_eq!(
        scratch.succeed("measure font.fsed --font x --style bold --size 24pt 00").out,
        "48.75 42.75\n"
    );
    let nothing = scratch.succeed("measure font.fsed --font x --style bold --compat 00");
    assert_eq!(nothing.out, "0 18\n");
    assert_contains(&nothing.err, "nothing answers for 'x' bold");
}
