//! Checks written bytes with the reader that measures text.

use fontc_runtime::fsed as runtime;

use super::{Document, FontName, MeasuredLengths};
use crate::base::error::{Error, Result};
use crate::base::wording::named;

/// Checks that the file reads back as the same records.
pub(crate) fn verify<'a>(bytes: &'a [u8], expected: &Document) -> Result<runtime::File<'a>> {
    let stored = runtime::File::parse(bytes).map_err(Error::verification)?;
    if Document::read(&stored) != *expected {
        return Err(Error::verification("its records differ"));
    }
    Ok(stored)
}

/// Looks the font up by name, and measures every character that it maps.
pub(crate) fn verify_lengths(
    stored: &runtime::File<'_>,
    font: &FontName,
    expected: &MeasuredLengths,
) -> Result<()> {
    /// Characters this close together are measured in one pass over the record.
    const NEAR: u32 = 128;
    let metrics = match stored.find(&font.family, font.style) {
        // The reader may have fallen back on another style or font.
        Some((metrics, _)) if metrics.name == font.family && metrics.style == font.style => metrics,
        _ => return Err(Error::verification(format!("{font} is not found"))),
    };
    let groups = expected.lengths.chunk_by(|&(a, _), &(b, _)| u32::from(b) - u32::from(a) <= NEAR);
    for group in groups {
        let (first, _) = group[0];
        let (last, _) = group[group.len() - 1];
        let index = |character: char| character as usize - first as usize;
        let mut stored_lengths = vec![0; index(last) + 1];
        metrics.lengths(first, &mut stored_lengths);
        for &(character, length) in group {
            if stored_lengths[index(character)].abs_diff(length) > expected.tolerance {
                let text = format!("{} has the wrong length in {font}", named(character));
                return Err(Error::verification(text));
            }
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::formats::fsed::{Metrics, Record, Style, compress, write};

    #[test]
    fn what_is_written_reads_back_and_any_changed_record_is_refused() {
        let mut random = fastrand::Rng::with_seed(5);
        for _ in 0..20 {
            let lengths = ('!'..'ÿ').map(|character| (character, random.u8(60..64))).collect();
            let metrics = Metrics {
                height: random.u16(1..4000),
                ..compress(&MeasuredLengths { lengths, em: 128, tolerance: 0 })
            };
            let name = FontName::new(&random.alphabetic().to_string(), Style(random.u8(..4)));
            let document =
                Document { records: vec![Record::Metrics(name, metrics)], ..Document::default() };
            let bytes = write(&document);
            assert!(verify(&bytes, &document).is_ok());
            for at in 0..bytes.len() {
                let mut changed = bytes.clone();
                changed[at] ^= 1;
                assert!(verify(&changed, &document).is_err(), "byte {at}");
            }
        }
    }
}
