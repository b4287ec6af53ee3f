//! Where redirects lead, as the original C# reader follows them. A circle overflows its stack.

use std::collections::HashMap;
use std::fmt;

use super::{FontName, Record, Style};
use crate::base::wording::list;

/// Our reader follows no more than this many.
const LONGEST_CHAIN: usize = 32;

/// Why a font cannot be found.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Broken {
    /// Nothing answers for this font.
    Dangling(FontName),
    /// The redirects from each of these fonts lead to the next.
    Circle(Vec<FontName>),
    TooLong,
}

impl fmt::Display for Broken {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dangling(font) => write!(f, "leads to {font}, which the file does not have"),
            Self::Circle(fonts) => write!(f, "leads in a circle, through {}", list(fonts, "and")),
            Self::TooLong => write!(f, "leads through more than {LONGEST_CHAIN} redirects"),
        }
    }
}

/// The records for each name and style, in file order.
pub(crate) struct Links<'a>(HashMap<(String, Style), Vec<&'a Record>>);

impl<'a> Links<'a> {
    pub(crate) fn new(records: &'a [Record]) -> Self {
        let mut by_font: HashMap<_, Vec<_>> = HashMap::new();
        for (font, record) in records.iter().filter_map(|record| Some((record.font()?, record))) {
            by_font.entry(font.key()).or_default().push(record);
        }
        Self(by_font)
    }

    /// Checks that a request for the font ends at some metrics, without the default font.
    pub(crate) fn resolve(&self, font: &FontName) -> Result<(), Broken> {
        self.follow(font, &mut Vec::new(), &mut 0)
    }

    /// The same for the font's own first record, with no other style to fall back on.
    pub(crate) fn check_first(&self, font: &FontName) -> Result<(), Broken> {
        match self.0.get(&font.key()).and_then(|records| records.first()) {
            Some(Record::Redirect(redirect)) => {
                self.follow(&redirect.to, &mut vec![font.clone()], &mut 1)
            }
            _ => Ok(()),
        }
    }

    fn follow(
        &self,
        font: &FontName,
        trail: &mut Vec<FontName>,
        followed: &mut usize,
    ) -> Result<(), Broken> {
        let mut outcome = Broken::Dangling(font.clone());
        for style in std::iter::successors(Some(font.style), |style| style.fallback()) {
            let tried = FontName::new(&font.family, style);
            for record in self.0.get(&tried.key()).into_iter().flatten() {
                let Record::Redirect(redirect) = record else { return Ok(()) };
                if let Some(start) = trail.iter().position(|earlier| earlier.key() == tried.key()) {
                    return Err(Broken::Circle(trail.split_off(start)));
                }
                *followed += 1;
                if *followed > LONGEST_CHAIN {
                    return Err(Broken::TooLong);
                }
                trail.push(tried.clone());
                match self.follow(&redirect.to, trail, followed) {
                    Err(dangling @ Broken::Dangling(_)) => outcome = dangling,
                    settled => return settled,
                }
                trail.pop();
            }
        }
        Err(outcome)
    }

    /// The first redirect that would hang or crash a reader.
    pub(crate) fn endless(records: &[Record]) -> Option<String> {
        let links = Links::new(records);
        records.iter().filter_map(Record::font).find_map(|font| match links.resolve(font) {
            Ok(()) | Err(Broken::Dangling(_)) => None,
            Err(broken) => Some(format!("the redirect from {font} {broken}")),
        })
    }
}
