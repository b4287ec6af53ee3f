//! Tables in a file, with their directory and checksums:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/otff>

use std::collections::BTreeMap;

use crate::base::bytes::Bytes;
use crate::opentype::fields::head;
use crate::opentype::write::{search_fields, set_u16, words};
use crate::opentype::{Tag, tag_name};

const TABLE_COUNT: usize = 4;
const HEADER_SIZE: usize = 12;
const RECORD_SIZE: usize = 16;
/// What the whole file adds up to, by way of a field of `head`.
const FILE_CHECKSUM: u32 = 0xB1B0_AFBA;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Sfnt {
    pub version: Tag,
    pub tables: BTreeMap<Tag, Vec<u8>>,
}

impl Sfnt {
    pub(crate) fn word(&self, tag: &Tag, at: usize) -> Option<u16> {
        Bytes(self.tables.get(tag)?).u16(at)
    }

    /// Does nothing if there is no such table or field.
    pub(crate) fn set_u16(&mut self, tag: &Tag, at: usize, value: u16) {
        if let Some(table) = self.tables.get_mut(tag) {
            set_u16(table, at, value);
        }
    }

    pub(crate) fn set_u32(&mut self, tag: &Tag, at: usize, value: u32) {
        self.set_u16(tag, at, (value >> 16) as u16);
        self.set_u16(tag, at + 2, value as u16);
    }

    pub(crate) fn write(&self) -> Vec<u8> {
        let count = self.tables.len();
        let mut file =
            [&self.version[..], &words([count]), &words(search_fields(count, RECORD_SIZE))]
                .concat();
        let (mut body, mut adjustment_at) = (Vec::new(), None);
        for (tag, table) in &self.tables {
            let offset = HEADER_SIZE + RECORD_SIZE * count + body.len();
            let table = without_adjustment(tag, table);
            if tag == b"head" && table.len() >= head::CHECKSUM_ADJUSTMENT + 4 {
                adjustment_at = Some(offset + head::CHECKSUM_ADJUSTMENT);
            }
            file.extend(tag);
            for field in [checksum(&table), offset as u32, table.len() as u32] {
                file.extend(field.to_be_bytes());
            }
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

    /// Reads the file again, and names what differs from these tables or from its checksums.
    pub(crate) fn check(&self, file: &[u8]) -> Result<(), String> {
        let stored = read_tables(file)?;
        if !file.starts_with(&self.version) || !stored.keys().eq(self.tables.keys()) {
            return Err("its table directory differs".to_owned());
        }
        for ((tag, written), stored) in self.tables.iter().zip(stored.values()) {
            if without_adjustment(tag, stored) != without_adjustment(tag, written) {
                return Err(format!("its `{}` table differs", tag_name(tag)));
            }
        }
        Ok(())
    }
}

/// The tables of a file whose directory and checksums are right.
pub(crate) fn read_tables(file: &[u8]) -> Result<BTreeMap<Tag, &[u8]>, String> {
    let damaged = || "its table directory is damaged".to_owned();
    let read_record = |index: usize| {
        let record = Bytes(file).skip(HEADER_SIZE + RECORD_SIZE * index)?;
        let table = file.get(record.u32_as_usize(8)?..)?.get(..record.u32_as_usize(12)?)?;
        Some((record.tag(0)?, record.u32_as_usize(4)? as u32, table))
    };
    let (mut tables, mut total_size) = (BTreeMap::<Tag, &[u8]>::new(), 0);
    for index in 0..Bytes(file).u16_as_usize(TABLE_COUNT).ok_or_else(damaged)? {
        let (tag, sum, table) = read_record(index).ok_or_else(damaged)?;
        // Readers search the directory by halving, and tables may not share their bytes.
        total_size += table.len();
        if tables.last_key_value().is_some_and(|(last, _)| *last >= tag) || total_size > file.len()
        {
            return Err(damaged());
        }
        if checksum(&without_adjustment(&tag, table)) != sum {
            return Err(format!("the checksum of its `{}` table is wrong", tag_name(&tag)));
        }
        tables.insert(tag, table);
    }
    if tables.contains_key(b"head") && checksum(file) != FILE_CHECKSUM {
        return Err("its checksum is wrong".to_owned());
    }
    Ok(tables)
}

fn without_adjustment<'a>(tag: &Tag, table: &'a [u8]) -> std::borrow::Cow<'a, [u8]> {
    let mut table = std::borrow::Cow::from(table);
    if tag == b"head" {
        let field = head::CHECKSUM_ADJUSTMENT..head::CHECKSUM_ADJUSTMENT + 4;
        table.to_mut().get_mut(field).unwrap_or_default().fill(0);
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
