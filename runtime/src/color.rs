//! Defines RGB and HSV colours, and converts them with the integer arithmetic of QMK's firmware.

/// The circle of hues has six sectors, in each of which one channel rises or falls.
const HUE_SECTORS: u32 = 6;
/// A third of the circle.
const HUES_IN_TWO_SECTORS: u32 = 85;

/// A colour with 8 bits each of red, green and blue.
///
/// ```
/// use fontc_runtime::Rgb;
///
/// let Rgb(red, green, blue) = Rgb::WHITE;
/// assert_eq!([red, green, blue], [255; 3]);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rgb(pub u8, pub u8, pub u8);

impl Rgb {
    /// No light.
    pub const BLACK: Self = Self(0, 0, 0);
    /// Full light.
    pub const WHITE: Self = Self(255, 255, 255);

    /// Widens a 5-6-5 bit colour, so that all bits set gives white.
    pub(crate) fn from_565(value: u32) -> Self {
        const RED_SHIFT: u32 = 11;
        const GREEN_SHIFT: u32 = 5;
        const FIVE_BITS: u32 = 0b1_1111;
        const SIX_BITS: u32 = 0b11_1111;
        let widen = |field: u32, mask: u32| ((field & mask) * 255 / mask) as u8;
        let red = widen(value >> RED_SHIFT, FIVE_BITS);
        let green = widen(value >> GREEN_SHIFT, SIX_BITS);
        let blue = widen(value, FIVE_BITS);
        Self(red, green, blue)
    }
}

/// A colour as QMK holds it: hue (255 is a full turn), saturation and value.
///
/// ```
/// use fontc_runtime::{Hsv, Rgb};
///
/// let green = Hsv(85, 255, 255);
/// assert_eq!(green.to_rgb(), Rgb(0, 255, 0));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Hsv(pub u8, pub u8, pub u8);

impl Hsv {
    /// No light.
    pub const BLACK: Self = Self(0, 0, 0);
    /// Full light.
    pub const WHITE: Self = Self(0, 0, 255);

    /// The colour that the firmware sends to the display, rounding included.
    pub fn to_rgb(self) -> Rgb {
        let Self(hue, saturation, value) = self;
        if saturation == 0 {
            return Rgb(value, value, value);
        }
        let sector = u32::from(hue) * HUE_SECTORS / 255;
        // How far the hue is through its sector, from 0 to 255.
        let progress = (2 * u32::from(hue) - HUES_IN_TWO_SECTORS * sector) * 3;
        let dimmed = |by: u32| (u32::from(value) * (255 - by) / 256) as u8;
        let saturation = u32::from(saturation);
        let lowest = dimmed(saturation);
        let falling = dimmed(saturation * progress / 256);
        let rising = dimmed(saturation * (255 - progress) / 256);
        match sector {
            1 => Rgb(falling, value, lowest),
            2 => Rgb(lowest, value, rising),
            3 => Rgb(lowest, falling, value),
            4 => Rgb(rising, lowest, value),
            5 => Rgb(value, lowest, falling),
            // The last hue is a full turn, and so in sector 0 again.
            _ => Rgb(value, rising, lowest),
        }
    }

    /// The colour `step` of `steps` along the way to `other`, channel by channel.
    pub(crate) fn towards(self, other: Self, step: u8, steps: u8) -> Self {
        let mix = |from: u8, to: u8| {
            let distance = i32::from(to) - i32::from(from);
            (i32::from(from) + distance * i32::from(step) / i32::from(steps.max(1))) as u8
        };
        Self(mix(self.0, other.0), mix(self.1, other.1), mix(self.2, other.2))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn primary_hues_keep_their_channel() {
        assert_eq!(Hsv(0, 255, 255).to_rgb(), Rgb(255, 0, 0));
        assert_eq!(Hsv(85, 255, 255).to_rgb(), Rgb(0, 255, 0));
        assert_eq!(Hsv(170, 255, 255).to_rgb(), Rgb(0, 0, 255));
        assert_eq!(Hsv(255, 255, 255).to_rgb(), Rgb(255, 0, 0));
    }

    #[test]
    fn half_a_sector_gives_half_a_channel() {
        assert_eq!(Hsv(21, 255, 255).to_rgb(), Rgb(255, 126, 0));
        assert_eq!(Hsv(128, 128, 200).to_rgb(), Rgb(99, 198, 200));
    }

    #[test]
    fn four_greys_are_evenly_spaced() {
        let greys = [0, 1, 2, 3].map(|level| Hsv::BLACK.towards(Hsv::WHITE, level, 3).2);
        assert_eq!(greys, [0, 85, 170, 255]);
    }
}
