//! Colours as users give them.

use std::str::FromStr;

use fontc_runtime::Rgb;

use crate::base::error::{Error, Result};
use crate::base::wording::list;

/// An opaque colour. It parses from `#FF8800`, `ff8800`, `#F80` or a name such as `orange`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Color(pub(crate) Rgb);

const NAMES: [(&str, Color); 10] = [
    ("black", Color::BLACK),
    ("white", Color::WHITE),
    ("grey", Color::rgb(128, 128, 128)),
    ("red", Color::rgb(255, 0, 0)),
    ("green", Color::rgb(0, 255, 0)),
    ("blue", Color::rgb(0, 0, 255)),
    ("cyan", Color::rgb(0, 255, 255)),
    ("magenta", Color::rgb(255, 0, 255)),
    ("yellow", Color::rgb(255, 255, 0)),
    ("orange", Color::rgb(255, 165, 0)),
];

impl Color {
    pub(crate) const BLACK: Self = Self(Rgb::BLACK);
    pub(crate) const WHITE: Self = Self(Rgb::WHITE);

    /// The colour with these amounts of red, green and blue.
    pub const fn rgb(red: u8, green: u8, blue: u8) -> Self {
        Self(Rgb(red, green, blue))
    }

    pub(crate) fn channels(self) -> [u8; 3] {
        let Rgb(red, green, blue) = self.0;
        [red, green, blue]
    }

    /// What shows when a colour with premultiplied alpha, all from 0 to 1, is laid over this one.
    pub(crate) fn under(self, above: [f32; 4]) -> Self {
        let [red, green, blue] = std::array::from_fn(|at| {
            (255.0 * above[at] + f32::from(self.channels()[at]) * (1.0 - above[3]) + 0.5) as u8
        });
        Self::rgb(red, green, blue)
    }

    /// The colour `step` of `steps` along the way to `other`.
    pub(crate) fn towards(self, other: Self, step: u8, steps: u8) -> Self {
        let (step, steps) = (u32::from(step), u32::from(steps));
        let [red, green, blue] = std::array::from_fn(|channel| {
            let from = u32::from(self.channels()[channel]);
            let to = u32::from(other.channels()[channel]);
            ((from * (steps - step) + to * step + steps / 2) / steps) as u8
        });
        Self::rgb(red, green, blue)
    }
}

impl FromStr for Color {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase().replace("gray", "grey");
        if let Some(&(_, color)) = NAMES.iter().find(|(name, _)| *name == lower) {
            return Ok(color);
        }
        let hex = lower.strip_prefix('#').or(lower.strip_prefix("0x")).unwrap_or(&lower);
        let digits: Option<Vec<u8>> = hex.chars().map(|c| Some(c.to_digit(16)? as u8)).collect();
        match digits.as_deref() {
            Some(&[red, green, blue]) => Ok(Self::rgb(red * 17, green * 17, blue * 17)),
            Some(&[r1, r0, g1, g0, b1, b0]) => {
                Ok(Self::rgb(r1 * 16 + r0, g1 * 16 + g0, b1 * 16 + b0))
            }
            _ => Err(Error::usage(format!("'{text}' is not a colour")).with_help(format!(
                "give hexadecimal RRGGBB, as in ff8800, or one of {}",
                list(NAMES.map(|(name, _)| name), "and")
            ))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_parses() {
        for text in ["#FF8800", "ff8800", "0xFF8800", "#f80"] {
            assert_eq!(text.parse(), Ok(Color::rgb(255, 136, 0)), "{text}");
        }
        assert_eq!("Gray".parse(), Ok(Color::rgb(128, 128, 128)));
        for text in ["", "#ff88", "ff880g", "+f8800", "éé"] {
            assert!(text.parse::<Color>().is_err(), "{text}");
        }
    }
}
