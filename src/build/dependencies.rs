//! Which files each output was made from, for the build system that runs fontc.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::plan::Plan;
use crate::base::files::resolved;
use crate::base::input::Input;

pub(crate) struct Dependencies {
    pub(super) rules: Vec<Rule>,
    /// Those that the batch writes to, and so changes.
    pub(super) output_folders: HashSet<PathBuf>,
}

/// Outputs that have the same inputs.
pub(super) struct Rule {
    pub outputs: Vec<PathBuf>,
    pub files: Vec<PathBuf>,
    /// A new file in one of these could be an input.
    pub folders: Vec<PathBuf>,
    /// The same, but a compiler may write there too.
    code_folders: Vec<PathBuf>,
}

impl Rule {
    fn new<'a>(
        outputs: impl Iterator<Item = &'a Path>,
        inputs: impl Iterator<Item = &'a Input>,
        plan: &Plan<'_>,
    ) -> Self {
        let outputs: Vec<_> = outputs.map(Path::to_owned).collect();
        let mut files: Vec<_> =
            inputs.filter_map(Input::path_on_disk).map(Path::to_owned).collect();
        // A file that is updated in place cannot depend on itself.
        files.retain(|file| !outputs.contains(file));
        Self {
            outputs,
            files,
            folders: [plan.font_folders.as_slice(), &plan.scanned.data_folders].concat(),
            code_folders: plan.scanned.code_folders.clone(),
        }
    }
}

impl Dependencies {
    pub(super) fn of(plans: &[Plan<'_>], manifest: Option<&Input>, side_files: &[PathBuf]) -> Self {
        let mut rules = Vec::new();
        for plan in plans {
            let shared = || manifest.into_iter().chain(plan.shared_inputs());
            for font in plan.fonts.iter().filter(|font| !font.outputs.is_empty()) {
                let inputs = std::iter::once(&font.source.input).chain(shared());
                rules.push(Rule::new(font.paths(), inputs, plan));
            }
            for output in &plan.combined {
                let further = output.target.further_inputs(&plan.job.settings);
                let mut inputs: Vec<&Input> = plan.font_inputs().chain(&further).collect();
                for input in shared() {
                    inputs.push(input);
                }
                rules.push(Rule::new(output.destination.paths(), inputs.into_iter(), plan));
            }
        }
        let written = rules.iter().flat_map(|rule| &rule.outputs).chain(side_files);
        let parents: HashSet<&Path> = written.filter_map(|path| path.parent()).collect();
        let output_folders = parents.into_iter().map(|path| resolved(&path.join("."))).collect();
        Self { rules, output_folders }
    }

    /// The files and folders for Cargo to watch. It looks at everything below a folder.
    pub(super) fn watched(&self) -> BTreeSet<&Path> {
        let mut files = BTreeSet::new();
        let mut folders = BTreeSet::new();
        for rule in &self.rules {
            files.extend(rule.files.iter().map(PathBuf::as_path));
            folders.extend(rule.folders.iter().chain(&rule.code_folders).map(PathBuf::as_path));
        }
        folders.retain(|folder| !self.has_outputs_below(folder));
        &files | &folders
    }

    fn has_outputs_below(&self, folder: &Path) -> bool {
        let folder = resolved(folder);
        self.output_folders.iter().any(|output_folder| output_folder.starts_with(&folder))
    }
}
