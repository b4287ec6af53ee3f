//! Follows redirects as the original C# reader does, to find those that lead nowhere or never end.
//! A circle would overflow that reader's stack.

use std::collections::HashMap;
use std::fmt;

use super::{FontName, Record, Style};
use crate::base::wording::list;

/// Our reader follows no more than this many.
const MAX_REDIRECTS: usize = 32;

/// Why a font cannot be found.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum BrokenLink {
    /// Nothing answers for this font.
    Dangling(FontName),
    /// The redirects from each of these fonts lead to the next.
    Circle(Vec<FontName>),
    TooLong,
}

impl fmt::Display for BrokenLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dangling(font) => write!(f, "leads to {font}, which the file does not have"),
            Self::Circle(fonts) => write!(f, "leads in a circle, through {}", list(fonts, "and")),
            Self::TooLong => write!(f, "leads through more than {MAX_REDIRECTS} redirects"),
        }
    }
}

/// The records for each name and style, in file order.
pub(crate) struct Links<'a>(HashMap<(String, Style), Vec<&'a Record>>);

/// The state of one lookup.
#[derive(Default)]
struct Lookup {
    /// The fonts whose redirects led to the one in hand.
    path: Vec<FontName>,
    /// How many redirects were followed, including those that led nowhere.
    followed: usize,
}

impl<'a> Links<'a> {
    pub(crate) fn new(records: &'a [Record]) -> Self {
        let mut by_font: HashMap<_, Vec<_>> = HashMap::new();
        for record in records {
            if let Some(font) = record.font() {
                by_font.entry(font.key()).or_default().push(record);
            }
        }
        Self(by_font)
    }

    /// Checks that a request for the font ends at some metrics, without the default font.
    pub(crate) fn resolve(&self, font: &FontName) -> Result<(), BrokenLink> {
        self.follow(font, &mut Lookup::default())
    }

    /// The same for the font's own first record, with no other style to fall back on.
    pub(crate) fn check_first(&self, font: &FontName) -> Result<(), BrokenLink> {
        match self.records_of(font).first() {
            Some(Record::Redirect(redirect)) => {
                self.follow(&redirect.to, &mut Lookup { path: vec![font.clone()], followed: 1 })
            }
            _ => Ok(()),
        }
    }

    fn records_of(&self, font: &FontName) -> &[&'a Record] {
        self.0.get(&font.key()).map_or(&[], Vec::as_slice)
    }

    /// Tries each record of the font, and then those of the styles that it falls back on.
    fn follow(&self, font: &FontName, lookup: &mut Lookup) -> Result<(), BrokenLink> {
        let mut failure = BrokenLink::Dangling(font.clone());
        for style in std::iter::successors(Some(font.style), |style| style.fallback()) {
            let tried = FontName::new(&font.family, style);
            for record in self.records_of(&tried) {
                let Record::Redirect(redirect) = record else { return Ok(()) };
                let key = tried.key();
                if let Some(start) = lookup.path.iter().position(|earlier| earlier.key() == key) {
                    return Err(BrokenLink::Circle(lookup.path.split_off(start)));
                }
                lookup.followed += 1;
                if lookup.followed > MAX_REDIRECTS {
                    return Err(BrokenLink::TooLong);
                }
                lookup.path.push(tried.clone());
                match self.follow(&redirect.to, lookup) {
                    Ok(()) => return Ok(()),
                    Err(dangling @ BrokenLink::Dangling(_)) => failure = dangling,
                    Err(endless) => return Err(endless),
                }
                lookup.path.pop();
            }
        }
        Err(failure)
    }

    /// The first redirect that would hang or crash a reader.
    pub(crate) fn find_endless(records: &[Record]) -> Option<String> {
        let links = Links::new(records);
        for font in records.iter().filter_map(Record::font) {
            if let Err(broken @ (BrokenLink::Circle(_) | BrokenLink::TooLong)) = links.resolve(font)
            {
                return Some(format!("the redirect from {font} {broken}"));
            }
        }
        None
    }
}
