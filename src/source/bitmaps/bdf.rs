//! BDF, the text format in which most pixel fonts ship:
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5005.BDF_Spec.pdf>

use std::collections::{BTreeMap, HashMap};

use super::{Frame, StoredGlyph};
use crate::error::{Error, Result};
use crate::opentype::Tag;
use crate::source::charmap::SYMBOL_PAGE;
use crate::text;

/// In pixels, for any size or position.
const LARGEST: i32 = 1024;
/// The made-up font around the strike has this many units to the pixel.
const UNITS_PER_PIXEL: i32 = 16;

pub(crate) struct Bdf {
    pub(super) size: u16,
    pub(super) ascent: i32,
    pub(super) descent: i32,
    pub(super) default_code: Option<u32>,
    /// The first is a blank `.notdef`.
    pub(super) glyphs: Vec<StoredGlyph>,
    pub(in crate::source) names: Vec<String>,
    family: String,
    /// Bold in bit 0, and italic in bit 1.
    style: i32,
    characters: BTreeMap<u32, usize>,
}

/// The lines that have content, as number, keyword and rest.
struct Lines<'a, I: Iterator<Item = (usize, &'a str, &'a str)>>(I);

type Fields<'a> = HashMap<&'a str, (usize, &'a str)>;

impl<'a, I: Iterator<Item = (usize, &'a str, &'a str)>> Lines<'a, I> {
    /// Adds each line to `fields`, up to one of the keywords in `ends`, which it returns.
    fn read_until(
        &mut self,
        ends: &[&str],
        fields: &mut Fields<'a>,
    ) -> Result<(usize, &'a str, &'a str)> {
        for (number, keyword, rest) in &mut self.0 {
            if ends.contains(&keyword) {
                return Ok((number, keyword, rest));
            }
            fields.insert(keyword, (number, rest.trim_matches('"')));
        }
        Err(Error::bad_input(format!("the file is cut off before {}", ends[0])))
    }
}

/// The first `N` numbers of a field, if it is there.
fn numbers<const N: usize>(
    fields: &Fields<'_>,
    keyword: &str,
    limit: i32,
) -> Result<Option<[i32; N]>> {
    let parse = |&(line, text): &(usize, &str)| {
        let all = text
            .split_whitespace()
            .take(N)
            .map(|word| word.parse().ok().filter(|number: &i32| (-limit..=limit).contains(number)));
        all.collect::<Option<Vec<_>>>().and_then(|all| all.try_into().ok()).ok_or_else(|| {
            Error::bad_input(format!(
                "line {line}: {keyword} needs {} within ±{limit}",
                crate::wording::count(N, "whole number")
            ))
        })
    };
    fields.get(keyword).map(parse).transpose()
}

impl Bdf {
    pub(in crate::source) fn parse(bytes: &[u8]) -> Result<Self> {
        // Old files have Latin-1 in their comments and notices.
        let text = text::decode(bytes)
            .unwrap_or_else(|_| bytes.iter().copied().map(char::from).collect())
            .replace("\r\n", "\n");
        let lines =
            (1..).zip(text.split(['\n', '\r']).map(str::trim)).filter(|(_, line)| !line.is_empty());
        let mut lines = Lines(lines.map(|(number, line)| {
            let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
            (number, keyword, rest.trim_start())
        }));
        let mut header = Fields::new();
        let mut next = lines.read_until(&["ENDFONT", "STARTCHAR"], &mut header)?;
        let mut font = Self::from_header(&header)?;
        let property =
            |name| header.get(name).map_or(String::new(), |field| field.1.to_ascii_uppercase());
        let (registry, encoding) = (property("CHARSET_REGISTRY"), property("CHARSET_ENCODING"));
        let is_unicode = registry.is_empty()
            || registry.starts_with("ISO10646")
            || (registry == "ISO8859" && encoding == "1");
        let unicode = |code: u32| {
            if is_unicode || code < 128 {
                Some(code)
            } else {
                (code < 256).then_some(SYMBOL_PAGE + code)
            }
        };
        font.default_code = font.default_code.and_then(unicode);

        while let (line, "STARTCHAR", name) = next {
            let mut fields =
                Fields::from_iter(header.get("DWIDTH").map(|field| ("DWIDTH", *field)));
            let has_rows = lines.read_until(&["BITMAP", "ENDCHAR"], &mut fields)?.1 == "BITMAP";
            let rows = lines
                .0
                .by_ref()
                .take(if has_rows { usize::MAX } else { 0 })
                .take_while(|line| line.1 != "ENDCHAR");
            font.glyphs.push(read_glyph(
                line,
                &fields,
                rows.map(|(line, row, _)| (line, row)).collect(),
            )?);
            font.names.push(name.to_owned());
            let code = numbers(&fields, "ENCODING", i32::MAX)?
                .and_then(|[code]| unicode(code.try_into().ok()?));
            font.characters.extend(code.map(|code| (code, font.glyphs.len() - 1)));
            if font.glyphs.len() > 0xFFFF {
                return Err(Error::limit("the font has over 65534 glyphs"));
            }
            next = lines.read_until(&["ENDFONT", "STARTCHAR"], &mut Fields::new())?;
        }
        Ok(font)
    }

    fn from_header(header: &Fields<'_>) -> Result<Self> {
        let one = |name| Ok::<_, Error>(numbers(header, name, LARGEST)?.map(|[value]| value));
        let [width, height, _, bottom] =
            numbers(header, "FONTBOUNDINGBOX", LARGEST)?.unwrap_or_default();
        if header
            .get("SIZE")
            .and_then(|size| size.1.split_whitespace().nth(3))
            .is_some_and(|depth| depth != "1")
        {
            return Err(Error::new(
                crate::ErrorKind::Unsupported,
                "this BDF has grey pixels, and only 1-bit ones are read",
            ));
        }
        let by_points = || {
            Some(numbers(header, "SIZE", LARGEST).ok()??)
                .map(|[points, _, dpi]| (points * dpi + 36) / 72)
        };
        let size =
            one("PIXEL_SIZE")?.or_else(by_points).filter(|size| (1..=LARGEST).contains(size));
        let text = |name| header.get(name).map_or("", |field| field.1);
        let blank =
            StoredGlyph { frame: Frame { advance: width, ..Frame::default() }, levels: Vec::new() };
        Ok(Self {
            size: size.ok_or_else(|| {
                Error::bad_input(format!("the font has no PIXEL_SIZE or SIZE of 1 to {LARGEST} px"))
            })? as u16,
            ascent: one("FONT_ASCENT")?.unwrap_or(height + bottom),
            descent: one("FONT_DESCENT")?.unwrap_or(-bottom),
            default_code: text("DEFAULT_CHAR").parse().ok(),
            glyphs: vec![blank],
            names: vec![".notdef".to_owned()],
            family: text("FAMILY_NAME").chars().take(200).collect(),
            style: i32::from(text("WEIGHT_NAME").eq_ignore_ascii_case("bold"))
                | i32::from(matches!(text("SLANT"), "I" | "O")) << 1,
            characters: BTreeMap::new(),
        })
    }

    /// The least tables of an OpenType font with these characters and metrics, so that the rest of
    /// the compiler need not know of BDF.
    pub(in crate::source) fn tables(&self) -> Vec<(Tag, Vec<u8>)> {
        let words = |values: &[i32]| -> Vec<u8> {
            values.iter().flat_map(|&value| (value as u16).to_be_bytes()).collect()
        };
        let with_fields = |count: usize, fields: &[(usize, i32)]| {
            let mut values = vec![0; count];
            fields.iter().for_each(|&(offset, value)| values[offset / 2] = value);
            words(&values)
        };
        let (count, units) = (self.glyphs.len() as i32, |pixels: i32| pixels * UNITS_PER_PIXEL);
        let groups = self.characters.iter().flat_map(|(&code, &glyph)| [code, code, glyph as u32]);
        let groups =
            [self.characters.len() as u32].into_iter().chain(groups).flat_map(u32::to_be_bytes);
        let family: Vec<i32> = self.family.encode_utf16().map(i32::from).collect();
        vec![
            (*b"head", with_fields(27, &[(0, 1), (18, units(self.size.into())), (44, self.style)])),
            (
                *b"hhea",
                with_fields(
                    18,
                    &[(0, 1), (4, units(self.ascent)), (6, -units(self.descent)), (34, count)],
                ),
            ),
            (*b"maxp", words(&[0, 0x5000, count])),
            (
                *b"hmtx",
                self.glyphs
                    .iter()
                    .flat_map(|glyph| words(&[units(glyph.frame.advance.max(0)), 0]))
                    .collect(),
            ),
            (
                *b"cmap",
                words(&[0, 1, 3, 10, 0, 12, 12, 0, 0, 0, 0, 0]).into_iter().chain(groups).collect(),
            ),
            (
                *b"name",
                [words(&[0, 1, 18, 3, 1, 0x0409, 1, 2 * family.len() as i32, 0]), words(&family)]
                    .concat(),
            ),
        ]
    }
}

fn read_glyph(line: usize, fields: &Fields<'_>, rows: Vec<(usize, &str)>) -> Result<StoredGlyph> {
    let bounds = numbers::<4>(fields, "BBX", LARGEST)?
        .filter(|[width, height, ..]| *width >= 0 && *height >= 0);
    let [width, height, left, bottom] = bounds
        .ok_or_else(|| Error::bad_input(format!("line {line}: the glyph has no valid BBX")))?;
    let advance = numbers(fields, "DWIDTH", LARGEST)?.map_or(left + width, |[advance]| advance);
    let frame = Frame {
        width: width as usize,
        height: height as usize,
        left,
        top: bottom + height,
        advance,
    };
    if rows.len() < frame.height && frame.width > 0 {
        return Err(Error::bad_input(format!(
            "line {line}: the glyph has {} rows, and its BBX says {height}",
            rows.len()
        )));
    }
    let mut levels = Vec::new();
    for (line, row) in rows.into_iter().take(frame.height) {
        let bytes = text::from_hex(row).filter(|bytes| 8 * bytes.len() >= frame.width);
        let bytes = bytes.ok_or_else(|| {
            Error::bad_input(format!(
                "line {line}: '{row}' is not a row of {width} pixels in hexadecimal"
            ))
        })?;
        levels.extend((0..frame.width).map(|x| (bytes[x / 8] >> (7 - x % 8) & 1) * 255));
    }
    Ok(StoredGlyph { frame, levels })
}
