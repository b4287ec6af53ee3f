//! Reads the kerning tables at the end of a QOF. See "Layout" in `docs/qof.md`.

use super::numbers::{read_character, read_column};
use super::{Error, Scale};
use crate::cursor::Cursor;

/// A table's row count is one byte, so a writer that does not check stores it modulo this.
pub(super) const ROW_COUNT_MODULUS: usize = 256;
/// A row count is suspected of having wrapped round at most this many times.
const MOST_WRAPS: usize = 16;
/// The left character and the right one.
const CODES_PER_ROW: usize = 2;

/// An adjustment to the space between two characters.
///
/// ```
/// use fontc_runtime::qof::Font;
///
/// # let bytes = include_bytes!("../../tests/fonts/sample.qof");
/// let font = Font::parse(bytes)?;
/// let pair = font.kerning_pairs().next().expect("the font has kerning");
/// assert_eq!((pair.left, pair.right), ('A', 'V'));
/// assert!(pair.amount < 0.0);
/// assert_eq!(font.kerning('A', 'V'), pair.amount);
/// # Ok::<(), fontc_runtime::qof::Error>(())
/// ```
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
        let lefts = read_column(file, rows)?;
        let rights = read_column(file, rows)?;
        Some(Self { rows, amount, lefts, rights })
    }

    fn pairs(mut self, scale: Scale) -> impl Iterator<Item = KerningPair> + use<'a> {
        let amount = scale.value(self.amount);
        (0..self.rows).map_while(move |_| {
            let left = read_character(&mut self.lefts)?;
            let right = read_character(&mut self.rights)?;
            Some(KerningPair { left, right, amount })
        })
    }
}

impl<'a> Kerning<'a> {
    pub(super) const fn read(mut file: Cursor<'a>) -> Option<Self> {
        let Some(scale) = Scale::read(&mut file) else { return None };
        let Some(table_count) = file.byte() else { return None };
        Some(Self { scale, table_count, tables: file })
    }

    /// Ends early at a table that is cut off.
    pub(super) fn pairs(&self) -> impl Iterator<Item = KerningPair> + use<'a> {
        let Self { scale, table_count, tables: mut file } = *self;
        let tables = (0..table_count).map_while(move |_| Table::read(&mut file));
        tables.flat_map(move |table| table.pairs(scale))
    }

    pub(super) fn validate(&self) -> Result<(), Error> {
        check_tables(self.tables, self.table_count)
            .map_err(|error| self.find_overflow().unwrap_or(error))
    }

    /// Looks for the usual cause of damage: a table whose row count lost its upper bits.
    fn find_overflow(&self) -> Option<Error> {
        let mut file = self.tables;
        for table in 1..=self.table_count {
            let offset = file.position();
            let declared_rows = Table::read(&mut file)?.rows;
            // Each wrap skips more rows, until the later tables are exactly the rest of the file.
            let mut after_lost_rows = file;
            let wraps = (1..=MOST_WRAPS).find(|_| {
                let lost_rows =
                    read_column(&mut after_lost_rows, CODES_PER_ROW * ROW_COUNT_MODULUS);
                lost_rows.is_some()
                    && check_tables(after_lost_rows, self.table_count - table).is_ok()
            });
            if let Some(wraps) = wraps {
                let rows = declared_rows + wraps * ROW_COUNT_MODULUS;
                return Some(Error::KerningOverflow { table, offset, rows });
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
