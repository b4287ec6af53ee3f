//! BDF, the text format in which most pixel fonts ship:
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5005.BDF_Spec.pdf>

use std::collections::HashMap;

use super::properties::{Defaults, Properties};
use super::{BitmapFile, LARGEST};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::text;
use crate::base::wording::count;
use crate::source::GlyphId;
use crate::source::bitmaps::Frame;

#[derive(Clone, Copy)]
struct Line<'a> {
    number: usize,
    keyword: &'a str,
    rest: &'a str,
}

/// The lines of the header or of one glyph, by keyword.
#[derive(Default)]
struct Fields<'a>(HashMap<&'a str, Line<'a>>);

impl<'a> Fields<'a> {
    /// Takes lines up to one of the keywords in `ends`, and returns that one.
    fn read_until(
        &mut self,
        ends: &[&str],
        lines: &mut impl Iterator<Item = Line<'a>>,
    ) -> Option<Line<'a>> {
        for line in lines {
            if ends.contains(&line.keyword) {
                return Some(line);
            }
            self.0.insert(line.keyword, line);
        }
        None
    }

    /// The first `N` numbers of a field, if it is there.
    fn numbers<const N: usize>(&self, keyword: &str, limit: i32) -> Result<Option<[i32; N]>> {
        let Some(line) = self.0.get(keyword) else { return Ok(None) };
        let words = line.rest.split_whitespace().take(N);
        let numbers: Vec<i32> = words.map_while(|word| word.parse().ok()).collect();
        match <[i32; N]>::try_from(numbers) {
            Ok(numbers) if numbers.iter().all(|number| (-limit..=limit).contains(number)) => {
                Ok(Some(numbers))
            }
            _ => Err(Error::bad_input(format!(
                "line {}: {keyword} needs {} within ±{limit}",
                line.number,
                count(N, "whole number")
            ))),
        }
    }
}

pub(in crate::source) fn parse(bytes: &[u8]) -> Result<BitmapFile> {
    // Old files have Latin-1 in their comments and notices.
    let latin1 = |_| bytes.iter().copied().map(char::from).collect();
    let text: String = text::decode(bytes).unwrap_or_else(latin1).replace("\r\n", "\n");
    let numbered = (1..).zip(text.split(['\n', '\r']).map(str::trim));
    let mut lines = numbered.filter(|(_, line)| !line.is_empty()).map(|(number, line)| {
        let (keyword, rest) = line.split_once(char::is_whitespace).unwrap_or((line, ""));
        Line { number, keyword, rest: rest.trim_start().trim_matches('"') }
    });

    const GLYPH_OR_END: [&str; 2] = ["STARTCHAR", "ENDFONT"];
    let mut header = Fields::default();
    let mut next = header.read_until(&GLYPH_OR_END, &mut lines);
    let values = header.0.iter().map(|(&keyword, line)| (keyword, line.rest.to_owned()));
    let properties = Properties(values.collect());
    let mut font = properties.start_font(&defaults(&header)?)?;
    let (encoding, default_code) = (properties.encoding(), properties.default_code());

    while let Some(start) = next.filter(|line| line.keyword == "STARTCHAR") {
        let mut fields = Fields::default();
        fields.0.extend(header.0.get_key_value("DWIDTH"));
        let rows = read_rows(&mut fields, &mut lines).ok_or_else(|| {
            Error::bad_input(format!("the file is cut off in the glyph at line {}", start.number))
        })?;
        let glyph = add_glyph(&mut font, start, &fields, &rows)?;
        let code = fields.numbers("ENCODING", i32::MAX)?.and_then(|[code]| code.try_into().ok());
        if let Some(code) = code {
            font.encode(glyph, code, encoding);
            if Some(code) == default_code {
                font.default_glyph = Some(glyph);
            }
        }
        next = Fields::default().read_until(&GLYPH_OR_END, &mut lines);
    }
    // Some editors leave out the last line, so the number of glyphs decides.
    if next.is_none() {
        check_is_whole(&header, font.glyphs.len() - 1)?;
    }
    Ok(font)
}

fn check_is_whole(header: &Fields<'_>, found: usize) -> Result<()> {
    let fault = match header.numbers("CHARS", i32::MAX)? {
        Some([declared]) if usize::try_from(declared).is_ok_and(|declared| found >= declared) => {
            return Ok(());
        }
        Some([declared]) => format!("the file is cut off after {found} of its {declared} glyphs"),
        None => "the file is cut off before ENDFONT".to_owned(),
    };
    Err(Error::bad_input(fault).with_help("download or copy it again"))
}

fn defaults(header: &Fields<'_>) -> Result<Defaults> {
    let depth = header.0.get("SIZE").and_then(|size| size.rest.split_whitespace().nth(3));
    if depth.is_some_and(|bits| bits != "1") {
        return Err(Error::new(
            ErrorKind::Unsupported,
            "this BDF has grey pixels, and only 1-bit ones are read",
        ));
    }
    let [width, height, _, bottom] =
        header.numbers("FONTBOUNDINGBOX", LARGEST)?.unwrap_or_default();
    let size = header.numbers("SIZE", LARGEST).ok().flatten();
    Ok(Defaults {
        size: size.map(|[points, _, dots_per_inch]| (points * dots_per_inch + 36) / 72),
        ascent: height + bottom,
        descent: -bottom,
        width,
    })
}

/// Reads the rest of a glyph. `None` if the file ends first.
fn read_rows<'a>(
    fields: &mut Fields<'a>,
    lines: &mut impl Iterator<Item = Line<'a>>,
) -> Option<Vec<Line<'a>>> {
    let mut rows = Vec::new();
    if fields.read_until(&["BITMAP", "ENDCHAR"], lines)?.keyword == "ENDCHAR" {
        return Some(rows);
    }
    loop {
        match lines.next()? {
            Line { keyword: "ENDCHAR", .. } => return Some(rows),
            row => rows.push(row),
        }
    }
}

fn add_glyph(
    font: &mut BitmapFile,
    start: Line<'_>,
    fields: &Fields<'_>,
    rows: &[Line<'_>],
) -> Result<GlyphId> {
    let at_line =
        |line: &Line<'_>, fault: String| Error::bad_input(format!("line {}: {fault}", line.number));
    let Some([width @ 0..=LARGEST, height @ 0..=LARGEST, left, bottom]) =
        fields.numbers("BBX", LARGEST)?
    else {
        return Err(at_line(&start, "the glyph has no valid BBX".to_owned()));
    };
    let advance = fields.numbers("DWIDTH", LARGEST)?.map_or(left + width, |[advance]| advance);
    let frame = Frame {
        width: width as usize,
        height: height as usize,
        left,
        top: bottom + height,
        advance,
    };

    // A glyph of no width may have any rows or none.
    let needed = if width == 0 { 0 } else { frame.height };
    let Some(rows) = rows.get(..needed) else {
        let fault =
            format!("the glyph has {}, and its BBX says {height}", count(rows.len(), "row"));
        return Err(at_line(&start, fault));
    };
    let is_hexadecimal = |row: &Line<'_>| row.keyword.bytes().all(|byte| byte.is_ascii_hexdigit());
    if let Some(row) = rows.iter().find(|row| !is_hexadecimal(row)) {
        return Err(at_line(
            row,
            format!("'{}' is not a row of {width} pixels in hexadecimal", row.keyword),
        ));
    }
    // As in FreeType, the digits that a row lacks at its end are zeros.
    font.add_glyph(start.rest, frame, |x, y| {
        let digit =
            rows[y].keyword.as_bytes().get(x / 4).and_then(|&digit| char::from(digit).to_digit(16));
        digit.is_some_and(|bits| bits & (0b1000 >> (x % 4)) != 0)
    })
}
