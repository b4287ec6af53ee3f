//! `fontc build`: fills in jobs, runs them and reports on them.

mod options;
mod progress;
mod receipt;
mod report;

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use clap::Args;

use self::options::Options;
use self::progress::Bar;
use self::receipt::Receipt;
use super::console::Console;
use crate::base::error::Result;
use crate::base::files::{self, is_standard_output};
use crate::base::parallel::{self, Progress};
use crate::pipeline::{Batch, Outcome};
use crate::{Artifact, Job, Manifest};

const DEFAULT_MANIFEST: &str = "fontc.toml";

pub(super) const EXAMPLES: &str = "\
Examples:
  fontc build --qff 16px font.ttf                        ASCII, for QMK
  fontc build --qff 12px,16px --qof --scan src font.ttf  the characters that the code uses
  fontc build --fsed --out-dir build fonts/              every font in a folder
  fontc build                                            the fonts of fontc.toml";

#[derive(Args)]
#[command(args_override_self = true)]
pub(super) struct Build {
    /// TTF, OTF, TTC, OTC, WOFF, WOFF2, OTB, BDF, PCF or PSF files, or folders to search
    #[arg(value_name = "FONT")]
    fonts: Vec<PathBuf>,

    /// Build the fonts of a manifest, with any options on top [default with no FONT: fontc.toml]
    #[arg(long, value_name = "FILE", conflicts_with = "fonts")]
    manifest: Option<PathBuf>,

    #[command(flatten)]
    options: Options,

    #[command(flatten)]
    system: BuildSystem,
}

#[derive(Args)]
#[command(next_help_heading = "Build systems")]
struct BuildSystem {
    /// List the inputs of every output in this file, for Make, Ninja or CMake
    #[arg(long, value_name = "FILE")]
    depfile: Option<PathBuf>,

    /// List all inputs for this one target, such as a stamp file
    #[arg(long, value_name = "FILE", requires = "depfile")]
    depfile_target: Option<PathBuf>,

    /// Describe every output, warning and error in this file
    #[arg(long, value_name = "FILE.json")]
    report: Option<PathBuf>,

    /// The number of threads [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
}

impl Build {
    pub(super) fn run(self, console: &mut Console) -> Result<()> {
        let BuildSystem { depfile, depfile_target, report, jobs } = &self.system;
        jobs.map_or(Ok(()), parallel::set_thread_count)?;
        let batch = self.batch()?;
        let bar = if console.is_quiet() { None } else { Bar::on_terminal() };
        let progress = bar.as_ref().map_or(&() as &dyn Progress, |bar| bar);
        let outcome = batch.run(progress, |artifacts| {
            let receipt = |artifact| Receipt::of(artifact, report.is_some());
            Ok(Artifact::written(artifacts)?.iter().map(receipt).collect())
        });
        drop(bar);
        let outcome = outcome?;
        announce(&outcome, &batch.side_files, console);
        files::write_all(report.as_deref().map(|path| (path, report::json(&outcome).into())))?;
        match depfile {
            // After a failure, the old list still names whatever must change for another try.
            Some(path) if outcome.errors.is_empty() => {
                let rules = outcome.dependencies.depfile(depfile_target.as_deref())?;
                files::write_all([(path.as_path(), rules)])
            }
            _ => Ok(()),
        }
    }

    fn batch(&self) -> Result<Batch> {
        let default = Path::new(DEFAULT_MANIFEST);
        let default = (self.fonts.is_empty() && default.exists()).then_some(default);
        let mut batch = match self.manifest.as_deref().or(default) {
            Some(path) => Manifest::new(path).read()?,
            None => self.fonts.iter().fold(Job::new(), Job::font).into(),
        };
        batch.jobs = batch.jobs.into_iter().map(|job| self.options.clone().apply(job)).collect();
        batch.side_files.extend(self.system.report.iter().chain(&self.system.depfile).cloned());
        Ok(batch)
    }
}

fn announce(outcome: &Outcome<Receipt>, side_files: &[PathBuf], console: &mut Console) {
    let outputs = || outcome.outputs.iter();
    let output_is_taken = outputs()
        .flat_map(|each| &each.paths)
        .chain(side_files)
        .any(|path| is_standard_output(path));
    outputs().flat_map(|each| &each.warnings).for_each(|warning| console.warning(warning));
    outputs().filter_map(|each| each.requirement.as_deref()).for_each(|note| console.note(note));
    if outcome.font_count > 1 && outcome.outputs.len() > 1 {
        console.summary(&receipt::table(&outcome.outputs), output_is_taken);
    } else {
        outputs().for_each(|each| console.summary(&each.line, output_is_taken));
    }
    outcome.errors.iter().for_each(|error| console.error(error));
}
