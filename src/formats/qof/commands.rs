//! Contours as QOF commands.
//!
//! The format has no move. A vertex on a contour's start closes it, and so does a hole mark or the
//! end of the glyph. A curve never does.

use super::lattice::{Knot, Segment};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Command {
    Vertex(Knot),
    Curve(Knot, Knot),
    /// The next contour erases.
    Hole,
}

/// A closed contour: it starts where its last segment ends.
pub(super) struct Ring {
    pub segments: Vec<Segment>,
    pub is_hole: bool,
}

impl Ring {
    /// False if all its points lie on one line.
    pub(super) fn has_area(&self) -> bool {
        let knots =
            self.segments.iter().flat_map(|each| each.control.into_iter().chain([each.end]));
        let mut points = knots.map(|knot| knot.map(i32::from));
        let Some([x, y]) = points.next() else { return false };
        let mut offsets = points.map(|point| [point[0] - x, point[1] - y]);
        let direction = offsets.find(|&offset| offset != [0, 0]);
        direction.is_some_and(|[dx, dy]| offsets.any(|[x, y]| x * dy != y * dx))
    }

    /// All the rings as one, linked by lines that go there and back. A contour is filled by the
    /// non-zero rule, so this draws what the font's outline draws, whatever overlaps.
    pub(super) fn joined(rings: impl Iterator<Item = Self>) -> Option<Self> {
        let line_to =
            |ring: &Self| ring.segments.last().map(|last| Segment { control: None, ..*last });
        let whole = rings.reduce(|mut whole, ring| {
            let back = line_to(&whole);
            whole.segments.extend(line_to(&ring).into_iter().chain(ring.segments).chain(back));
            whole
        })?;
        Some(Self { is_hole: false, ..whole })
    }

    /// Turns the ring to start where no vertex but the last returns, if there is such a place, and
    /// then to end with a line, which closes it for nothing.
    fn choose_start(&mut self) {
        let mut vertices: Vec<Knot> = self
            .segments
            .iter()
            .filter(|each| each.control.is_none())
            .map(|each| each.end)
            .collect();
        vertices.sort_unstable();
        let rank = |last: &Segment| {
            let is_line = last.control.is_none();
            let others = vertices.partition_point(|&at| at <= last.end)
                - vertices.partition_point(|&at| at < last.end)
                - usize::from(is_line);
            (others, !is_line, last.end)
        };
        if let Some(last) =
            (0..self.segments.len()).min_by_key(|&index| rank(&self.segments[index]))
        {
            self.segments.rotate_left(last + 1);
        }
    }
}

/// Each ring must come after those that enclose it.
pub(super) fn encode(rings: Vec<Ring>) -> Vec<Command> {
    let mut commands = Vec::new();
    let mut unclosed = None;
    // A hole with no ink before it has nothing to erase.
    for mut ring in rings.into_iter().skip_while(|ring| ring.is_hole) {
        ring.choose_start();
        let Some((last, others)) = ring.segments.split_last() else { continue };
        let start = last.end;
        commands.extend(if ring.is_hole {
            Some(Command::Hole)
        } else {
            unclosed.map(Command::Vertex)
        });
        commands.push(Command::Vertex(start));
        commands.extend(others.iter().map(|&Segment { control, end }| match control {
            None if end != start => Command::Vertex(end),
            // A vertex here would close the contour early.
            _ => Command::Curve(control.unwrap_or(end), end),
        }));
        commands.extend(last.control.map(|control| Command::Curve(control, start)));
        unclosed = Some(start);
    }
    commands
}

#[cfg(test)]
mod tests {
    use super::Command::{Curve, Hole, Vertex};
    use super::*;

    fn polygon(corners: &[Knot], is_hole: bool) -> Ring {
        Ring {
            segments: corners.iter().map(|&end| Segment { control: None, end }).collect(),
            is_hole,
        }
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
    fn a_ring_on_one_line_has_no_area() {
        assert!(!polygon(&[[1, 1], [1, 1], [5, 3], [3, 2]], false).has_area());
        assert!(polygon(&[[1, 1], [5, 3], [3, 3]], false).has_area());
    }
}
