//! Tells whether an outline meets itself too often to work with. Time and memory grow with the
//! crossings, which may be as many as the square of the segments.

use kurbo::{Line, ParamCurve, PathSeg, Point};

use super::Outline;

const MOST_SEGMENTS: usize = 1 << 16;
const MOST_MEETINGS: usize = 100_000;

/// What counts as two lines meeting.
#[derive(Clone, Copy)]
enum Meeting {
    Crossing,
    CrossingOrTouching,
}

impl<Unit> Outline<Unit> {
    /// `None` if it has too many segments or crossings.
    pub(crate) fn within_limits(self) -> Option<Self> {
        let is_too_complex = self.path.elements().len() > MOST_SEGMENTS
            || self.meets_itself_too_often(Meeting::Crossing);
        if is_too_complex { None } else { Some(self) }
    }

    /// Contours that lie on top of each other count as well.
    pub(super) fn touches_itself_too_often(&self) -> bool {
        self.meets_itself_too_often(Meeting::CrossingOrTouching)
    }

    /// Curves are taken as their chords.
    fn meets_itself_too_often(&self, meeting: Meeting) -> bool {
        let pair_count = self.path.elements().len().saturating_pow(2) / 2;
        if pair_count <= MOST_MEETINGS {
            return false;
        }
        let mut chords: Vec<Line> = self.path.segments().map(rightward_chord).collect();
        chords.sort_by(|a, b| a.p0.x.total_cmp(&b.p0.x));
        let mut meetings = 0;
        for (index, chord) in chords.iter().enumerate() {
            let beside = chords[index + 1..].iter().take_while(|other| other.p0.x <= chord.p1.x);
            for other in beside {
                if reaches(chord, other, meeting) && reaches(other, chord, meeting) {
                    meetings += 1;
                }
            }
            if meetings > MOST_MEETINGS {
                return true;
            }
        }
        false
    }
}

fn rightward_chord(segment: PathSeg) -> Line {
    let chord = Line::new(segment.start(), segment.end());
    if chord.p0.x <= chord.p1.x { chord } else { chord.reversed() }
}

/// Whether `other` reaches the height of `line`, and the endless line through it. Two lines meet if
/// this holds both ways.
fn reaches(line: &Line, other: &Line, meeting: Meeting) -> bool {
    let is_high_enough = line.p0.y.min(line.p1.y) <= other.p0.y.max(other.p1.y);
    if !is_high_enough {
        return false;
    }
    let side = |point: Point| (line.p1 - line.p0).cross(point - line.p0);
    // Negative if the ends of `other` are on opposite sides, and zero if either is on the line.
    let sides = side(other.p0) * side(other.p1);
    match meeting {
        Meeting::Crossing => sides < 0.0,
        Meeting::CrossingOrTouching => sides <= 0.0,
    }
}
