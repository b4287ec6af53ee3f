//! Chooses the few colours that stand best for many, among those that the firmware can show.
//!
//! The colours are split into clusters where they vary most, and k-means then refines the clusters.

use std::collections::{BTreeMap, HashMap};

use fontc_runtime::Hsv;

use super::pixels::nearest_hsv;
use crate::base::color::Color;

const K_MEANS_ROUNDS: usize = 6;
const CHANNELS: usize = 3;
/// How much a difference in red, green and blue shows.
const WEIGHTS: [f64; CHANNELS] = [3.0, 4.0, 2.0];
const BACKGROUND_INDEX: u8 = 0;

/// A colour of the histogram, and how many pixels have it.
#[derive(Clone, Copy)]
struct Bin {
    color: Color,
    count: f64,
}

pub(super) struct Palette {
    pub entries: Vec<Hsv>,
    index_of: HashMap<[u8; 3], u8>,
}

impl Palette {
    /// The background gets index 0 and stays exact, so that cells do not show as boxes.
    pub(super) fn new(pixels: impl Iterator<Item = Color>, size: usize, background: Color) -> Self {
        let bins = histogram(pixels);
        let others = bins.iter().copied().filter(|bin| bin.color != background).collect();
        let mut centres = vec![background];
        for cluster in split(others, size - 1) {
            centres.push(mean(&cluster.bins));
        }
        for _ in 0..K_MEANS_ROUNDS {
            refine(&mut centres, &bins);
        }
        // Pixels are matched against what the display will show, not what was asked for.
        let mut entries: Vec<Hsv> = centres.into_iter().map(nearest_hsv).collect();
        let shown: Vec<Color> = entries.iter().map(|entry| Color(entry.to_rgb())).collect();
        let mut index_of = HashMap::with_capacity(bins.len());
        for Bin { color, .. } in bins {
            let index =
                if color == background { BACKGROUND_INDEX } else { nearest(&shown, color) as u8 };
            index_of.insert(color.channels(), index);
        }
        entries.resize(size, entries[0]);
        Self { entries, index_of }
    }

    pub(super) fn index(&self, color: Color) -> u8 {
        self.index_of.get(&color.channels()).copied().unwrap_or(BACKGROUND_INDEX)
    }
}

fn histogram(pixels: impl Iterator<Item = Color>) -> Vec<Bin> {
    let mut counts = BTreeMap::new();
    for pixel in pixels {
        *counts.entry(pixel.channels()).or_insert(0.0) += 1.0;
    }
    let bins = counts.into_iter();
    bins.map(|(channels, count)| Bin { color: Color::from_channels(channels), count }).collect()
}

/// Moves each centre to the mean of the colours nearest to it. The background's stays.
fn refine(centres: &mut [Color], bins: &[Bin]) {
    let mut clusters = vec![Vec::new(); centres.len()];
    for &bin in bins {
        clusters[nearest(centres, bin.color)].push(bin);
    }
    for (centre, cluster) in centres.iter_mut().zip(clusters).skip(1) {
        if !cluster.is_empty() {
            *centre = mean(&cluster);
        }
    }
}

fn error_along(channel: usize, a: Color, b: Color) -> f64 {
    WEIGHTS[channel] * f64::from(a.channels()[channel].abs_diff(b.channels()[channel])).powi(2)
}

fn distance(a: Color, b: Color) -> u32 {
    (0..CHANNELS).map(|channel| error_along(channel, a, b)).sum::<f64>() as u32
}

/// The index of the centre that is nearest to the colour.
fn nearest(centres: &[Color], color: Color) -> usize {
    (0..centres.len()).min_by_key(|&index| distance(centres[index], color)).unwrap_or(0)
}

fn mean(bins: &[Bin]) -> Color {
    let pixel_count: f64 = bins.iter().map(|bin| bin.count).sum();
    Color::from_channels(std::array::from_fn(|channel| {
        let sum: f64 =
            bins.iter().map(|bin| f64::from(bin.color.channels()[channel]) * bin.count).sum();
        (sum / pixel_count).round() as u8
    }))
}

/// Colours that will share a palette entry.
struct Cluster {
    bins: Vec<Bin>,
    /// The channel in which they vary most.
    channel: usize,
    /// The sum of their errors in that channel.
    spread: u64,
}

impl Cluster {
    fn new(bins: Vec<Bin>) -> Self {
        let centre = mean(&bins);
        let spread_along = |channel| {
            let errors = bins.iter().map(|bin| bin.count * error_along(channel, centre, bin.color));
            errors.sum::<f64>() as u64
        };
        let spreads = (0..CHANNELS).map(|channel| (spread_along(channel), channel));
        let (spread, channel) = spreads.max().unwrap_or_default();
        Self { bins, channel, spread }
    }
}

/// Up to `count` clusters, made by cutting the most varied one across its most varied channel.
fn split(bins: Vec<Bin>, count: usize) -> Vec<Cluster> {
    if bins.is_empty() {
        return Vec::new();
    }
    let mut clusters = vec![Cluster::new(bins)];
    while clusters.len() < count {
        clusters.sort_by_key(|cluster| (cluster.spread, cluster.channel));
        let most_varied = clusters.pop_if(|cluster| cluster.spread > 0);
        let Some(Cluster { bins, channel, .. }) = most_varied else { break };
        let value = |bin: &Bin| bin.color.channels()[channel];
        // The mean may round up to the highest value, which would leave nothing above the cut.
        let highest = bins.iter().map(value).max().unwrap_or(0);
        let cut = mean(&bins).channels()[channel].min(highest.saturating_sub(1));
        let (low, high): (Vec<_>, Vec<_>) = bins.into_iter().partition(|bin| value(bin) <= cut);
        if low.is_empty() {
            // A spread of zero keeps it from being tried again.
            clusters.push(Cluster { bins: high, channel, spread: 0 });
        } else {
            clusters.extend([Cluster::new(low), Cluster::new(high)]);
        }
    }
    clusters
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
        for color in colors {
            let entry = palette.entries[usize::from(palette.index(color))];
            assert_eq!(Color(entry.to_rgb()), color);
        }
    }

    #[test]
    fn a_ramp_is_shared_out_evenly() {
        let grey = |level: u8| Color::rgb(level, level, level);
        let palette = Palette::new((0..=255).map(grey), 16, Color::BLACK);
        for level in 0..=255 {
            let Hsv(_, _, value) = palette.entries[usize::from(palette.index(grey(level)))];
            assert!(value.abs_diff(level) <= 14, "{level} shows as {value}");
        }
    }
}
