//! `--keep-tables`: FontForge's private tables in an `--otf` font.

use crate::base::error::{Result, Warning};
use crate::pipeline::tables;
use crate::sfnt::Sfnt;
use crate::sfnt::fontforge::Renumbering;
use crate::source::{Font, GlyphId};

/// `subset` has the old id of each glyph, unless all are kept.
pub(super) fn carry(
    sfnt: &mut Sfnt,
    font: &Font<'_>,
    subset: Option<Vec<GlyphId>>,
    keep: bool,
) -> Result<Vec<Warning>> {
    let (mut private, mut warnings) = tables::read(font.tables());
    if !keep {
        let has_text =
            private.pfed.is_some_and(|pfed| pfed.font_comment.or(pfed.font_log).is_some());
        let warning = Warning::new(
            "FontForge's font comment and log are left out, and may hold licence terms",
        );
        return Ok(Vec::from_iter(has_text.then(|| warning.with_help("--keep-tables keeps them"))));
    }
    // They name the entries of a table that only TrueType has.
    private.pfed.iter_mut().for_each(|pfed| pfed.cvt_names.clear());
    if let Some(ids) = &subset {
        if private.has_unknown_parts() {
            warnings.push(Warning::new(
                "what is kept as bytes cannot be renumbered, so a subset leaves it out",
            ));
        }
        let (kept, outlines) = (Vec::from_iter(ids.iter().map(|id| id.0)), font.outlines()?);
        private.subset(&Renumbering { kept: &kept, outline: &|id| outlines.get(GlyphId(id)).ok() });
    }
    match private.write(subset.map_or(font.glyph_count(), |ids| ids.len() as u16)) {
        Ok(written) => sfnt.tables.extend(written),
        Err(error) => {
            warnings.push(Warning::new(format!("FontForge's tables are left out, because {error}")))
        }
    }
    Ok(warnings)
}
