//! Defines the style of a font, which tells the faces of one family apart.

use core::fmt;

/// Bit 0 is bold and bit 1 italic.
///
/// ```
/// use fontc_runtime::fsed::Style;
///
/// assert_eq!(Style::BOLD_ITALIC.to_string(), "bold-italic");
/// assert_eq!(Style::BOLD_ITALIC.fallback(), Some(Style::BOLD));
/// assert_eq!(Style::REGULAR.fallback(), None);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Style(pub u8);

impl Style {
    /// Neither bold nor italic.
    pub const REGULAR: Self = Self(0);
    /// Bold and upright.
    pub const BOLD: Self = Self(1);
    /// Italic at the regular weight.
    pub const ITALIC: Self = Self(2);
    /// Both.
    pub const BOLD_ITALIC: Self = Self(3);

    /// The style to try when a font lacks this one: without italic, and then without bold.
    pub fn fallback(self) -> Option<Self> {
        for Self(bit) in [Self::ITALIC, Self::BOLD] {
            if self.0 & bit != 0 {
                return Some(Self(self.0 & !bit));
            }
        }
        None
    }
}

impl fmt::Display for Style {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match *self {
            Self::REGULAR => "regular",
            Self::BOLD => "bold",
            Self::ITALIC => "italic",
            Self::BOLD_ITALIC => "bold-italic",
            Self(bits) => return write!(formatter, "style {bits}"),
        };
        formatter.write_str(name)
    }
}
