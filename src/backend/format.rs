//! What every format says about itself.

use std::fmt;
use std::panic::RefUnwindSafe;

use super::CCode;
#[cfg(feature = "cli")]
use super::{Importer, Stored};
use crate::base::error::Result;
use crate::job::option::JobOption;

/// The names and options of a format.
pub(crate) struct Spec {
    /// As messages and the manual write it.
    pub name: &'static str,
    /// Without the dot. It is also the format's name in a report, and that of its fuzz target.
    pub extension: &'static str,
    /// The option that asks for it. `None` for a format that only `fontc convert` writes.
    pub flag: Option<JobOption>,
    /// Every option that it reads, apart from those that all targets do.
    pub options: &'static [JobOption],
    /// Ends the name of an output before its extension, where that could replace a source font.
    pub stem_suffix: &'static str,
    /// Ends its symbol in C and Rust, where another format of the same font would have that symbol.
    pub symbol_suffix: &'static str,
}

/// A kind of file that fontc writes.
pub(crate) trait Format: Sync + RefUnwindSafe {
    fn spec(&self) -> &'static Spec;

    /// Whether a file that begins so is of this format, sound or not. No other format may claim it.
    fn recognises(&self, head: &[u8]) -> bool;

    /// What to do with a file of this format, for someone who took it for a source font.
    fn help_when_given_as_source(&self) -> &'static str {
        "`fontc preview` shows it, and `fontc convert` turns it into another form"
    }

    /// A sound file of this format as C, in which the font is called `symbol`.
    fn c_code(&self, bytes: &[u8], symbol: &str) -> Result<CCode> {
        Ok(CCode::byte_array("stdint.h", symbol, bytes))
    }

    /// The reader in `fontc-runtime` with which a build script's `fonts.rs` opens it.
    fn runtime_reader(&self) -> Option<RuntimeReader> {
        None
    }

    /// Reads a file that it recognises, whoever wrote it. Damage that leaves the rest readable is
    /// no error here, but [`Stored::damage`].
    #[cfg(feature = "cli")]
    fn open<'a>(&self, bytes: &'a [u8]) -> Result<Box<dyn Stored + 'a>>;

    /// The extensions besides its own under which `fontc convert` writes it unchanged.
    #[cfg(feature = "cli")]
    fn other_extensions(&self) -> &'static [&'static str] {
        &[]
    }

    /// How `fontc convert` makes it from a document that people edit.
    #[cfg(feature = "cli")]
    fn importer(&self) -> Option<Importer> {
        None
    }

    /// Runs code that the format's fuzz target would not reach through [`Stored`].
    #[cfg(fuzzing)]
    fn fuzz(&self, _bytes: &[u8]) -> Result<()> {
        Ok(())
    }
}

impl fmt::Debug for dyn Format {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.spec().name)
    }
}

/// A type with a `const fn parse(&[u8]) -> Result<Self, _>`.
pub(crate) struct RuntimeReader {
    /// Its path within `fontc_runtime`.
    pub path: &'static str,
    /// Whether the file lacks a baseline, which the reader then takes through `with_baseline`.
    pub needs_baseline: bool,
}
