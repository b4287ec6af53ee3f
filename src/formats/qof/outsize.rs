//! Finds the few glyphs that make the grid coarse for all the others.

use kurbo::Rect;

use super::Shape;

/// A span of up to this many ems is what text needs anyway.
const USUAL_SPAN: f64 = 1.3;
const WORTH_SAYING: f64 = 1.25;
const MOST_NAMED: usize = 5;

/// The indices of the culprits, and how many times coarser they make the grid.
pub(crate) fn outsize_glyphs(shapes: &[Shape]) -> Option<(Vec<usize>, f64)> {
    let inked = shapes.iter().map(Shape::outline).enumerate().filter(|(_, each)| !each.is_empty());
    let bounds: Vec<(usize, Rect)> =
        inked.map(|(index, outline)| (index, outline.bounds())).collect();
    let across = bounds.iter().map(|&(index, rect)| (index, rect.x0, rect.x1)).collect();
    let up = bounds.iter().map(|&(index, rect)| (index, rect.y0, rect.y1)).collect();
    [across, up].into_iter().filter_map(culprits).max_by(|a, b| a.1.total_cmp(&b.1))
}

/// Takes away the glyph at either extreme whose absence helps more, until that has helped enough.
fn culprits(mut extents: Vec<(usize, f64, f64)>) -> Option<(Vec<usize>, f64)> {
    let span_without = |extents: &[(usize, f64, f64)], left_out: Option<usize>| {
        let rest = extents.iter().filter(|extent| Some(extent.0) != left_out);
        let low = rest.clone().map(|extent| extent.1).fold(f64::INFINITY, f64::min);
        rest.map(|extent| extent.2).fold(f64::NEG_INFINITY, f64::max) - low
    };
    let whole = Some(span_without(&extents, None)).filter(|&span| span > USUAL_SPAN)?;
    let mut removed = Vec::new();
    while removed.len() < MOST_NAMED && removed.len() + 2 < extents.len() {
        let lowest = extents.iter().min_by(|a, b| a.1.total_cmp(&b.1))?.0;
        let highest = extents.iter().max_by(|a, b| a.2.total_cmp(&b.2))?.0;
        let outcomes = [highest, lowest].map(|glyph| (glyph, span_without(&extents, Some(glyph))));
        let (glyph, span) = outcomes.into_iter().min_by(|a, b| a.1.total_cmp(&b.1))?;
        removed.push(glyph);
        extents.retain(|extent| extent.0 != glyph);
        if whole >= WORTH_SAYING * span.max(1.0) {
            return Some((removed, whole / span));
        }
    }
    None
}
