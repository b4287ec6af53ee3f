//! The keys of a font in a manifest. Each is the option of `fontc build` with the same name.

use super::sets::Sets;
use super::value::{Table, Value, spelled};
use crate::base::error::Result;
use crate::base::units::PixelSize;
use crate::pipeline::scan::Scan;
use crate::pipeline::spelling::{axis, byte_count};
use crate::pipeline::{Job, Source};

enum Key {
    Flag(fn(Job, bool) -> Job),
    /// A flag that adds a target.
    Target(fn(Job) -> Job),
    Number(fn(Job, f64) -> Job),
    Set(fn(Job, crate::CharSet) -> Job),
    One(fn(Job, &Value<'_>) -> Result<Job>),
    /// One value, or an array of them.
    Many(fn(Job, &Value<'_>) -> Result<Job>),
}

use Key::{Flag, Many, Number, One, Set, Target};

const KEYS: &[(&str, Key)] = &[
    ("file", Many(|job, value| Ok(job.font(value.path()?)))),
    ("scale", Number(|job, scale| place_fonts(job, |font| font.scale(scale)))),
    (
        "shift",
        One(|job, value| shift(value).map(|(x, y)| place_fonts(job, |font| font.shift(x, y)))),
    ),
    ("face", One(|job, value| Ok(job.face(value.whole()?)))),
    ("instance", One(|job, value| Ok(job.instance(value.text()?)))),
    ("axis", Many(axes)),
    ("qff", Many(sizes)),
    ("qof", Target(Job::qof)),
    ("ot-cff", Target(Job::ot_cff)),
    ("otf", Target(Job::otf)),
    ("fsed", Target(Job::fsed)),
    ("chars", Set(Job::chars)),
    ("text", Many(|job, value| Ok(job.text(value.text()?)))),
    ("text-file", Many(|job, value| Ok(job.text_file(value.path()?)))),
    ("scan", Many(scan)),
    ("exclude", Set(Job::exclude)),
    ("missing", One(|job, value| Ok(job.missing(value.choice()?)))),
    ("fallback", Many(|job, value| Ok(job.fallback(fallback(value)?)))),
    ("map", Many(|job, value| Ok(job.map(value.read(str::parse)?)))),
    ("pixel-format", One(|job, value| Ok(job.pixel_format(value.choice()?)))),
    ("fg", One(|job, value| Ok(job.foreground(value.text().and(value.read(str::parse))?)))),
    ("bg", One(|job, value| Ok(job.background(value.text().and(value.read(str::parse))?)))),
    ("hinting", One(|job, value| Ok(job.hinting(value.choice()?)))),
    ("line-height", One(|job, value| Ok(job.line_height(value.read(str::parse)?)))),
    ("no-strikes", Flag(|job, off| job.strikes(!off))),
    ("monospace", Flag(Job::monospace)),
    ("tabular-digits", Flag(Job::tabular_digits)),
    ("no-kerning", Flag(|job, off| job.kerning(!off))),
    ("tolerance", Number(Job::tolerance)),
    ("keep-hints", Flag(Job::keep_hints)),
    ("keep-tables", Flag(Job::keep_tables)),
    ("wrap-ot-cff", Flag(Job::wrap_ot_cff)),
    ("ascent", Number(Job::ascent)),
    ("descent", Number(Job::descent)),
    ("plain-advances", Flag(Job::plain_advances)),
    ("fsed-tolerance", Number(Job::fsed_tolerance)),
    ("redirect", Many(|job, value| Ok(job.redirect(value.read(str::parse)?)))),
    ("aliases", Flag(Job::aliases)),
    ("default-font", One(|job, value| Ok(job.default_font(value.text()?)))),
    ("merge", One(|job, value| Ok(job.merge(value.path()?)))),
    ("out-dir", One(|job, value| Ok(job.out_dir(value.path()?)))),
    ("output", One(|job, value| Ok(job.output(value.text()?)))),
    ("name", One(|job, value| Ok(job.name(value.text()?)))),
    ("emit", Many(|job, value| Ok(value.comma_list(spelled)?.into_iter().fold(job, Job::emit)))),
    ("icon-names", Flag(Job::icon_names)),
    ("max-bytes", One(|job, value| Ok(job.max_bytes(value.read(byte_count)?)))),
    ("strict", Flag(Job::strict)),
];

pub(super) fn options<'a>(section: &Value<'a>) -> Result<Table<'a>> {
    section.table(&KEYS.iter().map(|&(name, _)| name).collect::<Vec<_>>())
}

pub(super) fn apply(options: &Table<'_>, sets: &Sets<'_>) -> Result<Job> {
    KEYS.iter().try_fold(Job::new(), |job, (name, key)| {
        let Some(value) = options.get(name) else { return Ok(job) };
        match key {
            Flag(set) => Ok(set(job, value.flag()?)),
            Target(add) => Ok(if value.flag()? { add(job) } else { job }),
            Number(set) => Ok(set(job, value.number()?)),
            // An empty list only takes a default away.
            Set(_) if value.items().is_empty() => Ok(job),
            Set(add) => Ok(add(job, sets.resolve(value)?)),
            One(set) => set(job, value),
            Many(add) => value.items().iter().try_fold(job, add),
        }
    })
}

fn place_fonts(job: Job, place: impl Fn(Source) -> Source) -> Job {
    Job { fonts: job.fonts.into_iter().map(place).collect(), ..job }
}

fn shift(value: &Value<'_>) -> Result<(f64, f64)> {
    match value.items().as_slice() {
        [right, up] => Ok((right.number()?, up.number()?)),
        _ => Err(value.error("must be two numbers of ems, right and up, as in [0, -0.1]")),
    }
}

fn sizes(job: Job, value: &Value<'_>) -> Result<Job> {
    let sizes = value.comma_list(str::parse::<PixelSize>)?;
    Ok(sizes.into_iter().fold(job, |job, size| job.qff(size.get().into())))
}

/// `"wght=700"`, or `{ wght = 700 }`.
fn axes(job: Job, value: &Value<'_>) -> Result<Job> {
    let of_entry = |each: &Value<'_>| each.read(|number| axis(&format!("{}={number}", each.key())));
    let settings = if value.is_table() {
        value.entries()?.iter().map(of_entry).collect()
    } else {
        value.comma_list(axis)
    };
    Ok(settings?.into_iter().fold(job, |job, (tag, number)| job.axis(tag, number)))
}

fn scan(mut job: Job, value: &Value<'_>) -> Result<Job> {
    job.scans.push(Scan { base: value.folder().to_owned(), pattern: value.text()?.into() });
    Ok(job)
}

/// A path, or a table with one and its placement.
fn fallback(value: &Value<'_>) -> Result<Source> {
    if !value.is_table() {
        return value.path().map(Source::new);
    }
    let table = value.table(&["file", "face", "scale", "shift"])?;
    let file = table.get("file").ok_or_else(|| value.error("lacks the key `file`"))?;
    let (right, up) = table.get("shift").map_or(Ok((0.0, 0.0)), shift)?;
    let source = Source::new(file.path()?)
        .scale(table.get("scale").map_or(Ok(1.0), Value::number)?)
        .shift(right, up);
    Ok(Source { face: table.get("face").map(Value::whole).transpose()?, ..source })
}
