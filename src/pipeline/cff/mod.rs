//! The `--ot-cff` and `--otf` targets.

mod check;
mod glyphs;
mod names;
mod private_tables;
mod tables;

use self::glyphs::Converted;
pub(super) use self::glyphs::charstrings_to_copy;
use super::artifact::Compiled;
use super::glyphs::{Chosen, VectorOptions};
use super::stack::Stack;
use crate::base::error::{Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::base::wording::count;
use crate::charset::{Blanks, CharSet, Request};
use crate::formats::cff::{self, Block, Flavor};
use crate::sfnt::{GlyphMetrics, Metrics};

/// What surrounds the charstrings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapping {
    Bare,
    OpenType,
}

pub(super) fn compile(
    all_fonts: &Stack<'_>,
    request: &Request,
    wrapping: Wrapping,
    options: &VectorOptions,
    progress: &dyn Progress,
) -> Result<Compiled> {
    let (stack, font) = (&all_fonts.without_fallbacks(), all_fonts.main());
    let is_subset = request.is_narrowed();
    let mut selection = if is_subset {
        request.select(&CharSet::all(), stack, Blanks::LeftOut)
    } else {
        request.select_any(&CharSet::all(), stack, Blanks::LeftOut)
    }?;
    let mut warnings = std::mem::take(&mut selection.warnings);
    let chosen = if is_subset {
        Chosen::with_notdef(stack, &selection.characters)
    } else {
        Chosen::every_glyph(stack, &selection.characters)
    };
    let flavor = if wrapping == Wrapping::Bare || options.wrap_ot_cff {
        Flavor::OtCff
    } else {
        Flavor::Standard
    };

    let Converted { glyphs, privates, warnings: of_glyphs } =
        glyphs::convert(font, &chosen, options, progress)?;
    warnings.extend(of_glyphs);
    warnings.extend(chosen.embedding_warnings(true));
    if all_fonts.members.len() > 1 || all_fonts.members[0].source.is_moved() {
        warnings.push(Warning::new("fallbacks, scales and shifts do not apply to CFF outputs"));
    }
    if flavor == Flavor::OtCff && glyphs.iter().any(cff::Glyph::has_hints) {
        warnings.push(hints_lose_zones());
    }
    let metrics = (wrapping == Wrapping::OpenType).then(|| metrics_of(&glyphs));
    let model = cff::Font {
        name: names::postscript_name(font),
        units_per_em: font.units_per_em().0 as u16,
        bounds: metrics.as_ref().map(Metrics::bounds).unwrap_or_default(),
        glyphs,
        privates,
    };
    let mut bytes = cff::write(&model, flavor, progress)?;
    let contents = describe(&cff::verify(&bytes, &model, flavor)?);
    if let Some(metrics) = metrics {
        let mut assembled = tables::assemble(font, &chosen, is_subset, bytes, &metrics, options)?;
        warnings.append(&mut assembled.warnings);
        let subset = is_subset.then(|| chosen.ids_in(0));
        warnings.extend(private_tables::carry(
            &mut assembled.sfnt,
            font,
            subset,
            options.keep_tables,
        )?);
        bytes = assembled.sfnt.write();
        let expected = check::Expected {
            source: font,
            chosen: &chosen,
            outlines: &model,
            flavor,
            assembled: &assembled,
        };
        warnings.extend(check::opentype(&bytes, &expected)?);
    }
    let glyph_map =
        chosen.characters().map(|(character, glyph)| (character, glyph as u16)).collect();
    Ok(Compiled { warnings, glyph_map, ..Compiled::new(bytes, contents).of(stack, &selection) })
}

/// The same glyphs and hints as a bare block of the other kind, or of the same.
pub(crate) fn rewrite(block: &Block<'_>, units_per_em: u16, flavor: Flavor) -> Result<Compiled> {
    let ids: Vec<usize> = (0..block.glyph_count()).collect();
    let glyphs = block.glyphs(&ids, Some(units_per_em), |_, glyph| glyph)?;
    let loses_zones = (block.flavor, flavor) == (Flavor::Standard, Flavor::OtCff)
        && glyphs.iter().any(cff::Glyph::has_hints);
    let name = block.name.clone().unwrap_or_else(|| "Untitled".to_owned());
    let model = cff::Font {
        name,
        units_per_em,
        bounds: metrics_of(&glyphs).bounds(),
        privates: block.privates(),
        glyphs,
    };
    let bytes = cff::write(&model, flavor, &())?;
    let contents = describe(&cff::verify(&bytes, &model, flavor)?);
    let warnings =
        block.warning.clone().into_iter().chain(loses_zones.then(hints_lose_zones)).collect();
    Ok(Compiled { warnings, ..Compiled::new(bytes, contents) })
}

pub(super) fn describe(block: &Block<'_>) -> String {
    let ([global, local], _) = block.statistics();
    format!("{}, {}", count(block.glyph_count(), "glyph"), count(global + local, "subroutine"))
}

fn hints_lose_zones() -> Warning {
    Warning::new("OT-CFF has no place for alignment zones, so the hints are kept without them")
}

fn metrics_of(glyphs: &[cff::Glyph]) -> Metrics {
    Metrics(parallel::map(glyphs, glyphs.len() > 500, |glyph| {
        let outline = glyph.outline();
        let bounds = (!outline.is_empty()).then(|| outline.bounds().inflate(-1e-6, -1e-6).expand());
        GlyphMetrics {
            advance: glyph.width.map_or(0, |width| width.0 as u16),
            bounds: bounds.map(|rect| [rect.x0, rect.y0, rect.x1, rect.y1].map(|side| side as i16)),
        }
    }))
}
