//! These structures of OpenType are needed both to read sources and to write outputs.

pub(crate) mod cmap;
pub(crate) mod context;
pub(crate) mod dict;
pub(crate) mod fields;
pub(crate) mod font_dicts;
pub(crate) mod index;
pub(crate) mod layout;
pub(crate) mod sequences;
pub(crate) mod write;

/// The name of a table, an axis, a script or a feature.
pub(crate) type Tag = [u8; 4];

/// A tag as messages show it.
pub(crate) fn tag_name(tag: &Tag) -> String {
    String::from_utf8_lossy(tag).trim_end().to_owned()
}
