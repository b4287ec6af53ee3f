//! Reads the 2-bit commands of the outlines, and the points that go with them. See "Layout" in
//! `docs/qof.md`.

use super::GridPoint;
use crate::cursor::Cursor;

// The opcodes.
pub(super) const VERTEX: u8 = 0;
pub(super) const CURVE: u8 = 1;
pub(super) const HOLE: u8 = 2;
pub(super) const END_OF_GLYPH: u8 = 3;

const OPCODE_BITS: u8 = 2;
const OPCODE_MASK: u8 = 0b11;
/// The first of them takes the highest bits.
const OPCODES_PER_BYTE: u8 = 4;
const FIRST_OPCODE_SHIFT: usize = 6;

/// An X and a Y byte.
pub(super) const POINT_SIZE: usize = 2;

/// A position in the stream of opcodes, and in that of the points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Commands<'a> {
    opcodes: &'a [u8],
    /// It counts opcodes, not bytes.
    index: usize,
    points: Cursor<'a>,
}

impl<'a> Commands<'a> {
    pub(super) const fn new(opcodes: &'a [u8], points: &'a [u8]) -> Self {
        Self { opcodes, index: 0, points: Cursor::new(points) }
    }

    /// Beyond the last byte, every opcode ends the glyph.
    pub(super) fn peek_opcode(&self) -> u8 {
        let Some(byte) = self.opcodes.get(self.index / usize::from(OPCODES_PER_BYTE)) else {
            return END_OF_GLYPH;
        };
        let index_in_byte = self.index % usize::from(OPCODES_PER_BYTE);
        let shift = FIRST_OPCODE_SHIFT - index_in_byte * usize::from(OPCODE_BITS);
        (byte >> shift) & OPCODE_MASK
    }

    pub(super) fn skip_opcode(&mut self) {
        self.index += 1;
    }

    pub(super) fn peek_point(&self) -> Option<GridPoint> {
        let mut ahead = *self;
        ahead.read_point()
    }

    pub(super) fn read_point(&mut self) -> Option<GridPoint> {
        self.points.array().map(|[x, y]| GridPoint(x, y))
    }

    pub(super) fn skip_glyph(&mut self) {
        loop {
            let opcode = self.peek_opcode();
            self.skip_opcode();
            self.points.take(POINT_SIZE * point_count(opcode));
            if opcode == END_OF_GLYPH {
                return;
            }
        }
    }
}

const fn point_count(opcode: u8) -> usize {
    match opcode {
        VERTEX => 1,
        CURVE => 2,
        _ => 0,
    }
}

/// What all the commands of a font add up to.
pub(super) struct Totals {
    pub glyphs: usize,
    pub points: usize,
}

impl Totals {
    /// `padding` is the number of unused opcodes in the last byte. `None` unless it leaves the last
    /// glyph complete.
    pub(super) const fn count(mut opcodes: &[u8], padding: u8) -> Option<Self> {
        let mut totals = Self { glyphs: 0, points: 0 };
        let mut opcode = END_OF_GLYPH;
        while let [byte, rest @ ..] = opcodes {
            // Some writers give a padding of 4 for a full last byte.
            let unused = if rest.is_empty() { padding % OPCODES_PER_BYTE } else { 0 };
            let mut shift = OPCODES_PER_BYTE * OPCODE_BITS;
            while shift > unused * OPCODE_BITS {
                shift -= OPCODE_BITS;
                opcode = (*byte >> shift) & OPCODE_MASK;
                if opcode == END_OF_GLYPH {
                    totals.glyphs += 1;
                }
                totals.points += point_count(opcode);
            }
            opcodes = rest;
        }
        if padding <= OPCODES_PER_BYTE && opcode == END_OF_GLYPH { Some(totals) } else { None }
    }
}
