//! A whole FSED file: finding a font in it, and measuring text.

use super::{Error, Metrics, Record, Style};
use crate::cursor::Cursor;

/// A lookup follows at most this many redirects, which bounds its time and its stack.
const MOST_REDIRECTS: u8 = 32;

/// An FSED file, borrowed from flash or memory.
#[derive(Clone, Copy, Debug)]
pub struct File<'a> {
    minor_version: u8,
    records: Cursor<'a>,
    default_for_every_style: bool,
}

/// The extent of some text, in pixels at 96 dpi.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Size {
    /// Of the widest line.
    pub width: f32,
    /// Of all lines.
    pub height: f32,
}

/// The redirects that led to a lookup, the latest first, by their index in the file.
struct Trail<'t> {
    record: usize,
    earlier: Option<&'t Self>,
}

impl<'a> File<'a> {
    /// Checks every record. Any minor version is accepted.
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        let mut file = Cursor::new(bytes);
        let Some([b'F', b'S', b'E', b'D', digits @ ..]) = file.array::<8>() else {
            return Err(Error::NotFsed);
        };
        let [a @ ..10, b @ ..10, c @ ..10, d @ ..10] = digits.map(|digit| digit.wrapping_sub(b'0'))
        else {
            return Err(Error::NotFsed);
        };
        if 10 * a + b != 1 {
            return Err(Error::Version(10 * a + b));
        }
        let parsed =
            Self { minor_version: 10 * c + d, records: file, default_for_every_style: true };
        while !file.rest().is_empty() {
            let offset = file.position();
            let record = read_raw(&mut file).ok_or("runs past the end of the file");
            let checked = record.and_then(|(kind, data)| match Record::read(kind, data)? {
                Record::Metrics(metrics) => metrics.check_matches(),
                _ => Ok(()),
            });
            checked.map_err(|fault| Error::Record { offset, fault })?;
        }
        Ok(parsed)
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
        self.raw_records().map_while(|(kind, data)| Record::read(kind, data).ok())
    }

    /// The metrics that answer for a font, and what their widths are multiplied by.
    ///
    /// The first record of that name and style counts. Failing that, italic is dropped, then bold,
    /// and then the default font is used. A redirect that leads nowhere or in a circle is skipped.
    pub fn find(&self, name: &str, style: Style) -> Option<(Metrics<'a>, f32)> {
        let find = |name| self.follow(name, style, None, &mut { MOST_REDIRECTS });
        find(name).or_else(|| {
            let default = self.records().find_map(|record| match record {
                Record::Default(name) => Some(name),
                _ => None,
            });
            find(default.filter(|_| self.default_for_every_style || style == Style::REGULAR)?)
        })
    }

    fn follow(
        &self,
        name: &str,
        style: Style,
        trail: Option<&Trail<'_>>,
        budget: &mut u8,
    ) -> Option<(Metrics<'a>, f32)> {
        core::iter::successors(Some(style), |style| style.fallback()).find_map(|style| {
            let is_wanted = |other: &str, other_style| {
                other_style == style && other.chars().map(fold_case).eq(name.chars().map(fold_case))
            };
            self.records().enumerate().find_map(|(index, record)| match record {
                Record::Metrics(metrics) if is_wanted(metrics.name, metrics.style) => {
                    Some((metrics, 1.0))
                }
                Record::Redirect(redirect) if is_wanted(redirect.name, redirect.style) => {
                    if core::iter::successors(trail, |each| each.earlier)
                        .any(|each| each.record == index)
                    {
                        return None;
                    }
                    *budget = budget.checked_sub(1)?;
                    let trail = Trail { record: index, earlier: trail };
                    let (metrics, multiplier) =
                        self.follow(redirect.target, redirect.target_style, Some(&trail), budget)?;
                    Some((metrics, multiplier * redirect.multiplier))
                }
                _ => None,
            })
        })
    }

    /// Measures `text` at a size in points. Every CR and every LF ends a line.
    ///
    /// With no font [found](Self::find), the width is 0 and the height 1.5 times the size.
    pub fn measure(&self, name: &str, style: Style, points: f32, text: &str) -> Size {
        let Some((metrics, multiplier)) = self.find(name, style) else {
            return Size { width: 0.0, height: 1.5 * points };
        };
        let line_length =
            |line: &str| line.chars().map(|each| u64::from(metrics.length(each))).sum::<u64>();
        let lines = text.split(['\r', '\n']);
        let longest =
            lines.clone().map(line_length).max().unwrap_or(0) + u64::from(metrics.padding);
        Size {
            width: longest as f32 / 8.0 * multiplier * points / 12.0,
            height: f32::from(metrics.height) / 8.0 * points / 12.0 * lines.count() as f32,
        }
    }
}

/// Two font names are the same if this makes their characters the same.
pub fn fold_case(character: char) -> char {
    fn single(mut mapped: impl ExactSizeIterator<Item = char>) -> Option<char> {
        mapped.next().filter(|_| mapped.len() == 0)
    }
    let upper = single(character.to_uppercase()).unwrap_or(character);
    single(upper.to_lowercase()).unwrap_or(upper)
}

fn read_raw<'a>(file: &mut Cursor<'a>) -> Option<([u8; 4], &'a [u8])> {
    let (kind, length) = (file.array()?, i32::from_le_bytes(file.array()?));
    Some((kind, file.take(length.try_into().ok()?)?))
}
