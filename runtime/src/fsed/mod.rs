//! FSED, font size estimation data: enough to measure text without the font.
//!
//! ```
//! use fontc_runtime::fsed::{File, Style};
//!
//! let bytes = b"FSED0100FNT1\x0D\0\0\0\x05Arial\0\x40\x48\x20\xA0\0\0";
//! let size = File::parse(bytes)?.measure("arial", Style::BOLD, 12.0, "Hi-fi");
//! assert_eq!((size.width, size.height), (48.0, 20.0));
//! # Ok::<(), fontc_runtime::fsed::Error>(())
//! ```

mod category;
mod error;
mod file;
mod metrics;
mod record;

pub use category::category;
pub use error::Error;
pub use file::{File, Size, fold_case};
pub use metrics::Metrics;
pub use record::{Record, Redirect, Style};
