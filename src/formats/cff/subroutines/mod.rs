//! Moves what charstrings have in common into subroutines.
//!
//! 1. [`tokens`] joins all charstrings into one stream of numbers and operators.
//! 2. [`repeats`] finds the sequences that occur more than once, with a [`suffix_array`].
//! 3. [`select`] estimates what a call to each repeat costs, and [`shortest_path`] finds the
//!    cheapest calls for every glyph and for the body of every repeat. Over a few rounds of this,
//!    the useful repeats get cheaper and the others drop out.
//! 4. [`emit`] numbers the repeats that remain, and writes the bytes.

mod emit;
mod repeats;
mod select;
mod shortest_path;
mod suffix_array;
mod tokens;

use self::repeats::Repeats;
pub(super) use self::select::ROUNDS;
use self::tokens::TokenStream;
use super::encode::Program;
use crate::base::parallel::Progress;

/// The objects of the CharStrings INDEX and of the two subroutine INDEXes.
pub(super) struct Subroutinised {
    pub charstrings: Vec<Vec<u8>>,
    pub global: Vec<Vec<u8>>,
    pub local: Vec<Vec<u8>>,
}

/// Each of the two INDEXes gets at most `max_per_index` subroutines. `progress` advances by the
/// number of glyphs in each of the [`ROUNDS`].
pub(super) fn subroutinise(
    programs: impl Iterator<Item = Program>,
    max_per_index: usize,
    progress: &dyn Progress,
) -> Subroutinised {
    let (stream, ids) = TokenStream::new(programs);
    let repeats = Repeats::find(&stream, ids);
    let selection = select::select(&stream, repeats, 2 * max_per_index, progress);
    emit::emit(&stream, &selection)
}
