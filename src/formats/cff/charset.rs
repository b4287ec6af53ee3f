//! Reads the charset, which gives each glyph a string id (SID) as its name. It is in section 13 of
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5176.CFF.pdf>.

use crate::base::bytes::{Bytes, big_endian};

/// Each record is the string id of one glyph.
pub(super) const FORMAT_ARRAY: u8 = 0;
/// Each record is a string id, and one byte that counts the ids that follow on from it.
const FORMAT_SHORT_RANGES: u8 = 1;
/// The same, with a count of two bytes.
pub(super) const FORMAT_LONG_RANGES: u8 = 2;

/// In a Top DICT, the offsets up to this stand for predefined charsets.
pub(super) const LAST_PREDEFINED: usize = 2;

const STRING_ID_SIZE: usize = 2;

/// The glyph that has this string id. `charset` is `None` for a predefined one, in which a glyph's
/// id is taken to be its string id.
pub(super) fn find_glyph(
    charset: Option<Bytes<'_>>,
    glyph_count: usize,
    string_id: usize,
) -> Option<usize> {
    let Some(charset) = charset else {
        return (string_id < glyph_count).then_some(string_id);
    };
    let (&format, records) = charset.0.split_first()?;
    let count_size = match format {
        FORMAT_ARRAY => 0,
        FORMAT_SHORT_RANGES => 1,
        FORMAT_LONG_RANGES => 2,
        _ => return None,
    };
    // The records begin after `.notdef`.
    let mut first_glyph = 1;
    for record in records.chunks_exact(STRING_ID_SIZE + count_size) {
        if first_glyph >= glyph_count {
            break;
        }
        let first_id = big_endian(&record[..STRING_ID_SIZE]);
        let following = big_endian(&record[STRING_ID_SIZE..]);
        if (first_id..=first_id + following).contains(&string_id) {
            let glyph = first_glyph + (string_id - first_id);
            return (glyph < glyph_count).then_some(glyph);
        }
        first_glyph += 1 + following;
    }
    None
}
