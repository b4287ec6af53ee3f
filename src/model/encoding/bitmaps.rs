//! Adds the shaped glyphs of messages to a bitmap font.

use std::collections::BTreeMap;

use super::placement::{self, Measures, Placement};
use super::{Code, Encoding, NewGlyph, Speller, slices};
use crate::base::error::{Error, Result};
use crate::base::units::PixelSize;
use crate::model::bitmap::BitmapCharacter;
use crate::model::rendering::Renderers;
use crate::model::{
    BitmapFont, BitmapGlyph, Cutting, GlyphOrigin, Message, Pitch, PixelFont, Rendering, ShapedInk,
};
use crate::paragraph::ShapedGlyph;
use crate::raster::{Bitmap, RenderFailure, RenderStyle, spanning};
use crate::source::{FallbackChain, GlyphRef};

/// In pixels. A message of one word that is wider has gone wrong.
const WIDEST_STRETCH: i32 = 1 << 16;

struct BitmapSpeller<'a> {
    chain: &'a FallbackChain<'a>,
    font: &'a BitmapFont,
    /// The same, as a decoder that has bearings moves its pen.
    spaced: PixelFont,
    cutting: Cutting,
    style: &'a RenderStyle,
    renderers: Renderers<'a>,
    drawn: BTreeMap<GlyphRef, BitmapGlyph>,
}

impl Encoding<'_> {
    /// `rendering` has the characters of the messages, and loses those whose codes they do not keep.
    pub(crate) fn add_to_bitmaps(
        &self,
        rendering: &mut Rendering,
        size: PixelSize,
        style: &RenderStyle,
        cutting: Cutting,
    ) -> Result<(Vec<Message>, Vec<ShapedInk>)> {
        let mut speller = BitmapSpeller {
            chain: self.chain,
            font: &rendering.font,
            spaced: PixelFont::new(&rendering.font, 1),
            cutting,
            style,
            renderers: Renderers::new(self.chain, size, style)?,
            drawn: BTreeMap::new(),
        };
        let encoded = self.encode(&mut speller)?;
        let mut inks = Vec::new();
        for (codes, glyphs) in &encoded.stretches {
            if glyphs.iter().all(|shaped| speller.drawn[&shaped.glyph].colors.is_none()) {
                inks.push(ShapedInk {
                    encoded: codes.clone(),
                    ink: speller.ink(&speller.place(glyphs))?,
                });
            }
        }
        let new_glyphs: Vec<_> = encoded
            .new_glyphs()
            .into_iter()
            .map(|(code, new)| (code, speller.glyph_of(new)))
            .collect();

        let font = &mut rendering.font;
        font.characters.retain(|character| encoded.kept.contains(&character.code));
        font.kerning
            .retain(|pair| encoded.kept.contains(&pair.left) && encoded.kept.contains(&pair.right));
        for (code, glyph) in new_glyphs {
            font.characters.push(BitmapCharacter {
                code,
                original: code,
                glyph: font.glyphs.len(),
            });
            font.glyphs.push(glyph);
        }
        font.characters.sort_by_key(|character| character.code);
        rendering.warnings.extend(encoded.warnings);
        Ok((encoded.messages, inks))
    }
}

impl Speller for BitmapSpeller<'_> {
    fn spell(&mut self, glyphs: &[ShapedGlyph], next: Option<char>) -> Result<Vec<(Code, i32)>> {
        for shaped in glyphs {
            self.draw(shaped.glyph)?;
        }
        if self.cutting == Cutting::Glyphs {
            return Ok(placement::spell(glyphs, &self.place(glyphs), next, |code, next| {
                self.step(code, next)
            }));
        }
        // A picture in colour is a cell of its own.
        let is_picture = |shaped: &ShapedGlyph| self.drawn[&shaped.glyph].colors.is_some();
        let mut codes = Vec::new();
        for part in glyphs.chunk_by(|first, second| !is_picture(first) && !is_picture(second)) {
            let placements = self.place(part);
            if is_picture(&part[0]) {
                codes.extend(placement::spell(part, &placements, None, |code, _| {
                    Some(self.own_glyph(code)?.advance)
                }));
                continue;
            }
            let widest = self.style.pixels.room.width as i32;
            for slice in slices::cut(&self.ink(&placements)?, part, &placements, widest) {
                let width = slice.width;
                let kept = slice.character.filter(|&code| self.has_cell(code, &slice.ink, width));
                codes.push((
                    kept.map_or(Code::New(NewGlyph::Slice(slice.ink, width)), Code::Kept),
                    width,
                ));
            }
        }
        Ok(codes)
    }

    fn step(&self, code: char, next: Option<char>) -> Option<i32> {
        let glyph = self.spaced.glyph(code)?;
        Some(match self.cutting {
            Cutting::Glyphs => {
                glyph.advance + next.map_or(0, |next| self.spaced.kerning_of(code, next))
            }
            Cutting::Cells => spanning(glyph.ink.columns.clone(), 0..glyph.advance).len() as i32,
        })
    }
}

impl BitmapSpeller<'_> {
    fn draw(&mut self, glyph: GlyphRef) -> Result<()> {
        if self.drawn.contains_key(&glyph) {
            return Ok(());
        }
        self.renderers.open(glyph.font)?;
        let input = &self.chain.fonts[glyph.font].source.input;
        let name = || format!("glyph {}, which the messages need,", glyph.id.0);
        let drawn = self.renderers.render(glyph).map_err(|failure| match failure {
            RenderFailure::Other(error) => error,
            RenderFailure::Unreadable(cause) => cause.error(&name()).at(input),
            RenderFailure::Oversize(needed) => {
                let text = format!(
                    "{} is {} × {} px, which is too large",
                    name(),
                    needed.width,
                    needed.height
                );
                Error::limit(text).with_help("choose a smaller size").at(input)
            }
        })?;
        self.drawn.insert(glyph, drawn);
        Ok(())
    }

    /// The glyphs have been drawn.
    fn place(&self, glyphs: &[ShapedGlyph]) -> Vec<Placement> {
        placement::place(glyphs, |glyph| {
            let drawn = &self.drawn[&glyph];
            // A scaled font is drawn at a whole size.
            let scale = self.chain.fonts[glyph.font].source.scale;
            let em = (scale * f64::from(self.font.size)).round().max(1.0) / scale;
            Measures {
                em,
                advance: self.font.advance_of(drawn),
                exact_advance: drawn.exact_advance,
            }
        })
    }

    fn ink(&self, placements: &[Placement]) -> Result<Bitmap> {
        let pens = placement::pens(placements);
        if pens[placements.len()] > WIDEST_STRETCH {
            return Err(Error::limit(format!(
                "a word of the messages is over {WIDEST_STRETCH} px wide"
            )));
        }
        let mut inks = Vec::new();
        for (placement, pen) in placements.iter().zip(pens) {
            inks.push((
                &self.drawn[&placement.glyph].ink,
                (pen + placement.offset.0, placement.offset.1),
            ));
        }
        Ok(Bitmap::overlaid(&inks, self.style.pixels.full_ink))
    }

    fn own_glyph(&self, code: char) -> Option<&BitmapGlyph> {
        let index = self.spaced.index_of(code)?;
        Some(&self.font.glyphs[self.font.characters[index].glyph])
    }

    /// Whether the character's own cell is sure to be just this.
    fn has_cell(&self, code: char, ink: &Bitmap, width: i32) -> bool {
        let Some(own) = self.own_glyph(code) else { return false };
        let is_one_column = |pitch: Pitch| {
            own.origin == GlyphOrigin::MainFont
                && own.advance == pitch.pixels
                && own.exact_advance == pitch.exact
        };
        own.ink == *ink && own.advance == width && self.font.pitch.is_none_or(is_one_column)
    }

    fn glyph_of(&self, new: &NewGlyph) -> BitmapGlyph {
        let (ink, colors, advance) = match new {
            NewGlyph::Slice(ink, width) => (ink.clone(), None, *width),
            NewGlyph::Placed(Placement { glyph, offset, step }) => {
                let BitmapGlyph { ink, colors, .. } = self.drawn[glyph].clone();
                (
                    ink.shifted(*offset).trimmed(),
                    colors.map(|colors| colors.shifted(*offset)),
                    *step,
                )
            }
        };
        BitmapGlyph {
            ink,
            colors,
            advance,
            exact_advance: advance.into(),
            origin: GlyphOrigin::Made,
        }
    }
}
