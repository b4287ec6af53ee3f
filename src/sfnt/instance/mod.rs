//! Fixes GSUB, GPOS and GDEF at one instance of a variable font:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/otvaroverview>

mod deltas;
mod features;

use self::deltas::Patcher;
use self::features::without_feature_variations;
use super::Sfnt;
use crate::base::bytes::Bytes;
use crate::opentype::Tag;
use crate::opentype::layout::header;
use crate::source::Font;

/// Returns how many deltas had no field to go into. `None` if a table is damaged.
pub(crate) fn freeze_layout(output: &mut Sfnt, source: &Font<'_>) -> Option<usize> {
    let definitions = source.glyph_definitions();
    let mut lost_deltas = 0;
    if let Some(table) = output.tables.get_mut(b"GDEF") {
        lost_deltas += Patcher::new(table, &definitions).patch_gdef()?;
    }
    if let Some(table) = output.tables.get_mut(b"GPOS") {
        lost_deltas += Patcher::new(table, &definitions).patch_gpos()?;
        freeze_features(table, b"GPOS", source)?;
    }
    if let Some(table) = output.tables.get_mut(b"GSUB") {
        freeze_features(table, b"GSUB", source)?;
    }
    Some(lost_deltas)
}

fn freeze_features(table: &mut Vec<u8>, tag: &'static Tag, source: &Font<'_>) -> Option<()> {
    // Feature variations came with version 1.1.
    if Bytes(table).u16(header::MINOR_VERSION)? >= 1 {
        *table = without_feature_variations(Bytes(table), source.feature_variation(tag)?)?;
    }
    Some(())
}
