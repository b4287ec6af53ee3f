//! Compressed fonts: gzip, and <https://www.w3.org/TR/WOFF/> in both its versions.

use std::io::Read;

use super::signature::Wrapper;
use crate::base::error::{Error, Result};
use crate::base::guard::catch_panic;
use crate::base::input::Reader;

/// wuff holds WOFF2 to the same, whatever its header says.
const MAX_UNPACKED_SIZE: usize = 128 << 20;

pub(super) fn gzip(reader: &Reader) -> Result<Vec<u8>> {
    let (packed, mut unpacked) = (reader.read(0..reader.size())?, Vec::new());
    let mut decoder =
        flate2::bufread::MultiGzDecoder::new(packed.as_slice()).take(MAX_UNPACKED_SIZE as u64 + 1);
    if !matches!(catch_panic(|| decoder.read_to_end(&mut unpacked)), Some(Ok(_))) {
        return Err(Error::bad_input("the gzip data is damaged or cut off")
            .with_help("download or copy it again"));
    }
    if unpacked.len() > MAX_UNPACKED_SIZE {
        let limit = MAX_UNPACKED_SIZE >> 20;
        return Err(Error::limit(format!("the font unpacks to over the limit of {limit} MiB")));
    }
    Ok(unpacked)
}

#[cfg(feature = "woff")]
pub(super) fn woff(reader: &Reader, wrapper: Wrapper) -> Result<Vec<u8>> {
    const FILE_SIZE: std::ops::Range<usize> = 8..12;
    const TABLE_COUNT: usize = 12;
    const WOFF2_UNPACKED_SIZE: usize = 16;
    const WOFF1_HEADER_SIZE: usize = 44;
    use crate::base::bytes::{Bytes, big_endian};

    reader.check_reaches(big_endian(&reader.read(FILE_SIZE)?))?;
    let packed = reader.read(0..reader.size())?;
    let size = match wrapper {
        Wrapper::Woff2 => Bytes(&packed).u32_as_usize(WOFF2_UNPACKED_SIZE).unwrap_or(0),
        // The total in the header of a WOFF 1 binds nobody, so its tables are added up.
        _ => {
            let records =
                packed.get(WOFF1_HEADER_SIZE..).unwrap_or_default().as_chunks::<20>().0.iter();
            let records = records.take(Bytes(&packed).u16_as_usize(TABLE_COUNT).unwrap_or(0));
            let size =
                |record: &[u8; 20]| big_endian(&record[8..12]).max(big_endian(&record[12..16]));
            records.map(size).fold(0, usize::saturating_add)
        }
    };
    if size > MAX_UNPACKED_SIZE {
        let (size, limit) = (size.div_ceil(1 << 20), MAX_UNPACKED_SIZE >> 20);
        return Err(Error::limit(format!(
            "the font unpacks to {size} MiB, and the limit is {limit} MiB"
        )));
    }
    let unpacked = catch_panic(|| match wrapper {
        Wrapper::Woff2 => wuff::decompress_woff2(&packed).ok(),
        _ => wuff::decompress_woff1(&packed).ok(),
    });
    unpacked.flatten().ok_or_else(|| {
        Error::bad_input("the WOFF data is damaged").with_help("download or copy it again")
    })
}

#[cfg(not(feature = "woff"))]
pub(super) fn woff(_: &Reader, _: Wrapper) -> Result<Vec<u8>> {
    Err(Error::feature_off("reading WOFF", "woff").with_help("turn it on, or use the TTF or OTF"))
}
