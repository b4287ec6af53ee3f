//! `fontc inspect`. Each kind of file is described once, as JSON, and the text is made from that.

mod cff;
mod fontforge;
mod fsed;
mod qff;
mod qof;
mod source;
mod text;

use std::path::PathBuf;

use clap::Args;
use serde_json::Value;

use super::console::Console;
use crate::base::error::Result;
use crate::base::input::Input;
use crate::pipeline::stored::Stored;
use crate::source::FontFile;

#[derive(Args)]
pub(super) struct Inspect {
    /// A source font or a compiled one
    file: PathBuf,

    /// Print JSON, which also lists every glyph of a compiled font
    #[arg(long)]
    json: bool,

    /// The face of a collection to describe, counting from 0
    #[arg(long, value_name = "N", default_value_t = 0)]
    face: usize,
}

impl Inspect {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let input = Input::file(&self.file);
        let facts = self.describe(&input, console).map_err(|error| error.at(&input))?;
        console.result(&if self.json { format!("{facts:#}\n") } else { text::render(&facts) });
        Ok(())
    }

    fn describe(&self, input: &Input, console: &mut Console) -> Result<Value> {
        let reader = input.open()?;
        if FontFile::recognises(&reader.head(64)?) {
            let (facts, warnings) = source::describe(reader, self.face)?;
            warnings.into_iter().for_each(|warning| console.warning(&warning.at(input)));
            return Ok(facts);
        }
        let bytes = reader.head(reader.size())?;
        let (stored, damage) = Stored::open_to_show(&bytes)?;
        damage.into_iter().for_each(|warning| console.warning(&warning.at(input)));
        Ok(match stored {
            Stored::Cff(block) => cff::describe(&block, bytes.len()),
            Stored::Fsed(file) => fsed::describe(&file, bytes.len()),
            Stored::Qof(font) => qof::describe(&font, bytes.len()),
            Stored::Qff(font) => qff::describe(&font),
        })
    }
}
