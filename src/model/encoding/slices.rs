//! Cuts a drawn line between its clusters, for a format whose glyphs are opaque cells.

use std::ops::Range;

use super::placement::{Placement, pens};
use crate::paragraph::ShapedGlyph;
use crate::raster::Bitmap;

pub(super) struct Slice {
    /// Its pen is at the slice's left edge.
    pub ink: Bitmap,
    pub width: i32,
    /// The character of a slice that has just one glyph.
    pub character: Option<char>,
}

/// The first and the last slice are widened to hold what overhangs. None is wider than `widest`.
pub(super) fn cut(
    line: &Bitmap,
    glyphs: &[ShapedGlyph],
    placements: &[Placement],
    widest: i32,
) -> Vec<Slice> {
    let pens = pens(placements);
    let end = pens[glyphs.len()];
    // Each cluster's columns and glyphs. One that has no width goes with its neighbour.
    let mut clusters: Vec<(Range<i32>, Range<usize>)> = Vec::new();
    for (index, glyph) in glyphs.iter().enumerate() {
        let (left, right) = (pens[index], pens[index + 1]);
        match clusters.last_mut() {
            Some((columns, members))
                if !glyph.begins_cluster || columns.start == left || left == end =>
            {
                (columns.end, members.end) = (right, index + 1);
            }
            _ => clusters.push((left..right, index..index + 1)),
        }
    }
    if !line.levels.is_empty()
        && let Some(last) = clusters.len().checked_sub(1)
    {
        clusters[0].0.start = line.columns.start.min(0);
        clusters[last].0.end = line.columns.end.max(end);
    }

    let mut slices = Vec::new();
    for (columns, members) in clusters {
        let is_alone = members.len() == 1 && columns.len() <= widest as usize;
        for left in columns.clone().step_by(widest as usize) {
            let width = widest.min(columns.end - left);
            let ink = Bitmap::from_fn(0..width, line.rows.clone(), |x, y| line.get(left + x, y))
                .trimmed();
            slices.push(Slice {
                ink,
                width,
                character: glyphs[members.start].character.filter(|_| is_alone),
            });
        }
    }
    slices
}
