//! From ink levels to the pixels of each format.

use fontc_runtime::{Hsv, Rgb};

use super::PixelFormat;
use super::model::bytes_per_pixel;
use super::palette::Palette;
use crate::base::color::Color;

/// The number of ink levels that a format can show, less one.
pub(crate) fn full_ink(format: PixelFormat) -> u8 {
    u8::MAX >> 8u8.saturating_sub(format.bits_per_pixel())
}

/// A format with its colours. Grey formats leave colour to the firmware.
pub(crate) struct Paint {
    format: PixelFormat,
    /// The colour of each ink level.
    ramp: Vec<Color>,
}

impl Paint {
    pub(crate) fn new(format: PixelFormat, foreground: Color, background: Color) -> Self {
        let top = full_ink(format);
        let ramp = (0..=top).map(|level| background.towards(foreground, level, top)).collect();
        Self { format, ramp }
    }

    pub(crate) fn palette(&self) -> Vec<Hsv> {
        let colors = if self.format.has_palette() { self.ramp.as_slice() } else { &[] };
        colors.iter().copied().map(nearest_hsv).collect()
    }

    pub(crate) fn colors(&self, levels: &[u8]) -> Vec<Color> {
        levels.iter().map(|&level| self.ramp[usize::from(level)]).collect()
    }

    pub(crate) fn pixels(&self, levels: Vec<u8>) -> Vec<u8> {
        if bytes_per_pixel(self.format) == 1 {
            levels
        } else {
            without_palette(self.format, &self.colors(&levels))
        }
    }

    /// The palette and each glyph's pixels, for glyphs of any colours.
    pub(crate) fn pictures(
        format: PixelFormat,
        glyphs: &[Vec<Color>],
        background: Color,
    ) -> (Vec<Hsv>, Vec<Vec<u8>>) {
        if !format.has_palette() {
            return (
                Vec::new(),
                glyphs.iter().map(|colors| without_palette(format, colors)).collect(),
            );
        }
        let palette = Palette::new(
            glyphs.iter().flatten().copied(),
            1 << format.bits_per_pixel(),
            background,
        );
        let pixels = glyphs
            .iter()
            .map(|colors| colors.iter().map(|&color| palette.index(color)).collect())
            .collect();
        (palette.entries, pixels)
    }
}

fn without_palette(format: PixelFormat, colors: &[Color]) -> Vec<u8> {
    let level = |color: Color| {
        let [red, green, blue] = color.channels().map(u32::from);
        let grey = (299 * red + 587 * green + 114 * blue + 500) / 1000;
        ((grey * u32::from(full_ink(format)) + 127) / 255) as u8
    };
    let colors = colors.iter().copied();
    match bytes_per_pixel(format) {
        2 => colors.flat_map(|color| rgb565(color).to_be_bytes()).collect(),
        3 => colors.flat_map(Color::channels).collect(),
        _ => colors.map(level).collect(),
    }
}

fn rgb565(color: Color) -> u16 {
    let [red, green, blue] = color.channels().map(u16::from);
    let narrow = |channel: u16, top: u16| (channel * top + 127) / 255;
    narrow(red, 31) << 11 | narrow(green, 63) << 5 | narrow(blue, 31)
}

/// The palette entry that the firmware, with its integer arithmetic, shows closest to `color`.
pub(super) fn nearest_hsv(color: Color) -> Hsv {
    let channels = color.channels();
    let value = channels.into_iter().max().unwrap_or(0);
    let spread = value - channels.into_iter().min().unwrap_or(0);
    if spread == 0 {
        return Hsv(0, 0, value);
    }
    let saturation = (u32::from(spread) * 255 / u32::from(value)) as u8;
    let saturations = saturation.saturating_sub(3)..=saturation.saturating_add(1);
    let candidates = saturations.flat_map(|s| (0..=255).map(move |hue| Hsv(hue, s, value)));
    let distance = |candidate: &Hsv| -> u32 {
        let Rgb(red, green, blue) = candidate.to_rgb();
        let pairs = [red, green, blue].into_iter().zip(channels);
        pairs.map(|(shown, wanted)| u32::from(shown.abs_diff(wanted)).pow(2)).sum()
    };
    candidates.min_by_key(distance).unwrap_or(Hsv(0, 0, value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn palette_entries_show_within_one_hue_step_of_their_colour() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..2000 {
            let color = Color::rgb(random.u8(..), random.u8(..), random.u8(..));
            let shown = Color(nearest_hsv(color).to_rgb()).channels();
            let worst = shown.iter().zip(color.channels()).map(|(a, b)| a.abs_diff(b)).max();
            assert!(worst <= Some(3), "{color:?} shows as {shown:?}");
        }
    }

    #[test]
    fn native_pixels_blend_the_two_colours() {
        let paint = |format| Paint::new(format, Color::rgb(255, 0, 0), Color::rgb(0, 0, 255));
        assert_eq!(paint(PixelFormat::Rgb565).pixels(vec![255, 0]), [0xF8, 0x00, 0x00, 0x1F]);
        assert_eq!(paint(PixelFormat::Rgb888).pixels(vec![51]), [51, 0, 204]);
    }
}
