//! Numbers the chosen subroutines, and writes them and the glyphs that call them.

use std::ops::Range;

use super::Subroutinised;
use super::market::Settled;
use super::search::Call;
use super::text::Text;
use crate::formats::cff::operator::{CALLGSUBR, CALLSUBR, MAX_NESTING, RETURN, bias};
use crate::opentype::dict::{integer_size, push_integer};

/// So few all get one-byte numbers in the global INDEX, and a second would only cost its header.
const ENOUGH_FOR_ONE_INDEX: usize = 215;

/// What to write where a repeat is used.
#[derive(Clone, Default)]
struct Use {
    /// Empty for a repeat that is written in place.
    call: Vec<u8>,
    /// How deep the calls go, this one included.
    depth: usize,
}

pub(super) fn emit(text: &Text, settled: &Settled) -> Subroutinised {
    let Settled { repeats, chosen, .. } = settled;
    let index_count = if chosen.len() > ENOUGH_FOR_ONE_INDEX { 2 } else { 1 };
    let mut writer = Writer { text, settled, uses: vec![Use::default(); repeats.list.len()] };
    let mut indexes = [Vec::new(), Vec::new()];
    let mut places = Vec::new();
    // The two INDEXes take turns, and in each the most called gets the shortest number.
    for (which, operator) in [CALLGSUBR, CALLSUBR].into_iter().enumerate().take(index_count) {
        let members = chosen.iter().skip(which).step_by(index_count);
        let bias = bias(members.len());
        let mut slots: Vec<i32> = (0..members.len() as i32).collect();
        slots.sort_by_key(|slot| integer_size(slot - bias));
        indexes[which].resize(slots.len(), Vec::new());
        for (&repeat, slot) in members.zip(slots) {
            let call = &mut writer.uses[repeat as usize].call;
            push_integer(call, (slot - bias) as i16);
            call.push(operator);
            places.push((repeat as usize, which, slot as usize));
        }
    }
    // Shorter ones first, so that the depth of every callee is known.
    places.sort_by_key(|&(repeat, ..)| repeats.list[repeat].tokens.len());
    for (repeat, which, slot) in places {
        let (tokens, body) = (&repeats.list[repeat].tokens, &mut indexes[which][slot]);
        writer.uses[repeat].depth =
            1 + writer.write(tokens, settled.bodies.of(repeat), MAX_NESTING - 1, body);
        body.extend((!text.ends_glyph(tokens)).then_some(RETURN));
    }
    let charstrings = text.glyphs.iter().enumerate().map(|(glyph, tokens)| {
        let mut charstring = Vec::new();
        writer.write(tokens, settled.glyphs.of(glyph), MAX_NESTING, &mut charstring);
        charstring
    });
    let [global, local] = indexes;
    Subroutinised { charstrings: charstrings.collect(), global, local }
}

struct Writer<'a> {
    text: &'a Text,
    settled: &'a Settled,
    uses: Vec<Use>,
}

impl Writer<'_> {
    /// A call that would go more than `most_depth` deep is written in place. Returns the depth.
    fn write(
        &self,
        tokens: &Range<u32>,
        calls: &[Call],
        most_depth: usize,
        bytes: &mut Vec<u8>,
    ) -> usize {
        let (mut next, mut deepest) = (tokens.start, 0);
        for call in calls {
            bytes.extend_from_slice(self.text.bytes(next..call.at));
            let repeat = call.repeat as usize;
            let (callee, usage) = (&self.settled.repeats.list[repeat].tokens, &self.uses[repeat]);
            let depth = if usage.call.is_empty() || usage.depth > most_depth {
                self.write(callee, self.settled.bodies.of(repeat), most_depth, bytes)
            } else {
                bytes.extend_from_slice(&usage.call);
                usage.depth
            };
            (next, deepest) = (call.at + callee.len() as u32, deepest.max(depth));
        }
        bytes.extend_from_slice(self.text.bytes(next..tokens.end));
        deepest
    }
}
