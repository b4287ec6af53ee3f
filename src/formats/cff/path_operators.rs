//! Turns the line and curve operators of Type 2 into segments. They are in section 4.1 of
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>.

use super::commands::Command::{self, Curve, Line};
use super::model::{CURVE_OPERANDS, Fixed, LINE_OPERANDS};
use super::operator::escaped::{FLEX, FLEX1, HFLEX, HFLEX1};
use super::operator::*;

/// Appends the segments. `None` if the operator draws none, or cannot take that many operands.
pub(super) fn draw(operator: u8, operands: &[Fixed], commands: &mut Vec<Command>) -> Option<()> {
    match operator {
        RLINETO => lines(operands, commands),
        RRCURVETO => curves(operands, commands),
        RLINECURVE => {
            let (leading, last) = operands.split_last_chunk::<CURVE_OPERANDS>()?;
            lines(leading, commands)?;
            curves(last, commands)
        }
        RCURVELINE => {
            let (leading, last) = operands.split_last_chunk::<LINE_OPERANDS>()?;
            curves(leading, commands)?;
            lines(last, commands)
        }
        HLINETO | VLINETO if !operands.is_empty() => {
            alternating_lines(operator == HLINETO, operands, commands);
            Some(())
        }
        HHCURVETO | VVCURVETO => parallel_curves(operator == HHCURVETO, operands, commands),
        HVCURVETO | VHCURVETO => alternating_curves(operator == HVCURVETO, operands, commands),
        _ => None,
    }
}

/// One line or more, in any direction.
fn lines(operands: &[Fixed], commands: &mut Vec<Command>) -> Option<()> {
    let (lines @ [_, ..], []) = operands.as_chunks() else { return None };
    commands.extend(lines.iter().copied().map(Line));
    Some(())
}

/// One curve or more, in any direction.
fn curves(operands: &[Fixed], commands: &mut Vec<Command>) -> Option<()> {
    let (curves @ [_, ..], []) = operands.as_chunks() else { return None };
    commands.extend(curves.iter().copied().map(Curve));
    Some(())
}

/// Horizontal and vertical lines in turn.
fn alternating_lines(mut is_horizontal: bool, operands: &[Fixed], commands: &mut Vec<Command>) {
    for &length in operands {
        commands.push(Line(if is_horizontal { [length, 0] } else { [0, length] }));
        is_horizontal = !is_horizontal;
    }
}

/// Curves that start and end along one axis. An extra first operand tilts the very first tangent.
fn parallel_curves(
    is_horizontal: bool,
    operands: &[Fixed],
    commands: &mut Vec<Command>,
) -> Option<()> {
    let (extra, curves) = operands.as_rchunks();
    if curves.is_empty() || extra.len() > 1 {
        return None;
    }
    let mut tilt = extra.first().copied().unwrap_or(0);
    for &[start, dx2, dy2, end] in curves {
        commands.push(if is_horizontal {
            Curve([start, tilt, dx2, dy2, end, 0])
        } else {
            Curve([tilt, start, dx2, dy2, 0, end])
        });
        tilt = 0;
    }
    Some(())
}

/// Curves that turn from one axis to the other. An extra last operand tilts the very last tangent.
fn alternating_curves(
    mut starts_horizontally: bool,
    operands: &[Fixed],
    commands: &mut Vec<Command>,
) -> Option<()> {
    let (curves, extra) = operands.as_chunks();
    if curves.is_empty() || extra.len() > 1 {
        return None;
    }
    let last_tilt = extra.first().copied().unwrap_or(0);
    for (index, &[start, dx2, dy2, end]) in curves.iter().enumerate() {
        let tilt = if index + 1 == curves.len() { last_tilt } else { 0 };
        commands.push(if starts_horizontally {
            Curve([start, 0, dx2, dy2, tilt, end])
        } else {
            Curve([0, start, dx2, dy2, end, tilt])
        });
        starts_horizontally = !starts_horizontally;
    }
    Some(())
}

/// The two curves of a flex. `operator` is the byte after the escape.
pub(super) fn flex(operator: u8, operands: &[Fixed]) -> Option<[Command; 2]> {
    let (first, second) = match (operator, operands) {
        (FLEX, &[dx1, dy1, dx2, dy2, dx3, dy3, dx4, dy4, dx5, dy5, dx6, dy6, _flex_depth]) => {
            ([dx1, dy1, dx2, dy2, dx3, dy3], [dx4, dy4, dx5, dy5, dx6, dy6])
        }
        (HFLEX, &[dx1, dx2, dy2, dx3, dx4, dx5, dx6]) => {
            let dy5 = step_back(&[dy2])?;
            ([dx1, 0, dx2, dy2, dx3, 0], [dx4, 0, dx5, dy5, dx6, 0])
        }
        (HFLEX1, &[dx1, dy1, dx2, dy2, dx3, dx4, dx5, dy5, dx6]) => {
            let dy6 = step_back(&[dy1, dy2, dy5])?;
            ([dx1, dy1, dx2, dy2, dx3, 0], [dx4, 0, dx5, dy5, dx6, dy6])
        }
        (FLEX1, &[dx1, dy1, dx2, dy2, dx3, dy3, dx4, dy4, dx5, dy5, d6]) => {
            // The last operand is along the axis on which the flex has gone farther.
            let back_x = step_back(&[dx1, dx2, dx3, dx4, dx5])?;
            let back_y = step_back(&[dy1, dy2, dy3, dy4, dy5])?;
            let is_horizontal = back_x.unsigned_abs() > back_y.unsigned_abs();
            let (dx6, dy6) = if is_horizontal { (d6, back_y) } else { (back_x, d6) };
            ([dx1, dy1, dx2, dy2, dx3, dy3], [dx4, dy4, dx5, dy5, dx6, dy6])
        }
        _ => return None,
    };
    Some([Curve(first), Curve(second)])
}

/// The step that undoes all of `steps`. `None` if it overflows.
fn step_back(steps: &[Fixed]) -> Option<Fixed> {
    steps.iter().try_fold(0, |sum: Fixed, &step| sum.checked_sub(step))
}
