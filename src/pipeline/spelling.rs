//! How the values of options are spelled, on the command line and in a manifest.

use fontc_runtime::qff::PixelFormat;

use super::Emit;
use crate::base::error::{Error, Result};
use crate::charset::Missing;
use crate::source::Hinting;

/// One of a few choices, each with a name.
pub(crate) trait Spelled: Copy + Send + Sync + 'static {
    fn choices() -> Vec<(&'static str, Self)>;

    fn from_name(given: &str) -> Option<Self> {
        let is_given = |(name, _): &(&str, Self)| name.eq_ignore_ascii_case(given.trim());
        Self::choices().into_iter().find(is_given).map(|(_, choice)| choice)
    }
}

impl Spelled for Hinting {
    fn choices() -> Vec<(&'static str, Self)> {
        vec![
            ("font", Self::Font),
            ("auto", Self::Auto),
            ("light", Self::Light),
            ("none", Self::None),
        ]
    }
}

impl Spelled for Missing {
    fn choices() -> Vec<(&'static str, Self)> {
        vec![("error", Self::Error), ("skip", Self::Skip), ("notdef", Self::Notdef)]
    }
}

impl Spelled for Emit {
    fn choices() -> Vec<(&'static str, Self)> {
        vec![("bin", Self::Bin), ("c", Self::C), ("rust", Self::Rust)]
    }
}

impl Spelled for PixelFormat {
    fn choices() -> Vec<(&'static str, Self)> {
        Self::ALL.iter().map(|&format| (format.name(), format)).collect()
    }
}

/// `wght=700`
pub(crate) fn axis(text: &str) -> Result<(String, f32)> {
    let setting = text.split_once('=').and_then(|(tag, value)| {
        let value = value.trim().parse().ok().filter(|value: &f32| value.is_finite())?;
        Some((tag.trim().to_owned(), value))
    });
    setting.ok_or_else(|| Error::usage("give an axis and a number, as in wght=700"))
}

/// `4096`, or `4k` as linker scripts write it.
pub(crate) fn byte_count(text: &str) -> Result<usize> {
    let plain = text.to_ascii_lowercase().replace(['_', ' '], "");
    let digits = plain.trim_end_matches(char::is_alphabetic);
    let unit = match &plain[digits.len()..] {
        "" | "b" | "bytes" => Some(1),
        "k" | "kb" | "kib" => Some(1 << 10),
        "m" | "mb" | "mib" => Some(1 << 20),
        _ => None,
    };
    unit.and_then(|unit| digits.parse::<usize>().ok()?.checked_mul(unit)).ok_or_else(|| {
        Error::usage(format!("'{text}' is not a number of bytes")).with_help("write 4096 or 4k")
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_kilobyte_of_flash_is_1024_bytes() {
        for text in ["4096", "4k", "4 KiB", "4KB", "4_096 bytes"] {
            assert_eq!(byte_count(text), Ok(4096), "{text}");
        }
        for text in ["", "k", "-1", "1.5k", "4x", "99999999999999999999m"] {
            assert!(byte_count(text).is_err(), "{text}");
        }
    }
}
