//! Chooses the one grid that all glyphs share.
//!
//! A curve can pass between grid points, but a straight edge along an axis cannot. So among the
//! grids that hold every glyph, the best is not the finest but the one that such edges fall on.

use std::collections::BTreeMap;

use kurbo::Affine;

use super::Shape;
use super::numbers::{SCALE_STEPS, Scale};
use crate::base::units::Ems;
use crate::outline::Outline;
use crate::outline::edges::{Axis, stems};

/// Steps are tried up to this many times the finest.
const COARSEST: f64 = 1.2;
const STEPS_TRIED: u32 = 800;
/// The grid is tried at this many offsets from the origin, each a fraction of a step.
const X_OFFSETS_TRIED: u32 = 12;
/// Only the offset 0, so that the baseline is a line of the grid.
const Y_OFFSETS_TRIED: u32 = 1;
/// Only the commonest positions and widths are scored.
const MOST_BINS_SCORED: usize = 96;
/// The mean error of curves and slanted lines, in steps.
const CURVE_ERROR: f64 = 0.05;
/// Keeps the grid sane for a font of nothing but blanks or dots.
const SHORTEST_SPAN: f64 = 0.25;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// X, then Y, which grows downwards.
    pub(super) scales: [Scale; 2],
    /// The length of horizontal edge at each height of the font.
    heights: Histogram,
}

impl Grid {
    pub(crate) fn choose(shapes: &[Shape]) -> Self {
        let inked: Vec<&Outline<Ems>> =
            shapes.iter().map(Shape::outline).filter(|outline| !outline.is_empty()).collect();
        let boxes = inked.iter().map(|outline| outline.bounds());
        let bounds = boxes.reduce(|all, next| all.union(next)).unwrap_or_default();
        let perimeter: f64 = inked.iter().map(|outline| outline.perimeter()).sum();

        let x_edges = EdgeStatistics::gather(&inked, Axis::X, perimeter);
        let y_edges = EdgeStatistics::gather(&inked, Axis::Y, perimeter);
        let [left, right] = x_edges.best_span(bounds.x0, bounds.x1, X_OFFSETS_TRIED);
        let [bottom, top] = y_edges.best_span(bounds.y0, bounds.y1, Y_OFFSETS_TRIED);
        let x_scale = Scale::around([left, right].into_iter());
        let y_scale = Scale::around([-top, -bottom].into_iter());
        Self { scales: [x_scale, y_scale], heights: y_edges.positions }
    }

    /// From ems to grid steps, with Y still growing upwards.
    pub(super) fn transform(&self) -> Affine {
        let [x, y] = self.scales;
        Affine::scale_non_uniform(1.0 / x.step(), 1.0 / y.step())
            * Affine::translate((-x.value(0), y.value(u8::MAX)))
    }

    /// How much horizontal edge the whole font has at this height, in ems.
    pub(super) fn edge_length_at_height(&self, height: f64) -> f64 {
        self.heights.length_at(height)
    }
}

/// Lengths of edge, added up by some value in ems: their position, or the width of their stem.
#[derive(Clone, Debug, Default)]
struct Histogram(BTreeMap<i64, f64>);

struct Bin {
    value: f64,
    length: f64,
}

impl Histogram {
    /// Finer than any font's design grid.
    const BINS_PER_EM: f64 = 32768.0;

    fn key(value: f64) -> i64 {
        (value * Self::BINS_PER_EM).round() as i64
    }

    fn add(&mut self, value: f64, length: f64) {
        *self.0.entry(Self::key(value)).or_default() += length;
    }

    fn length_at(&self, value: f64) -> f64 {
        self.0.get(&Self::key(value)).copied().unwrap_or(0.0)
    }

    fn commonest(&self) -> Vec<Bin> {
        let mut bins = Vec::with_capacity(self.0.len());
        for (&key, &length) in &self.0 {
            bins.push(Bin { value: key as f64 / Self::BINS_PER_EM, length });
        }
        bins.sort_by(|a, b| b.length.total_cmp(&a.length));
        bins.truncate(MOST_BINS_SCORED);
        bins
    }
}

/// The straight edges of the font on one axis.
struct EdgeStatistics {
    positions: Histogram,
    stem_widths: Histogram,
    /// Of all the outlines, curves included.
    perimeter: f64,
}

impl EdgeStatistics {
    fn gather(outlines: &[&Outline<Ems>], axis: Axis, perimeter: f64) -> Self {
        let mut positions = Histogram::default();
        let mut stem_widths = Histogram::default();
        for outline in outlines {
            let edges = outline.edges(axis);
            for edge in &edges {
                positions.add(edge.position, edge.length());
            }
            for stem in stems(&edges) {
                stem_widths.add(stem.width(), stem.length);
            }
        }
        Self { positions, stem_widths, perimeter }
    }

    /// The first and last line of the grid with the least expected error that holds `low..=high`.
    fn best_span(&self, low: f64, high: f64, offsets_tried: u32) -> [f64; 2] {
        let positions = self.positions.commonest();
        let stem_widths = self.stem_widths.commonest();
        let finest_step = (high - low).max(SHORTEST_SPAN) / SCALE_STEPS;
        let mut best_span = [low, low + SCALE_STEPS * finest_step];
        let mut least_error = f64::INFINITY;
        for step_index in 0..=STEPS_TRIED {
            let growth = (COARSEST - 1.0) * f64::from(step_index) / f64::from(STEPS_TRIED);
            let step = finest_step * (1.0 + growth);
            // No sum is finished once it is too large to be the least.
            let limit = least_error / step - CURVE_ERROR * self.perimeter;
            let Some(of_stems) = rounding_error(&stem_widths, 0.0, step, limit) else { continue };
            for offset_index in 0..offsets_tried {
                let offset = f64::from(offset_index) / f64::from(offsets_tried);
                let first = ((low / step - offset).floor() + offset) * step;
                let last = first + SCALE_STEPS * step;
                let Some(of_edges) = rounding_error(&positions, first, step, limit - of_stems)
                else {
                    continue;
                };
                let error = step * (of_stems + CURVE_ERROR * self.perimeter + of_edges);
                if error < least_error && last >= high {
                    least_error = error;
                    best_span = [first, last];
                }
            }
        }
        best_span
    }
}

/// The sum of each bin's length times its distance, in steps, from the nearest line of a grid.
/// `None` if that is over `limit`.
fn rounding_error(bins: &[Bin], first_line: f64, step: f64, limit: f64) -> Option<f64> {
    let mut error = 0.0;
    for bin in bins {
        let steps = (bin.value - first_line) / step;
        let nearest_line = f64::from((steps + 0.5) as i32);
        error += bin.length * (steps - nearest_line).abs();
        if error > limit {
            return None;
        }
    }
    Some(error)
}
