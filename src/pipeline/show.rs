//! `fontc preview`: a picture of any font that has shapes.

use kurbo::{Affine, Rect};

use super::stored::Stored;
use crate::base::error::{Error, Result, Warning};
use crate::base::input::Reader;
use crate::base::units::{FontUnits, PixelSize};
use crate::base::wording::named_all;
use crate::formats::cff::Block;
use crate::outline::Outline;
use crate::preview::{self, Picture};
use crate::source::{FaceChoice, Font, FontFile, GlyphId};

#[derive(Clone, Copy)]
pub(crate) struct View<'a> {
    /// `None` asks for a sheet of every glyph.
    pub text: Option<&'a str>,
    pub size: Option<PixelSize>,
    pub sheet_width: Option<usize>,
}

impl View<'_> {
    pub(crate) fn draw(self, bytes: &[u8]) -> Result<(Picture, Vec<Warning>)> {
        if FontFile::recognises(bytes) {
            return self.draw_opentype(bytes);
        }
        let (stored, damage) = Stored::open_to_show(bytes)?;
        let size = self.pixels() as f32;
        let (picture, mut warnings) = match (&stored, self.text) {
            (Stored::Qff(font), Some(text)) => preview::qff::text(font, text)?,
            (Stored::Qff(font), None) => (preview::qff::sheet(font, self.sheet_width)?, Vec::new()),
            (Stored::Qof(font), Some(text)) => preview::qof::text(font, text, size)?,
            (Stored::Qof(font), None) => {
                (preview::qof::sheet(font, size, self.sheet_width)?, Vec::new())
            }
            (Stored::Cff(block), None) => (self.bare_sheet(block)?, Vec::new()),
            (Stored::Cff(_), Some(_)) => {
                return Err(Error::usage(
                    "a bare CFF block has no character map, so it cannot draw text",
                )
                .with_help("leave out --text for a sheet of its glyphs, or build with --otf"));
            }
            (Stored::Fsed(_), _) => {
                return Err(Error::bad_input("an FSED file has no shapes to show")
                    .with_help("`fontc measure` measures text with it"));
            }
        };
        if matches!(stored, Stored::Qff(_)) && self.size.is_some() {
            let warning = Warning::new("a QFF has one size, so --size does nothing");
            warnings.push(warning.with_help("enlarge its pixels with --zoom"));
        }
        warnings.extend(damage);
        Ok((picture, warnings))
    }

    fn pixels(self) -> f64 {
        self.size.map_or(32.0, |size| size.get().into())
    }

    fn bare_sheet(self, block: &Block<'_>) -> Result<Picture> {
        let ids: Vec<usize> = (0..block.glyph_count()).collect();
        let outlines = block.glyphs(&ids, block.units_per_em(), |_, glyph| glyph.outline())?;
        // OT-CFF does not say how large its em is. Most glyphs end below three quarters of one.
        let mut tops: Vec<f64> = outlines.iter().map(|outline| outline.control_box().y1).collect();
        tops.sort_by(f64::total_cmp);
        let em =
            block.units_per_em().map_or((tops[tops.len() * 2 / 3] / 0.75).max(16.0), f64::from);
        preview::outlines::sheet(outlines, self.pixels(), em, self.sheet_width)
    }

    fn draw_opentype(self, bytes: &[u8]) -> Result<(Picture, Vec<Warning>)> {
        let tables = FontFile::open(Reader::Memory(bytes.into()))?.face(0)?;
        let font = Font::new(&tables, &FaceChoice::default())?;
        let em = f64::from(font.units_per_em().0);
        let Some(text) = self.text else {
            let outlines =
                outlines_of(&font, &(0..font.glyph_count()).map(GlyphId).collect::<Vec<_>>())?;
            return Ok((
                preview::outlines::sheet(outlines, self.pixels(), em, self.sheet_width)?,
                Vec::new(),
            ));
        };
        let mut characters: Vec<char> = text.lines().flat_map(str::chars).collect();
        characters.sort_unstable();
        characters.dedup();
        let ids: Vec<GlyphId> =
            characters.iter().map(|&character| font.glyph_or_notdef(character)).collect();
        let (outlines, metrics) = (outlines_of(&font, &ids)?, font.line_metrics());
        let with_glyphs: Vec<_> = characters.iter().copied().zip(ids.iter().copied()).collect();
        let pairs = font.kerning(&with_glyphs)?.pairs;
        let (ascent, descent) = (f64::from(metrics.ascent.0), f64::from(metrics.descent.0));
        let (mut placed, mut extent) = (Vec::new(), Rect::new(0.0, -descent, 0.0, ascent));
        for (row, line) in text.lines().enumerate() {
            let (mut pen, mut previous, baseline) = (0.0, None, -(row as f64) * (ascent + descent));
            for character in line.chars() {
                let index = characters.partition_point(|&other| other < character);
                if let Some(left) = previous.replace(index as u32)
                    && let Ok(pair) = pairs
                        .binary_search_by_key(&(left, index as u32), |pair| (pair.left, pair.right))
                {
                    pen += f64::from(pairs[pair].amount.0);
                }
                placed
                    .push(outlines[index].clone().transformed(Affine::translate((pen, baseline))));
                pen += f64::from(font.advance(ids[index]).0);
            }
            extent = extent.union_pt((pen, baseline - descent));
        }
        characters.retain(|&character| font.glyph(character).is_none());
        let warning = (!characters.is_empty())
            .then(|| Warning::new(format!("the font has no {}", named_all(&characters))));
        font.check_reads()?;
        Ok((
            preview::outlines::placed(placed, extent, self.pixels() / em)?,
            Vec::from_iter(warning),
        ))
    }
}

/// CFF goes through our own reader, which knows OT-CFF as well.
fn outlines_of(font: &Font<'_>, ids: &[GlyphId]) -> Result<Vec<Outline<FontUnits>>> {
    if let Some(table) = super::cff::charstrings_to_copy(font) {
        let ids: Vec<usize> = ids.iter().map(|id| id.0.into()).collect();
        return Block::parse(table)?.glyphs(
            &ids,
            Some(font.units_per_em().0 as u16),
            |_, glyph| glyph.outline(),
        );
    }
    let source = font.outlines()?;
    ids.iter()
        .map(|&id| source.get(id).map_err(|cause| cause.error(&format!("glyph {}", id.0))))
        .collect()
}
