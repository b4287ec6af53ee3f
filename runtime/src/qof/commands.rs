//! Reads the 2-bit commands of the outlines, and the points that go with them. See "Layout" in
//! `docs/qof.md`.

use super::GridPoint;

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
pub(super) type Point = [u8; POINT_SIZE];
pub(super) const POINT_SIZE: usize = 2;

/// A position in the stream of opcodes, and in that of the points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Commands<'a> {
    opcodes: &'a [u8],
    /// It counts opcodes, not bytes.
    index: usize,
    points: &'a [Point],
}

impl<'a> Commands<'a> {
    pub(super) const fn new(opcodes: &'a [u8], points: &'a [u8]) -> Self {
        Self { opcodes, index: 0, points: points.as_chunks().0 }
    }

    /// Beyond the last byte, every opcode ends the glyph.
    #[inline(always)]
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

    #[inline(always)]
    pub(super) fn read_point(&mut self) -> Option<GridPoint> {
        let (&[x, y], rest) = self.points.split_first()?;
        self.points = rest;
        Some(GridPoint(x, y))
    }

    /// The points up to the end of this glyph.
    pub(super) fn points_of_glyph(&self) -> &'a [Point] {
        let mut after = *self;
        after.skip_glyphs(1);
        self.points.get(..self.points.len() - after.points.len()).unwrap_or_default()
    }

    pub(super) fn skip_glyphs(&mut self, mut count: usize) {
        let mut points = 0;
        while count > 0 {
            if self.index.is_multiple_of(OPCODES_PER_BYTE.into()) {
                points += self.skip_whole_bytes(&mut count);
            }
            let opcode = self.peek_opcode();
            self.skip_opcode();
            points += point_count(opcode);
            count -= usize::from(opcode == END_OF_GLYPH);
        }
        self.points = self.points.get(points..).unwrap_or_default();
    }

    /// Stops before the byte in which the last of `glyphs` ends. Returns the points passed over.
    fn skip_whole_bytes(&mut self, glyphs: &mut usize) -> usize {
        let first = self.index / usize::from(OPCODES_PER_BYTE);
        let mut points = 0;
        for &byte in self.opcodes.get(first..).unwrap_or_default() {
            let summary = SUMMARIES.get(usize::from(byte)).copied().unwrap_or(0);
            let ends = usize::from(summary >> SUMMARY_ENDS_SHIFT);
            if ends >= *glyphs {
                break;
            }
            *glyphs -= ends;
            points += usize::from(summary & SUMMARY_POINTS_MASK);
            self.index += usize::from(OPCODES_PER_BYTE);
        }
        points
    }
}

/// For each byte of opcodes, how many glyphs end in it, above how many points it takes.
static SUMMARIES: [u8; 256] = {
    let mut summaries = [0; 256];
    let mut rest: &mut [u8] = &mut summaries;
    while let [before @ .., summary] = rest {
        let mut opcodes = before.len() as u8;
        let mut count = 0;
        while count < OPCODES_PER_BYTE {
            let opcode = opcodes & OPCODE_MASK;
            *summary += point_count(opcode) as u8;
            *summary += ((opcode == END_OF_GLYPH) as u8) << SUMMARY_ENDS_SHIFT;
            opcodes >>= OPCODE_BITS;
            count += 1;
        }
        rest = before;
    }
    summaries
};
const SUMMARY_ENDS_SHIFT: u8 = 4;
const SUMMARY_POINTS_MASK: u8 = (1 << SUMMARY_ENDS_SHIFT) - 1;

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
