//! Compares grey coverage with the exact area of random polygons, worked out in another way.

use kurbo::{BezPath, Point};

use super::coverage;
use crate::outline::Outline;

/// In levels out of 255. The rasteriser rounds levels, and cuts edges that cross at the nearest
/// 256th of a pixel.
const TOLERANCE: f64 = 2.0;
/// The polygons lie in a square of this many pixels each way.
const SIDE: i32 = 12;

type Edge = (Point, Point);

fn x_at((from, to): Edge, y: f64) -> f64 {
    from.x + (to.x - from.x) * (y - from.y) / (to.y - from.y)
}

/// The heights between which no edge begins, ends, meets another or enters another pixel.
fn slab_limits(edges: &[Edge]) -> Vec<f64> {
    let upright = |x: i32| (Point::new(x.into(), 0.0), Point::new(x.into(), SIDE.into()));
    let others: Vec<Edge> = edges.iter().copied().chain((0..=SIDE).map(upright)).collect();
    let mut heights: Vec<f64> = (0..=SIDE).map(f64::from).collect();
    for &edge in edges {
        heights.extend([edge.0.y, edge.1.y]);
        for &other in &others {
            let gap_at = |y| x_at(edge, y) - x_at(other, y);
            heights.push(gap_at(0.0) / (gap_at(0.0) - gap_at(1.0)));
        }
    }
    heights.retain(|y| (0.0..=SIDE.into()).contains(y));
    heights.sort_by(f64::total_cmp);
    heights.dedup();
    heights
}

/// Where an edge meets a horizontal line.
struct Crossing {
    x: f64,
    winding: i32,
}

/// From left to right.
fn crossings_at(edges: &[Edge], y: f64) -> Vec<Crossing> {
    let mut crossings = Vec::new();
    for &(from, to) in edges {
        if (from.y < y) != (to.y < y) {
            let winding = if from.y < to.y { 1 } else { -1 };
            crossings.push(Crossing { x: x_at((from, to), y), winding });
        }
    }
    crossings.sort_by(|a, b| a.x.total_cmp(&b.x));
    crossings
}

/// In a slab, the ink in a pixel is a set of trapezoids, so the middle line gives its exact area.
fn exact_areas(edges: &[Edge]) -> [[f64; SIDE as usize]; SIDE as usize] {
    let mut areas = [[0.0; SIDE as usize]; SIDE as usize];
    for slab in slab_limits(edges).windows(2) {
        let (bottom, top) = (slab[0], slab[1]);
        let y = bottom.midpoint(top);
        let Some(row) = areas.get_mut(y as usize) else { continue };
        let mut winding = 0;
        for span in crossings_at(edges, y).windows(2) {
            let (start, end) = (&span[0], &span[1]);
            winding += start.winding;
            if winding == 0 {
                continue;
            }
            for (column, area) in row.iter_mut().enumerate() {
                let left = column as f64;
                let width = end.x.min(left + 1.0) - start.x.max(left);
                *area += width.max(0.0) * (top - bottom);
            }
        }
    }
    areas
}

/// Half of the coordinates are on the edge of a pixel, and the rest on a font scaler's 64ths.
fn random_coordinate(random: &mut fastrand::Rng) -> f64 {
    match random.u8(..4) {
        0 => [0, SIDE][random.usize(..2)].into(),
        1 => random.i32(0..=SIDE).into(),
        _ => f64::from(random.i32(0..=64 * SIDE)) / 64.0,
    }
}

#[test]
fn coverage_is_the_exact_area_of_any_polygon() {
    let mut random = fastrand::Rng::with_seed(1);
    for round in 0..6000 {
        let (contour_count, max_corners) = [(1, 3), (1, 7), (3, 4)][round % 3];
        let (mut path, mut edges) = (BezPath::new(), Vec::new());
        for _ in 0..contour_count {
            let corners: Vec<Point> = (0..random.usize(3..=max_corners))
                .map(|_| Point::new(random_coordinate(&mut random), random_coordinate(&mut random)))
                .collect();
            path.move_to(corners[corners.len() - 1]);
            for (index, &corner) in corners.iter().enumerate() {
                path.line_to(corner);
                edges.push((corner, corners[(index + 1) % corners.len()]));
            }
        }
        edges.retain(|(from, to)| from.y != to.y);

        let drawn = coverage(&Outline::new(path.clone()));
        for (y, row) in (0..).zip(exact_areas(&edges)) {
            for (x, area) in (0..).zip(row) {
                let (level, exact) = (f64::from(drawn.get(x, y)), 255.0 * area);
                assert!(
                    (level - exact).abs() <= TOLERANCE,
                    "round {round}: pixel ({x}, {y}) of {} is {level}, not {exact:.1}",
                    path.to_svg()
                );
            }
        }
    }
}
