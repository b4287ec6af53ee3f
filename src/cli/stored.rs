//! Opening an output that exists already, whoever wrote it.

use crate::backend::{Format, Stored};
use crate::base::error::{Error, Result, Warning};
use crate::formats;
use crate::source::{FontFile, SIGNATURE_SIZE, what_it_is};

pub(super) fn format_of(bytes: &[u8]) -> Result<&'static dyn Format> {
    if let Some(format) = formats::recognise(bytes) {
        return Ok(format);
    }
    let head = &bytes[..bytes.len().min(SIGNATURE_SIZE)];
    let (what, help) = if FontFile::recognises(head) {
        ("a source font", "`fontc build` compiles it, and `fontc inspect` describes it")
    } else if let Some(known) = what_it_is(head) {
        known
    } else {
        return Err(Error::bad_input("this is not a font that fontc knows"));
    };
    Err(Error::bad_input(format!("this is {what}, not a compiled font")).with_help(help))
}

pub(super) fn open(bytes: &[u8]) -> Result<Box<dyn Stored + '_>> {
    format_of(bytes)?.open(bytes)
}

/// For a command that vouches for the file.
pub(super) fn refuse_damage(stored: &dyn Stored) -> Result<()> {
    match stored.damage() {
        Some(damage) => Err(Error::bad_input(damage)),
        None => Ok(()),
    }
}

/// For a command that only shows the file, to which damage is no more than a warning.
pub(super) fn warning_about(stored: &dyn Stored) -> Option<Warning> {
    stored.damage().map(Warning::new).or_else(|| stored.warning())
}
