//! What users see, through the public API and the binary. One test program keeps linking short.
#![cfg(test)]

mod cff;
mod characters;
mod command_line;
mod emit;
mod files;
mod fsed;
mod fsed_conformance;
mod fsed_json;
mod qff_cells;
mod qff_conformance;
mod qff_formats;
mod qff_limits;
mod qof;
mod qof_conformance;
mod sources;
mod support;
