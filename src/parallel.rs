//! Work that is spread over threads when there is enough of it, and progress through it.

use std::num::NonZeroUsize;

use crate::error::{Error, Result};

/// Hears how much work there is and how much is done, from any thread. A step is about one glyph.
pub(crate) trait Progress: Sync {
    fn expect(&self, _glyphs: usize) {}
    fn advance(&self, _glyphs: usize) {}
}

/// Nobody is watching.
impl Progress for () {}

/// Maps `items` in order. Threads are started only if the caller finds the work `worth_threads`.
pub(crate) fn map<T: Sync, R: Send>(
    items: &[T],
    worth_threads: bool,
    work: impl Fn(&T) -> R + Sync + Send,
) -> Vec<R> {
    if worth_threads && items.len() > 1 {
        #[cfg(feature = "parallel")]
        {
            use rayon::prelude::*;
            return items.par_iter().map(work).collect();
        }
    }
    items.iter().map(work).collect()
}

/// Sets the number of threads for the whole process, before any work is done.
#[cfg(feature = "parallel")]
pub(crate) fn set_thread_count(count: NonZeroUsize) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count.get());
    pool.build_global()
        .map_err(|cause| Error::limit(format!("cannot start {count} threads: {cause}")))
}

#[cfg(not(feature = "parallel"))]
pub(crate) fn set_thread_count(count: NonZeroUsize) -> Result<()> {
    match count.get() {
        1 => Ok(()),
        _ => Err(Error::feature_off("more than one thread", "parallel")),
    }
}
