//! Reads QOF's three kinds of number: floats, bytes on a scale, and codes of one or two bytes. See
//! "Layout" in `docs/qof.md`.

use super::fixed::{self, FRACTION_BITS, Fixed, ONE};
use crate::cursor::Cursor;

const SIGN_BIT: u8 = 0x80;
const FRACTION_DENOMINATOR: f32 = 65536.0;

// The layout of an `f32`.
const F32_EXPONENT_BIAS: u32 = 127;
const F32_EXPONENT_SHIFT: u32 = 23;

/// The steps from the first value of a scale to its last.
const SCALE_STEPS: f32 = u8::MAX as f32;

/// A first byte below this is a whole code. Otherwise its other bits are the high bits of one.
const TWO_BYTE_CODE_FLAG: u8 = 0x80;

/// A sign, a 7-bit exponent and a 16-bit fraction.
pub(super) const fn float([sign_and_exponent, high, low]: [u8; 3]) -> f32 {
    let exponent = (sign_and_exponent & !SIGN_BIT) as u32;
    // `core` has no `powi`.
    let power_of_two = f32::from_bits((F32_EXPONENT_BIAS + exponent) << F32_EXPONENT_SHIFT);
    let magnitude = u16::from_be_bytes([high, low]) as f32 / FRACTION_DENOMINATOR * power_of_two;
    if sign_and_exponent & SIGN_BIT != 0 { -magnitude } else { magnitude }
}

/// What the bytes 0 to 255 stand for: equal steps from one length to another.
///
/// ```
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let (_, y_scale) = Font::parse(bytes)?.grid();
/// // Y grows downwards, so the first line of the grid is above the baseline.
/// assert!(y_scale.value(0) < 0.0);
/// assert_eq!(y_scale.value(1), y_scale.value(0) + y_scale.step());
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    min: f32,
    max: f32,
}

impl Scale {
    pub(super) const fn read(file: &mut Cursor<'_>) -> Option<Self> {
        let Some([min_0, min_1, min_2, max @ ..]) = file.array::<6>() else { return None };
        Some(Self { min: float([min_0, min_1, min_2]), max: float(max) })
    }

    /// The length in ems that `byte` stands for.
    pub fn value(self, byte: u8) -> f32 {
        self.min + f32::from(byte) * self.step()
    }

    /// The distance in ems from one byte value to the next.
    pub fn step(self) -> f32 {
        (self.max - self.min) / SCALE_STEPS
    }

    /// What the bytes 0 and 255 stand for.
    pub(crate) fn fixed_ends(self) -> (Fixed, Fixed) {
        (fixed::saturated(self.min), fixed::saturated(self.max))
    }

    pub(super) fn fixed_value(self, byte: u8) -> Fixed {
        let (min, max) = self.fixed_ends();
        // This is `byte` 255ths in fixed point, without a division.
        let share = i64::from(u16::from_be_bytes([byte, byte])) + i64::from(byte >> 7);
        let distance = (i64::from(max) - i64::from(min)) * share + i64::from(ONE / 2);
        (i64::from(min) + (distance >> FRACTION_BITS)) as Fixed
    }
}

/// A column of characters or of glyph indices. Each takes one byte below 128, and otherwise two with
/// the top bit set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Codes<'a>(pub &'a [u8]);

impl<'a> Codes<'a> {
    /// Steps over `count` codes.
    pub(super) const fn read(file: &mut Cursor<'a>, mut count: usize) -> Option<Self> {
        let mut rest = file.rest();
        while count > 0 {
            rest = match rest {
                [..TWO_BYTE_CODE_FLAG, after_one_byte @ ..] => after_one_byte,
                [_, _, after_two_bytes @ ..] => after_two_bytes,
                _ => return None,
            };
            count -= 1;
        }
        match file.take(file.rest().len() - rest.len()) {
            Some(bytes) => Some(Self(bytes)),
            None => None,
        }
    }

    #[inline(always)]
    const fn read_first(&mut self) -> Option<u16> {
        let (code, rest) = match self.0 {
            [code @ ..TWO_BYTE_CODE_FLAG, rest @ ..] => (*code as u16, rest),
            [high, low, rest @ ..] => {
                (u16::from_be_bytes([*high & !TWO_BYTE_CODE_FLAG, *low]), rest)
            }
            _ => return None,
        };
        self.0 = rest;
        Some(code)
    }

    /// Whether each code is at least `step` above the one before, and takes no more bytes than it must.
    pub(super) const fn ascend_by(mut self, step: u16) -> bool {
        let mut least = 0;
        let mut bytes_left = self.0.len();
        while let Some(code) = self.read_first() {
            bytes_left -= if code < TWO_BYTE_CODE_FLAG as u16 { 1 } else { 2 };
            if code < least {
                return false;
            }
            least = code + step;
        }
        bytes_left == 0
    }

    /// The code in row `index`, of `rows` in all.
    pub(super) fn at(mut self, index: usize, rows: usize) -> Option<u16> {
        if self.0.len() == rows {
            return self.0.get(index).copied().map(u16::from);
        }
        self.nth(index)
    }

    /// The first row whose code is not below `wanted`, and the codes from there on. The `rows` must
    /// [ascend](Self::ascend_by), so that those of one byte come first.
    pub(super) fn search(self, wanted: u16, rows: usize) -> (usize, Self) {
        let short_rows = (2 * rows).saturating_sub(self.0.len());
        let from_row = |row: usize| {
            Self(self.0.get(row + row.saturating_sub(short_rows)..).unwrap_or_default())
        };
        let (mut low, mut high) = (0, rows);
        while low < high {
            let middle = (low + high) / 2;
            match from_row(middle).next() {
                Some(code) if code < wanted => low = middle + 1,
                _ => high = middle,
            }
        }
        (low, from_row(low))
    }
}

impl Iterator for Codes<'_> {
    type Item = u16;

    #[inline(always)]
    fn next(&mut self) -> Option<u16> {
        self.read_first()
    }
}

/// Codes end below the surrogates, so every one is a character.
pub(super) fn character(code: u16) -> char {
    char::from_u32(code.into()).unwrap_or(char::REPLACEMENT_CHARACTER)
}
