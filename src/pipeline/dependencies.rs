//! Which files each output was made from, for the build system that runs fontc.

use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

use super::batch::Batch;
use super::plan::Plan;
use crate::base::error::{Error, Result};
use crate::base::files::{is_standard_output, resolved};
use crate::base::input::Input;

pub(crate) struct Dependencies {
    rules: Vec<Rule>,
    /// Those that the batch writes to, and so changes.
    output_folders: HashSet<PathBuf>,
}

#[derive(Clone, Default)]
struct Rule {
    outputs: Vec<PathBuf>,
    files: Vec<PathBuf>,
    /// A new file in one of these could be an input.
    folders: Vec<PathBuf>,
    /// The same, but a compiler may write there too.
    code_folders: Vec<PathBuf>,
}

impl Dependencies {
    pub(super) fn of(batch: &Batch, plans: &[Plan]) -> Self {
        let mut rules = Vec::new();
        for (job, plan) in batch.jobs.iter().zip(plans) {
            let shared = Rule {
                files: on_disk(batch.manifest.iter().chain(plan.shared_inputs(job))).collect(),
                folders: plan.folders.clone(),
                code_folders: plan.code_folders.clone(),
                outputs: Vec::new(),
            };
            let mut add = |outputs: Vec<PathBuf>, fonts: Vec<&Input>| {
                let files = on_disk(fonts).chain(shared.files.iter().cloned());
                let files = files.filter(|file| !outputs.contains(file)).collect();
                rules.push(Rule { outputs, files, ..shared.clone() });
            };
            for task in plan.tasks.iter().filter(|task| !task.outputs.is_empty()) {
                let paths = task.outputs.iter().flat_map(|(_, each)| each.paths());
                add(paths.map(Path::to_owned).collect(), vec![&task.font.input]);
            }
            if let Some(fsed) = &plan.fsed {
                let fonts = plan.tasks.iter().map(|task| &task.font.input);
                let inputs = fonts.chain(&job.metrics.merge).collect();
                add(fsed.paths().map(Path::to_owned).collect(), inputs);
            }
        }
        let written = rules.iter().flat_map(|rule| &rule.outputs).chain(&batch.side_files);
        let parents: HashSet<&Path> = written.filter_map(|path| path.parent()).collect();
        let output_folders = parents.into_iter().map(|path| resolved(&path.join("."))).collect();
        Self { rules, output_folders }
    }

    /// Rules as Make, Ninja and CMake read them. With a `target`, all inputs are listed for that.
    pub(crate) fn depfile(&self, target: Option<&Path>) -> Result<Vec<u8>> {
        let mut rules: Vec<(Vec<&Path>, Vec<&Path>)> = Vec::new();
        for rule in &self.rules {
            let is_quiet = |folder: &&PathBuf| !self.output_folders.contains(&resolved(folder));
            let inputs = rule.files.iter().chain(rule.folders.iter().filter(is_quiet));
            let outputs = rule.outputs.iter().map(PathBuf::as_path);
            rules.push((outputs.collect(), inputs.map(PathBuf::as_path).collect()));
        }
        let inputs: BTreeSet<&Path> = rules.iter().flat_map(|rule| &rule.1).copied().collect();
        if let Some(target) = target {
            rules = vec![(vec![target], inputs.iter().copied().collect())];
        }
        let mut text = Vec::new();
        for (outputs, inputs) in rules {
            if outputs.iter().any(|path| is_standard_output(path)) {
                return Err(Error::usage("a depfile cannot name standard output")
                    .with_help("name the file that you redirect it to with --depfile-target"));
            }
            text.extend(words(&outputs, Side::Target)?.join(&b' '));
            text.push(b':');
            for input in words(&inputs, Side::Prerequisite)? {
                text.extend(b" \\\n  ".iter().chain(&input));
            }
            text.push(b'\n');
        }
        // Without a rule of its own, an input that is deleted later would stop Make. Make
        // and Ninja disagree on how to write a target with `%` in it.
        for input in inputs.into_iter().filter(|path| !path.to_string_lossy().contains('%')) {
            text.extend([&b"\n"[..], &escaped(input, Side::Target)?, b":\n"].concat());
        }
        Ok(text)
    }

    /// The files and folders for Cargo to watch. It looks at everything below a folder.
    pub(super) fn watched(&self) -> BTreeSet<&Path> {
        let holds_outputs = |folder: &Path| {
            let folder = resolved(folder);
            self.output_folders.iter().any(|each| each.starts_with(&folder))
        };
        let folders =
            self.rules.iter().flat_map(|rule| rule.folders.iter().chain(&rule.code_folders));
        let folders: BTreeSet<&Path> = folders.map(PathBuf::as_path).collect();
        let files = self.rules.iter().flat_map(|rule| &rule.files).map(PathBuf::as_path);
        files.chain(folders.into_iter().filter(|folder| !holds_outputs(folder))).collect()
    }
}

fn on_disk<'a>(inputs: impl IntoIterator<Item = &'a Input>) -> impl Iterator<Item = PathBuf> {
    inputs.into_iter().filter_map(|input| input.path_on_disk().map(Path::to_owned))
}

/// Of the colon in a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Target,
    Prerequisite,
}

fn words(paths: &[&Path], side: Side) -> Result<Vec<Vec<u8>>> {
    paths.iter().map(|path| escaped(path, side)).collect()
}

fn escaped(path: &Path, side: Side) -> Result<Vec<u8>> {
    let bytes = path.as_os_str().as_encoded_bytes();
    let is_unwritable = |byte: &u8| {
        byte.is_ascii_control() || b";=|".contains(byte) || (*byte == b'\\' && !cfg!(windows))
    };
    if let Some(&byte) = bytes.iter().find(|byte| is_unwritable(byte)) {
        let character = char::from(byte);
        return Err(Error::usage(format!("a depfile cannot hold a path with {character:?} in it"))
            .with_help("rename the file, or link to it under another name")
            .at(path.display()));
    }
    let mut word = Vec::new();
    for (index, &byte) in bytes.iter().enumerate() {
        match byte {
            b'$' => word.extend(b"$$"),
            b'\\' => word.push(b'/'),
            b':' if cfg!(windows) && index == 1 => word.push(byte),
            b'%' if side == Side::Prerequisite => word.push(byte),
            b' ' | b'#' | b':' | b'%' => word.extend([b'\\', byte]),
            _ => word.push(byte),
        }
    }
    Ok(word)
}
