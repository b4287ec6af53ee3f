//! The `--fsed` target: measure every face of every font, then make one file of them all.

mod faces;
mod records;
mod redirect;

use fontc_runtime::fsed as runtime;

use self::faces::Face;
pub use self::redirect::Redirect;
pub(crate) use self::redirect::parse_style;
use super::artifact::Compiled;
use crate::base::error::{Error, Result, Warning};
use crate::base::input::Input;
use crate::base::parallel;
use crate::base::wording::count;
use crate::formats::fsed::{self, Document, Record};
use crate::model::FaceMetrics;

#[derive(Clone, Debug, Default)]
pub(super) struct MetricOptions {
    pub plain_advances: bool,
    /// In pixels at 12 points.
    pub tolerance: f64,
    pub redirects: Vec<Redirect>,
    pub aliases: bool,
    pub default_font: Option<String>,
    pub merge: Option<Input>,
}

impl MetricOptions {
    pub(super) fn check(&self) -> Result<()> {
        if (0.0..32.0).contains(&self.tolerance) {
            return Ok(());
        }
        Err(Error::usage(format!("an FSED tolerance is 0 to 31.875 px, not {}", self.tolerance)))
    }
}

pub(super) fn compile(sources: &[FaceMetrics], options: &MetricOptions) -> Result<Compiled> {
    let faces = parallel::map(sources, true, |source| Face::new(source, options));
    let (faces, warnings) = without_duplicates(faces.into_iter().collect::<Result<_>>()?);
    let base = options.merge.as_ref().map(|input| {
        Document::open(&input.read()?)
            .map(|file| Document::read(&file))
            .map_err(|error| error.at(input))
    });
    let (document, alias_warning) =
        records::assemble(base.transpose()?.unwrap_or_default(), &faces, options)?;
    let bytes = fsed::write(&document);
    let stored = fsed::verify(&bytes, &document)?;
    let checks = parallel::map(&faces, faces.len() > 8, |face| {
        fsed::verify_lengths(&stored, &face.name, &face.measured)
    });
    checks.into_iter().collect::<Result<()>>()?;

    let characters = faces.iter().map(|face| face.measured.lengths.len()).sum();
    let contents = format!("{}, {} measured", describe(&stored), count(characters, "character"));
    let of_faces = faces.iter().flat_map(|face| face.warnings.iter().cloned());
    Ok(Compiled {
        warnings: of_faces.chain(warnings).chain(alias_warning).collect(),
        ..Compiled::new(bytes, contents)
    })
}

/// A document that was read from JSON, as a binary file.
pub(crate) fn from_document(document: &Document) -> Result<Compiled> {
    if let Some(endless) = fsed::Links::endless(&document.records) {
        return Err(Error::bad_input(endless));
    }
    let links = fsed::Links::new(&document.records);
    let dangling = document.records.iter().filter_map(Record::font).filter_map(|font| {
        Some(Warning::new(format!("the redirect from {font} {}", links.check_first(font).err()?)))
    });
    let bytes = fsed::write(document);
    let contents = describe(&fsed::verify(&bytes, document)?);
    Ok(Compiled { warnings: dangling.collect(), ..Compiled::new(bytes, contents) })
}

pub(super) fn describe(file: &runtime::File<'_>) -> String {
    let of_kind = |kind| file.raw_records().filter(|record| record.0 == kind).count();
    format!("{}, {}", count(of_kind(*b"FNT1"), "font"), count(of_kind(*b"FNTR"), "redirect"))
}

/// A reader would only ever find the first of two faces with one name and style.
fn without_duplicates(faces: Vec<Face<'_>>) -> (Vec<Face<'_>>, Vec<Warning>) {
    let mut first_origins = std::collections::HashMap::new();
    let mut kept = Vec::new();
    let mut warnings = Vec::new();
    for face in faces {
        if let Some(first) = first_origins.get(&face.name.key()) {
            let text = format!("{first} is also {}, which is kept instead", face.name);
            warnings.push(Warning::new(text).at(face.origin));
        } else {
            first_origins.insert(face.name.key(), face.origin);
            kept.push(face);
        }
    }
    (kept, warnings)
}
