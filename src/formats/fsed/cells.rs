//! All of Unicode as runs of characters, each with the lengths that would do for it.

use std::ops::RangeInclusive;

use fontc_runtime::fsed::category;

use super::Measured;
use super::unicode::{Estimate, RUNS, is_settled};

#[derive(Clone, Debug)]
pub(super) struct Cell {
    pub first: char,
    pub last: char,
    /// `None` where a category cannot be relied on, so that a match must cover the cell.
    pub category: Option<u8>,
    pub acceptable: RangeInclusive<u8>,
    pub ideal: u8,
}

impl Cell {
    /// The bytes that it takes in a match string, alone.
    pub(super) fn cost(&self) -> usize {
        let (first, last) = (self.first.len_utf8(), self.last.len_utf8());
        match u32::from(self.last) - u32::from(self.first) {
            0 => first,
            1 => first + last,
            _ => first + 1 + last,
        }
    }
}

impl Measured {
    pub(super) fn estimated(&self, estimate: Estimate) -> [u8; 3] {
        estimate.map(|hundredths| ((hundredths * self.em + 50) / 100).min(255) as u8)
    }

    /// In order. The dash and the line ends are left out, since no match ever applies to them.
    pub(super) fn cells(&self) -> Vec<Cell> {
        let mut cells: Vec<Cell> = Vec::with_capacity(RUNS.len() + 1000);
        let mut push = |cell: Cell| match cells.last_mut() {
            Some(last)
                if (last.category, &last.acceptable) == (cell.category, &cell.acceptable)
                    && u32::from(last.last) + 1 == u32::from(cell.first) =>
            {
                last.last = cell.last;
            }
            _ => cells.push(cell),
        };
        let mut special: Vec<(char, Option<u8>)> =
            ['\n', '\r', '-'].map(|each| (each, None)).into();
        special.extend(self.lengths.iter().map(|&(character, length)| (character, Some(length))));
        special.sort_by_key(|&(character, _)| character);
        special.dedup_by_key(|&mut (character, _)| character);
        let mut special = special.into_iter().peekable();
        for run in RUNS.iter() {
            let [low, ideal, high] = self.estimated(run.estimate);
            let estimated = |first, last| Cell {
                first,
                last,
                category: Some(run.category),
                acceptable: low..=high,
                ideal,
            };
            let mut next = Some(run.first);
            while let Some((character, length)) = special.next_if(|&(each, _)| each <= run.last) {
                let gap =
                    next.and_then(|first| Some(estimated(first, (first..character).next_back()?)));
                gap.into_iter()
                    .chain(length.map(|length| self.exact(character, length)))
                    .for_each(&mut push);
                next = (character..=run.last).nth(1);
            }
            next.into_iter().for_each(|first| push(estimated(first, run.last)));
        }
        cells
    }

    fn exact(&self, character: char, length: u8) -> Cell {
        Cell {
            first: character,
            last: character,
            category: Some(category(character)).filter(|&each| is_settled(character, each)),
            acceptable: length.saturating_sub(self.tolerance)
                ..=length.saturating_add(self.tolerance),
            ideal: length,
        }
    }
}
