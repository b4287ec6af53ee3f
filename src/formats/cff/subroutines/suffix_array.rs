//! Sorts suffixes in linear time, by the induced sorting of Nong, Zhang and Chan (SA-IS).
//!
//! The terms are those of the algorithm. A suffix is S-type if it sorts before the suffix that
//! follows it in the text, and L-type otherwise. An LMS ("leftmost S") position has an S-type
//! suffix after an L-type one, and an LMS substring runs from one such position to the next. The
//! suffixes that begin with the same symbol form a bucket of the sorted array.

const EMPTY: u32 = u32::MAX;
/// Added to an entry while the array is being filled, if the suffix before its own is S-type. That
/// is known when the entry is placed, and saves a read from elsewhere in memory when it is met.
const FOLLOWS_S_TYPE: u32 = 1 << 31;

/// The start of every suffix, in sorted order. Every symbol is below `alphabet_size`.
pub(super) fn suffix_array(text: &[u32], alphabet_size: usize) -> Vec<u32> {
    if text.len() < 2 {
        return (0..text.len() as u32).collect();
    }
    let sorter = Sorter::new(text, alphabet_size);
    let lms_positions = lms_positions(text);

    // Inducing from the LMS positions in any order sorts them by their LMS substrings.
    let mut sorted_lms = Vec::with_capacity(lms_positions.len());
    drop(sorter.induce(&lms_positions, |at| sorted_lms.push(at)));
    sorted_lms.reverse();

    // Where substrings are equal, the order of their suffixes comes from the text of their ranks.
    let (ranks, rank_count) = rank_lms_substrings(text, &lms_positions, &sorted_lms);
    if rank_count < lms_positions.len() {
        drop(sorted_lms);
        sorted_lms = suffix_array(&ranks, rank_count);
        for entry in &mut sorted_lms {
            *entry = lms_positions[*entry as usize];
        }
    }
    drop((ranks, lms_positions));
    sorter.induce(&sorted_lms, |_| ())
}

/// In ascending order.
fn lms_positions(text: &[u32]) -> Vec<u32> {
    let mut positions = Vec::new();
    let mut next_is_s_type = false;
    for at in (0..text.len() - 1).rev() {
        // `|` and `&` avoid branches that the processor could not predict.
        let (symbol, next) = (text[at], text[at + 1]);
        let is_s_type = (symbol < next) | ((symbol == next) & next_is_s_type);
        if next_is_s_type & !is_s_type {
            positions.push(at as u32 + 1);
        }
        next_is_s_type = is_s_type;
    }
    positions.reverse();
    positions
}

/// The rank of each LMS substring, in the order of the text, and the number of distinct ranks.
fn rank_lms_substrings(
    text: &[u32],
    lms_positions: &[u32],
    sorted_lms: &[u32],
) -> (Vec<u32>, usize) {
    // No two LMS positions are neighbours, so each has a slot of its own at half its position. To
    // save memory, a slot holds the end of the substring first, and then its rank.
    let slot_of = |at: u32| at as usize / 2;
    let mut slots = vec![0; text.len() / 2 + 1];
    for (index, &at) in lms_positions.iter().enumerate() {
        slots[slot_of(at)] = lms_positions.get(index + 1).copied().unwrap_or(text.len() as u32);
    }
    let mut rank_count = 0;
    let mut previous = None;
    for &at in sorted_lms {
        let end = slots[slot_of(at)];
        // The last substring runs off the end of the text, and equals no other.
        let substring = text.get(at as usize..=end as usize);
        if substring.is_none() || substring != previous {
            rank_count += 1;
        }
        slots[slot_of(at)] = rank_count - 1;
        previous = substring;
    }
    let ranks = lms_positions.iter().map(|&at| slots[slot_of(at)]).collect();
    (ranks, rank_count as usize)
}

struct Sorter<'a> {
    text: &'a [u32],
    /// Where the bucket of each symbol begins, and where the last ends.
    bucket_starts: Vec<u32>,
}

impl<'a> Sorter<'a> {
    fn new(text: &'a [u32], alphabet_size: usize) -> Self {
        let mut bucket_starts = vec![0; alphabet_size + 1];
        for &symbol in text {
            bucket_starts[symbol as usize + 1] += 1;
        }
        for symbol in 1..bucket_starts.len() {
            bucket_starts[symbol] += bucket_starts[symbol - 1];
        }
        Self { text, bucket_starts }
    }

    /// Places the LMS suffixes, from them every L-type suffix, and from those every S-type one.
    /// `visit_lms` gets each LMS position, from the last in the result to the first.
    fn induce(&self, lms_positions: &[u32], mut visit_lms: impl FnMut(u32)) -> Vec<u32> {
        let length = self.text.len();
        // An empty entry is position 0, from which nothing is induced either.
        let mut sorted = vec![0; length];
        let mut tails = self.bucket_starts[1..].to_vec();
        for &at in lms_positions.iter().rev() {
            self.place_s_type(at, &mut tails, &mut sorted);
        }

        let mut heads = self.bucket_starts.clone();
        self.place_l_type(length as u32 - 1, &mut heads, &mut sorted);
        for rank in 0..length {
            if let at @ 1..FOLLOWS_S_TYPE = sorted[rank] {
                self.place_l_type(at - 1, &mut heads, &mut sorted);
            }
        }

        tails.copy_from_slice(&self.bucket_starts[1..]);
        let mut symbol = tails.len() - 1;
        for rank in (0..length).rev() {
            while rank < self.bucket_starts[symbol] as usize {
                symbol -= 1;
            }
            let entry = sorted[rank];
            let is_s_type = rank >= heads[symbol] as usize;
            if entry >= FOLLOWS_S_TYPE {
                sorted[rank] = entry - FOLLOWS_S_TYPE;
                self.place_s_type(entry - FOLLOWS_S_TYPE - 1, &mut tails, &mut sorted);
            } else if is_s_type && entry > 0 {
                visit_lms(entry);
            }
        }
        sorted
    }

    /// Puts the suffix from `at` in the first free place of its bucket.
    fn place_l_type(&self, at: u32, heads: &mut [u32], sorted: &mut [u32]) {
        let symbol = self.text[at as usize];
        let follows_s_type = at > 0 && self.text[at as usize - 1] < symbol;
        let head = &mut heads[symbol as usize];
        sorted[*head as usize] = at + u32::from(follows_s_type) * FOLLOWS_S_TYPE;
        *head += 1;
    }

    /// Puts the suffix from `at` in the last free place of its bucket.
    fn place_s_type(&self, at: u32, tails: &mut [u32], sorted: &mut [u32]) {
        let symbol = self.text[at as usize];
        let follows_s_type = at > 0 && self.text[at as usize - 1] <= symbol;
        let tail = &mut tails[symbol as usize];
        *tail -= 1;
        sorted[*tail as usize] = at + u32::from(follows_s_type) * FOLLOWS_S_TYPE;
    }
}

/// For each position, how many symbols its suffix shares with the one sorted before it. A match
/// ends with the first `stop` symbol in it.
pub(super) fn common_prefixes(text: &[u32], sorted: &[u32], stop: u32) -> Vec<u32> {
    // To save memory, a slot holds the start of the suffix sorted before, and then the result.
    let mut slots = vec![EMPTY; text.len()];
    for pair in sorted.windows(2) {
        slots[pair[1] as usize] = pair[0];
    }
    let mut length = 0;
    for (at, slot) in slots.iter_mut().enumerate() {
        let suffix = &text[at..];
        let neighbour = text.get(*slot as usize..).unwrap_or_default();
        length = length.min(neighbour.len());
        while length < suffix.len().min(neighbour.len()) {
            let has_stopped = length > 0 && suffix[length - 1] == stop;
            if has_stopped || suffix[length] != neighbour[length] {
                break;
            }
            length += 1;
        }
        *slot = length as u32;
        // The next suffix of the text shares at most one symbol less, so its count starts there.
        length = length.saturating_sub(1);
    }
    slots
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suffixes_are_sorted_and_their_prefixes_counted() {
        let mut random = fastrand::Rng::with_seed(7);
        for _ in 0..500 {
            let symbols = random.u32(1..5);
            let text: Vec<u32> =
                (0..random.usize(..80)).map(|_| random.u32(..symbols)).chain([3]).collect();
            let mut expected: Vec<u32> = (0..text.len() as u32).collect();
            expected.sort_by_key(|&at| &text[at as usize..]);
            assert_eq!(suffix_array(&text, 4), expected);

            let shared = common_prefixes(&text, &expected, 3);
            for pair in expected.windows(2) {
                let [a, b] = [pair[0], pair[1]]
                    .map(|at| text[at as usize..].split_inclusive(|&s| s == 3).next().unwrap());
                assert_eq!(
                    shared[pair[1] as usize] as usize,
                    a.iter().zip(b).take_while(|(a, b)| a == b).count()
                );
            }
        }
    }
}
