//! Carries the private tables over to a font with fewer glyphs.

use kurbo::{Affine, PathSeg};

use super::model::{
    ByGlyph, Contour, Drawing, Layer, LayerKind, Point, Reference, Segment, Tables,
};
use super::values::Scaled;
use crate::base::units::FontUnits;
use crate::outline::Outline;

/// References to references are flattened up to this many times for each glyph.
const MOST_FLATTENED: usize = 256;

pub(crate) struct Renumbering<'a> {
    /// The old id of each glyph that stays, ascending.
    pub kept: &'a [u16],
    /// A glyph's own outline, for a reference to one that has nothing in the layer.
    pub outline: &'a dyn Fn(u16) -> Option<Outline<FontUnits>>,
}

impl Tables {
    /// Drops what names lookups and strikes, which a subset has lost, and what we cannot renumber.
    pub(crate) fn subset(&mut self, glyphs: &Renumbering<'_>) {
        self.bdf = None;
        self.unknown.clear();
        if let Some(pfed) = &mut self.pfed {
            pfed.glyph_comments = glyphs.map(&pfed.glyph_comments, Clone::clone);
            pfed.glyph_colors = glyphs.map(&pfed.glyph_colors, Clone::clone);
            (pfed.gsub_lookups, pfed.gpos_lookups, pfed.unknown) = Default::default();
            for layer in &mut pfed.layers {
                layer.glyphs = glyphs.map(&layer.glyphs, |drawing| glyphs.drawing(drawing, layer));
            }
            let guides = Layer {
                name: None,
                kind: LayerKind::Cubic,
                foreground: false,
                glyphs: ByGlyph::new(),
            };
            for drawing in pfed.guides.iter_mut().flat_map(|guides| &mut guides.drawing) {
                *drawing = glyphs.drawing(drawing, &guides);
            }
        }
        if let Some(tex) = &mut self.tex {
            tex.heights_and_depths = glyphs.list(&tex.heights_and_depths);
            tex.script_offsets = glyphs.list(&tex.script_offsets);
            tex.italic_corrections = glyphs.list(&tex.italic_corrections);
            (tex.italic_surplus, tex.unknown) = Default::default();
        }
    }

    pub(crate) fn has_unknown_parts(&self) -> bool {
        let parts = [
            self.pfed.as_ref().map(|table| &table.unknown),
            self.tex.as_ref().map(|table| &table.unknown),
        ];
        parts.into_iter().flatten().chain([&self.unknown]).any(|unknown| !unknown.is_empty())
    }
}

impl Renumbering<'_> {
    fn map<T>(&self, old: &ByGlyph<T>, convert: impl Fn(&T) -> T) -> ByGlyph<T> {
        self.kept
            .iter()
            .zip(0..)
            .filter_map(|(id, new)| Some((new, convert(old.get(id)?))))
            .collect()
    }

    fn list<T: Copy>(&self, old: &[T]) -> Vec<T> {
        self.kept.iter().map_while(|&id| old.get(usize::from(id)).copied()).collect()
    }

    /// A reference to a glyph that goes is replaced with that glyph's contours.
    fn drawing(&self, old: &Drawing, layer: &Layer) -> Drawing {
        let mut new = Drawing { references: Vec::new(), ..old.clone() };
        let affine = |reference: &Reference| Affine::new(reference.matrix.map(Scaled::value));
        let mut waiting: Vec<_> =
            old.references.iter().rev().map(|each| (each.glyph, affine(each))).collect();
        let mut flattened = 0;
        while let Some((glyph, transform)) = waiting.pop() {
            if let Ok(index) = self.kept.binary_search(&glyph) {
                let matrix =
                    transform.as_coeffs().map(|entry| entry.try_into().unwrap_or_default());
                new.references.push(Reference { glyph: index as u16, matrix });
            } else if layer.kind != LayerKind::Spiro && flattened < MOST_FLATTENED {
                flattened += 1;
                let inner = layer.glyphs.get(&glyph);
                let own = || {
                    (self.outline)(glyph)
                        .map(|outline| contours_of(&outline, layer.kind))
                        .unwrap_or_default()
                };
                let contours = inner.map_or_else(own, |inner| inner.contours.clone());
                new.contours
                    .extend(contours.into_iter().map(|contour| transformed(contour, transform)));
                let references = inner.iter().flat_map(|inner| inner.references.iter().rev());
                waiting.extend(references.map(|each| (each.glyph, transform * affine(each))));
            }
        }
        new
    }
}

fn stored(point: kurbo::Point) -> Point {
    [point.x, point.y].map(|coordinate| coordinate.try_into().unwrap_or_default())
}

fn transformed(mut contour: Contour, transform: Affine) -> Contour {
    let points =
        contour.segments.iter_mut().flat_map(Segment::points_mut).chain([&mut contour.start]);
    points.for_each(|point| {
        *point = stored(transform * kurbo::Point::new(point[0].value(), point[1].value()))
    });
    contour
}

fn contours_of(outline: &Outline<FontUnits>, kind: LayerKind) -> Vec<Contour> {
    let convert = |segment: PathSeg| match (segment, segment.to_cubic()) {
        (PathSeg::Line(line), _) => vec![Segment::Line(stored(line.p1))],
        (_, cubic) if kind == LayerKind::Cubic => {
            vec![Segment::Cubic([cubic.p1, cubic.p2, cubic.p3].map(stored))]
        }
        (_, cubic) => cubic
            .to_quads(0.5)
            .map(|(.., quad)| Segment::Quadratic([quad.p1, quad.p2].map(stored)))
            .collect(),
    };
    let contours = outline.contours().filter_map(|contour| {
        let start = stored(contour.segments().next()?.to_cubic().p0);
        Some(Contour {
            name: None,
            closed: true,
            start,
            segments: contour.segments().flat_map(convert).collect(),
        })
    });
    contours.collect()
}
