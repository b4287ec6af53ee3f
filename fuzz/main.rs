//! One program for all the targets of `src/fuzz.rs`. The variable `FUZZ_TARGET` chooses.

#![no_main]

use std::sync::LazyLock;

use fontc_embed::fuzz;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").expect("FUZZ_TARGET is not set"));

libfuzzer_sys::fuzz_target!(init: fuzz::set_panic_hook(), |bytes: &[u8]| fuzz::run(&TARGET, bytes));
