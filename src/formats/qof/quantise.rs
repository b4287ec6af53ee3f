//! Puts one glyph on the grid, with its stems kept even.

use kurbo::{PathSeg, Point};

use super::commands::{self, Command, GridContour};
use super::lattice::{self, GridPoint, Segment};
use super::{Grid, Shape};
use crate::outline::Outline;
use crate::outline::edges::{Axis, Edge, stems};

/// Marks coordinates that are in steps of the grid.
enum Steps {}

/// The farthest that an edge is moved for the sake of a stem, in steps.
const MOST_SHIFT: f64 = 0.8;
/// Edges that are closer than this many steps have one position.
const SAME_POSITION: f64 = 0.01;
/// Added to the weight of both edges of a stem, so that two of no weight count equally.
const LEAST_WEIGHT: f64 = 1e-9;

impl Grid {
    pub(crate) fn quantise(&self, shape: &Shape) -> Vec<Command> {
        let outline: Outline<Steps> = shape.outline().clone().transformed(self.transform());
        let x_snaps = self.snap_stems(&outline, Axis::X);
        let y_snaps = self.snap_stems(&outline, Axis::Y);
        let snap_edge = |axis, position| match axis {
            Axis::X => x_snaps.line_or_nearest(position),
            Axis::Y => y_snaps.line_or_nearest(position),
        };

        let mut contours = Vec::new();
        for contour in outline.contours() {
            let source: Vec<PathSeg> = contour.segments().collect();
            let segments = lattice::fit(&source, &snap_edge).into_iter().map(upside_down).collect();
            let fitted = GridContour { segments, is_hole: contour.area() < 0.0 };
            if fitted.has_area() {
                contours.push(fitted);
            }
        }
        match shape {
            Shape::WithoutOverlaps(_) => commands::encode(contours),
            Shape::Overlapping(_) => commands::encode(vec![GridContour::joined(contours)]),
        }
    }

    /// Rounding each edge alone would make equal stems unequal. So a stem's width is rounded, and
    /// it is placed to suit its weightier edge.
    fn snap_stems(&self, outline: &Outline<Steps>, axis: Axis) -> Snaps {
        let edges = outline.edges(axis);
        let mut snaps = Snaps::default();
        for stem in stems(&edges) {
            let width = stem.width().round().max(1.0);
            let low_line = match (snaps.line(stem.low), snaps.line(stem.high)) {
                (Some(low_line), _) => low_line,
                (None, Some(high_line)) => high_line - width,
                (None, None) => {
                    let low_weight = self.edge_weight(&edges, axis, stem.low);
                    let high_weight = self.edge_weight(&edges, axis, stem.high);
                    let high_share = (high_weight + LEAST_WEIGHT)
                        / (low_weight + high_weight + 2.0 * LEAST_WEIGHT);
                    let width_error = stem.high - width - stem.low;
                    (stem.low + width_error * high_share).round()
                }
            };
            snaps.add(stem.low, low_line);
            snaps.add(stem.high, low_line + width);
        }
        snaps
    }

    /// How much it matters that the edges at `position` stay there. Vertical ones count by their
    /// length in this glyph, and horizontal ones by how much of the font shares their height.
    fn edge_weight(&self, edges: &[Edge], axis: Axis, position: f64) -> f64 {
        match axis {
            Axis::X => {
                let aligned = edges.iter().filter(|edge| is_same_position(edge.position, position));
                aligned.map(Edge::length).sum()
            }
            Axis::Y => {
                let in_ems = self.transform().inverse() * Point::new(0.0, position);
                self.edge_length_at_height(in_ems.y).powi(2)
            }
        }
    }
}

/// The grid lines that the edges of stems go to, on one axis.
#[derive(Default)]
struct Snaps(Vec<Snap>);

struct Snap {
    position: f64,
    line: f64,
}

impl Snaps {
    fn line(&self, position: f64) -> Option<f64> {
        let snap = self.0.iter().find(|snap| is_same_position(snap.position, position))?;
        Some(snap.line)
    }

    fn line_or_nearest(&self, position: f64) -> u8 {
        self.line(position).unwrap_or(position.round()) as u8
    }

    /// Does nothing if the line is too far away, or the position has a line already.
    fn add(&mut self, position: f64, line: f64) {
        if (line - position).abs() <= MOST_SHIFT && self.line(position).is_none() {
            self.0.push(Snap { position, line });
        }
    }
}

fn is_same_position(a: f64, b: f64) -> bool {
    (a - b).abs() < SAME_POSITION
}

/// In a QOF, Y grows downwards.
fn upside_down(Segment { control, end }: Segment) -> Segment {
    let flip = |[x, y]: GridPoint| [x, u8::MAX - y];
    Segment { control: control.map(flip), end: flip(end) }
}
