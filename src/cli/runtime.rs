//! `fontc runtime`.

use std::fs;
use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use crate::base::error::Result;
use crate::base::files;
use crate::formats;

#[derive(Args)]
pub(super) struct Runtime {
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = ".")]
    out_dir: PathBuf,
}

impl Runtime {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        for (name, text) in formats::all().flat_map(|format| format.c_readers()) {
            let path = self.out_dir.join(name);
            // A build system would take a new time for a change.
            if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
                console.summary(&format!("{} is up to date", path.display()), false);
            } else {
                files::write_all([(path.as_path(), text.as_bytes().to_vec())])?;
                console.summary(&format!("wrote {}", path.display()), false);
            }
        }
        Ok(())
    }
}
