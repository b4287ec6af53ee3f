//! Finding the fonts in folders.

use std::fs;
use std::path::{Path, PathBuf};

use super::Source;
use crate::error::{Error, Result};
use crate::input::Input;
use crate::source::has_font_extension;

/// Replaces each folder with the fonts below it, in the order of their paths.
pub(super) fn expand(sources: &[Source]) -> Result<Vec<Source>> {
    let mut fonts = Vec::new();
    for source in sources {
        let input = &source.input;
        let Some(folder) = input.path_on_disk().filter(|path| path.is_dir()) else {
            fonts.push(source.clone());
            continue;
        };
        let mut found = Vec::new();
        search(folder, &mut found)?;
        if found.is_empty() {
            return Err(Error::bad_input("the folder holds no fonts")
                .with_help("in folders, fontc looks for .ttf, .otf, .ttc, .otc, .woff, .woff2, .otb and .bdf")
                .at(input));
        }
        found.sort();
        fonts.extend(
            found.into_iter().map(|path| Source { input: Input::file(path), ..source.clone() }),
        );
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
