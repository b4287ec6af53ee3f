//! Reads the kerning tables at the end of a QOF. See "Layout" in `docs/qof.md`.

use super::fixed::Fixed;
use super::numbers::{Codes, character};
use super::{Error, Scale};
use crate::cursor::Cursor;

/// A table's row count is one byte, so a writer that does not check stores it modulo this.
pub(super) const ROW_COUNT_MODULUS: usize = 256;
/// A row count is suspected of having wrapped round at most this many times.
const MOST_WRAPS: usize = 16;
/// The left character and the right one.
const CODES_PER_ROW: usize = 2;

// From the highest bits down, an entry of the index holds a table's offset from the first table, the
// size of its left column, and whether that column is sorted.
const OFFSET_SHIFT: u32 = 10;
const SIZE_SHIFT: u32 = 1;
const SIZE_MASK: u32 = (1 << (OFFSET_SHIFT - SIZE_SHIFT)) - 1;
const SORTED_FLAG: u32 = 1;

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
    /// Empty, or an entry for each table.
    index: &'a [u32],
}

/// Pairs that share one amount.
struct Table<'a> {
    rows: usize,
    amount: u8,
    lefts: Codes<'a>,
    /// It may run on beyond the table.
    rights: Codes<'a>,
    /// Whether the left column is known to ascend.
    is_sorted: bool,
}

impl<'a> Table<'a> {
    fn read(file: &mut Cursor<'a>) -> Option<Self> {
        let [rows, amount] = file.array()?;
        let rows = rows.into();
        let lefts = Codes::read(file, rows)?;
        let rights = Codes::read(file, rows)?;
        Some(Self { rows, amount, lefts, rights, is_sorted: false })
    }

    fn from_index(tables: &'a [u8], entry: u32) -> Option<Self> {
        let table = tables.get((entry >> OFFSET_SHIFT) as usize..)?;
        let (&[rows, amount], columns) = table.split_first_chunk()?;
        let (lefts, rights) =
            columns.split_at_checked(((entry >> SIZE_SHIFT) & SIZE_MASK) as usize)?;
        let is_sorted = entry & SORTED_FLAG != 0;
        Some(Self {
            rows: rows.into(),
            amount,
            lefts: Codes(lefts),
            rights: Codes(rights),
            is_sorted,
        })
    }

    fn contains(mut self, left: u16, right: u16) -> bool {
        let (mut rights_to_skip, lefts) =
            if self.is_sorted { self.lefts.search(left, self.rows) } else { (0, self.lefts) };
        for code in lefts {
            if code == left {
                if self.rights.nth(rights_to_skip) == Some(right) {
                    return true;
                }
                rights_to_skip = 0;
            } else if self.is_sorted {
                break;
            } else {
                rights_to_skip += 1;
            }
        }
        false
    }

    fn pairs(self, scale: Scale) -> impl Iterator<Item = KerningPair> + use<'a> {
        let amount = scale.value(self.amount);
        let pair = move |(left, right)| KerningPair {
            left: character(left),
            right: character(right),
            amount,
        };
        self.lefts.zip(self.rights).map(pair)
    }
}

impl<'a> Kerning<'a> {
    pub(super) const fn read(mut file: Cursor<'a>) -> Option<Self> {
        let Some(scale) = Scale::read(&mut file) else { return None };
        let Some(table_count) = file.byte() else { return None };
        Some(Self { scale, table_count, tables: file, index: &[] })
    }

    pub(super) const fn with_index(mut self, index: &'a [u32]) -> Self {
        if index.len() == self.table_count as usize {
            self.index = index;
        }
        self
    }

    pub(super) fn index(&self) -> impl Iterator<Item = u32> + use<'a> {
        let mut file = Cursor::new(self.tables.rest());
        (0..self.table_count).map_while(move |_| {
            let offset = file.position() as u32;
            let lefts = Table::read(&mut file)?.lefts;
            let is_sorted = u32::from(lefts.ascend_by(0));
            Some(offset << OFFSET_SHIFT | (lefts.0.len() as u32) << SIZE_SHIFT | is_sorted)
        })
    }

    pub(super) fn amount(&self, left: char, right: char) -> f32 {
        self.find(left, right).map_or(0.0, |amount| self.scale.value(amount))
    }

    pub(super) fn fixed_amount(&self, left: char, right: char) -> Fixed {
        self.find(left, right).map_or(0, |amount| self.scale.fixed_value(amount))
    }

    /// Where a pair occurs twice, the last counts.
    fn find(&self, left: char, right: char) -> Option<u8> {
        let (left, right) = (u16::try_from(left).ok()?, u16::try_from(right).ok()?);
        let mut file = self.tables;
        let mut found = None;
        for number in 0..usize::from(self.table_count) {
            let table = match self.index.get(number) {
                Some(&entry) => Table::from_index(self.tables.rest(), entry),
                None => Table::read(&mut file),
            };
            let Some(table) = table else { break };
            let amount = table.amount;
            if table.contains(left, right) {
                found = Some(amount);
            }
        }
        found
    }

    /// Ends early at a table that is cut off.
    pub(super) fn pairs(&self) -> impl Iterator<Item = KerningPair> + use<'a> {
        let Self { scale, table_count, tables: mut file, .. } = *self;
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
                    Codes::read(&mut after_lost_rows, CODES_PER_ROW * ROW_COUNT_MODULUS);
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
