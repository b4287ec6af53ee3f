//! Measures one face of a font file.

use super::MetricOptions;
use crate::base::error::{Error, Result, Warning};
use crate::base::input::Input;
use crate::base::units::FontUnits;
use crate::base::wording::{by_number, named_all};
use crate::charset::{Blanks, CharSet, Request};
use crate::formats::fsed::{self, FontName, MAX_STRING, Measured, Metrics, Style};
use crate::pipeline::stack::{Located, Member, Stack};
use crate::source::Font;

/// 12 points are 16 pixels, and lengths are in eighths of one.
const EIGHTHS_PER_EM: u64 = 128;

/// How Windows GDI+ measures text, which is how the format's first data was made.
struct Formula {
    advance_percent: u64,
    padding: u8,
    extra_height: u64,
}

const GDI_PLUS: Formula = Formula { advance_percent: 103, padding: 43, extra_height: 16 };
const PLAIN: Formula = Formula { advance_percent: 100, padding: 0, extra_height: 0 };

#[derive(Clone)]
pub(in crate::pipeline) struct Face {
    /// The file, and the face if that has several.
    pub(super) origin: String,
    pub(super) name: FontName,
    pub(super) measured: Measured,
    pub(super) metrics: Metrics,
    pub(super) warnings: Vec<Warning>,
}

impl Face {
    /// The same face, with each length allowed to be off by this many pixels.
    pub(in crate::pipeline) fn within(&self, tolerance: f64) -> Self {
        let mut face = self.clone();
        face.measured.tolerance = eighths(tolerance);
        let Metrics { padding, height, .. } = self.metrics;
        face.metrics = Metrics { padding, height, ..fsed::compress(&face.measured) };
        face
    }
}

fn eighths(pixels: f64) -> u8 {
    (pixels * 8.0) as u8
}

/// Measures the main font, with the characters that its fallbacks and the job's maps bring.
pub(in crate::pipeline) fn measure_face(
    stack: &Stack<'_>,
    origin: &str,
    request: &Request,
    options: &MetricOptions,
) -> Result<Face> {
    let main = stack.members[0];
    let (font, input) = (main.font, &main.source.input);
    let formula = if options.plain_advances { PLAIN } else { GDI_PLUS };
    let scaled = |member: Member<'_>, FontUnits(units), percent: u64| {
        let dividend =
            (units.max(0) as u64 * EIGHTHS_PER_EM * percent) as f64 * member.source.scale;
        (dividend / f64::from(100 * member.font.units_per_em().0)).round() as u64
    };
    let selection = request.select_any(&CharSet::all(), stack, Blanks::LeftOut)?;
    let mut clamped = Vec::new();
    let lengths = selection.characters.iter().filter(|&&each| each != '\r' && each != '\n').map(
        |&character| {
            let glyph = stack.locate(character).unwrap_or(Located::NOTDEF);
            let member = stack.members[glyph.member];
            let length = scaled(member, member.font.advance(glyph.id), formula.advance_percent);
            clamped.extend((length > 255).then_some(character));
            (character, length.min(255) as u8)
        },
    );
    let measured = Measured {
        lengths: lengths.collect(),
        em: scaled(main, font.units_per_em(), formula.advance_percent) as u32,
        tolerance: eighths(options.tolerance),
    };
    let height = scaled(main, font.clipping_height(), 100) + formula.extra_height;
    let height = i16::try_from(height).map_err(|_| {
        Error::limit(format!("a line is {} px high, and FSED allows 4095", height / 8))
    })?;
    let too_long = (!clamped.is_empty()).then(|| {
        let are = by_number(clamped.len(), "is", "are");
        Warning::new(format!(
            "FSED lengths end at 31.875 px, so {} {are} stored as that",
            named_all(&clamped)
        ))
    });
    Ok(Face {
        origin: origin.to_owned(),
        name: name_of(font, input)?,
        metrics: Metrics {
            padding: formula.padding,
            height: height as u16,
            ..fsed::compress(&measured)
        },
        measured,
        warnings: selection
            .warnings
            .into_iter()
            .chain(too_long)
            .map(|each| each.at(origin))
            .collect(),
    })
}

/// As Windows and spreadsheets know the font: a family of at most four styles.
fn name_of(font: &Font<'_>, input: &Input) -> Result<FontName> {
    let family = font.tables().names().legacy_family().unwrap_or_else(|| input.stem());
    if family.len() > MAX_STRING {
        let length = family.len();
        return Err(Error::limit(format!(
            "the family name has {length} bytes, and FSED allows {MAX_STRING}"
        )));
    }
    Ok(FontName {
        family,
        style: Style(u8::from(font.is_bold()) | u8::from(font.is_italic()) << 1),
    })
}
