//! Collecting the characters that a project's files use.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use super::authorship::is_generated_source;
use super::folders::Listing;
use crate::base::error::{Error, Result, Warning};
use crate::base::input::Input;
use crate::base::wording::list;
use crate::charset::Request;
use crate::charset::literals::{self, Syntax};
use crate::job::RelativePath;

/// A warning names at most this many lines.
const MOST_LINES_NAMED: usize = 8;

/// `pattern` is a file, a folder or a glob. `is_output` keeps a build from reading what the one
/// before it wrote.
pub(super) fn find(pattern: &RelativePath, is_output: impl Fn(&Path) -> bool) -> Result<Listing> {
    let path = pattern.joined();
    let mut listing = if path.is_dir() {
        let mut listing = Listing::of(&path, usize::MAX)?;
        listing.files.retain(|file| Syntax::of(file).is_some());
        listing
    } else if path.exists() || !has_wildcard(&pattern.path) {
        return Ok(Listing { files: vec![path], folders: Vec::new() });
    } else {
        matches(pattern).map_err(|error| error.at(path.display()))?
    };
    listing.files.retain(|file| !is_output(file) && !is_generated_source(file));
    if listing.files.is_empty() {
        return Err(Error::bad_input("there is no file to scan here")
            .with_help("in folders, fontc scans Rust, C, C++, .po, .json, .arb and .txt files")
            .at(path.display()));
    }
    Ok(listing)
}

fn matches(glob: &RelativePath) -> Result<Listing> {
    let parts = || glob.path.iter();
    let plain = parts().take_while(|part| !has_wildcard(part.as_ref())).count();
    let folder: PathBuf = glob.base.iter().chain(parts().take(plain)).collect();
    let wild: PathBuf = parts().skip(plain).collect();
    let pattern = Pattern::new(&wild.to_string_lossy())
        .map_err(|cause| Error::usage(format!("this is not a glob: {}", cause.msg)))?;
    let is_deep = wild.iter().any(|part| part == "**");
    let depth = if is_deep { usize::MAX } else { wild.iter().count() - 1 };
    let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
    let mut listing = Listing::of(&folder, depth)?;
    listing.files.retain(|file| {
        file.strip_prefix(&folder).is_ok_and(|rest| pattern.matches_path_with(rest, options))
    });
    Ok(listing)
}

fn has_wildcard(path: &Path) -> bool {
    path.as_os_str().as_encoded_bytes().iter().any(|byte| b"*?[".contains(byte))
}

/// Adds the characters of a file to `request`.
pub(super) fn read(file: &Input, syntax: Syntax, request: &mut Request) -> Result<Option<Warning>> {
    let literals = literals::extract(&file.read()?, syntax).map_err(|error| error.at(file))?;
    request.add_used(file, literals.iter().map(|literal| (literal.line, literal.text.as_str())));
    let stray = literals.iter().filter(|literal| literal.has_stray_bytes);
    let mut lines: Vec<usize> = stray.map(|literal| literal.line).take(MOST_LINES_NAMED).collect();
    lines.dedup();
    if lines.is_empty() {
        return Ok(None);
    }
    let lines = list(lines.iter().map(|line| format!("line {line}")), "and");
    let warning =
        Warning::new(format!("escapes that are not UTF-8 are passed over, as in {lines}"))
            .with_help("write a character as itself, or by its code point: \\u00B0, \\u{B0}");
    Ok(Some(warning.at(file)))
}
