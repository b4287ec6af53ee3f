//! Encodes contours as QOF commands. See "Layout" in `docs/qof.md`.
//!
//! The format has no move. A vertex on a contour's start closes it, and so does a hole mark or the
//! end of the glyph. A curve never does.

use super::lattice::{GridPoint, Segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Command {
    Vertex(GridPoint),
    /// The control point, then the end.
    Curve(GridPoint, GridPoint),
    /// The next contour erases.
    Hole,
}

/// A closed contour on the grid: it starts where its last segment ends.
pub(super) struct GridContour {
    pub segments: Vec<Segment>,
    pub is_hole: bool,
}

/// How well a contour starts at the end of some segment. Less is better, field by field.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct StartRank {
    /// Other vertices on the start, each of which would close the contour early.
    early_returns: usize,
    /// A closing line costs nothing, and a closing curve does.
    closes_with_curve: bool,
    /// Makes the choice the same wherever the source's contour starts.
    start: GridPoint,
}

impl GridContour {
    /// False if all its points lie on one line.
    pub(super) fn has_area(&self) -> bool {
        let mut points = self.segments.iter().flat_map(Segment::points);
        let Some(first) = points.next() else { return false };
        let Some(second) = points.find(|&point| point != first) else { return false };
        points.any(|third| !are_collinear([first, second, third]))
    }

    /// All the contours as one, linked by lines that go there and back. A contour is filled by the
    /// non-zero rule, so this draws what the font's outline draws, whatever overlaps.
    pub(super) fn joined(contours: Vec<Self>) -> Self {
        let mut whole = Self { segments: Vec::new(), is_hole: false };
        for contour in contours {
            let Some(start) = contour.start() else { continue };
            let Some(whole_start) = whole.start() else {
                whole.segments = contour.segments;
                continue;
            };
            whole.segments.push(Segment::line_to(start));
            whole.segments.extend(contour.segments);
            whole.segments.push(Segment::line_to(whole_start));
        }
        whole
    }

    fn start(&self) -> Option<GridPoint> {
        self.segments.last().map(|last| last.end)
    }

    /// Rotates the segments so that the contour has the start with the best [`StartRank`].
    fn choose_start(&mut self) {
        let lines = self.segments.iter().filter(|segment| segment.is_line());
        let mut vertices: Vec<GridPoint> = lines.map(|line| line.end).collect();
        vertices.sort_unstable();
        let rank = |last: &Segment| {
            let start = last.end;
            let vertices_on_start = vertices.partition_point(|&vertex| vertex <= start)
                - vertices.partition_point(|&vertex| vertex < start);
            StartRank {
                early_returns: vertices_on_start - usize::from(last.is_line()),
                closes_with_curve: !last.is_line(),
                start,
            }
        };
        let best_last = (0..self.segments.len()).min_by_key(|&index| rank(&self.segments[index]));
        if let Some(last) = best_last {
            self.segments.rotate_left(last + 1);
        }
    }
}

fn are_collinear(points: [GridPoint; 3]) -> bool {
    let [[x0, y0], [x1, y1], [x2, y2]] = points.map(|point| point.map(i32::from));
    (x2 - x0) * (y1 - y0) == (y2 - y0) * (x1 - x0)
}

/// Each contour must come after those that enclose it.
pub(super) fn encode(contours: Vec<GridContour>) -> Vec<Command> {
    let mut commands = Vec::new();
    let mut previous_start = None;
    // A hole with no ink before it has nothing to erase.
    for mut contour in contours.into_iter().skip_while(|contour| contour.is_hole) {
        contour.choose_start();
        let Some((last, others)) = contour.segments.split_last() else { continue };
        let start = last.end;

        // Either of these closes the previous contour.
        if contour.is_hole {
            commands.push(Command::Hole);
        } else if let Some(previous_start) = previous_start {
            commands.push(Command::Vertex(previous_start));
        }

        commands.push(Command::Vertex(start));
        for &Segment { control, end } in others {
            commands.push(match control {
                Some(control) => Command::Curve(control, end),
                // A vertex here would close the contour early.
                None if end == start => Command::Curve(end, end),
                None => Command::Vertex(end),
            });
        }
        if let Some(control) = last.control {
            commands.push(Command::Curve(control, start));
        }
        previous_start = Some(start);
    }
    commands
}

#[cfg(test)]
mod tests {
    use super::Command::{Curve, Hole, Vertex};
    use super::*;

    fn polygon(corners: &[GridPoint], is_hole: bool) -> GridContour {
        GridContour { segments: corners.iter().copied().map(Segment::line_to).collect(), is_hole }
    }

    #[test]
    fn only_a_contour_that_ink_follows_is_closed_by_a_vertex() {
        let triangle = |at: u8, is_hole| polygon(&[[at, at], [9, at], [at, 9]], is_hole);
        let vertices = |at: u8| [Vertex([at, at]), Vertex([9, at]), Vertex([at, 9])];
        let expected = [&vertices(0)[..], &[Hole], &vertices(1), &[Vertex([1, 1])], &vertices(2)];
        assert_eq!(
            encode(vec![triangle(0, false), triangle(1, true), triangle(2, false)]),
            expected.concat()
        );
    }

    #[test]
    fn a_contour_does_not_start_where_it_touches_itself() {
        let bow = polygon(&[[0, 0], [9, 1], [9, 3], [0, 0], [3, 9], [1, 9]], false);
        assert_eq!(encode(vec![bow])[0], Vertex([1, 9]));
    }

    #[test]
    fn a_return_that_cannot_be_avoided_becomes_a_curve() {
        let twice_round = polygon(&[[0, 0], [9, 0], [0, 9], [0, 0], [9, 0], [0, 9]], false);
        assert_eq!(encode(vec![twice_round])[3], Curve([0, 0], [0, 0]));
    }

    #[test]
    fn a_contour_on_one_line_has_no_area() {
        assert!(!polygon(&[[1, 1], [1, 1], [5, 3], [3, 2]], false).has_area());
        assert!(polygon(&[[1, 1], [5, 3], [3, 3]], false).has_area());
    }
}
