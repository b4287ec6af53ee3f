//! The EBLC and EBDT tables, and their colour twins CBLC and CBDT:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/eblc>

use super::{Anchor, Found, Frame, Png, StoredGlyph};
use crate::base::bytes::Bytes;
use crate::source::GlyphId;

const STRIKE_RECORD_SIZE: usize = 48;
const SMALL_METRICS: usize = 5;
const BIG_METRICS: usize = 8;
/// A composite may draw this many bitmaps in all.
const MOST_COMPONENTS: usize = 64;

pub(super) struct EmbeddedStrike<'a> {
    record: &'a [u8; STRIKE_RECORD_SIZE],
    ranges: Bytes<'a>,
    data: Bytes<'a>,
}

/// A glyph's bytes after its metrics, and their format.
struct Image<'a> {
    format: u16,
    frame: Frame,
    bytes: Bytes<'a>,
}

impl<'a> EmbeddedStrike<'a> {
    pub(super) fn all(locations: Bytes<'a>, data: Bytes<'a>) -> Option<Vec<Self>> {
        let records =
            locations.0.get(8..)?.as_chunks().0.iter().take(locations.u32_as_usize(4)?.min(256));
        records
            .map(|record| {
                Some(Self { record, ranges: locations.skip(Bytes(record).u32_as_usize(0)?)?, data })
            })
            .collect()
    }

    pub(super) fn size(&self) -> u16 {
        self.record[45].into()
    }

    pub(super) fn ascent(&self) -> i32 {
        (self.record[16] as i8).into()
    }

    /// Fonts give this with either sign.
    pub(super) fn descent(&self) -> i32 {
        i32::from(self.record[17] as i8).abs()
    }

    pub(super) fn png(&self, glyph: GlyphId) -> Option<Png<'a>> {
        let Image { frame, bytes, .. } =
            self.image(glyph.0)?.filter(|image| (17..=19).contains(&image.format))?;
        Some(Png {
            bytes: bytes.0.get(4..)?,
            pixels_per_em: self.size(),
            left: frame.left,
            anchor: Anchor::Top(frame.top),
        })
    }

    pub(super) fn levels(&self, glyph: GlyphId) -> Found<StoredGlyph> {
        match self.image(glyph.0) {
            Some(None) => Found::Absent,
            image => image
                .flatten()
                .and_then(|image| self.unpack(&image, &mut { MOST_COMPONENTS }))
                .map_or(Found::Damaged, Found::Present),
        }
    }

    /// The outer `None` is damage, and the inner one a glyph that the strike does not have.
    fn image(&self, glyph: u16) -> Option<Option<Image<'a>>> {
        let mut ranges =
            self.ranges.0.chunks_exact(8).take(Bytes(self.record).u32_as_usize(8)?).map(Bytes);
        let Some(range) = ranges.find(|range| (range.u16(0)..=range.u16(2)).contains(&Some(glyph)))
        else {
            return Some(None);
        };
        let (index, table) =
            (usize::from(glyph - range.u16(0)?), self.ranges.skip(range.u32_as_usize(4)?)?);
        let listed = |at: usize, size: usize| {
            let records = table.0.get(at + 4..)?.chunks_exact(size).take(table.u32_as_usize(at)?);
            Some(records.map(Bytes).position(|record| record.u16(0) == Some(glyph)))
        };
        let uniform = |index: usize| {
            table
                .u32_as_usize(8)
                .map(|size| (index.saturating_mul(size), (index + 1).saturating_mul(size)))
        };
        let (start, end) = match table.u16(0)? {
            1 => (table.u32_as_usize(8 + 4 * index)?, table.u32_as_usize(12 + 4 * index)?),
            2 => uniform(index)?,
            3 => (table.u16_as_usize(8 + 2 * index)?, table.u16_as_usize(10 + 2 * index)?),
            4 => listed(8, 4)?.map_or(Some((0, 0)), |index| {
                table.u16_as_usize(14 + 4 * index).zip(table.u16_as_usize(18 + 4 * index))
            })?,
            5 => listed(20, 2)?.map_or(Some((0, 0)), uniform)?,
            _ => return None,
        };
        if start == end && table.u16(0)? != 2 {
            return Some(None);
        }
        let (format, bytes) =
            (table.u16(2)?, Bytes(self.data.skip(table.u32_as_usize(4)?)?.0.get(start..end)?));
        let (metrics, skipped) = match format {
            1 | 2 | 17 => (bytes, SMALL_METRICS),
            8 => (bytes, SMALL_METRICS + 1),
            6 | 7 | 9 | 18 => (bytes, BIG_METRICS),
            5 | 19 => (table.skip(12)?, 0),
            _ => return None,
        };
        let [height, width, left, top, advance] = *metrics.0.first_chunk()?;
        let (left, top) = ((left as i8).into(), (top as i8).into());
        let frame = Frame {
            width: width.into(),
            height: height.into(),
            left,
            top,
            advance: advance.into(),
        };
        Some(Some(Image { format, frame, bytes: bytes.skip(skipped)? }))
    }

    fn unpack(&self, image: &Image<'_>, budget: &mut usize) -> Option<StoredGlyph> {
        let Frame { width, height, .. } = image.frame;
        let depth =
            Some(usize::from(self.record[46])).filter(|depth| matches!(depth, 1 | 2 | 4 | 8))?;
        let row_bits = match image.format {
            1 | 6 => (width * depth).next_multiple_of(8),
            2 | 5 | 7 => width * depth,
            8 | 9 => return self.compose(image, budget),
            _ => return None,
        };
        let bits = (0..height).flat_map(|y| (0..width).map(move |x| y * row_bits + x * depth));
        let level = |bit: usize| {
            let value = (image.bytes.0.get(bit / 8)? << (bit % 8)) >> (8 - depth);
            Some(value * (255 / (u8::MAX >> (8 - depth))))
        };
        Some(StoredGlyph { frame: image.frame, levels: bits.map(level).collect::<Option<_>>()? })
    }

    fn compose(&self, image: &Image<'_>, budget: &mut usize) -> Option<StoredGlyph> {
        let Frame { width, height, .. } = image.frame;
        let mut levels = vec![0; width * height];
        for component in image.bytes.records(0, 4)?.iter() {
            *budget = budget.checked_sub(1)?;
            let part = self.unpack(&self.image(component.u16(0)?)??, budget)?;
            let [left, top] =
                [component.0[2], component.0[3]].map(|offset| isize::from(offset as i8));
            for (index, &level) in part.levels.iter().enumerate().filter(|(_, level)| **level > 0) {
                let x =
                    (index % part.frame.width).checked_add_signed(left).filter(|&x| x < width)?;
                let y = (index / part.frame.width).checked_add_signed(top)?;
                *levels.get_mut(y * width + x)? |= level;
            }
        }
        Some(StoredGlyph { frame: image.frame, levels })
    }
}
