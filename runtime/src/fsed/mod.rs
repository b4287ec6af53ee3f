//! Reads FSED, font size estimation data, which is enough to measure text without the font. The
//! format is described under "Layout" in fontc's `docs/fsed.md`.
//!
//! ```
//! use fontc_runtime::fsed::{File, Style};
//!
//! let bytes = [
//!     &b"FSED0100"[..],  // version 1.0
//!     b"FNT1\x0D\0\0\0", // a record of metrics, 13 bytes long
//!     b"\x05Arial\0",    // name and style
//!     &[64, 72, 32],     // lengths of the dash, of other characters and of the padding
//!     &[160, 0, 0],      // height, and no categories
//! ]
//! .concat();
//! let size = File::parse(&bytes)?.measure("arial", Style::BOLD, 12.0, "Hi-fi");
//! assert_eq!((size.width, size.height), (48.0, 20.0));
//! # Ok::<(), fontc_runtime::fsed::Error>(())
//! ```

mod category;
mod error;
mod file;
mod lookup;
mod metrics;
mod record;
mod style;

pub use category::category;
pub use error::Error;
pub use file::{File, Size};
pub use lookup::fold_case;
pub use metrics::Metrics;
pub use record::{Record, Redirect};
pub use style::Style;
