//! Telling files apart by their first bytes.

use std::path::Path;

/// How a font's tables are wrapped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapper {
    Single,
    Collection,
    Woff,
    Woff2,
    /// Not a wrapper at all, but a text format that is given tables when it is opened.
    Bdf,
}

impl Wrapper {
    pub(super) fn of(head: &[u8]) -> Option<Self> {
        match head.first_chunk()? {
            b"\0\x01\0\0" | b"true" | b"OTTO" => Some(Self::Single),
            b"ttcf" => Some(Self::Collection),
            b"wOFF" => Some(Self::Woff),
            b"wOF2" => Some(Self::Woff2),
            _ => {
                let letters: Vec<u8> =
                    head.iter().take(64).copied().filter(u8::is_ascii_graphic).collect();
                (letters.starts_with(b"STARTFONT") || letters.starts_with(b"COMMENT"))
                    .then_some(Self::Bdf)
            }
        }
    }
}

/// Whether a file found in a folder is worth opening as a font.
pub(crate) fn has_font_extension(path: &Path) -> bool {
    let known = ["ttf", "otf", "ttc", "otc", "woff", "woff2", "otb", "bdf"];
    path.extension()
        .is_some_and(|extension| known.iter().any(|k| extension.eq_ignore_ascii_case(k)))
}

/// For files that people mistake for fonts: what this one is, and what to do about it.
pub(crate) fn what_it_is(head: &[u8]) -> Option<(&'static str, &'static str)> {
    let text = head.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(head).trim_ascii().to_ascii_lowercase();
    let begins = |signatures: &[&[u8]]| signatures.iter().any(|each| text.starts_with(each));
    Some(if head.is_empty() {
        ("an empty file", "download or copy it again")
    } else if begins(&[b"<!doctype html", b"<html", b"<head", b"<!--"]) {
        ("a web page", "download the raw file, not the page that shows it")
    } else if begins(&[b"version https://git-lfs"]) {
        ("a Git LFS pointer", "fetch the real file with `git lfs pull`")
    } else if begins(&[b"pk\x03\x04"]) {
        ("a zip archive", "unpack it, and name a font from inside it")
    } else if begins(&[b"\x1F\x8B"]) {
        ("a gzip archive", "unpack it, and name a font from inside it")
    } else if begins(&[b"%!ps-adobefont", b"%!fonttype1", b"\x80\x01"]) {
        ("a PostScript Type 1 font", "convert it to OpenType first, for example with FontForge")
    } else if begins(&[b"\0\xFF\x14\0\0qff"]) {
        ("a compiled QFF font", "`fontc convert` repacks it, and `fontc preview` shows it")
    } else if head.starts_with(b"QOF") {
        ("a compiled QOF font", "`fontc preview` shows it")
    } else if head.starts_with(b"FSED") {
        ("an FSED metric file", "add fonts to it with --merge")
    } else if head.starts_with(b"\x5F\x0F\x3C\xF5") {
        (
            "a bare OT-CFF block",
            "`fontc preview` shows it, and `fontc convert` makes it standard CFF",
        )
    } else {
        return None;
    })
}
