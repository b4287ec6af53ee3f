//! The tables that the C form and the binary file both have, and their sizes in C.

/// Advances and kerning count in these parts of a pixel.
pub(super) const PARTS: i32 = 16;

// The bytes of each structure on a 32-bit processor.
pub(super) const DESCRIPTOR_SIZE: usize = 8;
pub(super) const LARGE_DESCRIPTOR_SIZE: usize = 16;
pub(super) const MAP_SIZE: usize = 20;
const PAIRS_SIZE: usize = 12;
const CLASSES_SIZE: usize = 16;

/// The numbers are those of `bitmap_format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Compression {
    Plain = 0,
    /// Each row is first replaced by its XOR with the one above.
    RleOfDifferences = 1,
    Rle = 2,
}

/// Finds the glyphs of the codes from `start`. The first map whose range has a code decides.
#[derive(Clone, Debug)]
pub(super) struct CharacterMap {
    pub start: u32,
    pub length: u16,
    pub first_id: u16,
    /// The codes that it has, less `start`, in ascending order. `None` if it has all.
    pub codes: Option<Vec<u16>>,
    /// The id of each, less `first_id`. `None` if they count up from 0.
    pub id_offsets: Option<Vec<u16>>,
}

impl CharacterMap {
    /// The names of the types after `LV_FONT_FMT_TXT_CMAP_`, by their numbers.
    pub(super) const TYPES: [&str; 4] =
        ["FORMAT0_FULL", "SPARSE_FULL", "FORMAT0_TINY", "SPARSE_TINY"];

    pub(super) fn type_number(&self) -> usize {
        usize::from(self.codes.is_some()) + 2 * usize::from(self.id_offsets.is_none())
    }

    /// Whether a map of this type has `codes`, and whether it has `id_offsets`.
    pub(super) fn lists_of_type(number: usize) -> (bool, bool) {
        (number % 2 == 1, number < 2)
    }

    pub(super) fn entry_count(&self) -> usize {
        self.codes.as_ref().or(self.id_offsets.as_ref()).map_or(0, Vec::len)
    }

    /// The bytes of an id offset.
    pub(super) fn offset_size(&self) -> usize {
        if self.codes.is_some() { 2 } else { 1 }
    }

    pub(super) fn size_in_c(&self) -> usize {
        let length = |list: &Option<Vec<u16>>| list.as_ref().map_or(0, Vec::len);
        MAP_SIZE + 2 * length(&self.codes) + self.offset_size() * length(&self.id_offsets)
    }
}

#[derive(Clone, Debug)]
pub(super) struct Kerning {
    /// A value times this, over 16, is in the parts of a pixel.
    pub scale: u16,
    pub table: KerningTable,
}

#[derive(Clone, Debug)]
pub(super) enum KerningTable {
    Pairs {
        /// The left id, the right id and the value, in ascending order.
        pairs: Vec<(u16, u16, i8)>,
        has_wide_ids: bool,
    },
    Classes {
        /// The class of each id. Class 0 has no kerning, and no row or column.
        left: Vec<u8>,
        right: Vec<u8>,
        left_count: u8,
        right_count: u8,
        /// A row for each left class.
        values: Vec<i8>,
    },
}

impl KerningTable {
    pub(super) fn size_in_c(&self) -> usize {
        match self {
            Self::Pairs { pairs, has_wide_ids } => {
                PAIRS_SIZE + pairs.len() * if *has_wide_ids { 5 } else { 3 }
            }
            Self::Classes { left, right, values, .. } => {
                CLASSES_SIZE + left.len() + right.len() + values.len()
            }
        }
    }
}

/// The layout of the binary file, whose numbers are little-endian.
pub(super) mod file {
    /// A table begins with its length and its tag.
    pub(crate) const TABLE_HEADER_SIZE: usize = 8;
    pub(crate) const HEAD_SIZE: usize = 48;
    pub(crate) const MAP_SIZE: usize = 16;
    pub(crate) const KERNING_PAIRS: u8 = 0;
    pub(crate) const KERNING_CLASSES: u8 = 3;
}
