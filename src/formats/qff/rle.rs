//! Finds the shortest run-length encoding of the kind that QFF has:
//! <https://docs.qmk.fm/quantum_painter_qff>
//!
//! Each run begins with a marker byte. A marker of 1 to 127 repeats the next byte that many times.
//! A higher one is followed by 1 to 128 literal bytes. No run is ever written longer than its data.

const MAX_REPEAT: usize = 127;
const MAX_LITERAL: usize = 128;
/// The marker of a literal is its length plus this.
const LITERAL_BIAS: u8 = 127;

const MARKER_SIZE: usize = 1;
const REPEAT_SIZE: usize = MARKER_SIZE + 1;

/// The size of the shortest encoding of each prefix, from the empty one to the whole.
pub(super) fn prefix_sizes(bytes: impl ExactSizeIterator<Item = u8>) -> Vec<usize> {
    let mut sizes = Vec::with_capacity(bytes.len() + 1);
    sizes.push(0);
    // The latest of the cheapest places for a literal to begin. Any later one costs a marker more, so
    // none of those beats a new literal once this one is full.
    let mut literal_start = 0;
    let mut previous = None;
    let mut repeats = 0;
    for (index, byte) in bytes.enumerate() {
        let end = index + 1;
        let as_literal_from = |start: usize| sizes[start] + MARKER_SIZE + (end - start);
        if end - literal_start > MAX_LITERAL
            || as_literal_from(index) <= as_literal_from(literal_start)
        {
            literal_start = index;
        }
        repeats = if previous == Some(byte) { MAX_REPEAT.min(repeats + 1) } else { 1 };
        previous = Some(byte);
        // A longer prefix never costs less, so the longest repeat is the best one.
        let as_repeat = sizes[end - repeats] + REPEAT_SIZE;
        let as_literal = as_literal_from(literal_start);
        sizes.push(as_repeat.min(as_literal));
    }
    sizes
}

/// Appends the shortest encoding of `bytes`.
pub(super) fn encode(bytes: &[u8], encoded: &mut Vec<u8>) {
    // Encoding costs the same backwards, so this is the size of each suffix, by its length.
    let sizes = prefix_sizes(bytes.iter().rev().copied());
    let mut rest = bytes;
    while let [first, ..] = *rest {
        // Whether a shortest encoding can begin with a run that takes `size` for `length` bytes.
        let is_best = |length: usize, size| sizes[rest.len() - length] + size == sizes[rest.len()];
        let repeats = rest.iter().take(MAX_REPEAT).take_while(|&&byte| byte == first).count();
        let literal_length = if is_best(repeats, REPEAT_SIZE) {
            None
        } else {
            (1..=MAX_LITERAL.min(rest.len())).find(|&length| is_best(length, MARKER_SIZE + length))
        };
        if let Some(length) = literal_length {
            encoded.push(LITERAL_BIAS + length as u8);
            encoded.extend_from_slice(&rest[..length]);
            rest = &rest[length..];
        } else {
            encoded.extend([repeats as u8, first]);
            rest = &rest[repeats..];
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn encoded(bytes: &[u8]) -> Vec<u8> {
        let mut encoded = Vec::new();
        encode(bytes, &mut encoded);
        encoded
    }

    fn decoded(mut encoded: &[u8]) -> Vec<u8> {
        let mut bytes = Vec::new();
        while let [marker, rest @ ..] = encoded {
            let (stored, times) = if *marker < 128 { (1, *marker) } else { (marker - 127, 1) };
            assert_ne!(times, 0);
            bytes.extend(rest[..stored.into()].repeat(times.into()));
            encoded = &rest[stored.into()..];
        }
        bytes
    }

    /// Tries every run at every position.
    fn shortest_size(bytes: &[u8]) -> usize {
        let mut best = vec![0];
        for end in 1..=bytes.len() {
            let costs = (1..=end.min(128)).map(|length| {
                let run = &bytes[end - length..end];
                let repeats = length <= 127 && run.iter().all(|&byte| byte == run[0]);
                best[end - length] + if repeats { 2 } else { length + 1 }
            });
            best.push(costs.min().unwrap());
        }
        best[bytes.len()]
    }

    #[test]
    fn a_short_repeat_stays_inside_a_literal() {
        assert_eq!(encoded(&[1, 2, 2, 3]), [0x83, 1, 2, 2, 3]);
        assert_eq!(encoded(&[0, 0, 0, 1, 2]), [3, 0, 0x81, 1, 2]);
    }

    #[test]
    fn the_encoding_is_exact_and_the_shortest() {
        let mut random = fastrand::Rng::with_seed(2);
        for _ in 0..300 {
            let mut bytes = Vec::new();
            for _ in 0..random.usize(..8) {
                let length = random.choice([1, 1, 2, 2, 3, 126, 127, 128, 129]).unwrap();
                let (start, step) = (random.u8(..3), random.u8(..2));
                bytes.extend((0..length).map(|index| start + index * step));
            }
            let encoded = encoded(&bytes);
            assert_eq!(decoded(&encoded), bytes);
            assert_eq!(encoded.len(), shortest_size(&bytes));
        }
    }
}
