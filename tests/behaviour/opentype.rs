//! The tables around the outlines of an `--otf` font, as another parser reads them.

use std::fs;

use fontc_embed::{Artifact, Job};
use ttf_parser::{Face, GlyphId, RawFace, Tag, Width};

use crate::support::*;

fn face(font: &Artifact) -> Face<'_> {
    Face::parse(font.bytes(), 0).unwrap()
}

fn table<'a>(font: &'a [u8], tag: &[u8; 4]) -> &'a [u8] {
    RawFace::parse(font, 0).unwrap().table(Tag::from_bytes(tag)).unwrap()
}

fn word(table: &[u8], at: usize) -> usize {
    u16::from_be_bytes([table[at], table[at + 1]]).into()
}

fn name(font: &Artifact, id: u16) -> String {
    face(font).names().into_iter().find(|name| name.name_id == id).unwrap().to_string().unwrap()
}

#[test]
fn a_caret_whose_delta_was_applied_has_no_device_table() {
    let font = compiled(fixture_font("styles.ttf").axis("wght", 900.0).otf().strict(true));
    let definitions = table(font.bytes(), b"GDEF");
    let list = word(definitions, 8);
    let ligature = list + word(definitions, list + 4);
    let caret = ligature + word(definitions, ligature + 2);
    let (format, position) = (word(definitions, caret), word(definitions, caret + 2));
    assert_eq!((format, position), (1, 150));
}

#[test]
fn the_style_follows_the_axes() {
    for job in [fixture_font("styles.ttf"), fixture_font("styles.ttf").text("A")] {
        let font = compiled(job.clone().instance("Bold Italic").otf());
        let read = face(&font);
        assert!(read.is_bold() && read.is_italic() && !read.is_regular());
        assert_eq!((read.weight().to_number(), read.italic_angle()), (700, -10.0));
        let (mac_style, hhea) =
            (word(table(font.bytes(), b"head"), 44), table(font.bytes(), b"hhea"));
        assert_eq!((mac_style, word(hhea, 18), word(hhea, 20)), (0b11, 1000, 176));
        assert_eq!([name(&font, 1), name(&font, 2)], ["Blocks", "Bold Italic"]);

        let medium = compiled(job.clone().instance("Medium Italic").otf());
        assert_eq!([name(&medium, 1), name(&medium, 2)], ["Blocks Medium", "Italic"]);
        for (percent, class) in
            [(50.0, Width::UltraCondensed), (77.0, Width::Condensed), (151.0, Width::ExtraExpanded)]
        {
            let font = compiled(job.clone().axis("wdth", percent).otf());
            assert_eq!((face(&font).width(), face(&font).is_regular()), (class, true));
        }
    }
}

#[test]
fn vertical_origins_are_those_of_the_source() {
    for (weight, lift) in [(400.0, 0), (900.0, 20)] {
        let font = compiled(fixture_font("vertical.ttf").axis("wght", weight).otf());
        let read = face(&font);
        let metrics = |id| (read.glyph_y_origin(GlyphId(id)), read.glyph_ver_advance(GlyphId(id)));
        assert_eq!(metrics(1), (Some(880 + lift), Some(1000 + lift as u16)));
        assert_eq!(metrics(2), (Some(700), Some(900)));
    }
}

/// Makes the directory's checksums, and the file's, agree with the tables.
fn with_right_checksums(mut font: Vec<u8>) -> Vec<u8> {
    let long = |font: &[u8], at: usize| u32::from_be_bytes(font[at..at + 4].try_into().unwrap());
    let sum = |font: &[u8], start: usize, length: usize| {
        (start..start + length).step_by(4).fold(0u32, |sum, at| sum.wrapping_add(long(font, at)))
    };
    let adjustment = table(&font, b"head").as_ptr() as usize - font.as_ptr() as usize + 8;
    font[adjustment..adjustment + 4].fill(0);
    for record in (0..word(&font, 4)).map(|index| 12 + 16 * index) {
        let checksum =
            sum(&font, long(&font, record + 8) as usize, long(&font, record + 12) as usize);
        font[record + 4..record + 8].copy_from_slice(&checksum.to_be_bytes());
    }
    let rest = 0xB1B0_AFBA_u32.wrapping_sub(sum(&font, 0, font.len()));
    font[adjustment..adjustment + 4].copy_from_slice(&rest.to_be_bytes());
    font
}

#[test]
fn a_metrics_header_with_a_wrong_version_is_mended() {
    let source = std::fs::read(SAMPLE).unwrap();
    let mut header = table(&source, b"hhea").to_vec();
    header[1] = 0;
    let built = compiled(job(&with_table(&source, b"hhea", &header)).otf().strict(true));
    assert_eq!(table(built.bytes(), b"hhea")[..4], [0, 1, 0, 0]);
}

#[test]
fn a_gsub_without_features_may_name_feature_0_as_required() {
    let header = [1, 0, 10, 28, 30];
    let scripts = [1, u16::from_be_bytes(*b"DF"), u16::from_be_bytes(*b"LT"), 8, 4, 0, 0, 0, 0];
    let (features, lookups) = ([0], [0]);
    let words = [&header[..], &scripts, &features, &lookups].concat();
    let gsub: Vec<u8> = words.into_iter().flat_map(u16::to_be_bytes).collect();
    let source = with_table(&std::fs::read(fixture("rvrn-static.ttf")).unwrap(), b"GSUB", &gsub);
    assert_eq!(table(compiled(job(&source).otf().strict(true)).bytes(), b"GSUB"), gsub);
}

#[test]
fn verify_refuses_a_wrong_checksum_and_a_damaged_table() {
    let scratch = Scratch::new();
    let font = compiled(fixture_font("styles.ttf").otf()).bytes().to_vec();
    scratch.write("font.otf", with_right_checksums(font.clone()));
    scratch.succeed("verify font.otf");
    for (tag, fill) in [b"cmap", b"name", b"OS/2", b"post", b"GDEF", b"GPOS"]
        .into_iter()
        .flat_map(|tag| [(tag, 0), (tag, 0xEE)])
    {
        let contents = table(&font, tag);
        let start = contents.as_ptr() as usize - font.as_ptr() as usize;
        let mut damaged = font.clone();
        // Past its version, unless all of it is zeroed.
        let kept = if fill == 0 || matches!(tag, b"OS/2" | b"post") { 0 } else { 4 };
        damaged[start + kept..start + contents.len()].fill(fill);
        let tag = str::from_utf8(tag).unwrap();
        scratch.write("font.otf", &damaged);
        assert_contains(
            &scratch.fail(1, "verify font.otf"),
            &format!("checksum of its `{tag}` table"),
        );
        scratch.write("font.otf", with_right_checksums(damaged));
        assert_contains(
            &scratch.fail(1, "verify font.otf"),
            &format!("its `{tag}` table is missing or damaged"),
        );
    }
}

#[test]
fn damage_that_comes_with_the_source_is_a_warning() {
    let font = with_table(&fs::read(SAMPLE).unwrap(), b"GPOS", &[0, 1, 0, 0, 9, 9, 9, 9, 9, 9]);
    assert_contains(&warnings(&compiled(job(&font).otf())), "`GPOS` table is missing or damaged");
}

#[test]
fn a_use_that_the_font_forbids_is_a_warning() {
    let with_flags = |flags: u16| {
        let font = fs::read(SAMPLE).unwrap();
        let mut os2 = table(&font, b"OS/2").to_vec();
        os2[8..10].copy_from_slice(&flags.to_be_bytes());
        job(&with_table(&font, b"OS/2", &os2))
    };
    let told = |job: Job| warnings(&compiled(job));
    assert_contains(&told(with_flags(0x0002).otf()), "fsType field (0x0002) forbids embedding it");
    assert_contains(&told(with_flags(0x0002).qff(12)), "forbids embedding it");
    assert_contains(&told(with_flags(0x0100).otf().text("A")), "forbids subsetting it");
    assert_contains(&told(with_flags(0x0200).qof()), "forbids embedding its outlines");
    for allowed in [
        with_flags(0x0100).otf(),
        with_flags(0x0200).qff(12),
        with_flags(0x000A).otf(),
        with_flags(0x0002).fsed(),
    ] {
        assert_eq!(told(allowed), "");
    }
}
