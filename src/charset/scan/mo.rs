//! Finds the messages of a compiled gettext catalogue.
//! <https://www.gnu.org/software/gettext/manual/html_node/MO-Files.html>

use encoding_rs::UTF_8;

use super::encoding::{for_label, gettext_charset, transcode};
use super::message::{Message, Remarks};
use super::placeholders::Formatting;
use super::po::{CONTEXT_SEPARATOR, language_in_header};
use crate::base::error::{Error, Result};

const MAGIC: u32 = 0x9504_12DE;

// The offsets of the header's fields.
const REVISION: usize = 4;
const STRING_COUNT: usize = 8;
const ORIGINALS_TABLE: usize = 12;
const TRANSLATIONS_TABLE: usize = 16;
/// Only in a file with a minor revision.
const SYSTEM_DEPENDENT_COUNT: usize = 36;

/// An entry of a table is the length of a string, and then its offset.
const ENTRY_SIZE: usize = 8;
const ENTRY_OFFSET: usize = 4;

/// In an original, it follows the message's context.
const END_OF_CONTEXT: char = '\u{4}';

struct Catalogue<'a> {
    file: &'a [u8],
    read_word: fn([u8; 4]) -> u32,
}

pub(super) fn read(file: &[u8], deliver: &mut dyn FnMut(Message<'_>)) -> Result<Remarks> {
    let catalogue = Catalogue::open(file)?;
    let mut encoding = UTF_8;
    let mut language = None;
    let mut bytes_read = 0;
    for index in 0..catalogue.word(STRING_COUNT)? {
        let original = catalogue.string(ORIGINALS_TABLE, index)?;
        let translation = catalogue.string(TRANSLATIONS_TABLE, index)?;
        // Strings that overlap could make a small file take for ever.
        bytes_read += original.len() + translation.len();
        if bytes_read > file.len() {
            return Err(damaged());
        }
        // The originals are sorted, so the header, whose original is empty, comes first.
        if original.is_empty() {
            encoding = gettext_charset(translation).map_or(Ok(UTF_8), |name| for_label(&name))?;
            language = language_in_header(&String::from_utf8_lossy(translation));
            continue;
        }
        let (original, translation) =
            (transcode(original, encoding)?, transcode(translation, encoding)?);
        // A zero separates the plural forms.
        let key = original
            .split('\0')
            .next()
            .unwrap_or_default()
            .replace(END_OF_CONTEXT, CONTEXT_SEPARATOR);
        let original = original.rsplit(END_OF_CONTEXT).next().unwrap_or_default();
        for (forms, language) in [(original, None), (&translation, language.as_deref())] {
            for text in forms.split('\0').filter(|text| !text.is_empty()) {
                let formatting = Formatting::OF_DATA;
                deliver(Message { line: None, text, key: Some(&key), language, formatting });
            }
        }
    }
    catalogue.check_all_are_read()?;
    Ok(Remarks::default())
}

impl<'a> Catalogue<'a> {
    fn open(file: &'a [u8]) -> Result<Self> {
        for read_word in [u32::from_le_bytes, u32::from_be_bytes] {
            if file.first_chunk().is_some_and(|&magic| read_word(magic) == MAGIC) {
                return Ok(Self { file, read_word });
            }
        }
        Err(Error::bad_input("this is not a compiled gettext catalogue"))
    }

    fn word(&self, offset: usize) -> Result<usize> {
        let bytes = self.file.get(offset..).and_then(<[u8]>::first_chunk).ok_or_else(damaged)?;
        Ok((self.read_word)(*bytes) as usize)
    }

    /// `table` is the field that holds the table's offset.
    fn string(&self, table: usize, index: usize) -> Result<&'a [u8]> {
        let entry = self.word(table)?.saturating_add(index.saturating_mul(ENTRY_SIZE));
        let length = self.word(entry)?;
        let rest = self.file.get(self.word(entry + ENTRY_OFFSET)?..);
        rest.and_then(|rest| rest.get(..length)).ok_or_else(damaged)
    }

    /// Messages with a macro such as `<PRIu32>` are kept in pieces, in tables of their own.
    fn check_all_are_read(&self) -> Result<()> {
        let minor_revision = self.word(REVISION)? & 0xFFFF;
        if minor_revision == 0 || self.word(SYSTEM_DEPENDENT_COUNT)? == 0 {
            return Ok(());
        }
        Err(Error::bad_input("some messages depend on the system, and cannot be read")
            .with_help("scan the .po file instead"))
    }
}

fn damaged() -> Error {
    Error::bad_input("the catalogue is damaged or cut off").with_help("scan the .po file instead")
}
