//! Joins byte strings into chains in which the tail of one is the head of the next.
//!
//! The best overlaps are taken first. Candidates are found by hash and not pair by pair, so the
//! work is near-linear in the number of bytes.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::rle;

/// How the chains will be stored, which decides what an overlap saves.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compression {
    Raw = 0,
    Rle = 1,
}

/// At least one byte.
#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub bytes: Vec<u8>,
    /// The low bits of the last byte that matter. The others may be changed to suit a neighbour.
    pub last_mask: u8,
}

pub(super) struct Chain {
    pub joined: Piece,
    /// The index of each piece, and where it begins.
    pub members: Vec<(usize, usize)>,
}

/// Every piece is in exactly one of the chains.
pub(super) fn chains(pieces: &[Piece], compression: Compression) -> Vec<Chain> {
    let mut heads = Filter::sized_for(pieces);
    for piece in pieces {
        head_keys(&piece.bytes).for_each(|(_, key)| heads.insert(key));
    }
    let mut tails = Filter::sized_for(pieces);
    let mut wishes = Vec::new();
    let sizes: Vec<_> = pieces.iter().map(|piece| Sizes::new(&piece.bytes, compression)).collect();
    for (tail, piece) in pieces.iter().enumerate() {
        for (length, key) in tail_keys(&piece.bytes).filter(|&(_, key)| heads.may_hold(key)) {
            for (saving, head_penalty) in sizes[tail].savings_at_tail(length) {
                tails.insert(key);
                wishes.push(Wish { saving: Reverse(saving), head_penalty, tail, length, key });
            }
        }
    }
    let offers = pieces.iter().enumerate().flat_map(|(head, piece)| {
        let wanted = head_keys(&piece.bytes).filter(|&(_, key)| tails.may_hold(key));
        let sizes = &sizes[head];
        wanted.filter_map(move |(length, key)| {
            let last_reversed = piece.bytes[length - 1].reverse_bits();
            Some(Offer { key, penalty: sizes.penalty_at_head(length)?, last_reversed, head })
        })
    });
    let mut links = Links::new(pieces, offers.collect());
    wishes.sort_unstable();
    wishes.iter().for_each(|wish| links.grant(wish));
    links.into_chains()
}

/// A tail that could be shared. Wishes sort with the largest saving first.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Wish {
    saving: Reverse<usize>,
    head_penalty: usize,
    tail: usize,
    length: usize,
    key: Key,
}

/// A head that could be shared. Those that agree in the low bits of their last byte sort together.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Offer {
    key: Key,
    penalty: usize,
    last_reversed: u8,
    head: usize,
}

/// Under RLE an overlap must begin and end between runs. The penalty is what that cut adds to a
/// piece's shortest encoding.
enum Sizes {
    Raw,
    Rle { prefixes: Vec<usize>, suffixes: Vec<usize> },
}

impl Sizes {
    /// Cuts that cost more than this almost never pay.
    const MAX_PENALTY: usize = 1;

    fn new(bytes: &[u8], compression: Compression) -> Self {
        match compression {
            Compression::Raw => Self::Raw,
            Compression::Rle => Self::Rle {
                prefixes: rle::prefix_sizes(bytes.iter().copied()),
                suffixes: rle::prefix_sizes(bytes.iter().rev().copied()),
            },
        }
    }

    fn penalty_at_head(&self, length: usize) -> Option<usize> {
        let Self::Rle { prefixes, suffixes } = self else { return Some(0) };
        let whole = prefixes.len() - 1;
        let penalty = prefixes[length] + suffixes[whole - length] - prefixes[whole];
        (penalty <= Self::MAX_PENALTY).then_some(penalty)
    }

    /// What sharing a tail of `length` saves, for each penalty that the head might have.
    fn savings_at_tail(&self, length: usize) -> impl Iterator<Item = (usize, usize)> {
        let (saved, worst_head) = match self {
            Self::Raw => (length, 0),
            Self::Rle { prefixes, .. } => {
                let whole = prefixes.len() - 1;
                (prefixes[whole] - prefixes[whole - length], Self::MAX_PENALTY)
            }
        };
        (0..saved).take(worst_head + 1).map(move |penalty| (saved - penalty, penalty))
    }
}

struct Links<'a> {
    pieces: &'a [Piece],
    offers: BTreeSet<Offer>,
    /// The piece that follows each, and how many bytes the two share.
    next: Vec<Option<(usize, usize)>>,
    is_first: Vec<bool>,
    /// For the first and the last piece of a chain, the piece at its other end.
    other_end: Vec<usize>,
}

impl<'a> Links<'a> {
    fn new(pieces: &'a [Piece], offers: BTreeSet<Offer>) -> Self {
        let count = pieces.len();
        let (next, is_first) = (vec![None; count], vec![true; count]);
        Self { pieces, offers, next, is_first, other_end: (0..count).collect() }
    }

    fn grant(&mut self, wish: &Wish) {
        if self.next[wish.tail].is_some() {
            return;
        }
        let Some(head) = self.free_head(wish) else { return };
        self.next[wish.tail] = Some((head, wish.length));
        self.is_first[head] = false;
        let (first, last) = (self.other_end[wish.tail], self.other_end[head]);
        (self.other_end[first], self.other_end[last]) = (last, first);
    }

    fn free_head(&mut self, wish: &Wish) -> Option<usize> {
        let Piece { bytes, last_mask } = &self.pieces[wish.tail];
        let (&last, shared) = bytes[bytes.len() - wish.length..].split_last()?;
        let offer = |last: u8, head| Offer {
            key: wish.key,
            penalty: wish.head_penalty,
            last_reversed: last.reverse_bits(),
            head,
        };
        let (mut from, to) = (offer(last & last_mask, 0), offer(last | !last_mask, usize::MAX));
        loop {
            let found = *self.offers.range(from..=to).next()?;
            let head = &self.pieces[found.head].bytes;
            let would_loop = found.head == self.other_end[wish.tail];
            let matches = head.len() > wish.length
                && head.starts_with(shared)
                && head[shared.len()].reverse_bits() == found.last_reversed;
            if !self.is_first[found.head] {
                self.offers.remove(&found);
            } else if matches && !would_loop {
                return Some(found.head);
            }
            from = Offer { head: found.head + 1, ..found };
        }
    }

    fn into_chains(self) -> Vec<Chain> {
        let firsts = (0..self.pieces.len()).filter(|&index| self.is_first[index]);
        let chain_from = |first: usize| {
            let (mut bytes, mut members, mut last_mask) = (Vec::new(), Vec::new(), u8::MAX);
            for (index, shared) in std::iter::successors(Some((first, 0)), |&(i, _)| self.next[i]) {
                // The later piece's bytes are kept, because they fill the earlier one's spare bits.
                bytes.truncate(bytes.len() - shared);
                members.push((index, bytes.len()));
                bytes.extend_from_slice(&self.pieces[index].bytes);
                last_mask = self.pieces[index].last_mask;
            }
            Chain { joined: Piece { bytes, last_mask }, members }
        };
        firsts.map(chain_from).collect()
    }
}

/// A polynomial hash of an overlap's bytes, all but the last, which may have spare bits.
type Key = u64;

const BASE: Key = 0x9E37_79B9_7F4A_7C15;

/// The key of each head that is shorter than the piece, with its length.
fn head_keys(bytes: &[u8]) -> impl Iterator<Item = (usize, Key)> {
    (1..bytes.len()).scan(0, |key: &mut Key, length| {
        let current = *key;
        *key = key.wrapping_add(Key::from(bytes[length - 1]) + 1).wrapping_mul(BASE);
        Some((length, current))
    })
}

/// The key of each tail, the whole piece included, with its length.
fn tail_keys(bytes: &[u8]) -> impl Iterator<Item = (usize, Key)> {
    let longer = bytes.iter().rev().skip(1).scan((0, 1), |(key, power): &mut (Key, Key), &byte| {
        *power = power.wrapping_mul(BASE);
        *key = key.wrapping_add(power.wrapping_mul(Key::from(byte) + 1));
        Some(*key)
    });
    (1..).zip([0].into_iter().chain(longer))
}

/// A set of keys that sometimes claims one it does not hold. It spares the exact search most keys.
struct Filter {
    words: Vec<u64>,
}

impl Filter {
    fn sized_for(pieces: &[Piece]) -> Self {
        let keys: usize = pieces.iter().map(|piece| piece.bytes.len()).sum();
        Self { words: vec![0; keys / 4 + 1] }
    }

    /// A word, and two bits of it.
    fn place(&self, key: Key) -> (usize, u64) {
        let mixed = (key ^ key >> 32).wrapping_mul(BASE);
        let word = (u128::from(mixed) * self.words.len() as u128) >> 64;
        (word as usize, 1 << (mixed >> 20 & 63) | 1 << (mixed >> 26 & 63))
    }

    fn insert(&mut self, key: Key) {
        let (word, bits) = self.place(key);
        self.words[word] |= bits;
    }

    fn may_hold(&self, key: Key) -> bool {
        let (word, bits) = self.place(key);
        self.words[word] & bits == bits
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn joined(pieces: &[(&[u8], u8)], compression: Compression) -> Vec<Vec<u8>> {
        let piece = |&(bytes, last_mask): &(&[u8], u8)| Piece { bytes: bytes.to_vec(), last_mask };
        let pieces: Vec<_> = pieces.iter().map(piece).collect();
        chains(&pieces, compression).into_iter().map(|chain| chain.joined.bytes).collect()
    }

    #[test]
    fn the_longest_overlap_wins() {
        let pieces = [(&b"cxx"[..], 0xFF), (b"abc", 0xFF), (b"bcd", 0xFF)];
        assert_eq!(joined(&pieces, Compression::Raw), [&b"cxx"[..], b"abcd"]);
    }

    #[test]
    fn a_chain_never_closes_on_itself() {
        let pieces = [(&b"abca"[..], 0xFF), (b"axa", 0xFF)];
        assert_eq!(joined(&pieces, Compression::Raw), [b"abcaxa"]);
    }

    #[test]
    fn spare_bits_bend_to_the_next_head() {
        let pieces = [(&[9, 7, 0x01][..], 0x0F), (&[7, 0x51, 8], 0xFF)];
        assert_eq!(joined(&pieces, Compression::Raw), [[9, 7, 0x51, 8]]);
    }

    #[test]
    fn under_rle_only_overlaps_that_save_are_taken() {
        let tail = (&[1, 2, 0, 0, 0, 0, 0, 0][..], 0xFF);
        assert_eq!(joined(&[tail, (&[0, 0, 0, 3, 4], 0xFF)], Compression::Rle).len(), 2);
        assert_eq!(joined(&[tail, (&[0, 0, 0, 0, 0, 3, 4], 0xFF)], Compression::Rle).len(), 1);
    }
}
