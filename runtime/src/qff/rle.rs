//! Undoes the run-length encoding of a glyph's bytes.
//!
//! Each run begins with a marker. One of up to 127 repeats the next byte that many times. A larger
//! one is followed by literal bytes, as many as it exceeds 127. See "Layout" in `docs/qff.md`.

use super::Error;
use crate::cursor::Cursor;

const MAX_REPEAT_MARKER: u8 = 127;

/// Gives a glyph's bytes one by one. What the glyph leaves of its last run is never looked at.
pub(super) struct Decoder<'a> {
    stored: Cursor<'a>,
    /// Errors name it.
    character: char,
    is_compressed: bool,
    /// `None` in a run of literal bytes.
    repeated: Option<u8>,
    left_in_run: u8,
}

impl<'a> Decoder<'a> {
    pub(super) fn new(stored: &'a [u8], character: char, is_compressed: bool) -> Self {
        let stored = Cursor::new(stored);
        Self { stored, character, is_compressed, repeated: None, left_in_run: 0 }
    }

    pub(super) fn next_byte(&mut self) -> Result<u8, Error> {
        if !self.is_compressed {
            return self.read();
        }
        if self.left_in_run == 0 {
            (self.left_in_run, self.repeated) = match self.read()? {
                0 => return Err(Error::ZeroMarker(self.character)),
                marker @ 1..=MAX_REPEAT_MARKER => (marker, Some(self.read()?)),
                marker => (marker - MAX_REPEAT_MARKER, None),
            };
        }
        self.left_in_run -= 1;
        // A `match` compiles to more code here.
        self.repeated.map_or_else(|| self.read(), Ok)
    }

    fn read(&mut self) -> Result<u8, Error> {
        self.stored.byte().ok_or(Error::GlyphCutOff(self.character))
    }
}
