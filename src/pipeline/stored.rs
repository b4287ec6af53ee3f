//! Outputs that already exist, whoever wrote them.

use fontc_runtime::qff as runtime;

use crate::error::{Error, Result};
use crate::formats::{Format, qff};
use crate::source::{FontFile, what_it_is};

/// A compiled font whose whole structure has been checked.
pub(crate) enum Stored<'a> {
    Qff(runtime::Font<'a>),
}

impl<'a> Stored<'a> {
    pub(crate) fn open(bytes: &'a [u8]) -> Result<Self> {
        match format_of(bytes)? {
            Format::Qff => qff::open(bytes).map(Self::Qff),
        }
    }

    /// What is in it, in the words of a build's closing line.
    pub(crate) fn contents(&self) -> String {
        match self {
            Self::Qff(font) => super::qff::describe(font),
        }
    }
}

pub(super) fn format_of(bytes: &[u8]) -> Result<Format> {
    Format::of(bytes).ok_or_else(|| {
        let head = &bytes[..bytes.len().min(64)];
        let (what, help) = if FontFile::recognises(head) {
            ("a source font", "`fontc build` compiles it, and `fontc inspect` describes it")
        } else if let Some(known) = what_it_is(head) {
            known
        } else {
            return Error::bad_input("this is not a font that fontc knows");
        };
        Error::bad_input(format!("this is {what}, not a compiled font")).with_help(help)
    })
}
