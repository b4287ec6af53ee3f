//! Decides which repeats become subroutines, and where each is called.

use std::cmp::Reverse;

use super::repeats::Repeats;
use super::search::{Encodings, Offer, Search};
use super::text::Text;
use crate::base::parallel::Progress;

pub(in crate::formats::cff) const ROUNDS: usize = 4;
/// Charging callers all of a subroutine's cost scares them off before it can gain more of them.
const SHARE: f32 = 0.5;
/// How much of a repeat's expected calls carries over from the round before.
const INERTIA: f32 = 0.3;

/// The two INDEXes together have this many numbers of one byte, and of at most two.
const ONE_BYTE_NUMBERS: usize = 2 * 215;
const TWO_BYTE_NUMBERS: usize = 2 * 2263;

pub(super) struct Settled {
    pub repeats: Repeats,
    pub glyphs: Encodings,
    pub bodies: Encodings,
    /// The repeats that become subroutines, the most called first. Others are written in place.
    pub chosen: Vec<u32>,
}

/// What a round found out about a repeat.
#[derive(Clone, Copy)]
struct Account {
    calls: f32,
    /// The bytes of its body, with the calls in that.
    body: f32,
    /// The bytes of a call to it.
    call: f32,
    /// Its offset in the INDEX, and its return.
    overhead: f32,
}

impl Account {
    fn saving(&self) -> f32 {
        self.calls * (self.body - self.call) - self.body - self.overhead
    }
}

pub(super) fn settle(
    text: &Text,
    mut repeats: Repeats,
    capacity: usize,
    progress: &dyn Progress,
) -> Settled {
    let offset_size = if text.tokens.len() > 400_000 { 3.0 } else { 2.0 };
    let opening = repeats.list.iter().map(|repeat| Account {
        calls: repeat.occurrences as f32,
        body: text.bytes(repeat.tokens.clone()).len() as f32,
        call: 3.0,
        overhead: offset_size + f32::from(!text.ends_glyph(&repeat.tokens)),
    });
    let mut accounts: Vec<Account> = opening.collect();
    for round in 1..ROUNDS {
        let (glyphs, bodies) = encode_at_prices(text, &repeats, &accounts, SHARE);
        let expected: Vec<f32> = accounts.iter().map(|account| account.calls).collect();
        let mut keep = vec![false; accounts.len()];
        for index in audit(text, &repeats, &glyphs, &bodies, &mut accounts, capacity) {
            keep[index as usize] = true;
        }
        // Until the last round, a repeat that lost to its rivals may yet outlive them.
        for index in (0..accounts.len()).filter(|_| round + 1 < ROUNDS) {
            accounts[index].calls += INERTIA * (expected[index] - accounts[index].calls);
            keep[index] |= accounts[index].calls > 1.2;
        }
        repeats.retain(&keep);
        accounts = accounts
            .into_iter()
            .zip(keep)
            .filter_map(|(account, keep)| keep.then_some(account))
            .collect();
        progress.advance(text.glyphs.len());
    }
    // The survivors are paid for, so now only the calls count.
    let (glyphs, bodies) = encode_at_prices(text, &repeats, &accounts, 0.01);
    let chosen = audit(text, &repeats, &glyphs, &bodies, &mut accounts, capacity);
    progress.advance(text.glyphs.len());
    Settled { repeats, glyphs, bodies, chosen }
}

/// The glyphs and the repeats' bodies, when callers bear `share` of each repeat's cost.
fn encode_at_prices(
    text: &Text,
    repeats: &Repeats,
    accounts: &[Account],
    share: f32,
) -> (Encodings, Encodings) {
    let offers = repeats.list.iter().zip(accounts).map(|(repeat, account)| Offer {
        length: repeat.tokens.len() as u32,
        shorter: repeat.shorter,
        price: account.call + share * (account.body + account.overhead) / (account.calls + 1.0),
    });
    let search = Search { text, longest_at: &repeats.longest_at, offers: offers.collect() };
    let bodies: Vec<_> = repeats.list.iter().map(|each| each.tokens.clone()).collect();
    (search.encode_all(&text.glyphs, true), search.encode_all(&bodies, false))
}

/// Counts the calls to each repeat, and returns those that pay, the most called first.
fn audit(
    text: &Text,
    repeats: &Repeats,
    glyphs: &Encodings,
    bodies: &Encodings,
    accounts: &mut [Account],
    capacity: usize,
) -> Vec<u32> {
    let mut by_length: Vec<usize> = (0..accounts.len()).collect();
    by_length.sort_unstable_by_key(|&index| (repeats.list[index].tokens.len(), index));
    let size = |index: usize| text.bytes(repeats.list[index].tokens.clone()).len() as f32;
    for &index in &by_length {
        let replaced = bodies
            .of(index)
            .iter()
            .map(|call| size(call.repeat as usize) - accounts[call.repeat as usize].call);
        accounts[index] =
            Account { calls: 0.0, body: size(index) - replaced.sum::<f32>(), ..accounts[index] };
    }
    glyphs.calls.iter().for_each(|call| accounts[call.repeat as usize].calls += 1.0);
    // Callers are longer than what they call. One that does not pay is written out at each use.
    let mut chosen = Vec::new();
    for &index in by_length.iter().rev() {
        let pays = accounts[index].saving() > 0.0;
        chosen.extend(pays.then_some(index as u32));
        let copies = if pays { 1.0 } else { accounts[index].calls };
        bodies.of(index).iter().for_each(|call| accounts[call.repeat as usize].calls += copies);
    }
    if chosen.len() > capacity {
        chosen.sort_by(|&a, &b| {
            accounts[b as usize].saving().total_cmp(&accounts[a as usize].saving())
        });
        chosen.truncate(capacity);
    }
    chosen.sort_by_key(|&index| Reverse(accounts[index as usize].calls as u32));
    let call_at = |rank: usize| {
        2.0 + f32::from(rank >= ONE_BYTE_NUMBERS) + f32::from(rank >= TWO_BYTE_NUMBERS)
    };
    accounts.iter_mut().for_each(|account| account.call = call_at(chosen.len()));
    chosen
        .iter()
        .enumerate()
        .for_each(|(rank, &index)| accounts[index as usize].call = call_at(rank));
    chosen
}
