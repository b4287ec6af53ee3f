//! An INDEX: a count, offsets, and the objects that they point to.

use crate::base::bytes::big_endian;

#[derive(Clone, Debug, Default)]
pub(crate) struct Index<'a> {
    pub objects: Vec<&'a [u8]>,
    /// The bytes that all of it takes.
    pub size: usize,
}

impl<'a> Index<'a> {
    /// `None` if it is cut off, or its offsets do not ascend from 1.
    pub(crate) fn read(bytes: &'a [u8]) -> Option<Self> {
        Self::with_count_of(2, bytes)
    }

    pub(crate) fn read_cff2(bytes: &'a [u8]) -> Option<Self> {
        Self::with_count_of(4, bytes)
    }

    fn with_count_of(count_size: usize, bytes: &'a [u8]) -> Option<Self> {
        let count = big_endian(bytes.get(..count_size)?);
        if count == 0 {
            return Some(Self { objects: Vec::new(), size: count_size });
        }
        let width = bytes
            .get(count_size)
            .map(|&width| usize::from(width))
            .filter(|width| (1..=4).contains(width))?;
        let (offsets, data) =
            bytes[count_size + 1..].split_at_checked(count.checked_add(1)?.checked_mul(width)?)?;
        let mut offsets = offsets.chunks(width).map(|offset| big_endian(offset).checked_sub(1));
        let mut start = offsets.next()?.filter(|&first| first == 0)?;
        let objects = offsets.map(|end| data.get(std::mem::replace(&mut start, end?)..end?));
        let objects = objects.collect::<Option<_>>()?;
        Some(Self { objects, size: bytes.len() - data.len() + start })
    }
}

/// At most 65,535 objects.
pub(crate) fn write_index(objects: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let mut bytes = (objects.len() as u16).to_be_bytes().to_vec();
    if objects.is_empty() {
        return bytes;
    }
    let last_offset = 1 + objects.iter().map(|object| object.as_ref().len() as u32).sum::<u32>();
    let width = 4 - last_offset.leading_zeros() as usize / 8;
    bytes.push(width as u8);
    let mut offset = 1u32;
    for length in [0].into_iter().chain(objects.iter().map(|object| object.as_ref().len())) {
        offset += length as u32;
        bytes.extend(&offset.to_be_bytes()[4 - width..]);
    }
    objects.iter().for_each(|object| bytes.extend_from_slice(object.as_ref()));
    bytes
}
