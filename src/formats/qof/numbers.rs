//! Encodes QOF's three kinds of number: floats, lengths as bytes on a scale, and codes of one or
//! two bytes. See "Layout" in `docs/qof.md`.

/// The steps from the first value of a scale to its last.
pub(super) const SCALE_STEPS: f64 = u8::MAX as f64;

const SIGN_BIT: u8 = 0x80;
const MAX_EXPONENT: u8 = 127;
const MAX_FRACTION: i32 = 0xFFFF;
const FRACTION_DENOMINATOR: f64 = 65536.0;

const MAX_ONE_BYTE_CODE: usize = 127;
const TWO_BYTE_CODE_FLAG: u16 = 0x8000;

/// A sign, a 7-bit exponent and a 16-bit fraction.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Float {
    exponent: u8,
    /// It carries the sign.
    fraction: i32,
}

impl Float {
    pub(super) fn nearest(value: f64) -> Self {
        Self::rounded(value, f64::round)
    }

    /// Takes the smallest exponent whose fraction fits. A power of two thus gets the next one up,
    /// where the format's own encoder wraps it to zero.
    fn rounded(value: f64, round: fn(f64) -> f64) -> Self {
        for exponent in 0..=MAX_EXPONENT {
            let fraction = round(value / Self::unit(exponent)) as i32;
            if (-MAX_FRACTION..=MAX_FRACTION).contains(&fraction) {
                return Self { exponent, fraction };
            }
        }
        Self { exponent: MAX_EXPONENT, fraction: MAX_FRACTION * value.signum() as i32 }
    }

    /// What a fraction of 1 stands for.
    fn unit(exponent: u8) -> f64 {
        (1u128 << exponent) as f64 / FRACTION_DENOMINATOR
    }

    pub(super) fn value(self) -> f64 {
        f64::from(self.fraction) * Self::unit(self.exponent)
    }

    pub(super) fn bytes(self) -> [u8; 3] {
        let sign = if self.fraction < 0 { SIGN_BIT } else { 0 };
        let [.., high, low] = self.fraction.unsigned_abs().to_be_bytes();
        [sign | self.exponent, high, low]
    }
}

/// 255 equal steps between two floats.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Scale {
    min: Float,
    max: Float,
}

impl Scale {
    /// The shortest scale that holds all `values`.
    pub(super) fn around(values: impl Iterator<Item = f64> + Clone) -> Self {
        let min = values.clone().reduce(f64::min).unwrap_or(0.0);
        let max = values.reduce(f64::max).unwrap_or(0.0);
        Self { min: Float::rounded(min, f64::floor), max: Float::rounded(max, f64::ceil) }
    }

    pub(super) fn step(self) -> f64 {
        (self.max.value() - self.min.value()) / SCALE_STEPS
    }

    pub(super) fn value(self, byte: u8) -> f64 {
        self.min.value() + f64::from(byte) * self.step()
    }

    /// The nearest byte. With equal bounds this divides 0 by 0, and the cast makes that 0.
    pub(super) fn byte(self, value: f64) -> u8 {
        ((value - self.min.value()) / self.step() + 0.5) as u8
    }

    pub(super) fn bytes(self) -> Vec<u8> {
        [self.min.bytes(), self.max.bytes()].concat()
    }
}

/// A character or a glyph index below 0x8000.
pub(super) fn push_code(bytes: &mut Vec<u8>, code: usize) {
    if code <= MAX_ONE_BYTE_CODE {
        bytes.push(code as u8);
    } else {
        bytes.extend((TWO_BYTE_CODE_FLAG | code as u16).to_be_bytes());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_have_the_specified_bytes() {
        for (value, bytes) in [
            (0.0, [0x00, 0x00, 0x00]),
            (-1e-9, [0x00, 0x00, 0x00]),
            (0.5, [0x00, 0x80, 0x00]),
            (-0.25, [0x80, 0x40, 0x00]),
            (1.5, [0x01, 0xC0, 0x00]),
            (1.0, [0x01, 0x80, 0x00]),
            (0.999_999, [0x01, 0x80, 0x00]),
            (-2.0, [0x82, 0x80, 0x00]),
        ] {
            assert_eq!(Float::nearest(value).bytes(), bytes, "{value}");
        }
    }

    #[test]
    fn a_scale_is_rounded_outwards() {
        let scale = Scale::around([-1.0 / 3.0, 0.1, 2.0 / 3.0].into_iter());
        assert!(scale.value(0) < -1.0 / 3.0 && scale.value(255) > 2.0 / 3.0);
        assert_eq!([-1.0 / 3.0, 0.0, 2.0 / 3.0].map(|value| scale.byte(value)), [0, 85, 255]);
        assert_eq!(Scale::around([0.5].into_iter()).byte(0.5), 0);
    }
}
