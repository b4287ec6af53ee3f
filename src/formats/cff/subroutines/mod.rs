//! Moves what charstrings have in common into subroutines.
//!
//! A suffix array gives every repeat. Each gets a price, its cost shared among its users, and
//! every glyph and repeat is then encoded by the cheapest path. A few rounds of that let the useful
//! repeats get cheaper and the others die out.

mod emit;
mod market;
mod repeats;
mod search;
mod suffix_array;
mod text;

use super::encode::Program;
use crate::base::parallel::Progress;

pub(super) use self::market::ROUNDS;

pub(super) struct Subroutinised {
    pub charstrings: Vec<Vec<u8>>,
    pub global: Vec<Vec<u8>>,
    pub local: Vec<Vec<u8>>,
}

/// Each of the two INDEXes gets at most `most_per_index`. Every round is a step for each glyph.
pub(super) fn subroutinise(
    programs: Vec<Program>,
    most_per_index: usize,
    progress: &dyn Progress,
) -> Subroutinised {
    let text = text::Text::new(programs);
    let repeats = repeats::Repeats::find(&text);
    let settled = market::settle(&text, repeats, 2 * most_per_index, progress);
    emit::emit(&text, &settled)
}
