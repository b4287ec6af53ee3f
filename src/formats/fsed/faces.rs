//! From a face's metrics to the lengths that FSED stores for it.

use super::options::FsedOptions;
use super::{FontName, MAX_STRING, MeasuredLengths, Metrics, Style, compress};
use crate::base::error::{Error, Result, Warning};
use crate::base::units::FontUnits;
use crate::base::wording::{by_number, named_all};
use crate::model::{FaceMetrics, FontAdvances};

/// Lengths are in eighths of a pixel.
pub(super) const EIGHTHS_PER_PIXEL: u8 = 8;
/// They are those of 12 points, which are 16 pixels.
const EIGHTHS_PER_EM: u64 = 128;

/// How a length follows from the font's own. The last two are in eighths of a pixel.
struct Formula {
    advance_percent: u64,
    padding: u8,
    extra_height: u64,
}

/// How Windows GDI+ measures text, which is how the format's first data was made.
const GDI_PLUS: Formula = Formula { advance_percent: 103, padding: 43, extra_height: 16 };
const PLAIN: Formula = Formula { advance_percent: 100, padding: 0, extra_height: 0 };

pub(super) struct Face<'a> {
    /// The file, and the face if that has several.
    pub origin: &'a str,
    pub name: FontName,
    /// What the record should say.
    pub measured: MeasuredLengths,
    pub record: Metrics,
    pub warnings: Vec<Warning>,
}

impl<'a> Face<'a> {
    pub(super) fn new(source: &'a FaceMetrics, options: &FsedOptions) -> Result<Self> {
        let origin = source.origin.as_str();
        let formula = if options.plain_advances { PLAIN } else { GDI_PLUS };
        let main = source.main();
        let (lengths, too_long) = lengths(source, formula.advance_percent);
        let measured = MeasuredLengths {
            lengths,
            em: eighths(main.units_per_em, main, formula.advance_percent) as u32,
            tolerance: (options.tolerance * f64::from(EIGHTHS_PER_PIXEL)) as u8,
        };
        let height = eighths(source.line_height, main, 100) + formula.extra_height;
        let height = checked_height(height).map_err(|error| error.at(origin))?;
        let name = name_of(source).map_err(|error| error.at(origin))?;
        let record = Metrics { padding: formula.padding, height, ..compress(&measured) };
        let warnings = source.warnings.iter().cloned().chain(too_long);
        let warnings = warnings.map(|warning| warning.at(origin)).collect();
        Ok(Self { origin, name, measured, record, warnings })
    }
}

/// `percent` of a length of this font.
fn eighths(FontUnits(units): FontUnits, font: &FontAdvances, percent: u64) -> u64 {
    let dividend = (units.max(0) as u64 * EIGHTHS_PER_EM * percent) as f64 * font.scale;
    (dividend / f64::from(100 * font.units_per_em.0)).round() as u64
}

/// In ascending order, with a warning for those that a byte cannot hold.
fn lengths(source: &FaceMetrics, percent: u64) -> (Vec<(char, u8)>, Option<Warning>) {
    let mut lengths = Vec::new();
    let mut too_long = Vec::new();
    for font in &source.fonts {
        for &(character, advance) in &font.advances {
            // Readers take these for line ends, and never look them up.
            if matches!(character, '\r' | '\n') {
                continue;
            }
            let length = u8::try_from(eighths(advance, font, percent));
            if length.is_err() {
                too_long.push(character);
            }
            lengths.push((character, length.unwrap_or(u8::MAX)));
        }
    }
    lengths.sort();
    if too_long.is_empty() {
        return (lengths, None);
    }
    too_long.sort_unstable();
    let (names, are) = (named_all(&too_long), by_number(too_long.len(), "is", "are"));
    let text = format!("FSED lengths end at 31.875 px, so {names} {are} stored as that");
    (lengths, Some(Warning::new(text)))
}

/// The field is signed.
fn checked_height(eighths: u64) -> Result<u16> {
    match i16::try_from(eighths) {
        Ok(height) => Ok(height.cast_unsigned()),
        Err(_) => {
            let pixels = eighths / u64::from(EIGHTHS_PER_PIXEL);
            Err(Error::limit(format!("a line is {pixels} px high, and FSED allows 4095")))
        }
    }
}

fn name_of(source: &FaceMetrics) -> Result<FontName> {
    let length = source.family.len();
    if length > MAX_STRING {
        return Err(Error::limit(format!(
            "the family name has {length} bytes, and FSED allows {MAX_STRING}"
        )));
    }
    let style = match (source.is_bold, source.is_italic) {
        (false, false) => Style::REGULAR,
        (true, false) => Style::BOLD,
        (false, true) => Style::ITALIC,
        (true, true) => Style::BOLD_ITALIC,
    };
    Ok(FontName::new(&source.family, style))
}
