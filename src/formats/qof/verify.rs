//! Checks that written bytes, painted by the format's rules, show the source font.

use std::collections::{BTreeSet, HashMap};

use fontc_runtime::qof as runtime;
use kurbo::Affine;

use super::Font;
use super::numbers::Scale;
use crate::error::{Error, Result};
use crate::outline::Outline;
use crate::parallel;
use crate::raster::{Bitmap, coverage, first_difference};
use crate::units::Ems;
use crate::wording::named;

/// Shapes are compared with pixels this many grid steps wide.
const STEPS_PER_PIXEL: f64 = 2.0;
/// The relative precision of the format's floats, doubled for the reader's own rounding.
const FLOAT_ERROR: f64 = 1.0 / 32768.0;

pub(crate) struct Meant<'a> {
    pub font: &'a Font,
    /// For each glyph of `font`, as the source draws it, overlaps and all.
    pub outlines: &'a [Outline<Ems>],
    pub kerning: &'a [(char, char, f64)],
}

pub(crate) fn verify<'a>(bytes: &'a [u8], meant: &Meant<'_>) -> Result<runtime::Font<'a>> {
    let stored = runtime::Font::parse(bytes).map_err(Error::verification)?;
    stored.validate().map_err(Error::verification)?;
    check_metrics(&stored, meant.font)
        .and_then(|()| check_kerning(&stored, meant))
        .and_then(|()| check_shapes(&stored, meant))
        .map_err(Error::verification)?;
    Ok(stored)
}

fn is_near(stored: f32, meant: f64, step: f64) -> bool {
    (f64::from(stored) - meant).abs() <= step / 2.0 + FLOAT_ERROR * meant.abs().max(1.0)
}

fn check_metrics(stored: &runtime::Font<'_>, meant: &Font) -> Result<(), String> {
    let header_matches = stored.name() == meant.name
        && (stored.weight(), stored.is_italic())
            == (100 * u16::from(meant.weight), meant.is_italic)
        && is_near(stored.ascent(), meant.ascent, 0.0)
        && is_near(stored.descent(), meant.descent, 0.0);
    if !header_matches {
        return Err("its name, style, ascent or descent differs".to_owned());
    }
    let characters = stored.mappings().map(|mapping| (mapping.character, mapping.second_glyph));
    if !characters.eq(meant.rows.iter().map(|row| (row.character, None))) {
        return Err("its characters differ".to_owned());
    }
    let step = Scale::around(meant.rows.iter().map(|row| row.advance)).step();
    match stored
        .mappings()
        .zip(&meant.rows)
        .find(|(got, row)| !is_near(got.advance, row.advance, step))
    {
        Some((_, row)) => Err(format!("the advance of {} differs", named(row.character))),
        None => Ok(()),
    }
}

fn check_kerning(stored: &runtime::Font<'_>, meant: &Meant<'_>) -> Result<(), String> {
    let mut amounts: HashMap<_, _> =
        stored.kerning_pairs().map(|p| ((p.left, p.right), p.amount)).collect();
    let step = meant.font.kerning.scale.step();
    let largest_dropped = meant.font.kerning.dropped.map_or(0.0, |(_, largest)| largest);
    let wrong =
        meant.kerning.iter().find(|&&(left, right, amount)| match amounts.remove(&(left, right)) {
            Some(got) => !is_near(got, amount, step),
            None => !is_near(0.0, amount, step + 2.0 * largest_dropped),
        });
    match wrong.map(|pair| (pair.0, pair.1)).or(amounts.into_keys().min()) {
        Some((left, right)) => {
            Err(format!("the kerning of {} and {} differs", named(left), named(right)))
        }
        None => Ok(()),
    }
}

fn check_shapes(stored: &runtime::Font<'_>, meant: &Meant<'_>) -> Result<(), String> {
    let glyphs: Vec<_> = stored.glyphs().collect();
    let rows = meant.font.rows.iter().zip(stored.mappings());
    let matches: BTreeSet<_> =
        rows.map(|(row, got)| (row.glyph, got.glyph)).chain([(0, 0)]).collect();
    let matches = Vec::from_iter(matches);
    let size = 1.0 / (STEPS_PER_PIXEL * meant.font.grid.step());
    let differences = parallel::map(&matches, matches.len() > 32, |&(source, index)| {
        let expected = coverage(&meant.outlines[source].clone().transformed(Affine::scale(size)));
        let Some(painted) = paint(&glyphs[usize::from(index)], size, stored) else {
            return Some((source, (0, 0)));
        };
        Some((source, first_difference(&expected, &painted)?))
    });
    let Some((source, (x, y))) = differences.into_iter().flatten().next() else { return Ok(()) };
    let row = meant.font.rows.iter().find(|row| row.glyph == source);
    let name = row.map_or("the missing-character symbol".to_owned(), |row| named(row.character));
    let [x, y] = [x, y].map(|pixel| (f64::from(pixel) + 0.5) / size);
    Err(format!("{name} is drawn wrongly near ({x:.2}, {y:.2}) em"))
}

/// With Y growing upwards, as in the source.
fn paint(glyph: &runtime::Glyph<'_>, size: f64, font: &runtime::Font<'_>) -> Option<Bitmap> {
    let (across, down) = font.grid();
    let pixel = |ems: f32| (f64::from(ems) * size).floor().clamp(-8192.0, 8192.0) as i32;
    let (left, top) = (pixel(across.value(0)), pixel(down.value(0)));
    let (right, bottom) = (pixel(across.value(255)), pixel(down.value(255)));
    let mut bitmap = Bitmap::blank(left..right + 1, -bottom - 1..-top);
    // Drawing from the grid's corner keeps a glyph that lies far from its pen within reach.
    let origin = (-left as f32, -top as f32);
    let plot = |x: i32, y: i32, level| bitmap.set(x + left, -(y + top) - 1, level);
    glyph.fill(size as f32, origin, &mut [0; 160], plot).ok()?;
    Some(bitmap)
}
