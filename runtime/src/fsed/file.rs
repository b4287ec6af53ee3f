//! Opens an FSED file and measures text with it. See "Layout" in `docs/fsed.md`.

use super::lookup::look_up;
use super::record::{Fault, read_raw};
use super::{Error, Metrics, Record, Style};
use crate::cursor::Cursor;

const MAJOR_VERSION: u8 = 1;

/// Lengths are stored in eighths of a pixel, for text of 12 points.
const UNITS_PER_PIXEL: f32 = 8.0;
const STORED_POINTS: f32 = 12.0;
/// The height in pixels, for each point of size, of text for which no font is found.
const HEIGHT_WITHOUT_FONT: f32 = 1.5;

/// An FSED file, borrowed from flash or memory.
///
/// ```
/// use fontc_runtime::fsed::{File, Style};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.fsed");
/// let file = File::parse(bytes)?;
/// // This file redirects Helvetica, and has no bold face.
/// let (metrics, multiplier) = file.find("helvetica", Style::BOLD).expect("a font is found");
/// assert_eq!((metrics.name, metrics.style, multiplier), ("Fontc Sans", Style::REGULAR, 1.0));
/// # Ok::<(), fontc_runtime::fsed::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    minor_version: u8,
    records: Cursor<'a>,
    default_for_every_style: bool,
}

/// The extent of some text, in pixels at 96 dpi.
///
/// ```
/// use fontc_runtime::fsed::{File, Style};
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.fsed");
/// let file = File::parse(bytes)?;
/// let one_line = file.measure("Fontc Sans", Style::REGULAR, 12.0, "Total");
/// let two_lines = file.measure("Fontc Sans", Style::REGULAR, 12.0, "Total\n12");
/// assert_eq!(two_lines.width, one_line.width);
/// assert_eq!(two_lines.height, 2.0 * one_line.height);
/// # Ok::<(), fontc_runtime::fsed::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Of the widest line.
    pub width: f32,
    /// Of all lines.
    pub height: f32,
}

impl<'a> File<'a> {
    /// Checks every record. Any minor version is accepted.
    ///
    /// # Errors
    ///
    /// [`Error::NotFsed`] if the bytes are of another format, [`Error::Version`] if the major
    /// version is not 1, and [`Error::Record`] for the first record that is damaged.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut file = Cursor::new(bytes);
        let Some([b'F', b'S', b'E', b'D', major_tens, major_ones, minor_tens, minor_ones]) =
            file.array()
        else {
            return Err(Error::NotFsed);
        };
        if ![major_tens, major_ones, minor_tens, minor_ones].iter().all(u8::is_ascii_digit) {
            return Err(Error::NotFsed);
        }
        let major_version = two_digits(major_tens, major_ones);
        let minor_version = two_digits(minor_tens, minor_ones);
        if major_version != MAJOR_VERSION {
            return Err(Error::Version(major_version));
        }
        let records = file;
        while !file.rest().is_empty() {
            let offset = file.position();
            check_record(&mut file).map_err(|fault| Error::Record { offset, fault })?;
        }
        Ok(Self { minor_version, records, default_for_every_style: true })
    }

    /// Behaves as the original C# reader, in which an unknown font gets the default font only if it
    /// is asked for in the regular style.
    pub fn compatible(self) -> Self {
        Self { default_for_every_style: false, ..self }
    }

    /// 0 to 99.
    pub fn minor_version(&self) -> u8 {
        self.minor_version
    }

    /// The type and the data of each record.
    pub fn raw_records(&self) -> impl Iterator<Item = ([u8; 4], &'a [u8])> + use<'a> {
        let mut file = self.records;
        core::iter::from_fn(move || read_raw(&mut file))
    }

    /// Every record, in file order.
    pub fn records(&self) -> impl Iterator<Item = Record<'a>> + use<'a> {
        self.raw_records().map_while(|(record_type, data)| Record::read(record_type, data).ok())
    }

    /// The metrics that answer for a font, and what their widths are multiplied by.
    ///
    /// The first record of that name and style counts. Failing that, italic is dropped, then bold,
    /// and then the default font is used. A redirect that leads nowhere or in a circle is skipped.
    pub fn find(&self, name: &str, style: Style) -> Option<(Metrics<'a>, f32)> {
        if let Some(found) = look_up(self, name, style) {
            return Some(found);
        }
        if !self.default_for_every_style && style != Style::REGULAR {
            return None;
        }
        look_up(self, self.default_font()?, style)
    }

    fn default_font(&self) -> Option<&'a str> {
        self.records().find_map(|record| match record {
            Record::Default(name) => Some(name),
            _ => None,
        })
    }

    /// Measures `text` at a size in points. Every CR and every LF ends a line.
    ///
    /// With no font [found](Self::find), the width is 0 and the height 1.5 times the size.
    pub fn measure(&self, name: &str, style: Style, points: f32, text: &str) -> Size {
        let Some((metrics, multiplier)) = self.find(name, style) else {
            return Size { width: 0.0, height: HEIGHT_WITHOUT_FONT * points };
        };
        let mut longest_line: u64 = 0;
        let mut line_count: usize = 0;
        for line in text.split(['\r', '\n']) {
            let lengths = line.chars().map(|character| u64::from(metrics.length(character)));
            longest_line = longest_line.max(lengths.sum());
            line_count += 1;
        }
        let stored_width = (longest_line + u64::from(metrics.padding)) as f32 / UNITS_PER_PIXEL;
        let stored_height = f32::from(metrics.height) / UNITS_PER_PIXEL;
        Size {
            width: stored_width * multiplier * points / STORED_POINTS,
            height: stored_height * points / STORED_POINTS * line_count as f32,
        }
    }
}

/// The number that two ASCII digits spell.
fn two_digits(tens: u8, ones: u8) -> u8 {
    10 * (tens - b'0') + (ones - b'0')
}

/// Reads the next record in full.
fn check_record(file: &mut Cursor<'_>) -> Result<(), Fault> {
    let (record_type, data) = read_raw(file).ok_or("runs past the end of the file")?;
    match Record::read(record_type, data)? {
        Record::Metrics(metrics) => metrics.check_matches(),
        _ => Ok(()),
    }
}
