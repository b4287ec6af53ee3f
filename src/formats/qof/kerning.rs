//! Kerning pairs, grouped into tables of one amount each.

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
    pub amount: u8,
    pub pairs: Vec<(char, char)>,
}

impl Kerning {
    /// Takes the left character, the right one and the amount in ems. If the tables cannot hold all
    /// pairs, the smallest adjustments go.
    pub(crate) fn new(pairs: &[(char, char, f64)]) -> Self {
        let scale = Scale::around(pairs.iter().map(|pair| pair.2));
        let mut groups = vec![Vec::new(); 256];
        for &(left, right, amount) in pairs {
            let byte = scale.byte(amount);
            // No row at all is nearer the truth for an amount that rounds to worse than zero does.
            if (scale.value(byte) - amount).abs() < amount.abs() {
                groups[usize::from(byte)].push((left, right));
            }
        }
        let mut tables = Vec::new();
        for (amount, group) in (0..=255).zip(&groups) {
            tables.extend(
                group.chunks(MAX_ROWS).map(|pairs| Table { amount, pairs: pairs.to_vec() }),
            );
        }
        let size = |table: &Table| scale.value(table.amount).abs();
        tables.sort_by(|a, b| size(b).total_cmp(&size(a)));
        let rest = tables.split_off(tables.len().min(MAX_TABLES));
        let count = rest.iter().map(|table| table.pairs.len()).sum();
        Self { scale, dropped: rest.first().map(|largest| (count, size(largest))), tables }
    }
}
