//! Finding files in folders.

use std::fs;
use std::path::{Path, PathBuf};

use crate::base::error::{Error, Result};
use crate::base::input::Input;
use crate::formats;
use crate::source::{FontExtension, Source};

/// What a search met, in the order of the paths.
#[derive(Default)]
pub(super) struct Listing {
    pub files: Vec<PathBuf>,
    /// A new file in one of these would change the result.
    pub folders: Vec<PathBuf>,
}

impl Listing {
    /// The files in `folder`, and in folders up to `depth` levels below it.
    pub(super) fn of(folder: &Path, depth: usize) -> Result<Self> {
        let mut listing = Self::default();
        listing.search(folder, depth)?;
        listing.files.sort();
        listing.folders.sort();
        Ok(listing)
    }

    /// Hidden files are passed over, since macOS leaves a `._` twin beside each font. So are links
    /// to folders, which could lead in a circle, and caches such as Cargo's `target`.
    fn search(&mut self, folder: &Path, depth: usize) -> Result<()> {
        let nameable = if folder.as_os_str().is_empty() { Path::new(".") } else { folder };
        let unreadable = |cause| Error::io("read the folder", nameable, &cause);
        self.folders.push(nameable.to_owned());
        for entry in fs::read_dir(nameable).map_err(unreadable)? {
            let entry = entry.map_err(unreadable)?;
            let path = folder.join(entry.file_name());
            if entry.file_name().as_encoded_bytes().starts_with(b".") {
                continue;
            }
            if !path.is_dir() {
                self.files.push(path);
            } else if depth > 0 && !path.is_symlink() && !path.join("CACHEDIR.TAG").exists() {
                self.search(&path, depth - 1)?;
            }
        }
        Ok(())
    }
}

/// Replaces each folder with the fonts below it, and gives the folders that were searched.
pub(super) fn expand(sources: &[Source]) -> Result<(Vec<Source>, Vec<PathBuf>)> {
    let (mut fonts, mut searched) = (Vec::new(), Vec::new());
    for source in sources {
        let input = &source.input;
        let Some(folder) = input.path_on_disk().filter(|path| path.is_dir()) else {
            fonts.push(source.clone());
            continue;
        };
        let Listing { mut files, folders } = Listing::of(folder, usize::MAX)?;
        files.retain(|path| !is_our_output(path));
        let preferred = files.iter().filter_map(|path| FontExtension::of(path)).min();
        files.retain(|path| preferred.is_some() && FontExtension::of(path) == preferred);
        if files.is_empty() {
            let help = "in folders, fontc looks for .ttf, .otf, .ttc, .otc, .woff, .woff2, .otb, \
                        .bdf, .pcf and .psf";
            return Err(Error::bad_input("the folder holds no fonts").with_help(help).at(input));
        }
        let in_file = |path| Source { input: Input::file(path), ..source.clone() };
        fonts.extend(files.into_iter().map(in_file));
        searched.extend(folders);
    }
    Ok((fonts, searched))
}

/// Or else a second run over a folder would find what the first one wrote there.
fn is_our_output(path: &Path) -> bool {
    let name = path.as_os_str().as_encoded_bytes();
    formats::all().map(|format| format.spec()).any(|spec| {
        let ending = format!("{}.{}", spec.stem_suffix, spec.extension);
        !spec.stem_suffix.is_empty() && name.ends_with(ending.as_bytes())
    })
}
