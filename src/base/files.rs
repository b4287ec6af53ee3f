//! Writes files so that a failure leaves the old ones whole.

use std::collections::HashMap;
use std::fmt::Display;
use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use crate::base::error::{Error, Result};
use crate::base::input::Input;

pub(crate) fn is_standard_output(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Refuses an output that is an input, and two outputs that are one file. Each output comes with
/// what it is made from.
pub(crate) fn check_clashes<'a>(
    inputs: impl IntoIterator<Item = &'a Input>,
    outputs: impl IntoIterator<Item = (&'a Path, impl Display)>,
) -> Result<()> {
    let mut input_files = HashMap::new();
    for input in inputs {
        if let Some(path) = input.path_on_disk() {
            input_files.insert(resolved(path), input);
        }
    }
    let mut origins = HashMap::new();
    for (path, origin) in outputs {
        let file = resolved(path);
        if let Some(input) = input_files.get(&file) {
            return Err(Error::usage(format!("the output would replace the input {input}"))
                .with_help("choose another name or folder for the output")
                .at(path.display()));
        }
        // Windows and macOS take names that differ only in case for one.
        let in_any_case = file.to_string_lossy().to_lowercase();
        if let Some((other_file, other)) = origins.get(&in_any_case) {
            let here = if *other_file == file { "here" } else { "here on Windows and macOS" };
            return Err(Error::usage(format!("both {other} and {origin} would be written {here}"))
                .with_help("build them one at a time, each with its own --name or --out-dir")
                .at(path.display()));
        }
        origins.insert(in_any_case, (file, origin));
    }
    Ok(())
}

/// The path with links and `..` followed, as it will be once its folders are created.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    if let Ok(existing) = fs::canonicalize(path) {
        return existing;
    }
    let mut whole = match path.parent() {
        Some(parent) if !parent.as_os_str().is_empty() => resolved(parent),
        _ => fs::canonicalize(".").unwrap_or_default(),
    };
    if let Some(name) = path.file_name() {
        whole.push(name);
    } else {
        // The path ends in `..`.
        whole.pop();
    }
    fs::canonicalize(&whole).unwrap_or(whole)
}

/// Writes every file under a temporary name, and only then gives each its own.
pub(crate) fn write_all<'a>(files: impl IntoIterator<Item = (&'a Path, Vec<u8>)>) -> Result<()> {
    let unwritable = |path, cause| Error::io("write the file", path, &cause);
    let mut staged = Vec::new();
    for (path, contents) in files {
        let file = Staged::new(path, contents).map_err(|cause| unwritable(path, cause))?;
        staged.push((path, file));
    }
    for (path, file) in staged {
        file.commit().map_err(|cause| unwritable(path, cause))?;
    }
    Ok(())
}

/// An output that is ready to take its place.
enum Staged {
    File {
        temporary: Temporary,
        path: PathBuf,
    },
    /// A device or a pipe, which must be written and not replaced.
    Stream(Box<dyn Write>, Vec<u8>),
}

impl Staged {
    fn new(path: &Path, contents: Vec<u8>) -> io::Result<Self> {
        if is_standard_output(path) {
            return Ok(Self::Stream(Box::new(io::stdout()), contents));
        }
        let (path, permissions) = match fs::metadata(path) {
            // Following a link keeps it a link.
            Ok(old) if old.is_file() => (fs::canonicalize(path)?, Some(old.permissions())),
            Ok(_) => return Ok(Self::Stream(Box::new(File::create(path)?), contents)),
            Err(_) => {
                if let Some(folder) = path.parent() {
                    fs::create_dir_all(folder)?;
                }
                (path.to_owned(), None)
            }
        };
        let (temporary, mut file) = Temporary::beside(&path)?;
        file.write_all(&contents)?;
        if let Some(permissions) = permissions {
            file.set_permissions(permissions)?;
        }
        Ok(Self::File { temporary, path })
    }

    fn commit(self) -> io::Result<()> {
        match self {
            Self::File { temporary, path } => temporary.rename(&path),
            Self::Stream(mut stream, contents) => {
                let written = stream.write_all(&contents);
                let flushed = stream.flush();
                written.and(flushed)
            }
        }
    }
}

/// A file that is removed unless it gets its real name.
struct Temporary {
    path: PathBuf,
    is_renamed: bool,
}

impl Temporary {
    fn beside(path: &Path) -> io::Result<(Self, File)> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        loop {
            let count = COUNT.fetch_add(1, Ordering::Relaxed);
            let path = path.with_file_name(format!(".fontc-{}-{count}.tmp", std::process::id()));
            match File::create_new(&path) {
                Ok(file) => return Ok((Self { path, is_renamed: false }, file)),
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                Err(cause) => return Err(cause),
            }
        }
    }

    fn rename(mut self, path: &Path) -> io::Result<()> {
        fs::rename(&self.path, path)?;
        self.is_renamed = true;
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        if !self.is_renamed {
            // The failure that led here is the one worth reporting.
            let _ = fs::remove_file(&self.path);
        }
    }
}
