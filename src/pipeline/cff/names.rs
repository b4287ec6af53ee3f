//! The names of an `--otf` font.

use std::collections::BTreeMap;

use crate::opentype::fields::name_id::{
    COPYRIGHT, FAMILY, FULL_NAME, LICENSE, LICENSE_URL, POSTSCRIPT_NAME, SUBFAMILY, TRADEMARK,
    TYPOGRAPHIC_FAMILY, TYPOGRAPHIC_SUBFAMILY, UNIQUE_ID, VARIATIONS_PREFIX,
};
use crate::source::Font;

/// A subset keeps the names that identify and license the font. An instance gets names of its own.
pub(super) fn names(font: &Font<'_>, is_subset: bool) -> BTreeMap<u16, String> {
    let source = font.tables().names();
    let mut names = source.all();
    names.remove(&VARIATIONS_PREFIX);
    if is_subset {
        names.retain(|&id, _| {
            matches!(
                id,
                COPYRIGHT
                    ..=TRADEMARK
                        | LICENSE
                        | LICENSE_URL
                        | TYPOGRAPHIC_FAMILY
                        | TYPOGRAPHIC_SUBFAMILY
            )
        });
    }
    if let Some(label) = font.instance_label() {
        let family = source.family().unwrap_or_default();
        let (legacy_family, legacy_style) = legacy_names(&family, &label, font);
        let full_name = format!("{family} {label}");
        names.extend([
            (FAMILY, legacy_family),
            (SUBFAMILY, legacy_style.to_owned()),
            (UNIQUE_ID, full_name.clone()),
            (FULL_NAME, full_name),
            (TYPOGRAPHIC_FAMILY, family),
            (TYPOGRAPHIC_SUBFAMILY, label),
        ]);
    }
    names.insert(POSTSCRIPT_NAME, postscript_name(font));
    names
}

/// Older programs know families of four styles, so whatever else the label says joins the family.
fn legacy_names(family: &str, label: &str, font: &Font<'_>) -> (String, &'static str) {
    let style = match (font.is_bold(), font.is_italic()) {
        (false, false) => "Regular",
        (true, false) => "Bold",
        (false, true) => "Italic",
        (true, true) => "Bold Italic",
    };
    let rest = if font.is_italic() { label.trim_end_matches("Italic").trim_end() } else { label };
    let is_all_in_style = matches!(rest, "" | "Regular") || (rest == "Bold" && font.is_bold());
    (if is_all_in_style { family.to_owned() } else { format!("{family} {rest}") }, style)
}

pub(super) fn postscript_name(font: &Font<'_>) -> String {
    let names = font.tables().names();
    let of_instance = font
        .instance_label()
        .map(|label| format!("{}-{label}", names.family().unwrap_or_default()));
    let name = of_instance.or_else(|| names.postscript()).unwrap_or_default();
    let allowed =
        name.chars().filter(|&letter| letter.is_ascii_graphic() && !"[](){}<>/%".contains(letter));
    Some(allowed.take(63).collect::<String>())
        .filter(|name| !name.is_empty())
        .unwrap_or_else(|| "Untitled".to_owned())
}
