//! Runs the arithmetic, storage and conditional operators of Type 2, which we read and never write.
//! They are in sections 4.4 to 4.6 of
//! <https://adobe-type-tools.github.io/font-tech-notes/pdfs/5177.Type2.pdf>.

use super::interpret::{Fault, RESERVED_OPERATOR, STACK_OVERFLOW, WRONG_COUNT};
use super::model::{FRACTION_BITS, Fixed, ONE};
use super::operator::MAX_STACK;
use super::operator::escaped::*;

const OUT_OF_RANGE: Fault = "uses an index that is out of range";
const ARITHMETIC_OVERFLOW: Fault = "overflows in its arithmetic";

const TRANSIENT_ARRAY_SIZE: usize = 32;

/// What these operators remember while one glyph is run.
#[derive(Default)]
pub(super) struct Memory {
    transient_array: [Fixed; TRANSIENT_ARRAY_SIZE],
    random_state: u32,
}

impl Memory {
    fn element(&mut self, index: Fixed) -> Result<&mut Fixed, Fault> {
        self.transient_array.get_mut(to_index(index)?).ok_or(OUT_OF_RANGE)
    }

    /// A number above 0 and up to 1, from a linear congruential generator.
    fn random(&mut self) -> Fixed {
        const MULTIPLIER: u32 = 1_664_525;
        const INCREMENT: u32 = 1_013_904_223;
        self.random_state = self.random_state.wrapping_mul(MULTIPLIER).wrapping_add(INCREMENT);
        (self.random_state >> 16) as Fixed + 1
    }
}

/// `operator` is the byte after the escape.
pub(super) fn apply(
    operator: u8,
    stack: &mut Vec<Fixed>,
    memory: &mut Memory,
) -> Result<(), Fault> {
    match operator {
        AND | OR | EQ | ADD | SUB | MUL | DIV => {
            let [a, b] = pop(stack)?;
            stack.push(binary(operator, a.into(), b.into()).ok_or(ARITHMETIC_OVERFLOW)?);
        }
        NOT | ABS | NEG | SQRT => {
            let [a] = pop(stack)?;
            stack.push(unary(operator, a.into()).ok_or(ARITHMETIC_OVERFLOW)?);
        }
        IFELSE => {
            let [first, second, a, b] = pop(stack)?;
            stack.push(if a <= b { first } else { second });
        }
        RANDOM => stack.push(memory.random()),
        PUT => {
            let [value, index] = pop(stack)?;
            *memory.element(index)? = value;
        }
        GET => {
            let [index] = pop(stack)?;
            stack.push(*memory.element(index)?);
        }
        DROP => {
            let [_] = pop(stack)?;
        }
        DUP => {
            let [a] = pop(stack)?;
            stack.extend([a, a]);
        }
        EXCH => {
            let [a, b] = pop(stack)?;
            stack.extend([b, a]);
        }
        INDEX => {
            let [depth] = pop(stack)?;
            let depth = to_index(depth.max(0))?;
            let copy = *stack.iter().rev().nth(depth).ok_or(OUT_OF_RANGE)?;
            stack.push(copy);
        }
        ROLL => {
            let [count, shift] = pop(stack)?;
            let start = stack.len().checked_sub(to_index(count)?).ok_or(OUT_OF_RANGE)?;
            let shift = (shift / ONE).checked_rem_euclid(count / ONE).unwrap_or(0);
            stack[start..].rotate_right(shift as usize);
        }
        _ => return Err(RESERVED_OPERATOR),
    }
    if stack.len() > MAX_STACK { Err(STACK_OVERFLOW) } else { Ok(()) }
}

/// `None` if the result is undefined or does not fit.
fn binary(operator: u8, a: i64, b: i64) -> Option<Fixed> {
    let result = match operator {
        AND => truth(a != 0 && b != 0),
        OR => truth(a != 0 || b != 0),
        EQ => truth(a == b),
        ADD => a + b,
        SUB => a - b,
        MUL => (a * b) >> FRACTION_BITS,
        DIV => (a << FRACTION_BITS).checked_div(b)?,
        _ => return None,
    };
    result.try_into().ok()
}

/// `None` if the result is undefined or does not fit.
fn unary(operator: u8, a: i64) -> Option<Fixed> {
    let result = match operator {
        NOT => truth(a == 0),
        ABS => a.abs(),
        NEG => -a,
        SQRT => (a << FRACTION_BITS).checked_isqrt()?,
        _ => return None,
    };
    result.try_into().ok()
}

fn truth(is_true: bool) -> i64 {
    if is_true { ONE.into() } else { 0 }
}

fn to_index(value: Fixed) -> Result<usize, Fault> {
    usize::try_from(value / ONE).map_err(|_| OUT_OF_RANGE)
}

/// Takes the top `N` operands, in the order in which they were pushed.
fn pop<const N: usize>(stack: &mut Vec<Fixed>) -> Result<[Fixed; N], Fault> {
    let top = *stack.last_chunk().ok_or(WRONG_COUNT)?;
    stack.truncate(stack.len() - N);
    Ok(top)
}
