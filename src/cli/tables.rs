//! `fontc tables`.

use std::path::PathBuf;

use clap::Subcommand;
use serde_json::Value;

use super::console::Console;
use crate::base::error::Result;
use crate::base::files::is_standard_output;
use crate::base::input::Input;
use crate::base::json;
use crate::base::text;
use crate::pipeline::tables;
use crate::source::FontFile;

#[derive(Subcommand)]
pub(super) enum Tables {
    /// Print them as JSON
    Dump {
        font: PathBuf,
        /// The face of a collection, counting from 0
        #[arg(long, value_name = "N", default_value_t = 0)]
        face: usize,
    },
    /// Write the tables of a dump into a copy of the font
    Apply {
        font: PathBuf,
        #[arg(value_name = "TABLES.json")]
        tables: PathBuf,
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
    },
    /// Write a copy of the font without them
    Strip {
        font: PathBuf,
        #[arg(short, long, value_name = "OUT")]
        output: PathBuf,
    },
}

impl Tables {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let (font, json, output) = match self {
            Self::Dump { font, face } => {
                let font = Input::file(font);
                return dump(&font, face, console).map_err(|error| error.at(&font));
            }
            Self::Apply { font, tables, output } => {
                (Input::file(font), Some(Input::file(tables)), output)
            }
            Self::Strip { font, output } => (Input::file(font), None, output),
        };
        let parse = |json: &Input| {
            let parsed = text::decode(&json.read()?).and_then(|text| json::deserialize(&text));
            parsed.map_err(|error| error.at(json))
        };
        let new = json.as_ref().map(parse).transpose()?;
        let summary = tables::rewrite(&font, new.as_ref().zip(json.as_ref()), &output)
            .map_err(|error| error.at(&font))?;
        console.summary(&summary, is_standard_output(&output));
        Ok(())
    }
}

fn dump(font: &Input, face: usize, console: &mut Console) -> Result<()> {
    let source = FontFile::open(font.open()?)?.face(face)?;
    let (tables, warnings) = tables::read(&source);
    source.check_reads()?;
    warnings.into_iter().for_each(|warning| console.warning(&warning.at(font)));
    console.result(&(readable(&serde_json::json!(tables), 0) + "\n"));
    Ok(())
}

/// Indented, with whatever is short enough on one line.
fn readable(value: &Value, depth: usize) -> String {
    const LONGEST_LINE: usize = 100;
    let (open, close, parts): (_, _, Vec<String>) = match value {
        Value::Array(items) => {
            ('[', ']', items.iter().map(|item| readable(item, depth + 1)).collect())
        }
        Value::Object(fields) => {
            let field = |(name, value): (&String, _)| {
                format!("{}: {}", Value::from(name.as_str()), readable(value, depth + 1))
            };
            ('{', '}', fields.iter().map(field).collect())
        }
        _ => return value.to_string(),
    };
    let (line, indent) = (parts.join(", "), "  ".repeat(depth));
    if indent.len() + line.len() <= LONGEST_LINE - 20 {
        return format!("{open}{line}{close}");
    }
    format!("{open}\n{indent}  {}\n{indent}{close}", parts.join(&format!(",\n{indent}  ")))
}
