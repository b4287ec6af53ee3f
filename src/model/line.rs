//! Which rows make up the line.

use std::ops::Range;
use std::str::FromStr;

use crate::base::error::{Error, Result};
use crate::base::units::whole_pixels;
use crate::raster::{Bitmap, spanning};

/// The rows of a line of text in a compiled bitmap font.
///
/// ```
/// use fontc_embed::{Hinting, Job, LineHeight};
///
/// let job = Job::new().font("samples/FontcSans.ttf").qff(16).hinting(Hinting::None);
/// let artifacts = job.line_height(LineHeight::Pixels(20)).compile()?;
/// let line = artifacts[0].line_metrics().ok_or("not a bitmap font")?;
/// assert_eq!(line.height, 20);
/// assert!(line.baseline > 10);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineMetrics {
    /// The number of rows in a line.
    pub height: usize,
    /// The number of rows above the baseline.
    pub baseline: i32,
}

/// How high the cells of a bitmap font are. It parses from `ink`, `font` or a number of pixels.
///
/// ```
/// use fontc_embed::LineHeight;
///
/// assert_eq!("18px".parse(), Ok(LineHeight::Pixels(18)));
/// assert_eq!("font".parse(), Ok(LineHeight::Font));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum LineHeight {
    /// The least that holds every chosen glyph.
    #[default]
    Ink,
    /// The font's own line spacing, which does not depend on the chosen glyphs.
    Font,
    /// This many pixels. Spare rows are shared between top and bottom; with too few, the
    /// baseline goes where the least ink is cut.
    Pixels(u16),
}

impl FromStr for LineHeight {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().to_ascii_lowercase().as_str() {
            "ink" => Ok(Self::Ink),
            "font" => Ok(Self::Font),
            number => match whole_pixels(number).map(u16::try_from) {
                Some(Ok(pixels @ 1..)) => Ok(Self::Pixels(pixels)),
                _ => Err(Error::usage(format!("'{text}' is not a line height"))
                    .with_help("give ink, font, or a number of pixels such as 18")),
            },
        }
    }
}

impl LineHeight {
    /// The rows of the line, counted upwards from the baseline. There is at least one.
    pub(crate) fn rows(self, inks: &[&Bitmap], line_rows: Range<i32>) -> Range<i32> {
        let inked = inks.iter().map(|ink| ink.rows.clone()).filter(|rows| !rows.is_empty());
        let ink_rows = inked.reduce(spanning);
        let line_rows = Some(line_rows).filter(|rows| !rows.is_empty());
        let natural = match self {
            Self::Font => line_rows.or(ink_rows),
            Self::Ink | Self::Pixels(_) => ink_rows.or(line_rows),
        };
        let natural = natural.unwrap_or(0..1);
        let Self::Pixels(height) = self else { return natural };
        let height = i32::from(height.max(1));
        let centred = natural.start - (height - natural.len() as i32) / 2;
        let ink_in_row = |y| inks.iter().map(|ink| ink.ink_in_row(y)).sum();
        let bottom = place_window(natural, height, centred, ink_in_row);
        bottom..bottom + height
    }
}

/// Where a window of `size` should start, to show as much as it can of the ink in `inked`, and
/// then to be as near as it can to `preferred`.
pub(crate) fn place_window(
    inked: Range<i32>,
    size: i32,
    preferred: i32,
    ink_at: impl Fn(i32) -> u64,
) -> i32 {
    if inked.is_empty() {
        return preferred;
    }
    let flush_with_end = inked.end - size;
    if flush_with_end <= inked.start {
        return preferred.clamp(flush_with_end, inked.start);
    }
    let profile: Vec<u64> = inked.clone().map(ink_at).collect();
    let shown = profile.windows(size.max(1) as usize).map(|window| window.iter().sum::<u64>());
    let best = inked.zip(shown).max_by_key(|&(start, ink)| (ink, -(start - preferred).abs()));
    best.map_or(preferred, |(start, _)| start)
}
