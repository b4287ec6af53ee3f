//! Font units and pixels are distinct types, so that one is never taken for the other.

use std::fmt;
use std::str::FromStr;

use crate::base::error::{Error, Result};

const POINTS_PER_INCH: f32 = 72.0;
const SCREEN_DPI: f32 = 96.0;

/// A length on the font's design grid. As a type parameter, it marks coordinates on that grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct FontUnits(pub i32);

/// Marks coordinates that are in ems.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Ems {}

/// Marks coordinates that are in pixels.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Pixels {}

/// The size of text in pixels per em, as in FreeType and QMK.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct PixelSize(u16);

impl PixelSize {
    /// Far beyond any bitmap format, and well inside the 26.6 arithmetic of font hints.
    const MAX: u16 = 2048;

    pub(crate) fn new(pixels: u32) -> Result<Self> {
        match u16::try_from(pixels) {
            Ok(pixels @ 1..=Self::MAX) => Ok(Self(pixels)),
            _ => Err(Error::usage(format!("a size is 1px to {}px, not {pixels}px", Self::MAX))),
        }
    }

    pub(crate) fn get(self) -> u16 {
        self.0
    }

    /// Every size below this one, smallest first.
    pub(crate) fn smaller(self) -> Vec<Self> {
        (1..self.0).map(Self).collect()
    }
}

impl FromStr for PixelSize {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        if let Some(number) = lower.strip_suffix("pt")
            && let Ok(points) = number.trim().parse::<f32>()
        {
            let pixels = (points * SCREEN_DPI / POINTS_PER_INCH).round();
            return Err(Error::usage("a bitmap's size is in pixels per em, not points")
                .with_help(format!("{points}pt is {pixels}px on a screen of {SCREEN_DPI} dpi")));
        }
        let Some(pixels) = whole_pixels(text) else {
            return Err(Error::usage(format!("'{text}' is not a size"))
                .with_help("give whole pixels per em, as in 16px"));
        };
        Self::new(pixels)
    }
}

impl fmt::Display for PixelSize {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}px", self.0)
    }
}

/// Reads `16`, `16px` or `16 PX`.
pub(crate) fn whole_pixels(text: &str) -> Option<u32> {
    let lower = text.trim().to_ascii_lowercase();
    lower.strip_suffix("px").unwrap_or(&lower).trim().parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sizes_are_read_as_people_type_them() {
        for text in ["16", "16px", "16PX", " 16 px "] {
            assert_eq!(text.parse(), Ok(PixelSize(16)), "{text}");
        }
        for text in ["", "0", "-3", "1.5px", "2049", "65552", "big"] {
            assert!(text.parse::<PixelSize>().is_err(), "{text}");
        }
    }

    #[test]
    fn points_are_refused_with_their_equivalent() {
        let error = "12pt".parse::<PixelSize>().unwrap_err();
        assert_eq!(error.help(), Some("12pt is 16px on a screen of 96 dpi"));
    }
}
