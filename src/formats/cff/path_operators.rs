//! What the line and curve operators of Type 2 draw.

use super::model::Command::{self, Curve, Line};
use super::model::Fixed;
use super::operator::*;

/// Appends the segments. `None` if the operator draws none, or cannot take that many operands.
pub(super) fn draw(operator: u8, operands: &[Fixed], commands: &mut Vec<Command>) -> Option<()> {
    let count = operands.len();
    let (line_operands, curve_operands) = match operator {
        RLINETO => (count, 0),
        RRCURVETO => (0, count),
        RLINECURVE => (count.checked_sub(6).filter(|&lines| lines > 0)?, 6),
        RCURVELINE => (2, count.checked_sub(2).filter(|&curves| curves > 0)?),
        HLINETO | VLINETO if count > 0 => {
            let lines = operands.iter().zip(usize::from(operator == VLINETO)..);
            commands
                .extend(lines.map(|(&d, turn)| Line(if turn % 2 == 0 { [d, 0] } else { [0, d] })));
            return Some(());
        }
        HHCURVETO | VVCURVETO | HVCURVETO | VHCURVETO if count >= 4 && count % 4 < 2 => {
            axis_curves(operator, operands, commands);
            return Some(());
        }
        _ => return None,
    };
    if count == 0 || line_operands % 2 != 0 || curve_operands % 6 != 0 {
        return None;
    }
    let (before, rest) = operands.split_at(if operator == RCURVELINE { 0 } else { line_operands });
    let (curves, after) = rest.split_at(curve_operands);
    commands.extend(before.as_chunks().0.iter().copied().map(Line));
    commands.extend(curves.as_chunks().0.iter().copied().map(Curve));
    commands.extend(after.as_chunks().0.iter().copied().map(Line));
    Some(())
}

/// Curves that start and end along an axis. One odd operand frees the very first or last tangent.
fn axis_curves(operator: u8, operands: &[Fixed], commands: &mut Vec<Command>) {
    if let HHCURVETO | VVCURVETO = operator {
        let (odd, fours) = operands.as_rchunks();
        let mut across = odd.first().copied().unwrap_or(0);
        return commands.extend(fours.iter().map(|&[a, b, c, d]| {
            let across = std::mem::take(&mut across);
            Curve(if operator == HHCURVETO {
                [a, across, b, c, d, 0]
            } else {
                [across, a, b, c, 0, d]
            })
        }));
    }
    let (fours, odd) = operands.as_chunks();
    commands.extend(fours.iter().enumerate().map(|(index, &[a, b, c, d])| {
        let across = odd.first().copied().filter(|_| index + 1 == fours.len()).unwrap_or(0);
        let starts_level = (index % 2 == 0) == (operator == HVCURVETO);
        Curve(if starts_level { [a, 0, b, c, across, d] } else { [0, a, b, c, d, across] })
    }));
}

/// The two curves of a flex. `operator` is the byte after the escape.
pub(super) fn flex(operator: u8, operands: &[Fixed]) -> Option<[Command; 2]> {
    let back =
        |steps: &[Fixed]| steps.iter().try_fold(0, |sum: Fixed, &step| sum.checked_sub(step));
    let (first, second) = match (operator, operands) {
        (34, &[a, b, c, d, e, f, g]) => ([a, 0, b, c, d, 0], [e, 0, f, back(&[c])?, g, 0]),
        (35, &[a, b, c, d, e, f, g, h, i, j, k, l, _depth]) => {
            ([a, b, c, d, e, f], [g, h, i, j, k, l])
        }
        (36, &[a, b, c, d, e, f, g, h, i]) => {
            ([a, b, c, d, e, 0], [f, 0, g, h, i, back(&[b, d, h])?])
        }
        (37, &[a, b, c, d, e, f, g, h, i, j, last]) => {
            let (x, y) = (back(&[a, c, e, g, i])?, back(&[b, d, f, h, j])?);
            let [k, l] = if x.unsigned_abs() > y.unsigned_abs() { [last, y] } else { [x, last] };
            ([a, b, c, d, e, f], [g, h, i, j, k, l])
        }
        _ => return None,
    };
    Some([Curve(first), Curve(second)])
}
