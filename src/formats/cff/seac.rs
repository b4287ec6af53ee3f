//! Finds the parts of an accented glyph, which `endchar` names by their standard codes.

use crate::base::bytes::Bytes;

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

/// `charset` is `None` for the predefined one, in which a glyph's id is its string id.
pub(super) fn glyph_for_code(
    code: i32,
    charset: Option<Bytes<'_>>,
    glyph_count: usize,
) -> Option<usize> {
    let wanted =
        1 + STANDARD_CODES.into_iter().flatten().position(|each| i32::from(each) == code)?;
    let Some(charset) = charset else { return Some(wanted).filter(|&glyph| glyph < glyph_count) };
    let (&format, records) = charset.0.split_first().filter(|(format, _)| **format <= 2)?;
    // A record is a string id and, in 0, 1 or 2 bytes, how many more follow on from it.
    let ids = records.chunks_exact(2 + usize::from(format)).flat_map(|record| {
        let [first, more] = [&record[..2], &record[2..]].map(crate::base::bytes::big_endian);
        first..=first + more
    });
    Some(1 + ids.take(glyph_count - 1).position(|id| id == wanted)?)
}
