//! Finds the few glyphs that make the grid coarse for all the others.

use super::Shape;

/// A span of up to this many ems is what text needs anyway.
const USUAL_SPAN: f64 = 1.3;
/// Glyphs are named if they make the grid this many times coarser.
const WORTH_SAYING: f64 = 1.25;
const MOST_NAMED: usize = 5;
/// The search ends unless the glyphs that remain outnumber those removed by more than this.
const LEAST_MAJORITY: usize = 2;

/// How far a glyph reaches along one axis, in ems.
struct Extent {
    glyph: usize,
    low: f64,
    high: f64,
}

struct Outsize {
    glyphs: Vec<usize>,
    coarsening: f64,
}

/// The indices of the outsize glyphs, and how many times coarser they make the grid.
pub(crate) fn outsize_glyphs(shapes: &[Shape]) -> Option<(Vec<usize>, f64)> {
    let mut x_extents = Vec::new();
    let mut y_extents = Vec::new();
    for (glyph, outline) in shapes.iter().map(Shape::outline).enumerate() {
        if !outline.is_empty() {
            let bounds = outline.bounds();
            x_extents.push(Extent { glyph, low: bounds.x0, high: bounds.x1 });
            y_extents.push(Extent { glyph, low: bounds.y0, high: bounds.y1 });
        }
    }
    let by_axis = [x_extents, y_extents].into_iter().filter_map(outsize_on_axis);
    let worst = by_axis.max_by(|a, b| a.coarsening.total_cmp(&b.coarsening))?;
    Some((worst.glyphs, worst.coarsening))
}

/// Takes away the glyph at either extreme whose absence helps more, until that has helped enough.
fn outsize_on_axis(mut extents: Vec<Extent>) -> Option<Outsize> {
    let whole_span = span(extents.iter());
    if whole_span <= USUAL_SPAN {
        return None;
    }
    let mut removed = Vec::new();
    while removed.len() < MOST_NAMED && removed.len() + LEAST_MAJORITY < extents.len() {
        let lowest = extents.iter().min_by(|a, b| a.low.total_cmp(&b.low))?.glyph;
        let highest = extents.iter().max_by(|a, b| a.high.total_cmp(&b.high))?.glyph;
        let span_without = |glyph| span(extents.iter().filter(|extent| extent.glyph != glyph));
        let glyph = if span_without(lowest) < span_without(highest) { lowest } else { highest };
        let remaining_span = span_without(glyph);
        removed.push(glyph);
        extents.retain(|extent| extent.glyph != glyph);
        if whole_span >= WORTH_SAYING * remaining_span.max(1.0) {
            return Some(Outsize { glyphs: removed, coarsening: whole_span / remaining_span });
        }
    }
    None
}

/// From the lowest of the extents to the highest.
fn span<'a>(extents: impl Iterator<Item = &'a Extent>) -> f64 {
    let mut low = f64::INFINITY;
    let mut high = f64::NEG_INFINITY;
    for extent in extents {
        low = low.min(extent.low);
        high = high.max(extent.high);
    }
    high - low
}
