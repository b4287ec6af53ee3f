//! Whether an outline meets itself too often to work with. Time and memory follow the crossings,
//! which may be as many as the square of the segments.

use kurbo::{Line, ParamCurve, PathSeg};

use super::Outline;

const MOST_SEGMENTS: usize = 1 << 16;
const MOST_MEETINGS: usize = 100_000;

impl<Unit> Outline<Unit> {
    /// `None` if it has too many segments or crossings.
    pub(crate) fn within_limits(self) -> Option<Self> {
        let is_too_complex = self.path.elements().len() > MOST_SEGMENTS
            || self.meets_itself_too_often(|sides| sides < 0.0);
        (!is_too_complex).then_some(self)
    }

    /// Contours that lie on top of each other count as well.
    pub(super) fn touches_itself_too_often(&self) -> bool {
        self.meets_itself_too_often(|sides| sides <= 0.0)
    }

    /// Curves are taken as their chords. `reaches` gets a number that is negative if the ends of
    /// one chord are on both sides of another, and zero if either is on it.
    fn meets_itself_too_often(&self, reaches: impl Fn(f64) -> bool) -> bool {
        if self.path.elements().len().saturating_pow(2) / 2 <= MOST_MEETINGS {
            return false;
        }
        let chord = |segment: PathSeg| Line::new(segment.start(), segment.end());
        let rightwards = |line: Line| if line.p0.x <= line.p1.x { line } else { line.reversed() };
        let mut chords: Vec<Line> = self.path.segments().map(chord).map(rightwards).collect();
        chords.sort_by(|a, b| a.p0.x.total_cmp(&b.p0.x));
        let meets = |line: &Line, other: &Line| {
            let side = |point| (line.p1 - line.p0).cross(point - line.p0);
            line.p0.y.min(line.p1.y) <= other.p0.y.max(other.p1.y)
                && reaches(side(other.p0) * side(other.p1))
        };
        let mut meetings = chords.iter().enumerate().flat_map(|(index, a)| {
            let beside = chords[index + 1..].iter().take_while(|b| b.p0.x <= a.p1.x);
            beside.filter(|b| meets(a, b) && meets(b, a))
        });
        meetings.nth(MOST_MEETINGS).is_some()
    }
}
