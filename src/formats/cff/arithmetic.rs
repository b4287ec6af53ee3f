//! The arithmetic, storage and conditional operators of Type 2, which we read and never write.

use super::interpret::{Fault, OVERFLOW, WRONG_COUNT};
use super::model::{Fixed, ONE};
use super::operator::MAX_STACK;

#[derive(Default)]
pub(super) struct Memory {
    cells: [Fixed; 32],
    seed: u32,
}

/// `operator` is the byte after the escape.
pub(super) fn apply(
    operator: u8,
    stack: &mut Vec<Fixed>,
    memory: &mut Memory,
) -> Result<(), Fault> {
    const OUT_OF_RANGE: Fault = "uses an index that is out of range";
    let truth = |is_true| if is_true { ONE } else { 0 };
    let index = |value: Fixed| usize::try_from(value / ONE).map_err(|_| OUT_OF_RANGE);
    let narrow = |wide: Option<i64>| {
        wide.and_then(|wide| wide.try_into().ok()).ok_or("overflows in its arithmetic")
    };
    let wide = i64::from;
    let result = match operator {
        3 => pop(stack).map(|[a, b]| truth(a != 0 && b != 0))?,
        4 => pop(stack).map(|[a, b]| truth(a != 0 || b != 0))?,
        5 => pop(stack).map(|[a]| truth(a == 0))?,
        9 => pop(stack).and_then(|[a]| narrow(Some(wide(a).abs())))?,
        10 => pop(stack).and_then(|[a, b]| narrow(Some(wide(a) + wide(b))))?,
        11 => pop(stack).and_then(|[a, b]| narrow(Some(wide(a) - wide(b))))?,
        12 => pop(stack).and_then(|[a, b]| narrow((wide(a) << 16).checked_div(wide(b))))?,
        14 => pop(stack).and_then(|[a]| narrow(Some(-wide(a))))?,
        15 => pop(stack).map(|[a, b]| truth(a == b))?,
        18 => return pop::<1>(stack).map(drop),
        20 => {
            let [value, cell] = pop(stack)?;
            *memory.cells.get_mut(index(cell)?).ok_or(OUT_OF_RANGE)? = value;
            return Ok(());
        }
        21 => *memory.cells.get(index(pop::<1>(stack)?[0])?).ok_or(OUT_OF_RANGE)?,
        22 => pop(stack).map(|[first, second, a, b]| if a <= b { first } else { second })?,
        23 => {
            memory.seed = memory.seed.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (memory.seed >> 16) as Fixed + 1
        }
        24 => pop(stack).and_then(|[a, b]| narrow(Some((wide(a) * wide(b)) >> 16)))?,
        26 => pop(stack).and_then(|[a]| narrow((wide(a) << 16).checked_isqrt()))?,
        27 => *stack.last().ok_or(WRONG_COUNT)?,
        28 => {
            let [a, b] = pop(stack)?;
            stack.push(b);
            a
        }
        29 => {
            let [depth] = pop(stack)?;
            *stack.iter().rev().nth(index(depth.max(0))?).ok_or(OUT_OF_RANGE)?
        }
        30 => {
            let [count, shift] = pop(stack)?;
            let start = stack.len().checked_sub(index(count)?).ok_or(OUT_OF_RANGE)?;
            stack[start..]
                .rotate_right((shift / ONE).checked_rem_euclid(count / ONE).unwrap_or(0) as usize);
            return Ok(());
        }
        _ => return Err("uses a reserved operator"),
    };
    stack.push(result);
    if stack.len() > MAX_STACK { Err(OVERFLOW) } else { Ok(()) }
}

fn pop<const N: usize>(stack: &mut Vec<Fixed>) -> Result<[Fixed; N], Fault> {
    let top = *stack.last_chunk().ok_or(WRONG_COUNT)?;
    stack.truncate(stack.len() - N);
    Ok(top)
}
