//! The JSON form of an FSED file, both ways.

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::{Document, FontName, MAX_STRING, Metrics, Multiplier, Record, Redirect, Style};
use crate::base::error::Result;
use crate::base::json::{self, Fields, Node};

pub(crate) fn write(document: &Document) -> String {
    let records: Vec<_> = document.records.iter().map(record_value).collect();
    let minor = document.minor_version;
    let whole = json!({ "format": "FSED", "major": 1, "minor": minor, "records": records });
    format!("{whole:#}\n")
}

fn record_value(record: &Record) -> Value {
    let (kind, data) = match record {
        Record::Metrics(font, metrics) => ("FNT1", metrics_value(font, metrics)),
        Record::Redirect(Redirect { from, to, multiplier }) => {
            let data = json!({
                "name": from.family,
                "style": from.style.0,
                "redirect": to.family,
                "redirectStyle": to.style.0,
                "multiplier": number(multiplier.factor()),
            });
            ("FNTR", data)
        }
        Record::Default(name) => ("FNTD", json!({ "name": name })),
        Record::Unknown { kind, data } => {
            let data = BASE64_STANDARD.encode(data);
            return json!({ "type": String::from_utf8_lossy(kind), "rawData": data });
        }
    };
    json!({ "type": kind, "data": data })
}

fn metrics_value(font: &FontName, metrics: &Metrics) -> Value {
    let pixels = |eighths: u8| number(f64::from(eighths) / 8.0);
    let categories = metrics
        .categories
        .iter()
        .map(|(id, length)| json!({ "category": id, "length": pixels(*length) }));
    let matches = metrics
        .matches
        .iter()
        .map(|(list, length)| json!({ "match": list, "length": pixels(*length) }));
    json!({
        "name": font.family,
        "style": font.style.0,
        "dash": pixels(metrics.dash),
        "unmatched": pixels(metrics.unmatched),
        "padding": pixels(metrics.padding),
        "height": number(f64::from(metrics.height) / 8.0),
        "categories": categories.collect::<Vec<_>>(),
        "matches": matches.collect::<Vec<_>>(),
    })
}

/// Whole numbers go without a point.
fn number(value: f64) -> Value {
    if value.fract() == 0.0 { json!(value as u32) } else { json!(value) }
}

pub(crate) fn read(text: &str) -> Result<Document> {
    json::parse(text, |root| {
        root.object(|fields| {
            let format = fields.get("format")?;
            if format.string()? != "FSED" {
                return Err(format.error("must be \"FSED\""));
            }
            let major = fields.get("major")?;
            major.integer(1..=1u8).map_err(|_| major.error("must be 1"))?;
            Ok(Document {
                minor_version: fields.get("minor")?.integer(0..=99)?,
                records: fields.get("records")?.each(|record| record.object(read_record))?,
            })
        })
    })
}

fn read_record(fields: &Fields<'_, '_>) -> Result<Record> {
    let kind = fields.get("type")?;
    match kind.string()? {
        "FNT1" => fields.get("data")?.object(read_metrics),
        "FNTR" => fields.get("data")?.object(|data| {
            let (from, to) =
                (font(data, "name", "style")?, font(data, "redirect", "redirectStyle")?);
            let multiplier =
                Multiplier::new(data.get("multiplier")?.number(0.0..=Multiplier::MAX)?);
            Ok(Record::Redirect(Redirect { from, to, multiplier: multiplier.unwrap_or_default() }))
        }),
        "FNTD" => fields.get("data")?.object(|data| {
            // The specification has no such field, but the format's own data file does.
            data.optional("style").map(|style| style.integer(0..=u8::MAX)).transpose()?;
            Ok(Record::Default(string(&data.get("name")?)?))
        }),
        other => {
            let is_printable = other.bytes().all(|byte| (b' '..=b'~').contains(&byte));
            let tag = other.as_bytes().try_into().ok().filter(|_| is_printable);
            let kind = tag.ok_or_else(|| kind.error("must be four printable ASCII characters"))?;
            Ok(Record::Unknown { kind, data: raw_data(&fields.get("rawData")?)? })
        }
    }
}

fn read_metrics(data: &Fields<'_, '_>) -> Result<Record> {
    let length =
        |fields: &Fields<'_, '_>, name| Ok(eighths(&fields.get(name)?, u8::MAX.into())? as u8);
    let name = font(data, "name", "style")?;
    let metrics = Metrics {
        dash: length(data, "dash")?,
        unmatched: length(data, "unmatched")?,
        padding: length(data, "padding")?,
        height: eighths(&data.get("height")?, i16::MAX as u16)?,
        categories: read_categories(&data.get("categories")?)?,
        matches: data.get("matches")?.each(|entry| {
            entry.object(|entry| Ok((string(&entry.get("match")?)?, length(entry, "length")?)))
        })?,
    };
    Ok(Record::Metrics(name, metrics))
}

fn read_categories(list: &Node<'_>) -> Result<Vec<(u8, u8)>> {
    let categories = list.each(|entry| {
        entry.object(|entry| {
            let category = entry.get("category")?.integer(0..=u8::MAX)?;
            Ok((category, eighths(&entry.get("length")?, u8::MAX.into())? as u8))
        })
    })?;
    match categories.len() {
        ..=255 => Ok(categories),
        count => Err(list.error(&format!("has {count} entries, and may have 255"))),
    }
}

fn font(fields: &Fields<'_, '_>, name: &'static str, style: &'static str) -> Result<FontName> {
    Ok(FontName {
        family: string(&fields.get(name)?)?,
        style: Style(fields.get(style)?.integer(0..=u8::MAX)?),
    })
}

fn string(node: &Node<'_>) -> Result<String> {
    match node.string()? {
        text if text.len() <= MAX_STRING => Ok(text.to_owned()),
        text => {
            Err(node
                .error(&format!("has {} bytes of UTF-8, and may have {MAX_STRING}", text.len())))
        }
    }
}

fn eighths(pixels: &Node<'_>, most: u16) -> Result<u16> {
    Ok((pixels.number(0.0..=f64::from(most) / 8.0)? * 8.0).round() as u16)
}

fn raw_data(node: &Node<'_>) -> Result<Vec<u8>> {
    match BASE64_STANDARD.decode(node.string()?) {
        Ok(data) if data.is_empty() => {
            Err(node.error("is empty, and the C# reader stops at an empty record"))
        }
        Ok(data) => Ok(data),
        Err(_) => Err(node.error("must be base 64, with padding")),
    }
}
