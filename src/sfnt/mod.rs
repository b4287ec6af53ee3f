//! Writes and checks the table container of OpenType, and the tables that surround outlines.

mod container;
pub(crate) mod fontforge;
mod instance;
mod kerning;
mod layout_fields;
mod metrics;
mod style;
mod subset;
mod validate;

pub(crate) use container::Sfnt;
#[cfg(any(feature = "cli", test))]
pub(crate) use container::read_tables;
pub(crate) use instance::freeze_layout;
pub(crate) use kerning::{GlyphPair, kern_table, pair_kerning};
pub(crate) use metrics::{GlyphMetrics, Metrics};
pub(crate) use subset::{Glyphs, LAYOUT_TABLES, Scope, subset_layout};
pub(crate) use validate::{Validator, damaged_table};
