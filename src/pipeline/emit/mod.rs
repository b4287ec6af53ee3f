//! The forms in which an output is written: binary, C and Rust.

mod c;
mod comment;
mod rust;

use std::fmt;
use std::path::{Path, PathBuf};

pub(super) use comment::Credit;

use super::artifact::Compiled;
use super::authorship::is_someone_elses;
use crate::base::error::{Error, Result};
use crate::base::files::is_standard_output;
use crate::formats::Format;

/// A form in which an output is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Emit {
    /// The bytes themselves, as in `X.qff`.
    Bin,
    /// `X.qff.c` and `X.qff.h`, as a QMK keymap expects them.
    C,
    /// `X.qff.rs`, for `include!`.
    Rust,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    Binary,
    CSource,
    CHeader,
    Rust,
}

impl Form {
    fn suffix(self) -> &'static str {
        match self {
            Self::Binary => "",
            Self::CSource => ".c",
            Self::CHeader => ".h",
            Self::Rust => ".rs",
        }
    }
}

impl Emit {
    fn forms(self) -> &'static [Form] {
        match self {
            Self::Bin => &[Form::Binary],
            Self::C => &[Form::CSource, Form::CHeader],
            Self::Rust => &[Form::Rust],
        }
    }

    /// The source code that a file name asks for, if it does.
    pub(super) fn implied_by(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "c" | "h" => Some(Self::C),
            "rs" => Some(Self::Rust),
            _ => None,
        }
    }
}

/// The files of one output, and its name in source code.
#[derive(Clone, Debug)]
pub(super) struct Destination {
    files: Vec<(PathBuf, Form)>,
    /// The path that was asked for. The other files are named after it.
    requested: PathBuf,
    pub format: Format,
    symbol: String,
}

impl Destination {
    /// `path` is that of the binary, or of its C or Rust form. Without a `name`, symbols are named
    /// after the file.
    pub(super) fn named(
        path: PathBuf,
        format: Format,
        emits: &[Emit],
        name: Option<String>,
    ) -> Result<Self> {
        let implied = Emit::implied_by(&path);
        let base = if implied.is_some() { path.with_extension("") } else { path.clone() };
        let mut forms = Vec::new();
        for &form in emits.iter().chain(&implied).flat_map(|emit| emit.forms()) {
            if !forms.contains(&form) {
                forms.push(form);
            }
        }
        if forms.is_empty() {
            forms.push(Form::Binary);
        }
        if is_standard_output(&base) && forms.len() > 1 {
            let count = forms.len();
            return Err(Error::usage(format!("standard output takes one file, not {count}"))
                .with_help("use --emit bin or --emit rust, or give -o a file name"));
        }
        let path_of = |form: Form| {
            let mut path = base.clone().into_os_string();
            path.push(if is_standard_output(&base) { "" } else { form.suffix() });
            (PathBuf::from(path), form)
        };
        let name =
            name.unwrap_or_else(|| base.file_stem().unwrap_or_default().display().to_string());
        // As QMK does, so that keymaps keep their symbol names.
        let name = name.replace(|character: char| !character.is_ascii_alphanumeric(), "_");
        let files = forms.into_iter().map(path_of).collect();
        let symbol = match format {
            // These have the stem of the same font's QOF.
            Format::OtCff | Format::Fsed => format!("font_{name}_{}", format.extension()),
            _ => format!("font_{name}"),
        };
        Ok(Self { files, requested: path, format, symbol })
    }

    /// Refuses to replace source code that fontc did not write, unless it was asked for by name.
    pub(super) fn check_replaceable(&self) -> Result<()> {
        for (path, form) in &self.files {
            let is_named = *path == self.requested;
            if *form != Form::Binary && !is_named && is_someone_elses(path) {
                return Err(Error::usage(
                    "the output would replace a file that fontc did not write",
                )
                .with_help("choose another name for the output, or move that file away")
                .at(path.display()));
            }
        }
        Ok(())
    }

    pub(super) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().map(|(path, _)| path.as_path())
    }

    /// The symbol, and the items for a file in the same folder as the binary.
    pub(super) fn cargo_items(&self, compiled: &Compiled) -> (String, String) {
        let binary = self.files.iter().find(|(_, form)| *form == Form::Binary);
        let binary = binary.and_then(|(path, _)| path.file_name()).unwrap_or_default();
        let code = rust::for_cargo(compiled, self.format, &self.symbol, &binary.to_string_lossy());
        (self.symbol.to_ascii_uppercase(), code)
    }

    pub(super) fn files(&self, compiled: &Compiled) -> impl Iterator<Item = (&Path, Vec<u8>)> {
        self.files.iter().map(|(path, form)| {
            let contents = match form {
                Form::Binary => compiled.bytes.clone(),
                Form::CSource => c::source(compiled, self.format, &self.symbol).into(),
                Form::CHeader => c::header(compiled, self.format, &self.symbol).into(),
                Form::Rust => rust::source(compiled, &self.symbol).into(),
            };
            (path.as_path(), contents)
        })
    }
}

/// Its first file.
impl fmt::Display for Destination {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.paths().take(1).try_for_each(|path| path.display().fmt(formatter))
    }
}

struct Constant {
    name: &'static str,
    about: &'static str,
    rust_type: &'static str,
    value: i64,
}

fn line_metrics(compiled: &Compiled) -> impl Iterator<Item = Constant> {
    compiled.line.into_iter().flat_map(|line| {
        [
            Constant {
                name: "LINE_HEIGHT",
                about: "The height of a line in pixels.",
                rust_type: "u8",
                value: line.height as i64,
            },
            Constant {
                name: "BASELINE",
                about: "The number of rows above the baseline.",
                rust_type: "i16",
                value: line.baseline.into(),
            },
        ]
    })
}

/// Sixteen bytes to a line, which C and Rust both accept.
fn byte_lines(bytes: &[u8]) -> String {
    let line = |bytes: &[u8]| {
        let items: Vec<_> = bytes.iter().map(|byte| format!("0x{byte:02X},")).collect();
        format!("    {}\n", items.join(" "))
    };
    bytes.chunks(16).map(line).collect()
}
