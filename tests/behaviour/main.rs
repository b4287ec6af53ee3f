//! What users see, through the public API and the binary. One test program keeps linking short.
#![cfg(test)]

mod bitmap_sources;
mod cff;
mod characters;
mod command_line;
mod emit;
mod files;
mod fontforge;
mod fsed;
mod fsed_conformance;
mod fsed_json;
mod icons;
mod qff_cells;
mod qff_conformance;
mod qff_formats;
mod qff_limits;
mod qof;
mod qof_conformance;
mod sources;
mod strips;
mod support;
