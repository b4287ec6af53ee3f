//! The `--qff` target: render, arrange in cells, pack, verify.

mod advice;
mod draft;
mod painter;
pub(crate) mod strip;
mod warnings;

use fontc_runtime::qff as runtime;

use self::draft::{Draft, Failure, Recipe};
use super::artifact::{Compiled, Line};
use super::stack::Stack;
use crate::base::color::Color;
use crate::base::error::Result;
use crate::base::parallel::Progress;
use crate::base::units::PixelSize;
use crate::base::wording::count;
use crate::charset::{Blanks, CharSet, Request, shaping_warnings};
use crate::formats::qff::{self, PixelFormat};
use crate::raster::{LineHeight, Spacing};
use crate::source::Hinting;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct BitmapOptions {
    pub format: PixelFormat,
    pub foreground: Option<Color>,
    pub background: Option<Color>,
    pub hinting: Hinting,
    /// `None` is the ink, or the cell of a strike.
    pub line_height: Option<LineHeight>,
    pub no_strikes: bool,
    pub spacing: Spacing,
}

pub(super) fn compile(
    stack: &Stack<'_>,
    request: &Request,
    size: PixelSize,
    options: &BitmapOptions,
    progress: &dyn Progress,
) -> Result<Compiled> {
    let selection = request.select(&CharSet::ascii(), stack, Blanks::Made)?;
    let place = format!("{} at {size}", stack.members[0].source.input);
    let recipe = Recipe {
        stack,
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
    compiled.line = Some(Line { height: model.line_height, baseline });
    let mut compiled = compiled.of(stack, &selection);
    compiled.warnings.extend(selection.warnings);
    compiled.warnings.extend(shaping_warnings(&selection.characters, "QFF"));
    compiled.warnings.extend(warnings::decomposed_text(request, &selection.characters, stack));
    compiled.warnings.extend(warnings::unused_colors(options));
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
