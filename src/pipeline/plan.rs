//! What a job will write, worked out and checked before any font is opened.

use std::path::PathBuf;

use super::emit::Destination;
use super::{Job, Source, files, folders};
use crate::error::{Error, Result};
use crate::formats::Format;
use crate::units::PixelSize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Qff(PixelSize),
    Qof,
    OtCff,
    Otf,
}

impl Target {
    fn format(self) -> Format {
        match self {
            Self::Qff(_) => Format::Qff,
            Self::Qof => Format::Qof,
            Self::OtCff => Format::OtCff,
            Self::Otf => Format::Otf,
        }
    }

    /// The output's name without its extension.
    fn stem(self, font_stem: &str) -> String {
        match self {
            Self::Qff(size) => format!("{font_stem}-{size}"),
            Self::Qof | Self::OtCff => font_stem.to_owned(),
            Self::Otf => format!("{font_stem}.compact"),
        }
    }
}

/// One font, and all that is made from it.
pub(super) struct Task {
    pub font: Source,
    pub outputs: Vec<(Target, Destination)>,
}

pub(super) struct Plan {
    pub tasks: Vec<Task>,
    /// The one output that is made from all the fonts.
    pub fsed: Option<Destination>,
}

impl Job {
    pub(super) fn plan(&self) -> Result<Plan> {
        let targets = self.targets()?;
        if self.fonts.is_empty() {
            return Err(Error::usage("no font is given")
                .with_help("name a file or a folder, as in `fontc build --qff 16px font.ttf`"));
        }
        self.check_name()?;
        self.vector.check()?;
        self.metrics.check()?;
        self.fonts.iter().chain(&self.fallbacks).try_for_each(Source::check)?;
        let fonts = folders::expand(&self.fonts)?;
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
        let tasks: Vec<Task> = tasks.collect::<Result<_>>()?;

        // A merged file is not listed: updating it in place is what merging is for.
        let inputs = tasks
            .iter()
            .map(|task| &task.font)
            .chain(&self.fallbacks)
            .map(|each| &each.input)
            .chain(&self.text_files);
        let of_fonts =
            tasks.iter().flat_map(|task| task.outputs.iter().map(|(_, each)| (each, &task.font)));
        let destinations = of_fonts.chain(fsed.iter().zip(&self.fonts));
        let outputs =
            destinations.flat_map(|(each, font)| each.paths().map(move |path| (path, &font.input)));
        let side_files = self.side_files.iter().map(|path| (path.as_path(), &self.fonts[0].input));
        files::check_clashes(inputs, outputs.chain(side_files))?;
        Ok(Plan { tasks, fsed })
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
