//! A C file and its header.

use super::comment::{glyph_list, preamble};
use super::{INDENT, byte_lines, line_metrics};
use crate::backend::{CCode, CDefinition, CValue, Compiled};

pub(in crate::build) fn header(compiled: &Compiled, code: &CCode, symbol: &str) -> String {
    let mut text = format!("{}\n#pragma once\n\n#include <{}>\n", preamble(compiled), code.include);
    text += &exports(code);
    let prefix = symbol.to_ascii_uppercase();
    for metric in line_metrics(compiled) {
        text +=
            &format!("\n// {}\n#define {prefix}_{} {}\n", metric.about, metric.name, metric.value);
    }
    if !compiled.icons.is_empty() {
        text += "\n";
    }
    for (name, character) in &compiled.icons {
        text += &format!("#define {prefix}_{name} \"{}\"\n", utf8_escapes(*character));
    }
    text
}

pub(in crate::build) fn source(compiled: &Compiled, code: &CCode) -> String {
    let mut text =
        format!("{}{}\n#include <{}>\n", preamble(compiled), glyph_list(compiled), code.include);
    // Without these, C++ would keep the constants to this file.
    text += &exports(code);
    for definition in &code.definitions {
        let linkage = if definition.is_exported { "" } else { "static " };
        let statement = format!(
            "{linkage}{} = {};\n",
            declaration(definition),
            initialiser(&definition.value, "")
        );
        if statement.lines().count() == 1 {
            text += &format!("\n{statement}");
        } else {
            text += &format!("\n// clang-format off\n{statement}// clang-format on\n");
        }
    }
    text
}

/// The declarations of what other files use, with the same names in C and in C++.
fn exports(code: &CCode) -> String {
    let mut text = "\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n".to_owned();
    for definition in code.definitions.iter().filter(|definition| definition.is_exported) {
        text += &format!("extern {};\n", declaration(definition));
    }
    text + "#ifdef __cplusplus\n}\n#endif\n"
}

fn declaration(CDefinition { c_type, name, value, .. }: &CDefinition) -> String {
    match value {
        CValue::Bytes(bytes) => format!("const {c_type} {name}[{}]", bytes.len()),
        CValue::Array(elements) => format!("const {c_type} {name}[{}]", elements.len()),
        CValue::Expression(_) | CValue::Struct(_) => format!("const {c_type} {name}"),
    }
}

/// `indent` is that of the line on which the value begins.
fn initialiser(value: &CValue, indent: &str) -> String {
    let inner = format!("{indent}{INDENT}");
    let mut lines = String::new();
    match value {
        CValue::Expression(expression) => return expression.clone(),
        CValue::Bytes(bytes) => lines = byte_lines(bytes, &inner),
        CValue::Array(elements) => {
            for element in elements {
                lines += &format!("{inner}{},\n", initialiser(element, &inner));
            }
        }
        CValue::Struct(fields) => {
            let assignments: Vec<_> = fields
                .iter()
                .map(|(name, value)| format!(".{name} = {}", initialiser(value, &inner)))
                .collect();
            // A table of glyphs reads best with a line for each.
            let is_flat = assignments.iter().all(|assignment| !assignment.contains('\n'));
            if is_flat && !indent.is_empty() {
                return format!("{{ {} }}", assignments.join(", "));
            }
            for assignment in assignments {
                lines += &format!("{inner}{assignment},\n");
            }
        }
    }
    format!("{{\n{lines}{indent}}}")
}

/// Every compiler reads these alike, whatever it takes the file's encoding to be.
fn utf8_escapes(character: char) -> String {
    character.to_string().bytes().map(|byte| format!("\\x{byte:02X}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn font_of_structures() -> CCode {
        let expression = |text: &str| CValue::Expression(text.to_owned());
        let glyph = |offset, width| {
            CValue::Struct(vec![("offset", expression(offset)), ("width", expression(width))])
        };
        let glyphs = CValue::Array(vec![glyph("0", "3"), glyph("1", "5")]);
        let font = CValue::Struct(vec![
            ("glyphs", expression("ui_glyphs")),
            ("pixels", CValue::Bytes(vec![0x7F, 0x01])),
        ]);
        let definitions = vec![
            CDefinition {
                c_type: "glyph_t",
                name: "ui_glyphs".into(),
                value: glyphs,
                is_exported: false,
            },
            CDefinition { c_type: "font_t", name: "ui".into(), value: font, is_exported: true },
        ];
        CCode { include: "display.h", definitions }
    }

    #[test]
    fn structures_are_laid_out_with_their_fields_named() {
        let expected = "
#include <display.h>

#ifdef __cplusplus
extern \"C\" {
#endif
extern const font_t ui;
#ifdef __cplusplus
}
#endif

// clang-format off
static const glyph_t ui_glyphs[2] = {
    { .offset = 0, .width = 3 },
    { .offset = 1, .width = 5 },
};
// clang-format on

// clang-format off
const font_t ui = {
    .glyphs = ui_glyphs,
    .pixels = {
        0x7F, 0x01,
    },
};
// clang-format on
";
        let compiled = Compiled::default();
        assert_eq!(source(&compiled, &font_of_structures()), preamble(&compiled) + expected);
    }

    #[test]
    fn the_header_declares_only_what_is_exported() {
        let text = header(&Compiled::default(), &font_of_structures(), "ui");
        assert!(
            text.contains("\nextern const font_t ui;\n") && !text.contains("ui_glyphs"),
            "{text}"
        );
    }
}
