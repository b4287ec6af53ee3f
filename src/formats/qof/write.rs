//! The bytes of a QOF file.

use std::collections::HashMap;
use std::fmt;

use super::commands::Command;
use super::numbers::{Float, Scale, push_code};
use super::{Font, Kerning};

const MAX_GLYPHS: usize = 32_768;
const MAX_COMMAND_BYTES: usize = 65_535;
const END_OF_GLYPH: u8 = 3;

/// A count that is too large for its field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Overflow {
    what: &'static str,
    count: usize,
    limit: usize,
    /// The index of the first glyph that did not fit.
    pub first_over: usize,
}

impl fmt::Display for Overflow {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the font needs {} {}, and QOF allows {}", self.count, self.what, self.limit)
    }
}

pub(crate) fn write(font: &Font) -> Result<Vec<u8>, Overflow> {
    let outlines = Outlines::new(&font.glyphs)?;
    let advances = Scale::around(font.rows.iter().map(|row| row.advance));

    let mut bytes = [b"QOF", &[font.name.len() as u8][..], font.name.as_bytes()].concat();
    bytes.push(u8::from(font.is_italic) << 7 | font.weight);
    bytes.extend([font.ascent, font.descent].into_iter().flat_map(|v| Float::nearest(v).bytes()));
    bytes.extend([advances].iter().chain(&font.grid.scales).flat_map(|scale| scale.bytes()));
    bytes.push((outlines.codes.len().wrapping_neg() % 4) as u8);

    bytes.extend((font.rows.len() as u16).to_be_bytes());
    font.rows.iter().for_each(|row| push_code(&mut bytes, row.character as usize));
    font.rows.iter().for_each(|row| push_code(&mut bytes, outlines.stored_index[row.glyph]));
    // No second glyphs: the format's own renderer does not draw them.
    bytes.extend(font.rows.iter().map(|_| 0));
    bytes.extend(font.rows.iter().map(|row| advances.byte(row.advance)));

    bytes.extend((outlines.count as u16).to_be_bytes());
    bytes.extend((outlines.codes.len().div_ceil(4) as u16).to_be_bytes());
    let packed = |codes: &[u8]| {
        codes.iter().zip([6, 4, 2, 0]).map(|(code, shift)| code << shift).sum::<u8>()
    };
    bytes.extend(outlines.codes.chunks(4).map(packed));
    bytes.extend(outlines.points);
    push_kerning(&mut bytes, &font.kerning);
    Ok(bytes)
}

/// The distinct glyphs, one after another.
#[derive(Default)]
struct Outlines {
    count: usize,
    codes: Vec<u8>,
    points: Vec<u8>,
    /// For each glyph of the model.
    stored_index: Vec<usize>,
}

impl Outlines {
    fn new(glyphs: &[Vec<Command>]) -> Result<Self, Overflow> {
        let mut outlines = Self::default();
        let (mut known, mut first_over) = (HashMap::new(), None);
        for (index, commands) in glyphs.iter().enumerate() {
            let stored = *known.entry(commands).or_insert_with(|| outlines.push(commands));
            outlines.stored_index.push(stored);
            first_over = first_over.or(outlines.excess().map(|_| index));
        }
        match outlines.excess().zip(first_over) {
            Some(((what, count, limit), first_over)) => {
                Err(Overflow { what, count, limit, first_over })
            }
            None => Ok(outlines),
        }
    }

    fn push(&mut self, commands: &[Command]) -> usize {
        for command in commands {
            let (code, knots) = match command {
                Command::Vertex(at) => (0, &[*at][..]),
                Command::Curve(control, end) => (1, &[*control, *end][..]),
                Command::Hole => (2, &[][..]),
            };
            self.codes.push(code);
            self.points.extend(knots.as_flattened());
        }
        self.codes.push(END_OF_GLYPH);
        self.count += 1;
        self.count - 1
    }

    fn excess(&self) -> Option<(&'static str, usize, usize)> {
        let commands =
            ("bytes of outline commands", self.codes.len().div_ceil(4), MAX_COMMAND_BYTES);
        [commands, ("glyphs", self.count, MAX_GLYPHS)]
            .into_iter()
            .find(|(_, count, limit)| count > limit)
    }
}

fn push_kerning(bytes: &mut Vec<u8>, kerning: &Kerning) {
    bytes.extend(kerning.scale.bytes());
    bytes.push(kerning.tables.len() as u8);
    for table in &kerning.tables {
        bytes.extend([table.pairs.len() as u8, table.amount]);
        table.pairs.iter().for_each(|pair| push_code(bytes, pair.0 as usize));
        table.pairs.iter().for_each(|pair| push_code(bytes, pair.1 as usize));
    }
}
