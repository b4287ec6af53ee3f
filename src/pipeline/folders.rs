//! Finding the fonts in folders.

use std::fs;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::input::Input;
use crate::source::has_font_extension;

/// Replaces each folder with the fonts below it, in the order of their paths.
pub(super) fn expand(inputs: &[Input]) -> Result<Vec<Input>> {
    let mut fonts = Vec::new();
    for input in inputs {
        let Some(folder) = input.path_on_disk().filter(|path| path.is_dir()) else {
            fonts.push(input.clone());
            continue;
        };
        let mut found = Vec::new();
        search(folder, &mut found)?;
        if found.is_empty() {
            return Err(Error::bad_input("the folder holds no fonts")
                .with_help("in folders, fontc looks for .ttf, .otf, .ttc, .otc, .woff and .woff2")
                .at(input));
        }
        found.sort();
        fonts.extend(found.into_iter().map(Input::file));
    }
    Ok(fonts)
}

/// Hidden files are passed over, since macOS leaves a `._` twin beside each font. So are links to
/// folders, which could lead in a circle.
fn search(folder: &Path, found: &mut Vec<PathBuf>) -> Result<()> {
    let unreadable = |cause| Error::io("read the folder", folder, &cause);
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let path = entry.path();
        if entry.file_name().as_encoded_bytes().starts_with(b".") {
            continue;
        }
        if entry.file_type().map_err(unreadable)?.is_dir() {
            search(&path, found)?;
        } else if has_font_extension(&path) {
            found.push(path);
        }
    }
    Ok(())
}
