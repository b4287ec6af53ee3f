//! Writing files so that a failure leaves the old ones whole.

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
    let on_disk = inputs.into_iter().filter_map(|input| Some((input.path_on_disk()?, input)));
    let inputs: HashMap<_, _> = on_disk.map(|(path, input)| (resolved(path), input)).collect();
    let mut makers = HashMap::new();
    for (path, maker) in outputs {
        let file = resolved(path);
        if let Some(input) = inputs.get(&file) {
            return Err(Error::usage(format!("the output would replace the input {input}"))
                .with_help("choose another name or folder for the output")
                .at(path.display()));
        }
        if let Some(other) = makers.get(&file) {
            return Err(Error::usage(format!("both {other} and {maker} would be written here"))
                .with_help("build them one at a time, each with its own --name or --out-dir")
                .at(path.display()));
        }
        makers.insert(file, maker);
    }
    Ok(())
}

/// The path with links and `..` followed, as it will be once its folders are created.
pub(crate) fn resolved(path: &Path) -> PathBuf {
    fs::canonicalize(path).unwrap_or_else(|_| {
        let parent = || path.parent().filter(|parent| !parent.as_os_str().is_empty());
        let mut whole =
            parent().map_or_else(|| fs::canonicalize(".").unwrap_or_default(), resolved);
        match path.file_name() {
            Some(name) => whole.push(name),
            None => drop(whole.pop()),
        }
        fs::canonicalize(&whole).unwrap_or(whole)
    })
}

/// Writes every file under a temporary name, and only then gives each its own.
pub(crate) fn write_all<'a>(files: impl IntoIterator<Item = (&'a Path, Vec<u8>)>) -> Result<()> {
    let unwritable = |path| move |cause| Error::io("write the file", path, &cause);
    let mut staged = Vec::new();
    for (path, contents) in files {
        staged.push((path, Staged::new(path, contents).map_err(unwritable(path))?));
    }
    staged.into_iter().try_for_each(|(path, file)| file.commit().map_err(unwritable(path)))
}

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
                path.parent().map_or(Ok(()), fs::create_dir_all)?;
                (path.to_owned(), None)
            }
        };
        let (temporary, mut file) = Temporary::beside(&path)?;
        file.write_all(&contents)?;
        permissions.map_or(Ok(()), |permissions| file.set_permissions(permissions))?;
        Ok(Self::File { temporary, path })
    }

    fn commit(self) -> io::Result<()> {
        match self {
            Self::File { temporary, path } => temporary.rename(&path),
            Self::Stream(mut stream, contents) => stream.write_all(&contents).and(stream.flush()),
        }
    }
}

/// A file that is removed unless it gets its real name.
struct Temporary(Option<PathBuf>);

impl Temporary {
    fn beside(path: &Path) -> io::Result<(Self, File)> {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        loop {
            let count = COUNT.fetch_add(1, Ordering::Relaxed);
            let path = path.with_file_name(format!(".fontc-{}-{count}.tmp", std::process::id()));
            match File::create_new(&path) {
                Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => {}
                created => return created.map(|file| (Self(Some(path)), file)),
            }
        }
    }

    fn rename(mut self, path: &Path) -> io::Result<()> {
        self.0.as_ref().map_or(Ok(()), |temporary| fs::rename(temporary, path))?;
        self.0 = None;
        Ok(())
    }
}

impl Drop for Temporary {
    fn drop(&mut self) {
        // The failure that led here is the one worth reporting.
        let _ = self.0.as_ref().map(fs::remove_file);
    }
}
