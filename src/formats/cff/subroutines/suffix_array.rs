//! Sorts suffixes in linear time, by the induced sorting of Nong, Zhang and Chan (SA-IS).
//!
//! The terms are those of the algorithm. A suffix is S-type if it sorts before the suffix that
//! follows it in the text, and L-type otherwise. An LMS ("leftmost S") position has an S-type
//! suffix after an L-type one, and an LMS substring runs from one such position to the next. The
//! suffixes that begin with the same symbol form a bucket of the sorted array.

const EMPTY: u32 = u32::MAX;

/// The start of every suffix, in sorted order. Every symbol is below `alphabet_size`.
pub(super) fn suffix_array(text: &[u32], alphabet_size: usize) -> Vec<u32> {
    if text.len() < 2 {
        return (0..text.len() as u32).collect();
    }
    let sorter = Sorter::new(text, alphabet_size);
    let lms_positions: Vec<u32> = (1..text.len() as u32).filter(|&at| sorter.is_lms(at)).collect();

    // Inducing from the LMS positions in any order sorts them by their LMS substrings.
    let mut sorted_lms = sorter.induce(&lms_positions);
    sorted_lms.retain(|&at| sorter.is_lms(at));

    // Where substrings are equal, the order of their suffixes comes from the text of their ranks.
    let (ranks, rank_count) = rank_lms_substrings(text, &lms_positions, &sorted_lms);
    if rank_count < lms_positions.len() {
        sorted_lms = suffix_array(&ranks, rank_count);
        for entry in &mut sorted_lms {
            *entry = lms_positions[*entry as usize];
        }
    }
    sorter.induce(&sorted_lms)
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
    is_s_type: Vec<bool>,
    /// Where the bucket of each symbol begins, and where the last ends.
    bucket_starts: Vec<u32>,
}

impl<'a> Sorter<'a> {
    fn new(text: &'a [u32], alphabet_size: usize) -> Self {
        let mut is_s_type = vec![false; text.len()];
        for at in (0..text.len() - 1).rev() {
            // `|` and `&` avoid branches that the processor could not predict.
            let (symbol, next) = (text[at], text[at + 1]);
            is_s_type[at] = (symbol < next) | ((symbol == next) & is_s_type[at + 1]);
        }
        let mut bucket_starts = vec![0; alphabet_size + 1];
        for &symbol in text {
            bucket_starts[symbol as usize + 1] += 1;
        }
        for symbol in 1..bucket_starts.len() {
            bucket_starts[symbol] += bucket_starts[symbol - 1];
        }
        Self { text, is_s_type, bucket_starts }
    }

    fn is_lms(&self, at: u32) -> bool {
        at > 0 && self.is_s_type[at as usize] & !self.is_s_type[at as usize - 1]
    }

    /// Places the LMS suffixes, from them every L-type suffix, and from those every S-type one.
    fn induce(&self, lms_positions: &[u32]) -> Vec<u32> {
        let length = self.text.len();
        let mut sorted = vec![EMPTY; length];
        let mut tails = self.bucket_starts[1..].to_vec();
        for &at in lms_positions.iter().rev() {
            self.place_at_tail(at, &mut tails, &mut sorted);
        }

        // Below, `before` is outside the text both for an empty entry and for position 0.
        let mut heads = self.bucket_starts.clone();
        self.place_at_head(length as u32 - 1, &mut heads, &mut sorted);
        for rank in 0..length {
            let before = sorted[rank].wrapping_sub(1);
            if self.is_s_type.get(before as usize) == Some(&false) {
                self.place_at_head(before, &mut heads, &mut sorted);
            }
        }

        tails.copy_from_slice(&self.bucket_starts[1..]);
        for rank in (0..length).rev() {
            let before = sorted[rank].wrapping_sub(1);
            if self.is_s_type.get(before as usize) == Some(&true) {
                self.place_at_tail(before, &mut tails, &mut sorted);
            }
        }
        sorted
    }

    /// Puts the suffix from `at` in the first free place of its bucket.
    fn place_at_head(&self, at: u32, heads: &mut [u32], sorted: &mut [u32]) {
        let head = &mut heads[self.text[at as usize] as usize];
        sorted[*head as usize] = at;
        *head += 1;
    }

    /// Puts the suffix from `at` in the last free place of its bucket.
    fn place_at_tail(&self, at: u32, tails: &mut [u32], sorted: &mut [u32]) {
        let tail = &mut tails[self.text[at as usize] as usize];
        *tail -= 1;
        sorted[*tail as usize] = at;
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
