//! Redirects as users write them.

use std::str::FromStr;

use super::{MAX_STRING, Multiplier, Style};
use crate::base::error::{Error, Result};

pub(super) const STYLES: [Style; 4] =
    [Style::REGULAR, Style::BOLD, Style::ITALIC, Style::BOLD_ITALIC];

/// A font of an FSED file that is measured as another.
///
/// It parses from `NAME[:STYLE]=TARGET[:STYLE][*MULTIPLIER]`, as in `Helvetica=Arial` or
/// `Carlito:bold=Carlito:regular*1.03`.
///
/// ```
/// use fontc_embed::{Job, Redirect};
/// use fontc_runtime::fsed::{File, Style};
///
/// let redirect: Redirect = "Helvetica=Fontc Sans".parse()?;
/// let artifacts = Job::new().font("samples/FontcSans.ttf").fsed().redirect(redirect).compile()?;
/// let file = File::parse(artifacts[0].bytes())?;
/// let width = |font| file.measure(font, Style::REGULAR, 12.0, "Hello").width;
/// assert_eq!(width("Helvetica"), width("Fontc Sans"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Redirect {
    pub(super) family: String,
    /// `None` redirects each style that the target has.
    pub(super) style: Option<Style>,
    pub(super) target: String,
    pub(super) target_style: Option<Style>,
    pub(super) multiplier: Multiplier,
}

impl Redirect {
    pub(super) fn applies_to(&self, family: &str, style: Style) -> bool {
        self.family.eq_ignore_ascii_case(family) && self.style.is_none_or(|own| own == style)
    }
}

impl FromStr for Redirect {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (from, to) = text.split_once('=').ok_or_else(|| {
            Error::usage(format!("'{text}' is not a redirect"))
                .with_help("write Helvetica=Arial, or Arial:bold=Arial:regular*1.03")
        })?;
        let (to, factor) = to.rsplit_once('*').unwrap_or((to, "1"));
        let multiplier = factor.trim().parse().ok().and_then(Multiplier::new).ok_or_else(|| {
            Error::usage(format!(
                "a multiplier is a number from 0 to {}, not '{factor}'",
                Multiplier::MAX
            ))
        })?;
        let ((family, style), (target, target_style)) = (font(from)?, font(to)?);
        Ok(Self { family, style, target, target_style, multiplier })
    }
}

fn font(text: &str) -> Result<(String, Option<Style>)> {
    let (family, style) = match text.rsplit_once(':') {
        Some((family, style)) => (family.trim(), Some(parse_style(style)?)),
        None => (text.trim(), None),
    };
    if !(1..=MAX_STRING).contains(&family.len()) {
        return Err(Error::usage(format!(
            "a font's name has 1 to {MAX_STRING} bytes, not {}",
            family.len()
        )));
    }
    Ok((family.to_owned(), style))
}

pub(crate) fn parse_style(text: &str) -> Result<Style> {
    let plain = |name: &str| name.to_ascii_lowercase().replace([' ', '-', '_'], "");
    STYLES.into_iter().find(|style| plain(&style.to_string()) == plain(text)).ok_or_else(|| {
        Error::usage(format!("'{text}' is not a style"))
            .with_help("the styles are regular, bold, italic and bold-italic")
    })
}
