//! Ways into the private parsers, for `fuzz/`. Only cargo-fuzz compiles this.
//!
//! A target may fail, but it may not panic, hang, or make an output that fails verification.

use std::path::Path;

use fontc_runtime::fsed::Style;

use crate::base::error::{ErrorKind, Result};
use crate::base::input::Reader;
use crate::base::png;
use crate::base::text;
use crate::base::units::PixelSize;
use crate::charset::literals::{self, Syntax};
use crate::formats::cff::Flavor;
use crate::formats::{fsed, qff};
use crate::pipeline::show::View;
use crate::pipeline::stored::Stored;
use crate::pipeline::{self, manifest, spelling};
use crate::sfnt;
use crate::sfnt::fontforge::{TAGS, Tables};
use crate::source::{FaceChoice, Font, FontFile};
use crate::{CharMap, CharSet, Color, Hinting, Job, LineHeight, PixelFormat, Redirect};

/// Lets through the panics of dependencies that fontc turns into errors, and aborts on all others.
pub fn set_panic_hook() {
    let abort = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !crate::base::guard::panic_is_caught() {
            abort(panic);
        }
    }));
}

/// Gives `bytes` to the target with this name.
pub fn run(target: &str, bytes: &[u8]) {
    let result = match target {
        "qff" | "qof" | "cff" | "fsed" => stored(bytes),
        "otf" => opentype_tables(bytes),
        "qff-c" => text::decode(bytes).and_then(|text| qff::from_c_source(&text)).map(drop),
        "fsed-json" => fsed_json(bytes),
        "tables" => tables(bytes),
        "tables-json" => tables_json(bytes),
        "strip" => strip(bytes),
        "options" => text::decode(bytes).map(|text| options(&text)),
        "scan" => scan(bytes),
        "manifest" => {
            text::decode(bytes).and_then(|text| manifest::parse(&text, Path::new("m"))).map(drop)
        }
        "bdf" | "pcf" | "psf" | "gzip" => bitmap_font(bytes),
        "build" => build(bytes),
        _ => unreachable!("there is no target called {target}"),
    };
    judge(result);
}

fn judge<T>(result: Result<T>) {
    if let Err(error) = result {
        assert_ne!(error.kind(), ErrorKind::Verification, "{error}");
    }
}

fn stored(bytes: &[u8]) -> Result<()> {
    let size = Some(PixelSize::new(8)?);
    for text in [Some("AV a"), None] {
        judge(View { text, size, sheet_width: None }.draw(bytes));
    }
    match Stored::open(bytes)? {
        Stored::Qff(_) => pipeline::qff::repack(bytes).map(drop),
        Stored::Qof(font) => {
            crate::preview::svg::qof_sheet(&font);
            Ok(())
        }
        Stored::Cff(block) => pipeline::cff::rewrite(&block, 1000, Flavor::OtCff).map(drop),
        Stored::Fsed(file) => {
            file.measure("Fontc Sans", Style::BOLD, 12.0, "a-\n字");
            fsed_json(fsed::json::write(&fsed::Document::read(&file)).as_bytes())
        }
    }
}

/// Past the checksums, which would stop nearly every mutation.
fn opentype_tables(bytes: &[u8]) -> Result<()> {
    drop(sfnt::read_tables(bytes));
    let tables = FontFile::open(Reader::Memory(bytes.into()))?.face(0)?;
    sfnt::Validator::new(&|tag| tables.get(tag)).damaged_tables().for_each(drop);
    Ok(())
}

fn fsed_json(bytes: &[u8]) -> Result<()> {
    pipeline::fsed::from_document(&fsed::json::read(&text::decode(bytes)?)?).map(drop)
}

/// The first byte chooses the table.
fn tables(bytes: &[u8]) -> Result<()> {
    let Some((&choice, table)) = bytes.split_first() else { return Ok(()) };
    let chosen = TAGS[usize::from(choice) % TAGS.len()];
    let (tables, _) = Tables::read(|tag| (tag == chosen).then_some(table), 200);
    tables.write(200).map(drop)
}

fn tables_json(bytes: &[u8]) -> Result<()> {
    let tables: Tables = crate::base::json::deserialize(&crate::base::text::decode(bytes)?)?;
    tables.write(200).map(drop)
}

fn strip(bytes: &[u8]) -> Result<()> {
    let image = png::decode(bytes)?;
    let markers = &image.pixels[..image.width];
    let count = markers.iter().filter(|&pixel| *pixel == markers[0]).count();
    let characters: Vec<char> = (' '..).take(count.min(1000)).collect();
    let format = PixelFormat::ALL[bytes.len() % PixelFormat::ALL.len()];
    pipeline::qff::strip::compile(&image, &characters, format, true).map(drop)
}

fn options(text: &str) {
    judge(text.parse::<CharSet>());
    judge(text.parse::<CharMap>());
    judge(text.parse::<Color>());
    judge(text.parse::<LineHeight>());
    judge(text.parse::<PixelSize>());
    judge(text.parse::<Redirect>());
    judge(spelling::axis(text));
    judge(spelling::byte_count(text));
}

fn scan(bytes: &[u8]) -> Result<()> {
    for syntax in [Syntax::Rust, Syntax::C, Syntax::Gettext, Syntax::Json] {
        judge(literals::extract(bytes, syntax));
    }
    literals::extract(bytes, Syntax::Plain).map(drop)
}

/// At the size that the font turns out to have.
fn bitmap_font(bytes: &[u8]) -> Result<()> {
    let tables = FontFile::open(Reader::Memory(bytes.into()))?.face(0)?;
    let strikes = Font::new(&tables, &FaceChoice::default())?.strikes();
    let size = strikes.first().map_or(8, |strike| strike.size);
    let job = Job::new().font_bytes("font", bytes).chars("all".parse()?).icon_names(true);
    judge(job.clone().qff(size.into()).pixel_format(PixelFormat::Mono2).compile());
    job.fsed().compile().map(drop)
}

fn build(bytes: &[u8]) -> Result<()> {
    let job = || Job::new().font_bytes("font", bytes);
    let some: CharSet =
        "U+0041-0043,U+00E9-00E9,U+0662-0663,U+F0100-F0102,U+F0A00-F0A02".parse()?;
    let few = || job().chars(some.clone());
    let jobs = [
        few().qff(8).pixel_format(PixelFormat::Mono2),
        few().qff(16).pixel_format(PixelFormat::Pal16).hinting(Hinting::None),
        few().qff(11).hinting(Hinting::Auto),
        few().qof(),
        few().otf().keep_hints(true).keep_tables(true),
        few().qff(9).qof().otf().axis("wght", 700.0),
        job().fsed(),
    ];
    jobs.iter().for_each(|job| judge(job.compile()));
    if bytes.len() < 8000 { job().otf().compile().map(drop) } else { Ok(()) }
}
