//! Describes an accented glyph that `endchar` composes of two others, as `seac` did in Type 1. See
//! appendix C of <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>.

use super::model::Fixed;

/// The base and the accent are named by their codes in Adobe's standard encoding.
pub(super) struct Seac {
    pub accent_offset: [Fixed; 2],
    pub base_code: i32,
    pub accent_code: i32,
}

/// The codes of Adobe's standard encoding that have a glyph. String ids count them from 1.
const STANDARD_CODES: [std::ops::RangeInclusive<u8>; 14] = [
    32..=126,
    161..=175,
    177..=180,
    182..=189,
    191..=191,
    193..=200,
    202..=203,
    205..=208,
    225..=225,
    227..=227,
    232..=235,
    241..=241,
    245..=245,
    248..=251,
];

/// The string id of the name that the standard encoding gives to `code`.
pub(super) fn standard_string_id(code: i32) -> Option<usize> {
    let mut codes = STANDARD_CODES.into_iter().flatten();
    let index = codes.position(|standard| i32::from(standard) == code)?;
    Some(index + 1)
}
