//! Finds the shortest run-length coding of a glyph's pixels.
//!
//! A group is a count of clear pixels, a count of set ones, a 1 bit for each further copy of that
//! pair, and a 0 bit. The longest runs are not always best, since shorter ones may repeat.

/// Splitting a run into more equal parts than this is never much shorter than a full run and a rest.
const MOST_EQUAL_PARTS: usize = 8;

/// The bits of the two counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct RunWidths {
    pub clear: u8,
    pub set: u8,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Group {
    pub clear: u8,
    pub set: u8,
    /// At least one.
    pub copies: u16,
}

impl RunWidths {
    pub(super) fn all() -> impl Iterator<Item = Self> {
        (1..=8).flat_map(|clear| (1..=8).map(move |set| Self { clear, set }))
    }

    fn longest(self) -> (usize, usize) {
        ((1 << self.clear) - 1, (1 << self.set) - 1)
    }

    /// Its last copy pays for the 0 bit.
    pub(super) fn bits_of(self, group: Group) -> usize {
        usize::from(self.clear + self.set) + usize::from(group.copies)
    }
}

/// A glyph's pixels, row by row from the top left.
pub(super) struct Runs {
    /// For each position and for the end, how many clear pixels begin there.
    clear_from: Vec<u16>,
    set_from: Vec<u16>,
}

impl Runs {
    /// There are fewer than 65,536 levels.
    pub(super) fn new(levels: &[u8]) -> Self {
        let mut runs =
            Self { clear_from: vec![0; levels.len() + 1], set_from: vec![0; levels.len() + 1] };
        for (position, &level) in levels.iter().enumerate().rev() {
            let lengths = if level == 0 { &mut runs.clear_from } else { &mut runs.set_from };
            lengths[position] = lengths[position + 1] + 1;
        }
        runs
    }

    fn end(&self) -> usize {
        self.clear_from.len() - 1
    }

    fn has_pair(&self, position: usize, clear: usize, set: usize) -> bool {
        usize::from(self.clear_from[position]) >= clear
            && usize::from(self.set_from[position + clear]) >= set
    }

    /// The bits that the longest runs take. It is quick, and a little more than the shortest coding.
    pub(super) fn estimate(&self, widths: RunWidths) -> usize {
        let (longest_clear, longest_set) = widths.longest();
        let (mut position, mut bits) = (0, 0);
        let mut previous = None;
        while position < self.end() {
            let clear = usize::from(self.clear_from[position]).min(longest_clear);
            let set = usize::from(self.set_from[position + clear]).min(longest_set);
            let is_copy = previous.replace((clear, set)) == Some((clear, set));
            bits += if is_copy { 1 } else { usize::from(widths.clear + widths.set) + 1 };
            position += clear + set;
        }
        bits
    }

    pub(super) fn shortest(&self, widths: RunWidths) -> Vec<Group> {
        // For each position, the fewest bits for the rest, and the group that they begin with.
        let mut best = vec![(0, Group::default()); self.end() + 1];
        for position in (0..self.end()).rev() {
            best[position] = self.best_at(position, widths, &best);
        }
        let mut groups = Vec::new();
        let mut position = 0;
        while position < self.end() {
            let (_, group) = best[position];
            position +=
                (usize::from(group.clear) + usize::from(group.set)) * usize::from(group.copies);
            groups.push(group);
        }
        groups
    }

    /// `best` is known for all later positions.
    fn best_at(
        &self,
        position: usize,
        widths: RunWidths,
        best: &[(usize, Group)],
    ) -> (usize, Group) {
        let (longest_clear, longest_set) = widths.longest();
        let clear_here = usize::from(self.clear_from[position]);
        let mut chosen = (usize::MAX, Group::default());
        let mut try_pair = |clear: usize, set: usize| {
            let is_part_of_one_run =
                (set == 0 && clear < longest_clear) || (clear == 0 && set < longest_set);
            let mut end = position;
            let mut copies = 0;
            while self.has_pair(end, clear, set)
                && !(is_part_of_one_run && copies == MOST_EQUAL_PARTS)
            {
                end += clear + set;
                copies += 1;
                let group = Group { clear: clear as u8, set: set as u8, copies: copies as u16 };
                let bits = widths.bits_of(group) + best[end].0;
                if bits <= chosen.0 {
                    chosen = (bits, group);
                }
            }
        };
        for clear in 1..=clear_here.min(longest_clear) {
            try_pair(clear, 0);
        }
        if clear_here <= longest_clear {
            for set in 1..=usize::from(self.set_from[position + clear_here]).min(longest_set) {
                try_pair(clear_here, set);
            }
        }
        chosen
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_is_split_where_that_lets_a_pair_repeat() {
        let runs = Runs::new(&[0, 1, 0, 1, 0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0]);
        let widths = RunWidths { clear: 2, set: 2 };
        let bits: usize =
            runs.shortest(widths).into_iter().map(|group| widths.bits_of(group)).sum();
        assert_eq!((runs.estimate(widths), bits), (22, 22));
        // Five clear pixels are a full run of three and then two, or five copies of one.
        let blank = Runs::new(&[0; 5]);
        assert_eq!(blank.shortest(widths), [Group { clear: 1, set: 0, copies: 5 }]);
        assert_eq!(blank.estimate(widths), 10);
    }
}
