//! Overlap removal, and the nesting of what is left.

use kurbo::{BezPath, PathEl, Shape};
use linesweeper::topology::Topology;

use super::Outline;
use crate::base::guard::catch_panic;

impl<Unit> Outline<Unit> {
    /// The same ink, bounded by contours that do not cross. Those around ink turn anticlockwise and
    /// those around holes clockwise, and each comes after all that enclose it.
    ///
    /// `None` if the sweep fails. It can also be wrong without failing, so compare the two.
    pub(crate) fn without_overlaps(&self) -> Option<Self> {
        let bounds = self.control_box();
        let accuracy = 1e-6 * bounds.width().max(bounds.height());
        if accuracy == 0.0 {
            return Some(Self::new(BezPath::new()));
        }
        if self.touches_itself_too_often() {
            return None;
        }
        let path = self.closed_path();
        let contours = catch_panic(|| {
            let topology = Topology::from_path(&path, accuracy).ok()?;
            Some(topology.contours(|&winding| winding != 0))
        })??;
        // The sweep keeps ink on one side throughout, but mislabels contours that touch.
        let mut paths: Vec<_> =
            contours.into_contours().map(|each| (each.path.area(), each.path)).collect();
        if paths.iter().map(|(area, _)| area).sum::<f64>() < 0.0 {
            paths.iter_mut().for_each(|(_, path)| *path = path.reverse_subpaths());
        }
        // Whatever encloses a contour is larger than it.
        paths.sort_by(|a, b| b.0.abs().total_cmp(&a.0.abs()));
        Some(Self::new(paths.into_iter().flat_map(|(_, path)| path).collect()))
    }

    pub(super) fn closed_path(&self) -> BezPath {
        let closed = self.contours().flat_map(|contour| {
            let open = contour.elements.iter().filter(|&&element| element != PathEl::ClosePath);
            open.copied().chain([PathEl::ClosePath])
        });
        closed.collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn areas(svg_path: &str) -> Vec<f64> {
        let outline = Outline::<()>::new(BezPath::from_svg(svg_path).unwrap());
        outline.without_overlaps().unwrap().contours().map(|each| each.area().round()).collect()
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
