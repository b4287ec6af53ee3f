//! One glyph at one size, as ink levels.

use super::{Bitmap, grey, mono};
use crate::source::{Dropout, ScaledGlyph, Shading};

/// A width and a height in pixels.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Extent {
    pub width: usize,
    pub height: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct RenderOptions {
    /// The level of full ink: 1 for 1-bit pixels, and up to 255.
    pub full_ink: u8,
    /// The largest cell that the output can hold.
    pub room: Extent,
}

impl RenderOptions {
    pub(crate) fn shading(&self) -> Shading {
        if self.full_ink == 1 { Shading::OneBit } else { Shading::Grey }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Rendered {
    /// Trimmed to the ink.
    pub ink: Bitmap,
    pub advance: i32,
}

/// Renders a glyph. If it has any area, some of it shows, however thin it is.
///
/// A glyph that is beyond all hope of fitting is not drawn, and the error is the cell it needs.
pub(crate) fn render(glyph: &ScaledGlyph, options: &RenderOptions) -> Result<Rendered, Extent> {
    let advance = glyph.advance.max(0);
    let bounds = glyph.outline.control_box();
    let needed = Extent {
        width: (bounds.x1.round().max(advance.into()) - bounds.x0.round().min(0.0)) as usize,
        height: (bounds.y1.round().max(0.0) - bounds.y0.round().min(0.0)) as usize,
    };
    // Control points overstate the ink, and a cell may cut it, so the room is doubled.
    let Extent { width, height } = options.room;
    if advance as usize > width || needed.width > 2 * width || needed.height > 2 * height {
        return Err(needed);
    }
    let ink = match options.shading() {
        Shading::OneBit => one_bit(glyph),
        Shading::Grey => quantise(grey::coverage(&glyph.outline), options.full_ink),
    };
    Ok(Rendered { ink: ink.trimmed(), advance })
}

fn one_bit(glyph: &ScaledGlyph) -> Bitmap {
    let most_careful = Some(Dropout { nearest: true, stubs: true });
    [glyph.dropout, most_careful]
        .into_iter()
        .map(|dropout| mono::scan_convert(&glyph.outline, dropout))
        .find(|bitmap| !bitmap.is_blank())
        // A speck can miss every scan line.
        .unwrap_or_else(|| quantise(grey::coverage(&glyph.outline), 1))
}

/// Rounds to the nearest level. If nothing would be left, the darkest pixels get the faintest one.
fn quantise(mut coverage: Bitmap, full_ink: u8) -> Bitmap {
    let level = |area: u8| ((u32::from(area) * u32::from(full_ink) + 127) / 255) as u8;
    let darkest = coverage.levels.iter().copied().max().unwrap_or(0);
    let would_vanish = level(darkest) == 0;
    for area in &mut coverage.levels {
        *area = if would_vanish { u8::from(*area > darkest / 2) } else { level(*area) };
    }
    coverage
}

#[cfg(test)]
mod tests {
    use kurbo::BezPath;

    use super::*;
    use crate::outline::Outline;

    fn rendered(svg_path: &str, full_ink: u8) -> Result<Rendered, Extent> {
        let outline = Outline::new(BezPath::from_svg(svg_path).unwrap());
        let options = RenderOptions { full_ink, room: Extent { width: 63, height: 255 } };
        render(&ScaledGlyph { outline, advance: 2, dropout: None }, &options)
    }

    #[test]
    fn no_glyph_is_erased() {
        for full_ink in [1, 3] {
            let hairline = rendered("M0.1 0 H0.2 V3 H0.1 Z", full_ink).unwrap();
            assert_eq!(hairline.ink.picture(), ["#"; 3]);
            let speck = rendered("M1.1 0.1 H1.3 V0.3 H1.1 Z", full_ink).unwrap();
            assert_eq!((speck.ink.picture(), speck.ink.columns), (vec!["#".to_owned()], 1..2));
        }
    }

    #[test]
    fn a_huge_glyph_is_measured_and_not_drawn() {
        let needed = rendered("M0 0 H900000 V700000 Z", 3).unwrap_err();
        assert_eq!(needed, Extent { width: 900_000, height: 700_000 });
    }
}
