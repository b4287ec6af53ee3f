//! The options of `fontc build` that describe a [`Job`].

use std::path::PathBuf;

use clap::Args;

use crate::base::units::PixelSize;
use crate::cli::values::one_of;
use crate::pipeline::spelling;
use crate::{
    CharMap, CharSet, Color, Emit, Hinting, Job, LineHeight, Missing, PixelFormat, Redirect,
};

#[derive(Args, Clone)]
pub(super) struct Options {
    #[command(flatten)]
    targets: Targets,
    #[command(flatten)]
    characters: Characters,
    #[command(flatten)]
    bitmaps: Bitmaps,
    #[command(flatten)]
    vectors: Vectors,
    #[command(flatten)]
    metrics: Metrics,
    #[command(flatten)]
    outputs: Outputs,
    #[command(flatten)]
    face: Face,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Targets")]
struct Targets {
    /// A QMK bitmap font at these sizes in pixels per em: 16px, or 12px,16px
    #[arg(long, value_name = "SIZE", value_delimiter = ',')]
    qff: Vec<PixelSize>,

    /// A Quite OK Font: outlines for any size, with kerning
    #[arg(long)]
    qof: bool,

    /// A bare block of simplified, subroutinised CFF
    #[arg(long)]
    ot_cff: bool,

    /// An OpenType font with the same outlines in standard CFF
    #[arg(long)]
    otf: bool,

    /// One file of metrics for all the fonts, to measure text without them
    #[arg(long)]
    fsed: bool,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Characters")]
struct Characters {
    /// Named sets, code points and ranges: latin1,U+2192,U+0400-04FF [default: ascii]
    #[arg(long, value_name = "SET")]
    chars: Vec<CharSet>,

    /// The characters in this text
    #[arg(long, allow_hyphen_values = true)]
    text: Vec<String>,

    /// The characters in this file
    #[arg(long, value_name = "FILE")]
    text_file: Vec<PathBuf>,

    /// The characters in the strings of Rust, C, .po and JSON files: a file, a folder or a glob
    #[arg(long, value_name = "PATH")]
    scan: Vec<PathBuf>,

    /// Characters to take away
    #[arg(long, value_name = "SET")]
    exclude: Vec<CharSet>,

    /// When the font lacks a character that is named singly or in text [default: error]
    #[arg(long, value_name = "ACTION")]
    #[arg(ignore_case = true, value_parser = one_of::<Missing>())]
    missing: Option<Missing>,

    /// A further font, for the characters that those before it lack
    #[arg(long, value_name = "FONT")]
    fallback: Vec<PathBuf>,

    /// Store a character under another code: U+F013=U+E000
    #[arg(long, value_name = "FROM=TO")]
    map: Vec<CharMap>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Bitmaps")]
struct Bitmaps {
    /// How pixels are stored [default: mono4]
    #[arg(short = 'f', long, value_name = "FORMAT")]
    #[arg(ignore_case = true, value_parser = one_of::<PixelFormat>())]
    pixel_format: Option<PixelFormat>,

    /// The ink of pal and rgb formats, as RRGGBB or a name [default: white]
    #[arg(long, visible_alias = "foreground", value_name = "COLOR")]
    fg: Option<Color>,

    /// The background of pal and rgb formats [default: black]
    #[arg(long, visible_alias = "background", value_name = "COLOR")]
    bg: Option<Color>,

    /// How outlines are fitted to the pixels [default: font]
    #[arg(long, value_name = "MODE")]
    #[arg(ignore_case = true, value_parser = one_of::<Hinting>())]
    hinting: Option<Hinting>,

    /// The least that holds the ink, the font's own line spacing, or N pixels [default: ink]
    #[arg(long, value_name = "ink|font|N")]
    line_height: Option<LineHeight>,

    /// Render outlines even where the font has 1-bit bitmaps of that size
    #[arg(long)]
    no_strikes: bool,

    /// Make every cell as wide as the widest glyph needs
    #[arg(long)]
    monospace: bool,

    /// Give the digits cells of one width
    #[arg(long)]
    tabular_digits: bool,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Outlines")]
struct Vectors {
    /// Leave pair kerning out
    #[arg(long)]
    no_kerning: bool,

    /// How far a CFF curve may stray, in font units; 0 is exact [default: 1/1000 em]
    #[arg(long, value_name = "UNITS")]
    tolerance: Option<f64>,

    /// Keep the hints of a CFF source
    #[arg(long)]
    keep_hints: bool,

    /// Keep FontForge's private tables in the --otf font
    #[arg(long)]
    keep_tables: bool,

    /// Put the OT-CFF block in the --otf font, instead of standard CFF
    #[arg(long, requires = "otf")]
    wrap_ot_cff: bool,

    /// A QOF's line height above the baseline [default: the font's own]
    #[arg(long, value_name = "EMS")]
    ascent: Option<f64>,

    /// A QOF's line depth below the baseline [default: the font's own]
    #[arg(long, value_name = "EMS")]
    descent: Option<f64>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "FSED")]
struct Metrics {
    /// Store the fonts' own advances, without the extra room that Windows measures
    #[arg(long)]
    plain_advances: bool,

    /// Let each length be off by this much at 12 pt, for a smaller file
    #[arg(long, value_name = "PIXELS")]
    fsed_tolerance: Option<f64>,

    /// Measure one font as another: Helvetica=Arial, or Arial:bold=Arial:regular*1.03
    #[arg(long, value_name = "NAME=TARGET")]
    redirect: Vec<Redirect>,

    /// Redirect Arial, Calibri, Cambria, Times New Roman and Courier New to their free twins
    #[arg(long)]
    aliases: bool,

    /// The font that unknown ones are measured as [default: Calibri, Arial or the first]
    #[arg(long, value_name = "NAME")]
    default_font: Option<String>,

    /// Start from this FSED file, and keep the records that nothing replaces
    #[arg(long, value_name = "FILE")]
    merge: Option<PathBuf>,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Outputs")]
struct Outputs {
    /// The folder to write to, created if absent [default: .]
    #[arg(long, value_name = "DIR")]
    out_dir: Option<PathBuf>,

    /// The name of the one output; - is standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,

    /// Replaces the font's file name in output names and symbols
    #[arg(long)]
    name: Option<String>,

    /// The forms to write [default: bin]
    #[arg(long, value_name = "FORM", value_delimiter = ',')]
    #[arg(ignore_case = true, value_parser = one_of::<Emit>())]
    emit: Vec<Emit>,

    /// Add a string constant for each icon to C and Rust output
    #[arg(long)]
    icon_names: bool,

    /// A flash budget for each output, such as 4096 or 4k
    #[arg(long, value_name = "N", value_parser = spelling::byte_count)]
    max_bytes: Option<usize>,

    /// Make warnings errors
    #[arg(long)]
    strict: bool,
}

#[derive(Args, Clone)]
#[command(next_help_heading = "Collections and variable fonts")]
struct Face {
    /// A face of a collection, counting from 0 [default: 0, and all for FSED]
    #[arg(long, value_name = "N")]
    face: Option<usize>,

    /// A named instance, such as Bold
    #[arg(long, value_name = "NAME")]
    instance: Option<String>,

    /// The value of an axis, such as wght=700
    #[arg(long, value_name = "TAG=VALUE", value_delimiter = ',', value_parser = spelling::axis)]
    axis: Vec<(String, f32)>,
}

impl Options {
    /// What is not given leaves `job` as it is.
    pub(super) fn apply(self, job: Job) -> Job {
        let Self { targets, characters, bitmaps, vectors, metrics, outputs, face } = self;
        job.when(!outputs.emit.is_empty(), Job::without_emits)
            .each(targets.qff, |job, size| job.qff(size.get().into()))
            .when(targets.qof, Job::qof)
            .when(targets.ot_cff, Job::ot_cff)
            .when(targets.otf, Job::otf)
            .when(targets.fsed, Job::fsed)
            .each(characters.chars, Job::chars)
            .each(characters.text, |job, text| job.text(&text))
            .each(characters.text_file, Job::text_file)
            .each(characters.exclude, Job::exclude)
            .each(characters.fallback, Job::fallback)
            .each(characters.map, Job::map)
            .each(characters.scan, Job::scan)
            .each(characters.missing, Job::missing)
            .each(bitmaps.pixel_format, Job::pixel_format)
            .each(bitmaps.fg, Job::foreground)
            .each(bitmaps.bg, Job::background)
            .each(bitmaps.hinting, Job::hinting)
            .each(bitmaps.line_height, Job::line_height)
            .when(bitmaps.no_strikes, |job| job.strikes(false))
            .turn_on(bitmaps.monospace, Job::monospace)
            .turn_on(bitmaps.tabular_digits, Job::tabular_digits)
            .when(vectors.no_kerning, |job| job.kerning(false))
            .each(vectors.tolerance, Job::tolerance)
            .turn_on(vectors.keep_hints, Job::keep_hints)
            .turn_on(vectors.keep_tables, Job::keep_tables)
            .turn_on(vectors.wrap_ot_cff, Job::wrap_ot_cff)
            .each(vectors.ascent, Job::ascent)
            .each(vectors.descent, Job::descent)
            .turn_on(metrics.plain_advances, Job::plain_advances)
            .each(metrics.fsed_tolerance, Job::fsed_tolerance)
            .each(metrics.redirect, Job::redirect)
            .turn_on(metrics.aliases, Job::aliases)
            .each(metrics.default_font, Job::default_font)
            .each(metrics.merge, Job::merge)
            .each(outputs.out_dir, Job::out_dir)
            .each(outputs.output, Job::output)
            .each(outputs.name, Job::name)
            .each(outputs.emit, Job::emit)
            .turn_on(outputs.icon_names, Job::icon_names)
            .each(face.face, Job::face)
            .each(face.instance, Job::instance)
            .each(face.axis, |job, (tag, value)| job.axis(tag, value))
            .each(outputs.max_bytes, Job::max_bytes)
            .turn_on(outputs.strict, Job::strict)
    }
}

impl Job {
    /// Applies `option` once for each value that was given.
    fn each<T>(self, values: impl IntoIterator<Item = T>, option: fn(Self, T) -> Self) -> Self {
        values.into_iter().fold(self, option)
    }

    fn turn_on(self, is_given: bool, option: fn(Self, bool) -> Self) -> Self {
        if is_given { option(self, true) } else { self }
    }

    fn when(self, is_given: bool, option: fn(Self) -> Self) -> Self {
        if is_given { option(self) } else { self }
    }
}
