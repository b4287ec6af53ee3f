//! Chooses the path operators that draw a run of lines and curves in the fewest bytes.
//!
//! Every operator takes one byte, and so does every zero that a specialised operator leaves out.
//! The shortest encoding is therefore the one with the fewest tokens. The operators are in section
//! 4.1 of <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>.

use super::commands::Command::{self, Curve, Line, Mask, Move};
use super::encode::Program;
use super::model::{CURVE_OPERANDS, Fixed, LINE_OPERANDS};
use super::operator::*;

/// The operands of a curve that starts and ends along an axis.
const AXIS_CURVE_OPERANDS: usize = 4;

/// One operator, and how much of a run it draws.
#[derive(Clone, Copy, Default)]
struct Candidate {
    operator: u8,
    segments: usize,
    operands: usize,
}

/// The shortest way to draw a run from some segment to its end.
#[derive(Clone, Copy, Default)]
struct Path {
    tokens: usize,
    first: Candidate,
}

/// Keeps its memory from one run to the next.
#[derive(Default)]
pub(super) struct SegmentEncoder {
    /// For each segment of the run, and for its end.
    paths: Vec<Path>,
}

impl SegmentEncoder {
    /// Appends `run`, which has only lines and curves, to the program.
    pub(super) fn push(&mut self, run: &[Command], program: &mut Program) {
        self.find_paths(run);
        let mut start = 0;
        while start < run.len() {
            let Candidate { operator, segments, .. } = self.paths[start].first;
            for (index, segment) in run[start..start + segments].iter().enumerate() {
                push_operands(operator, index, segment, program);
            }
            program.operator(operator);
            start += segments;
        }
    }

    /// Works back from the end of the run. Of equally short candidates, the first wins.
    fn find_paths(&mut self, run: &[Command]) {
        self.paths.clear();
        self.paths.resize(run.len() + 1, Path::default());
        for start in (0..run.len()).rev() {
            let mut best = Path { tokens: usize::MAX, ..Path::default() };
            let consider = |first: Candidate| {
                let tokens = first.operands + 1 + self.paths[start + first.segments].tokens;
                if first.operands <= MAX_STACK && tokens < best.tokens {
                    best = Path { tokens, first };
                }
            };
            match run[start] {
                Line(_) => line_candidates(&run[start..], consider),
                _ => curve_candidates(&run[start..], consider),
            }
            self.paths[start] = best;
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Axis {
    Horizontal,
    Vertical,
}

impl Axis {
    fn other(self) -> Self {
        match self {
            Self::Horizontal => Self::Vertical,
            Self::Vertical => Self::Horizontal,
        }
    }

    fn is_along(self, dx: Fixed, dy: Fixed) -> bool {
        match self {
            Self::Horizontal => dy == 0,
            Self::Vertical => dx == 0,
        }
    }
}

/// Passes `consider` each way in which one operator can begin a run that begins with a line.
fn line_candidates(run: &[Command], mut consider: impl FnMut(Candidate)) {
    // These draw horizontal and vertical lines in turn.
    for (operator, mut axis) in [(HLINETO, Axis::Horizontal), (VLINETO, Axis::Vertical)] {
        let mut count = 0;
        while count < MAX_STACK
            && let Some(&Line([dx, dy])) = run.get(count)
            && axis.is_along(dx, dy)
        {
            count += 1;
            axis = axis.other();
        }
        for segments in (1..=count).rev() {
            consider(Candidate { operator, segments, operands: segments });
        }
    }

    let mut lines = 0;
    while lines < MAX_STACK / LINE_OPERANDS && matches!(run.get(lines), Some(Line(_))) {
        lines += 1;
        consider(Candidate { operator: RLINETO, segments: lines, operands: LINE_OPERANDS * lines });
    }
    if let Some(Curve(_)) = run.get(lines) {
        let operands = LINE_OPERANDS * lines + CURVE_OPERANDS;
        consider(Candidate { operator: RLINECURVE, segments: lines + 1, operands });
    }
}

/// Passes `consider` each way in which one operator can begin a run that begins with a curve.
fn curve_candidates(run: &[Command], mut consider: impl FnMut(Candidate)) {
    let within_reach = &run[..run.len().min(MAX_STACK / AXIS_CURVE_OPERANDS)];

    // Each curve of these turns from one axis to the other. With one more operand, the last may end
    // in any direction.
    for (operator, mut axis) in [(HVCURVETO, Axis::Horizontal), (VHCURVETO, Axis::Vertical)] {
        for (index, segment) in within_reach.iter().enumerate() {
            let Curve([dx1, dy1, _, _, dx3, dy3]) = *segment else { break };
            if !axis.is_along(dx1, dy1) {
                break;
            }
            axis = axis.other();
            let ends_off_axis = !axis.is_along(dx3, dy3);
            let segments = index + 1;
            let operands = AXIS_CURVE_OPERANDS * segments + usize::from(ends_off_axis);
            consider(Candidate { operator, segments, operands });
            if ends_off_axis {
                break;
            }
        }
    }

    // Each curve of these starts and ends along the same axis. With one more operand, the first may
    // start in any direction.
    for (operator, axis) in [(HHCURVETO, Axis::Horizontal), (VVCURVETO, Axis::Vertical)] {
        let mut operands = 0;
        for (index, segment) in within_reach.iter().enumerate() {
            let Curve([dx1, dy1, _, _, dx3, dy3]) = *segment else { break };
            let starts_off_axis = !axis.is_along(dx1, dy1);
            if !axis.is_along(dx3, dy3) || (starts_off_axis && index > 0) {
                break;
            }
            operands += AXIS_CURVE_OPERANDS + usize::from(starts_off_axis);
            consider(Candidate { operator, segments: index + 1, operands });
        }
    }

    let mut curves = 0;
    while curves < MAX_STACK / CURVE_OPERANDS && matches!(run.get(curves), Some(Curve(_))) {
        curves += 1;
        let operands = CURVE_OPERANDS * curves;
        consider(Candidate { operator: RRCURVETO, segments: curves, operands });
    }
    if let Some(Line(_)) = run.get(curves) {
        let operands = CURVE_OPERANDS * curves + LINE_OPERANDS;
        consider(Candidate { operator: RCURVELINE, segments: curves + 1, operands });
    }
}

/// Pushes the operands of one segment. `index` counts the segments of this operator.
fn push_operands(operator: u8, index: usize, segment: &Command, program: &mut Program) {
    // This is only of use to the operators that alternate between the axes.
    let starts_horizontally = index.is_multiple_of(2) == matches!(operator, HLINETO | HVCURVETO);
    match (operator, *segment) {
        (HLINETO | VLINETO, Line([dx, dy])) => {
            program.number(if starts_horizontally { dx } else { dy });
        }
        (HHCURVETO, Curve([dx1, dy1, dx2, dy2, dx3, _])) => {
            push_unless_zero(dy1, program);
            program.numbers(&[dx1, dx2, dy2, dx3]);
        }
        (VVCURVETO, Curve([dx1, dy1, dx2, dy2, _, dy3])) => {
            push_unless_zero(dx1, program);
            program.numbers(&[dy1, dx2, dy2, dy3]);
        }
        (HVCURVETO | VHCURVETO, Curve([dx1, _, dx2, dy2, dx3, dy3])) if starts_horizontally => {
            program.numbers(&[dx1, dx2, dy2, dy3]);
            push_unless_zero(dx3, program);
        }
        (HVCURVETO | VHCURVETO, Curve([_, dy1, dx2, dy2, dx3, dy3])) => {
            program.numbers(&[dy1, dx2, dy2, dx3]);
            push_unless_zero(dy3, program);
        }
        (_, Line(steps)) => program.numbers(&steps),
        (_, Curve(steps)) => program.numbers(&steps),
        (_, Move(_) | Mask(..)) => {}
    }
}

fn push_unless_zero(optional_operand: Fixed, program: &mut Program) {
    if optional_operand != 0 {
        program.number(optional_operand);
    }
}
