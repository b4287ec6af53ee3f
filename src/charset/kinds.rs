//! Kinds of character that are treated apart from the rest.

/// Icon fonts keep their icons here.
pub(crate) fn is_private_use(character: char) -> bool {
    matches!(character, '\u{E000}'..='\u{F8FF}' | '\u{F0000}'..)
}

pub(super) const SOFT_HYPHEN: char = '\u{AD}';

/// Whether the character only steers how others are shown, and is itself never seen. These are
/// Unicode's default ignorable code points, less the few that shapers do draw.
pub(crate) fn is_ignorable(character: char) -> bool {
    matches!(character,
        SOFT_HYPHEN | '\u{34F}' | '\u{61C}' | '\u{17B4}'..='\u{17B5}' | '\u{180B}'..='\u{180F}'
        | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}' | '\u{2060}'..='\u{206F}'
        | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}' | '\u{FFF0}'..='\u{FFF8}'
        | '\u{1D173}'..='\u{1D17A}' | '\u{E0000}'..='\u{E0FFF}')
}

/// Whether the character belongs over or in the one before it, with which Unicode's normal form
/// NFC would join it: an accent, the vowel or last consonant of a Korean syllable, or a voicing mark.
pub(super) fn is_decomposed_part(character: char) -> bool {
    matches!(character,
        '\u{300}'..='\u{36F}' | '\u{1160}'..='\u{11FF}' | '\u{D7B0}'..='\u{D7FF}'
        | '\u{3099}'..='\u{309A}')
}

/// The first consonant of a decomposed Korean syllable.
pub(super) fn is_leading_jamo(character: char) -> bool {
    matches!(character, '\u{1100}'..='\u{115F}' | '\u{A960}'..='\u{A97F}')
}

/// How wide a character without ink is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BlankWidth {
    Zero,
    Ems(f64),
    /// This share of another character's advance.
    Like(char, f64),
}

impl BlankWidth {
    /// `None` for a character that has ink. The widths are those of the Unicode Standard, 6.2.
    pub(crate) fn of(character: char) -> Option<Self> {
        Some(match character {
            ' ' | '\u{A0}' => Self::Like(' ', 1.0),
            '\u{202F}' => Self::Like(' ', 0.5),
            '\u{2007}' => Self::Like('0', 1.0),
            '\u{2008}' => Self::Like('.', 1.0),
            '\u{2001}' | '\u{2003}' | '\u{3000}' => Self::Ems(1.0),
            '\u{2000}' | '\u{2002}' => Self::Ems(1.0 / 2.0),
            '\u{2004}' => Self::Ems(1.0 / 3.0),
            '\u{2005}' => Self::Ems(1.0 / 4.0),
            '\u{205F}' => Self::Ems(4.0 / 18.0),
            '\u{2009}' => Self::Ems(1.0 / 5.0),
            '\u{2006}' => Self::Ems(1.0 / 6.0),
            '\u{200A}' => Self::Ems(1.0 / 16.0),
            _ if is_ignorable(character) => Self::Zero,
            _ => return None,
        })
    }
}
