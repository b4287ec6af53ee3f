//! What `OS/2`, `head` and the chosen axes say of a font's style, and of how it may be used.

use ttf_parser::UnicodeRanges;

use super::Font;
use crate::base::bytes::Bytes;
use crate::opentype::Tag;
use crate::opentype::fields::{head, os2};

impl Font<'_> {
    pub(crate) fn is_variable(&self) -> bool {
        !self.coordinates.is_empty()
    }

    /// What to call the chosen instance, if one was chosen.
    pub(crate) fn instance_label(&self) -> Option<String> {
        if self.location.is_empty() {
            return None;
        }
        Some(self.tables.variations().label(&self.location)).filter(|label| !label.is_empty())
    }

    /// Where the chosen instance lies on an axis, unless it is the default instance.
    pub(crate) fn axis(&self, tag: &Tag) -> Option<f32> {
        self.location.iter().find(|(axis, _)| axis == tag).map(|&(_, value)| value)
    }

    /// 400 is regular, and 700 bold.
    pub(crate) fn weight(&self) -> u16 {
        match self.axis(b"wght") {
            Some(weight) => weight.round().clamp(1.0, 1000.0) as u16,
            None => self.fields(b"OS/2").u16(os2::WEIGHT_CLASS).unwrap_or(400),
        }
    }

    pub(crate) fn is_italic(&self) -> bool {
        let has_oblique_bit = self.fields(b"OS/2").u16(os2::VERSION) >= Some(4);
        let slanted = if has_oblique_bit { os2::ITALIC | os2::OBLIQUE } else { os2::ITALIC };
        let (italic, slant) = (self.axis(b"ital"), self.axis(b"slnt"));
        let is_marked = self.selection() & slanted != 0 || self.mac_style() & head::ITALIC != 0;
        italic.map_or(is_marked, |italic| italic >= 0.5)
            || slant.is_some_and(|degrees| degrees != 0.0)
    }

    /// Whether this is the bold of its legacy family.
    pub(crate) fn is_bold(&self) -> bool {
        let is_marked = self.selection() & os2::BOLD != 0 || self.mac_style() & head::BOLD != 0;
        self.axis(b"wght").map_or(is_marked, |weight| weight >= 650.0)
    }

    fn selection(&self) -> u16 {
        self.fields(b"OS/2").u16(os2::FS_SELECTION).unwrap_or(0)
    }

    fn mac_style(&self) -> u16 {
        Bytes(self.tables.required().head).u16(head::MAC_STYLE).unwrap_or(0)
    }
}

/// The bits of `OS/2`'s Unicode ranges that any of the characters falls in.
pub(crate) fn unicode_range_bits(characters: &[char]) -> u128 {
    // Blocks begin on multiples of 16.
    let mut samples = characters.to_vec();
    samples.dedup_by_key(|character| *character as u32 / 16);
    let bits = (0..128).map(|bit| 1u128 << bit);
    bits.filter(|&bit| samples.iter().any(|&character| UnicodeRanges(bit).contains_char(character)))
        .sum()
}
