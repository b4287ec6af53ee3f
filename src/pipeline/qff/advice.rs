//! Turns an overflow into an error that says what would fit. Sizes and formats are found by trying.

use super::draft::Recipe;
use super::{BitmapOptions, shallower_formats};
use crate::base::error::Error;
use crate::base::wording::{by_number, code_point};
use crate::charset::CharRanges;
use crate::formats::qff::{MAX_HEIGHT, MAX_OFFSET, Overflow, PixelFormat};
use crate::model::LineHeight;

/// A longer list for `--exclude` is no help to anyone.
const MOST_RANGES: usize = 12;

pub(super) fn explain(overflow: &Overflow, recipe: &Recipe<'_>) -> Error {
    let ways = match overflow {
        Overflow::Width { too_wide, .. } => vec![smaller_size(recipe), exclusion(too_wide, recipe)],
        Overflow::Height(_) => {
            let is_by_choice = matches!(recipe.options.line_height, Some(LineHeight::Pixels(_)));
            let size = if is_by_choice { None } else { smaller_size(recipe) };
            vec![size, Some(format!("give a --line-height of at most {MAX_HEIGHT}"))]
        }
        Overflow::Offset { offset, .. } => {
            let total = recipe.characters.len();
            let share = total as u64 * MAX_OFFSET as u64 / *offset as u64;
            let split =
                format!("split the {total} characters into fonts of about {}", share * 9 / 10);
            vec![smaller_size(recipe), shallower_format(recipe), Some(split)]
        }
        Overflow::Entries { last_that_fits, .. } => {
            let last = code_point(*last_that_fits);
            vec![Some(format!("the characters up to {last} fit; put the rest in another font"))]
        }
    };
    let ways: Vec<String> = ways.into_iter().flatten().collect();
    let error = Error::limit(overflow.to_string());
    if ways.is_empty() { error } else { error.with_help(ways.join(", or ")) }
}

fn fits(recipe: Recipe<'_>) -> bool {
    recipe.draft(&()).is_ok()
}

fn smaller_size(recipe: &Recipe<'_>) -> Option<String> {
    let sizes = recipe.size.smaller();
    let fitting = &sizes[..sizes.partition_point(|&size| fits(Recipe { size, ..*recipe }))];
    Some(format!("the largest size that fits is {}", fitting.last()?))
}

fn shallower_format(recipe: &Recipe<'_>) -> Option<String> {
    let fits_in = |&format: &PixelFormat| {
        fits(Recipe { options: BitmapOptions { format, ..recipe.options }, ..*recipe })
    };
    let deepest = shallower_formats(recipe.options.format).take_while(fits_in).last()?;
    Some(format!("use --pixel-format {deepest}"))
}

fn exclusion(too_wide: &[char], recipe: &Recipe<'_>) -> Option<String> {
    let ranges: CharRanges = too_wide.iter().copied().collect();
    let is_useful =
        too_wide.len() < recipe.characters.len() && ranges.ranges().count() <= MOST_RANGES;
    let them = by_number(too_wide.len(), "it", "them");
    is_useful.then(|| format!("leave {them} out with --exclude {ranges}"))
}
