//! Lays a line of text out in fixed point, and draws it.

use super::fill::Placed;
use super::fixed::{self, Fixed, ONE};
use super::{Error, Font};

// What a character that the font lacks is drawn with.
pub(super) const MISSING_GLYPH: u16 = 0;
const MISSING_ADVANCE: Fixed = ONE;

/// The place in a line up to which it has been laid out.
#[derive(Clone, Copy, Default)]
pub(crate) struct Pen {
    /// In ems.
    pub x: Fixed,
    previous: Option<char>,
}

/// A character at its place in a line.
pub(crate) struct Letter {
    /// In ems.
    pub x: Fixed,
    character: char,
    glyph: u16,
    second_glyph: Option<u16>,
}

impl Pen {
    /// Kerns the character and steps over it. `replacement` stands for one that the font lacks.
    pub(crate) fn advance(
        &mut self,
        font: &Font<'_>,
        mut character: char,
        replacement: Option<char>,
    ) -> Letter {
        let mut row = font.map.find(character);
        if let (None, Some(replacement)) = (row, replacement) {
            character = replacement;
            row = font.map.find(character);
        }
        let kerning = self.previous.map_or(0, |left| font.kerning.fixed_amount(left, character));
        let x = self.x.saturating_add(kerning);
        let (glyph, second_glyph, advance) = match row {
            Some(row) => (row.glyph, row.second_glyph, font.advance_scale.fixed_value(row.advance)),
            None => (MISSING_GLYPH, None, MISSING_ADVANCE),
        };
        *self = Self { x: x.saturating_add(advance), previous: Some(character) };
        Letter { x, character, glyph, second_glyph }
    }
}

impl Letter {
    /// The index of its glyph, and that of its second glyph if it has one.
    pub(crate) fn glyphs(&self) -> impl Iterator<Item = u16> + use<> {
        core::iter::once(self.glyph).chain(self.second_glyph)
    }

    /// `origin` is where the line begins, in pixels.
    pub(crate) fn place<'a>(
        &self,
        font: &Font<'a>,
        glyph: u16,
        size: Fixed,
        origin: (Fixed, Fixed),
    ) -> Result<Placed<'a>, Error> {
        let pen = (i64::from(origin.0) + fixed::scaled(self.x, size), origin.1.into());
        let missing = Error::GlyphIndex { character: self.character, glyph };
        font.glyph(glyph).ok_or(missing)?.place(size, pen)
    }
}

impl Font<'_> {
    /// [Fills](super::Glyph::fill) one line of text at `size` pixels per em, and returns its width in
    /// pixels. Where glyphs touch, a pixel is plotted once for each.
    ///
    /// # Errors
    ///
    /// [`Error::GlyphIndex`] if a character names a glyph that does not exist, and the errors of
    /// [`Glyph::fill`](super::Glyph::fill). The glyphs before that one have been plotted by then.
    pub fn draw_text(
        &self,
        text: &str,
        size: f32,
        origin: (f32, f32),
        buffer: &mut [u32],
        mut plot: impl FnMut(i32, i32, u8),
    ) -> Result<f32, Error> {
        let size = fixed::checked(size)?;
        let origin = (fixed::checked(origin.0)?, fixed::checked(origin.1)?);
        let mut pen = Pen::default();
        for character in text.chars() {
            let letter = pen.advance(self, character, None);
            for glyph in letter.glyphs() {
                letter.place(self, glyph, size, origin)?.fill_through(buffer, &mut plot)?;
            }
        }
        Ok(fixed::to_float(pen.x) * fixed::to_float(size))
    }
}
