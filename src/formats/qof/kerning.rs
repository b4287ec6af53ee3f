//! Groups kerning pairs into QOF's tables, each of which has one amount for all its pairs.

use super::numbers::Scale;
use crate::model::KerningPair;

const MAX_ROWS: usize = 255;
const MAX_TABLES: usize = 255;

#[derive(Clone, Debug, Default)]
pub(crate) struct Kerning {
    pub(super) scale: Scale,
    pub(super) tables: Vec<Table>,
    pub dropped: Option<DroppedPairs>,
}

/// The pairs that did not fit.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DroppedPairs {
    pub count: usize,
    /// The largest adjustment among them, in ems.
    pub largest: f64,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    /// On the scale of the [`Kerning`].
    pub amount: u8,
    /// The left character and the right one.
    pub pairs: Vec<(char, char)>,
}

impl Kerning {
    /// Amounts are in ems. If the tables cannot hold all pairs, the smallest adjustments go.
    pub(crate) fn new(pairs: &[KerningPair]) -> Self {
        let scale = Scale::around(pairs.iter().map(|pair| pair.amount));
        let mut pairs_by_byte = vec![Vec::new(); usize::from(u8::MAX) + 1];
        for &KerningPair { left, right, amount } in pairs {
            let byte = scale.byte(amount);
            // A pair that is left out gets zero, which may be nearer than any value of the scale.
            let rounding_error = (scale.value(byte) - amount).abs();
            if rounding_error < amount.abs() {
                pairs_by_byte[usize::from(byte)].push((left, right));
            }
        }

        let mut tables = Vec::new();
        for (amount, group) in (0..=u8::MAX).zip(&pairs_by_byte) {
            for rows in group.chunks(MAX_ROWS) {
                tables.push(Table { amount, pairs: rows.to_vec() });
            }
        }
        let adjustment = |table: &Table| scale.value(table.amount).abs();
        tables.sort_by(|a, b| adjustment(b).total_cmp(&adjustment(a)));

        let excess = tables.split_off(tables.len().min(MAX_TABLES));
        let count = excess.iter().map(|table| table.pairs.len()).sum();
        let dropped =
            excess.first().map(|first| DroppedPairs { count, largest: adjustment(first) });
        Self { scale, tables, dropped }
    }
}
