//! QMK's editable strips: one row of glyphs, under a row in which a marker begins each.

use fontc_runtime::Rgb;

use super::verified;
use crate::base::color::Color;
use crate::base::error::{Error, Result};
use crate::base::png::Image;
use crate::base::wording::count;
use crate::formats::qff::{self, Paint, PixelFormat};
use crate::pipeline::artifact::Compiled;

/// `characters` ascend, and are the glyphs of the strip in order.
pub(crate) fn compile(
    image: &Image,
    characters: &[char],
    format: PixelFormat,
    allow_rle: bool,
) -> Result<Compiled> {
    let (markers, pixels) = image.pixels.split_at(image.width);
    if pixels.is_empty() {
        return Err(Error::bad_input("the strip has no rows below its markers"));
    }
    let starts: Vec<usize> = (0..image.width).filter(|&x| markers[x] == markers[0]).collect();
    if starts.len() != characters.len() {
        let (marked, wanted) = (count(starts.len(), "glyph"), count(characters.len(), "character"));
        let fault = format!("the strip marks {marked}, and the options give {wanted}");
        return Err(Error::bad_input(fault).with_help(
            "give the same --no-ascii and --unicode-glyphs that it was made with; each pixel of \
             the top row that has the colour of the first begins a glyph",
        ));
    }
    // Where an editor has made the background transparent, it counts as black.
    let opaque = |&[red, green, blue, alpha]: &[u8; 4]| {
        Color::BLACK.towards(Color(Rgb(red, green, blue)), alpha, 255)
    };
    let spans = starts
        .iter()
        .zip(starts.iter().skip(1).chain([&image.width]))
        .map(|(&start, &end)| start..end);
    let cells: Vec<Vec<Color>> = spans
        .map(|span| {
            pixels.chunks(image.width).flat_map(|row| &row[span.clone()]).map(opaque).collect()
        })
        .collect();
    let (line_height, background) = (pixels.len() / image.width, commonest(&cells));
    let (palette, stored) = Paint::pictures(format, &cells, background);
    let glyphs = characters.iter().zip(&cells).zip(stored).map(|((&character, cell), pixels)| {
        qff::Glyph { character, width: cell.len() / line_height, pixels: pixels.into() }
    });
    let model = qff::Font { line_height, format, palette, glyphs: glyphs.collect() };
    let bytes = if allow_rle { qff::write(&model) } else { qff::write_raw(&model) };
    let bytes = bytes.map_err(|overflow| {
        Error::limit(overflow.to_string()).with_help("make the strip smaller, or split it")
    })?;
    verified(bytes, &model)
}

fn commonest(cells: &[Vec<Color>]) -> Color {
    let mut counts = std::collections::BTreeMap::new();
    cells.iter().flatten().for_each(|color| *counts.entry(color.channels()).or_insert(0) += 1);
    counts
        .into_iter()
        .max_by_key(|&(_, count)| count)
        .map_or(Color::BLACK, |([r, g, b], _)| Color::rgb(r, g, b))
}
