//! Chooses the one grid that all glyphs share.
//!
//! A curve can pass between grid points, but a straight edge along an axis cannot. So among the
//! grids that hold every glyph, the best is not the finest but the one that such edges fall on.

use std::collections::BTreeMap;

use kurbo::{Affine, Rect};

use super::Shape;
use super::numbers::Scale;
use crate::outline::edges::{AXES, stems};

/// Steps are tried up to this many times the finest.
const COARSEST: f64 = 1.2;
const STEPS_TRIED: u32 = 800;
const OFFSETS_TRIED: u32 = 12;
/// Only the commonest positions and widths are scored.
const MOST_TALLIED: usize = 96;
/// The mean error of curves and slanted lines, in steps.
const CURVE_ERROR: f64 = 0.05;
/// Keeps the grid sane for a font of nothing but blanks or dots.
const SHORTEST_SPAN: f64 = 0.25;

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// X, then Y, which grows downwards.
    pub(super) scales: [Scale; 2],
    /// The length of level edge at each height of the font.
    heights: Tally,
}

impl Grid {
    pub(crate) fn choose(shapes: &[Shape]) -> Self {
        let inked = shapes.iter().map(Shape::outline).filter(|outline| !outline.is_empty());
        let bounds = inked.clone().map(|outline| outline.bounds()).reduce(|a, b| a.union(b));
        let Rect { x0, y0, x1, y1 } = bounds.unwrap_or_default();
        let perimeter: f64 = inked.clone().map(|outline| outline.perimeter()).sum();
        let [across, up] = AXES.map(|axis| {
            let mut survey = Survey { perimeter, ..Survey::default() };
            for edges in inked.clone().map(|outline| outline.edges(axis)) {
                edges.iter().for_each(|edge| survey.positions.add(edge.position, edge.length()));
                stems(&edges)
                    .iter()
                    .for_each(|stem| survey.widths.add(stem.high - stem.low, stem.length));
            }
            survey
        });
        let [left, right] = across.best_span(x0, x1, OFFSETS_TRIED);
        // With no offset, the baseline is a line of the grid.
        let [bottom, top] = up.best_span(y0, y1, 1);
        let scales = [[left, right], [-top, -bottom]].map(|span| Scale::around(span.into_iter()));
        Self { scales, heights: up.positions }
    }

    /// From ems to grid steps, with Y still growing upwards.
    pub(super) fn transform(&self) -> Affine {
        let [x, y] = self.scales;
        Affine::scale_non_uniform(1.0 / x.step(), 1.0 / y.step())
            * Affine::translate((-x.value(0), y.value(255)))
    }

    /// How much level edge the whole font has at this height, in ems.
    pub(super) fn edge_at_height(&self, height: f64) -> f64 {
        self.heights.get(height)
    }
}

/// Lengths added up by position.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally(BTreeMap<i64, f64>);

impl Tally {
    /// Finer than any font's design grid.
    const PER_EM: f64 = 32768.0;

    fn key(position: f64) -> i64 {
        (position * Self::PER_EM).round() as i64
    }

    fn add(&mut self, position: f64, length: f64) {
        *self.0.entry(Self::key(position)).or_default() += length;
    }

    fn get(&self, position: f64) -> f64 {
        self.0.get(&Self::key(position)).copied().unwrap_or(0.0)
    }

    fn commonest(&self) -> Vec<(f64, f64)> {
        let mut all: Vec<_> =
            self.0.iter().map(|(&key, &length)| (key as f64 / Self::PER_EM, length)).collect();
        all.sort_by(|a, b| b.1.total_cmp(&a.1));
        all.truncate(MOST_TALLIED);
        all
    }
}

/// The straight edges of the font on one axis.
#[derive(Default)]
struct Survey {
    positions: Tally,
    widths: Tally,
    perimeter: f64,
}

impl Survey {
    /// The first and last line of the grid with the least expected error that holds `low..=high`.
    fn best_span(&self, low: f64, high: f64, offsets: u32) -> [f64; 2] {
        let (positions, widths) = (self.positions.commonest(), self.widths.commonest());
        let misses = |tally: &[(f64, f64)], first: f64, step: f64| -> f64 {
            let miss = |steps: f64| (steps - f64::from((steps + 0.5) as i32)).abs();
            tally.iter().map(|(at, length)| length * miss((at - first) / step)).sum()
        };
        let finest = (high - low).max(SHORTEST_SPAN) / 255.0;
        let mut best = (f64::INFINITY, [low, low + 255.0 * finest]);
        for index in 0..=STEPS_TRIED {
            let step =
                finest * (1.0 + (COARSEST - 1.0) * f64::from(index) / f64::from(STEPS_TRIED));
            let whatever_the_offset = misses(&widths, 0.0, step) + CURVE_ERROR * self.perimeter;
            for offset in (0..offsets).map(|each| f64::from(each) / f64::from(offsets)) {
                let first = ((low / step - offset).floor() + offset) * step;
                let error = step * (whatever_the_offset + misses(&positions, first, step));
                if error < best.0 && first + 255.0 * step >= high {
                    best = (error, [first, first + 255.0 * step]);
                }
            }
        }
        best.1
    }
}
