//! From any kind of source outline to Type 2 glyphs.

use crate::base::error::{Error, Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::base::units::FontUnits;
use crate::formats::cff::{Block, Glyph, Private};
use crate::model::GlyphSet;
use crate::outline::{Outline, ROUNDING};
use crate::pipeline::options::VectorOptions;
use crate::raster::checked_union;
use crate::source::{Font, OutlineFormat};

pub(super) struct Converted {
    pub glyphs: Vec<Glyph>,
    pub privates: Vec<Private>,
    pub warnings: Vec<Warning>,
}

pub(super) fn convert(
    font: &Font<'_>,
    set: &GlyphSet<'_>,
    options: &VectorOptions,
    progress: &dyn Progress,
) -> Result<Converted> {
    progress.expect(set.glyphs.len());
    let mut converted = match charstrings_to_copy(font) {
        Some(table) => copied(&Block::parse(table)?, font, set, options.keep_hints, progress)?,
        None => redrawn(font, set, options, progress)?,
    };
    for (glyph, &id) in converted.glyphs.iter_mut().zip(&set.ids_in_main_font()) {
        glyph.width = Some(font.advance(id));
    }
    if options.keep_hints && !converted.glyphs.iter().any(Glyph::has_hints) {
        converted.warnings.push(Warning::new(
            "--keep-hints does nothing: only the stem hints of a CFF font can be kept",
        ));
    }
    Ok(converted)
}

/// The `CFF ` table, if it is all that there is to the font's outlines.
pub(in crate::pipeline) fn charstrings_to_copy<'a>(font: &'a Font<'_>) -> Option<&'a [u8]> {
    let tables = font.tables();
    let is_plain_cff =
        tables.outline_format() == Some(OutlineFormat::Cff) && !tables.has_variable_composites();
    if is_plain_cff { tables.get(b"CFF ") } else { None }
}

/// A CFF font's own segments, exactly.
fn copied(
    block: &Block<'_>,
    font: &Font<'_>,
    set: &GlyphSet<'_>,
    keep_hints: bool,
    progress: &dyn Progress,
) -> Result<Converted> {
    let ids: Vec<usize> = set.glyphs.iter().map(|glyph| glyph.id.0.into()).collect();
    let glyphs = block.glyphs(&ids, Some(font.units_per_em().0 as u16), |_, glyph| {
        progress.advance(1);
        if keep_hints { glyph } else { glyph.without_hints() }
    })?;
    let privates = if keep_hints { block.privates() } else { vec![Private::default()] };
    Ok(Converted { glyphs, privates, warnings: Vec::new() })
}

fn redrawn(
    font: &Font<'_>,
    set: &GlyphSet<'_>,
    options: &VectorOptions,
    progress: &dyn Progress,
) -> Result<Converted> {
    let source = font.outlines()?;
    let tolerance = options.tolerance.unwrap_or(f64::from(font.units_per_em().0) / 1000.0);
    // Variable fonts are drawn with overlaps, which CFF renderers may fill by the even-odd rule.
    let is_variable = font.is_variable() || font.tables().has_variable_composites();
    let is_truetype = font.tables().outline_format() == Some(OutlineFormat::TrueType);
    let indices: Vec<usize> = (0..set.glyphs.len()).collect();
    let results = parallel::map(&indices, indices.len() > 50, |&index| {
        progress.advance(1);
        let stored =
            source.get(set.glyphs[index].id).map_err(|cause| set.unreadable(index, &cause))?;
        let outline = if is_truetype { stored.reversed() } else { stored };
        let union = is_variable.then(|| checked_union(&outline));
        let is_tangled = matches!(union, Some(None));
        let outline =
            union.flatten().filter(|union| !union.has_contours_of(&outline)).unwrap_or(outline);
        let glyph = to_glyph(&outline, tolerance, || set.name(index))?;
        Ok((glyph, is_tangled.then_some(index)))
    });
    let (glyphs, tangled): (Vec<Glyph>, Vec<_>) = results.into_iter().collect::<Result<_>>()?;
    let tangled: Vec<usize> = tangled.into_iter().flatten().collect();
    let tangled = (!tangled.is_empty()).then(|| {
        Warning::new(format!(
            "overlap removal failed for {}, so the overlaps stay",
            set.name_all(&tangled)
        ))
    });
    Ok(Converted {
        glyphs,
        privates: vec![Private::default()],
        warnings: tangled.into_iter().collect(),
    })
}

/// A merge that strays between the points at which it was fitted is redone without merging.
fn to_glyph(
    outline: &Outline<FontUnits>,
    tolerance: f64,
    name: impl Fn() -> String,
) -> Result<Glyph> {
    let mut stray = kurbo::Point::ZERO;
    for merging in [tolerance, 0.0] {
        let glyph = if tolerance == 0.0 {
            Glyph::from_outline(outline)
        } else {
            Glyph::from_outline(&outline.merged_cubics(merging))
        };
        let glyph = glyph.ok_or_else(|| {
            Error::limit(format!(
                "the glyph for {} is over 32767 units across, which CFF cannot hold",
                name()
            ))
        })?;
        match glyph
            .outline()
            .farther_than(outline, if tolerance == 0.0 { 0.0 } else { tolerance + ROUNDING })
        {
            None => return Ok(glyph),
            Some(point) => stray = point,
        }
    }
    Err(Error::verification(format!("the glyph for {} leaves its source near {stray:.0}", name())))
}
