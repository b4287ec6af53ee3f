//! A `name` table in English, for Windows, which every system reads.

use std::collections::BTreeMap;

use super::words;

/// `None` if the names are too long for the table's 16-bit offsets.
pub(crate) fn name_table(names: &BTreeMap<u16, String>) -> Option<Vec<u8>> {
    let (mut table, mut strings) = (words([0, names.len(), 6 + 12 * names.len()]), Vec::new());
    for (&id, name) in names {
        let encoded = words(name.encode_utf16().map(usize::from));
        table.extend(words([3, 1, 0x0409, id.into(), encoded.len(), strings.len()]));
        strings.extend(encoded);
    }
    (table.len().max(strings.len()) <= 0xFFFF).then(|| [table, strings].concat())
}
