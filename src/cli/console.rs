//! Standard output for results, standard error for the rest, and the exit status.

use std::collections::HashSet;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;
use std::process::ExitCode;

use clap::builder::styling::AnsiColor;

use crate::base::error::{Error, ErrorKind, Warning};
use crate::base::input::Input;

const FAILED: u8 = 1;
const WRONG_USAGE: u8 = 2;

pub(super) struct Console {
    quiet: bool,
    status: u8,
    /// Several outputs of a job often have the same thing to say.
    said: HashSet<String>,
}

impl Console {
    pub(super) fn new(quiet: bool) -> Self {
        Self { quiet, status: 0, said: HashSet::new() }
    }

    pub(super) fn is_quiet(&self) -> bool {
        self.quiet
    }

    pub(super) fn exit_code(&self) -> ExitCode {
        self.status.into()
    }

    /// What the user asked to see. A reader that stops early, as `head` does, is no failure.
    pub(super) fn result(&mut self, text: &str) {
        let mut output = io::stdout().lock();
        match output.write_all(text.as_bytes()).and(output.flush()) {
            Err(cause) if cause.kind() != io::ErrorKind::BrokenPipe => {
                self.error(&Error::io("write", Path::new("standard output"), &cause));
            }
            _ => {}
        }
    }

    /// The closing line for a file. It steps aside when the file itself went to standard output.
    pub(super) fn summary(&mut self, line: &dyn Display, output_is_taken: bool) {
        match (self.quiet, output_is_taken) {
            (true, _) => {}
            (false, true) => to_standard_error(line),
            (false, false) => self.result(&format!("{line}\n")),
        }
    }

    pub(super) fn note(&mut self, text: &str) {
        if !self.quiet {
            self.labelled("note", AnsiColor::Cyan, &text);
        }
    }

    pub(super) fn warning(&mut self, warning: &Warning) {
        self.labelled("warning", AnsiColor::Yellow, warning);
    }

    /// Those that have no place of their own are about `input`.
    pub(super) fn warnings_at(
        &mut self,
        input: &Input,
        warnings: impl IntoIterator<Item = Warning>,
    ) {
        for warning in warnings {
            self.warning(&warning.at(input));
        }
    }

    pub(super) fn error(&mut self, error: &Error) {
        self.status = if error.kind() == ErrorKind::Usage { WRONG_USAGE } else { FAILED };
        self.labelled("error", AnsiColor::Red, error);
    }

    fn labelled(&mut self, label: &str, color: AnsiColor, message: &dyn Display) {
        let style = color.on_default().bold();
        let line = format!("{style}{label}:{style:#} {message}");
        if !self.said.contains(&line) {
            to_standard_error(&line);
            self.said.insert(line);
        }
    }
}

/// Colour is dropped unless this is a terminal and `NO_COLOR` is unset.
fn to_standard_error(line: &dyn Display) {
    // If this fails there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{line}");
}
