//! The options that only FSED reads.

use std::path::PathBuf;

use super::redirect::Redirect;
use crate::base::error::{Error, Result};
use crate::base::input::Input;
use crate::job::option::{Count, JobOption, Usage, Value};
use crate::job::{FormatOptions, Job};

const HEADING: &str = "FSED";

pub(super) const ALL: &[JobOption] =
    &[PLAIN_ADVANCES, FSED_TOLERANCE, REDIRECT, ALIASES, DEFAULT_FONT, MERGE];

const PLAIN_ADVANCES: JobOption = JobOption {
    name: "plain-advances",
    method: "plain_advances",
    value: Value::Switch(Job::plain_advances),
    count: Count::One,
    usage: Usage::switch(
        HEADING,
        "Store the fonts' own advances, without the extra room that Windows measures",
    ),
};

const FSED_TOLERANCE: JobOption = JobOption {
    name: "fsed-tolerance",
    method: "fsed_tolerance",
    value: Value::Number(Job::fsed_tolerance),
    count: Count::One,
    usage: Usage::new(
        HEADING,
        "PIXELS",
        "Let each length be off by this much at 12 pt, for a smaller file",
    ),
};

const REDIRECT: JobOption = JobOption {
    name: "redirect",
    method: "redirect",
    value: Value::Parsed(|job, text| Ok(job.redirect(text.parse()?))),
    count: Count::Many,
    usage: Usage::new(
        HEADING,
        "NAME=TARGET",
        "Measure one font as another: Helvetica=Arial, or Arial:bold=Arial:regular*1.03",
    ),
};

const ALIASES: JobOption = JobOption {
    name: "aliases",
    method: "aliases",
    value: Value::Switch(Job::aliases),
    count: Count::One,
    usage: Usage::switch(
        HEADING,
        "Redirect Arial, Calibri, Cambria, Times New Roman and Courier New to their free twins",
    ),
};

const DEFAULT_FONT: JobOption = JobOption {
    name: "default-font",
    method: "default_font",
    value: Value::Text(|job, name| job.default_font(name)),
    count: Count::One,
    usage: Usage::new(
        HEADING,
        "NAME",
        "The font that unknown ones are measured as [default: Calibri, Arial or the first]",
    ),
};

const MERGE: JobOption = JobOption {
    name: "merge",
    method: "merge",
    value: Value::Path(|job, path| job.merge(path.joined())),
    count: Count::One,
    usage: Usage::new(
        HEADING,
        "FILE",
        "Start from this FSED file, and keep the records that nothing replaces",
    ),
};

#[derive(Clone, Debug, Default)]
pub(super) struct FsedOptions {
    pub plain_advances: bool,
    /// In pixels at 12 points.
    pub tolerance: f64,
    pub redirects: Vec<Redirect>,
    pub aliases: bool,
    pub default_font: Option<String>,
    pub merge: Option<Input>,
}

impl FormatOptions for FsedOptions {
    fn check(&self) -> Result<()> {
        if (0.0..32.0).contains(&self.tolerance) {
            return Ok(());
        }
        Err(Error::usage(format!("an FSED tolerance is 0 to 31.875 px, not {}", self.tolerance)))
    }
}

impl Job {
    /// Stores the fonts' own advances in FSED, without the extra room that Windows measures.
    pub fn plain_advances(self, on: bool) -> Self {
        self.with_options(|options: &mut FsedOptions| options.plain_advances = on)
            .switched(&PLAIN_ADVANCES, on)
    }

    /// Lets each FSED length be off by this many pixels at 12 points, for a smaller file.
    pub fn fsed_tolerance(self, pixels: f64) -> Self {
        self.with_options(|options: &mut FsedOptions| options.tolerance = pixels)
            .given(&FSED_TOLERANCE)
    }

    /// Adds a font to FSED that is measured as another.
    pub fn redirect(self, redirect: Redirect) -> Self {
        self.with_options(|options: &mut FsedOptions| options.redirects.push(redirect))
            .given(&REDIRECT)
    }

    /// Redirects Arial, Calibri, Cambria, Times New Roman and Courier New in FSED to whichever of
    /// their free, metric-compatible fonts are there.
    pub fn aliases(self, on: bool) -> Self {
        self.with_options(|options: &mut FsedOptions| options.aliases = on).switched(&ALIASES, on)
    }

    /// Names the font that FSED measures unknown fonts as.
    pub fn default_font(self, name: impl Into<String>) -> Self {
        self.with_options(|options: &mut FsedOptions| options.default_font = Some(name.into()))
            .given(&DEFAULT_FONT)
    }

    /// Starts from an existing FSED file, and keeps those of its records that nothing replaces.
    pub fn merge(self, path: impl Into<PathBuf>) -> Self {
        self.with_options(|options: &mut FsedOptions| options.merge = Some(Input::file(path)))
            .given(&MERGE)
    }
}
