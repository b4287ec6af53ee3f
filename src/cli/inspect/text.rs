//! Facts as lines for people.

use serde_json::{Map, Value};

use crate::base::error::Printable;

/// These run to thousands of lines, and are for programs.
const JSON_ONLY: [&str; 2] = ["glyphs", "kerning"];
const LABEL_WIDTH: usize = 17;
const LONGEST_VALUE: usize = 400;

/// One line for each fact, and for each record of a list of records. Empty facts are left out.
pub(super) fn render(facts: &Value) -> String {
    let shown = facts.as_object().into_iter().flatten();
    let mut text = String::new();
    for (key, value) in shown.filter(|(key, _)| !JSON_ONLY.contains(&key.as_str())) {
        let mut label = key.replace('_', " ");
        for line in lines(value).iter().filter(|line| !line.is_empty()) {
            text += &format!("{label:LABEL_WIDTH$} {}\n", Printable(&shortened(line)));
            label.clear();
        }
    }
    text
}

fn lines(value: &Value) -> Vec<String> {
    match value {
        Value::Array(items) if items.iter().all(Value::is_object) => {
            items.iter().map(words).collect()
        }
        _ => vec![words(value)],
    }
}

fn words(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::Bool(true) => "yes".to_owned(),
        Value::Bool(false) => "no".to_owned(),
        Value::Number(number) => number.to_string().trim_end_matches(".0").to_owned(),
        Value::String(text) => text.trim_end().to_owned(),
        Value::Array(items) => items.iter().map(words).collect::<Vec<_>>().join(", "),
        Value::Object(fields) => record(fields),
    }
}

fn record(fields: &Map<String, Value>) -> String {
    let present = fields.iter().filter(|(_, value)| !value.is_null());
    let pairs = present.map(|(key, value)| format!("{} {}", key.replace('_', " "), words(value)));
    pairs.collect::<Vec<_>>().join(", ")
}

fn shortened(line: &str) -> String {
    let Some((end, _)) = line.char_indices().nth(LONGEST_VALUE) else { return line.to_owned() };
    let end = line[..end].rfind(',').unwrap_or(end);
    format!("{} ... (--json gives all)", &line[..end])
}
