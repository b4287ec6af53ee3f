//! Carrying out a job for one font, with its targets in parallel.

use std::sync::Arc;

use super::artifact::Compiled;
use super::emit::Destination;
use super::opened::{Opened, Shelf};
use super::plan::{Plan, Task};
use super::stack::{Member, Stack};
use super::target::Order;
use super::{Artifact, Job, Source, fsed, icons, scan};
use crate::charset::Request;
use crate::error::{Result, Warning};
use crate::literals::Syntax;
use crate::parallel::{self, Progress};
use crate::source::{FaceChoice, Font, Tables};

/// A job, with what all its fonts have in common read.
pub(super) struct Running<'a> {
    job: &'a Job,
    request: Request,
    fallbacks: Vec<Arc<Tables>>,
    /// About the scanned files.
    warnings: Vec<Warning>,
}

impl<'a> Running<'a> {
    pub(super) fn start(job: &'a Job, plan: &Plan, shelf: &mut Shelf) -> Result<Self> {
        plan.scan_error.clone().map_or(Ok(()), Err)?;
        let mut request = job.characters.clone();
        let texts = job.text_files.iter().map(|file| (file, Syntax::Plain));
        let mut warnings = Vec::new();
        for (file, syntax) in texts.chain(plan.scanned.iter().map(|(file, syntax)| (file, *syntax)))
        {
            warnings.extend(scan::read(file, syntax, &mut request)?);
        }
        let fallbacks = job.fallbacks.iter().map(|each| shelf.face(each)).collect::<Result<_>>()?;
        Ok(Self { job, request, fallbacks, warnings })
    }

    pub(super) fn compile(
        &self,
        font: &Opened,
        task: &Task,
        progress: &dyn Progress,
    ) -> Result<Vec<Artifact>> {
        if task.outputs.is_empty() {
            return Ok(Vec::new());
        }
        let (job, choice) = (self.job, self.choice_for(&task.font));
        let tables = font.face(choice.index.unwrap_or(0))?;
        let mut fonts = vec![Font::new(&tables, &choice)?];
        for (tables, source) in self.fallbacks.iter().zip(&job.fallbacks) {
            let fallback = Font::new(tables, &FaceChoice::default());
            fonts.push(fallback.map_err(|error| error.at(&source.input))?);
        }
        let sources = [&task.font].into_iter().chain(&job.fallbacks);
        let members = fonts.iter().zip(sources).map(|(font, source)| Member { font, source });
        let stack = &Stack::new(members.collect(), &self.request.moves);
        let artifacts = parallel::map(&task.outputs, true, |&(target, ref destination)| {
            let (request, bitmap, vector) = (&self.request, job.bitmap, job.vector);
            let order = Order { target, stack, request, bitmap, vector };
            let mut compiled = order.compile(progress)?;
            if let Some(budget) = job.budget.filter(|budget| budget.is_exceeded_by(&compiled)) {
                return Err(budget.explain(&compiled, order).at(destination));
            }
            compiled.warnings =
                compiled.warnings.into_iter().map(|each| each.at(&task.font.input)).collect();
            if job.icon_names {
                compiled.icons = icons::names(stack, &compiled.characters);
            }
            self.finish(compiled, destination)
        });
        // A table that could not be read is the cause of whatever else went wrong.
        fonts.iter().try_for_each(|font| font.tables().check_reads())?;
        artifacts.into_iter().collect()
    }

    /// The font's share of the job's FSED file, if it has one.
    pub(super) fn measure(
        &self,
        font: &Opened,
        source: &Source,
        progress: &dyn Progress,
    ) -> Result<Vec<fsed::Face>> {
        if !self.job.fsed {
            return Ok(Vec::new());
        }
        let (choice, options) = (self.choice_for(source), &self.job.metrics);
        fsed::measure_faces(font, &source.input, &choice, &self.request, options, progress)
    }

    pub(super) fn compile_fsed(
        &self,
        faces: &[fsed::Face],
        destination: &Destination,
    ) -> Result<Artifact> {
        let options = &self.job.metrics;
        let compiled = fsed::compile(faces, options)?;
        match self.job.budget.filter(|budget| budget.is_exceeded_by(&compiled)) {
            Some(budget) => Err(budget.explain_fsed(&compiled, faces, options).at(destination)),
            None => self.finish(compiled, destination),
        }
    }

    fn choice_for(&self, font: &Source) -> FaceChoice {
        FaceChoice { index: font.face.or(self.job.face.index), ..self.job.face.clone() }
    }

    fn finish(&self, mut compiled: Compiled, destination: &Destination) -> Result<Artifact> {
        compiled.warnings.extend(self.warnings.iter().cloned());
        match compiled.warnings.first() {
            Some(warning) if self.job.strict => Err(warning.clone().into_error()),
            _ => Ok(Artifact::new(compiled, destination.clone())),
        }
    }
}
