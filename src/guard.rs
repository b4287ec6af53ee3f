//! Keeping a dependency's panic on a damaged font from ending someone's build.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};

thread_local! {
    static GUARDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work`, and gives `None` if it panics.
pub(crate) fn catch_panic<T>(work: impl FnOnce() -> T) -> Option<T> {
    let outer = GUARDED.replace(true);
    // The callers only read shared state, and drop what `work` was building.
    let result = catch_unwind(AssertUnwindSafe(work));
    GUARDED.set(outer);
    result.ok()
}

/// Whether a panic on this thread will become an error, so that a panic hook can keep quiet.
pub(crate) fn panic_is_caught() -> bool {
    GUARDED.get()
}
