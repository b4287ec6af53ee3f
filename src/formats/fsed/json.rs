//! Writes and reads the JSON form of an FSED file, in which lengths are in pixels.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::faces::EIGHTHS_PER_PIXEL;
use super::model::{DEFAULT_TYPE, MAJOR_VERSION, METRICS_TYPE, REDIRECT_TYPE};
use super::{Document, FontName, MAX_STRING, Metrics, Multiplier, Record, Redirect, Style};
use crate::base::error::Result;
use crate::base::json::{self, Fields, Node};

/// The file has two decimal digits for it.
const MAX_MINOR_VERSION: u8 = 99;
const MAX_HEIGHT: u16 = i16::MAX as u16;
const MAX_CATEGORIES: usize = u8::MAX as usize;

pub(crate) fn write(document: &Document) -> String {
    let records: Vec<_> = document.records.iter().map(record_value).collect();
    let whole = json!({
        "format": "FSED",
        "major": MAJOR_VERSION,
        "minor": document.minor_version,
        "records": records,
    });
    format!("{whole:#}\n")
}

fn record_value(record: &Record) -> Value {
    let (kind, data) = match record {
        Record::Metrics(font, metrics) => (METRICS_TYPE, metrics_value(font, metrics)),
        Record::Redirect(Redirect { from, to, multiplier }) => {
            let data = json!({
                "name": from.family,
                "style": from.style.0,
                "redirect": to.family,
                "redirectStyle": to.style.0,
                "multiplier": number(multiplier.factor()),
            });
            (REDIRECT_TYPE, data)
        }
        Record::Default(name) => (DEFAULT_TYPE, json!({ "name": name })),
        Record::Unknown { kind, data } => {
            let data = BASE64_STANDARD.encode(data);
            return json!({ "type": String::from_utf8_lossy(kind), "rawData": data });
        }
    };
    json!({ "type": kind, "data": data })
}

fn metrics_value(font: &FontName, metrics: &Metrics) -> Value {
    let mut categories = Vec::new();
    for &(category, length) in &metrics.categories {
        categories.push(json!({ "category": category, "length": pixels(length) }));
    }
    let mut matches = Vec::new();
    for (list, length) in &metrics.matches {
        matches.push(json!({ "match": list, "length": pixels(*length) }));
    }
    json!({
        "name": font.family,
        "style": font.style.0,
        "dash": pixels(metrics.dash),
        "unmatched": pixels(metrics.unmatched),
        "padding": pixels(metrics.padding),
        "height": pixels(metrics.height),
        "categories": categories,
        "matches": matches,
    })
}

fn pixels(eighths: impl Into<f64>) -> Value {
    number(eighths.into() / f64::from(EIGHTHS_PER_PIXEL))
}

/// Whole numbers go without a point.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 { json!(value as u32) } else { json!(value) }
}

pub(crate) fn read(text: &str) -> Result<Document> {
    json::parse(text, |root| root.object(read_document))
}

fn read_document(fields: &Fields<'_, '_>) -> Result<Document> {
    let format = fields.get("format")?;
    if format.string()? != "FSED" {
        return Err(format.error("must be \"FSED\""));
    }
    let major = fields.get("major")?;
    if major.integer(MAJOR_VERSION..=MAJOR_VERSION).is_err() {
        return Err(major.error(&format!("must be {MAJOR_VERSION}")));
    }
    Ok(Document {
        minor_version: fields.get("minor")?.integer(0..=MAX_MINOR_VERSION)?,
        records: fields.get("records")?.elements(|record| record.object(read_record))?,
    })
}

fn read_record(fields: &Fields<'_, '_>) -> Result<Record> {
    let kind = fields.get("type")?;
    match kind.string()? {
        METRICS_TYPE => fields.get("data")?.object(read_metrics),
        REDIRECT_TYPE => fields.get("data")?.object(read_redirect),
        DEFAULT_TYPE => fields.get("data")?.object(read_default),
        _ => Ok(Record::Unknown {
            kind: read_unknown_type(&kind)?,
            data: read_raw_data(&fields.get("rawData")?)?,
        }),
    }
}

fn read_metrics(data: &Fields<'_, '_>) -> Result<Record> {
    let name = read_font(data, "name", "style")?;
    let metrics = Metrics {
        dash: read_length(&data.get("dash")?)?,
        unmatched: read_length(&data.get("unmatched")?)?,
        padding: read_length(&data.get("padding")?)?,
        height: read_eighths(&data.get("height")?, MAX_HEIGHT)?,
        categories: read_categories(&data.get("categories")?)?,
        matches: data.get("matches")?.elements(|entry| entry.object(read_match))?,
    };
    Ok(Record::Metrics(name, metrics))
}

fn read_categories(list: &Node<'_>) -> Result<Vec<(u8, u8)>> {
    let categories = list.elements(|entry| entry.object(read_category))?;
    let count = categories.len();
    if count > MAX_CATEGORIES {
        return Err(list.error(&format!("has {count} entries, and may have {MAX_CATEGORIES}")));
    }
    Ok(categories)
}

fn read_category(entry: &Fields<'_, '_>) -> Result<(u8, u8)> {
    let category = entry.get("category")?.integer(0..=u8::MAX)?;
    Ok((category, read_length(&entry.get("length")?)?))
}

fn read_match(entry: &Fields<'_, '_>) -> Result<(String, u8)> {
    let list = read_string(&entry.get("match")?)?;
    Ok((list, read_length(&entry.get("length")?)?))
}

fn read_redirect(data: &Fields<'_, '_>) -> Result<Record> {
    let from = read_font(data, "name", "style")?;
    let to = read_font(data, "redirect", "redirectStyle")?;
    let factor = data.get("multiplier")?.number(0.0..=Multiplier::MAX)?;
    let multiplier = Multiplier::new(factor).unwrap_or_default();
    Ok(Record::Redirect(Redirect { from, to, multiplier }))
}

fn read_default(data: &Fields<'_, '_>) -> Result<Record> {
    // The specification has no such field, but the format's own data file does.
    if let Some(style) = data.optional("style") {
        style.integer(0..=u8::MAX)?;
    }
    Ok(Record::Default(read_string(&data.get("name")?)?))
}

fn read_font(fields: &Fields<'_, '_>, name: &'static str, style: &'static str) -> Result<FontName> {
    Ok(FontName {
        family: read_string(&fields.get(name)?)?,
        style: Style(fields.get(style)?.integer(0..=u8::MAX)?),
    })
}

fn read_string(node: &Node<'_>) -> Result<String> {
    let text = node.string()?;
    let size = text.len();
    if size > MAX_STRING {
        return Err(node.error(&format!("has {size} bytes of UTF-8, and may have {MAX_STRING}")));
    }
    Ok(text.to_owned())
}

fn read_length(pixels: &Node<'_>) -> Result<u8> {
    Ok(read_eighths(pixels, u8::MAX.into())? as u8)
}

fn read_eighths(pixels: &Node<'_>, max_eighths: u16) -> Result<u16> {
    let max_pixels = f64::from(max_eighths) / f64::from(EIGHTHS_PER_PIXEL);
    Ok((pixels.number(0.0..=max_pixels)? * f64::from(EIGHTHS_PER_PIXEL)).round() as u16)
}

fn read_unknown_type(node: &Node<'_>) -> Result<[u8; 4]> {
    let bytes = node.string()?.as_bytes();
    let is_printable = bytes.iter().all(|byte| (b' '..=b'~').contains(byte));
    match bytes.try_into() {
        Ok(kind) if is_printable => Ok(kind),
        _ => Err(node.error("must be four printable ASCII characters")),
    }
}

fn read_raw_data(node: &Node<'_>) -> Result<Vec<u8>> {
    match BASE64_STANDARD.decode(node.string()?) {
        Ok(data) if data.is_empty() => {
            Err(node.error("is empty, and the C# reader stops at an empty record"))
        }
        Ok(data) => Ok(data),
        Err(_) => Err(node.error("must be base 64, with padding")),
    }
}
