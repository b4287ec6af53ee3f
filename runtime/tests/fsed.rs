//! Tests reading and measuring with FSED files that are spelled out byte by byte.
#![cfg(test)]

use fontc_runtime::fsed::{Error, File, Size, Style};

fn record(kind: &[u8; 4], parts: &[&[u8]]) -> Vec<u8> {
    let data = parts.concat();
    [&kind[..], &(data.len() as u32).to_le_bytes(), &data].concat()
}

fn string(text: &str) -> Vec<u8> {
    [&[text.len() as u8], text.as_bytes()].concat()
}

/// Dash 1, `unmatched`, padding 8, height 160; capitals 2 and then 3; and `list` matches as 4.
fn metrics(name: &str, style: u8, unmatched: u8, list: &str) -> Vec<u8> {
    let fields = [style, 1, unmatched, 8, 160, 0, 2, 0, 2, 0, 3];
    record(b"FNT1", &[&string(name), &fields, &string(list), &[4]])
}

fn redirect(name: &str, style: u8, target: &str, target_style: u8, multiplier: i16) -> Vec<u8> {
    record(
        b"FNTR",
        &[&string(name), &[style], &string(target), &[target_style], &multiplier.to_le_bytes()],
    )
}

fn file(records: &[Vec<u8>]) -> Vec<u8> {
    [b"FSED0100".to_vec(), records.concat()].concat()
}

/// The unmatched length of the font that is found, and its multiplier.
fn found(file: &File<'_>, name: &str, style: Style) -> Option<(u8, f32)> {
    file.find(name, style).map(|(metrics, multiplier)| (metrics.unmatched, multiplier))
}

#[test]
fn match_strings_are_read_as_the_original_reader_reads_them() {
    for (list, members) in [
        ("a-c", "abc"),
        ("-a-", "a"),
        ("a--c", "abc"),
        ("a-c-e", "abce"),
        ("c-a", "ac"),
        ("", ""),
        (",-.", ",."),
    ] {
        let bytes = file(&[metrics("F", 0, 9, list)]);
        let (font, _) = File::parse(&bytes).unwrap().find("F", Style::REGULAR).unwrap();
        assert_eq!((' '..='~').filter(|&c| font.length(c) == 4).collect::<String>(), members);
        assert_eq!(['-', 'Q', '😀'].map(|character| font.length(character)), [1, 3, 9]);
    }
}

#[test]
fn the_widest_line_counts_and_crlf_is_two_line_ends() {
    let bytes = file(&[metrics("F", 0, 16, ""), redirect("G", 0, "F", 0, 4096)]);
    let size = File::parse(&bytes).unwrap().measure("g", Style::REGULAR, 24.0, "a\r\nbcd");
    assert_eq!(size, Size { width: (1.0 + 6.0) * 1.5 * 2.0, height: 3.0 * 40.0 });
}

#[test]
fn lookup_drops_italic_then_bold_then_takes_the_default() {
    let bytes = file(&[
        metrics("Ölf", 0, 10, ""),
        metrics("Ölf", 2, 12, ""),
        metrics("ölf", 0, 99, ""),
        record(b"FNTD", &[&string("ÖLF"), &[0]]),
    ]);
    let file = File::parse(&bytes).unwrap();
    assert_eq!(found(&file, "ölf", Style::BOLD_ITALIC), Some((10, 1.0)));
    assert_eq!(found(&file, "other", Style::ITALIC), Some((12, 1.0)));
    assert_eq!(found(&file.compatible(), "other", Style::REGULAR), Some((10, 1.0)));
    assert_eq!(
        file.compatible().measure("other", Style::BOLD, 12.0, "a"),
        Size { width: 0.0, height: 18.0 }
    );
}

#[test]
fn chains_multiply_and_dead_ends_are_skipped() {
    let bytes = file(&[
        redirect("A", 0, "nowhere", 0, 0),
        redirect("A", 0, "A", 1, 0),
        redirect("A", 0, "B", 0, 8192),
        redirect("B", 0, "C", 0, -2048),
        metrics("C", 0, 7, ""),
        redirect("loop", 0, "loop", 0, 0),
    ]);
    let file = File::parse(&bytes).unwrap();
    assert_eq!(found(&file, "A", Style::REGULAR), Some((7, 1.5)));
    assert_eq!(found(&file, "loop", Style::REGULAR), None);
}

#[test]
fn a_higher_minor_version_is_read_and_a_higher_major_is_not() {
    assert_eq!(File::parse(b"FSED0142NEW1\0\0\0\0").unwrap().minor_version(), 42);
    assert_eq!(File::parse(b"FSED0200").unwrap_err(), Error::Version(2));
    assert_eq!(File::parse(b"FSED01x0").unwrap_err(), Error::NotFsed);
}

#[test]
fn a_damaged_record_is_reported_by_offset() {
    let whole = metrics("F", 0, 9, "ab");
    for (record, cause) in [
        (whole[..whole.len() - 1].to_vec(), "runs past the end"),
        (b"UNKN\xFF\xFF\xFF\xFF".to_vec(), "runs past the end"),
        (record(b"FNT1", &[&whole[8..whole.len() - 1]]), "too short"),
        (record(b"FNTD", &[&[1, 0xFF]]), "not UTF-8"),
        (redirect("A", 0, "B", 0, -8193), "negative multiplier"),
    ] {
        let message = File::parse(&file(&[record])).unwrap_err().to_string();
        assert!(
            message.starts_with("the record at offset 8 ") && message.contains(cause),
            "{message}"
        );
    }
}
