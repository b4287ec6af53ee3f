//! The `--ot-cff` and `--otf` targets.

mod check;
mod glyphs;
mod names;
mod private_tables;
mod tables;

use self::glyphs::Converted;
pub(super) use self::glyphs::charstrings_to_copy;
use super::artifact::Compiled;
use crate::base::error::{Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::base::wording::count;
use crate::charset::{Blanks, CharSet, Request};
use crate::formats::cff::{self, Block, Flavor};
use crate::model::GlyphSet;
use crate::pipeline::options::VectorOptions;
use crate::sfnt::{GlyphMetrics, Metrics};
use crate::source::FallbackChain;

/// What surrounds the charstrings.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapping {
    Bare,
    OpenType,
}

pub(super) fn compile(
    all_fonts: &FallbackChain<'_>,
    request: &Request,
    wrapping: Wrapping,
    options: &VectorOptions,
    progress: &dyn Progress,
) -> Result<Compiled> {
    let (chain, font) = (&all_fonts.without_fallbacks(), all_fonts.main().font);
    let is_subset = request.is_narrowed();
    let mut selection = if is_subset {
        request.select(&CharSet::all(), chain, Blanks::LeftOut)
    } else {
        request.select_any(&CharSet::all(), chain, Blanks::LeftOut)
    }?;
    let mut warnings = std::mem::take(&mut selection.warnings);
    let set = if is_subset {
        GlyphSet::with_notdef(chain, &selection.characters)
    } else {
        GlyphSet::every_glyph(chain, &selection.characters)
    };
    let flavor = if wrapping == Wrapping::Bare || options.wrap_ot_cff {
        Flavor::OtCff
    } else {
        Flavor::Standard
    };

    let Converted { glyphs, privates, warnings: of_glyphs } =
        glyphs::convert(font, &set, options, progress)?;
    warnings.extend(of_glyphs);
    warnings.extend(crate::model::embedding_warnings(&set, true));
    if all_fonts.fonts.len() > 1 || all_fonts.main().source.is_scaled_or_shifted() {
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
        let mut assembled = tables::assemble(font, &set, is_subset, bytes, &metrics, options)?;
        warnings.append(&mut assembled.warnings);
        let subset = is_subset.then(|| set.ids_in_main_font());
        warnings.extend(private_tables::carry(
            &mut assembled.sfnt,
            font,
            subset,
            options.keep_tables,
        )?);
        bytes = assembled.sfnt.write();
        let expected = check::Expected {
            source: font,
            set: &set,
            outlines: &model,
            flavor,
            assembled: &assembled,
        };
        warnings.extend(check::opentype(&bytes, &expected)?);
    }
    let glyph_map = set.characters().map(|(character, glyph)| (character, glyph as u16)).collect();
    Ok(Compiled { warnings, glyph_map, ..Compiled::new(bytes, contents).of(chain, &selection) })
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
