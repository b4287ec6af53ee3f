//! Finds characters in the character map of a QOF. See "Layout" in `docs/qof.md`.

use super::numbers::Codes;
use crate::cursor::Cursor;

const NO_SECOND_GLYPH: u16 = 0;

/// One row, as it is stored.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Row {
    pub code: u16,
    pub glyph: u16,
    pub second_glyph: Option<u16>,
    /// On the font's scale of advances.
    pub advance: u8,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct CharacterMap<'a> {
    characters: Codes<'a>,
    glyphs: Codes<'a>,
    second_glyphs: Codes<'a>,
    advances: &'a [u8],
    /// Whether a search may stop at the first character that is not below the one it wants.
    is_sorted: bool,
}

impl<'a> CharacterMap<'a> {
    pub(super) const fn read(file: &mut Cursor<'a>) -> Option<Self> {
        let Some(count) = file.array() else { return None };
        let rows = u16::from_be_bytes(count) as usize;
        let Some(characters) = Codes::read(file, rows) else { return None };
        let Some(glyphs) = Codes::read(file, rows) else { return None };
        let Some(second_glyphs) = Codes::read(file, rows) else { return None };
        let Some(advances) = file.take(rows) else { return None };
        let is_sorted = characters.ascend_by(1);
        Some(Self { characters, glyphs, second_glyphs, advances, is_sorted })
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = Row> + use<'a> {
        let Self { mut characters, mut glyphs, mut second_glyphs, .. } = *self;
        self.advances.iter().map_while(move |&advance| {
            Some(Row::new(characters.next()?, glyphs.next()?, second_glyphs.next()?, advance))
        })
    }

    /// Where a character occurs twice, the last counts.
    pub(super) fn find(&self, character: char) -> Option<Row> {
        let wanted = u16::try_from(character).ok()?;
        let mut found = None;
        for (index, code) in self.characters.enumerate() {
            if code == wanted {
                found = Some(index);
            }
            if self.is_sorted && code >= wanted {
                break;
            }
        }
        let index = found?;
        let glyph = self.glyphs.at(index, self.advances.len())?;
        let second_glyph = self.second_glyphs.at(index, self.advances.len())?;
        Some(Row::new(wanted, glyph, second_glyph, *self.advances.get(index)?))
    }
}

impl Row {
    fn new(code: u16, glyph: u16, second_glyph: u16, advance: u8) -> Self {
        let second_glyph = Some(second_glyph).filter(|&index| index != NO_SECOND_GLYPH);
        Self { code, glyph, second_glyph, advance }
    }
}
