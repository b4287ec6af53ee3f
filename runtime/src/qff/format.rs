//! Lists the ten ways in which QFF stores a pixel.

use core::fmt;

/// How a QFF stores a pixel. The names are QMK's.
///
/// The firmware colours a grey (`Mono`) font when it draws. The others have their colours built in.
///
/// ```
/// use fontc_runtime::qff::PixelFormat;
///
/// let format = PixelFormat::Mono16;
/// assert_eq!(format.name(), "mono16");
/// assert_eq!(format.bits_per_pixel(), 4);
/// assert!(format.is_grey());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum PixelFormat {
    /// Ink or no ink, in 1 bit.
    Mono2 = 0,
    /// 4 greys in 2 bits.
    #[default]
    Mono4 = 1,
    /// 16 greys in 4 bits.
    Mono16 = 2,
    /// 256 greys in 8 bits.
    Mono256 = 3,
    /// A palette of 2 colours.
    Pal2 = 4,
    /// A palette of 4 colours.
    Pal4 = 5,
    /// A palette of 16 colours.
    Pal16 = 6,
    /// A palette of 256 colours.
    Pal256 = 7,
    /// 5 bits of red, 6 of green and 5 of blue.
    Rgb565 = 8,
    /// 8 bits each of red, green and blue.
    Rgb888 = 9,
}

impl PixelFormat {
    /// Every format, in the order of its id.
    pub const ALL: &[Self] = &[
        Self::Mono2,
        Self::Mono4,
        Self::Mono16,
        Self::Mono256,
        Self::Pal2,
        Self::Pal4,
        Self::Pal16,
        Self::Pal256,
        Self::Rgb565,
        Self::Rgb888,
    ];

    pub(super) const fn from_id(id: u8) -> Option<Self> {
        // A `const fn` cannot call `get`.
        match Self::ALL.split_at_checked(id as usize) {
            Some((_, &[format, ..])) => Some(format),
            _ => None,
        }
    }

    /// QMK's name for the format, such as `mono4`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Mono2 => "mono2",
            Self::Mono4 => "mono4",
            Self::Mono16 => "mono16",
            Self::Mono256 => "mono256",
            Self::Pal2 => "pal2",
            Self::Pal4 => "pal4",
            Self::Pal16 => "pal16",
            Self::Pal256 => "pal256",
            Self::Rgb565 => "rgb565",
            Self::Rgb888 => "rgb888",
        }
    }

    /// The bits that one pixel takes before compression.
    pub const fn bits_per_pixel(self) -> u8 {
        match self {
            Self::Mono2 | Self::Pal2 => 1,
            Self::Mono4 | Self::Pal4 => 2,
            Self::Mono16 | Self::Pal16 => 4,
            Self::Mono256 | Self::Pal256 => 8,
            Self::Rgb565 => 16,
            Self::Rgb888 => 24,
        }
    }

    /// Whether a pixel is a level between background and foreground.
    pub const fn is_grey(self) -> bool {
        matches!(self, Self::Mono2 | Self::Mono4 | Self::Mono16 | Self::Mono256)
    }

    /// Whether a pixel is an index into the font's palette.
    pub const fn has_palette(self) -> bool {
        matches!(self, Self::Pal2 | Self::Pal4 | Self::Pal16 | Self::Pal256)
    }

    /// The value of a pixel with all its bits set.
    pub(crate) const fn max_value(self) -> u32 {
        (1 << self.bits_per_pixel()) - 1
    }
}

impl fmt::Display for PixelFormat {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.name())
    }
}
