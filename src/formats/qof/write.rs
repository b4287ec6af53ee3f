//! Writes the bytes of a QOF file. See "Layout" in `docs/qof.md`.

use std::collections::HashMap;
use std::fmt;

use super::commands::Command;
use super::lattice::GridPoint;
use super::numbers::{Float, Scale, push_code};
use super::{Font, Kerning};
use crate::model::VectorCharacter;

const MAGIC: &[u8] = b"QOF";
const VERSION: u8 = 0;
/// The version shares its byte with the length of the name.
const VERSION_SHIFT: u32 = 6;
/// It shares its byte with the weight.
const ITALIC_FLAG: u8 = 0x80;
const NO_SECOND_GLYPH: usize = 0;

const MAX_GLYPHS: usize = 32_768;
const MAX_COMMAND_BYTES: usize = 65_535;

const OPCODE_BITS: u32 = 2;
const OPCODES_PER_BYTE: usize = 4;

/// A command without its points.
#[derive(Clone, Copy)]
enum Opcode {
    Vertex = 0,
    Curve = 1,
    Hole = 2,
    EndOfGlyph = 3,
}

/// The glyphs do not all fit in a QOF.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Overflow {
    excess: Excess,
    /// The index of the first glyph that did not fit.
    pub first_over: usize,
}

/// A count that is too large for its field.
#[derive(Clone, Debug, PartialEq, Eq)]
struct Excess {
    what: &'static str,
    count: usize,
    limit: usize,
}

impl fmt::Display for Overflow {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Excess { what, count, limit } = self.excess;
        write!(formatter, "the font needs {count} {what}, and QOF allows {limit}")
    }
}

pub(crate) fn write(font: &Font) -> Result<Vec<u8>, Overflow> {
    let outlines = Outlines::new(&font.glyphs)?;
    let advance_scale = Scale::around(font.rows.iter().map(|row| row.advance));

    let mut bytes = Vec::new();
    push_header(&mut bytes, font, advance_scale, outlines.padding());
    push_character_map(&mut bytes, &font.rows, &outlines.stored_index, advance_scale);
    push_outlines(&mut bytes, &outlines);
    push_kerning(&mut bytes, &font.kerning);
    Ok(bytes)
}

fn push_header(bytes: &mut Vec<u8>, font: &Font, advance_scale: Scale, command_padding: u8) {
    let italic = if font.is_italic { ITALIC_FLAG } else { 0 };
    let [x_scale, y_scale] = font.grid.scales;
    bytes.extend(MAGIC);
    bytes.push(VERSION << VERSION_SHIFT | font.name.len() as u8);
    bytes.extend(font.name.as_bytes());
    bytes.push(italic | font.weight);
    bytes.extend(Float::nearest(font.ascent).bytes());
    bytes.extend(Float::nearest(font.descent).bytes());
    bytes.extend(advance_scale.bytes());
    bytes.extend(x_scale.bytes());
    bytes.extend(y_scale.bytes());
    bytes.push(command_padding);
}

fn push_character_map(
    bytes: &mut Vec<u8>,
    rows: &[VectorCharacter],
    stored_index: &[usize],
    advance_scale: Scale,
) {
    bytes.extend((rows.len() as u16).to_be_bytes());
    for row in rows {
        push_code(bytes, row.character as usize);
    }
    for row in rows {
        push_code(bytes, stored_index[row.glyph]);
    }
    // The format's own renderer does not draw second glyphs.
    for _ in rows {
        push_code(bytes, NO_SECOND_GLYPH);
    }
    for row in rows {
        bytes.push(advance_scale.byte(row.advance));
    }
}

fn push_outlines(bytes: &mut Vec<u8>, outlines: &Outlines) {
    bytes.extend((outlines.glyph_count as u16).to_be_bytes());
    bytes.extend((outlines.command_bytes() as u16).to_be_bytes());
    bytes.extend(outlines.opcodes.chunks(OPCODES_PER_BYTE).map(pack));
    bytes.extend(outlines.points.as_flattened());
}

/// The first opcode takes the highest bits.
fn pack(opcodes: &[Opcode]) -> u8 {
    let mut byte = 0;
    let mut shift = u8::BITS;
    for &opcode in opcodes {
        shift -= OPCODE_BITS;
        byte |= (opcode as u8) << shift;
    }
    byte
}

fn push_kerning(bytes: &mut Vec<u8>, kerning: &Kerning) {
    bytes.extend(kerning.scale.bytes());
    bytes.push(kerning.tables.len() as u8);
    for table in &kerning.tables {
        bytes.push(table.pairs.len() as u8);
        bytes.push(table.amount);
        for &(left, _) in &table.pairs {
            push_code(bytes, left as usize);
        }
        for &(_, right) in &table.pairs {
            push_code(bytes, right as usize);
        }
    }
}

/// The distinct glyphs, one after another.
#[derive(Default)]
struct Outlines {
    glyph_count: usize,
    opcodes: Vec<Opcode>,
    points: Vec<GridPoint>,
    /// For each glyph of the model, its index in the file.
    stored_index: Vec<usize>,
}

impl Outlines {
    fn new(glyphs: &[Vec<Command>]) -> Result<Self, Overflow> {
        let mut outlines = Self::default();
        let mut stored_glyphs = HashMap::new();
        let mut first_over = None;
        for (index, commands) in glyphs.iter().enumerate() {
            let next_index = outlines.glyph_count;
            let stored_index = *stored_glyphs.entry(commands).or_insert(next_index);
            if stored_index == next_index {
                outlines.push_glyph(commands);
            }
            outlines.stored_index.push(stored_index);
            if first_over.is_none() && outlines.excess().is_some() {
                first_over = Some(index);
            }
        }
        match (outlines.excess(), first_over) {
            (Some(excess), Some(first_over)) => Err(Overflow { excess, first_over }),
            _ => Ok(outlines),
        }
    }

    fn push_glyph(&mut self, commands: &[Command]) {
        for &command in commands {
            match command {
                Command::Vertex(point) => {
                    self.opcodes.push(Opcode::Vertex);
                    self.points.push(point);
                }
                Command::Curve(control, end) => {
                    self.opcodes.push(Opcode::Curve);
                    self.points.extend([control, end]);
                }
                Command::Hole => self.opcodes.push(Opcode::Hole),
            }
        }
        self.opcodes.push(Opcode::EndOfGlyph);
        self.glyph_count += 1;
    }

    fn command_bytes(&self) -> usize {
        self.opcodes.len().div_ceil(OPCODES_PER_BYTE)
    }

    /// How many more opcodes the last command byte has room for.
    fn padding(&self) -> u8 {
        (self.command_bytes() * OPCODES_PER_BYTE - self.opcodes.len()) as u8
    }

    fn excess(&self) -> Option<Excess> {
        if self.command_bytes() > MAX_COMMAND_BYTES {
            let what = "bytes of outline commands";
            Some(Excess { what, count: self.command_bytes(), limit: MAX_COMMAND_BYTES })
        } else if self.glyph_count > MAX_GLYPHS {
            Some(Excess { what: "glyphs", count: self.glyph_count, limit: MAX_GLYPHS })
        } else {
            None
        }
    }
}
