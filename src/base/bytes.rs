//! Reads big-endian fields and offsets in OpenType tables. Anything out of bounds is `None`.
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/otff#data-types>

const U16_SIZE: usize = 2;
const U32_SIZE: usize = 4;

/// A table or a part of one. Positions and offsets count from its start.
#[derive(Clone, Copy)]
pub(crate) struct Bytes<'a>(pub &'a [u8]);

impl<'a> Bytes<'a> {
    pub(crate) fn u16(self, at: usize) -> Option<u16> {
        Some(u16::from_be_bytes(*self.0.get(at..)?.first_chunk()?))
    }

    pub(crate) fn i16(self, at: usize) -> Option<i16> {
        self.u16(at).map(u16::cast_signed)
    }

    pub(crate) fn tag(self, at: usize) -> Option<[u8; 4]> {
        self.0.get(at..)?.first_chunk().copied()
    }

    /// For a count, an index or an offset.
    pub(crate) fn u16_as_usize(self, at: usize) -> Option<usize> {
        self.u16(at).map(usize::from)
    }

    pub(crate) fn u32_as_usize(self, at: usize) -> Option<usize> {
        Some(big_endian(self.0.get(at..)?.get(..U32_SIZE)?))
    }

    pub(crate) fn skip(self, count: usize) -> Option<Self> {
        self.0.get(count..).map(Self)
    }

    /// What the 16-bit offset at `at` points to.
    pub(crate) fn follow(self, at: usize) -> Option<Self> {
        self.skip(self.u16_as_usize(at)?)
    }

    /// The same for an offset that is 0 where there is nothing. The outer `None` is damage.
    pub(crate) fn follow_optional(self, at: usize) -> Option<Option<Self>> {
        match self.u16_as_usize(at)? {
            0 => Some(None),
            offset => self.skip(offset).map(Some),
        }
    }

    /// What the 32-bit offset at `at` points to.
    pub(crate) fn follow_32(self, at: usize) -> Option<Self> {
        self.skip(self.u32_as_usize(at)?)
    }

    /// What each offset points to, in the array that follows the 16-bit count at `at`.
    pub(crate) fn follow_all(self, at: usize) -> Option<Vec<Self>> {
        let offsets = self.records(at, U16_SIZE)?;
        offsets.iter().map(|offset| self.skip(offset.u16_as_usize(0)?)).collect()
    }

    /// The `count` 16-bit numbers from `at`.
    pub(crate) fn u16_array(self, at: usize, count: usize) -> Option<Vec<u16>> {
        let (numbers, _) = self.0.get(at..at + U16_SIZE * count)?.as_chunks();
        Some(numbers.iter().copied().map(u16::from_be_bytes).collect())
    }

    /// The records of `size` bytes that follow the 16-bit count at `at`.
    pub(crate) fn records(self, at: usize, size: usize) -> Option<Records<'a>> {
        let count = self.u16_as_usize(at)?;
        let start = at + U16_SIZE;
        Some(Records { bytes: self.0.get(start..start + count * size)?, size })
    }
}

/// An array of records, each of `size` bytes.
#[derive(Clone, Copy)]
pub(crate) struct Records<'a> {
    bytes: &'a [u8],
    size: usize,
}

impl<'a> Records<'a> {
    pub(crate) fn iter(self) -> impl Iterator<Item = Bytes<'a>> {
        self.bytes.chunks_exact(self.size).map(Bytes)
    }

    /// The last record whose first field is at most `key`, with its index. The records ascend.
    pub(crate) fn last_up_to(self, key: u16) -> Option<(usize, Bytes<'a>)> {
        let record = |index: usize| Bytes(&self.bytes[index * self.size..]);
        let (mut low, mut high) = (0, self.bytes.len() / self.size);
        while low < high {
            let middle = low.midpoint(high);
            if record(middle).u16(0)? <= key {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        let index = low.checked_sub(1)?;
        Some((index, record(index)))
    }
}

/// An unsigned number of up to four bytes.
pub(crate) fn big_endian(bytes: &[u8]) -> usize {
    bytes.iter().fold(0, |value, &byte| value << 8 | usize::from(byte))
}
