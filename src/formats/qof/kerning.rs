//! Groups kerning pairs into QOF's tables, each of which has one amount for all its pairs.

use super::numbers::Scale;

const MAX_ROWS: usize = 255;
const MAX_TABLES: usize = 255;

#[derive(Clone, Debug, Default)]
pub(crate) struct Kerning {
    pub(super) scale: Scale,
    pub(super) tables: Vec<Table>,
    /// How many pairs did not fit, and the largest adjustment among them in ems.
    pub dropped: Option<(usize, f64)>,
}

#[derive(Clone, Debug)]
pub(super) struct Table {
    /// On the scale of the [`Kerning`].
    pub amount: u8,
    /// The left character and the right one.
    pub pairs: Vec<(char, char)>,
}

impl Kerning {
    /// Takes the left character, the right one and the amount in ems. If the tables cannot hold all
    /// pairs, the smallest adjustments go.
    pub(crate) fn new(pairs: &[(char, char, f64)]) -> Self {
        let scale = Scale::around(pairs.iter().map(|&(_, _, amount)| amount));
        let mut pairs_by_byte = vec![Vec::new(); usize::from(u8::MAX) + 1];
        for &(left, right, amount) in pairs {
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
        let dropped_count = excess.iter().map(|table| table.pairs.len()).sum();
        let dropped = excess.first().map(|largest| (dropped_count, adjustment(largest)));
        Self { scale, tables, dropped }
    }
}
