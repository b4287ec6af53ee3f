//! How the values of options are spelled.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::error::{Error, Result};
use crate::{Emit, Hinting, Missing, PixelFormat};

pub(super) fn hinting() -> impl TypedValueParser<Value = Hinting> {
    use Hinting::{Auto, Font, Light, None};
    one_of(vec![("font", Font), ("auto", Auto), ("light", Light), ("none", None)])
}

pub(super) fn missing() -> impl TypedValueParser<Value = Missing> {
    one_of(vec![("error", Missing::Error), ("skip", Missing::Skip), ("notdef", Missing::Notdef)])
}

pub(super) fn emit() -> impl TypedValueParser<Value = Emit> {
    one_of(vec![("bin", Emit::Bin), ("c", Emit::C), ("rust", Emit::Rust)])
}

pub(super) fn pixel_format() -> impl TypedValueParser<Value = PixelFormat> {
    one_of(PixelFormat::ALL.iter().map(|&format| (format.name(), format)).collect())
}

fn one_of<T: Copy + Send + Sync + 'static>(
    choices: Vec<(&'static str, T)>,
) -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(choices.iter().map(|&(name, _)| name)).try_map(move |given| {
        let choice = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(&given));
        choice.map(|&(_, value)| value).ok_or("not one of the possible values")
    })
}

/// `wght=700`
pub(super) fn axis(text: &str) -> Result<(String, f32)> {
    let setting = text.split_once('=').and_then(|(tag, value)| {
        let value = value.trim().parse().ok().filter(|value: &f32| value.is_finite())?;
        Some((tag.trim().to_owned(), value))
    });
    setting.ok_or_else(|| Error::usage("give an axis and a number, as in wght=700"))
}
