//! The facts about an FSED file.

use fontc_runtime::fsed::File;
use serde_json::{Value, json};

use crate::formats::fsed::{Document, Record};

pub(super) fn describe(file: &File<'_>, size: usize) -> Value {
    let document = Document::read(file);
    let (mut fonts, mut redirects, mut unknown) = (Vec::new(), Vec::new(), Vec::new());
    for (record, (kind, data)) in document.records.iter().zip(file.raw_records()) {
        match record {
            Record::Metrics(font, metrics) => fonts.push(json!({
                "name": font.family,
                "style": font.style.to_string(),
                "height": f64::from(metrics.height) / 8.0,
                "padding": f64::from(metrics.padding) / 8.0,
                "bytes": data.len(),
            })),
            Record::Redirect(redirect) => redirects.push(json!({
                "name": redirect.from.family,
                "style": redirect.from.style.to_string(),
                "target": redirect.to.family,
                "target_style": redirect.to.style.to_string(),
                "multiplier": redirect.multiplier.factor(),
            })),
            Record::Default(_) => {}
            Record::Unknown { .. } => {
                unknown.push(json!({ "type": String::from_utf8_lossy(&kind), "bytes": data.len() }))
            }
        }
    }
    json!({
        "format": "FSED",
        "bytes": size,
        "version": format!("1.{}", document.minor_version),
        "font_count": fonts.len(),
        "default_font": document.default_font(),
        "fonts": fonts,
        "redirects": redirects,
        "unknown_records": unknown,
    })
}
