//! Follows the brackets of source code, to know which call a literal is an argument of.

use super::placeholders::Formatting;

/// What a call does with the literals between its brackets.
#[derive(Clone, Copy)]
pub(super) enum Call {
    /// They are for the compiler, and are never shown.
    Hides,
    /// The first is a format string.
    Formats(Formatting),
    Other,
}

#[derive(Default)]
pub(super) struct Calls {
    open: Vec<Call>,
    /// How many of those hide their literals.
    hiding: usize,
}

impl Calls {
    pub(super) fn open(&mut self, call: Call) {
        self.hiding += usize::from(matches!(call, Call::Hides));
        self.open.push(call);
    }

    pub(super) fn close(&mut self) {
        self.hiding -= usize::from(matches!(self.open.pop(), Some(Call::Hides)));
    }

    pub(super) fn depth(&self) -> usize {
        self.open.len()
    }

    /// How the next literal is formatted. `None` if it is never shown.
    pub(super) fn next_literal(&mut self) -> Option<Formatting> {
        if self.hiding > 0 {
            return None;
        }
        if let Some(call) = self.open.last_mut()
            && let Call::Formats(formatting) = *call
        {
            *call = Call::Other;
            return Some(formatting);
        }
        Some(Formatting::OF_CODE)
    }
}
