//! Suffix sorting in linear time, by the induced sorting of Nong, Zhang and Chan (SA-IS).

const EMPTY: u32 = u32::MAX;

/// The start of every suffix, in sorted order. Every symbol is below `alphabet_size`.
pub(super) fn suffix_array(text: &[u32], alphabet_size: usize) -> Vec<u32> {
    if text.len() < 2 {
        return (0..text.len() as u32).collect();
    }
    // A suffix rises if it sorts before the next one. A valley is the first to rise after a fall.
    let mut rises = vec![false; text.len()];
    for at in (0..text.len() - 1).rev() {
        rises[at] = (text[at] < text[at + 1]) | ((text[at] == text[at + 1]) & rises[at + 1]);
    }
    let is_valley = |at: u32| at > 0 && rises[at as usize] & !rises[at as usize - 1];
    let valleys: Vec<u32> = (1..text.len() as u32).filter(|&at| is_valley(at)).collect();
    let mut buckets = vec![0; alphabet_size + 1];
    text.iter().for_each(|&symbol| buckets[symbol as usize + 1] += 1);
    (1..buckets.len()).for_each(|symbol| buckets[symbol] += buckets[symbol - 1]);

    // One induction sorts the stretches between valleys. Named by rank, they make a shorter text.
    let mut sorted = induce(text, &rises, &buckets, &valleys);
    sorted.retain(|&at| is_valley(at));
    let mut ends = vec![0; text.len() / 2 + 1];
    let next_valleys = valleys.iter().skip(1).copied().chain([text.len() as u32]);
    valleys.iter().zip(next_valleys).for_each(|(&at, end)| ends[at as usize / 2] = end);
    let (mut names, mut name_count, mut previous) = (ends, 0, None);
    for &at in &sorted {
        let stretch = text.get(at as usize..=names[at as usize / 2] as usize);
        name_count += u32::from(stretch.is_none() || stretch != previous);
        (names[at as usize / 2], previous) = (name_count - 1, stretch);
    }
    if (name_count as usize) < valleys.len() {
        let shorter: Vec<u32> = valleys.iter().map(|&at| names[at as usize / 2]).collect();
        sorted = suffix_array(&shorter, name_count as usize);
        sorted.iter_mut().for_each(|each| *each = valleys[*each as usize]);
    }
    induce(text, &rises, &buckets, &sorted)
}

/// Places the valleys, and from them every falling suffix, and from those every rising one.
fn induce(text: &[u32], rises: &[bool], buckets: &[u32], valleys: &[u32]) -> Vec<u32> {
    let mut sorted = vec![EMPTY; text.len()];
    let mut tails = buckets[1..].to_vec();
    let place_last = |sorted: &mut [u32], tails: &mut [u32], at: u32| {
        let tail = &mut tails[text[at as usize] as usize];
        *tail -= 1;
        sorted[*tail as usize] = at;
    };
    valleys.iter().rev().for_each(|&at| place_last(&mut sorted, &mut tails, at));

    let mut heads = buckets.to_vec();
    let mut place_first = |sorted: &mut [u32], at: u32| {
        let head = &mut heads[text[at as usize] as usize];
        sorted[*head as usize] = at;
        *head += 1;
    };
    place_first(&mut sorted, text.len() as u32 - 1);
    for index in 0..text.len() {
        let before = sorted[index].wrapping_sub(1);
        if rises.get(before as usize) == Some(&false) {
            place_first(&mut sorted, before);
        }
    }
    tails.copy_from_slice(&buckets[1..]);
    for index in (0..text.len()).rev() {
        let before = sorted[index].wrapping_sub(1);
        if rises.get(before as usize) == Some(&true) {
            place_last(&mut sorted, &mut tails, before);
        }
    }
    sorted
}

/// For each position, how many symbols its suffix shares with the one sorted before it. No match
/// goes on past `stop`.
pub(super) fn common_prefixes(text: &[u32], sorted: &[u32], stop: u32) -> Vec<u32> {
    let mut shared = vec![EMPTY; text.len()];
    sorted.windows(2).for_each(|pair| shared[pair[1] as usize] = pair[0]);
    // A suffix shares at most one symbol less than the suffix before it in the text.
    let mut length = 0;
    for (at, slot) in shared.iter_mut().enumerate() {
        let neighbour = text.get(*slot as usize..).unwrap_or_default();
        length = length.min(neighbour.len());
        while (length == 0 || text[at + length - 1] != stop)
            && neighbour.get(length).is_some_and(|&each| Some(&each) == text.get(at + length))
        {
            length += 1;
        }
        *slot = length as u32;
        length = length.saturating_sub(1);
    }
    shared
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
