//! A `name` table in English, for Windows, which every system reads:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/name>

use std::collections::BTreeMap;

use super::words;
use crate::opentype::cmap::platform;

const HEADER_SIZE: usize = 6;
const RECORD_SIZE: usize = 12;
const UTF_16: usize = 1;
const ENGLISH: usize = 0x0409;

/// `None` if the names are too long for the table's 16-bit offsets.
pub(crate) fn name_table(names: &BTreeMap<u16, String>) -> Option<Vec<u8>> {
    let (version, strings_at) = (0, HEADER_SIZE + RECORD_SIZE * names.len());
    let (mut table, mut strings) = (words([version, names.len(), strings_at]), Vec::new());
    for (&id, name) in names {
        let encoded = words(name.encode_utf16().map(usize::from));
        let (length, offset) = (encoded.len(), strings.len());
        table.extend(words([platform::WINDOWS.into(), UTF_16, ENGLISH, id.into(), length, offset]));
        strings.extend(encoded);
    }
    (table.len().max(strings.len()) <= 0xFFFF).then(|| [table, strings].concat())
}
