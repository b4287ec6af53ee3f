//! Checks that written bytes, painted by the format's rules, show the source font.
//!
//! Every tolerance follows from the source and from the format, in which a byte divides a range into
//! 255 steps. None comes from the writer, so a writer that chose its ranges badly fails.

use std::collections::{BTreeSet, HashMap};

use fontc_runtime::qof as runtime;
use kurbo::Affine;

use crate::base::error::{Error, Result};
use crate::base::parallel;
use crate::base::units::Ems;
use crate::base::wording::named;
use crate::model::{KerningPair, ShapedPens, VectorCharacter};
use crate::outline::Outline;
use crate::raster::{Bitmap, coverage, first_difference};

const STEPS: f64 = 255.0;
/// The relative precision of the format's floats, doubled for the reader's own rounding.
const FLOAT_ERROR: f64 = 1.0 / 32768.0;
/// Shapes are compared in pixels that are this many of the finest possible steps wide. That leaves
/// room for a somewhat coarser grid that suits the font's stems.
const STEPS_PER_PIXEL: f64 = 2.4;
/// In ems. A font of nothing but dots need not be drawn more finely than one of this size.
const SHORTEST_SPAN: f64 = 0.25;
/// Of kerning. Pairs may be left out only when all tables are in use.
const MOST_TABLES: usize = 255;
const MOST_ROWS: usize = 255;

/// What the source has. Lengths are in ems.
pub(crate) struct Expected<'a> {
    pub name: String,
    /// In hundreds.
    pub weight: u8,
    pub is_italic: bool,
    pub ascent: f64,
    pub descent: f64,
    /// Their glyphs index `outlines`.
    pub rows: &'a [VectorCharacter],
    /// As the source draws them, overlaps and all. The first is the missing-character symbol.
    pub outlines: &'a [Outline<Ems>],
    pub kerning: &'a [KerningPair],
    pub shaped: &'a [ShapedPens],
}

pub(crate) fn verify<'a>(bytes: &'a [u8], expected: &Expected<'_>) -> Result<runtime::Font<'a>> {
    let stored = runtime::Font::parse(bytes).map_err(Error::verification)?;
    stored.validate().map_err(Error::verification)?;
    check_metrics(&stored, expected).map_err(Error::verification)?;
    check_kerning(&stored, expected.kerning).map_err(Error::verification)?;
    check_shapes(&stored, expected).map_err(Error::verification)?;
    check_messages(&stored, expected).map_err(Error::verification)?;
    Ok(stored)
}

/// The shapes of the codes have been checked, so a string is right if the pen moves as it should.
fn check_messages(stored: &runtime::Font<'_>, expected: &Expected<'_>) -> Result<(), String> {
    if expected.shaped.is_empty() {
        return Ok(());
    }
    let amounts: HashMap<_, _> =
        stored.kerning_pairs().map(|pair| ((pair.left, pair.right), pair.amount)).collect();
    let dropped =
        expected.kerning.iter().filter(|pair| !amounts.contains_key(&(pair.left, pair.right)));
    let tolerance = ShapedPens::ROUNDING
        + tolerance(expected.rows.iter().map(|row| row.advance))
        + tolerance(expected.kerning.iter().map(|pair| pair.amount))
        + dropped.map(|pair| pair.amount.abs()).fold(0.0, f64::max);
    for ShapedPens { encoded, steps } in expected.shaped {
        let mut pens = Vec::new();
        stored.lay_out(encoded, |pen, _| pens.push(pen));
        let mut taken = pens.windows(2).map(|pair| pair[1] - pair[0]).zip(steps);
        if pens.len() != steps.len() || !taken.all(|(taken, &step)| is_near(taken, step, tolerance))
        {
            return Err(format!("the string {encoded:?} is not drawn as it was shaped"));
        }
    }
    Ok(())
}

/// How far a stored value may be from the true one, on a range that holds all `values`.
fn tolerance(values: impl Iterator<Item = f64> + Clone) -> f64 {
    let least = values.clone().reduce(f64::min).unwrap_or(0.0);
    let greatest = values.reduce(f64::max).unwrap_or(0.0);
    (greatest - least) / STEPS / 2.0 + FLOAT_ERROR * least.abs().max(greatest.abs()).max(1.0)
}

fn is_near(stored: f32, expected: f64, tolerance: f64) -> bool {
    (f64::from(stored) - expected).abs() <= tolerance
}

fn check_metrics(stored: &runtime::Font<'_>, expected: &Expected<'_>) -> Result<(), String> {
    let is_same = |stored, value| is_near(stored, value, tolerance(std::iter::once(value)));
    let header_matches = stored.name() == expected.name
        && stored.weight() == 100 * u16::from(expected.weight)
        && stored.is_italic() == expected.is_italic
        && is_same(stored.ascent(), expected.ascent)
        && is_same(stored.descent(), expected.descent);
    if !header_matches {
        return Err("its name, style, ascent or descent differs".to_owned());
    }
    let characters = stored.mappings().map(|mapping| (mapping.character, mapping.second_glyph));
    if !characters.eq(expected.rows.iter().map(|row| (row.character, None))) {
        return Err("its characters differ".to_owned());
    }
    let tolerance = tolerance(expected.rows.iter().map(|row| row.advance));
    for (mapping, row) in stored.mappings().zip(expected.rows) {
        if !is_near(mapping.advance, row.advance, tolerance) {
            return Err(format!("the advance of {} differs", named(row.character)));
        }
    }
    Ok(())
}

fn check_kerning(stored: &runtime::Font<'_>, expected: &[KerningPair]) -> Result<(), String> {
    let differs =
        |left, right| Err(format!("the kerning of {} and {} differs", named(left), named(right)));
    let mut amounts: HashMap<_, _> =
        stored.kerning_pairs().map(|pair| ((pair.left, pair.right), pair.amount)).collect();
    let tolerance = tolerance(expected.iter().map(|pair| pair.amount));
    // From a full font, only the smallest adjustments may be missing.
    let smallest_kept = amounts.values().map(|&amount| f64::from(amount.abs())).reduce(f64::min);
    let droppable = smallest_kept.filter(|_| is_full(&amounts)).unwrap_or(0.0);
    for &KerningPair { left, right, amount } in expected {
        let is_right = match amounts.remove(&(left, right)) {
            Some(stored) => is_near(stored, amount, tolerance),
            None => amount.abs() <= droppable + tolerance,
        };
        if !is_right {
            return differs(left, right);
        }
    }
    match amounts.into_keys().min() {
        Some((left, right)) => differs(left, right),
        None => Ok(()),
    }
}

/// Whether the pairs need all of the format's tables, each of which has one amount.
fn is_full(amounts: &HashMap<(char, char), f32>) -> bool {
    let mut counts: HashMap<u32, usize> = HashMap::new();
    for amount in amounts.values() {
        *counts.entry(amount.to_bits()).or_default() += 1;
    }
    counts.values().map(|count| count.div_ceil(MOST_ROWS)).sum::<usize>() >= MOST_TABLES
}

fn check_shapes(stored: &runtime::Font<'_>, expected: &Expected<'_>) -> Result<(), String> {
    let inked = expected.outlines.iter().filter(|outline| !outline.is_empty());
    let bounds = inked.map(Outline::bounds).reduce(|all, next| all.union(next)).unwrap_or_default();
    let size = STEPS / STEPS_PER_PIXEL / bounds.size().max_side().max(SHORTEST_SPAN);

    let glyphs: Vec<_> = stored.glyphs().collect();
    let rows = expected.rows.iter().zip(stored.mappings());
    let matches: BTreeSet<_> =
        rows.map(|(row, mapping)| (row.glyph, mapping.glyph)).chain([(0, 0)]).collect();
    let matches = Vec::from_iter(matches);
    let differences = parallel::map(&matches, matches.len() > 32, |&(source, index)| {
        let wanted = coverage(&expected.outlines[source].clone().transformed(Affine::scale(size)));
        let Some(painted) = paint(&glyphs[usize::from(index)], size, stored) else {
            return Some((source, (0, 0)));
        };
        Some((source, first_difference(&wanted, &painted)?))
    });
    let Some((source, (x, y))) = differences.into_iter().flatten().next() else { return Ok(()) };
    let row = expected.rows.iter().find(|row| row.glyph == source);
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
    glyph.fill(size as f32, origin, &mut [0; 512], plot).ok()?;
    Some(bitmap)
}
