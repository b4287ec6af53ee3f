//! The tables that must agree with new outlines: `head`, `maxp`, `post`, and the metrics of rows
//! and of columns. <https://learn.microsoft.com/en-us/typography/opentype/spec/hmtx>

use std::collections::BTreeMap;

use super::Sfnt;
use crate::opentype::Tag;
use crate::opentype::fields::{head, hhea, maxp, post};
use crate::opentype::write::words;
use crate::source::VerticalMetrics;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GlyphMetrics {
    pub advance: u16,
    /// Left, bottom, right and top. `None` for a blank glyph.
    pub bounds: Option<[i16; 4]>,
}

/// For each glyph. There is at least one.
pub(crate) struct Metrics(pub Vec<GlyphMetrics>);

/// One glyph along a row or a column.
struct Spacing {
    advance: u16,
    /// From the pen to where the ink begins, and to where it ends.
    ink: Option<(i32, i32)>,
}

fn saturated(value: i32) -> u16 {
    value.clamp(i16::MIN.into(), i16::MAX.into()) as u16
}

impl Metrics {
    pub(crate) fn bounds(&self) -> [i16; 4] {
        let all = self.0.iter().filter_map(|glyph| glyph.bounds);
        all.reduce(|a, b| [a[0].min(b[0]), a[1].min(b[1]), a[2].max(b[2]), a[3].max(b[3])])
            .unwrap_or_default()
    }

    pub(crate) fn mean_advance(&self) -> u16 {
        let advances =
            self.0.iter().map(|glyph| usize::from(glyph.advance)).filter(|&advance| advance > 0);
        (advances.clone().sum::<usize>() / advances.count().max(1)) as u16
    }

    /// Makes the tables of `font` describe these glyphs, as PostScript outlines.
    pub(crate) fn apply(&self, font: &mut Sfnt) {
        let along_row = |glyph: &GlyphMetrics| Spacing {
            advance: glyph.advance,
            ink: glyph.bounds.map(|[left, _, right, _]| (left.into(), right.into())),
        };
        write_spacing(font, [b"hhea", b"hmtx"], &self.0.iter().map(along_row).collect::<Vec<_>>());
        font.tables.insert(
            *b"maxp",
            [&maxp::VERSION_FOR_CFF.to_be_bytes()[..], &words([self.0.len()])].concat(),
        );

        for (index, side) in self.bounds().into_iter().enumerate() {
            font.set_u16(b"head", head::X_MIN + 2 * index, side as u16);
        }
        font.set_u16(b"head", head::INDEX_TO_LOC_FORMAT, 0);
        font.set_u16(b"head", head::GLYPH_DATA_FORMAT, 0);

        font.tables.entry(*b"post").or_default().resize(post::HEADER_SIZE, 0);
        font.set_u32(b"post", post::VERSION, post::VERSION_FOR_CFF);
    }

    /// TrueType finds a glyph's vertical origin from the top of its outline, and CFF from a table:
    /// <https://learn.microsoft.com/en-us/typography/opentype/spec/vorg>
    pub(crate) fn apply_vertical(&self, font: &mut Sfnt, vertical: &[VerticalMetrics]) {
        let along_column = |(glyph, metrics): (&GlyphMetrics, &VerticalMetrics)| {
            let below_origin = |height: i16| metrics.origin.0.saturating_sub(height.into());
            Spacing {
                advance: metrics.advance.0.clamp(0, u16::MAX.into()) as u16,
                ink: glyph
                    .bounds
                    .map(|[_, bottom, _, top]| (below_origin(top), below_origin(bottom))),
            }
        };
        let spacing: Vec<Spacing> = self.0.iter().zip(vertical).map(along_column).collect();
        write_spacing(font, [b"vhea", b"vmtx"], &spacing);

        let origins: Vec<usize> =
            vertical.iter().map(|metrics| saturated(metrics.origin.0).into()).collect();
        let mut counts: BTreeMap<usize, usize> = BTreeMap::new();
        for &origin in &origins {
            *counts.entry(origin).or_default() += 1;
        }
        let (usual, count) = counts.into_iter().max_by_key(|&(_, count)| count).unwrap_or_default();
        let (major_version, minor_version) = (1, 0);
        let mut table = words([major_version, minor_version, usual, origins.len() - count]);
        for (glyph, origin) in
            origins.into_iter().enumerate().filter(|&(_, origin)| origin != usual)
        {
            table.extend(words([glyph, origin]));
        }
        font.tables.insert(*b"VORG", table);
    }
}

fn write_spacing(font: &mut Sfnt, [header, table]: [&Tag; 2], glyphs: &[Spacing]) {
    // The last advance stands for all the glyphs after it.
    let last_advance = glyphs.last().map(|last| last.advance);
    let last_other = glyphs.iter().rposition(|glyph| Some(glyph.advance) != last_advance);
    let advance_count = last_other.map_or(1, |index| index + 2);
    let mut records = Vec::new();
    for (index, glyph) in glyphs.iter().enumerate() {
        if index < advance_count {
            records.extend(glyph.advance.to_be_bytes());
        }
        records.extend(saturated(glyph.ink.map_or(0, |(start, _)| start)).to_be_bytes());
    }
    font.tables.insert(*table, records);
    // Readers of the source forgive another version, and readers of the output may not.
    font.set_u16(header, hhea::MAJOR_VERSION, 1);

    let inked = || glyphs.iter().filter_map(|glyph| Some((i32::from(glyph.advance), glyph.ink?)));
    let extremes = [
        (hhea::MIN_LEADING_BEARING, inked().map(|(_, (start, _))| start).min()),
        (
            hhea::MIN_TRAILING_BEARING,
            inked().map(|(advance, (_, end))| advance.saturating_sub(end)).min(),
        ),
        (hhea::MAX_EXTENT, inked().map(|(_, (_, end))| end).max()),
    ];
    for (field, value) in extremes {
        font.set_u16(header, field, saturated(value.unwrap_or(0)));
    }
    font.set_u16(
        header,
        hhea::ADVANCE_MAX,
        glyphs.iter().map(|glyph| glyph.advance).max().unwrap_or(0),
    );
    font.set_u16(header, hhea::NUMBER_OF_METRICS, advance_count as u16);
}
