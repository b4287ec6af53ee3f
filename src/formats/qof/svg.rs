//! Every glyph of a QOF as an SVG sheet. Holes are painted white, as the format paints them.

use fontc_runtime::qof::{Font, Glyph, GridPoint, Step};

use super::preview::Margins;
use crate::base::wording::code_point;

const SIZE: f32 = 64.0;
const COLUMNS: usize = 16;
const GAP: f32 = 8.0;
const LABEL_HEIGHT: f32 = 14.0;

pub(super) fn sheet(font: &Font<'_>) -> String {
    let Margins { left, right, above, below } = Margins::new(font, SIZE);
    let (slot_width, slot_height) =
        ((left + right).max(48.0) + GAP, above + below + LABEL_HEIGHT + GAP);
    let (across, down) = font.grid();
    let to_pixels = [across.step(), 0.0, 0.0, down.step(), across.value(0), down.value(0)];
    let to_pixels = to_pixels.map(|entry| (entry * SIZE).to_string()).join(" ");

    // Any number of characters may share a glyph, so each is written once.
    let define = |(index, glyph)| format!("<g id=\"g{index}\">{}</g>\n", paths(&glyph));
    let mut body =
        format!("<defs>\n{}</defs>\n", font.glyphs().enumerate().map(define).collect::<String>());
    for (index, mapping) in font.mappings().enumerate() {
        let x = GAP + (index % COLUMNS) as f32 * slot_width + left;
        let y = GAP + (index / COLUMNS) as f32 * slot_height + above;
        let glyphs = [mapping.glyph].into_iter().chain(mapping.second_glyph);
        let paths: String = glyphs.map(|index| format!("<use href=\"#g{index}\"/>")).collect();
        body += &format!(
            "<g transform=\"translate({x} {y})\"><g transform=\"matrix({to_pixels})\">{paths}</g>\
             <text y=\"{}\" fill=\"#47a\">{}</text></g>\n",
            below + LABEL_HEIGHT,
            code_point(mapping.character),
        );
    }
    let width = GAP + COLUMNS as f32 * slot_width;
    let height = GAP + font.mappings().count().div_ceil(COLUMNS) as f32 * slot_height;
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" font-family=\"monospace\" font-size=\"11\">\n\
         <title>{}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{body}</svg>\n",
        escaped(font.name()),
    )
}

fn paths(glyph: &Glyph<'_>) -> String {
    let step = |step| match step {
        Step::Start { at: GridPoint(x, y), is_hole } => {
            format!("<path{} d=\"M{x} {y}", if is_hole { " fill=\"#fff\"" } else { "" })
        }
        Step::Line(GridPoint(x, y)) => format!("L{x} {y}"),
        Step::Curve(GridPoint(by_x, by_y), GridPoint(x, y)) => format!("Q{by_x} {by_y} {x} {y}"),
        Step::Close => "Z\"/>".to_owned(),
    };
    glyph.steps().map(step).collect()
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace(char::is_control, " ")
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_name_stays_text() {
        assert_eq!(super::escaped("</title>&\0"), "&lt;/title&gt;&amp; ");
    }
}
