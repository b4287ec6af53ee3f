//! BDF as editors write it, PCF, PSF and gzip.

use std::fs;
use std::io::Write;

use fontc_embed::{ErrorKind, Job, Missing};

use crate::support::*;

const BDF: &str = include_str!("../pixels.bdf");
const LETTER_A: &str = ".... .... .#.. #.#. .... ....";
const LETTER_H: &str = "#........# ########## #........# ..........";
const LETTER_PE: &str = "########## #.......#. #.......#. #.........";
const BINARY_FILES: [&str; 5] =
    ["usual.pcf", "low-first.pcf", "swapped-4.pcf", "swapped-2.pcf", "version-2.psf"];

fn gzipped(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// The BDF with these parts replaced, at its size.
fn edited(changes: &[(&str, &str)]) -> Job {
    let mut text = BDF.to_owned();
    for (old, new) in changes {
        assert_contains(&text, old);
        text = text.replacen(old, new, 1);
    }
    job(text.as_bytes()).qff(6)
}

#[test]
fn pcf_and_psf_come_out_pixel_for_pixel_packed_or_not() {
    for name in BINARY_FILES {
        let plain = fs::read(fixture(name)).unwrap();
        for file in [gzipped(&plain), plain] {
            let font = compiled(job(&file).qff(4).text("HП"));
            assert_eq!([picture(&font, 'H'), picture(&font, 'П')], [LETTER_H, LETTER_PE], "{name}");
            assert_contains(&font.to_string(), "baseline 3");
        }
    }
    let with_default = Job::new().font(fixture("usual.pcf")).text("?").missing(Missing::Notdef);
    assert_eq!(picture(&compiled(with_default.qff(4)), '?'), LETTER_PE);
}

#[test]
fn a_psf_has_the_characters_of_its_table_or_else_its_positions() {
    let all = |name| compiled(fixture_font(name).qff(4).chars("all".parse().unwrap()));
    assert_eq!(qff_characters(&all("version-2.psf")), "HΠП");
    assert_eq!(qff_characters(&all("version-1.psf")), "HП");
    assert_eq!(picture(&all("version-1.psf"), 'П'), "######## #....... #....... #.......");
    assert_eq!(picture(&all("no-table.psf"), '\u{F0F0}'), picture(&all("version-1.psf"), 'П'));
    assert_eq!(picture(&all("no-table.psf"), 'H'), picture(&all("version-1.psf"), 'H'));
}

#[test]
fn a_file_that_is_cut_off_anywhere_is_refused() {
    for name in BINARY_FILES.into_iter().chain(["version-1.psf"]) {
        let plain = fs::read(fixture(name)).unwrap();
        for file in [gzipped(&plain), plain] {
            // A PCF may end in padding.
            for length in 0..file.len() - 3 {
                refusal(job(&file[..length]).qff(4), ErrorKind::BadInput);
            }
        }
    }
}

#[test]
fn a_bdf_is_decoded_by_the_character_set_that_it_declares() {
    let declared = |declaration: &str, code: &str| {
        let properties = format!("{declaration}\nENDPROPERTIES");
        edited(&[("ENDPROPERTIES", &properties), ("ENCODING 65", &format!("ENCODING {code}"))])
    };
    for (declaration, code, text) in [
        ("CHARSET_REGISTRY \"KOI8\"\nCHARSET_ENCODING \"R\"", "240", "П\u{F0F0}"),
        ("CHARSET_REGISTRY \"JISX0208.1983\"\nCHARSET_ENCODING \"0\"", "18044", "日"),
        ("CHARSET_REGISTRY \"JISX0208.1983\"\nCHARSET_ENCODING \"0\"", "8513", "〜～"),
        ("FONT -misc-fixed-medium-r-normal--6-60-75-75-c-40-iso8859-2", "179", "ł\u{F0B3}"),
    ] {
        let font = compiled(declared(declaration, code).text(text));
        assert!(text.chars().all(|character| picture(&font, character) == LETTER_A), "{text}");
    }
}

#[test]
fn a_glyph_without_endchar_does_not_swallow_the_next() {
    let built = |changes| compiled(edited(changes).text("A→"));
    assert_eq!(built(&[("ENDCHAR", "")]).bytes(), built(&[]).bytes());
}

#[test]
fn the_slips_of_bdf_editors_are_forgiven() {
    let no_width =
        "STARTCHAR c\nENCODING 66\nDWIDTH 4 0\nBBX 0 2 0 0\nBITMAP\n0\n0\nENDCHAR\nENDFONT";
    for change in [("ENDFONT", ""), ("ENDFONT", no_width), ("SIZE 6", "SIZE -1"), ("a0", "a")] {
        assert_eq!(picture(&compiled(edited(&[change])), 'A'), LETTER_A, "{change:?}");
    }
    let short = edited(&[("ENDFONT", ""), ("CHARS 2", "CHARS 3")]);
    assert_contains(&refusal(short, ErrorKind::BadInput), "cut off after 2 of its 3 glyphs");
    let in_glyph = &BDF[..BDF.rfind("ENDCHAR").unwrap()];
    assert_contains(
        &refusal(job(in_glyph.as_bytes()).qff(6), ErrorKind::BadInput),
        "cut off in the glyph",
    );
}

#[test]
fn a_folder_gives_its_installed_fonts_if_it_has_no_others() {
    let scratch = Scratch::new();
    scratch.write("fonts/tiny.pcf.gz", gzipped(&fs::read(fixture("usual.pcf")).unwrap()));
    scratch.write("fonts/notes.txt.gz", gzipped(b"no font"));
    assert_contains(&scratch.succeed("build --qff 4 fonts").out, "tiny-4px.qff");
    scratch.write("fonts/tiny.bdf", BDF);
    assert_eq!(scratch.succeed("build --qff 6 fonts").out.lines().count(), 1);
    assert_eq!(scratch.json("inspect --json fonts/tiny.pcf.gz")["format"], "PCF");
}

mod slow {
    use super::*;

    #[test]
    #[ignore = "slow without optimisation"]
    fn small_files_cannot_stand_for_huge_fonts() {
        let zeros = gzipped(&vec![0; 1 << 20]).repeat(129);
        assert_contains(&refusal(job(&zeros).qff(4), ErrorKind::Limit), "128 MiB");
        let glyph =
            format!("STARTCHAR c\nBBX 1024 1024 0 0\nBITMAP\n{}ENDCHAR\n", "0\n".repeat(1024));
        let huge = edited(&[("ENDFONT", &glyph.repeat(129))]);
        assert_contains(&refusal(huge, ErrorKind::Limit), "pixels in all");
        let message = refusal(job(&gzipped(b"a tar file")).qff(4), ErrorKind::BadInput);
        assert_contains(&message, "a gzip archive of something other than one font");
    }
}
