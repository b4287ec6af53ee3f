//! Finds the metrics for a font's name and style, through any redirects.

use super::{File, Metrics, Record, Style};

/// A lookup follows at most this many redirects, which bounds its time and its stack.
const MOST_REDIRECTS: u8 = 32;

/// The redirects that led to a lookup, as a list on the stack with the latest first.
struct RedirectChain<'a> {
    record_index: usize,
    earlier: Option<&'a Self>,
}

/// Returns the metrics, and what their widths are multiplied by. The default font is not tried.
pub(super) fn look_up<'a>(file: &File<'a>, name: &str, style: Style) -> Option<(Metrics<'a>, f32)> {
    let mut redirects_left = MOST_REDIRECTS;
    follow(file, name, style, None, &mut redirects_left)
}

fn follow<'a>(
    file: &File<'a>,
    name: &str,
    mut style: Style,
    chain: Option<&RedirectChain<'_>>,
    redirects_left: &mut u8,
) -> Option<(Metrics<'a>, f32)> {
    loop {
        let is_wanted =
            |other_name, other_style| other_style == style && is_same_name(other_name, name);
        for (record_index, record) in file.records().enumerate() {
            match record {
                Record::Metrics(metrics) if is_wanted(metrics.name, metrics.style) => {
                    return Some((metrics, 1.0));
                }
                Record::Redirect(redirect) if is_wanted(redirect.name, redirect.style) => {
                    if is_in_chain(chain, record_index) || *redirects_left == 0 {
                        continue;
                    }
                    *redirects_left -= 1;
                    let link = RedirectChain { record_index, earlier: chain };
                    let chain = Some(&link);
                    let found =
                        follow(file, redirect.target, redirect.target_style, chain, redirects_left);
                    if let Some((metrics, multiplier)) = found {
                        return Some((metrics, multiplier * redirect.multiplier));
                    }
                }
                _ => {}
            }
        }
        style = style.fallback()?;
    }
}

fn is_in_chain(mut chain: Option<&RedirectChain<'_>>, record_index: usize) -> bool {
    while let Some(link) = chain {
        if link.record_index == record_index {
            return true;
        }
        chain = link.earlier;
    }
    false
}

fn is_same_name(a: &str, b: &str) -> bool {
    a.chars().map(fold_case).eq(b.chars().map(fold_case))
}

/// Two font names are the same if this makes their characters the same.
pub fn fold_case(character: char) -> char {
    let upper = only_character(character.to_uppercase()).unwrap_or(character);
    only_character(upper.to_lowercase()).unwrap_or(upper)
}

/// `None` if a change of case gives several characters, as it does for `ß`.
fn only_character(mut characters: impl ExactSizeIterator<Item = char>) -> Option<char> {
    if characters.len() == 1 { characters.next() } else { None }
}
