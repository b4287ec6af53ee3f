//! Carrying out a job: every font and target in parallel, each font opened once.

use super::plan::{Target, Task};
use super::{Artifact, Job, qff, qof};
use crate::charset::{CharSet, Request};
use crate::error::Result;
use crate::parallel::{self, Progress};
use crate::source::{Font, FontFile};
use crate::text;

/// What became of each font of a job, in order.
pub(crate) struct Outcome(pub Vec<Result<Vec<Artifact>>>);

impl Outcome {
    pub(super) fn into_result(self) -> Result<Vec<Artifact>> {
        let by_font: Vec<_> = self.0.into_iter().collect::<Result<_>>()?;
        Ok(by_font.into_iter().flatten().collect())
    }
}

impl Job {
    /// Fails only if the job as a whole is wrong. `deliver` gets the outputs of a font once all of
    /// them are verified.
    pub(crate) fn run(
        &self,
        progress: &dyn Progress,
        deliver: impl Fn(&[Artifact]) -> Result<()> + Sync,
    ) -> Result<Outcome> {
        let tasks = self.plan()?;
        let request = self.read_text_files()?;
        Ok(Outcome(parallel::map(&tasks, true, |task| {
            let artifacts =
                self.run_task(task, &request, progress).map_err(|e| e.at(&task.font))?;
            deliver(&artifacts)?;
            Ok(artifacts)
        })))
    }

    fn read_text_files(&self) -> Result<Request> {
        let mut request = self.characters.clone();
        for file in &self.text_files {
            let text = text::decode(&file.read()?).map_err(|error| error.at(file))?;
            request.wanted.get_or_insert_default().add(&CharSet::from_text(&text));
        }
        Ok(request)
    }

    fn run_task(
        &self,
        task: &Task,
        request: &Request,
        progress: &dyn Progress,
    ) -> Result<Vec<Artifact>> {
        let tables = FontFile::open(task.font.open()?)?.face(self.face.index)?;
        let font = Font::new(&tables, &self.face)?;
        let compiled = parallel::map(&task.outputs, true, |(target, _)| match *target {
            Target::Qff(size) => {
                qff::compile(&font, &task.font, request, size, &self.bitmap, progress)
            }
            Target::Qof => qof::compile(&font, request, &self.vector, progress),
        });
        // A table that could not be read is the cause of whatever else went wrong.
        tables.check_reads()?;
        let artifacts =
            compiled.into_iter().zip(&task.outputs).map(|(compiled, (_, destination))| {
                let mut compiled = compiled?;
                compiled.warnings =
                    compiled.warnings.into_iter().map(|each| each.at(&task.font)).collect();
                match compiled.warnings.first() {
                    Some(warning) if self.strict => Err(warning.clone().into_error()),
                    _ => Ok(Artifact::new(compiled, destination.clone())),
                }
            });
        artifacts.collect()
    }
}
