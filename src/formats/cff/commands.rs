//! The drawing commands of a glyph, and the compact form in which a font holds millions of them.

use super::model::{CURVE_OPERANDS, FRACTION_BITS, Fixed, LINE_OPERANDS, MAX_MASK_SIZE, ONE};

/// Each point is relative to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Move([Fixed; 2]),
    Line([Fixed; LINE_OPERANDS]),
    Curve([Fixed; CURVE_OPERANDS]),
    /// A hint mask or a counter mask, as its operator and its bits.
    Mask(u8, [u8; MAX_MASK_SIZE]),
}

/// A list of commands in about a third of the memory. Equal lists are packed alike.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Commands {
    kinds: Box<[Kind]>,
    /// The whole part of every operand.
    wholes: Box<[i16]>,
    /// The fraction of every operand, or nothing if all are whole, as in nearly every font.
    fractions: Box<[u16]>,
    masks: Box<[(u8, [u8; MAX_MASK_SIZE])]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    Move,
    Line,
    Curve,
    Mask,
}

impl Commands {
    pub(super) fn pack(commands: &[Command]) -> Self {
        let mut operands: Vec<Fixed> = Vec::with_capacity(CURVE_OPERANDS * commands.len());
        let mut masks = Vec::new();
        let mut kinds = Vec::with_capacity(commands.len());
        for command in commands {
            let (kind, own_operands): (Kind, &[Fixed]) = match command {
                Command::Move(step) => (Kind::Move, step),
                Command::Line(step) => (Kind::Line, step),
                Command::Curve(steps) => (Kind::Curve, steps),
                Command::Mask(operator, bits) => {
                    masks.push((*operator, *bits));
                    (Kind::Mask, &[])
                }
            };
            kinds.push(kind);
            operands.extend_from_slice(own_operands);
        }
        let has_fractions = operands.iter().any(|operand| operand % ONE != 0);
        let with_fractions = if has_fractions { operands.as_slice() } else { &[] };
        Self {
            kinds: kinds.into(),
            wholes: operands.iter().map(|operand| (operand >> FRACTION_BITS) as i16).collect(),
            fractions: with_fractions.iter().map(|&operand| operand as u16).collect(),
            masks: masks.into(),
        }
    }

    pub(super) fn unpack(&self) -> Vec<Command> {
        let mut operand_count = 0;
        let mut next_operand = |_| {
            let whole = Fixed::from(self.wholes[operand_count]) << FRACTION_BITS;
            let fraction = self.fractions.get(operand_count).copied().unwrap_or(0);
            operand_count += 1;
            whole | Fixed::from(fraction)
        };
        let mut mask_count = 0;
        let commands = self.kinds.iter().map(|kind| match kind {
            Kind::Move => Command::Move(std::array::from_fn(&mut next_operand)),
            Kind::Line => Command::Line(std::array::from_fn(&mut next_operand)),
            Kind::Curve => Command::Curve(std::array::from_fn(&mut next_operand)),
            Kind::Mask => {
                let (operator, bits) = self.masks[mask_count];
                mask_count += 1;
                Command::Mask(operator, bits)
            }
        });
        commands.collect()
    }

    pub(super) fn len(&self) -> usize {
        self.kinds.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn packing_loses_nothing() {
        let commands = [
            Command::Move([-ONE, 3 * ONE]),
            Command::Mask(19, [0xA5; MAX_MASK_SIZE]),
            Command::Curve([Fixed::MIN, Fixed::MAX, -1, 1, -ONE / 2, 0]),
            Command::Line([ONE, -300 * ONE]),
        ];
        for count in 0..=commands.len() {
            assert_eq!(Commands::pack(&commands[..count]).unpack(), commands[..count]);
        }
    }
}
