//! Carrying out a job for one font, with its targets in parallel.

use std::sync::Arc;

use super::artifact::Compiled;
use super::emit::Destination;
use super::opened::{Opened, Shelf};
use super::plan::{Plan, Task};
use super::target::Order;
use super::{Artifact, Job, Source, fsed, icons, scan};
use crate::base::error::{Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::charset::Request;
use crate::charset::literals::Syntax;
use crate::source::{FaceChoice, Font, Tables};
use crate::source::{FallbackChain, PlacedFont};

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
        self.with_chain(&tables, &task.font, |chain| {
            let artifacts = parallel::map(&task.outputs, true, |&(target, ref destination)| {
                let (request, bitmap, vector) = (&self.request, job.bitmap, job.vector);
                let order = Order { target, chain, request, bitmap, vector };
                let mut compiled = order.compile(progress)?;
                if let Some(budget) = job.budget.filter(|budget| budget.is_exceeded_by(&compiled)) {
                    return Err(budget.explain(&compiled, order).at(destination));
                }
                compiled.warnings =
                    compiled.warnings.into_iter().map(|each| each.at(&task.font.input)).collect();
                for PlacedFont { font, source } in &chain.fonts {
                    compiled
                        .warnings
                        .extend(font.warning().map(|warning| warning.at(&source.input)));
                }
                if job.icon_names {
                    compiled.icons = icons::names(chain, &compiled.characters);
                }
                self.finish(compiled, destination)
            });
            artifacts.into_iter().collect()
        })
    }

    /// Opens a face with the job's fallbacks behind it, for `work` to use.
    fn with_chain<T>(
        &self,
        tables: &Arc<Tables>,
        source: &Source,
        work: impl FnOnce(&FallbackChain<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut fonts = vec![Font::new(tables, &self.choice_for(source))?];
        for (tables, source) in self.fallbacks.iter().zip(&self.job.fallbacks) {
            let fallback = Font::new(tables, &FaceChoice::default());
            fonts.push(fallback.map_err(|error| error.at(&source.input))?);
        }
        let sources = [source].into_iter().chain(&self.job.fallbacks);
        let members = fonts.iter().zip(sources).map(|(font, source)| PlacedFont { font, source });
        let chain = FallbackChain::new(members.collect(), &self.request.moves);
        let result = work(&chain);
        // A table that could not be read is the cause of whatever else went wrong.
        for PlacedFont { font, source } in &chain.fonts {
            font.check_reads().map_err(|error| error.at(&source.input))?;
        }
        result
    }

    /// The font's share of the job's FSED file, if it has one.
    pub(super) fn measure(
        &self,
        font: &Opened,
        source: &Source,
        progress: &dyn Progress,
    ) -> Result<Vec<crate::model::FaceMetrics>> {
        if !self.job.fsed {
            return Ok(Vec::new());
        }
        // Every face of the file, unless one is set.
        let indices = match self.choice_for(source).index {
            Some(index) => vec![index],
            None => (0..font.face_count()).collect(),
        };
        progress.expect(indices.len());
        let faces = parallel::map(&indices, true, |&index| {
            let origin = match font.face_count() {
                1 => source.input.to_string(),
                _ => format!("{} (face {index})", source.input),
            };
            let face = self.with_chain(&font.face(index)?, source, |chain| {
                crate::model::FaceMetrics::measure(chain, &self.request, &origin)
            });
            progress.advance(1);
            face.map_err(|error| error.at(&origin))
        });
        faces.into_iter().collect()
    }

    pub(super) fn compile_fsed(
        &self,
        faces: &[crate::model::FaceMetrics],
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
