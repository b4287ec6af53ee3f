//! The older `kern` table: <https://learn.microsoft.com/en-us/typography/opentype/spec/kern>

use ttf_parser::kern::{Format, KerningPair, Subtable, Table};

use super::{Adjustments, Fault, GlyphPair, check_count};
use crate::base::guard::catch_panic;
use crate::source::GlyphId;

/// Real tables have a few. In a damaged one, the parser can find the same subtable without end.
const MOST_SUBTABLES: usize = 256;

/// `glyphs` ascend.
pub(super) fn read(table: &[u8], glyphs: &[GlyphId]) -> Result<Adjustments, Fault> {
    let subtables = catch_panic(|| {
        Some(Table::parse(table)?.subtables.into_iter().take(MOST_SUBTABLES).collect::<Vec<_>>())
    });
    let mut found = Adjustments::default();
    for subtable in subtables.flatten().ok_or(Fault::Damaged)? {
        if !subtable.horizontal || subtable.variable {
            continue;
        }
        if subtable.has_state_machine {
            // Which glyphs it moves is known only by running it.
            found.unpaired.extend(glyphs);
            continue;
        }
        for (left, right, amount) in pairs_among(&subtable, glyphs)? {
            // Such a subtable moves glyphs up and down.
            let is_inexact = subtable.has_cross_stream && amount != 0;
            let amount = if is_inexact { 0 } else { amount.into() };
            found.pairs.push(GlyphPair { left, right, amount, is_inexact });
        }
        check_count(found.pairs.len())?;
    }
    Ok(found)
}

fn pairs_among(
    subtable: &Subtable<'_>,
    glyphs: &[GlyphId],
) -> Result<Vec<(GlyphId, GlyphId, i16)>, Fault> {
    if let Format::Format0(list) = &subtable.format {
        let listed: Vec<KerningPair> =
            catch_panic(|| list.pairs.into_iter().collect()).ok_or(Fault::Damaged)?;
        let is_chosen = |glyph: &GlyphId| glyphs.binary_search(glyph).is_ok();
        let all =
            listed.iter().map(|pair| (GlyphId(pair.left().0), GlyphId(pair.right().0), pair.value));
        return Ok(all.filter(|(left, right, _)| is_chosen(left) && is_chosen(right)).collect());
    }
    // The parser gives no way to walk Apple's two rare class formats.
    check_count(glyphs.len() * glyphs.len())?;
    let mut pairs = Vec::new();
    for &left in glyphs {
        for &right in glyphs {
            let (first, second) = (left.for_parser(), right.for_parser());
            let amount =
                catch_panic(|| subtable.glyphs_kerning(first, second)).ok_or(Fault::Damaged)?;
            pairs.extend(amount.map(|amount| (left, right, amount)));
        }
    }
    Ok(pairs)
}
