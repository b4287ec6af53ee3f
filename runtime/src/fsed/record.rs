//! Reads the records of an FSED file. See "Layout" in `docs/fsed.md`.

use super::{Metrics, Style};
use crate::cursor::Cursor;

/// What is wrong with a record, as the end of a sentence.
pub(super) type Fault = &'static str;

pub(super) const TOO_SHORT: Fault = "is too short for its fields";

const METRICS_TYPE: &[u8; 4] = b"FNT1";
const REDIRECT_TYPE: &[u8; 4] = b"FNTR";
const DEFAULT_TYPE: &[u8; 4] = b"FNTD";

/// A multiplier is stored as its difference from 1, times this.
const MULTIPLIER_SCALE: f32 = 8192.0;

/// One record.
///
/// ```
/// use fontc_runtime::fsed::{File, Record};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.fsed");
/// let mut measured_fonts = Vec::new();
/// for record in File::parse(bytes)?.records() {
///     if let Record::Metrics(metrics) = record {
///         measured_fonts.push(metrics.name);
///     }
/// }
/// assert_eq!(measured_fonts, ["Fontc Sans"]);
/// # Ok::<(), fontc_runtime::fsed::Error>(())
/// ```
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
///
/// ```
/// use fontc_runtime::fsed::{File, Record};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.fsed");
/// let mut aliases = Vec::new();
/// for record in File::parse(bytes)?.records() {
///     if let Record::Redirect(redirect) = record {
///         aliases.push((redirect.name, redirect.target));
///     }
/// }
/// assert_eq!(aliases, [("Helvetica", "Fontc Sans")]);
/// # Ok::<(), fontc_runtime::fsed::Error>(())
/// ```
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
    pub(super) fn read(record_type: [u8; 4], data: &'a [u8]) -> Result<Self, Fault> {
        let mut data = Cursor::new(data);
        match &record_type {
            METRICS_TYPE => Metrics::read(data).map(Self::Metrics),
            DEFAULT_TYPE => read_string(&mut data).map(Self::Default),
            REDIRECT_TYPE => Redirect::read(&mut data).map(Self::Redirect),
            _ if record_type.iter().all(is_printable_ascii) => Ok(Self::Unknown),
            _ => Err("has a type that is not printable ASCII"),
        }
    }
}

impl<'a> Redirect<'a> {
    fn read(data: &mut Cursor<'a>) -> Result<Self, Fault> {
        let (name, style) = read_name_and_style(data)?;
        let (target, target_style) = read_name_and_style(data)?;
        let stored_multiplier = i16::from_le_bytes(data.array().ok_or(TOO_SHORT)?);
        let multiplier = 1.0 + f32::from(stored_multiplier) / MULTIPLIER_SCALE;
        if multiplier < 0.0 {
            return Err("has a negative multiplier");
        }
        Ok(Self { name, style, target, target_style, multiplier })
    }
}

fn is_printable_ascii(byte: &u8) -> bool {
    (b' '..=b'~').contains(byte)
}

/// Reads a record's type and its data. `None` if it runs past the end of the file.
pub(super) fn read_raw<'a>(file: &mut Cursor<'a>) -> Option<([u8; 4], &'a [u8])> {
    let record_type = file.array()?;
    let length = i32::from_le_bytes(file.array()?);
    let data = file.take(usize::try_from(length).ok()?)?;
    Some((record_type, data))
}

/// A string is a length byte and UTF-8.
pub(super) fn read_string<'a>(data: &mut Cursor<'a>) -> Result<&'a str, Fault> {
    let length = data.byte().ok_or(TOO_SHORT)?;
    let bytes = data.take(length.into()).ok_or(TOO_SHORT)?;
    str::from_utf8(bytes).map_err(|_| "has a string that is not UTF-8")
}

pub(super) fn read_name_and_style<'a>(data: &mut Cursor<'a>) -> Result<(&'a str, Style), Fault> {
    let name = read_string(data)?;
    let style = Style(data.byte().ok_or(TOO_SHORT)?);
    Ok((name, style))
}
