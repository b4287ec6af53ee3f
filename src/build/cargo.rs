//! Building from a Cargo build script. Its directives are all that the library ever prints.

use std::collections::{BTreeMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::{Artifact, Batch, Interface};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::job::options::{ICON_NAMES, NAME};
use crate::job::{Emit, Job};

const INDEX: &str = "fonts.rs";

/// The source code of every font that this build script has built so far, by symbol.
static ITEMS: Mutex<BTreeMap<String, String>> = Mutex::new(BTreeMap::new());

pub(crate) fn build(batch: Result<Batch>, interface: Interface) {
    let errors = match batch.and_then(|batch| run(batch, interface)) {
        Ok(errors_of_fonts) => errors_of_fonts,
        Err(error) => vec![error],
    };
    say("cargo::error", errors.iter().map(ToString::to_string));
}

/// Returns the errors of single fonts.
fn run(mut batch: Batch, interface: Interface) -> Result<Vec<Error>> {
    let Some(out_dir) = std::env::var_os("OUT_DIR").map(PathBuf::from) else {
        return Err(Error::usage("OUT_DIR is not set, so this is not a build script")
            .with_help("outside build.rs, use `build` instead of `build_for_cargo`"));
    };
    let index = out_dir.join(INDEX);
    batch.jobs = batch.jobs.into_iter().map(|job| into_folder(job, &out_dir)).collect();
    batch.side_files.push(index.clone());
    let outcome = batch.run_for_library(interface, &Artifact::written)?;
    for path in outcome.dependencies.watched() {
        // A line end would start another directive. Cargo always reruns for a path that is absent.
        let path = path.to_string_lossy().replace(['\n', '\r'], "?");
        println!("cargo:rerun-if-changed={path}");
    }
    let warnings = outcome.outputs.iter().flat_map(Artifact::warnings);
    say("cargo:warning", warnings.map(ToString::to_string));

    let mut items = ITEMS.lock().unwrap_or_else(PoisonError::into_inner);
    for Artifact { compiled, destination, .. } in &outcome.outputs {
        let (symbol, code) = destination.cargo_items(compiled);
        if items.insert(symbol.clone(), code).is_some() {
            return Err(Error::usage(format!("two fonts would be called {symbol}"))
                .with_help("give one of them another name"));
        }
    }
    let code = items.values().map(String::as_str).collect::<Vec<_>>().join("\n");
    files::write_all([(index.as_path(), code.into())])?;
    Ok(outcome.errors)
}

/// A build script may write nowhere else, whatever a manifest says for the command line's sake.
fn into_folder(mut job: Job, out_dir: &Path) -> Job {
    job.output = job.output_file().and_then(Path::file_name).map(PathBuf::from);
    job = job.out_dir(out_dir).emit(Emit::Bin);
    // These always count here, since `fonts.rs` is source code.
    for option in [NAME, ICON_NAMES] {
        job.given.remove(option.name);
    }
    job
}

/// Each message once, with a directive for each of its lines.
fn say(directive: &str, messages: impl Iterator<Item = String>) {
    let mut said = HashSet::new();
    for message in messages {
        if said.contains(&message) {
            continue;
        }
        for line in message.lines() {
            println!("{directive}={line}");
        }
        said.insert(message);
    }
}
