//! What a job will write, worked out and checked before any font is opened.

use std::path::{Path, PathBuf};

use super::emit::Destination;
use super::target::Target;
use super::{Job, Source, folders};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::input::Input;
use crate::base::units::PixelSize;
use crate::charset::literals::Syntax;
use crate::formats::Format;

/// One font, and all that is made from it.
pub(super) struct Task {
    pub font: Source,
    pub outputs: Vec<(Target, Destination)>,
}

pub(super) struct Plan {
    pub tasks: Vec<Task>,
    /// The one output that is made from all the fonts.
    pub fsed: Option<Destination>,
    pub scanned: Vec<(Input, Syntax)>,
    /// Why some files to scan were not found. It stops this job, and no other.
    pub scan_error: Option<Error>,
    /// Those that were searched for fonts and translations.
    pub folders: Vec<PathBuf>,
    /// Those that were searched for source code.
    pub code_folders: Vec<PathBuf>,
}

impl Plan {
    /// Each file that will be written, and the font that it is made from.
    pub(super) fn outputs(&self) -> impl Iterator<Item = (&Path, &Input)> {
        let of_fonts = self
            .tasks
            .iter()
            .flat_map(|task| task.outputs.iter().map(move |(_, each)| (each, task)));
        let destinations = of_fonts.chain(self.fsed.iter().zip(&self.tasks));
        destinations.flat_map(|(each, task)| each.paths().map(move |path| (path, &task.font.input)))
    }

    /// The files that go into every output.
    pub(super) fn shared_inputs<'a>(&'a self, job: &'a Job) -> impl Iterator<Item = &'a Input> {
        let fallbacks = job.fallbacks.iter().map(|each| &each.input);
        fallbacks.chain(&job.text_files).chain(self.scanned.iter().map(|(file, _)| file))
    }

    pub(super) fn find_scanned(&mut self, job: &Job, is_output: impl Fn(&Path) -> bool) {
        for scan in &job.scans {
            let listing = match scan.find(&is_output) {
                Ok(listing) => listing,
                Err(error) => return self.scan_error = Some(error),
            };
            let syntax = |file: &PathBuf| Syntax::of(file).unwrap_or(Syntax::Plain);
            let is_code = listing.files.iter().any(|file| syntax(file).is_code());
            if is_code { &mut self.code_folders } else { &mut self.folders }
                .extend(listing.folders);
            self.scanned.extend(listing.files.iter().map(|file| (Input::file(file), syntax(file))));
        }
    }
}

impl Job {
    pub(super) fn plan(&self) -> Result<Plan> {
        if self.fonts.is_empty() {
            return Err(Error::usage("no font is given").with_help(
                "name a file or a folder, as in `fontc build --qff 16px font.ttf`, \
                 or write a fontc.toml",
            ));
        }
        let targets = self.targets()?;
        self.check_name()?;
        self.vector.check()?;
        self.metrics.check()?;
        self.fonts.iter().chain(&self.fallbacks).try_for_each(Source::check)?;
        let (fonts, folders) = folders::expand(&self.fonts)?;
        let output_count = fonts.len() * targets.len() + usize::from(self.fsed);
        if self.output.is_some() && output_count > 1 {
            return Err(Error::usage(format!("-o names one output, and there are {output_count}"))
                .with_help("use --out-dir, and --name to choose the names"));
        }
        let stem_of = |font: &Source| self.name.clone().unwrap_or_else(|| font.input.stem());
        let fsed_stem = match fonts.as_slice() {
            [only] => stem_of(only),
            _ => self.name.clone().unwrap_or_else(|| "fonts".to_owned()),
        };
        let fsed = self.fsed.then(|| self.destination(fsed_stem, Format::Fsed)).transpose()?;
        let tasks = fonts.into_iter().map(|font| {
            let output = |&each: &Target| {
                Ok((each, self.destination(each.stem(&stem_of(&font)), each.format())?))
            };
            Ok(Task { outputs: targets.iter().map(output).collect::<Result<_>>()?, font })
        });
        let tasks = tasks.collect::<Result<_>>()?;
        Ok(Plan {
            tasks,
            fsed,
            scanned: Vec::new(),
            scan_error: None,
            folders,
            code_folders: Vec::new(),
        })
    }

    fn targets(&self) -> Result<Vec<Target>> {
        let mut targets = Vec::new();
        for &pixels in &self.qff_sizes {
            let target = Target::Qff(PixelSize::new(pixels)?);
            if !targets.contains(&target) {
                targets.push(target);
            }
        }
        targets.extend(self.qof.then_some(Target::Qof));
        targets.extend(self.ot_cff.then_some(Target::OtCff));
        targets.extend(self.otf.then_some(Target::Otf));
        if targets.is_empty() && !self.fsed {
            return Err(Error::usage("no target is given")
                .with_help("add one, such as --qff 16px, --qof, --ot-cff, --otf or --fsed"));
        }
        Ok(targets)
    }

    fn check_name(&self) -> Result<()> {
        match &self.name {
            Some(name) if name.is_empty() || name.contains(['/', '\\']) => {
                Err(Error::usage(format!("'{name}' cannot be the name of a file"))
                    .with_help("give --name a plain name, and choose the folder with --out-dir"))
            }
            _ => Ok(()),
        }
    }

    fn destination(&self, stem: String, format: Format) -> Result<Destination> {
        let in_folder = |path: PathBuf| match &self.out_dir {
            Some(folder) if !files::is_standard_output(&path) => folder.join(path),
            _ => path,
        };
        match &self.output {
            Some(output) => {
                let has_own_name = self.name.is_none() && !files::is_standard_output(output);
                let name = (!has_own_name).then_some(stem);
                Destination::named(in_folder(output.clone()), format, &self.emits, name)
            }
            None => {
                let path = in_folder(format!("{stem}.{}", format.extension()).into());
                Destination::named(path, format, &self.emits, Some(stem))
            }
        }
    }
}
