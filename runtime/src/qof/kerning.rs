//! The kerning tables at the end of a QOF.

use super::numbers::{character, column};
use super::{Error, Scale};
use crate::cursor::Cursor;

/// An adjustment to the space between two characters.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct KerningPair {
    /// The first character.
    pub left: char,
    /// The character that follows it.
    pub right: char,
    /// How far the pen moves between them, in ems. Negative is tighter.
    pub amount: f32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Kerning<'a> {
    scale: Scale,
    table_count: u8,
    tables: Cursor<'a>,
}

/// Pairs that share one amount.
struct Table<'a> {
    rows: usize,
    amount: u8,
    lefts: Cursor<'a>,
    rights: Cursor<'a>,
}

impl<'a> Table<'a> {
    fn read(file: &mut Cursor<'a>) -> Option<Self> {
        let [rows, amount] = file.array()?;
        let rows = rows.into();
        Some(Self { rows, amount, lefts: column(file, rows)?, rights: column(file, rows)? })
    }
}

impl<'a> Kerning<'a> {
    pub(super) const fn read(mut file: Cursor<'a>) -> Option<Self> {
        match (Scale::read(&mut file), file.byte()) {
            (Some(scale), Some(table_count)) => Some(Self { scale, table_count, tables: file }),
            _ => None,
        }
    }

    /// Ends early at a table that is cut off.
    pub(super) fn pairs(&self) -> impl Iterator<Item = KerningPair> + use<'a> {
        let Self { scale, table_count, mut tables } = *self;
        (0..table_count).map_while(move |_| Table::read(&mut tables)).flat_map(move |mut table| {
            let amount = scale.value(table.amount);
            (0..table.rows).map_while(move |_| {
                let (left, right) = (character(&mut table.lefts)?, character(&mut table.rights)?);
                Some(KerningPair { left, right, amount })
            })
        })
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        check_tables(self.tables, self.table_count)
            .map_err(|error| self.overflow().unwrap_or(error))
    }

    /// Looks for the usual cause of damage: a table whose row count lost its upper bits.
    fn overflow(&self) -> Option<Error> {
        const MOST_WRAPS: usize = 16;
        let mut file = self.tables;
        for table in 1..=self.table_count {
            let offset = file.position();
            let declared = Table::read(&mut file)?.rows;
            let mut longer = file;
            let wraps = (1..=MOST_WRAPS).find(|_| {
                column(&mut longer, 2 * 256).is_some()
                    && check_tables(longer, self.table_count - table).is_ok()
            });
            if let Some(wraps) = wraps {
                return Some(Error::KerningOverflow {
                    table,
                    offset,
                    rows: declared + 256 * wraps,
                });
            }
        }
        None
    }
}

/// Checks that `count` tables are exactly the rest of the file.
fn check_tables(mut file: Cursor<'_>, count: u8) -> Result<(), Error> {
    for table in 1..=count {
        let offset = file.position();
        Table::read(&mut file).ok_or(Error::KerningCutOff { table, offset })?;
    }
    match file.rest().len() {
        0 => Ok(()),
        extra => Err(Error::TrailingBytes(extra)),
    }
}
