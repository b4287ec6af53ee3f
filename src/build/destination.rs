//! The files of one output, and its name in source code.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::{fmt, fs};

use super::authorship::is_someone_elses;
use super::emit::{c, identifier, rust};
use crate::backend::{Compiled, Format};
use crate::base::error::{Error, Result, Warning};
use crate::base::files::is_standard_output;
use crate::formats;
use crate::job::Emit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum FileKind {
    Binary,
    CSource,
    CHeader,
    Rust,
}

impl FileKind {
    fn of(emit: Emit) -> &'static [Self] {
        match emit {
            Emit::Bin => &[Self::Binary],
            Emit::C => &[Self::CSource, Self::CHeader],
            Emit::Rust => &[Self::Rust],
        }
    }

    /// What follows the name of the binary.
    fn suffix(self) -> &'static str {
        match self {
            Self::Binary => "",
            Self::CSource => ".c",
            Self::CHeader => ".h",
            Self::Rust => ".rs",
        }
    }
}

/// The source code that a file name asks for, if it does.
pub(crate) fn implied_emit(path: &Path) -> Option<Emit> {
    match path.extension()?.to_ascii_lowercase().to_str()? {
        "c" | "h" => Some(Emit::C),
        "rs" => Some(Emit::Rust),
        _ => None,
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Destination {
    /// There is at least one.
    files: Vec<(PathBuf, FileKind)>,
    /// The path that was asked for. The other files are named after it.
    requested: PathBuf,
    pub format: &'static dyn Format,
    /// What the symbol is made from.
    name: String,
    pub(super) symbol: String,
}

impl Destination {
    /// `path` is that of the binary, or of its C or Rust form. Without a `name`, symbols are named
    /// after the file.
    pub(crate) fn new(
        path: PathBuf,
        format: &'static dyn Format,
        emits: &[Emit],
        name: Option<String>,
    ) -> Result<Self> {
        let implied = implied_emit(&path);
        let binary = if implied.is_some() { path.with_extension("") } else { path.clone() };
        let kinds = file_kinds(emits.iter().copied().chain(implied));
        if is_standard_output(&binary) && kinds.len() > 1 {
            let count = kinds.len();
            return Err(Error::usage(format!("standard output takes one file, not {count}"))
                .with_help("use --emit bin or --emit rust, or give --output a file name"));
        }
        let mut files = Vec::new();
        for kind in kinds {
            let mut file = binary.clone().into_os_string();
            if !is_standard_output(&binary) {
                file.push(kind.suffix());
            }
            files.push((PathBuf::from(file), kind));
        }
        let name =
            name.unwrap_or_else(|| binary.file_stem().unwrap_or_default().display().to_string());
        // As QMK names it, so that keymaps keep their symbols.
        let symbol = format!("font_{}{}", identifier(&name), format.spec().symbol_suffix);
        Ok(Self { files, requested: path, format, name, symbol })
    }

    /// Refuses to replace source code that fontc did not write, unless it was asked for by name.
    pub(super) fn check_replaceable(&self) -> Result<()> {
        for (path, kind) in &self.files {
            let is_named = *path == self.requested;
            if *kind != FileKind::Binary && !is_named && is_someone_elses(path) {
                return Err(Error::usage(
                    "the output would replace a file that fontc did not write",
                )
                .with_help("choose another name for the output, or move that file away")
                .at(path.display()));
            }
        }
        Ok(())
    }

    /// Warns of a name such as `x.qof` for a QFF.
    pub(super) fn misleading_name(&self) -> Option<Warning> {
        let binary = match implied_emit(&self.requested) {
            Some(_) => self.requested.with_extension(""),
            None => self.requested.clone(),
        };
        let extension = binary.extension()?.to_ascii_lowercase();
        let other =
            formats::all().map(|format| format.spec()).find(|spec| extension == spec.extension)?;
        let own = self.format.spec();
        if other.name == own.name {
            return None;
        }
        let mut help = format!("end the name in .{}", own.extension);
        help.extend(other.flag.map(|flag| format!(", or use --{}", flag.name)));
        let warning =
            Warning::new(format!("the name says {}, but the output is {}", other.name, own.name));
        Some(warning.with_help(help).at(self))
    }

    pub(super) fn has_source_code(&self) -> bool {
        self.files.iter().any(|(_, kind)| *kind != FileKind::Binary)
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    /// Its name in a build script's `fonts.rs`, and its code there. The binary is in the same folder.
    pub(super) fn cargo_items(&self, compiled: &Compiled) -> (String, String) {
        let binary = self.files.iter().find(|(_, kind)| *kind == FileKind::Binary);
        let file_name = binary.and_then(|(path, _)| path.file_name()).unwrap_or_default();
        let reader = self.format.runtime_reader();
        let code = rust::for_cargo(compiled, reader, &self.symbol, &file_name.to_string_lossy());
        (self.symbol.to_ascii_uppercase(), code)
    }

    /// Each path, and what to write there. A header that would not change is left out, so that
    /// nothing that includes it is compiled again.
    pub(super) fn files(&self, compiled: &Compiled) -> Result<Vec<(&Path, Vec<u8>)>> {
        let c_code = || self.format.c_code(&compiled.bytes, &self.symbol);
        let mut files = Vec::new();
        for (path, kind) in &self.files {
            let contents = match kind {
                FileKind::Binary => compiled.bytes.clone(),
                FileKind::CSource => c::source(compiled, &c_code()?).into(),
                FileKind::CHeader => c::header(compiled, &c_code()?, &self.symbol).into(),
                FileKind::Rust => rust::source(compiled, &self.symbol).into(),
            };
            let is_left_alone = *kind == FileKind::CHeader
                && *path != self.requested
                && fs::read(path).is_ok_and(|old| old == contents);
            if !is_left_alone {
                files.push((path.as_path(), contents));
            }
        }
        Ok(files)
    }
}

/// Refuses outputs with different names that would have one symbol in C or in Rust. Those with the
/// same name, in different folders, are taken to be for different programs.
pub(super) fn check_symbols<'a>(destinations: impl Iterator<Item = &'a Destination>) -> Result<()> {
    let mut owners: HashMap<String, &Destination> = HashMap::new();
    for destination in destinations {
        for (_, kind) in &destination.files {
            let symbol = match kind {
                FileKind::Binary | FileKind::CHeader => continue,
                FileKind::CSource => destination.symbol.clone(),
                FileKind::Rust => destination.symbol.to_ascii_uppercase(),
            };
            let owner = owners.entry(symbol.clone()).or_insert(destination);
            if owner.name != destination.name {
                let text = format!("both {owner} and {destination} would be called {symbol}");
                return Err(Error::usage(text).with_help(
                    "a symbol keeps only ASCII letters and digits; build each font with its own --name",
                ));
            }
        }
    }
    Ok(())
}

/// Each kind once. With no form given, that is the binary.
fn file_kinds(emits: impl Iterator<Item = Emit>) -> Vec<FileKind> {
    let mut kinds = Vec::new();
    for &kind in emits.flat_map(FileKind::of) {
        if !kinds.contains(&kind) {
            kinds.push(kind);
        }
    }
    if kinds.is_empty() { vec![FileKind::Binary] } else { kinds }
}

/// Its first file.
impl fmt::Display for Destination {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.paths().next().unwrap_or(&self.requested).display().fmt(formatter)
    }
}
