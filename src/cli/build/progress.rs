//! A progress bar that appears only on a terminal, and only once the work has proved to be long.

use std::io::{self, IsTerminal};
use std::sync::Once;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::base::parallel::Progress;

const PATIENCE: Duration = Duration::from_millis(200);
const TEMPLATE: &str = "compiling [{bar:40}] {human_pos}/{human_len} {msg}";

pub(super) struct Bar {
    bar: ProgressBar,
    shown: Once,
    fonts: AtomicUsize,
}

impl Bar {
    /// `None` unless standard error is a terminal.
    pub(super) fn on_terminal() -> Option<Self> {
        if !io::stderr().is_terminal() {
            return None;
        }
        let style = ProgressStyle::with_template(TEMPLATE).ok()?.progress_chars("=> ");
        let bar = ProgressBar::with_draw_target(Some(0), ProgressDrawTarget::hidden());
        Some(Self { bar: bar.with_style(style), shown: Once::new(), fonts: 0.into() })
    }

    /// The glyphs of a batch are not known in advance, so its bar counts fonts.
    fn counts_fonts(&self) -> bool {
        self.fonts.load(Relaxed) > 1
    }
}

impl Progress for Bar {
    fn expect_fonts(&self, count: usize) {
        self.fonts.store(count, Relaxed);
        if self.counts_fonts() {
            self.bar.set_length(count as u64);
            self.bar.set_message("fonts");
        }
    }

    fn finish_font(&self) {
        if self.counts_fonts() {
            self.bar.inc(1);
        }
    }

    fn expect(&self, glyphs: usize) {
        if !self.counts_fonts() {
            self.bar.inc_length(glyphs as u64);
        }
    }

    fn advance(&self, glyphs: usize) {
        self.bar.inc(if self.counts_fonts() { 0 } else { glyphs as u64 });
        if !self.shown.is_completed() && self.bar.elapsed() > PATIENCE {
            self.shown.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
