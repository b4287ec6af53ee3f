//! One glyph at one size, as ink levels.

use super::{Bitmap, grey, mono};
use crate::outline::Outline;
use crate::source::{Dropout, ScaledGlyph, Shading};
use crate::units::Pixels;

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

/// Renders a glyph. Every separate piece of it shows, however thin: an `i` keeps its dot.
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
    let mut ink = draw(&glyph.outline, glyph.dropout, options);
    for piece in glyph.outline.contours() {
        if !ink.has_ink_near(piece.bounds()) && !glyph.outline.is_hole(&piece) {
            ink = ink.merged(&draw_at_any_cost(&piece.to_outline(), options));
        }
    }
    Ok(Rendered { ink: ink.trimmed(), advance })
}

fn draw(outline: &Outline<Pixels>, dropout: Option<Dropout>, options: &RenderOptions) -> Bitmap {
    match options.shading() {
        Shading::OneBit => mono::scan_convert(outline, dropout),
        Shading::Grey => {
            let full_ink = u32::from(options.full_ink);
            grey::coverage(outline).map(|area| ((u32::from(area) * full_ink + 127) / 255) as u8)
        }
    }
}

/// Where even the most careful rules leave nothing, the darkest pixels get the faintest ink.
fn draw_at_any_cost(outline: &Outline<Pixels>, options: &RenderOptions) -> Bitmap {
    let careful = draw(outline, Some(Dropout { nearest: true, stubs: true }), options);
    if !careful.is_blank() {
        return careful;
    }
    let coverage = grey::coverage(outline);
    let darkest = coverage.levels.iter().copied().max().unwrap_or(0);
    coverage.map(|area| u8::from(area > darkest / 2))
}

#[cfg(test)]
mod tests {
    use kurbo::BezPath;

    use super::*;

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
    fn a_dot_survives_above_its_stem() {
        for full_ink in [1, 3] {
            let letter = rendered("M0 0 H1 V2 H0 Z M0.1 3.1 H0.3 V3.3 H0.1 Z", full_ink).unwrap();
            assert_eq!(letter.ink.levels, [full_ink, full_ink, 0, 1]);
        }
    }

    #[test]
    fn a_hole_is_not_mistaken_for_a_lost_piece() {
        let ring = rendered("M0 0 H5 V5 H0 Z M1 1 V4 H4 V1 Z", 1).unwrap();
        assert_eq!(ring.ink.picture()[2], "#...#");
    }

    #[test]
    fn a_huge_glyph_is_measured_and_not_drawn() {
        let needed = rendered("M0 0 H900000 V700000 Z", 3).unwrap_err();
        assert_eq!(needed, Extent { width: 900_000, height: 700_000 });
    }
}
