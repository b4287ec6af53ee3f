//! Parses colours as users give them, and mixes them.

use std::str::FromStr;

use fontc_runtime::Rgb;

use crate::base::error::{Error, Result};
use crate::base::wording::list;

/// An opaque colour. It parses from `#FF8800`, `ff8800`, `#F80` or a name such as `orange`.
///
/// ```
/// use fontc_embed::Color;
///
/// let amber: Color = "#FF8800".parse()?;
/// assert_eq!(amber, Color::rgb(255, 136, 0));
/// assert_eq!("#F80".parse::<Color>()?, amber);
/// assert_eq!("blue".parse::<Color>()?, Color::rgb(0, 0, 255));
/// # Ok::<(), fontc_embed::Error>(())
/// ```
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

    pub(crate) fn from_channels([red, green, blue]: [u8; 3]) -> Self {
        Self::rgb(red, green, blue)
    }

    pub(crate) fn channels(self) -> [u8; 3] {
        let Rgb(red, green, blue) = self.0;
        [red, green, blue]
    }

    /// What shows when a colour with premultiplied alpha, all from 0 to 1, is laid over this one.
    pub(crate) fn under(self, above: [f32; 4]) -> Self {
        let [.., alpha] = above;
        Self::from_channels(std::array::from_fn(|channel| {
            let below = f32::from(self.channels()[channel]);
            (255.0 * above[channel] + below * (1.0 - alpha) + 0.5) as u8
        }))
    }

    /// The colour `step` of `steps` along the way to `other`.
    pub(crate) fn towards(self, other: Self, step: u8, steps: u8) -> Self {
        let (step, steps) = (u32::from(step), u32::from(steps));
        Self::from_channels(std::array::from_fn(|channel| {
            let from = u32::from(self.channels()[channel]);
            let to = u32::from(other.channels()[channel]);
            ((from * (steps - step) + to * step + steps / 2) / steps) as u8
        }))
    }

    /// `RRGGBB`, or `RGB` in which each digit stands for two.
    fn from_hex(hex: &str) -> Option<Self> {
        let mut digits = Vec::new();
        for character in hex.chars() {
            digits.push(character.to_digit(16)? as u8);
        }
        let pairs = match *digits.as_slice() {
            [red, green, blue] => [[red; 2], [green; 2], [blue; 2]],
            [r1, r0, g1, g0, b1, b0] => [[r1, r0], [g1, g0], [b1, b0]],
            _ => return None,
        };
        Some(Self::from_channels(pairs.map(|[high, low]| high * 16 + low)))
    }
}

impl FromStr for Color {
    type Err = Error;

    /// # Errors
    ///
    /// Fails if the text is neither a known name nor three or six hexadecimal digits.
    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase().replace("gray", "grey");
        if let Some(&(_, color)) = NAMES.iter().find(|(name, _)| *name == lower) {
            return Ok(color);
        }
        let hex = lower.strip_prefix('#').or(lower.strip_prefix("0x")).unwrap_or(&lower);
        Self::from_hex(hex).ok_or_else(|| {
            let names = list(NAMES.map(|(name, _)| name), "and");
            Error::usage(format!("'{text}' is not a colour"))
                .with_help(format!("give hexadecimal RRGGBB, as in ff8800, or one of {names}"))
        })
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
