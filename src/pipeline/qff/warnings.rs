//! What a QFF cannot show as the font meant it.

use super::BitmapOptions;
use crate::error::Warning;
use crate::raster::{Cell, Strip};
use crate::source::Font;
use crate::wording::{by_number, is_visible, named_all};

pub(super) fn unused_colors(options: &BitmapOptions) -> Option<Warning> {
    let has_colors = options.foreground.or(options.background).is_some();
    (has_colors && options.format.is_grey()).then(|| {
        Warning::new(format!("{} stores no colours, so --fg and --bg do nothing", options.format))
            .with_help("colour it with qp_drawtext_recolor, or choose a pal or rgb format")
    })
}

pub(super) fn about_cells(strip: &Strip<'_>, font: &Font<'_>) -> Vec<Warning> {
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
    let zero_width = those(&|cell| cell.has_no_advance).map(|(names, count)| {
        let have = by_number(count, "has zero width, so it gets", "have zero width, so each gets");
        Warning::new(format!("{names} {have} a cell of its own: QFF cannot overprint"))
            .with_help("use precomposed letters such as 'é', or leave these out with --exclude")
    });
    let should_show = |character: char| is_visible(character) && !character.is_whitespace();
    let may_be_picture = font.has_pictures();
    let blank = those(&|cell| {
        let is_stand_in = font.glyph(cell.character).is_none();
        cell.ink.is_blank() && (is_stand_in || (may_be_picture && should_show(cell.character)))
    });
    let blank = blank.map(|(names, count)| {
        let it_is = by_number(count, "its cell is", "their cells are");
        Warning::new(format!("the font has no outline for {names}, so {it_is} blank"))
    });
    [cut_at_sides, cut_by_line, zero_width, blank].into_iter().flatten().collect()
}
