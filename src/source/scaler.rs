//! Outlines at a size in pixels, hinted or not.

use kurbo::Affine;

use super::outlines::Outlines;
use super::{Font, GlyphId, Unreadable};
use crate::error::{Error, Result};
use crate::outline::Outline;
use crate::units::{PixelSize, Pixels};

/// Font scalers place points on this many positions to the pixel, and fonts are drawn to suit.
const SUBPIXELS: f64 = 64.0;

/// How outlines are fitted to the pixel grid.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hinting {
    /// The font's own hints, or the autohinter where it has none.
    #[default]
    Font,
    /// The autohinter, in both directions.
    Auto,
    /// The autohinter, vertically only, which keeps the designed widths.
    Light,
    /// No fitting. This is the only choice without the Cargo feature `hinting`.
    None,
}

/// The kind of pixels that hints should aim for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shading {
    OneBit,
    Grey,
}

/// What 1-bit rendering does about a stroke so thin that it misses every pixel centre.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Dropout {
    /// Light the nearer of the two pixels beside it, instead of the left or lower one.
    pub nearest: bool,
    /// Also light the very tips of strokes.
    pub stubs: bool,
}

pub(crate) struct ScaledGlyph {
    pub outline: Outline<Pixels>,
    /// In whole pixels.
    pub advance: i32,
    /// `None` where the font's hints turn dropout control off.
    pub dropout: Option<Dropout>,
}

pub(crate) struct Scaler<'a> {
    font: &'a Font<'a>,
    pixels_per_unit: f64,
    engine: Engine<'a>,
}

enum Engine<'a> {
    Unhinted(Box<Outlines<'a>>),
    #[cfg(feature = "hinting")]
    Hinted(Box<super::hinter::Hinter>),
}

impl<'a> Scaler<'a> {
    pub(crate) fn new(
        font: &'a Font<'a>,
        size: PixelSize,
        hinting: Hinting,
        shading: Shading,
    ) -> Result<Self> {
        font.require_outlines()?;
        let engine = match hinting {
            Hinting::None => Engine::Unhinted(Box::new(font.outlines()?)),
            _ => hinted_engine(font, size, hinting, shading)?,
        };
        let pixels_per_unit = f64::from(size.get()) / f64::from(font.units_per_em().0);
        Ok(Self { font, pixels_per_unit, engine })
    }

    /// The glyph's advance in whole pixels, as it is before hinting.
    fn plain_advance(&self, glyph: GlyphId) -> i32 {
        (f64::from(self.font.advance(glyph).0) * self.pixels_per_unit).round() as i32
    }

    pub(crate) fn glyph(&self, glyph: GlyphId) -> Result<ScaledGlyph, Unreadable> {
        match &self.engine {
            Engine::Unhinted(outlines) => Ok(ScaledGlyph {
                outline: outlines
                    .get(glyph)?
                    .transformed(Affine::scale(self.pixels_per_unit))
                    .snapped(SUBPIXELS),
                advance: self.plain_advance(glyph),
                dropout: Some(Dropout::default()),
            }),
            #[cfg(feature = "hinting")]
            Engine::Hinted(hinter) => {
                let mut hinted =
                    hinter.glyph(glyph, self.plain_advance(glyph)).ok_or(Unreadable::Damaged)?;
                // The autohinter's advances take no account of font matrices.
                let matrices = &self.font.matrices;
                if matrices.stated_em.is_some() || matrices.of(glyph).is_some() {
                    hinted.advance = self.plain_advance(glyph);
                }
                Ok(hinted)
            }
        }
    }
}

#[cfg(feature = "hinting")]
fn hinted_engine<'a>(
    font: &Font<'_>,
    size: PixelSize,
    hinting: Hinting,
    shading: Shading,
) -> Result<Engine<'a>> {
    let hinter = super::hinter::Hinter::new(font, size, hinting, shading).ok_or_else(|| {
        Error::bad_input("the font's outlines or hints are damaged")
            .with_help("if only its hints are, --hinting auto or --hinting none will work")
    })?;
    Ok(Engine::Hinted(Box::new(hinter)))
}

#[cfg(not(feature = "hinting"))]
fn hinted_engine<'a>(_: &Font<'_>, _: PixelSize, _: Hinting, _: Shading) -> Result<Engine<'a>> {
    Err(Error::feature_off("hinting", "hinting")
        .with_help("turn it on, or do without by asking for `Hinting::None` (--hinting none)"))
}
