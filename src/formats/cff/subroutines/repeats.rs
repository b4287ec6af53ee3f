//! Finds the repeated sequences of tokens that might save bytes as subroutines.
//!
//! The suffixes that begin with the same repeat are neighbours in the suffix array, where they form
//! an LCP interval (LCP is "longest common prefix"). These intervals nest, so one pass with a stack
//! visits them all, the inner and longer ones first.

use std::ops::Range;

use super::suffix_array::{common_prefixes, suffix_array};
use super::tokens::{END, TokenIds, TokenStream};

/// Stands for no repeat or no token. It is beyond the end of every list, so `get` finds nothing.
pub(super) const NONE: u32 = u32::MAX;

/// The repeats' lengths may add up to this many times the stream's, which bounds each round's work.
const LENGTH_BUDGET: usize = 3;

#[derive(Clone, Debug)]
pub(super) struct Repeat {
    /// The positions of one of its occurrences.
    pub tokens: Range<u32>,
    /// The longest other repeat that this one begins with, or `NONE`. It comes later in the list.
    pub prefix: u32,
    pub occurrences: u32,
}

pub(super) struct Repeats {
    pub list: Vec<Repeat>,
    /// For each position of the stream, the longest repeat that begins there, or `NONE`.
    pub longest_at: Vec<u32>,
}

const SUFFIXES_READ_TOGETHER: usize = 256;

/// What is before a suffix in the stream, and after it in the suffix array.
#[derive(Clone, Copy)]
struct Surroundings {
    /// `NONE` at the start of a glyph.
    preceding_token: u32,
    /// In tokens.
    shared_with_next: u32,
}

/// An LCP interval whose end has not been reached yet.
struct Interval {
    /// How many tokens its suffixes share.
    length: u32,
    /// Where it begins in the suffix array.
    first_rank: usize,
    /// The token before every one of its suffixes, or `NONE` if they differ.
    preceding_token: u32,
    /// Where its part of the list of [`Unlinked`] items begins.
    first_unlinked: usize,
}

/// Something that has yet to be linked to the repeat of an enclosing interval.
enum Unlinked {
    /// A position of the stream, whose entry in `longest_at` is not set.
    Position(u32),
    /// A repeat whose `prefix` is not set.
    Repeat(u32),
}

impl Repeats {
    pub(super) fn find(stream: &TokenStream, TokenIds { ids, alphabet_size }: TokenIds) -> Self {
        let suffixes = suffix_array(&ids, alphabet_size);
        // To save memory, a position's entry is its shared length until that has been read.
        let longest_at = common_prefixes(&ids, &suffixes, END);
        let mut repeats = Self { list: Vec::new(), longest_at };
        let mut batch = Vec::with_capacity(SUFFIXES_READ_TOGETHER);
        let mut open: Vec<Interval> = Vec::new();
        let mut unlinked = Vec::new();
        for (rank, &at) in suffixes.iter().enumerate() {
            if rank % SUFFIXES_READ_TOGETHER == 0 {
                read_batch(&ids, &suffixes[rank..], &repeats.longest_at, &mut batch);
            }
            let Surroundings { preceding_token, shared_with_next } =
                batch[rank % SUFFIXES_READ_TOGETHER];
            repeats.longest_at[at as usize] = NONE;
            // This is the suffix alone at first, and then each interval that ends with it.
            let mut inner = Interval {
                length: 0,
                first_rank: rank,
                preceding_token,
                first_unlinked: unlinked.len(),
            };
            unlinked.push(Unlinked::Position(at));
            while let Some(mut ended) = open.pop_if(|interval| interval.length > shared_with_next) {
                ended.include(&inner);
                let repeat = Repeat {
                    tokens: at..at + ended.length,
                    prefix: NONE,
                    occurrences: (rank + 1 - ended.first_rank) as u32,
                };
                // A repeat that always follows the same token is only the tail of a better one.
                if ended.preceding_token == NONE && repeat.could_save(stream) {
                    repeats.add(repeat, &mut unlinked, ended.first_unlinked);
                }
                inner = ended;
            }
            match open.last_mut() {
                Some(outer) if outer.length == shared_with_next => outer.include(&inner),
                _ if shared_with_next > 0 => {
                    open.push(Interval { length: shared_with_next, ..inner })
                }
                _ => unlinked.clear(),
            }
        }
        drop((suffixes, ids));
        repeats.thin_out(LENGTH_BUDGET * stream.token_count());
        repeats
    }

    /// The indices of the list, by a counting sort. Those of equal length stay in order.
    pub(super) fn shortest_first(&self) -> Vec<u32> {
        let lengths = || self.list.iter().map(|repeat| repeat.tokens.len());
        let mut starts = vec![0; lengths().max().unwrap_or(0) + 2];
        for length in lengths() {
            starts[length + 1] += 1;
        }
        for length in 1..starts.len() {
            starts[length] += starts[length - 1];
        }
        let mut sorted = vec![0; self.list.len()];
        for (index, length) in (0..).zip(lengths()) {
            sorted[starts[length]] = index;
            starts[length] += 1;
        }
        sorted
    }

    /// Adds a repeat, and links the items from `first_unlinked` on to it.
    fn add(&mut self, repeat: Repeat, unlinked: &mut Vec<Unlinked>, first_unlinked: usize) {
        let index = self.list.len() as u32;
        for item in unlinked.drain(first_unlinked..) {
            match item {
                Unlinked::Position(at) => self.longest_at[at as usize] = index,
                Unlinked::Repeat(longer) => self.list[longer as usize].prefix = index,
            }
        }
        self.list.push(repeat);
        unlinked.push(Unlinked::Repeat(index));
    }

    /// Drops repeats that are barely longer than their prefixes, until the lengths of all add up to
    /// no more than `budget`. A run of n equal tokens has n repeats, of which few are needed.
    fn thin_out(&mut self, budget: usize) {
        // A repeat stays if it is longer than its prefix by a 64th, then by a 16th, and so on.
        for divisor in [64, 16, 4, 1] {
            let total_length: usize = self.list.iter().map(|repeat| repeat.tokens.len()).sum();
            if total_length <= budget {
                return;
            }
            let mut keep = vec![true; self.list.len()];
            // The length of each repeat if it stays, or else of its longest prefix that does.
            let mut kept_lengths = vec![0; self.list.len()];
            for (index, repeat) in self.list.iter().enumerate().rev() {
                let length = repeat.tokens.len();
                let prefix_length = kept_lengths.get(repeat.prefix as usize).copied().unwrap_or(0);
                keep[index] = (length - prefix_length) * divisor >= prefix_length;
                kept_lengths[index] = if keep[index] { length } else { prefix_length };
            }
            self.retain(&keep);
        }
    }

    /// Drops the repeats that are not marked, and renumbers the others in the same order. A link to
    /// a dropped repeat moves on to its longest prefix that stays.
    pub(super) fn retain(&mut self, keep: &[bool]) {
        let renumber =
            |new_indices: &[u32], old: u32| new_indices.get(old as usize).copied().unwrap_or(NONE);
        let mut new_indices = vec![NONE; keep.len()];
        let mut kept_before = keep.iter().filter(|&&is_kept| is_kept).count() as u32;
        // Going backwards, a prefix is renumbered before the repeats that link to it.
        for (index, repeat) in self.list.iter_mut().enumerate().rev() {
            repeat.prefix = renumber(&new_indices, repeat.prefix);
            if keep[index] {
                kept_before -= 1;
                new_indices[index] = kept_before;
            } else {
                new_indices[index] = repeat.prefix;
            }
        }
        for longest in &mut self.longest_at {
            *longest = renumber(&new_indices, *longest);
        }
        retain_marked(&mut self.list, keep);
    }
}

/// Keeps the items for which `keep` is true at the same index.
pub(super) fn retain_marked<T>(items: &mut Vec<T>, keep: &[bool]) {
    let mut marks = keep.iter();
    items.retain(|_| marks.next() == Some(&true));
}

/// Fills `batch` for the first of the sorted `suffixes`. These reads are all over memory, and the
/// processor can wait for many at once only in a loop that does nothing else.
fn read_batch(
    ids: &[u32],
    suffixes: &[u32],
    shared_lengths: &[u32],
    batch: &mut Vec<Surroundings>,
) {
    batch.clear();
    for (rank, &at) in suffixes.iter().enumerate().take(SUFFIXES_READ_TOGETHER) {
        let before = ids[..at as usize].last().copied().unwrap_or(END);
        batch.push(Surroundings {
            preceding_token: if before == END { NONE } else { before },
            shared_with_next: suffixes
                .get(rank + 1)
                .map_or(0, |&next| shared_lengths[next as usize]),
        });
    }
}

impl Interval {
    fn include(&mut self, inner: &Self) {
        if self.preceding_token != inner.preceding_token {
            self.preceding_token = NONE;
        }
    }
}

impl Repeat {
    /// Whether it saves bytes if every occurrence becomes a call of the shortest kind.
    fn could_save(&self, stream: &TokenStream) -> bool {
        const CALL_SIZE: i64 = 2;
        const OFFSET_SIZE: i64 = 2;
        const RETURN_SIZE: i64 = 1;
        let size = stream.bytes(&self.tokens).len() as i64;
        let saving = i64::from(self.occurrences) * (size - CALL_SIZE) - (size + OFFSET_SIZE);
        // Its last token is read from memory only if that decides.
        saving > RETURN_SIZE || (saving > 0 && stream.ends_glyph(&self.tokens))
    }
}
