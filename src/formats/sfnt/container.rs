//! Tables in a file, with their directory and checksums.

use std::collections::BTreeMap;

use crate::bytes::{Bytes, big_endian};
use crate::opentype::Tag;
use crate::opentype::write::{search_fields, words};

const FILE_CHECKSUM: u32 = 0xB1B0_AFBA;
/// Where `head` has the field that makes the file's checksum come out right.
const ADJUSTMENT: std::ops::Range<usize> = 8..12;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sfnt {
    pub version: Tag,
    pub tables: BTreeMap<Tag, Vec<u8>>,
}

impl Sfnt {
    pub(crate) fn write(&self) -> Vec<u8> {
        let count = self.tables.len();
        let mut file =
            [&self.version[..], &words([count]), &words(search_fields(count, 16))].concat();
        let (mut body, mut adjustment_at) = (Vec::new(), None);
        for (tag, table) in &self.tables {
            let (offset, table) = (12 + 16 * count + body.len(), without_adjustment(tag, table));
            if tag == b"head" && table.len() >= ADJUSTMENT.end {
                adjustment_at = Some(offset + ADJUSTMENT.start);
            }
            file.extend(tag);
            file.extend(
                [checksum(&table), offset as u32, table.len() as u32]
                    .map(u32::to_be_bytes)
                    .as_flattened(),
            );
            body.extend_from_slice(&table);
            body.resize(body.len().next_multiple_of(4), 0);
        }
        file.append(&mut body);
        if let Some(at) = adjustment_at {
            let adjustment = FILE_CHECKSUM.wrapping_sub(checksum(&file));
            file[at..at + 4].copy_from_slice(&adjustment.to_be_bytes());
        }
        file
    }

    /// Reads the file's directory again, and names what differs from these tables or from its sum.
    pub(crate) fn check(&self, file: &[u8]) -> Result<(), String> {
        let count = Bytes(file)
            .count(4)
            .filter(|&count| count == self.tables.len() && file.starts_with(&self.version));
        let directory = count
            .and_then(|count| file.get(12..12 + 16 * count))
            .ok_or("its table directory differs")?;
        for (record, (tag, meant)) in directory.chunks(16).zip(&self.tables) {
            let [sum, offset, length] = [4, 8, 12].map(|at| big_endian(&record[at..at + 4]));
            let stored = file
                .get(offset..offset.saturating_add(length))
                .map(|table| without_adjustment(tag, table));
            let is_right = |stored: &[u8]| {
                *stored == *without_adjustment(tag, meant) && checksum(stored) as usize == sum
            };
            if !record.starts_with(tag) || !stored.as_deref().is_some_and(is_right) {
                return Err(format!("its `{}` table differs", String::from_utf8_lossy(tag)));
            }
        }
        match checksum(file) {
            sum if sum != FILE_CHECKSUM && self.tables.contains_key(b"head") => {
                Err("its checksum is wrong".to_owned())
            }
            _ => Ok(()),
        }
    }
}

fn without_adjustment<'a>(tag: &Tag, table: &'a [u8]) -> std::borrow::Cow<'a, [u8]> {
    let mut table = std::borrow::Cow::from(table);
    if tag == b"head" {
        table.to_mut().get_mut(ADJUSTMENT).unwrap_or_default().fill(0);
    }
    table
}

fn checksum(bytes: &[u8]) -> u32 {
    let (whole, rest) = bytes.as_chunks();
    let last = std::array::from_fn(|index| rest.get(index).copied().unwrap_or(0));
    whole
        .iter()
        .chain([&last])
        .fold(0, |sum: u32, word| sum.wrapping_add(u32::from_be_bytes(*word)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_changed_byte_is_refused() {
        let tables = [(*b"head", (0..54).collect()), (*b"name", vec![1, 2, 3])];
        let font = Sfnt { version: *b"OTTO", tables: tables.into() };
        let bytes = font.write();
        assert_eq!(font.check(&bytes), Ok(()));
        for at in 0..bytes.len() {
            let mut changed = bytes.clone();
            changed[at] ^= 1;
            assert!(font.check(&changed).is_err(), "byte {at}");
        }
    }
}
