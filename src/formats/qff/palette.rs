//! Chooses the few colours that stand best for many, among those that the firmware can show.

use std::collections::{BTreeMap, HashMap};

use fontc_runtime::Hsv;

use super::paint::nearest_hsv;
use crate::base::color::Color;

const REFINEMENTS: usize = 6;
/// How much a difference in red, green and blue shows.
const WEIGHTS: [f64; 3] = [3.0, 4.0, 2.0];

/// A colour and how many pixels have it.
type Tally = (Color, f64);

pub(super) struct Palette {
    pub entries: Vec<Hsv>,
    index_of: HashMap<[u8; 3], u8>,
}

impl Palette {
    /// The background gets index 0 and stays exact, so that cells do not show as boxes.
    pub(super) fn new(pixels: impl Iterator<Item = Color>, size: usize, background: Color) -> Self {
        let mut counts = BTreeMap::new();
        pixels.for_each(|pixel| *counts.entry(pixel.channels()).or_insert(0.0) += 1.0);
        let colors: Vec<Tally> =
            counts.iter().map(|(&[r, g, b], &count)| (Color::rgb(r, g, b), count)).collect();
        let others = colors.iter().copied().filter(|each| each.0 != background).collect();
        let mut centres: Vec<Color> = [background]
            .into_iter()
            .chain(split(others, size - 1).iter().map(|group| mean(group)))
            .collect();
        for _ in 0..REFINEMENTS {
            let mut groups = vec![Vec::new(); centres.len()];
            colors.iter().for_each(|&each| groups[nearest(&centres, each.0)].push(each));
            for (centre, group) in
                centres.iter_mut().zip(groups).skip(1).filter(|(_, group)| !group.is_empty())
            {
                *centre = mean(&group);
            }
        }
        // Pixels are matched against what the display will show, not what was asked for.
        let mut entries: Vec<Hsv> = centres.into_iter().map(nearest_hsv).collect();
        let shown: Vec<Color> = entries.iter().map(|entry| Color(entry.to_rgb())).collect();
        let index =
            |color: Color| if color == background { 0 } else { nearest(&shown, color) as u8 };
        let index_of = colors.iter().map(|&(color, _)| (color.channels(), index(color))).collect();
        entries.resize(size, entries[0]);
        Self { entries, index_of }
    }

    pub(super) fn index(&self, color: Color) -> u8 {
        self.index_of.get(&color.channels()).copied().unwrap_or(0)
    }
}

fn error_along(channel: usize, a: Color, b: Color) -> f64 {
    WEIGHTS[channel] * f64::from(a.channels()[channel].abs_diff(b.channels()[channel])).powi(2)
}

fn nearest(centres: &[Color], color: Color) -> usize {
    let distances = centres.iter().map(|&centre| {
        (0..3).map(|channel| error_along(channel, centre, color)).sum::<f64>() as u32
    });
    distances.enumerate().min_by_key(|&(_, distance)| distance).map_or(0, |(index, _)| index)
}

fn mean(group: &[Tally]) -> Color {
    let total: f64 = group.iter().map(|each| each.1).sum();
    let channel = |at: usize| {
        (group.iter().map(|(color, count)| f64::from(color.channels()[at]) * count).sum::<f64>()
            / total)
            .round() as u8
    };
    Color::rgb(channel(0), channel(1), channel(2))
}

/// Up to `count` groups, made by cutting the most varied one across its most varied channel.
fn split(colors: Vec<Tally>, count: usize) -> Vec<Vec<Tally>> {
    let rated = |group: Vec<Tally>| {
        let centre = mean(&group);
        let spread = |channel| {
            group
                .iter()
                .map(|&(color, count)| count * error_along(channel, centre, color))
                .sum::<f64>() as u64
        };
        ((0..3).map(|channel| (spread(channel), channel)).max().unwrap_or_default(), group)
    };
    let mut groups = Vec::from_iter((!colors.is_empty()).then(|| rated(colors)));
    while groups.len() < count {
        groups.sort_by_key(|(rating, _)| *rating);
        let Some(((_, channel), group)) = groups.pop_if(|((spread, _), _)| *spread > 0) else {
            break;
        };
        let highest = group.iter().map(|each| each.0.channels()[channel]).max().unwrap_or(0);
        let cut = mean(&group).channels()[channel].min(highest.saturating_sub(1));
        let (low, high): (Vec<_>, Vec<_>) =
            group.into_iter().partition(|each| each.0.channels()[channel] <= cut);
        if low.is_empty() {
            groups.push(((0, channel), high));
        } else {
            groups.extend([rated(low), rated(high)]);
        }
    }
    groups.into_iter().map(|(_, group)| group).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn few_colours_are_kept_and_the_background_is_first() {
        let colors =
            [Color::rgb(255, 0, 0), Color::WHITE, Color::rgb(0, 0, 255), Color::rgb(9, 9, 9)];
        let palette = Palette::new(colors.into_iter(), 4, colors[2]);
        assert_eq!(palette.index(colors[2]), 0);
        assert_eq!(
            colors.map(|color| Color(palette.entries[usize::from(palette.index(color))].to_rgb())),
            colors
        );
    }

    #[test]
    fn a_ramp_is_shared_out_evenly() {
        let grey = |level: u8| Color::rgb(level, level, level);
        let palette = Palette::new((0..=255).map(grey), 16, Color::BLACK);
        let errors = (0..=255).map(|level| {
            palette.entries[usize::from(palette.index(grey(level)))].2.abs_diff(level)
        });
        assert!(errors.max() <= Some(14));
    }
}
