//! Opens a QOF font, finds its characters and lays text out with it. See "Layout" in `docs/qof.md`.

use super::character_map::{CharacterMap, Row};
use super::commands::{Commands, POINT_SIZE, Totals};
use super::kerning::Kerning;
use super::numbers::{character, float};
use super::text::MISSING_GLYPH;
use super::{Error, Glyph, KerningPair, Scale};
use crate::cursor::{Cursor, attempt};

const VERSION: u8 = 0;
/// The version shares its byte with the length of the name.
const VERSION_SHIFT: u8 = 6;
const NAME_LENGTH_MASK: u8 = (1 << VERSION_SHIFT) - 1;

// The style byte holds the weight in hundreds, below the italic flag.
const ITALIC_FLAG: u8 = 0x80;
const WEIGHT_MASK: u8 = !ITALIC_FLAG;
const MIN_WEIGHT: u8 = 1;
const MAX_WEIGHT: u8 = 9;

/// For a character that the font lacks.
const MISSING_ADVANCE: f32 = 1.0;

/// A QOF font, borrowed from flash or memory.
///
/// ```
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let font = Font::parse(bytes)?;
/// assert_eq!((font.name(), font.weight()), ("Fontc Sans", 400));
///
/// // Kerning brings these two letters closer together.
/// let width = |text| font.lay_out(text, |_pen, _mapping| ());
/// assert!(width("AV") < width("A") + width("V"));
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Font<'a> {
    name: &'a str,
    style: u8,
    ascent: f32,
    descent: f32,
    pub(super) advance_scale: Scale,
    grid: (Scale, Scale),
    pub(super) map: CharacterMap<'a>,
    glyph_count: u16,
    commands: Commands<'a>,
    pub(super) kerning: Kerning<'a>,
}

/// What the font says about one character.
///
/// ```
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let font = Font::parse(bytes)?;
/// let mapping = font.mapping('I').expect("the font has an I");
/// let advance_at_100_px = mapping.advance * 100.0;
/// assert_eq!(advance_at_100_px.round(), 36.0);
/// assert_eq!(font.mapping('é'), None);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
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

impl Mapping {
    fn new(Row { code, glyph, second_glyph, advance }: Row, advances: Scale) -> Self {
        Self { character: character(code), glyph, second_glyph, advance: advances.value(advance) }
    }

    fn missing(character: char) -> Self {
        Self { character, glyph: MISSING_GLYPH, second_glyph: None, advance: MISSING_ADVANCE }
    }
}

impl<'a> Font<'a> {
    /// Reads all but the kerning tables, which [`validate`](Self::validate) checks.
    ///
    /// # Errors
    ///
    /// [`Error::NotQof`] if the bytes are of another format, and [`Error::CutOff`] if they end
    /// early. [`Error::Version`], [`Error::Name`], [`Error::Padding`] or [`Error::GlyphCount`] if
    /// that field is invalid.
    pub const fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        const HEADER: Error = Error::CutOff("header");
        const MAP: Error = Error::CutOff("character map");
        const OUTLINES: Error = Error::CutOff("outlines");
        const KERNING: Error = Error::CutOff("kerning");

        let mut file = Cursor::new(bytes);
        let Some([b'Q', b'O', b'F', version_and_length]) = file.array() else {
            return Err(Error::NotQof);
        };
        let version = version_and_length >> VERSION_SHIFT;
        if version != VERSION {
            return Err(Error::Version(version));
        }
        let name_length = (version_and_length & NAME_LENGTH_MASK) as usize;
        let name = match str::from_utf8(attempt!(file.take(name_length), HEADER)) {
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

        let map = attempt!(CharacterMap::read(&mut file), MAP);

        let glyph_count = u16::from_be_bytes(attempt!(file.array(), OUTLINES));
        let command_size = u16::from_be_bytes(attempt!(file.array(), OUTLINES));
        let opcodes = attempt!(file.take(command_size as usize), OUTLINES);
        let totals = attempt!(Totals::count(opcodes, padding), Error::Padding(padding));
        if totals.glyphs != glyph_count as usize || totals.glyphs == 0 {
            return Err(Error::GlyphCount { declared: glyph_count, found: totals.glyphs });
        }
        let points = attempt!(file.take(POINT_SIZE * totals.points), OUTLINES);

        let kerning = attempt!(Kerning::read(file), KERNING);
        Ok(Self {
            name,
            style,
            ascent,
            descent,
            advance_scale,
            grid: (x_scale, y_scale),
            map,
            glyph_count,
            commands: Commands::new(opcodes, points),
            kerning,
        })
    }

    /// Checks the weight, every glyph index, and that the kerning tables fill the rest of the file.
    ///
    /// # Errors
    ///
    /// [`Error::Weight`] or [`Error::GlyphIndex`] if that field is invalid. For damaged kerning,
    /// [`Error::KerningOverflow`], [`Error::KerningCutOff`] or [`Error::TrailingBytes`].
    pub fn validate(&self) -> Result<(), Error> {
        let weight = self.style & WEIGHT_MASK;
        if !(MIN_WEIGHT..=MAX_WEIGHT).contains(&weight) {
            return Err(Error::Weight(weight));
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
        (self.style & WEIGHT_MASK) as u16 * 100
    }

    /// Whether the font is marked italic.
    pub const fn is_italic(&self) -> bool {
        self.style & ITALIC_FLAG != 0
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
        let advance_scale = self.advance_scale;
        self.map.rows().map(move |row| Mapping::new(row, advance_scale))
    }

    /// `None` if the font lacks the character.
    pub fn mapping(&self, character: char) -> Option<Mapping> {
        self.map.find(character).map(|row| Mapping::new(row, self.advance_scale))
    }

    /// Every glyph by index. The first is the missing-character symbol.
    pub fn glyphs(&self) -> impl ExactSizeIterator<Item = Glyph<'a>> + use<'a> {
        let Self { mut commands, grid, .. } = *self;
        (0..self.glyph_count).map(move |_| {
            let glyph = Glyph::new(commands, grid);
            commands.skip_glyphs(1);
            glyph
        })
    }

    pub(super) fn glyph(&self, index: u16) -> Option<Glyph<'a>> {
        if index >= self.glyph_count {
            return None;
        }
        let mut commands = self.commands;
        commands.skip_glyphs(index.into());
        Some(Glyph::new(commands, self.grid))
    }

    /// The kerning pairs in file order. Where a pair occurs twice, the last counts.
    pub fn kerning_pairs(&self) -> impl Iterator<Item = KerningPair> + use<'a> {
        self.kerning.pairs()
    }

    /// How far the pen moves between two characters, in ems. Negative is tighter.
    pub fn kerning(&self, left: char, right: char) -> f32 {
        self.kerning.amount(left, right)
    }

    /// The numbers for [`with_kerning_index`](Self::with_kerning_index), of which there are at most 255.
    pub fn kerning_index(&self) -> impl Iterator<Item = u32> + use<'a> {
        self.kerning.index()
    }

    /// Makes kerning quick in a font with thousands of pairs, which are otherwise all read for each
    /// character. Such a font from `build.rs` has its index already. That of another font gives wrong
    /// kerning, and does no other harm.
    ///
    /// ```
    /// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
    /// let font = fontc_runtime::qof::Font::parse(bytes)?;
    /// let index: Vec<u32> = font.kerning_index().collect();
    /// assert_eq!(font.with_kerning_index(&index).kerning('A', 'V'), font.kerning('A', 'V'));
    /// # Ok::<(), fontc_runtime::qof::Error>(())
    /// ```
    #[must_use]
    pub const fn with_kerning_index(mut self, index: &'a [u32]) -> Self {
        self.kerning = self.kerning.with_index(index);
        self
    }

    /// Calls `place` with each character of one line and its pen position in ems, kerning included,
    /// and returns the width. A character that the font lacks is glyph 0, one em wide.
    pub fn lay_out(&self, text: &str, mut place: impl FnMut(f32, Mapping)) -> f32 {
        let mut pen = 0.0;
        let mut previous = None;
        for character in text.chars() {
            let mapping = self.mapping(character).unwrap_or(Mapping::missing(character));
            pen += previous.map_or(0.0, |left| self.kerning(left, character));
            previous = Some(character);
            place(pen, mapping);
            pen += mapping.advance;
        }
        pen
    }
}
