//! Fixed-point numbers. Drawing uses nothing else, so the C reader gives the very same pixels.

use super::Error;

/// Ems or pixels, in 65,536ths.
pub(crate) type Fixed = i32;

pub(crate) const FRACTION_BITS: u32 = 16;
pub(crate) const ONE: Fixed = 1 << FRACTION_BITS;

/// A number that is too large becomes the largest.
pub(crate) fn saturated(value: f32) -> Fixed {
    ((value * ONE as f32) as Fixed).max(-Fixed::MAX)
}

/// For a size or a position that the caller gave.
pub(crate) fn checked(pixels: f32) -> Result<Fixed, Error> {
    const LIMIT: f32 = (Fixed::MAX >> FRACTION_BITS) as f32;
    // Written this way round, it also refuses what is not a number.
    if pixels.abs() <= LIMIT { Ok(saturated(pixels)) } else { Err(Error::CannotDraw) }
}

/// The pixels that `ems` take at `size` pixels per em. They may be beyond the range of [`Fixed`].
pub(crate) fn scaled(ems: Fixed, size: Fixed) -> i64 {
    (i64::from(ems) * i64::from(size)) >> FRACTION_BITS
}

pub(crate) fn to_float(value: Fixed) -> f32 {
    value as f32 * (1.0 / ONE as f32)
}
