//! Writes the bytes of an FSED file, whose layout `docs/fsed.md` gives.

use super::model::{DEFAULT_TYPE, MAJOR_VERSION, METRICS_TYPE, REDIRECT_TYPE};
use super::{Document, FontName, Metrics, Record, Redirect};

const MAGIC: &str = "FSED";

pub(crate) fn write(document: &Document) -> Vec<u8> {
    let mut bytes = format!("{MAGIC}{MAJOR_VERSION:02}{:02}", document.minor_version).into_bytes();
    for record in &document.records {
        let (kind, data) = match record {
            Record::Metrics(name, metrics) => {
                (METRICS_TYPE.as_bytes(), [font(name), measurements(metrics)].concat())
            }
            Record::Redirect(Redirect { from, to, multiplier }) => {
                let multiplier = multiplier.0.to_le_bytes().to_vec();
                (REDIRECT_TYPE.as_bytes(), [font(from), font(to), multiplier].concat())
            }
            Record::Default(name) => (DEFAULT_TYPE.as_bytes(), string(name)),
            Record::Unknown { kind, data } => (kind.as_slice(), data.clone()),
        };
        bytes.extend(kind);
        bytes.extend((data.len() as u32).to_le_bytes());
        bytes.extend(data);
    }
    bytes
}

/// A length byte, and then UTF-8.
fn string(text: &str) -> Vec<u8> {
    [&[text.len() as u8], text.as_bytes()].concat()
}

fn font(name: &FontName) -> Vec<u8> {
    let mut bytes = string(&name.family);
    bytes.push(name.style.0);
    bytes
}

fn measurements(metrics: &Metrics) -> Vec<u8> {
    let mut bytes = vec![metrics.dash, metrics.unmatched, metrics.padding];
    bytes.extend(metrics.height.to_le_bytes());
    bytes.push(metrics.categories.len() as u8);
    for &(category, length) in &metrics.categories {
        bytes.extend([category, length]);
    }
    // The matches have no count: they fill the rest of the record.
    for (list, length) in &metrics.matches {
        bytes.extend(string(list));
        bytes.push(*length);
    }
    bytes
}
