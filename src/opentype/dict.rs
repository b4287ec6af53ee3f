//! A DICT: operators, each after its operands. Also the integers that charstrings share with it.

use std::collections::BTreeMap;

/// The first byte of a two-byte operator, in a DICT or a charstring.
pub(crate) const ESCAPE: u8 = 12;
pub(crate) const SHORT_INTEGER: u8 = 28;
/// The most operands that one operator may have.
pub(crate) const MAX_STACK: usize = 48;
const CFF2_MAX_STACK: usize = 513;

/// One byte, or 0x0C00 and the byte after the escape.
pub(crate) type Key = u16;

pub(crate) const FONT_BBOX: Key = 5;
pub(crate) const CHARSET: Key = 15;
pub(crate) const CHARSTRINGS: Key = 17;
pub(crate) const PRIVATE: Key = 18;
pub(crate) const SUBRS: Key = 19;
pub(crate) const DEFAULT_WIDTH: Key = 20;
pub(crate) const NOMINAL_WIDTH: Key = 21;
#[cfg(not(feature = "hinting"))]
pub(crate) const VSINDEX: Key = 22;
pub(crate) const VARIATION_STORE: Key = 24;
pub(crate) const CHARSTRING_TYPE: Key = 0x0C06;
pub(crate) const FONT_MATRIX: Key = 0x0C07;
pub(crate) const RANDOM_SEED: Key = 0x0C13;
pub(crate) const ROS: Key = 0x0C1E;
pub(crate) const CID_COUNT: Key = 0x0C22;
pub(crate) const FD_ARRAY: Key = 0x0C24;
pub(crate) const FD_SELECT: Key = 0x0C25;
/// StdHW, StdVW, StemSnapH and StemSnapV: all that OT-CFF keeps of a Private DICT's hints.
pub(crate) const STEM_KEYS: [Key; 4] = [10, 11, 0x0C0C, 0x0C0D];

const LONG_INTEGER: u8 = 29;
const REAL: u8 = 30;
const NIBBLES: [&str; 15] =
    ["0", "1", "2", "3", "4", "5", "6", "7", "8", "9", ".", "E", "E-", "?", "-"];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Dict(pub BTreeMap<Key, Vec<f64>>);

impl Dict {
    /// `None` for a reserved byte, a bad number, too many operands or operands left over.
    pub(crate) fn read(bytes: &[u8]) -> Option<Self> {
        Self::read_within(bytes, NOMINAL_WIDTH, MAX_STACK)
    }

    /// Blends are not worked out, so a value that varies is absent.
    pub(crate) fn read_cff2(bytes: &[u8]) -> Option<Self> {
        Self::read_within(bytes, VARIATION_STORE, CFF2_MAX_STACK)
    }

    fn read_within(mut bytes: &[u8], last_operator: Key, max_stack: usize) -> Option<Self> {
        let (mut dict, mut operands) = (Self::default(), Vec::new());
        while let Some(&first) = bytes.split_off_first() {
            match first {
                _ if Key::from(first) <= last_operator => {
                    let second =
                        if first == ESCAPE { Some(*bytes.split_off_first()?) } else { None };
                    let key =
                        second.map_or(first.into(), |second| u16::from_be_bytes([first, second]));
                    dict.0.insert(key, std::mem::take(&mut operands));
                }
                _ if operands.len() == max_stack => return None,
                LONG_INTEGER => {
                    operands.push(i32::from_be_bytes(bytes.split_off(..4)?.try_into().ok()?).into())
                }
                REAL => operands.push(read_real(&mut bytes)?),
                _ => operands.push(read_integer(first, &mut bytes)?.into()),
            }
        }
        operands.is_empty().then_some(dict)
    }

    pub(crate) fn get(&self, key: Key) -> &[f64] {
        self.0.get(&key).map_or(&[], Vec::as_slice)
    }

    /// `None` if the key is absent, or its last operand is not a position.
    pub(crate) fn offset(&self, key: Key) -> Option<usize> {
        self.get(key)
            .last()
            .filter(|value| **value >= 0.0 && value.fract() == 0.0)
            .map(|&value| value as usize)
    }

    pub(crate) fn set(&mut self, key: Key, operands: impl IntoIterator<Item = f64>) {
        self.0.insert(key, operands.into_iter().collect());
    }

    pub(crate) fn write(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        // A CID-keyed font is known by its first operator.
        let (first, rest): (Vec<_>, Vec<_>) = self.0.iter().partition(|(key, _)| **key == ROS);
        for (key, operands) in first.into_iter().chain(rest) {
            for &value in operands {
                match (value as i32, i16::try_from(value as i32)) {
                    (whole, _) if f64::from(whole) != value => push_real(&mut bytes, value),
                    (_, Ok(short)) => push_integer(&mut bytes, short),
                    (long, Err(_)) => {
                        bytes.extend([LONG_INTEGER].into_iter().chain(long.to_be_bytes()))
                    }
                }
            }
            bytes.extend(&key.to_be_bytes()[usize::from(*key < 256)..]);
        }
        bytes
    }
}

#[inline]
pub(crate) fn read_integer(first: u8, rest: &mut &[u8]) -> Option<i16> {
    let mut next = || rest.split_off_first().copied();
    Some(match first {
        32..=246 => i16::from(first) - 139,
        247..=250 => i16::from_be_bytes([first - 247, next()?]) + 108,
        251..=254 => -i16::from_be_bytes([first - 251, next()?]) - 108,
        SHORT_INTEGER => i16::from_be_bytes([next()?, next()?]),
        _ => return None,
    })
}

pub(crate) fn push_integer(bytes: &mut Vec<u8>, value: i16) {
    match value {
        -107..=107 => bytes.push((value + 139) as u8),
        108..=1131 => bytes.extend((value as u16 - 108 + 0xF700).to_be_bytes()),
        -1131..=-108 => bytes.extend((value.unsigned_abs() - 108 + 0xFB00).to_be_bytes()),
        _ => bytes.extend([SHORT_INTEGER, (value >> 8) as u8, value as u8]),
    }
}

pub(crate) fn integer_size(value: i32) -> usize {
    match value.unsigned_abs() {
        ..=107 => 1,
        108..=1131 => 2,
        _ => 3,
    }
}

fn read_real(bytes: &mut &[u8]) -> Option<f64> {
    let mut text = String::new();
    loop {
        let byte = *bytes.split_off_first()?;
        for nibble in [byte >> 4, byte & 15] {
            match NIBBLES.get(usize::from(nibble)) {
                Some(part) => text += part,
                None if text.is_empty() => return Some(0.0),
                None => return text.parse().ok().filter(|value: &f64| value.is_finite()),
            }
        }
    }
}

/// With every digit that the value has, since a short matrix changes the size of the em.
fn push_real(bytes: &mut Vec<u8>, value: f64) {
    let digits = value.to_string();
    let nibble =
        |digit: u8| NIBBLES.iter().position(|part| part.as_bytes() == [digit]).unwrap_or(0) as u8;
    let nibbles: Vec<u8> =
        digits.strip_prefix('0').unwrap_or(&digits).bytes().map(nibble).chain([15, 15]).collect();
    bytes.push(REAL);
    bytes.extend(nibbles.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1]));
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_have_the_specified_bytes() {
        for (value, bytes) in [
            (0.0, &[0x8B][..]),
            (-100.0, &[0x27]),
            (1000.0, &[0xFA, 0x7C]),
            (-1000.0, &[0xFE, 0x7C]),
            (-10_000.0, &[0x1C, 0xD8, 0xF0]),
            (100_000.0, &[0x1D, 0x00, 0x01, 0x86, 0xA0]),
            (-2.25, &[0x1E, 0xE2, 0xA2, 0x5F]),
            (0.5, &[0x1E, 0xA5, 0xFF]),
        ] {
            let (dict, bytes) = (Dict([(ROS, vec![value])].into()), [bytes, &[12, 30]].concat());
            assert_eq!((dict.write(), Dict::read(&bytes)), (bytes, Some(dict)));
        }
        let small = Dict::read(&[0x1E, 0x0A, 0x14, 0x05, 0x41, 0xC3, 0xFF, 0]).unwrap();
        assert_eq!(small.get(0), [0.140_541E-3]);
        assert_eq!([&[22][..], &[255, 0], &[0x8B]].map(Dict::read), [None, None, None]);
    }
}
