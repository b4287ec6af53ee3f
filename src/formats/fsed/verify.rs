//! Checks written bytes with the reader that measures text.

use fontc_runtime::fsed as runtime;

use super::{Document, FontName, Measured};
use crate::base::error::{Error, Result};
use crate::base::wording::named;

/// Checks that the file reads back as the same records.
pub(crate) fn verify<'a>(bytes: &'a [u8], meant: &Document) -> Result<runtime::File<'a>> {
    let stored = runtime::File::parse(bytes).map_err(Error::verification)?;
    if Document::read(&stored) != *meant {
        return Err(Error::verification("its records differ"));
    }
    Ok(stored)
}

/// Looks the font up by name, and measures every character that it maps.
pub(crate) fn verify_lengths(
    stored: &runtime::File<'_>,
    font: &FontName,
    meant: &Measured,
) -> Result<()> {
    /// Characters this close together are measured in one pass over the record.
    const NEAR: u32 = 128;
    let found = stored.find(&font.family, font.style);
    let found =
        found.filter(|(metrics, _)| (metrics.name, metrics.style) == (&font.family, font.style));
    let (metrics, _) = found.ok_or_else(|| Error::verification(format!("{font} is not found")))?;
    for group in meant.lengths.chunk_by(|a, b| u32::from(b.0) - u32::from(a.0) <= NEAR) {
        let index = |character: char| character as usize - group[0].0 as usize;
        let mut lengths = vec![0; index(group[group.len() - 1].0) + 1];
        metrics.lengths(group[0].0, &mut lengths);
        let is_wrong = |&&(character, length): &&(char, u8)| {
            lengths[index(character)].abs_diff(length) > meant.tolerance
        };
        if let Some(&(character, _)) = group.iter().find(is_wrong) {
            return Err(Error::verification(format!(
                "{} has the wrong length in {font}",
                named(character)
            )));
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
                ..compress(&Measured { lengths, em: 128, tolerance: 0 })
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
