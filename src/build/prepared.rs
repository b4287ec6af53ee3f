//! Carrying out a job for one font, with its targets in parallel.

use std::sync::Arc;

use super::budget::Budget;
use super::cache::{FontCache, OpenFile};
use super::destination::Destination;
use super::plan::{FontPlan, Output, Plan};
use super::scan::Scanned;
use super::target::FontTarget;
use super::{Artifact, icons, scan};
use crate::backend::{Compilation, Compiled, MetricsTarget};
use crate::base::error::{Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::charset::Request;

use crate::job::Job;
use crate::model::FaceMetrics;
use crate::source::{FaceChoice, FallbackChain, Font, PlacedFont, Source, Tables};

/// A job whose text files have been read and whose fallbacks are open.
pub(super) struct PreparedJob<'a> {
    pub plan: &'a Plan<'a>,
    job: &'a Job,
    /// With the characters of the text files added.
    request: Request,
    fallbacks: Vec<Arc<Tables>>,
    /// About the options and the scanned files.
    warnings: Vec<Warning>,
    scan_summary: Option<String>,
}

impl<'a> PreparedJob<'a> {
    pub(super) fn new(plan: &'a Plan<'a>, cache: &mut FontCache) -> Result<Self> {
        if let Some(error) = &plan.scan_error {
            return Err(error.clone());
        }
        let job = plan.job;
        let mut request = job.characters.clone();
        let Scanned { uses, mut warnings, summary: scan_summary } =
            scan::read_all(&job.text_files, &plan.scanned)?;
        if !job.text_files.is_empty() || !job.scans.is_empty() {
            request.add_used(uses);
        }
        warnings.extend(plan.ignored.iter().map(|ignored| ignored.warning.clone()));
        let fallbacks =
            job.fallbacks.iter().map(|source| cache.keep_face(source)).collect::<Result<_>>()?;
        Ok(Self { plan, job, request, fallbacks, warnings, scan_summary })
    }

    /// The outputs that are made from this font alone.
    pub(super) fn compile(
        &self,
        file: &OpenFile,
        font: &FontPlan,
        progress: &dyn Progress,
    ) -> Result<Vec<Artifact>> {
        if font.outputs.is_empty() {
            return Ok(Vec::new());
        }
        let tables = file.selected_face(self.choice_for(&font.source).face.as_ref())?;
        self.with_chain(&tables, &font.source, |chain| {
            let artifacts = parallel::map(&font.outputs, true, |output| {
                self.compile_output(chain, output, progress)
            });
            artifacts.into_iter().collect()
        })
    }

    fn compile_output(
        &self,
        chain: &FallbackChain<'_>,
        output: &Output<FontTarget>,
        progress: &dyn Progress,
    ) -> Result<Artifact> {
        let Output { target, destination } = output;
        let input = Compilation { chain, request: &self.request, settings: &self.job.settings };
        let mut compiled = target.compile(input, progress)?;
        if let Some(budget) = Budget::exceeded_by(&compiled, self.job, destination.is_in_c()) {
            return Err(budget.explain(&compiled, *target, input).at(destination));
        }
        let main = &chain.main().source.input;
        compiled.warnings = compiled.warnings.into_iter().map(|warning| warning.at(main)).collect();
        for PlacedFont { font, source } in &chain.fonts {
            if let Some(warning) = font.warning() {
                compiled.warnings.push(warning.at(&source.input));
            }
        }
        if self.job.icon_names {
            compiled.icons = icons::names(chain, &compiled.characters);
        }
        self.finish(compiled, destination)
    }

    /// The font's share of the outputs that are made from all the fonts, if the job has any.
    pub(super) fn measure(
        &self,
        file: &OpenFile,
        source: &Source,
        progress: &dyn Progress,
    ) -> Result<Vec<FaceMetrics>> {
        if self.plan.combined.is_empty() {
            return Ok(Vec::new());
        }
        let indices = match self.choice_for(source).face {
            Some(selector) => vec![file.index_of(&selector)?],
            None => (0..file.face_count()).collect(),
        };
        progress.expect(indices.len());
        let faces = parallel::map(&indices, true, |&index| {
            let origin = match file.face_count() {
                1 => source.input.to_string(),
                _ => format!("{} (face {index})", source.input),
            };
            let face = self.with_chain(&file.face(index)?, source, |chain| {
                FaceMetrics::measure(chain, &self.request, &origin)
            });
            progress.advance(1);
            face.map_err(|error| error.at(&origin))
        });
        faces.into_iter().collect()
    }

    pub(super) fn compile_combined(
        &self,
        faces: &[FaceMetrics],
        output: &Output<&dyn MetricsTarget>,
    ) -> Result<Artifact> {
        let Output { target, destination } = output;
        let settings = &self.job.settings;
        let compiled = target.compile(faces, settings)?;
        if let Some(budget) = Budget::exceeded_by(&compiled, self.job, destination.is_in_c()) {
            return Err(budget
                .explain_metrics(&compiled, *target, faces, settings)
                .at(destination));
        }
        self.finish(compiled, destination)
    }

    /// Opens a face with the job's fallbacks behind it, for `work` to use.
    fn with_chain<T>(
        &self,
        tables: &Arc<Tables>,
        source: &Source,
        work: impl FnOnce(&FallbackChain<'_>) -> Result<T>,
    ) -> Result<T> {
        let mut fonts = vec![(Font::new(tables, &self.choice_for(source))?, source)];
        for (tables, source) in self.fallbacks.iter().zip(&self.job.fallbacks) {
            let fallback = Font::new(tables, &FaceChoice::default());
            fonts.push((fallback.map_err(|error| error.at(&source.input))?, source));
        }
        let placed = fonts.iter().map(|(font, source)| PlacedFont { font, source }).collect();
        let result = work(&FallbackChain::new(placed, &self.request.moves));
        // A table that could not be read is the cause of whatever else went wrong.
        for (font, source) in &fonts {
            font.check_reads().map_err(|error| error.at(&source.input))?;
        }
        result
    }

    fn choice_for(&self, font: &Source) -> FaceChoice {
        let of_job = self.job.face.clone();
        FaceChoice { face: font.face.clone().or(of_job.face), ..of_job }
    }

    fn finish(&self, mut compiled: Compiled, destination: &Destination) -> Result<Artifact> {
        compiled.warnings.extend(self.warnings.iter().cloned());
        compiled.warnings.extend(destination.misleading_name());
        compiled.warnings.extend(destination.lost_without_c(&compiled));
        if self.job.strict
            && let Some(warning) = compiled.warnings.first()
        {
            return Err(warning.clone().into_error());
        }
        let first_uses = self.request.first_uses(&compiled.characters);
        let scan_summary = self.scan_summary.clone();
        Ok(Artifact { first_uses, scan_summary, ..Artifact::new(compiled, destination.clone()) })
    }
}
