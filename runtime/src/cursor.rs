//! Reads through a byte slice with bounds checks, in a way that also works in constants.

/// The `?` operator, which a `const fn` cannot use yet. An `Option` takes a second argument: the
/// error to return for `None`.
macro_rules! attempt {
    ($option:expr, $error:expr) => {
        match $option {
            Some(value) => value,
            None => return Err($error),
        }
    };
    ($result:expr) => {
        match $result {
            Ok(value) => value,
            Err(error) => return Err(error),
        }
    };
}
pub(crate) use attempt;

/// A position in a byte slice. A read that does not fit gives `None` and leaves the position alone.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Cursor<'a> {
    rest: &'a [u8],
    position: usize,
}

impl<'a> Cursor<'a> {
    pub(crate) const fn new(bytes: &'a [u8]) -> Self {
        Self { rest: bytes, position: 0 }
    }

    /// How many bytes have been read.
    pub(crate) const fn position(&self) -> usize {
        self.position
    }

    pub(crate) const fn rest(&self) -> &'a [u8] {
        self.rest
    }

    pub(crate) const fn take(&mut self, count: usize) -> Option<&'a [u8]> {
        let Some((taken, rest)) = self.rest.split_at_checked(count) else { return None };
        self.rest = rest;
        self.position += count;
        Some(taken)
    }

    pub(crate) const fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let Some((taken, rest)) = self.rest.split_first_chunk() else { return None };
        self.rest = rest;
        self.position += N;
        Some(*taken)
    }

    pub(crate) const fn byte(&mut self) -> Option<u8> {
        let Some([byte]) = self.array() else { return None };
        Some(byte)
    }
}
