//! A QFF as the firmware draws it, white on black.

use fontc_runtime::qff::{Font, Glyph};
use fontc_runtime::{Hsv, Rgb};

use super::Picture;
use super::sheet::Sheet;
use crate::base::error::{Error, Result, Warning};
use crate::base::wording::named;

/// Each line of `text` as one call to the firmware draws it. That stops at a missing character.
pub(crate) fn text(font: &Font<'_>, text: &str) -> Result<(Picture, Vec<Warning>)> {
    let has_line_end = font.glyph('\n').is_some();
    let lines = if has_line_end { vec![text] } else { text.lines().collect() };
    let drawn: Vec<Vec<Glyph<'_>>> =
        lines.iter().map(|line| line.chars().map_while(|c| font.glyph(c)).collect()).collect();
    let line_width = |line: &Vec<Glyph<'_>>| line.iter().map(|g| usize::from(g.width())).sum();
    let line_height = usize::from(font.line_height());
    let width = drawn.iter().map(line_width).max().unwrap_or(0);
    let mut picture = Picture::new(width, line_height * lines.len().max(1), Rgb::BLACK)?;
    for (row, line) in drawn.iter().enumerate() {
        let mut pen = 0;
        for glyph in line {
            draw(&mut picture, glyph, (pen, row * line_height))?;
            pen += usize::from(glyph.width());
        }
    }
    let missing = lines.iter().zip(&drawn).filter_map(|(line, got)| line.chars().nth(got.len()));
    let warnings = missing.map(|character| {
        let character = named(character);
        Warning::new(format!("the font has no {character}, and the firmware stops drawing there"))
    });
    Ok((picture, warnings.collect()))
}

pub(crate) fn sheet(font: &Font<'_>, max_width: Option<usize>) -> Result<Picture> {
    let glyphs: Vec<_> = font.glyphs().flatten().collect();
    let characters: Vec<_> = glyphs.iter().map(|glyph| glyph.character().into()).collect();
    let widest = glyphs.iter().map(Glyph::width).max().unwrap_or(0);
    let mut sheet = Sheet::new(&characters, (widest.into(), font.line_height().into()), max_width)?;
    for (index, glyph) in glyphs.iter().enumerate() {
        let corner = sheet.slot(index);
        draw(&mut sheet.picture, glyph, corner)?;
    }
    Ok(sheet.picture)
}

/// QMK's editable form: the glyphs in order of code, each under a magenta pixel.
pub(crate) fn strip(font: &Font<'_>) -> Result<Picture> {
    let mut glyphs: Vec<_> = font.glyphs().flatten().collect();
    glyphs.sort_by_key(Glyph::character);
    glyphs.dedup_by_key(|glyph| glyph.character());
    if let Some(empty) = glyphs.iter().find(|glyph| glyph.width() == 0) {
        return Err(Error::limit(format!(
            "{} has no width, and a strip cannot mark such a glyph",
            named(empty.character())
        )));
    }
    let width = glyphs.iter().map(|glyph| usize::from(glyph.width())).sum();
    let (mut picture, mut pen) =
        (Picture::new(width, usize::from(font.line_height()) + 1, Rgb::BLACK)?, 0);
    for glyph in &glyphs {
        picture.set(pen, 0, Rgb(255, 0, 255));
        draw(&mut picture, glyph, (pen, 1))?;
        pen += usize::from(glyph.width());
    }
    Ok(picture)
}

fn draw(picture: &mut Picture, glyph: &Glyph<'_>, (left, top): (usize, usize)) -> Result<()> {
    let plot = |x, y, color| picture.set(left + x as usize, top + y as usize, color);
    glyph.draw(Hsv::WHITE, Hsv::BLACK, plot).map_err(|cause| Error::bad_input(cause.to_string()))
}
