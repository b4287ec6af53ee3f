//! The parts of a QOF file, and character lookup.

use super::glyph::{Commands, tally};
use super::kerning::Kerning;
use super::numbers::{character, code, column, float};
use super::{Error, Glyph, KerningPair, Scale};
use crate::cursor::{Cursor, attempt};

/// A QOF font, borrowed from flash or memory. The format has no index, so lookups are linear.
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    name: &'a str,
    style: u8,
    ascent: f32,
    descent: f32,
    advance_scale: Scale,
    grid: (Scale, Scale),
    /// Characters, their glyphs and their second glyphs.
    columns: [Cursor<'a>; 3],
    advances: &'a [u8],
    glyph_count: u16,
    commands: Commands<'a>,
    kerning: Kerning<'a>,
}

/// What the font says about one character.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mapping {
    /// The character.
    pub character: char,
    /// The index of its glyph.
    pub glyph: u16,
    /// Another glyph to draw at the same origin.
    pub second_glyph: Option<u16>,
    /// How far the pen moves, in ems.
    pub advance: f32,
}

impl<'a> Font<'a> {
    /// Reads all but the kerning tables, which [`validate`](Self::validate) checks.
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        const HEADER: Error = Error::CutOff("header");
        const MAP: Error = Error::CutOff("character map");
        const OUTLINES: Error = Error::CutOff("outlines");

        let mut file = Cursor::new(bytes);
        let Some([b'Q', b'O', b'F', version_and_length]) = file.array() else {
            return Err(Error::NotQof);
        };
        if version_and_length > 63 {
            return Err(Error::Version(version_and_length >> 6));
        }
        let name = match str::from_utf8(attempt!(file.take(version_and_length as usize), HEADER)) {
            Ok(name) if name.is_ascii() => name,
            _ => return Err(Error::Name),
        };
        let style = attempt!(file.byte(), HEADER);
        let ascent = float(attempt!(file.array(), HEADER));
        let descent = float(attempt!(file.array(), HEADER));
        let advance_scale = attempt!(Scale::read(&mut file), HEADER);
        let x_scale = attempt!(Scale::read(&mut file), HEADER);
        let y_scale = attempt!(Scale::read(&mut file), HEADER);
        let padding = attempt!(file.byte(), HEADER);

        let rows = u16::from_be_bytes(attempt!(file.array(), MAP)) as usize;
        let columns = [
            attempt!(column(&mut file, rows), MAP),
            attempt!(column(&mut file, rows), MAP),
            attempt!(column(&mut file, rows), MAP),
        ];
        let advances = attempt!(file.take(rows), MAP);

        let glyph_count = u16::from_be_bytes(attempt!(file.array(), OUTLINES));
        let command_size = u16::from_be_bytes(attempt!(file.array(), OUTLINES));
        let codes = attempt!(file.take(command_size as usize), OUTLINES);
        let (found, point_count) = attempt!(tally(codes, padding), Error::Padding(padding));
        if found != glyph_count as usize || found == 0 {
            return Err(Error::GlyphCount { declared: glyph_count, found });
        }
        let points = attempt!(file.take(2 * point_count), OUTLINES);
        Ok(Self {
            name,
            style,
            ascent,
            descent,
            advance_scale,
            grid: (x_scale, y_scale),
            columns,
            advances,
            glyph_count,
            commands: Commands::new(codes, points),
            kerning: attempt!(Kerning::read(file), Error::CutOff("kerning")),
        })
    }

    /// Checks the weight, every glyph index, and that the kerning tables fill the rest of the file.
    pub fn validate(&self) -> Result<(), Error> {
        if !(1..=9).contains(&(self.style & 127)) {
            return Err(Error::Weight(self.style & 127));
        }
        for Mapping { character, glyph, second_glyph, .. } in self.mappings() {
            let glyph = glyph.max(second_glyph.unwrap_or(0));
            if glyph >= self.glyph_count {
                return Err(Error::GlyphIndex { character, glyph });
            }
        }
        self.kerning.validate()
    }

    /// The name of the family.
    pub const fn name(&self) -> &'a str {
        self.name
    }

    /// 400 is regular, and 700 bold.
    pub const fn weight(&self) -> u16 {
        (self.style & 127) as u16 * 100
    }

    /// Whether the font is marked italic.
    pub const fn is_italic(&self) -> bool {
        self.style > 127
    }

    /// How far a line reaches above the baseline, in ems.
    pub const fn ascent(&self) -> f32 {
        self.ascent
    }

    /// How far a line reaches below the baseline, in ems. It is positive too.
    pub const fn descent(&self) -> f32 {
        self.descent
    }

    /// What the X and the Y of a [`GridPoint`](super::GridPoint) stand for.
    pub const fn grid(&self) -> (Scale, Scale) {
        self.grid
    }

    /// The character map in file order. Where a character occurs twice, the last counts.
    pub fn mappings(&self) -> impl Iterator<Item = Mapping> + use<'a> {
        let ([mut characters, mut glyphs, mut second_glyphs], scale) =
            (self.columns, self.advance_scale);
        self.advances.iter().map_while(move |&advance| {
            Some(Mapping {
                character: character(&mut characters)?,
                glyph: code(&mut glyphs)?,
                second_glyph: Some(code(&mut second_glyphs)?).filter(|&glyph| glyph != 0),
                advance: scale.value(advance),
            })
        })
    }

    /// `None` if the font lacks the character.
    pub fn mapping(&self, character: char) -> Option<Mapping> {
        self.mappings().filter(|mapping| mapping.character == character).last()
    }

    /// Every glyph by index. The first is the missing-character symbol.
    pub fn glyphs(&self) -> impl ExactSizeIterator<Item = Glyph<'a>> + use<'a> {
        let (mut commands, grid) = (self.commands, self.grid);
        (0..self.glyph_count).map(move |_| {
            let glyph = Glyph::new(commands, grid);
            commands.skip_glyph();
            glyph
        })
    }

    /// The kerning pairs in file order. Where a pair occurs twice, the last counts.
    pub fn kerning_pairs(&self) -> impl Iterator<Item = KerningPair> + use<'a> {
        self.kerning.pairs()
    }

    /// How far the pen moves between two characters, in ems. Negative is tighter.
    pub fn kerning(&self, left: char, right: char) -> f32 {
        let matching = self.kerning_pairs().filter(|pair| (pair.left, pair.right) == (left, right));
        matching.last().map_or(0.0, |pair| pair.amount)
    }

    /// Calls `place` with each character of one line and its pen position in ems, kerning included,
    /// and returns the width. A character that the font lacks is glyph 0, one em wide.
    pub fn lay_out(&self, text: &str, place: impl FnMut(f32, Mapping)) -> f32 {
        self.lay_out_characters(text.chars(), place)
    }

    pub(crate) fn lay_out_characters(
        &self,
        characters: impl Iterator<Item = char>,
        mut place: impl FnMut(f32, Mapping),
    ) -> f32 {
        let (mut pen, mut previous) = (0.0, None);
        for character in characters {
            let missing = Mapping { character, glyph: 0, second_glyph: None, advance: 1.0 };
            let mapping = self.mapping(character).unwrap_or(missing);
            pen += previous.replace(character).map_or(0.0, |left| self.kerning(left, character));
            place(pen, mapping);
            pen += mapping.advance;
        }
        pen
    }

    /// [Fills](Glyph::fill) one line of text at `size` pixels per em, and returns its width in
    /// pixels. Where glyphs touch, a pixel is plotted once for each.
    pub fn draw_text(
        &self,
        text: &str,
        size: f32,
        origin: (f32, f32),
        buffer: &mut [u32],
        plot: impl FnMut(i32, i32, u8),
    ) -> Result<f32, Error> {
        self.draw_characters(text.chars(), size, origin, buffer, plot)
    }

    pub(crate) fn draw_characters(
        &self,
        characters: impl Iterator<Item = char>,
        size: f32,
        (x, baseline): (f32, f32),
        buffer: &mut [u32],
        mut plot: impl FnMut(i32, i32, u8),
    ) -> Result<f32, Error> {
        let mut result = Ok(());
        let width = self.lay_out_characters(
            characters,
            |pen, Mapping { character, glyph, second_glyph, .. }| {
                for glyph in [glyph].into_iter().chain(second_glyph) {
                    result = result.and_then(|()| {
                        let found = self.glyphs().nth(glyph.into());
                        let found = found.ok_or(Error::GlyphIndex { character, glyph })?;
                        found.fill(size, (x + pen * size, baseline), buffer, &mut plot)
                    });
                }
            },
        );
        result.map(|()| width * size)
    }
}
