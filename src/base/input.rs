//! An input is a file that a job reads, from disk or from memory.

use std::fmt;
use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use crate::base::error::{Error, ErrorKind, Result};

const MIB: usize = 1 << 20;
/// Several times the largest font collection in common use.
const MAX_FILE_SIZE: usize = 512 * MIB;

#[derive(Clone)]
pub(crate) struct Input {
    path: PathBuf,
    /// Where these are given, `path` is only a name.
    bytes: Option<Arc<[u8]>>,
}

impl Input {
    pub(crate) fn file(path: impl Into<PathBuf>) -> Self {
        Self { path: path.into(), bytes: None }
    }

    pub(crate) fn memory(name: impl Into<PathBuf>, bytes: Arc<[u8]>) -> Self {
        Self { path: name.into(), bytes: Some(bytes) }
    }

    /// The file's name without its folder and extension. `.gz` does not count as that extension.
    pub(crate) fn stem(&self) -> String {
        let is_gzip =
            self.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"));
        let path = if is_gzip { self.path.with_extension("") } else { self.path.clone() };
        path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    pub(crate) fn path_on_disk(&self) -> Option<&Path> {
        match self.bytes {
            Some(_) => None,
            None => Some(&self.path),
        }
    }

    pub(crate) fn open(&self) -> Result<Reader> {
        let reader = match &self.bytes {
            Some(bytes) => Reader::Memory(Arc::clone(bytes)),
            None => open_file(&self.path).map_err(|cause| self.unreadable(&cause))?,
        };
        if reader.size() > MAX_FILE_SIZE {
            let limit = MAX_FILE_SIZE / MIB;
            return Err(Error::limit(format!("the file is over the limit of {limit} MiB")).at(self));
        }
        Ok(reader)
    }

    pub(crate) fn read(&self) -> Result<Vec<u8>> {
        let reader = self.open()?;
        reader.read(0..reader.size()).map_err(|error| error.at(self))
    }

    fn unreadable(&self, cause: &io::Error) -> Error {
        Error::io("read the file", &self.path, cause)
    }
}

impl fmt::Display for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.display().fmt(formatter)
    }
}

impl fmt::Debug for Input {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.path.fmt(formatter)
    }
}

/// Reads any part of an open input, so that the other parts cost nothing.
pub(crate) enum Reader {
    Disk { file: Mutex<File>, size: usize },
    Memory(Arc<[u8]>),
}

impl Reader {
    pub(crate) fn size(&self) -> usize {
        match self {
            Self::Disk { size, .. } => *size,
            Self::Memory(bytes) => bytes.len(),
        }
    }

    /// The first `count` bytes, or all of a shorter file.
    pub(crate) fn head(&self, count: usize) -> Result<Vec<u8>> {
        self.read(0..count.min(self.size()))
    }

    pub(crate) fn read(&self, range: Range<usize>) -> Result<Vec<u8>> {
        self.check_reaches(range.end)?;
        match self {
            Self::Memory(bytes) => Ok(bytes[range].to_vec()),
            Self::Disk { file, .. } => {
                let mut file = file.lock().unwrap_or_else(PoisonError::into_inner);
                read_range(&mut file, range).map_err(|cause| {
                    Error::new(ErrorKind::Io, format!("cannot read the file: {cause}"))
                })
            }
        }
    }

    pub(crate) fn check_reaches(&self, end: usize) -> Result<()> {
        let size = self.size();
        if end <= size {
            return Ok(());
        }
        Err(Error::bad_input(format!(
            "the file is cut off: it has {size} bytes, and its contents need at least {end}"
        ))
        .with_help("download or copy it again"))
    }
}

fn read_range(file: &mut File, range: Range<usize>) -> io::Result<Vec<u8>> {
    let mut bytes = vec![0; range.len()];
    file.seek(SeekFrom::Start(range.start as u64))?;
    file.read_exact(&mut bytes)?;
    Ok(bytes)
}

fn open_file(path: &Path) -> io::Result<Reader> {
    let file = File::open(path)?;
    let metadata = file.metadata()?;
    if metadata.is_file() {
        let size = usize::try_from(metadata.len()).unwrap_or(usize::MAX);
        return Ok(Reader::Disk { file: Mutex::new(file), size });
    }
    // A pipe can be read only once, and from the start.
    let mut bytes = Vec::new();
    file.take(MAX_FILE_SIZE as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Reader::Memory(bytes.into()))
}
