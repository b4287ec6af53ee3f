//! From characters to glyphs: <https://learn.microsoft.com/en-us/typography/opentype/spec/cmap>

use std::ops::RangeInclusive;

use ttf_parser::cmap::{Subtable, Table};

use super::font::damaged_table;
use super::{Font, GlyphId};
use crate::base::bytes::Bytes;
use crate::base::error::Result;
use crate::base::guard::catch_panic;
use crate::charset::CharRanges;
use crate::opentype::cmap::{self, Groups, Segments, platform};

/// Bytes 128 to 255 of Mac Roman.
const MAC_ROMAN_HIGH: &str = "\
    ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü\
    †°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
    ¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ\
    ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";
/// A Mac Roman subtable in this language has Turkish letters from byte 0xDA.
const MAC_TURKISH: u16 = 18;
const MAC_TURKISH_LETTERS: (u8, &str) = (0xDA, "ĞğİıŞş");

/// Symbol fonts keep their 8-bit codes here, in the private use area.
pub(super) const SYMBOL_PAGE: u32 = 0xF000;

pub(super) fn mac_roman_char(byte: u8) -> char {
    let high = byte.checked_sub(128).and_then(|index| MAC_ROMAN_HIGH.chars().nth(index.into()));
    high.unwrap_or(byte.into())
}

fn mac_turkish_char(byte: u8) -> char {
    let (first, letters) = MAC_TURKISH_LETTERS;
    let letter = byte.checked_sub(first).and_then(|index| letters.chars().nth(index.into()));
    letter.unwrap_or_else(|| mac_roman_char(byte))
}

/// What a subtable's codes mean, the most useful first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Encoding {
    FullUnicode,
    BasicUnicode,
    Symbol,
    MacRoman,
    MacTurkish,
}

impl Encoding {
    fn of(record: &cmap::Record<'_>) -> Option<Self> {
        const LANGUAGE: usize = 4;
        match (record.platform, record.encoding) {
            (platform::UNICODE, 4 | 6) | (platform::WINDOWS, 10) => Some(Self::FullUnicode),
            (platform::UNICODE, _) | (platform::WINDOWS, 1) => Some(Self::BasicUnicode),
            (platform::WINDOWS, 0) => Some(Self::Symbol),
            (platform::MACINTOSH, 0) if record.subtable.u16(LANGUAGE) == Some(MAC_TURKISH) => {
                Some(Self::MacTurkish)
            }
            (platform::MACINTOSH, 0) => Some(Self::MacRoman),
            _ => None,
        }
    }

    /// For the encodings of one byte, the character of each.
    fn characters(self) -> Option<impl Iterator<Item = char>> {
        let decode = match self {
            Self::MacRoman => mac_roman_char,
            Self::MacTurkish => mac_turkish_char,
            Self::FullUnicode | Self::BasicUnicode | Self::Symbol => return None,
        };
        Some((0..=u8::MAX).map(decode))
    }
}

/// ttf-parser loses the glyphs from 32,768 up in format 4, and can list the codes of formats 12 and
/// 13 only one by one, which in a damaged table is billions. So we read those three ourselves.
enum Mapping<'a> {
    Segments(Segments<'a>),
    Groups(Groups<'a>),
    Other(Subtable<'a>),
}

pub(super) struct Charmap<'a> {
    encoding: Encoding,
    mapping: Mapping<'a>,
}

impl<'a> Charmap<'a> {
    /// Chooses the most useful subtable that can be read. Among equals the last wins, which is the
    /// Windows one.
    pub(super) fn new(table: &'a [u8]) -> Result<Option<Self>> {
        let mut best: Option<Self> = None;
        for (index, record) in (0..=u16::MAX).zip(cmap::records(Bytes(table))) {
            let Some(record) = record else { continue };
            let Some(encoding) = Encoding::of(&record) else { continue };
            let mapping = match record.subtable.u16(0) {
                Some(cmap::SEGMENTS) => Segments::read(record.subtable).map(Mapping::Segments),
                Some(cmap::GROUPS | cmap::MANY_TO_ONE) => {
                    Groups::read(record.subtable).map(Mapping::Groups)
                }
                Some(cmap::BYTES | cmap::HIGH_BYTE | cmap::TRIMMED | cmap::TRIMMED_32) => {
                    catch_panic(|| Table::parse(table)?.subtables.get(index))
                        .ok_or_else(|| damaged_table("cmap"))?
                        .map(Mapping::Other)
                }
                _ => None,
            };
            if let Some(mapping) = mapping
                && best.as_ref().is_none_or(|best| encoding <= best.encoding)
            {
                best = Some(Self { encoding, mapping });
            }
        }
        Ok(best)
    }

    pub(super) fn is_unicode(&self) -> bool {
        self.encoding <= Encoding::BasicUnicode
    }

    pub(super) fn encoding_name(&self) -> &'static str {
        match self.encoding {
            Encoding::FullUnicode | Encoding::BasicUnicode => "Unicode",
            Encoding::Symbol => "symbol",
            Encoding::MacRoman => "Mac Roman",
            Encoding::MacTurkish => "Mac Turkish",
        }
    }

    pub(super) fn glyph(&self, character: char, font: &Font<'_>) -> Option<GlyphId> {
        let code = match self.encoding.characters() {
            Some(mut all) if !character.is_ascii() => {
                all.position(|other| other == character)? as u32
            }
            _ => u32::from(character),
        };
        let is_symbol_code = self.encoding == Encoding::Symbol && code <= 0xFF;
        match self.lookup(code, font) {
            None if is_symbol_code => self.lookup(SYMBOL_PAGE + code, font),
            found => found,
        }
    }

    fn lookup(&self, code: u32, font: &Font<'_>) -> Option<GlyphId> {
        let glyph = match &self.mapping {
            Mapping::Segments(segments) => segments.glyph(code.try_into().ok()?)?,
            Mapping::Groups(groups) => groups.glyph(code)?,
            Mapping::Other(subtable) => font.guarded("cmap", || subtable.glyph_index(code))?.0,
        };
        Some(GlyphId(glyph)).filter(|&glyph| glyph != GlyphId::NOTDEF)
    }

    /// Every character that has a glyph, and perhaps some that do not.
    pub(super) fn candidates(&self, font: &Font<'_>) -> CharRanges {
        if let Some(characters) = self.encoding.characters() {
            return characters.collect();
        }
        match &self.mapping {
            _ if self.encoding == Encoding::Symbol => ['\0'..='\u{FFFF}'].into_iter().collect(),
            Mapping::Segments(segments) => segments.ranges().filter_map(characters_in).collect(),
            Mapping::Groups(groups) => groups.ranges().filter_map(characters_in).collect(),
            Mapping::Other(subtable) => {
                let mut codes = Vec::new();
                font.guarded("cmap", || {
                    subtable.codepoints(|code| codes.push(code));
                    Some(())
                });
                codes.into_iter().filter_map(char::from_u32).collect()
            }
        }
    }
}

fn characters_in(codes: RangeInclusive<u32>) -> Option<RangeInclusive<char>> {
    let (start, end) = codes.into_inner();
    let is_surrogate = |code| (0xD800..0xE000).contains(&code);
    let start = if is_surrogate(start) { '\u{E000}' } else { char::from_u32(start)? };
    let end = if is_surrogate(end) { '\u{D7FF}' } else { char::from_u32(end).unwrap_or(char::MAX) };
    Some(start..=end)
}
