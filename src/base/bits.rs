//! Writes and reads fields that do not fill whole bytes, from the highest bit of each byte.

#[derive(Default)]
pub(crate) struct BitWriter {
    bytes: Vec<u8>,
    /// How many bits of the last byte are still free.
    spare: u8,
}

impl BitWriter {
    /// The low `width` bits of `value`, the highest first.
    pub(crate) fn push(&mut self, value: u32, mut width: u8) {
        while width > 0 {
            if self.spare == 0 {
                self.bytes.push(0);
                self.spare = 8;
            }
            let taken = width.min(self.spare);
            width -= taken;
            self.spare -= taken;
            let part = (value >> width) & ((1 << taken) - 1);
            let last = self.bytes.len() - 1;
            self.bytes[last] |= (part as u8) << self.spare;
        }
    }

    /// As `push` for each value, but quicker. `width` is at most 8, and each value fits it.
    pub(crate) fn push_each(&mut self, values: &[u8], width: u8) {
        self.bytes.reserve((values.len() * usize::from(width)).div_ceil(8));
        // The low `count` bits of `pending` are not yet in a whole byte.
        let (mut pending, mut count) = (0_u32, 0);
        if self.spare > 0 {
            pending = (self.bytes.pop().unwrap_or(0) >> self.spare).into();
            count = 8 - self.spare;
        }
        for &value in values {
            pending = pending << width | u32::from(value);
            count += width;
            if count >= 8 {
                count -= 8;
                self.bytes.push((pending >> count) as u8);
            }
        }
        self.spare = 0;
        self.push(pending, count);
    }

    /// Appends all that another has written.
    pub(crate) fn extend(&mut self, other: &Self) {
        let Some((&last, whole)) = other.bytes.split_last() else { return };
        self.push_each(whole, 8);
        self.push((last >> other.spare).into(), 8 - other.spare);
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The bits of the last byte that were written.
    pub(crate) fn last_mask(&self) -> u8 {
        u8::MAX << self.spare
    }
}

#[derive(Clone, Copy)]
pub(crate) struct BitReader<'a> {
    bytes: &'a [u8],
    /// In bits.
    position: usize,
}

impl<'a> BitReader<'a> {
    pub(crate) fn new(bytes: &'a [u8]) -> Self {
        Self { bytes, position: 0 }
    }

    /// `None` beyond the end. `width` is at most 31.
    pub(crate) fn unsigned(&mut self, mut width: u8) -> Option<u32> {
        let mut value = 0;
        while width > 0 {
            let byte = u32::from(*self.bytes.get(self.position / 8)?);
            let left = 8 - (self.position % 8) as u8;
            let taken = width.min(left);
            value = (value << taken) | ((byte >> (left - taken)) & ((1 << taken) - 1));
            self.position += usize::from(taken);
            width -= taken;
        }
        Some(value)
    }

    /// `count` fields of `width` bits, which is from 1 to 8. `None` if they go beyond the end.
    pub(crate) fn several(&mut self, count: usize, width: u8) -> Option<Vec<u8>> {
        let (start, width) = (self.position, usize::from(width));
        self.position += count * width;
        if self.position.div_ceil(8) > self.bytes.len() && count > 0 {
            return None;
        }
        let field = |index: usize| {
            let (first, last) = (start + index * width, start + (index + 1) * width - 1);
            let both = u16::from_be_bytes([self.bytes[first / 8], self.bytes[last / 8]]);
            (both >> (7 - last % 8)) as u8 & (u8::MAX >> (8 - width))
        };
        Some((0..count).map(field).collect())
    }

    /// In two's complement.
    pub(crate) fn signed(&mut self, width: u8) -> Option<i32> {
        let value = self.unsigned(width)? as i32;
        let is_negative = width > 0 && value >> (width - 1) != 0;
        Some(if is_negative { value - (1 << width) } else { value })
    }

    /// Passes the rest of a row that began at `start`, and is padded to a multiple of `bytes`.
    pub(crate) fn pad_row(&mut self, start: Self, bytes: usize) {
        self.position =
            start.position + (self.position - start.position).next_multiple_of(8 * bytes);
    }
}

/// The least number of bits that holds every one of these.
pub(crate) fn unsigned_width(values: impl Iterator<Item = u32>) -> u8 {
    (u32::BITS - values.max().unwrap_or(0).leading_zeros()) as u8
}

/// The same for numbers with a sign, which takes a bit even if none is negative.
pub(crate) fn signed_width(values: impl Iterator<Item = i32>) -> u8 {
    1 + unsigned_width(values.map(|value| value.max(-1 - value) as u32))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn many_fields_at_once_are_the_same_as_one_by_one() {
        for (width, bits_before) in (1..=8).flat_map(|width| (0..9).map(move |bits| (width, bits)))
        {
            let values: Vec<u8> =
                (0..=u8::MAX).step_by(23).map(|value| value >> (8 - width)).collect();
            let (mut singly, mut together) = (BitWriter::default(), BitWriter::default());
            singly.push(0xB5, bits_before);
            together.push(0xB5, bits_before);
            values.iter().for_each(|&value| singly.push(value.into(), width));
            together.push_each(&values, width);
            assert_eq!((together.bytes(), together.spare), (singly.bytes(), singly.spare));

            let mut reader = BitReader::new(singly.bytes());
            reader.unsigned(bits_before);
            assert_eq!(reader.several(values.len(), width), Some(values));
            assert_eq!(reader.several(8, width), None);
        }
    }

    #[test]
    fn fields_cross_bytes_from_the_highest_bit() {
        let mut first = BitWriter::default();
        first.push(0b101, 3);
        let mut second = BitWriter::default();
        second.push(-2_i32 as u32, 10);
        first.extend(&second);
        assert_eq!(
            (first.bytes(), first.last_mask()),
            (&[0b1011_1111, 0b1111_0000][..], 0b1111_1000)
        );
        let mut reader = BitReader::new(first.bytes());
        assert_eq!(
            (reader.unsigned(3), reader.signed(10), reader.unsigned(4)),
            (Some(5), Some(-2), None)
        );
        assert_eq!([signed_width([-8, 7].into_iter()), signed_width([8].into_iter())], [4, 5]);
    }
}
