//! The bytes of an FSED file.

use super::{Document, FontName, Metrics, Record, Redirect};

pub(crate) fn write(document: &Document) -> Vec<u8> {
    let mut bytes = format!("FSED01{:02}", document.minor_version).into_bytes();
    for record in &document.records {
        let (kind, data) = match record {
            Record::Metrics(name, metrics) => {
                (b"FNT1", [font(name), measurements(metrics)].concat())
            }
            Record::Redirect(Redirect { from, to, multiplier }) => {
                (b"FNTR", [font(from), font(to), multiplier.0.to_le_bytes().into()].concat())
            }
            Record::Default(name) => (b"FNTD", string(name)),
            Record::Unknown { kind, data } => (kind, data.clone()),
        };
        bytes.extend([&kind[..], &(data.len() as u32).to_le_bytes(), &data].concat());
    }
    bytes
}

fn string(text: &str) -> Vec<u8> {
    [&[text.len() as u8], text.as_bytes()].concat()
}

fn font(name: &FontName) -> Vec<u8> {
    [string(&name.family), vec![name.style.0]].concat()
}

fn measurements(metrics: &Metrics) -> Vec<u8> {
    let mut bytes = vec![metrics.dash, metrics.unmatched, metrics.padding];
    bytes.extend(metrics.height.to_le_bytes());
    bytes.push(metrics.categories.len() as u8);
    bytes.extend(metrics.categories.iter().flat_map(|&(category, length)| [category, length]));
    for (list, length) in &metrics.matches {
        bytes.extend(string(list));
        bytes.push(*length);
    }
    bytes
}
