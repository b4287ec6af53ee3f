//! `fontc runtime` and `fontc includes`. The files are part of the program, so that they come with
//! every way of installing it.

use std::fs;
use std::path::PathBuf;

use clap::Args;

use super::console::Console;
use crate::base::error::Result;
use crate::base::files;
use crate::formats;

/// The name and the text of each file that a build system includes.
const INCLUDES: &[(&str, &str)] = &[
    ("fontc.mk", include_str!("../../build-scripts/fontc.mk")),
    ("fontc-qmk.mk", include_str!("../../build-scripts/fontc-qmk.mk")),
    ("fontc.cmake", include_str!("../../build-scripts/fontc.cmake")),
];

#[derive(Args)]
pub(super) struct Runtime {
    #[command(flatten)]
    folder: Folder,
}

#[derive(Args)]
pub(super) struct Includes {
    /// The files to write [default: all]
    #[arg(value_name = "FILE", value_parser = INCLUDES.iter().map(|&(name, _)| name).collect::<Vec<_>>())]
    names: Vec<String>,

    #[command(flatten)]
    folder: Folder,
}

#[derive(Args)]
struct Folder {
    /// The folder to write to
    #[arg(long, value_name = "DIR", default_value = ".")]
    out_dir: PathBuf,
}

impl Runtime {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        for (name, text) in formats::all().flat_map(|format| format.c_readers()) {
            self.folder.write(name, text, console)?;
        }
        Ok(())
    }
}

impl Includes {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        for (name, text) in INCLUDES {
            if self.names.is_empty() || self.names.iter().any(|wanted| wanted == name) {
                self.folder.write(name, text, console)?;
            }
        }
        Ok(())
    }
}

impl Folder {
    fn write(&self, name: &str, text: &str, console: &mut Console) -> Result<()> {
        let path = self.out_dir.join(name);
        // A build system would take a new time for a change.
        if fs::read(&path).is_ok_and(|old| old == text.as_bytes()) {
            console.summary(&format!("{} is up to date", path.display()), false);
        } else {
            files::write_all([(path.as_path(), text.as_bytes().to_vec())])?;
            console.summary(&format!("wrote {}", path.display()), false);
        }
        Ok(())
    }
}
