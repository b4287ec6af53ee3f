//! The records of an FSED file.

use core::fmt;

use super::Metrics;
use crate::cursor::Cursor;

pub(super) type Fault = &'static str;

pub(super) const TOO_SHORT: Fault = "is too short for its fields";

/// Bit 0 is bold and bit 1 italic.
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
        [Self::ITALIC, Self::BOLD]
            .iter()
            .find(|bit| self.0 & bit.0 != 0)
            .map(|bit| Self(self.0 & !bit.0))
    }
}

impl fmt::Display for Style {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match ["regular", "bold", "italic", "bold-italic"].get(usize::from(self.0)) {
            Some(name) => f.write_str(name),
            None => write!(f, "style {}", self.0),
        }
    }
}

/// One record.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Record<'a> {
    /// `FNT1`: the measurements of one font.
    Metrics(Metrics<'a>),
    /// `FNTR`: one font stands for another.
    Redirect(Redirect<'a>),
    /// `FNTD`: the name of the font that stands for unknown ones.
    Default(&'a str),
    /// A type that version 1.0 does not define.
    Unknown,
}

/// A request for one font is answered with another.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Redirect<'a> {
    /// The font that is asked for.
    pub name: &'a str,
    /// Its style.
    pub style: Style,
    /// The font to use instead.
    pub target: &'a str,
    /// Its style.
    pub target_style: Style,
    /// What the target's widths are multiplied by.
    pub multiplier: f32,
}

impl<'a> Record<'a> {
    /// Spare bytes after a redirect or a default are ignored.
    pub(super) fn read(kind: [u8; 4], data: &'a [u8]) -> Result<Self, Fault> {
        let mut data = Cursor::new(data);
        match &kind {
            b"FNT1" => Metrics::read(data).map(Self::Metrics),
            b"FNTD" => string(&mut data).map(Self::Default),
            b"FNTR" => {
                let ((name, style), (target, target_style)) = (font(&mut data)?, font(&mut data)?);
                let multiplier =
                    1.0 + f32::from(i16::from_le_bytes(data.array().ok_or(TOO_SHORT)?)) / 8192.0;
                if multiplier < 0.0 {
                    return Err("has a negative multiplier");
                }
                Ok(Self::Redirect(Redirect { name, style, target, target_style, multiplier }))
            }
            _ if kind.iter().all(|byte| (b' '..=b'~').contains(byte)) => Ok(Self::Unknown),
            _ => Err("has a type that is not printable ASCII"),
        }
    }
}

pub(super) fn string<'a>(data: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let bytes = data.byte().and_then(|length| data.take(length.into())).ok_or(TOO_SHORT)?;
    str::from_utf8(bytes).map_err(|_| "has a string that is not UTF-8")
}

pub(super) fn font<'a>(data: &mut Cursor<'a>) -> Result<(&'a str, Style), Fault> {
    Ok((string(data)?, Style(data.byte().ok_or(TOO_SHORT)?)))
}
