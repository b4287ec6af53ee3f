//! Reads and draws QFF, the bitmap font format of QMK's Quantum Painter. It is specified at
//! <https://docs.qmk.fm/quantum_painter_qff>.
//!
//! ```
//! use fontc_runtime::{Hsv, Rgb, qff::Font};
//!
//! let bytes = [
//!     0x00, 0xFF, 20, 0, 0, b'Q', b'F', b'F', 1, // descriptor, version 1
//!     44, 0, 0, 0, 0xD3, 0xFF, 0xFF, 0xFF,       // file size, and its complement
//!     3, 0, 1, 0, 0, 0, 1, 0xFF,                 // 3 px high, one entry, mono2, RLE
//!     0x02, 0xFD, 6, 0, 0, b'A', 0, 0, 3, 0, 0,  // Unicode table: 'A' is 3 px wide
//!     0x04, 0xFB, 3, 0, 0, 0x81, 0xEA, 0x01,     // glyph data
//! ];
//! let font = Font::parse(&bytes)?;
//! let mut screen = [[b'.'; 3]; 3];
//! let width = font.draw_text("A", Hsv::WHITE, Hsv::BLACK, |x, y, color| {
//!     if color == Rgb::WHITE {
//!         screen[y as usize][x as usize] = b'#';
//!     }
//! })?;
//! assert_eq!(width, 3);
//! assert_eq!(screen, [*b".#.", *b"#.#", *b"###"]);
//! # Ok::<(), fontc_runtime::qff::Error>(())
//! ```

mod blocks;
mod error;
mod font;
mod format;
mod glyph;
mod rle;

pub use error::{Block, Error};
pub use font::Font;
pub use format::PixelFormat;
pub use glyph::Glyph;
