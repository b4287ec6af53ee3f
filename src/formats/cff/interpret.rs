//! The Type 2 interpreter: from a charstring and its subroutines to a [`Glyph`].

use super::arithmetic::{self, Memory};
use super::model::{Command, Fixed, Glyph, ONE};
use super::operator::*;
use super::path_operators::{draw, flex};
use crate::opentype::dict::read_integer;

/// What is wrong with a glyph, as the end of a sentence.
pub(super) type Fault = &'static str;

pub(super) const WRONG_COUNT: Fault = "gives an operator the wrong number of operands";
pub(super) const OVERFLOW: Fault = "puts more than 48 operands on the stack";
const CUT_OFF: Fault = "ends in the middle of a number or a mask";

/// Nested calls can multiply a few bytes into billions. Real glyphs run a few thousand.
const MOST_BYTES_RUN: usize = 4 * MAX_CHARSTRING;

pub(super) struct Interpreted {
    pub glyph: Glyph,
    /// The operand that gives the advance.
    pub width: Option<Fixed>,
    /// The accent's offset and the two standard codes, if the glyph is made of two others.
    pub seac: Option<[Fixed; 4]>,
}

pub(super) fn interpret(
    charstring: &[u8],
    global: &[&[u8]],
    local: &[&[u8]],
) -> Result<Interpreted, Fault> {
    let glyph = Glyph { commands: Vec::with_capacity(32), ..Glyph::default() };
    let mut machine = Machine {
        global,
        local,
        stack: Vec::with_capacity(MAX_STACK + 1),
        memory: Memory::default(),
        budget: MOST_BYTES_RUN,
        has_cleared_stack: false,
        has_moved: false,
        result: Interpreted { glyph, width: None, seac: None },
    };
    match machine.run(charstring, 0)? {
        Exit::EndChar => Ok(machine.result),
        Exit::Return => Err("has no endchar"),
    }
}

enum Exit {
    Return,
    EndChar,
}

struct Machine<'a> {
    global: &'a [&'a [u8]],
    local: &'a [&'a [u8]],
    stack: Vec<Fixed>,
    memory: Memory,
    budget: usize,
    has_cleared_stack: bool,
    has_moved: bool,
    result: Interpreted,
}

impl Machine<'_> {
    fn run(&mut self, mut code: &[u8], depth: usize) -> Result<Exit, Fault> {
        if code.len() > MAX_CHARSTRING {
            return Err("has a charstring of over 65535 bytes");
        }
        self.budget = self.budget.checked_sub(code.len()).ok_or("calls subroutines without end")?;
        while let Some(&byte) = code.split_off_first() {
            match byte {
                FIXED_NUMBER => {
                    let bytes = code.split_off(..4).and_then(|bytes| bytes.try_into().ok());
                    self.push(Fixed::from_be_bytes(bytes.ok_or(CUT_OFF)?))?;
                }
                SHORT_INTEGER | 32.. => {
                    self.push(Fixed::from(read_integer(byte, &mut code).ok_or(CUT_OFF)?) * ONE)?
                }
                CALLSUBR | CALLGSUBR => {
                    if let Exit::EndChar = self.call(byte, depth)? {
                        return Ok(Exit::EndChar);
                    }
                }
                RETURN => return Ok(Exit::Return),
                ENDCHAR => return self.end().map(|()| Exit::EndChar),
                ESCAPE => self.escaped(*code.split_off_first().ok_or(CUT_OFF)?)?,
                _ => {
                    self.clearing(byte, &mut code)?;
                    self.stack.clear();
                }
            }
        }
        Err(if depth == 0 { "has no endchar" } else { "calls a subroutine that has no return" })
    }

    #[inline]
    fn push(&mut self, value: Fixed) -> Result<(), Fault> {
        self.stack.push(value);
        if self.stack.len() > MAX_STACK { Err(OVERFLOW) } else { Ok(()) }
    }

    fn call(&mut self, operator: u8, depth: usize) -> Result<Exit, Fault> {
        if depth == MAX_NESTING {
            return Err("nests subroutines more than 10 deep");
        }
        let subroutines = if operator == CALLSUBR { self.local } else { self.global };
        let number = self.stack.pop().ok_or(WRONG_COUNT)? / ONE + bias(subroutines.len());
        let found = usize::try_from(number).ok().and_then(|index| subroutines.get(index));
        self.run(found.ok_or("calls a subroutine that does not exist")?, depth + 1)
    }

    /// The first operator that clears the stack may have the width beneath its own operands.
    fn take_width(&mut self, has_extra_operand: bool) {
        if !std::mem::replace(&mut self.has_cleared_stack, true) && has_extra_operand {
            self.result.width = Some(self.stack.remove(0));
        }
    }

    fn clearing(&mut self, operator: u8, code: &mut &[u8]) -> Result<(), Fault> {
        match operator {
            HSTEM | HSTEMHM => self.stems(0),
            VSTEM | VSTEMHM => self.stems(1),
            HINTMASK | CNTRMASK => {
                self.stems(1)?;
                let mut bits = [0; MAX_STEMS / 8];
                let stored =
                    code.split_off(..self.result.glyph.stem_count().div_ceil(8)).ok_or(CUT_OFF)?;
                bits[..stored.len()].copy_from_slice(stored);
                // With no stems there is nothing to mask.
                self.result
                    .glyph
                    .commands
                    .extend((!stored.is_empty()).then_some(Command::Mask(operator, bits)));
                Ok(())
            }
            RMOVETO | HMOVETO | VMOVETO => {
                self.take_width(self.stack.len() > 1 + usize::from(operator == RMOVETO));
                self.result.glyph.commands.push(Command::Move(
                    match (operator, self.stack.as_slice()) {
                        (RMOVETO, &[x, y]) => [x, y],
                        (HMOVETO, &[x]) => [x, 0],
                        (VMOVETO, &[y]) => [0, y],
                        _ => return Err(WRONG_COUNT),
                    },
                ));
                self.has_moved = true;
                Ok(())
            }
            0 | 2 | 9 | 13 | 15..=17 => Err("uses a reserved operator"),
            _ => {
                self.check_moved()?;
                draw(operator, &self.stack, &mut self.result.glyph.commands).ok_or(WRONG_COUNT)
            }
        }
    }

    fn check_moved(&self) -> Result<(), Fault> {
        if self.has_moved { Ok(()) } else { Err("draws before its first move") }
    }

    fn stems(&mut self, direction: usize) -> Result<(), Fault> {
        self.take_width(self.stack.len() % 2 == 1);
        let (pairs, []) = self.stack.as_chunks() else { return Err(WRONG_COUNT) };
        let glyph = &mut self.result.glyph;
        if !pairs.is_empty() && !glyph.commands.is_empty() {
            return Err("declares stems after its outline has begun");
        }
        let mut edge: Fixed = 0;
        glyph.stems[direction].extend(pairs.iter().map(|pair: &[Fixed; 2]| {
            pair.map(|step| {
                edge = edge.wrapping_add(step);
                edge
            })
        }));
        if glyph.stem_count() > MAX_STEMS { Err("has more than 96 stems") } else { Ok(()) }
    }

    fn escaped(&mut self, operator: u8) -> Result<(), Fault> {
        const DOTSECTION: u8 = 0;
        match operator {
            DOTSECTION => {}
            34..=37 => {
                self.check_moved()?;
                self.result.glyph.commands.extend(flex(operator, &self.stack).ok_or(WRONG_COUNT)?);
            }
            _ => return arithmetic::apply(operator, &mut self.stack, &mut self.memory),
        }
        self.stack.clear();
        Ok(())
    }

    fn end(&mut self) -> Result<(), Fault> {
        self.take_width(self.stack.len() % 4 == 1);
        if !self.stack.is_empty() {
            self.result.seac = Some(self.stack.as_slice().try_into().map_err(|_| WRONG_COUNT)?);
        }
        Ok(())
    }
}
