//! Puts one glyph on the grid, with its stems kept even.

use kurbo::{PathSeg, Point};

use super::commands::{self, Command, Ring};
use super::lattice::{self, Knot, Segment};
use super::{Grid, Shape};
use crate::outline::Outline;
use crate::outline::edges::{AXES, Edge, Stem, stems};

/// Marks coordinates that are in steps of the grid.
enum Steps {}

/// The farthest that an edge is moved for the sake of a stem, in steps.
const MOST_SHIFT: f64 = 0.8;

impl Grid {
    pub(crate) fn quantise(&self, shape: &Shape) -> Vec<Command> {
        let outline: Outline<Steps> = shape.outline().clone().transformed(self.transform());
        let pins = AXES.map(|axis| self.pins(&outline.edges(axis), axis));
        let pin = |axis: usize, at: f64| pins[axis].get(at).unwrap_or(at.round()) as u8;
        let rings = outline.contours().map(|contour| {
            let segments: Vec<PathSeg> = contour.segments().collect();
            let fitted = lattice::fit(&segments, &pin).into_iter().map(upside_down).collect();
            Ring { segments: fitted, is_hole: contour.area() < 0.0 }
        });
        let rings = rings.filter(Ring::has_area);
        match shape {
            Shape::Nested(_) => commands::encode(rings.collect()),
            Shape::Tangled(_) => commands::encode(Ring::joined(rings).into_iter().collect()),
        }
    }

    /// Rounding each edge alone would make equal stems unequal. So a stem's width is rounded, and
    /// it is placed to suit its weightier edge: for level ones, the height that more glyphs share.
    fn pins(&self, edges: &[Edge], axis: usize) -> Pins {
        let to_ems = self.transform().inverse();
        let weight = |at: f64| match axis {
            0 => edges.iter().filter(|edge| is_same(edge.position, at)).map(Edge::length).sum(),
            _ => self.edge_at_height((to_ems * Point::new(0.0, at)).y).powi(2),
        };
        let mut pins = Pins::default();
        for Stem { low, high, .. } in stems(edges) {
            let width = (high - low).round().max(1.0);
            let start = match (pins.get(low), pins.get(high)) {
                (Some(start), _) => start,
                (None, Some(end)) => end - width,
                (None, None) => {
                    let share = (weight(high) + 1e-9) / (weight(low) + weight(high) + 2e-9);
                    (low + (high - width - low) * share).round()
                }
            };
            pins.set(low, start);
            pins.set(high, start + width);
        }
        pins
    }
}

/// Coordinates, and the grid lines that they go to.
#[derive(Default)]
struct Pins(Vec<(f64, f64)>);

impl Pins {
    fn get(&self, at: f64) -> Option<f64> {
        self.0.iter().find(|(pinned, _)| is_same(*pinned, at)).map(|&(_, line)| line)
    }

    fn set(&mut self, at: f64, line: f64) {
        if (line - at).abs() <= MOST_SHIFT && self.get(at).is_none() {
            self.0.push((at, line));
        }
    }
}

fn is_same(a: f64, b: f64) -> bool {
    (a - b).abs() < 0.01
}

fn upside_down(Segment { control, end }: Segment) -> Segment {
    let flip = |[x, y]: Knot| [x, 255 - y];
    Segment { control: control.map(flip), end: flip(end) }
}
