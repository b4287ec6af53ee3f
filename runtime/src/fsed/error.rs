//! Describes what can be wrong with an FSED file.

use core::fmt;

/// Why an FSED file cannot be read.
///
/// ```
/// use fontc_runtime::fsed::{Error, File};
///
/// let error = File::parse(b"FSED0200").unwrap_err();
/// assert_eq!(error, Error::Version(2));
/// assert_eq!(error.to_string(), "the major version is 2, and must be 1");
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// The bytes do not begin with `FSED` and four digits.
    NotFsed,
    /// The file has this major version, which is not 1.
    Version(u8),
    /// A record is damaged.
    Record {
        /// Where it begins in the file.
        offset: usize,
        /// What is wrong with it, as the end of a sentence.
        fault: &'static str,
    },
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NotFsed => write!(formatter, "the file does not begin with FSED and a version"),
            Self::Version(major) => {
                write!(formatter, "the major version is {major}, and must be 1")
            }
            Self::Record { offset, fault } => {
                write!(formatter, "the record at offset {offset} {fault}")
            }
        }
    }
}

impl core::error::Error for Error {}
