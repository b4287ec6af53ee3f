//! The file around a font's tables: plain, a collection, or compressed. Bitmap fonts are given tables.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::bitmap_fonts::{BitmapFile, bdf, pcf, psf};
use super::signature::{GZIP_MAGIC, SIGNATURE_SIZE, Wrapper, what_it_is};
use super::unpack;
use crate::base::bytes::big_endian;
use crate::base::error::{Error, ErrorKind, Result};

use crate::base::input::Reader;
use crate::opentype::Tag;
use crate::opentype::fields::maxp;

/// The largest real collections have a few hundred.
const MAX_FACES: usize = 4096;

/// An open font file with one face or several.
pub(crate) struct FontFile {
    reader: Arc<Reader>,
    wrapper: Wrapper,
    is_gzipped: bool,
    face_offsets: Vec<usize>,
    bitmap_file: Option<Arc<BitmapFile>>,
}

impl FontFile {
    /// Whether a file that begins with `head` is meant to be a font.
    pub(crate) fn recognises(head: &[u8]) -> bool {
        head.starts_with(GZIP_MAGIC) || Wrapper::of(head).is_some()
    }

    pub(crate) fn open(mut reader: Reader) -> Result<Self> {
        let is_gzipped = reader.head(SIGNATURE_SIZE)?.starts_with(GZIP_MAGIC);
        if is_gzipped {
            reader = Reader::Memory(unpack::gzip(&reader)?.into());
        }
        let head = reader.head(SIGNATURE_SIZE)?;
        let wrapper = Wrapper::of(&head).ok_or_else(|| not_a_font(&head, is_gzipped))?;
        let parse_bitmaps = match wrapper {
            Wrapper::Bdf => bdf::parse,
            Wrapper::Pcf => pcf::parse,
            Wrapper::Psf => psf::parse,
            Wrapper::Single | Wrapper::Collection => {
                return Self::with_tables(reader, wrapper, is_gzipped);
            }
            Wrapper::Woff | Wrapper::Woff2 => {
                let unpacked = Reader::Memory(unpack::woff(&reader, wrapper)?.into());
                return Self::with_tables(unpacked, wrapper, is_gzipped);
            }
        };
        let bitmap_file = Some(Arc::new(parse_bitmaps(&reader.head(reader.size())?)?));
        Ok(Self {
            reader: Arc::new(reader),
            wrapper,
            is_gzipped,
            face_offsets: vec![0],
            bitmap_file,
        })
    }

    fn with_tables(reader: Reader, wrapper: Wrapper, is_gzipped: bool) -> Result<Self> {
        let header = reader.read(0..12)?;
        let face_offsets = if Wrapper::of(&header) == Some(Wrapper::Collection) {
            let count = big_endian(&header[8..]);
            if !(1..=MAX_FACES).contains(&count) {
                return Err(Error::bad_input(format!(
                    "the collection claims {count} faces, and may have 1 to {MAX_FACES}"
                )));
            }
            reader.read(12..12 + 4 * count)?.chunks(4).map(big_endian).collect()
        } else {
            vec![0]
        };
        Ok(Self { reader: Arc::new(reader), wrapper, is_gzipped, face_offsets, bitmap_file: None })
    }

    pub(crate) fn container_name(&self) -> &'static str {
        match self.wrapper {
            Wrapper::Single => "OpenType",
            Wrapper::Collection => "OpenType collection",
            Wrapper::Woff => "WOFF",
            Wrapper::Woff2 => "WOFF2",
            Wrapper::Bdf => "BDF",
            Wrapper::Pcf => "PCF",
            Wrapper::Psf => "PSF",
        }
    }

    /// The first four bytes, of a file that is one plain font and so can be written back as it is.
    pub(crate) fn plain_version(&self) -> Result<Tag> {
        let is_plain = self.wrapper == Wrapper::Single && !self.is_gzipped;
        let version = self.reader.head(4)?.try_into().ok().filter(|_| is_plain);
        version.ok_or_else(|| {
            Error::new(
                ErrorKind::Unsupported,
                format!(
                    "tables cannot be written into this kind of file ({})",
                    if self.is_gzipped { "gzip" } else { self.container_name() }
                ),
            )
            .with_help("use the plain TTF or OTF")
        })
    }

    pub(crate) fn face_count(&self) -> usize {
        self.face_offsets.len()
    }

    /// Reads the table directory of a face, and none of its tables yet.
    pub(crate) fn face(&self, index: usize) -> Result<Arc<Tables>> {
        let offset = *self.face_offsets.get(index).ok_or_else(|| self.no_such_face(index))?;
        let tables = match &self.bitmap_file {
            Some(file) => {
                let table = |(tag, data): (Tag, Vec<u8>)| Table {
                    tag,
                    range: 0..data.len(),
                    data: Ok(Arc::new(data)).into(),
                };
                file.tables().into_iter().map(table).collect()
            }
            None => self.directory_at(offset)?,
        };
        let (reader, bitmap_file) = (Arc::clone(&self.reader), self.bitmap_file.clone());
        let claims_cff = bitmap_file.is_none() && reader.read(offset..offset + 4)? == b"OTTO";
        Ok(Arc::new(Tables { reader, tables, bitmap_file, claims_cff }))
    }

    fn directory_at(&self, offset: usize) -> Result<Vec<Table>> {
        let records = offset.saturating_add(12);
        let count = big_endian(&self.reader.read(offset..records)?[4..6]);
        let directory = self.reader.read(records..records.saturating_add(16 * count))?;
        let mut tables = Vec::with_capacity(count);
        for &[a, b, c, d, ref fields @ ..] in directory.as_chunks::<16>().0 {
            let start = big_endian(&fields[4..8]);
            let range = start..start.saturating_add(big_endian(&fields[8..]));
            // Tools that strip a signature often leave its record behind.
            if &[a, b, c, d] != b"DSIG" || range.end <= self.reader.size() {
                tables.push(Table { tag: [a, b, c, d], range, data: OnceLock::new() });
            }
        }
        self.reader.check_reaches(tables.iter().map(|table| table.range.end).max().unwrap_or(0))?;
        Ok(tables)
    }

    /// The index and full name of each face.
    pub(crate) fn face_names(&self) -> impl Iterator<Item = (usize, Option<String>)> {
        let name = |index| self.face(index).ok()?.names().full_name();
        (0..self.face_offsets.len()).map(move |index| (index, name(index)))
    }

    fn no_such_face(&self, index: usize) -> Error {
        let named = |(index, name): (usize, Option<String>)| {
            format!("{index} ({})", name.as_deref().unwrap_or("unnamed"))
        };
        let faces: Vec<_> = self.face_names().map(named).collect();
        Error::new(ErrorKind::NotInFont, format!("the file has no face {index}"))
            .with_help(format!("its faces are {}", faces.join(", ")))
    }
}

/// The tables of one face. Each is read from the file when it is first needed.
pub(crate) struct Tables {
    reader: Arc<Reader>,
    tables: Vec<Table>,
    pub(super) bitmap_file: Option<Arc<BitmapFile>>,
    /// Its version is `OTTO`.
    pub(super) claims_cff: bool,
}

struct Table {
    tag: Tag,
    range: Range<usize>,
    data: OnceLock<Result<Arc<Vec<u8>>>>,
}

impl Tables {
    pub(crate) fn tags(&self) -> impl Iterator<Item = Tag> {
        self.tables.iter().map(|table| table.tag)
    }

    pub(crate) fn glyph_count(&self) -> u16 {
        crate::base::bytes::Bytes(self.get(b"maxp").unwrap_or_default())
            .u16(maxp::NUM_GLYPHS)
            .unwrap_or(0)
    }

    /// Where the table is in the file.
    pub(crate) fn range(&self, tag: &Tag) -> Option<Range<usize>> {
        self.find(tag).map(|table| table.range.clone())
    }

    pub(super) fn has(&self, tag: &Tag) -> bool {
        self.find(tag).is_some()
    }

    pub(crate) fn get(&self, tag: &Tag) -> Option<&[u8]> {
        self.shared(tag).map(|data| data.as_slice())
    }

    /// A table that cannot be read counts as absent here, and [`Self::check_reads`] reports it.
    pub(super) fn shared(&self, tag: &Tag) -> Option<&Arc<Vec<u8>>> {
        let table = self.find(tag)?;
        table.data.get_or_init(|| self.reader.read(table.range.clone()).map(Arc::new)).as_ref().ok()
    }

    /// Fails if something was needed and could not be read.
    pub(crate) fn check_reads(&self) -> Result<()> {
        match self.tables.iter().find_map(|table| table.data.get()?.as_ref().err()) {
            Some(failure) => Err(failure.clone()),
            None => Ok(()),
        }
    }

    fn find(&self, tag: &Tag) -> Option<&Table> {
        self.tables.iter().find(|table| &table.tag == tag && !table.range.is_empty())
    }
}

fn not_a_font(head: &[u8], is_gzipped: bool) -> Error {
    if is_gzipped {
        return Error::bad_input("this is a gzip archive of something other than one font")
            .with_help("unpack it, and name a font from inside it");
    }
    match what_it_is(head) {
        Some((what, help)) => {
            Error::bad_input(format!("this is {what}, not a TrueType or OpenType font"))
                .with_help(help)
        }
        None => Error::bad_input("this is not a font")
            .with_help("the sources are TTF, OTF, TTC, OTC, WOFF, WOFF2, OTB, BDF, PCF and PSF"),
    }
}
