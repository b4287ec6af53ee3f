//! Lays out the glyph data block in as few bytes as we know how.
//!
//! The firmware follows an offset and reads until a glyph is full, so glyphs may share bytes and
//! come in any order.

use std::collections::HashMap;

use super::limits::MAX_OFFSET;
pub(super) use super::overlap::Compression;
use super::overlap::{Chain, Piece, chains};
use super::{Font, Glyph, rle};
use crate::base::parallel;

/// Below this many bytes, packing both ways takes less time than starting a thread.
const BYTES_WORTH_THREADS: usize = 32 << 10;

pub(super) const EITHER: [Compression; 2] = [Compression::Raw, Compression::Rle];

pub(super) struct Packed {
    pub compression: Compression,
    pub data: Vec<u8>,
    /// One for each glyph.
    pub offsets: Vec<usize>,
}

/// `allowed` is not empty.
pub(super) fn pack(font: &Font, allowed: &[Compression]) -> Packed {
    let (pieces, piece_of_glyph) = distinct_pieces(font);
    let is_large = pieces.iter().map(|p| p.bytes.len()).sum::<usize>() > BYTES_WORTH_THREADS;
    let mut layouts =
        parallel::map(allowed, is_large, |&compression| lay_out(&pieces, compression));
    // On a tie raw stays first: it draws faster.
    layouts.sort_by_key(|each| (each.offsets.iter().any(|&at| at > MAX_OFFSET), each.data.len()));
    let best = layouts.swap_remove(0);
    let offsets = piece_of_glyph.iter().map(|piece| piece.map_or(0, |p| best.offsets[p])).collect();
    Packed { offsets, ..best }
}

/// The glyphs' packed bytes, each only once, and which of them each glyph has, if it has pixels.
fn distinct_pieces(font: &Font) -> (Vec<Piece>, Vec<Option<usize>>) {
    let mut pieces: Vec<Piece> = Vec::new();
    let mut known = HashMap::with_capacity(font.glyphs.len());
    let piece_of_glyph = font.glyphs.iter().map(|glyph| {
        let piece = packed_pixels(glyph, font.format.bits_per_pixel().into())?;
        let index = *known.entry(piece.bytes.clone()).or_insert(pieces.len());
        match pieces.get_mut(index) {
            Some(twin) => twin.last_mask |= piece.last_mask,
            None => pieces.push(piece),
        }
        Some(index)
    });
    let piece_of_glyph = piece_of_glyph.collect();
    pieces.iter_mut().for_each(prolong_last_run);
    (pieces, piece_of_glyph)
}

/// The first pixel takes the lowest bits of a byte, and rows are not padded.
fn packed_pixels(glyph: &Glyph, bits_per_pixel: usize) -> Option<Piece> {
    let bits = bits_per_pixel.min(8);
    let pack_byte =
        |pixels: &[u8]| pixels.iter().rev().fold(0, |byte, &p| byte << bits | u16::from(p)) as u8;
    let bytes: Vec<u8> = glyph.pixels.chunks(8 / bits).map(pack_byte).collect();
    let spare_bits = 8 * bytes.len() - bits * glyph.pixels.len();
    (!bytes.is_empty()).then_some(Piece { bytes, last_mask: u8::MAX >> spare_bits })
}

fn prolong_last_run(piece: &mut Piece) {
    if let [.., before, last] = piece.bytes.as_mut_slice()
        && *before & piece.last_mask == *last
    {
        *last = *before;
    }
}

/// The offsets of the result are those of the pieces.
fn lay_out(pieces: &[Piece], compression: Compression) -> Packed {
    let mut chained = chains(pieces, compression);
    if compression == Compression::Rle {
        chained = chain_again(chained.iter().map(|chain| encode_chain(chain, pieces)).collect());
    }
    let mut packed = Packed { compression, data: Vec::new(), offsets: vec![0; pieces.len()] };
    for chain in chained {
        for (piece, start) in chain.members {
            packed.offsets[piece] = packed.data.len() + start;
        }
        packed.data.extend(chain.joined.bytes);
    }
    packed
}

/// Encodes a chain so that each of its pieces begins and ends between runs.
fn encode_chain(chain: &Chain, pieces: &[Piece]) -> Chain {
    let ends = |&(piece, start): &(usize, usize)| [start, start + pieces[piece].bytes.len()];
    let mut cuts: Vec<usize> = chain.members.iter().flat_map(ends).collect();
    cuts.sort_unstable();
    cuts.dedup();
    let plain = &chain.joined.bytes;
    let (mut bytes, mut encoded_cuts) = (Vec::new(), Vec::new());
    for pair in cuts.windows(2) {
        encoded_cuts.push(bytes.len());
        rle::encode(&plain[pair[0]..pair[1]], &mut bytes);
    }
    let encoded_start = |start: usize| encoded_cuts[cuts.partition_point(|&cut| cut < start)];
    let members = chain.members.iter().map(|&(piece, start)| (piece, encoded_start(start)));
    // A byte that is repeated has no spare bits.
    let ends_in_repeat = matches!(plain.as_slice(), [.., before, last] if before == last);
    let last_mask = if ends_in_repeat { u8::MAX } else { chain.joined.last_mask };
    Chain { joined: Piece { bytes, last_mask }, members: members.collect() }
}

/// Overlaps encoded chains byte for byte: one glyph's last pixels can be the next one's marker.
fn chain_again(encoded: Vec<Chain>) -> Vec<Chain> {
    let (pieces, inner): (Vec<_>, Vec<_>) =
        encoded.into_iter().map(|chain| (chain.joined, chain.members)).unzip();
    let mut outer = chains(&pieces, Compression::Raw);
    for chain in &mut outer {
        let members = chain.members.iter().flat_map(|&(index, base)| {
            inner[index].iter().map(move |&(piece, start)| (piece, base + start))
        });
        chain.members = members.collect();
    }
    outer
}
