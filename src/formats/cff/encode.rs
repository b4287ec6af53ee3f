//! A glyph as the shortest Type 2 charstring without subroutines.
//!
//! Every operator takes one byte, and so does every zero that a specialised operator leaves out.
//! The shortest charstring is therefore the one with the fewest tokens.

use super::model::Command::{self, Curve, Line, Mask, Move};
use super::model::{Fixed, Glyph, ONE};
use super::operator::*;
use crate::opentype::dict::push_integer;

/// A charstring in tokens, between any two of which a subroutine may be called.
#[derive(Clone, Debug, Default)]
pub(super) struct Program {
    pub bytes: Vec<u8>,
    /// The size of each token.
    pub sizes: Vec<u8>,
    depth: usize,
}

impl Program {
    fn number(&mut self, value: Fixed) {
        let start = self.bytes.len();
        if value % ONE == 0 {
            push_integer(&mut self.bytes, (value / ONE) as i16);
        } else {
            self.bytes.extend([FIXED_NUMBER].into_iter().chain(value.to_be_bytes()));
        }
        self.sizes.push((self.bytes.len() - start) as u8);
        self.depth += 1;
    }

    fn numbers(&mut self, values: &[Fixed]) {
        values.iter().for_each(|&value| self.number(value));
    }

    /// `bytes` are an operator and any mask.
    fn operator(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        // A call needs a slot for its number, so none may follow a full stack.
        let fused = if self.depth == MAX_STACK { self.sizes.pop().unwrap_or(0) } else { 0 };
        self.sizes.push(fused + bytes.len() as u8);
        self.depth = 0;
    }
}

/// `width` is the operand that gives the advance, if one is needed.
pub(super) fn encode(glyph: &Glyph, width: Option<Fixed>) -> Program {
    let room = 4 * glyph.commands.len() + 4;
    let mut program =
        Program { bytes: Vec::with_capacity(2 * room), sizes: Vec::with_capacity(room), depth: 0 };
    program.numbers(width.as_slice());
    push_stems(glyph, &mut program);
    let is_segment = |command: &Command| matches!(command, Line(_) | Curve(_));
    let mut best = Vec::new();
    for run in glyph.commands.chunk_by(|a, b| is_segment(a) && is_segment(b)) {
        let (operands, operator): (&[Fixed], u8) = match &run[0] {
            Move([x, 0]) => (&[*x], HMOVETO),
            Move([0, y]) => (&[*y], VMOVETO),
            Move(both) => (both, RMOVETO),
            Mask(operator, bits) => {
                program.operator(&[&[*operator], &bits[..glyph.stem_count().div_ceil(8)]].concat());
                continue;
            }
            Line(_) | Curve(_) => {
                push_segments(run, &mut best, &mut program);
                continue;
            }
        };
        program.numbers(operands);
        program.operator(&[operator]);
    }
    program.operator(&[ENDCHAR]);
    program
}

fn push_stems(glyph: &Glyph, program: &mut Program) {
    let has_masks =
        glyph.has_hints() && glyph.commands.iter().any(|command| matches!(command, Mask(..)));
    let operators = if has_masks { [HSTEMHM, VSTEMHM] } else { [HSTEM, VSTEM] };
    for (mut stems, operator) in glyph.stems.iter().map(Vec::as_slice).zip(operators) {
        while !stems.is_empty() {
            let batch;
            (batch, stems) = stems.split_at(stems.len().min((MAX_STACK - program.depth) / 2));
            batch.as_flattened().iter().fold(0, |previous: Fixed, &edge| {
                program.number(edge.wrapping_sub(previous));
                edge
            });
            // A mask that follows at once declares the vertical stems itself.
            let is_implied = operator == VSTEMHM
                && stems.is_empty()
                && matches!(glyph.commands.first(), Some(Mask(..)));
            if !is_implied {
                program.operator(&[operator]);
            }
        }
    }
}

/// The best way to draw the segments from some index on.
#[derive(Clone, Copy, Default)]
struct Choice {
    tokens: usize,
    operator: u8,
    /// How many segments that first operator draws.
    count: usize,
}

/// `best` is scratch space.
fn push_segments(segments: &[Command], best: &mut Vec<Choice>, program: &mut Program) {
    best.clear();
    best.resize(segments.len() + 1, Choice::default());
    for start in (0..segments.len()).rev() {
        let mut choice = Choice { tokens: usize::MAX, ..Choice::default() };
        each_operator(&segments[start..], |operator, count, operands| {
            let tokens = operands + 1 + best[start + count].tokens;
            if operands <= MAX_STACK && tokens < choice.tokens {
                choice = Choice { tokens, operator, count };
            }
        });
        best[start] = choice;
    }
    let mut start = 0;
    while start < segments.len() {
        let Choice { operator, count, .. } = best[start];
        for (index, segment) in segments[start..start + count].iter().enumerate() {
            push_operands(operator, index, segment, program);
        }
        program.operator(&[operator]);
        start += count;
    }
}

/// Calls `offer(operator, segments, operands)` for each way that one operator can begin the run.
fn each_operator(segments: &[Command], mut offer: impl FnMut(u8, usize, usize)) {
    let is_line = |segment: &&Command| matches!(segment, Line(_));
    if is_line(&&segments[0]) {
        for (operator, first_axis) in [(HLINETO, 0), (VLINETO, 1)] {
            let along_axis = |(segment, axis): &(&Command, usize)| {
                let across = 1 - axis % 2;
                matches!(segment, Line(step) if step[across] == 0)
            };
            let count = segments
                .iter()
                .zip(first_axis..first_axis + MAX_STACK)
                .take_while(along_axis)
                .count();
            (1..=count).rev().for_each(|count| offer(operator, count, count));
        }
        let count = segments.iter().take(MAX_STACK / 2).take_while(is_line).count();
        (1..=count).for_each(|count| offer(RLINETO, count, 2 * count));
        if let Some(Curve(_)) = segments.get(count) {
            offer(RLINECURVE, count + 1, 2 * count + 6);
        }
        return;
    }
    let curves = segments.iter().take(MAX_STACK / 4).map_while(|segment| match segment {
        Curve(steps) => Some(steps),
        _ => None,
    });
    for (operator, first_axis) in [(HVCURVETO, 0), (VHCURVETO, 1)] {
        for (index, steps) in curves.clone().enumerate() {
            let axis = (first_axis + index) % 2;
            let ends_freely = steps[4 + axis] != 0;
            if steps[1 - axis] == 0 {
                offer(operator, index + 1, 4 * (index + 1) + usize::from(ends_freely));
            }
            if steps[1 - axis] != 0 || ends_freely {
                break;
            }
        }
    }
    for (operator, across) in [(HHCURVETO, 1), (VVCURVETO, 0)] {
        let fits = |(index, steps): &(usize, &[Fixed; 6])| {
            steps[4 + across] == 0 && (*index == 0 || steps[across] == 0)
        };
        let starts_freely = curves.clone().next().is_some_and(|steps| steps[across] != 0);
        let count = curves.clone().enumerate().take_while(fits).count();
        (1..=count)
            .for_each(|count| offer(operator, count, 4 * count + usize::from(starts_freely)));
    }
    let count = curves.take(MAX_STACK / 6).count();
    (1..=count).for_each(|count| offer(RRCURVETO, count, 6 * count));
    if let Some(Line(_)) = segments.get(count) {
        offer(RCURVELINE, count + 1, 6 * count + 2);
    }
}

/// `index` counts the segments of this operator. An operand that may be left out is, when zero.
fn push_operands(operator: u8, index: usize, segment: &Command, program: &mut Program) {
    let starts_level = index.is_multiple_of(2) == matches!(operator, HLINETO | HVCURVETO);
    let unless_zero = |value: Fixed| usize::from(value == 0);
    match (operator, *segment) {
        (HLINETO | VLINETO, Line([x, y])) => program.number(if starts_level { x } else { y }),
        (HHCURVETO, Curve([a, b, c, d, e, _])) => {
            program.numbers(&[b, a, c, d, e][unless_zero(b)..])
        }
        (VVCURVETO, Curve([a, b, c, d, _, f])) => {
            program.numbers(&[a, b, c, d, f][unless_zero(a)..])
        }
        (HVCURVETO | VHCURVETO, Curve([a, b, c, d, e, f])) => {
            let operands = if starts_level { [a, c, d, f, e] } else { [b, c, d, e, f] };
            program.numbers(&operands[..5 - unless_zero(operands[4])]);
        }
        (_, Line(steps)) => program.numbers(&steps),
        (_, Curve(steps)) => program.numbers(&steps),
        (_, Move(_) | Mask(..)) => {}
    }
}
