//! From characters to glyphs: Unicode, symbol and Mac Roman `cmap` subtables.

use std::ops::RangeInclusive;

use ttf_parser::PlatformId;
use ttf_parser::cmap::{Format, Subtable, Table};

use super::GlyphId;
use crate::bytes::big_endian;
use crate::charset::CharRanges;
use crate::guard::catch_panic;

/// Bytes 128 to 255 of Mac Roman.
const MAC_ROMAN_HIGH: &str = "\
    ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü\
    †°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø\
    ¿¡¬√ƒ≈∆«»…\u{A0}ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ\
    ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\u{F8FF}ÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

/// Symbol fonts keep their 8-bit codes here, in the private use area.
pub(super) const SYMBOL_PAGE: u32 = 0xF000;

pub(super) fn mac_roman_char(byte: u8) -> char {
    let high = byte.checked_sub(128).and_then(|index| MAC_ROMAN_HIGH.chars().nth(index.into()));
    high.unwrap_or(byte.into())
}

/// What a subtable's codes mean, the most useful first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Encoding {
    FullUnicode,
    BasicUnicode,
    Symbol,
    MacRoman,
}

impl Encoding {
    fn of(subtable: &Subtable<'_>) -> Option<Self> {
        match (subtable.platform_id, subtable.encoding_id, &subtable.format) {
            (_, _, Format::UnicodeVariationSequences(_) | Format::MixedCoverage) => None,
            (PlatformId::Unicode, 4 | 6, _) | (PlatformId::Windows, 10, _) => {
                Some(Self::FullUnicode)
            }
            (PlatformId::Unicode, _, _) | (PlatformId::Windows, 1, _) => Some(Self::BasicUnicode),
            (PlatformId::Windows, 0, _) => Some(Self::Symbol),
            (PlatformId::Macintosh, 0, _) => Some(Self::MacRoman),
            _ => None,
        }
    }
}

pub(super) struct Charmap<'a> {
    encoding: Encoding,
    subtable: Subtable<'a>,
    bytes: &'a [u8],
}

impl<'a> Charmap<'a> {
    /// Chooses the most useful subtable. Among equals the last wins, which is the Windows one.
    pub(super) fn new(cmap: &'a [u8]) -> Option<Self> {
        let subtables = Table::parse(cmap)?.subtables;
        let candidates = (0..subtables.len()).rev().filter_map(|index| {
            let subtable = catch_panic(|| subtables.get(index))??;
            let record = 4 + 8 * usize::from(index);
            let bytes = cmap.get(big_endian(cmap.get(record + 4..record + 8)?)..)?;
            Some(Self { encoding: Encoding::of(&subtable)?, subtable, bytes })
        });
        candidates.min_by_key(|charmap| charmap.encoding)
    }

    pub(super) fn encoding_name(&self) -> &'static str {
        match self.encoding {
            Encoding::FullUnicode | Encoding::BasicUnicode => "Unicode",
            Encoding::Symbol => "symbol",
            Encoding::MacRoman => "Mac Roman",
        }
    }

    pub(super) fn glyph(&self, character: char) -> Option<GlyphId> {
        let code = u32::from(character);
        match self.encoding {
            Encoding::MacRoman if !character.is_ascii() => {
                let index = MAC_ROMAN_HIGH.chars().position(|high| high == character)?;
                self.lookup(128 + index as u32)
            }
            Encoding::Symbol if code <= 0xFF => {
                self.lookup(code).or_else(|| self.lookup(SYMBOL_PAGE + code))
            }
            _ => self.lookup(code),
        }
    }

    fn lookup(&self, code: u32) -> Option<GlyphId> {
        let glyph = GlyphId(self.subtable.glyph_index(code)?.0);
        (glyph != GlyphId::NOTDEF).then_some(glyph)
    }

    /// Every character that has a glyph, and perhaps some that do not.
    pub(super) fn candidates(&self) -> CharRanges {
        match (self.encoding, &self.subtable.format) {
            (Encoding::MacRoman, _) => (0..=255).map(mac_roman_char).collect(),
            (Encoding::Symbol, _) => ['\0'..='\u{FFFF}'].into_iter().collect(),
            // The parser would visit every code of every range: billions, in a damaged table.
            (_, Format::SegmentMappingToDeltaValues(_)) => self.segments().unwrap_or_default(),
            (_, Format::SegmentedCoverage(_) | Format::ManyToOneRangeMappings(_)) => {
                self.groups().unwrap_or_default()
            }
            _ => {
                let mut characters = Vec::new();
                self.subtable.codepoints(|code| characters.extend(char::from_u32(code)));
                characters.into_iter().collect()
            }
        }
    }

    /// The ranges of a format 4 subtable: an array of ends, two spare bytes, an array of starts.
    fn segments(&self) -> Option<CharRanges> {
        let array_size = big_endian(self.bytes.get(6..8)?);
        let (ends, rest) = self.bytes.get(14..)?.split_at_checked(array_size)?;
        let starts = rest.get(2..)?.chunks_exact(2);
        starts.zip(ends.chunks_exact(2)).map(|(start, end)| chars_between(start, end)).collect()
    }

    /// The ranges of a format 12 or 13 subtable: records of a start, an end and a glyph.
    fn groups(&self) -> Option<CharRanges> {
        let groups =
            self.bytes.get(16..)?.chunks_exact(12).take(big_endian(self.bytes.get(12..16)?));
        Some(groups.filter_map(|group| chars_between(&group[..4], &group[4..8])).collect())
    }
}

fn chars_between(start: &[u8], end: &[u8]) -> Option<RangeInclusive<char>> {
    let (start, end) = (big_endian(start) as u32, big_endian(end) as u32);
    let is_surrogate = |code| (0xD800..0xE000).contains(&code);
    let start = if is_surrogate(start) { '\u{E000}' } else { char::from_u32(start)? };
    let end = if is_surrogate(end) { '\u{D7FF}' } else { char::from_u32(end).unwrap_or(char::MAX) };
    Some(start..=end)
}
