//! The list of sub-tables with which `PfEd` and `TeX ` both begin.

use super::Reading;
use super::buffer::{Buffer, Fault};
use super::model::Unknown;
use super::values::{Hex, TagName};
use crate::base::bytes::Bytes;

const VERSION: [u8; 4] = [0, 1, 0, 0];

/// Offers each sub-table to `understand`, and returns those that it declines.
pub(super) fn read(
    table: Bytes<'_>,
    reading: &mut Reading,
    mut understand: impl FnMut(&[u8; 4], Bytes<'_>, &mut Reading) -> Option<()>,
) -> Option<Unknown> {
    let count = table.u32_as_usize(4).filter(|_| table.0.starts_with(&VERSION))?;
    let records = table.0.get(8..count.checked_mul(8)?.checked_add(8)?)?.chunks(8);
    let entries =
        records.map(|record| Some((*record.first_chunk()?, Bytes(record).u32_as_usize(4)?)));
    let entries: Vec<([u8; 4], usize)> = entries.collect::<Option<_>>()?;
    // The directory has no lengths: each sub-table ends where the next one begins.
    let mut starts: Vec<usize> = entries.iter().map(|entry| entry.1).collect();
    starts.sort_unstable();
    let (mut unknown, mut seen) = (Vec::new(), Vec::new());
    for (tag, start) in entries {
        let end = starts
            .get(starts.partition_point(|&other| other <= start))
            .copied()
            .unwrap_or(table.0.len());
        let bytes = table.0.get(start..end)?;
        if !seen.contains(&tag) && understand(&tag, Bytes(bytes), reading).is_some() {
            seen.push(tag);
        } else {
            reading.spend(bytes.len())?;
            reading.keep_as_bytes(&format!("`{}` sub-table", TagName(tag)));
            unknown.push((TagName(tag), Hex(bytes.to_vec())));
        }
    }
    Some(unknown)
}

/// A sub-table that we know, unless it has nothing to hold.
pub(super) type Known = (&'static [u8; 4], Option<Result<Buffer, Fault>>);

pub(super) fn write(
    known: impl IntoIterator<Item = Known>,
    unknown: &Unknown,
) -> Result<Vec<u8>, Fault> {
    let mut parts = Vec::new();
    for (tag, part) in known.into_iter().filter_map(|(tag, part)| Some((tag, part?))) {
        let Buffer(mut bytes) = part?;
        bytes.resize(bytes.len().next_multiple_of(4), 0);
        parts.push((*tag, bytes));
    }
    // Padding these would make it part of their bytes.
    parts.extend(unknown.iter().map(|(tag, data)| (tag.0, data.0.clone())));
    let mut table = Buffer([VERSION, (parts.len() as u32).to_be_bytes()].concat());
    let directory = table.reserve(8 * parts.len());
    for (index, (tag, bytes)) in parts.iter().enumerate() {
        table.set(directory + 8 * index, tag);
        table.link_long(directory + 8 * index + 4);
        table.0.extend(bytes);
    }
    Ok(table.0)
}

/// A sub-table that begins with its version and a count.
pub(super) fn counted(
    version: usize,
    count: usize,
    fill: impl FnOnce(&mut Buffer) -> Result<(), Fault>,
) -> Result<Buffer, Fault> {
    let mut part = Buffer::default();
    part.words([version, count])?;
    fill(&mut part).map(|()| part)
}
