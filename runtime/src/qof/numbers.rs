//! QOF's three kinds of number: floats, bytes on a scale, and codes of one or two bytes.

use crate::cursor::Cursor;

/// A sign, a 7-bit exponent and a 16-bit fraction.
pub(super) const fn float([sign_and_exponent, high, low]: [u8; 3]) -> f32 {
    let power_of_two = f32::from_bits((127 + (sign_and_exponent & 127) as u32) << 23);
    let magnitude = u16::from_be_bytes([high, low]) as f32 / 65536.0 * power_of_two;
    if sign_and_exponent > 127 { -magnitude } else { magnitude }
}

/// What the bytes 0 to 255 stand for: equal steps from one length to another.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scale {
    min: f32,
    max: f32,
}

impl Scale {
    pub(super) const fn read(file: &mut Cursor<'_>) -> Option<Self> {
        let Some([a, b, c, d, e, f]) = file.array() else { return None };
        Some(Self { min: float([a, b, c]), max: float([d, e, f]) })
    }

    /// The length in ems that `byte` stands for.
    pub fn value(self, byte: u8) -> f32 {
        self.min + f32::from(byte) * self.step()
    }

    /// The distance in ems from one byte value to the next.
    pub fn step(self) -> f32 {
        (self.max - self.min) / 255.0
    }
}

/// A character or a glyph index: one byte below 128, and otherwise two with the top bit set.
pub(super) fn code(file: &mut Cursor<'_>) -> Option<u16> {
    match file.byte()? {
        short @ ..128 => Some(short.into()),
        high => Some(u16::from_be_bytes([high & 127, file.byte()?])),
    }
}

/// Codes end below the surrogates, so every one is a character.
pub(super) fn character(file: &mut Cursor<'_>) -> Option<char> {
    char::from_u32(code(file)?.into())
}

/// Steps over `count` codes, and gives a cursor at the first of them.
pub(super) const fn column<'a>(file: &mut Cursor<'a>, mut count: usize) -> Option<Cursor<'a>> {
    let (start, mut rest) = (*file, file.rest());
    while count > 0 {
        rest = match rest {
            [..128, rest @ ..] | [_, _, rest @ ..] => rest,
            _ => return None,
        };
        count -= 1;
    }
    match file.take(file.rest().len() - rest.len()) {
        Some(_) => Some(start),
        None => None,
    }
}
