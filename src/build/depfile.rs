//! Dependencies as rules that Make, Ninja and CMake all read.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use super::dependencies::Dependencies;
use crate::base::error::{Error, Result};
use crate::base::files::{is_standard_output, resolved};

struct MakeRule<'a> {
    targets: Vec<&'a Path>,
    prerequisites: Vec<&'a Path>,
}

impl Dependencies {
    /// With a `target`, all inputs are listed for that.
    pub(crate) fn depfile(&self, target: Option<&Path>) -> Result<Vec<u8>> {
        let mut rules = Vec::new();
        for rule in &self.rules {
            // A folder that the build writes to would always be newer than its outputs.
            let folders = rule
                .folders
                .iter()
                .filter(|folder| !self.output_folders.contains(&resolved(folder)));
            rules.push(MakeRule {
                targets: rule.outputs.iter().map(PathBuf::as_path).collect(),
                prerequisites: rule.files.iter().chain(folders).map(PathBuf::as_path).collect(),
            });
        }
        let inputs: BTreeSet<&Path> =
            rules.iter().flat_map(|rule| &rule.prerequisites).copied().collect();
        if let Some(target) = target {
            let prerequisites = inputs.iter().copied().collect();
            rules = vec![MakeRule { targets: vec![target], prerequisites }];
        }

        let mut text = Vec::new();
        for rule in &rules {
            rule.write(&mut text)?;
        }
        // Without a rule of its own, an input that is deleted later would stop Make. Make
        // and Ninja disagree on how to write a target with `%` in it.
        for input in inputs.into_iter().filter(|path| !path.to_string_lossy().contains('%')) {
            text.push(b'\n');
            text.extend(escaped(input, Side::Target)?);
            text.extend(b":\n");
        }
        Ok(text)
    }
}

impl MakeRule<'_> {
    fn write(&self, text: &mut Vec<u8>) -> Result<()> {
        if self.targets.iter().any(|path| is_standard_output(path)) {
            return Err(Error::usage("a depfile cannot name standard output")
                .with_help("name the file that you redirect it to with --depfile-target"));
        }
        let targets = self.targets.iter().map(|path| escaped(path, Side::Target));
        text.extend(targets.collect::<Result<Vec<_>>>()?.join(&b' '));
        text.push(b':');
        for path in &self.prerequisites {
            text.extend(b" \\\n  ");
            text.extend(escaped(path, Side::Prerequisite)?);
        }
        text.push(b'\n');
        Ok(())
    }
}

/// Of the colon in a rule.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Side {
    Target,
    Prerequisite,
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
