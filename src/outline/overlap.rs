//! Removes the overlaps of an outline, and orders the remaining contours from the outside in.

use kurbo::{BezPath, Shape};
use linesweeper::topology::Topology;

use super::Outline;
use crate::base::guard::catch_panic;

/// Of the sweep, as a share of the outline's size.
const RELATIVE_ACCURACY: f64 = 1e-6;

struct SweptContour {
    path: BezPath,
    /// As the sweep gave it, before any reversal.
    signed_area: f64,
}

impl<Unit> Outline<Unit> {
    /// The same ink, bounded by contours that do not cross. Those around ink turn anticlockwise and
    /// those around holes clockwise, and each comes after all that enclose it.
    ///
    /// `None` if the sweep fails. It can also be wrong without failing, so compare the two.
    pub(crate) fn without_overlaps(&self) -> Option<Self> {
        let bounds = self.control_box();
        let accuracy = RELATIVE_ACCURACY * bounds.width().max(bounds.height());
        if accuracy == 0.0 {
            return Some(Self::new(BezPath::new()));
        }
        if self.touches_itself_too_often() {
            return None;
        }
        let path = self.closed_path();
        let sweep = catch_panic(|| {
            let topology = Topology::from_path(&path, accuracy).ok()?;
            Some(topology.contours(|&winding| winding != 0))
        });
        let Some(Some(swept)) = sweep else { return None };

        let mut contours = Vec::new();
        for contour in swept.into_contours() {
            let signed_area = contour.path.area();
            contours.push(SweptContour { path: contour.path, signed_area });
        }
        // The sweep keeps ink on one side throughout, but mislabels contours that touch.
        let total_area: f64 = contours.iter().map(|contour| contour.signed_area).sum();
        if total_area < 0.0 {
            for contour in &mut contours {
                contour.path = contour.path.reverse_subpaths();
            }
        }
        // Whatever encloses a contour is larger than it.
        contours.sort_by(|a, b| b.signed_area.abs().total_cmp(&a.signed_area.abs()));
        Some(Self::new(contours.into_iter().flat_map(|contour| contour.path).collect()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn areas(svg_path: &str) -> Vec<f64> {
        let outline = Outline::<()>::new(BezPath::from_svg(svg_path).unwrap());
        let union = outline.without_overlaps().unwrap();
        union.contours().map(|contour| contour.area().round()).collect()
    }

    #[test]
    fn crossing_bars_become_one_contour() {
        assert_eq!(areas("M0 4 V6 H10 V4 Z M4 0 V10 H6 V0 Z"), [36.0]);
    }

    #[test]
    fn a_stroke_through_a_hole_cuts_it_in_two() {
        assert_eq!(
            areas("M0 0 H10 V10 H0 Z M2 2 V8 H8 V2 Z M1 4 H9 V5 H1 Z"),
            [100.0, -18.0, -12.0]
        );
    }

    #[test]
    fn holes_that_touch_at_a_point_stay_holes() {
        let star =
            "M0 0 H12 V12 H0 Z M6 6 L2 4 V8 Z M6 6 L10 8 V4 Z M6 6 L8 2 H4 Z M6 6 L4 10 H8 Z";
        assert_eq!(areas(star).iter().sum::<f64>(), 144.0 - 4.0 * 8.0);
    }

    #[test]
    fn an_island_follows_the_hole_around_it() {
        assert_eq!(areas("M4 4 V6 H6 V4 Z M2 2 H8 V8 H2 Z M0 0 V10 H10 V0 Z"), [100.0, -36.0, 4.0]);
    }
}
