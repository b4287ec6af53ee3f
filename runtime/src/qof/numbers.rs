//! Reads QOF's three kinds of number: floats, bytes on a scale, and codes of one or two bytes. See
//! "Layout" in `docs/qof.md`.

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
}

/// A character or a glyph index: one byte below 128, and otherwise two with the top bit set.
pub(super) fn read_code(file: &mut Cursor<'_>) -> Option<u16> {
    let first = file.byte()?;
    if first < TWO_BYTE_CODE_FLAG {
        return Some(first.into());
    }
    Some(u16::from_be_bytes([first & !TWO_BYTE_CODE_FLAG, file.byte()?]))
}

/// Codes end below the surrogates, so every one is a character.
pub(super) fn read_character(file: &mut Cursor<'_>) -> Option<char> {
    char::from_u32(read_code(file)?.into())
}

/// Steps over `count` codes, and gives a cursor at the first of them.
pub(super) const fn read_column<'a>(file: &mut Cursor<'a>, mut count: usize) -> Option<Cursor<'a>> {
    let start = *file;
    let mut rest = file.rest();
    while count > 0 {
        rest = match rest {
            [..TWO_BYTE_CODE_FLAG, after_one_byte @ ..] => after_one_byte,
            [_, _, after_two_bytes @ ..] => after_two_bytes,
            _ => return None,
        };
        count -= 1;
    }
    let column_size = file.rest().len() - rest.len();
    match file.take(column_size) {
        Some(_) => Some(start),
        None => None,
    }
}
