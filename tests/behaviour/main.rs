//! What users see, through the public API and the binary. One test program keeps linking short.
#![cfg(test)]

mod batches;
mod bitmap_files;
mod bitmap_sources;
mod blanks;
mod budgets;
mod cff;
mod characters;
mod command_line;
mod conversions;
mod depfiles;
mod emit;
mod files;
mod firmware_fonts;
mod fontforge;
mod forgiveness;
mod fsed;
mod fsed_conformance;
mod fsed_json;
mod gfx;
mod graphics;
mod hostile;
mod icons;
#[cfg(target_os = "linux")]
mod interruptions;
mod kerning;
mod library;
mod lvgl;
mod manifest;
mod opentype;
mod pixel_conformance;
mod qff_cells;
mod qff_conformance;
mod qff_formats;
mod qff_limits;
mod qof;
mod qof_conformance;
mod records;
mod scanning;
mod sources;
mod strikes;
mod strips;
mod support;
mod u8g2;
