//! Draws an outline in grey, by the exact area that the non-zero rule fills in each pixel.
//!
//! The rasterizer adds up signed areas, so it counts the overlap of two contours twice and leaves
//! dark seams. A sweep from bottom to top therefore hands it only the stretches of edge that lie
//! between ink and no ink.

use ab_glyph_rasterizer::{Rasterizer, point};
use kurbo::{Point, Vec2};

use super::Bitmap;
use crate::base::units::Pixels;
use crate::outline::{Flatness, Outline, Polygons};

/// In pixels. These give the weight of FreeType, which type designers proof their fonts with.
const FLATNESS: Flatness = Flatness { quadratic: 1.0 / 16.0, cubic: 1.0 / 8.0 };

/// Heights are whole steps of this many to the pixel, which bounds the work of the sweep.
const STEPS_PER_PIXEL: f64 = 256.0;

/// Blank columns on the left. The rasterizer follows an edge in 32-bit steps, which can end just
/// short of where the edge does. Left of its first pixel it would skip that piece, and since each
/// pixel is a running sum, all the pixels after it would be wrong.
const MARGIN: usize = 1;

/// Levels run from 0 to 255.
pub(crate) fn coverage(outline: &Outline<Pixels>) -> Bitmap {
    let bounds = outline.control_box().expand();
    let mut bitmap =
        Bitmap::blank(bounds.x0 as i32..bounds.x1 as i32, bounds.y0 as i32..bounds.y1 as i32);
    let polygons = outline.flatten(FLATNESS);
    let lines = polygons.contours().flat_map(Polygons::lines);
    let offset = bounds.origin().to_vec2() - Vec2::new(MARGIN as f64, 0.0);
    let edges = lines.filter_map(|(from, to)| Edge::new(from - offset, to - offset)).collect();
    let width = bitmap.columns.len();
    let mut rasterizer = Rasterizer::new(MARGIN + width, bitmap.rows.len());
    sweep(edges, &mut rasterizer);
    let mut areas = vec![0.0; (MARGIN + width) * bitmap.rows.len()];
    rasterizer.for_each_pixel(|index, area| areas[index] = area);
    for (row, areas) in bitmap.levels.chunks_mut(width.max(1)).zip(areas.chunks(MARGIN + width)) {
        for (level, &area) in row.iter_mut().zip(&areas[MARGIN..]) {
            *level = nearest_level(area);
        }
    }
    bitmap
}

/// For an area that is not negative. A cast would do the same, but for one pixel at a time.
fn nearest_level(area: f32) -> u8 {
    /// A float of this size has no fraction, so its lowest bits are a whole number.
    const WHOLE_NUMBERS: f32 = (1 << (f32::MANTISSA_DIGITS - 1)) as f32;
    let level = if area < 1.0 { area * 255.0 } else { 255.0 };
    (level + WHOLE_NUMBERS).to_bits() as u8
}

/// What an edge separates, going from left to right.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    BeginsInk,
    EndsInk,
    Hidden,
}

/// A line of the flattened outline. Its heights are in steps, and its x in pixels.
struct Edge {
    bottom: i32,
    top: i32,
    x_at_bottom: f64,
    x_per_step: f64,
    /// 1 if the contour goes up here, and -1 if it goes down.
    winding: i32,
    role: Role,
    /// The height at which it took that role.
    role_since: i32,
}

impl Edge {
    /// `None` for a horizontal line, which encloses nothing.
    fn new(from: Point, to: Point) -> Option<Self> {
        let (winding, low, high) = if from.y < to.y { (1, from, to) } else { (-1, to, from) };
        let step = |point: Point| (point.y * STEPS_PER_PIXEL + 0.5) as i32;
        let (bottom, top) = (step(low), step(high));
        if bottom >= top {
            return None;
        }
        Some(Self {
            bottom,
            top,
            x_at_bottom: low.x,
            x_per_step: (high.x - low.x) / f64::from(top - bottom),
            winding,
            role: Role::Hidden,
            role_since: bottom,
        })
    }

    fn x_at(&self, height: f64) -> f64 {
        self.x_at_bottom + self.x_per_step * (height - f64::from(self.bottom))
    }

    /// In pixels, as the rasterizer takes it.
    fn point_at(&self, height: i32) -> ab_glyph_rasterizer::Point {
        let height = f64::from(height);
        point(self.x_at(height) as f32, (height / STEPS_PER_PIXEL) as f32)
    }

    /// Draws the stretch that ends at `height`, if the edge takes another role there.
    fn take_role(&mut self, role: Role, height: i32, rasterizer: &mut Rasterizer) {
        if role == self.role {
            return;
        }
        let low = self.point_at(self.role_since);
        let high = self.point_at(height);
        match self.role {
            Role::BeginsInk => rasterizer.draw_line(low, high),
            Role::EndsInk => rasterizer.draw_line(high, low),
            Role::Hidden => {}
        }
        self.role = role;
        self.role_since = height;
    }
}

/// Visits each height at which an edge begins, ends or crosses another.
fn sweep(mut waiting: Vec<Edge>, rasterizer: &mut Rasterizer) {
    waiting.sort_by_key(|edge| std::cmp::Reverse(edge.bottom));
    let mut active: Vec<Edge> = Vec::new();
    let mut next = waiting.last().map(|edge| edge.bottom);
    while let Some(height) = next {
        for edge in &mut active {
            if edge.top == height {
                edge.take_role(Role::Hidden, height, rasterizer);
            }
        }
        active.retain(|edge| edge.top > height);
        while let Some(edge) = waiting.pop_if(|edge| edge.bottom == height) {
            active.push(edge);
        }
        let just_above = f64::from(height) + 0.5;
        active.sort_by(|a, b| a.x_at(just_above).total_cmp(&b.x_at(just_above)));
        let mut winding = 0;
        for edge in &mut active {
            let role = match (winding, winding + edge.winding) {
                (0, _) => Role::BeginsInk,
                (_, 0) => Role::EndsInk,
                _ => Role::Hidden,
            };
            winding += edge.winding;
            edge.take_role(role, height, rasterizer);
        }
        next = waiting.last().map(|edge| edge.bottom);
        for (index, edge) in active.iter().enumerate() {
            let crosses_at = active.get(index + 1).and_then(|right| crossing(edge, right, height));
            let changes_at = edge.top.min(crosses_at.unwrap_or(i32::MAX));
            next = Some(changes_at.min(next.unwrap_or(i32::MAX)));
        }
    }
}

/// The height at which two neighbours change places, if they are closing in.
fn crossing(left: &Edge, right: &Edge, height: i32) -> Option<i32> {
    let closing_per_step = left.x_per_step - right.x_per_step;
    if closing_per_step > 0.0 {
        let gap = right.x_at(height.into()) - left.x_at(height.into());
        let steps = (gap / closing_per_step + 0.5) as i32;
        Some(height.saturating_add(steps.max(1)))
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use kurbo::BezPath;

    use super::*;

    fn levels(svg_path: &str) -> Vec<u8> {
        coverage(&Outline::new(BezPath::from_svg(svg_path).unwrap())).levels
    }

    #[test]
    fn levels_are_areas() {
        assert_eq!(levels("M0.5 0 H2.25 V1 H0.5 Z"), [128, 255, 64]);
        assert_eq!(levels("M0 0 H2 L0 2 Z"), [255, 128, 128, 0]);
    }

    #[test]
    fn an_overlap_counts_once() {
        assert_eq!(levels("M0 0 H2 V0.5 H0 Z M1 0 H3 V0.5 H1 Z"), [128, 128, 128]);
        assert_eq!(levels("M0 0 H1 V0.5 H0 Z M0 0 H1 V0.5 H0 Z"), [128]);
    }

    #[test]
    fn edges_that_cross_inside_a_pixel_are_cut_there() {
        assert_eq!(levels("M0 0 H1 L0 1 Z M0 0 H1 V1 Z"), [191]);
    }

    #[test]
    fn contours_of_opposite_direction_cancel_only_where_they_overlap() {
        assert_eq!(levels("M0 0 H3 V1 H0 Z M1 0 V1 H2 V0 Z"), [255, 0, 255]);
        assert_eq!(levels("M0 0 H0.5 V1 H0 Z M0.5 0 V1 H1 V0 Z"), [255]);
    }
}
