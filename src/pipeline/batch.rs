//! Carrying out several jobs at once. Each font is opened once, and only a few are open at a time.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::authorship::is_someone_elses;
use super::dependencies::Dependencies;
use super::opened::Shelf;
use super::plan::{Plan, Task};
use super::run::Running;
use super::{Artifact, Job};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::guard::survive_panic;
use crate::base::input::Input;
use crate::base::parallel::{self, Progress};
use crate::charset::literals::Syntax;

#[derive(Default)]
pub(crate) struct Batch {
    pub jobs: Vec<Job>,
    /// The file that describes the jobs.
    pub manifest: Option<Input>,
    /// Files that the caller will write about the batch, which must not clash with its own.
    pub side_files: Vec<PathBuf>,
}

/// What became of a batch, in the order of its jobs and their fonts.
pub(crate) struct Outcome<T> {
    pub outputs: Vec<T>,
    pub errors: Vec<Error>,
    pub font_count: usize,
    pub dependencies: Dependencies,
}

impl<T> Outcome<T> {
    pub(super) fn into_result(self) -> Result<Vec<T>> {
        self.errors.into_iter().next().map_or(Ok(self.outputs), Err)
    }

    fn record(&mut self, result: Result<Vec<T>>) {
        match result {
            Ok(outputs) => self.outputs.extend(outputs),
            Err(error) => self.errors.push(error),
        }
    }
}

/// A task, and its place in the batch.
struct Entry<'a> {
    job: usize,
    index: usize,
    running: &'a Running<'a>,
    task: &'a Task,
}

impl From<Job> for Batch {
    fn from(job: Job) -> Self {
        Self { jobs: vec![job], ..Self::default() }
    }
}

impl Batch {
    pub(super) fn compile(&self) -> Result<Vec<Artifact>> {
        self.run(&(), Ok)?.into_result()
    }

    pub(super) fn build(&self) -> Result<Vec<Artifact>> {
        self.run(&(), Artifact::written)?.into_result()
    }

    /// Fails only if the batch as a whole is wrong. `deliver` gets the outputs of a font once all
    /// of them are verified, and returns what should be kept of them.
    pub(crate) fn run<T: Send>(
        &self,
        progress: &dyn Progress,
        deliver: impl Fn(Vec<Artifact>) -> Result<Vec<T>> + Sync,
    ) -> Result<Outcome<T>> {
        let plans = self.plan()?;
        let mut shelf = Shelf::default();
        let start = |(job, plan)| Running::start(job, plan, &mut shelf);
        let started: Vec<_> = self.jobs.iter().zip(&plans).map(start).collect();
        let fonts = by_font(&started, &plans);
        progress.expect_fonts(fonts.len());
        let results = parallel::map_in_turn(&fonts, |entries| {
            let font = shelf.open(&entries[0].task.font.input);
            let results = parallel::map(entries, true, |&Entry { job, index, running, task }| {
                let made = survive_panic(|| {
                    let font = font.clone()?;
                    let artifacts = running.compile(&font, task, progress)?;
                    let faces = running.measure(&font, &task.font, progress)?;
                    Ok((deliver(artifacts)?, faces))
                });
                ((job, index), made.map_err(|error| error.at(&task.font.input)))
            });
            progress.finish_font();
            results
        });
        let mut results: Vec<_> = results.into_iter().flatten().collect();
        results.sort_by_key(|&(place, _)| place);
        let mut results = results.into_iter().map(|(_, made)| made);

        let mut outcome = Outcome {
            outputs: Vec::new(),
            errors: Vec::new(),
            font_count: fonts.len(),
            dependencies: Dependencies::of(self, &plans),
        };
        for (running, plan) in started.iter().zip(&plans) {
            match running {
                Ok(running) => {
                    let of_job = results.by_ref().take(plan.tasks.len());
                    conclude(running, plan, of_job, &deliver, &mut outcome);
                }
                Err(error) => outcome.errors.push(error.clone()),
            }
        }
        Ok(outcome)
    }

    fn plan(&self) -> Result<Vec<Plan>> {
        let plan = |job: &Job| job.plan().map_err(|error| job.locate(error));
        let mut plans: Vec<Plan> = self.jobs.iter().map(plan).collect::<Result<_>>()?;
        if self.jobs.iter().any(|job| !job.scans.is_empty()) {
            let outputs: HashSet<_> =
                self.outputs(&plans).map(|(path, _)| files::resolved(path)).collect();
            // A file that someone wrote stays an input, so that an output in its place is a clash.
            let is_earlier_output = |path: &Path| {
                outputs.contains(&files::resolved(path)) && !self.holds_text_to_scan(path)
            };
            for (job, plan) in self.jobs.iter().zip(&mut plans) {
                plan.find_scanned(job, is_earlier_output);
            }
        }
        // A merged file is not listed: updating it in place is what merging is for.
        let of_jobs = self.jobs.iter().zip(&plans).flat_map(|(job, plan)| {
            plan.tasks.iter().map(|task| &task.font.input).chain(plan.shared_inputs(job))
        });
        files::check_clashes(of_jobs.chain(&self.manifest), self.outputs(&plans))?;
        Ok(plans)
    }

    /// Whether the file at an output's path is someone's work, and not what an earlier build left.
    fn holds_text_to_scan(&self, output: &Path) -> bool {
        // Nothing marks a depfile as ours, but it is never code or a translation.
        let is_plain = matches!(Syntax::of(output), None | Some(Syntax::Plain));
        let is_side_file = self
            .side_files
            .iter()
            .any(|side_file| files::resolved(side_file) == files::resolved(output));
        !(is_plain && is_side_file) && is_someone_elses(output)
    }

    /// Every file that will be written, and what it is made from.
    fn outputs<'a>(&'a self, plans: &'a [Plan]) -> impl Iterator<Item = (&'a Path, String)> {
        let of_jobs = self.jobs.iter().zip(plans).flat_map(|(job, plan)| {
            plan.outputs().map(move |(path, font)| match &job.origin {
                Some(origin) => (path, format!("{font} ({origin})")),
                None => (path, font.to_string()),
            })
        });
        let side_file = |path: &'a PathBuf| (path.as_path(), "the report or depfile".to_owned());
        of_jobs.chain(self.side_files.iter().map(side_file))
    }
}

/// The tasks of all the jobs that could start, gathered by font file.
fn by_font<'a>(started: &'a [Result<Running<'a>>], plans: &'a [Plan]) -> Vec<Vec<Entry<'a>>> {
    let (mut fonts, mut place_of) = (Vec::<Vec<Entry<'_>>>::new(), HashMap::new());
    for (job, (running, plan)) in started.iter().zip(plans).enumerate() {
        let Ok(running) = running else { continue };
        for (index, task) in plan.tasks.iter().enumerate() {
            let (entry, next) = (Entry { job, index, running, task }, fonts.len());
            let path = task.font.input.path_on_disk();
            match fonts.get_mut(path.map_or(next, |path| *place_of.entry(path).or_insert(next))) {
                Some(entries) => entries.push(entry),
                None => fonts.push(vec![entry]),
            }
        }
    }
    fonts
}

/// Records what became of a job's fonts, and makes its FSED file from them.
fn conclude<T>(
    running: &Running<'_>,
    plan: &Plan,
    results: impl Iterator<Item = Result<(Vec<T>, Vec<crate::model::FaceMetrics>)>>,
    deliver: impl Fn(Vec<Artifact>) -> Result<Vec<T>>,
    outcome: &mut Outcome<T>,
) {
    let (earlier_errors, mut faces) = (outcome.errors.len(), Vec::new());
    for result in results {
        outcome.record(result.map(|(outputs, measured)| {
            faces.extend(measured);
            outputs
        }));
    }
    // One file holds all the fonts, and would be wrong without any of them.
    if let Some(destination) = plan.fsed.as_ref().filter(|_| outcome.errors.len() == earlier_errors)
    {
        let artifact = running.compile_fsed(&faces, destination);
        outcome.record(artifact.and_then(|artifact| deliver(vec![artifact])));
    }
}
