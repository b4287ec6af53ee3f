//! One font of a stack at one size: from a strike, from colour data or from outlines.

use std::ops::Range;

use kurbo::Rect;

use super::BitmapOptions;
use crate::base::color::Color;
use crate::base::error::{Error, ErrorKind, Result, Warning};
use crate::base::units::{FontUnits, PixelSize};
use crate::base::wording::list;
use crate::pipeline::stack::Member;
use crate::raster::{self, Extent, Pitch, RenderOptions, Rendered, color};
use crate::sfnt::fontforge;
use crate::source::{
    Anchor, Font, Found, GlyphId, Paintings, Png, Scaler, Shading, Strike, Unreadable,
};

/// Why a glyph has no pixels.
pub(super) enum Undrawn {
    Unreadable(Unreadable),
    /// It is far too large, and would need this cell.
    Oversize(Extent),
    Other(Error),
}

impl Undrawn {
    pub(super) const DAMAGED: Self = Self::Unreadable(Unreadable::Damaged);
}

pub(super) struct Painter<'a> {
    member: Member<'a>,
    size: PixelSize,
    /// In whole pixels, rightwards and upwards.
    shift: (i32, i32),
    rendering: RenderOptions,
    foreground: Color,
    strike: Option<Strike<'a>>,
    /// For the glyphs that have no outline, where outlines are otherwise preferred.
    spare_strike: Option<Strike<'a>>,
    paintings: Option<Paintings<'a>>,
    scaler: Option<Scaler<'a>>,
    pub warnings: Vec<Warning>,
}

impl<'a> Painter<'a> {
    pub(super) fn new(
        member: Member<'a>,
        size: PixelSize,
        options: &BitmapOptions,
        rendering: RenderOptions,
    ) -> Result<Self> {
        let (font, ems) = (member.font, f64::from(size.get()));
        let shift = (
            (member.source.shift.0 * ems).round() as i32,
            (member.source.shift.1 * ems).round() as i32,
        );
        let size = PixelSize::new(((ems * member.source.scale).round() as u32).max(1))?;
        let has_outlines = font.has_outlines();
        let prefers_strike =
            !has_outlines || (rendering.shading() == Shading::OneBit && !options.no_strikes);
        let mut strikes = font.strikes();
        let mut strike = strikes
            .iter()
            .position(|strike| strike.size == size.get())
            .map(|at| strikes.remove(at));
        let mut warnings = Vec::new();
        match &mut strike {
            Some(strike) if prefers_strike => warnings = apply_properties(font, strike),
            None if !has_outlines && !font.has_color() => return Err(no_such_size(&strikes, size)),
            _ => {}
        }
        let (strike, spare_strike) = if prefers_strike { (strike, None) } else { (None, strike) };
        let scaler = has_outlines
            .then(|| Scaler::new(font, size, options.hinting, rendering.shading()))
            .transpose()?;
        if strike.is_none() {
            warnings.extend(scaler.as_ref().and_then(Scaler::blur_warning));
        }
        let foreground =
            options.foreground.filter(|_| rendering.is_colored).unwrap_or(Color::WHITE);
        Ok(Self {
            member,
            size,
            shift,
            rendering,
            foreground,
            strike,
            spare_strike,
            paintings: font.paintings()?,
            scaler,
            warnings,
        })
    }

    pub(super) fn uses_strike(&self) -> bool {
        self.strike.is_some()
    }

    fn pixels(&self, length: FontUnits) -> f64 {
        f64::from(length.0) * f64::from(self.size.get())
            / f64::from(self.member.font.units_per_em().0)
    }

    /// The rows from the font's descender to its ascender, with any line gap shared around them.
    pub(super) fn font_rows(&self) -> Range<i32> {
        if let Some(strike) = &self.strike {
            return -strike.descent..strike.ascent;
        }
        let metrics = self.member.font.line_metrics();
        let [ascent, descent, gap] =
            [metrics.ascent, metrics.descent, metrics.gap].map(|length| self.pixels(length));
        let (above, below) = (ascent.ceil() as i32, descent.ceil() as i32);
        let spare = ((ascent + descent + gap).round() as i32 - above - below).max(0);
        -below - spare / 2..above + spare - spare / 2
    }

    /// `None` unless the font is monospace. Hints can disagree from letter to letter, so a few vote.
    pub(super) fn pitch(&self) -> Option<Pitch> {
        let samples = self.member.font.monospace_samples();
        let mut advances: Vec<i32> =
            samples.iter().take(9).filter_map(|&id| Some(self.draw(id).ok()?.advance)).collect();
        advances.sort_unstable();
        let units = self.member.font.advance(*samples.first()?);
        Some(Pitch { units, pixels: (*advances.get(advances.len() / 2)?).max(1) })
    }

    pub(super) fn draw(&self, id: GlyphId) -> Result<Rendered, Undrawn> {
        Ok(self.draw_in_place(id)?.shifted(self.shift))
    }

    fn draw_in_place(&self, id: GlyphId) -> Result<Rendered, Undrawn> {
        let font = self.member.font;
        let default = self.strike.as_ref().and_then(|strike| strike.default_glyph);
        let id = default.filter(|_| id == GlyphId::NOTDEF).unwrap_or(id);
        let advance = self.pixels(font.advance(id)).round() as i32;
        match self.strike.as_ref().map_or(Found::Absent, |strike| strike.glyph(id)) {
            Found::Present(glyph) => return Ok(Rendered::from_stored(&glyph, &self.rendering)),
            Found::Damaged => return Err(Undrawn::DAMAGED),
            Found::Absent => {}
        }
        let oversize = |bounds: Rect| {
            let width = (bounds.x1.max(advance.into()) - bounds.x0.min(0.0)).ceil() as usize;
            Undrawn::Oversize(Extent {
                width,
                height: (bounds.y1.max(0.0) - bounds.y0.min(0.0)).ceil() as usize,
            })
        };
        let (room, scale) = (self.rendering.room, self.pixels(FontUnits(1)));
        let steps = match &self.paintings {
            Some(paintings) => {
                paintings.get(id, self.foreground.channels()).map_err(Undrawn::Unreadable)?
            }
            None => None,
        };
        let picture = match steps {
            Some(steps) => {
                let bounds = color::painted_bounds(&steps, scale).ok_or(Undrawn::DAMAGED)?;
                let is_large =
                    bounds.width() > room.width as f64 || bounds.height() > room.height as f64;
                Some(
                    color::paint(&steps, scale, room).ok_or_else(|| {
                        if is_large { oversize(bounds) } else { Undrawn::DAMAGED }
                    })?,
                )
            }
            None => match font.has_color().then(|| font.png(id, self.size.get())).flatten() {
                Some(png) => {
                    let (image, bounds) = self.placed(&png, advance)?;
                    Some(color::resample(&image, bounds, room).ok_or_else(|| oversize(bounds))?)
                }
                None => None,
            },
        };
        match (picture, &self.scaler) {
            (Some(picture), _) => Ok(Rendered::from_picture(picture, advance, &self.rendering)),
            (None, Some(scaler)) => {
                let scaled = scaler.glyph(id).map_err(Undrawn::Unreadable)?;
                if scaled.outline.is_empty()
                    && let Some(strike) =
                        self.spare_strike.as_ref().filter(|strike| strike.has_ink(id))
                    && let Found::Present(stored) = strike.glyph(id)
                {
                    return Ok(Rendered::from_stored(&stored, &self.rendering));
                }
                raster::render(&scaled, &self.rendering).map_err(Undrawn::Oversize)
            }
            (None, None) => Ok(Rendered { advance, ..Rendered::default() }),
        }
    }

    /// The image, and where it goes. One that fills its advance is fitted to the rounded advance.
    fn placed(
        &self,
        png: &Png<'_>,
        advance: i32,
    ) -> Result<(crate::base::png::Image, Rect), Undrawn> {
        let image = crate::base::png::decode(png.bytes).map_err(|error| {
            if error.kind() == ErrorKind::Unsupported {
                Undrawn::Other(error)
            } else {
                Undrawn::DAMAGED
            }
        })?;
        let (width, height) = (image.width as f64, (image.pixels.len() / image.width) as f64);
        let top = match png.anchor {
            Anchor::Top(top) => f64::from(top),
            Anchor::Bottom(bottom) => f64::from(bottom) + height,
        };
        let (scale, right) = (
            f64::from(self.size.get()) / f64::from(png.pixels_per_em),
            f64::from(png.left) + width,
        );
        let scale = if (right * scale - f64::from(advance)).abs() < 0.6 && advance > 0 {
            f64::from(advance) / right
        } else {
            scale
        };
        Ok((image, Rect::new(png.left.into(), top - height, right, top).scale_from_origin(scale)))
    }
}

/// FontForge's `BDF ` table knows a strike's line better than the strike does.
fn apply_properties(font: &Font<'_>, strike: &mut Strike<'_>) -> Vec<Warning> {
    let (tables, warnings) = fontforge::Tables::read(
        |tag| font.tables().get(tag).filter(|_| tag == b"BDF "),
        font.glyph_count(),
    );
    let length =
        |name| Some(i16::try_from(tables.strike_property(strike.size, name)?).ok()?.into());
    (strike.ascent, strike.descent) = length("FONT_ASCENT")
        .zip(length("FONT_DESCENT"))
        .unwrap_or((strike.ascent, strike.descent));
    let default_code = tables.strike_property(strike.size, "DEFAULT_CHAR");
    let default_character = default_code.and_then(|code| char::from_u32(code.try_into().ok()?));
    if let Some(character) = default_character {
        strike.default_glyph = font.glyph(character);
    }
    warnings
}

fn no_such_size(strikes: &[Strike<'_>], size: PixelSize) -> Error {
    let sizes = std::collections::BTreeSet::from_iter(strikes.iter().map(|strike| strike.size));
    if sizes.is_empty() {
        return Error::bad_input("the font has neither outlines nor bitmaps that can be read");
    }
    Error::new(ErrorKind::NotInFont, format!("the font has no outlines, and no bitmaps of {size}"))
        .with_help(format!(
            "its sizes are {}",
            list(sizes.iter().map(|size| format!("{size}px")), "and")
        ))
}
