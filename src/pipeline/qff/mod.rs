//! The `--qff` target: render, arrange in cells, pack, verify.

mod advice;
mod draft;

pub(crate) mod strip;

use fontc_runtime::qff as runtime;

use self::draft::{Draft, Failure, Recipe};
use super::artifact::Compiled;
use crate::base::color::Color;
use crate::base::error::{Result, Warning};
use crate::base::parallel::Progress;
use crate::base::units::PixelSize;
use crate::base::wording::count;
use crate::charset::{Blanks, CharSet, Request, shaping_warnings};
use crate::formats::qff::{self, PixelFormat};
use crate::model::{LineHeight, LineMetrics};
use crate::source::FallbackChain;
use crate::source::Hinting;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct BitmapOptions {
    pub format: PixelFormat,
    pub foreground: Option<Color>,
    pub background: Option<Color>,
    pub hinting: Hinting,
    /// `None` is the ink, or the cell of a strike.
    pub line_height: Option<LineHeight>,
    pub no_strikes: bool,
    pub monospace: bool,
    pub tabular_digits: bool,
}

pub(super) fn compile(
    chain: &FallbackChain<'_>,
    request: &Request,
    size: PixelSize,
    options: &BitmapOptions,
    progress: &dyn Progress,
) -> Result<Compiled> {
    let selection = request.select(&CharSet::ascii(), chain, Blanks::Made)?;
    let place = format!("{} at {size}", chain.main().source.input);
    let recipe = Recipe {
        chain,
        characters: &selection.characters,
        blanks: &selection.blanks,
        size,
        options: *options,
    };
    let Draft { model, bytes, baseline, warnings } =
        recipe.draft(progress).map_err(|failure| match failure {
            Failure::Overflow(overflow) => advice::explain(&overflow, &recipe).at(&place),
            Failure::Other(error) => error.at(&place),
        })?;
    let mut compiled = verified(bytes, &model).map_err(|error| error.at(&place))?;
    compiled.contents += &format!(", baseline {baseline}");
    compiled.line = Some(LineMetrics { height: model.line_height, baseline });
    let mut compiled = compiled.of(chain, &selection);
    compiled.warnings.extend(selection.warnings);
    compiled.warnings.extend(shaping_warnings(&selection.characters, "QFF"));
    compiled.warnings.extend(decomposed_text(request, &selection.characters, chain));
    compiled.warnings.extend(unused_colors(options));
    compiled.warnings.extend(warnings.into_iter().map(|warning| warning.at(&place)));
    Ok(compiled)
}

/// The formats of the same kind with fewer bits, shallowest first.
pub(super) fn shallower_formats(than: PixelFormat) -> impl DoubleEndedIterator<Item = PixelFormat> {
    PixelFormat::ALL.iter().copied().filter(move |format| {
        format.is_grey() == than.is_grey() && format.bits_per_pixel() < than.bits_per_pixel()
    })
}

/// The same pixels in as few bytes as we can manage, and never in more.
pub(crate) fn repack(original: &[u8]) -> Result<Compiled> {
    let model = qff::read(&qff::open(original)?)?;
    let smaller = qff::write(&model).ok().filter(|repacked| repacked.len() <= original.len());
    match smaller {
        Some(repacked) => verified(repacked, &model),
        None => Ok(finished(original.to_vec(), describe(&qff::open(original)?), &model)),
    }
}

fn verified(bytes: Vec<u8>, model: &qff::Font) -> Result<Compiled> {
    let contents = describe(&qff::verify(&bytes, model)?);
    Ok(finished(bytes, contents, model))
}

fn finished(bytes: Vec<u8>, contents: String, model: &qff::Font) -> Compiled {
    let format = model.format;
    let panel = if format.bits_per_pixel() > 8 { ", and a panel of that depth" } else { "" };
    Compiled {
        characters: model.glyphs.iter().map(|glyph| glyph.character).collect(),
        requirement: qff::firmware_define(format).map(|define| {
            format!("{format} needs `#define {define} TRUE` in the keymap's config.h{panel}")
        }),
        ..Compiled::new(bytes, contents)
    }
}

pub(super) fn describe(font: &runtime::Font<'_>) -> String {
    let glyphs = count(font.glyphs().count(), "glyph");
    let compression = if font.is_compressed() { "RLE" } else { "raw" };
    format!("{glyphs}, {} {compression}, line height {}", font.pixel_format(), font.line_height())
}

fn unused_colors(options: &BitmapOptions) -> Option<Warning> {
    let has_colors = options.foreground.or(options.background).is_some();
    (has_colors && options.format.is_grey()).then(|| {
        Warning::new(format!("{} stores no colours, so --fg and --bg do nothing", options.format))
            .with_help("colour it with qp_drawtext_recolor, or choose a pal or rgb format")
    })
}

fn decomposed_text(
    request: &Request,
    characters: &[char],
    chain: &FallbackChain<'_>,
) -> Option<Warning> {
    let mut spacing = characters.to_vec();
    spacing.retain(|&code| !code.is_ascii() && chain.advance(code) > 0.0);
    request.decomposed_text(&spacing, "QFF")
}
