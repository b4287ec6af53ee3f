//! Turns ink levels and colours into the pixels of each format.

use fontc_runtime::Hsv;

use super::PixelFormat;
use super::model::bytes_per_pixel;
use super::palette::Palette;
use crate::base::color::Color;

/// The number of ink levels that a format can show, less one.
pub(crate) fn full_ink(format: PixelFormat) -> u8 {
    u8::MAX >> 8u8.saturating_sub(format.bits_per_pixel())
}

/// A format with its colours. Grey formats leave colour to the firmware.
pub(crate) struct PixelEncoder {
    format: PixelFormat,
    /// The colour of each ink level.
    ramp: Vec<Color>,
}

impl PixelEncoder {
    pub(crate) fn new(format: PixelFormat, foreground: Color, background: Color) -> Self {
        let max_level = full_ink(format);
        let ramp =
            (0..=max_level).map(|level| background.towards(foreground, level, max_level)).collect();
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
    pub(crate) fn encode_colored(
        format: PixelFormat,
        glyphs: &[Vec<Color>],
        background: Color,
    ) -> (Vec<Hsv>, Vec<Vec<u8>>) {
        if !format.has_palette() {
            let pixels = glyphs.iter().map(|colors| without_palette(format, colors)).collect();
            return (Vec::new(), pixels);
        }
        let size = 1 << format.bits_per_pixel();
        let palette = Palette::new(glyphs.iter().flatten().copied(), size, background);
        let mut pixels = Vec::with_capacity(glyphs.len());
        for colors in glyphs {
            pixels.push(colors.iter().map(|&color| palette.index(color)).collect());
        }
        (palette.entries, pixels)
    }
}

fn without_palette(format: PixelFormat, colors: &[Color]) -> Vec<u8> {
    let colors = colors.iter().copied();
    match format {
        PixelFormat::Rgb565 => colors.flat_map(|color| rgb565(color).to_be_bytes()).collect(),
        PixelFormat::Rgb888 => colors.flat_map(Color::channels).collect(),
        _ => colors.map(|color| rescale(luma(color), full_ink(format))).collect(),
    }
}

/// Perceived brightness, by the weights of ITU-R BT.601.
pub(super) fn luma(color: Color) -> u8 {
    let [red, green, blue] = color.channels().map(u32::from);
    ((299 * red + 587 * green + 114 * blue + 500) / 1000) as u8
}

/// From a scale of 0 to 255 to the nearest on one of 0 to `max`.
fn rescale(value: u8, max: u8) -> u8 {
    ((u16::from(value) * u16::from(max) + 127) / 255) as u8
}

/// From the top: five bits of red, six of green and five of blue.
fn rgb565(color: Color) -> u16 {
    let [red, green, blue] = color.channels();
    let narrow = |channel: u8, bits: u8| u16::from(rescale(channel, (1 << bits) - 1));
    (narrow(red, 5) << 11) | (narrow(green, 6) << 5) | narrow(blue, 5)
}

/// The palette entry that the firmware, with its integer arithmetic, shows closest to `color`.
pub(super) fn nearest_hsv(color: Color) -> Hsv {
    let channels = color.channels();
    let value = channels.into_iter().max().unwrap_or(0);
    let spread = value - channels.into_iter().min().unwrap_or(0);
    if spread == 0 {
        return Hsv(0, 0, value);
    }
    // The firmware's rounding can make a saturation near the true one show better.
    let exact = (u32::from(spread) * 255 / u32::from(value)) as u8;
    let mut best = Hsv(0, 0, value);
    let mut least_distance = u32::MAX;
    for saturation in exact.saturating_sub(3)..=exact.saturating_add(1) {
        for hue in 0..=u8::MAX {
            let candidate = Hsv(hue, saturation, value);
            let distance = squared_distance(Color(candidate.to_rgb()), color);
            if distance < least_distance {
                best = candidate;
                least_distance = distance;
            }
        }
    }
    best
}

fn squared_distance(first: Color, second: Color) -> u32 {
    let pairs = first.channels().into_iter().zip(second.channels());
    pairs.map(|(a, b)| u32::from(a.abs_diff(b)).pow(2)).sum()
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
        let paint =
            |format| PixelEncoder::new(format, Color::rgb(255, 0, 0), Color::rgb(0, 0, 255));
        assert_eq!(paint(PixelFormat::Rgb565).pixels(vec![255, 0]), [0xF8, 0x00, 0x00, 0x1F]);
        assert_eq!(paint(PixelFormat::Rgb888).pixels(vec![51]), [51, 0, 204]);
    }
}
