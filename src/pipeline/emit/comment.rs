//! Comments in generated source code. Nothing in a font or a character list can break out of one.

use crate::base::wording::{code_point, is_visible};
use crate::pipeline::artifact::Compiled;
use crate::pipeline::authorship::GENERATED;
use crate::source::Font;

const GLYPHS_PER_LINE: usize = 32;

/// Whose work the glyphs are.
#[derive(Clone, Debug)]
pub(in crate::pipeline) struct Credit {
    name: Option<String>,
    copyright: Option<String>,
}

impl Credit {
    pub(in crate::pipeline) fn of(font: &Font<'_>) -> Self {
        let names = font.tables().names();
        Self { name: names.full_name(), copyright: names.copyright() }
    }
}

/// What the file holds and where it came from. It has no date, so that builds are reproducible.
pub(super) fn preamble(compiled: &Compiled) -> String {
    let mut lines = vec![GENERATED.to_owned()];
    for credit in &compiled.credits {
        lines.extend(credit.name.iter().map(|name| format!("Typeface: {name}")));
        lines.extend(credit.copyright.iter().flat_map(|text| text.lines()).map(str::to_owned));
    }
    lines.push(format!("Contents: {}", compiled.contents));
    lines.extend(compiled.requirement.iter().map(|text| format!("Note: {text}")));
    lines.iter().map(|line| comment(line)).collect()
}

pub(super) fn glyph_list(compiled: &Compiled) -> String {
    let characters: Vec<char> = compiled.characters.chars().collect();
    let lines = characters.chunks(GLYPHS_PER_LINE).map(|characters| {
        let shown = |&c: &char| if is_visible(c) && c != ' ' { c.into() } else { code_point(c) };
        comment(&format!("Glyphs: {}", characters.iter().map(shown).collect::<Vec<_>>().join(" ")))
    });
    lines.collect()
}

fn comment(text: &str) -> String {
    let inert = text.replace(|character| !is_visible(character), " ");
    let inert = inert.trim_end();
    // In C, a backslash or its trigraph at the end would pull the next line into the comment.
    let guard = if inert.ends_with('\\') || inert.ends_with("??/") { " ." } else { "" };
    format!("{}{guard}\n", format!("// {inert}").trim_end())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_comment_stays_one_line() {
        assert_eq!(comment("a\nint x;\r\u{2028}\u{202E}\0b"), "// a int x;    b\n");
        assert_eq!(comment("[ \\ \t"), "// [ \\ .\n");
        assert_eq!(comment("what??/"), "// what??/ .\n");
    }
}
