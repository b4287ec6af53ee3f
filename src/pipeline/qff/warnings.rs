//! What a QFF cannot show as the font meant it.

use super::BitmapOptions;
use crate::base::error::Warning;
use crate::base::wording::{by_number, named_all};
use crate::charset::{Repertoire, Request, is_ignorable};
use crate::pipeline::glyphs::{has_ink, no_outline};
use crate::pipeline::stack::Stack;
use crate::raster::{Cell, Strip};

pub(super) fn unused_colors(options: &BitmapOptions) -> Option<Warning> {
    let has_colors = options.foreground.or(options.background).is_some();
    (has_colors && options.format.is_grey()).then(|| {
        Warning::new(format!("{} stores no colours, so --fg and --bg do nothing", options.format))
            .with_help("colour it with qp_drawtext_recolor, or choose a pal or rgb format")
    })
}

/// The parts of decomposed text that have no width get their warning from [`about_cells`].
pub(super) fn decomposed_text(
    request: &Request,
    characters: &[char],
    stack: &Stack<'_>,
) -> Option<Warning> {
    let mut spacing = characters.to_vec();
    spacing.retain(|&code| !code.is_ascii() && stack.advance(code) > 0.0);
    request.decomposed_text(&spacing, "QFF")
}

pub(super) fn about_cells(
    strip: &Strip<'_>,
    stack: &Stack<'_>,
    made_blanks: &[char],
) -> Vec<Warning> {
    let those = |test: &dyn Fn(&Cell<'_>) -> bool| {
        let found: Vec<char> =
            strip.cells.iter().filter(|c| test(c)).map(|c| c.character).collect();
        (!found.is_empty()).then(|| (named_all(&found), found.len()))
    };
    let cut_at_sides = those(&|cell| cell.is_cut_at_sides()).map(|(names, _)| {
        Warning::new(format!("the monospace cell cuts ink off the sides of {names}"))
            .with_help("--monospace widens every cell to hold all the ink")
    });
    let cut_by_line = those(&|cell| strip.is_cut_by_line(cell)).map(|(names, _)| {
        let (height, needed) = (strip.rows.len(), strip.ink_height());
        Warning::new(format!("a line of {height} px cuts ink off the top or bottom of {names}"))
            .with_help(format!("--line-height ink holds all the ink, in {needed} px"))
    });
    let is_invisible =
        |cell: &Cell<'_>| cell.ink.is_blank() && is_ignorable(stack.original(cell.character));
    let zero_width = those(&|cell| cell.has_no_advance && !is_invisible(cell)).map(|(names, count)| {
        let have = by_number(count, "has zero width, so it gets", "have zero width, so each gets");
        Warning::new(format!("{names} {have} a cell of its own: QFF cannot overprint"))
            .with_help("use precomposed letters such as 'é' and '한', or leave these out with --exclude")
    });
    let may_be_picture = stack.has_pictures();
    let blank = strip.cells.iter().filter(|cell| cell.ink.is_blank()).map(|cell| cell.character);
    let blank: Vec<char> = blank
        .filter(|code| !made_blanks.contains(code))
        .filter(|&each| stack.locate(each).is_none() || (may_be_picture && has_ink(each)))
        .collect();
    let blank = (!blank.is_empty()).then(|| no_outline(&blank, stack));
    [cut_at_sides, cut_by_line, zero_width, blank].into_iter().flatten().collect()
}
