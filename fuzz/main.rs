//! One program for all the targets of `src/fuzz.rs`. The variable `FUZZ_TARGET` chooses.
//!
//! Without it, the program prints the names of the targets, and seeds `fuzz/corpus` for the formats.

#![no_main]

use std::error::Error;
use std::path::Path;
use std::sync::OnceLock;
use std::{env, fs, process};

use fontc_embed::fuzz;

static TARGET: OnceLock<String> = OnceLock::new();

fn target() -> &'static str {
    TARGET.get_or_init(|| env::var("FUZZ_TARGET").unwrap_or_default())
}

fn start() {
    if target().is_empty() {
        list_and_seed().expect("cannot seed the corpus");
        process::exit(0);
    }
    fuzz::set_panic_hook();
}

fn list_and_seed() -> Result<(), Box<dyn Error>> {
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus");
    for name in fuzz::targets() {
        fs::create_dir_all(corpus.join(&name))?;
        println!("{name}");
    }
    for (index, (name, bytes)) in fuzz::seeds()?.into_iter().enumerate() {
        fs::write(corpus.join(name).join(format!("seed-{index}")), bytes)?;
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(init: start(), |bytes: &[u8]| fuzz::run(target(), bytes));
