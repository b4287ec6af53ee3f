//! What a QOF holds. Lengths are in ems.

use super::commands::Command;
use super::{Grid, Kerning};
use crate::base::units::Ems;
use crate::model::VectorCharacter;
use crate::outline::Outline;

pub(crate) const MAX_CHARACTER: char = '\u{7FFF}';
pub(crate) const MAX_NAME_LENGTH: usize = 63;

#[derive(Clone, Debug)]
pub(crate) struct Font {
    /// ASCII, of at most [`MAX_NAME_LENGTH`] characters.
    pub name: String,
    /// In hundreds, 1 to 9.
    pub weight: u8,
    pub is_italic: bool,
    pub ascent: f64,
    pub descent: f64,
    pub grid: Grid,
    /// In ascending order, none above [`MAX_CHARACTER`].
    pub rows: Vec<VectorCharacter>,
    /// The first is the missing-character symbol. Equal ones are merged when they are written.
    pub glyphs: Vec<Vec<Command>>,
    pub kerning: Kerning,
}

impl Font {
    /// The format's JavaScript renderer fails on a glyph with no commands, unless it is the space.
    pub(crate) fn give_blanks_a_vertex(&mut self) {
        let with_vertex = self.glyphs.len();
        for row in &mut self.rows {
            if row.character != ' ' && self.glyphs[row.glyph].is_empty() {
                row.glyph = with_vertex;
            }
        }
        if self.rows.iter().any(|row| row.glyph == with_vertex) {
            let origin = self.grid.scales.map(|scale| scale.byte(0.0));
            self.glyphs.push(vec![Command::Vertex(origin)]);
        }
    }
}

/// A glyph before it is put on the grid.
#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// As [`Outline::without_overlaps`] gives it.
    WithoutOverlaps(Outline<Ems>),
    /// Its overlaps could not be removed.
    Overlapping(Outline<Ems>),
}

impl Shape {
    pub(super) fn outline(&self) -> &Outline<Ems> {
        let (Self::WithoutOverlaps(outline) | Self::Overlapping(outline)) = self;
        outline
    }
}
