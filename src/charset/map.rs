//! Storing characters under other codes.

use std::str::FromStr;

use super::CharSet;
use crate::base::error::{Error, Result};

/// Characters that are stored under other codes than the font gives them.
///
/// It parses from `U+F013=U+E000`, or from `U+F000-F00F=U+E000` for a range and its first new code.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CharMap(pub(crate) Vec<Moved>);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Moved {
    pub from: char,
    pub to: char,
    /// It was named singly, so the font must have it.
    pub is_required: bool,
}

impl FromStr for CharMap {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut moves = Vec::new();
        for item in text.split(',') {
            let wrong = || {
                Error::usage(format!("'{}' does not map characters", item.trim()))
                    .with_help("write U+F013=U+E000, or U+F000-F00F=U+E000 for a range")
            };
            let (from, to) = item.split_once('=').ok_or_else(wrong)?;
            let (from, to): (CharSet, CharSet) = (from.parse()?, to.parse()?);
            let first = to.required.chars().next().filter(|_| !from.all).ok_or_else(wrong)?;
            let (sources, mut targets) = (from.required.union(&from.optional), first..=char::MAX);
            for source in sources.chars() {
                let to = targets.next().ok_or_else(wrong)?;
                moves.push(Moved { from: source, to, is_required: from.required.contains(source) });
            }
        }
        Ok(Self(moves))
    }
}
