//! Puts measured faces, redirects and a default font into a document, new or merged.

use std::collections::HashSet;

use super::redirect::STYLES;
use super::{Face, MetricOptions, Redirect};
use crate::base::error::{Error, Result, Warning};
use crate::base::wording::list;
use crate::formats::fsed::{self, Document, FontName, Links, Multiplier, Record, Style};

/// Fonts that spreadsheets name, and the free fonts that were drawn to the same advances.
const ALIASES: [(&str, &[&str]); 5] = [
    ("Calibri", &["Carlito"]),
    ("Arial", &["Liberation Sans", "Arimo"]),
    ("Cambria", &["Caladea"]),
    ("Times New Roman", &["Liberation Serif", "Tinos"]),
    ("Courier New", &["Liberation Mono", "Cousine"]),
];

pub(super) fn assemble(
    base: Document,
    faces: &[Face<'_>],
    options: &MetricOptions,
) -> Result<(Document, Option<Warning>)> {
    let mut new = Records::default();
    for face in faces {
        new.add(Record::Metrics(face.name.clone(), face.record.clone()));
    }
    let existing: HashSet<_> =
        base.records.iter().filter_map(Record::font).map(FontName::key).collect();
    let mut all = Known { new, existing };
    let aliased = options.aliases && all.add_aliases(&options.redirects);
    all.add_redirects(&options.redirects)?;
    all.give_each_family_a_regular();

    let default = options.default_font.clone().or_else(|| base.default_font().map(str::to_owned));
    let usual = ALIASES[..2].iter().map(|alias| alias.0).find(|name| all.has(name, Style::REGULAR));
    let default =
        default.or(usual.map(str::to_owned)).or(faces.first().map(|face| face.name.family.clone()));
    let added: Vec<FontName> = all.new.records.iter().filter_map(Record::font).cloned().collect();
    let document = merged(base, all.new, default);
    check_links(&document, &added, options.default_font.as_deref())?;

    let warning = (options.aliases && !aliased).then(|| {
        let free = list(ALIASES.iter().flat_map(|alias| alias.1), "or");
        Warning::new("--aliases adds nothing").with_help(format!("it needs {free} among the fonts"))
    });
    Ok((document, warning))
}

#[derive(Default)]
struct Records {
    records: Vec<Record>,
    keys: HashSet<(String, Style)>,
}

impl Records {
    /// False, and nothing added, if the font has a record already.
    fn add(&mut self, record: Record) -> bool {
        let is_new = record.font().is_none_or(|font| self.keys.insert(font.key()));
        self.records.extend(is_new.then_some(record));
        is_new
    }
}

/// The records being added, and the fonts that a merged file has already.
struct Known {
    new: Records,
    existing: HashSet<(String, Style)>,
}

impl Known {
    fn has(&self, family: &str, style: Style) -> bool {
        let key = FontName::new(family, style).key();
        self.new.keys.contains(&key) || self.existing.contains(&key)
    }

    fn redirect(&mut self, from: FontName, to: FontName, multiplier: Multiplier) -> bool {
        self.new.add(Record::Redirect(fsed::Redirect { from, to, multiplier }))
    }

    /// An alias gives way to a real font of its name, and to the user's own redirect for it.
    fn add_aliases(&mut self, redirects: &[Redirect]) -> bool {
        let mut found_any = false;
        for (alias, style) in
            ALIASES.into_iter().flat_map(|alias| STYLES.map(|style| (alias, style)))
        {
            let (name, free) = alias;
            let Some(target) = free.iter().find(|free| self.has(free, style)) else { continue };
            let is_users = |each: &Redirect| {
                each.family.eq_ignore_ascii_case(name) && each.style.is_none_or(|own| own == style)
            };
            if !self.has(name, style) && !redirects.iter().any(is_users) {
                self.redirect(
                    FontName::new(name, style),
                    FontName::new(target, style),
                    Multiplier::default(),
                );
            }
            found_any = true;
        }
        found_any
    }

    fn add_redirects(&mut self, redirects: &[Redirect]) -> Result<()> {
        for redirect in redirects {
            let from = FontName::new(&redirect.family, redirect.style.unwrap_or_default());
            let same_style = FontName::new(&redirect.target, from.style);
            let implied = if same_style.key() == from.key() { Style::REGULAR } else { from.style };
            let to = FontName::new(&redirect.target, redirect.target_style.unwrap_or(implied));
            if !self.redirect(from.clone(), to, redirect.multiplier) {
                return Err(Error::usage(format!(
                    "{from} is given twice: as a redirect, and as a font or another redirect"
                )));
            }
        }
        // A whole family follows its target, which may itself be a redirect that comes later.
        let whole_families =
            redirects.iter().filter(|each| each.style.or(each.target_style).is_none());
        let mut waiting: Vec<_> =
            whole_families.flat_map(|each| STYLES.map(|style| (each, style))).collect();
        while let Some(ready) =
            waiting.iter().position(|(each, style)| self.has(&each.target, *style))
        {
            let (redirect, style) = waiting.remove(ready);
            let [from, to] =
                [&redirect.family, &redirect.target].map(|family| FontName::new(family, style));
            self.redirect(from, to, redirect.multiplier);
        }
        Ok(())
    }

    /// A reader falls back towards regular and never from it, so a family needs that style.
    fn give_each_family_a_regular(&mut self) {
        let mut fonts: Vec<FontName> =
            self.new.records.iter().filter_map(Record::font).cloned().collect();
        fonts.sort_by_key(|font| font.style);
        for font in fonts {
            if !self.has(&font.family, Style::REGULAR) {
                self.redirect(
                    FontName::new(&font.family, Style::REGULAR),
                    font,
                    Multiplier::default(),
                );
            }
        }
    }
}

/// The old records that nothing replaces, then the new ones.
fn merged(base: Document, new: Records, default: Option<String>) -> Document {
    let is_kept = |record: &Record| match record {
        Record::Default(_) => false,
        _ => record.font().is_none_or(|font| !new.keys.contains(&font.key())),
    };
    let kept: Vec<Record> = base.records.into_iter().filter(is_kept).collect();
    let mut records: Vec<_> =
        kept.into_iter().chain(new.records).chain(default.map(Record::Default)).collect();
    // The C# reader stops at an empty record, so nothing that it needs may follow one.
    records.sort_by_key(|record| matches!(record, Record::Unknown { data, .. } if data.is_empty()));
    Document { minor_version: base.minor_version, records }
}

fn check_links(document: &Document, added: &[FontName], default: Option<&str>) -> Result<()> {
    let links = Links::new(&document.records);
    let help = "`fontc inspect FONT` gives the name that FSED uses as the legacy family";
    for font in added {
        links.check_first(font).map_err(|broken| {
            let error = Error::new(
                crate::base::error::ErrorKind::NotInFont,
                format!("the redirect from {font} {broken}"),
            );
            if matches!(broken, fsed::Broken::Dangling(_)) { error.with_help(help) } else { error }
        })?;
    }
    if let Some(Err(broken)) =
        default.map(|name| links.resolve(&FontName::new(name, Style::REGULAR)))
    {
        return Err(Error::new(
            crate::base::error::ErrorKind::NotInFont,
            format!("the default font {broken}"),
        )
        .with_help(help));
    }
    Links::endless(&document.records).map_or(Ok(()), |endless| Err(Error::bad_input(endless)))
}
