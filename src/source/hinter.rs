//! Hinted outlines, by way of skrifa.

use std::sync::Arc;

use skrifa::font::{Blob, TableFunction};
use skrifa::{DrawMemory, HintOptions, RasterTarget, ScalerFont, Tag};

use super::pen::Pen;
use super::{Dropout, Font, GlyphId, Hinting, ScaledGlyph, Shading};
use crate::guard::catch_panic;
use crate::units::PixelSize;

pub(super) struct Hinter(ScalerFont);

impl Hinter {
    /// `None` if the outline tables or the font's hinting programs are damaged.
    pub(super) fn new(
        font: &Font<'_>,
        size: PixelSize,
        hinting: Hinting,
        shading: Shading,
    ) -> Option<Self> {
        catch_panic(|| {
            let instance = instance_of(font)?;
            let engine = match hinting {
                Hinting::Font if !is_unhinted_cff(&instance) => HintOptions::auto_fallback(),
                _ => HintOptions::auto(),
            };
            let target = match (hinting, shading) {
                (Hinting::Light, _) => RasterTarget::Light,
                (_, Shading::OneBit) => RasterTarget::Mono,
                (_, Shading::Grey) => RasterTarget::Normal,
            };
            // Otherwise `gasp` may turn grid fitting off at just the sizes that need it most.
            let options = engine.with_target(target).with_classic_cleartype(true);
            let scaler = ScalerFont::hinted(instance, size.get().into(), options);
            let is_sound = scaler.hinting_error().is_none() && scaler.outline_source().is_some();
            is_sound.then_some(Self(scaler))
        })?
    }

    pub(super) fn glyph(&self, glyph: GlyphId, plain_advance: i32) -> Option<ScaledGlyph> {
        let mut pen = Pen::default();
        let drawn = catch_panic(|| {
            self.0.outline(glyph.0.into())?.draw(DrawMemory::Scratch, &mut pen).ok()
        })??;
        let control = drawn.dropout_control;
        Some(ScaledGlyph {
            outline: pen.finish()?,
            advance: drawn.h_advance.map_or(plain_advance, |advance| advance.round() as i32),
            dropout: control
                .is_enabled()
                .then(|| Dropout { nearest: control.is_smart(), stubs: control.includes_stubs() }),
        })
    }
}

/// Runs a charstring under skrifa's bound on work. ttf-parser has none, and nested subroutines can
/// multiply a few bytes into years.
pub(super) struct Rehearsal(Option<ScalerFont>);

impl Rehearsal {
    pub(super) fn new(font: &Font<'_>) -> Self {
        Self(catch_panic(|| Some(ScalerFont::unhinted(instance_of(font)?, None))).flatten())
    }

    pub(super) fn run(&self, glyph: GlyphId) -> Option<()> {
        let outline = self.0.as_ref()?.outline(glyph.0.into())?;
        outline.draw(DrawMemory::Scratch, &mut Pen::default()).ok().map(drop)
    }
}

fn instance_of(font: &Font<'_>) -> Option<skrifa::Font> {
    let tables = Arc::clone(font.tables);
    let load = move |tag: Tag| Some(Blob::Shared(tables.shared(&tag.to_be_bytes())?.clone()));
    let default = skrifa::Font::new(TableFunction::new(Arc::new(load)), 0)?;
    if font.location.is_empty() {
        return Some(default);
    }
    let settings = font.location.iter().map(|(tag, value)| (Tag::new(tag), *value));
    Some(default.instance_builder().variations(settings).build())
}

/// PostScript hints start from alignment zones, so a CFF font with none was never hinted.
fn is_unhinted_cff(font: &skrifa::Font) -> bool {
    font.outline_glyphs().cff_font().is_some_and(|cff| {
        (0..cff.num_subfonts()).all(|index| {
            cff.subfont_hinted(index, &[]).is_ok_and(|(_, hints)| hints.blues.values().is_empty())
        })
    })
}
