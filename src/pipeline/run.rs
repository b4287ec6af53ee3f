//! Carrying out a job: every font and target in parallel, each font opened once.

use std::sync::Arc;

use super::artifact::Compiled;
use super::cff::Wrapping;
use super::emit::Destination;
use super::plan::{Target, Task};
use super::stack::{Member, Stack};
use super::{Artifact, Job, Source, cff, fsed, icons, qff, qof};
use crate::charset::{CharSet, Request};
use crate::error::{Error, Result};
use crate::parallel::{self, Progress};
use crate::source::{FaceChoice, Font, FontFile, Tables};
use crate::text;

/// What all the fonts of a job have in common: its characters, and the tables of its fallbacks.
type Shared<'a> = (&'a Request, &'a [Arc<Tables>]);

/// What became of a job, in the order of its fonts.
#[derive(Default)]
pub(crate) struct Outcome {
    pub artifacts: Vec<Artifact>,
    pub errors: Vec<Error>,
}

impl Outcome {
    pub(super) fn into_result(self) -> Result<Vec<Artifact>> {
        self.errors.into_iter().next().map_or(Ok(self.artifacts), Err)
    }

    fn record(&mut self, result: Result<Vec<Artifact>>) {
        match result {
            Ok(artifacts) => self.artifacts.extend(artifacts),
            Err(error) => self.errors.push(error),
        }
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
        let plan = self.plan()?;
        let request = self.read_text_files()?;
        let open = |each: &Source| FontFile::open(each.input.open()?)?.face(each.face.unwrap_or(0));
        let fallbacks =
            self.fallbacks.iter().map(|each| open(each).map_err(|error| error.at(&each.input)));
        let fallbacks: Vec<_> = fallbacks.collect::<Result<_>>()?;
        let delivered = |artifacts: Vec<Artifact>| deliver(&artifacts).map(|()| artifacts);
        let results = parallel::map(&plan.tasks, true, |task| {
            let (artifacts, faces) = self
                .run_task(task, (&request, &fallbacks), progress)
                .map_err(|e| e.at(&task.font.input))?;
            Ok((delivered(artifacts)?, faces))
        });

        let (mut outcome, mut faces) = (Outcome::default(), Vec::new());
        for result in results {
            outcome.record(result.map(|(artifacts, measured)| {
                faces.extend(measured);
                artifacts
            }));
        }
        // One file holds all the fonts, and would be wrong without any of them.
        if let Some(destination) = plan.fsed.filter(|_| outcome.errors.is_empty()) {
            let artifact =
                fsed::compile(faces, &self.metrics).and_then(|all| self.finish(all, &destination));
            outcome.record(artifact.and_then(|artifact| delivered(vec![artifact])));
        }
        Ok(outcome)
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
        (request, fallbacks): Shared<'_>,
        progress: &dyn Progress,
    ) -> Result<(Vec<Artifact>, Vec<fsed::Face>)> {
        let file = FontFile::open(task.font.input.open()?)?;
        let (mut artifacts, mut faces) = (Vec::new(), Vec::new());
        if !task.outputs.is_empty() {
            artifacts = self.compile_outputs(&file, task, (request, fallbacks), progress)?;
        }
        if self.fsed {
            faces = fsed::measure_faces(
                &file,
                &task.font.input,
                &self.choice_for(&task.font),
                request,
                &self.metrics,
                progress,
            )?;
        }
        Ok((artifacts, faces))
    }

    fn compile_outputs(
        &self,
        file: &FontFile,
        task: &Task,
        (request, fallbacks): Shared<'_>,
        progress: &dyn Progress,
    ) -> Result<Vec<Artifact>> {
        let choice = self.choice_for(&task.font);
        let tables = file.face(choice.index.unwrap_or(0))?;
        let mut fonts = vec![Font::new(&tables, &choice)?];
        for (tables, source) in fallbacks.iter().zip(&self.fallbacks) {
            fonts.push(
                Font::new(tables, &FaceChoice::default())
                    .map_err(|error| error.at(&source.input))?,
            );
        }
        let members = fonts.iter().zip([&task.font].into_iter().chain(&self.fallbacks));
        let stack = Stack::new(
            members.map(|(font, source)| Member { font, source }).collect(),
            &request.moves,
        );
        let artifacts = parallel::map(&task.outputs, true, |(target, destination)| {
            let mut compiled = match *target {
                Target::Qff(size) => qff::compile(&stack, request, size, &self.bitmap, progress),
                Target::Qof => qof::compile(&stack, request, &self.vector, progress),
                Target::OtCff => {
                    cff::compile(&stack, request, Wrapping::Bare, &self.vector, progress)
                }
                Target::Otf => {
                    cff::compile(&stack, request, Wrapping::OpenType, &self.vector, progress)
                }
            }?;
            compiled.warnings =
                compiled.warnings.into_iter().map(|each| each.at(&task.font.input)).collect();
            if self.icon_names {
                compiled.icons = icons::names(&stack, &compiled.characters);
            }
            self.finish(compiled, destination)
        });
        // A table that could not be read is the cause of whatever else went wrong.
        fonts.iter().try_for_each(|font| font.tables().check_reads())?;
        artifacts.into_iter().collect()
    }

    fn choice_for(&self, font: &Source) -> FaceChoice {
        FaceChoice { index: font.face.or(self.face.index), ..self.face.clone() }
    }

    fn finish(&self, compiled: Compiled, destination: &Destination) -> Result<Artifact> {
        match compiled.warnings.first() {
            Some(warning) if self.strict => Err(warning.clone().into_error()),
            _ => Ok(Artifact::new(compiled, destination.clone())),
        }
    }
}
