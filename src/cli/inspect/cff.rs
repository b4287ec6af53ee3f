//! The facts about an OT-CFF block or standard CFF.

use serde_json::{Value, json};

use crate::formats::cff::{Block, Flavor};

pub(super) fn describe(block: &Block<'_>, size: usize) -> Value {
    let ([global, local], outline_bytes) = block.statistics();
    json!({
        "format": if block.flavor == Flavor::OtCff { "OT-CFF" } else { "CFF" },
        "bytes": size,
        "name": block.name,
        "units_per_em": block.units_per_em(),
        "glyph_count": block.glyph_count(),
        "global_subrs": global,
        "local_subrs": local,
        "outline_bytes": outline_bytes,
    })
}
