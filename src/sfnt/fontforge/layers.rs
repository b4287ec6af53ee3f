//! The `guid` and `layr` sub-tables, and the drawing of one glyph that both contain.

use super::buffer::{Buffer, Fault, NO_SUCH_GLYPH};
use super::directory::counted;
use super::model::{ByGlyph, Drawing, Guide, Guides, Layer, LayerKind, Reference};
use super::values::Scaled;
use super::{Reading, contour};
use crate::base::bytes::Bytes;

const REFERENCE_SIZE: usize = 26;

pub(super) fn read_guides(part: Bytes<'_>, version: u16, reading: &mut Reading) -> Option<Guides> {
    let (verticals, horizontals) = (part.u16_as_usize(2)?, part.u16_as_usize(4)?);
    let records = part.0.get(10..10 + 4 * (verticals + horizontals))?.chunks(4).map(Bytes);
    let guides = records.map(|each| {
        Some(Guide {
            position: each.u16(0)? as i16,
            name: reading.name(part, each.u16_as_usize(2)?)?,
        })
    });
    let mut vertical: Vec<Guide> = guides.collect::<Option<_>>()?;
    let drawing = match part.u16_as_usize(8)? {
        0 => None,
        offset => Some(read_drawing(part.skip(offset)?, version, false, reading)?),
    };
    Some(Guides { horizontal: vertical.split_off(verticals), vertical, drawing })
}

pub(super) fn write_guides(guides: &Guides, glyph_count: u16) -> Result<Buffer, Fault> {
    counted(1, guides.vertical.len(), |part| {
        part.words([guides.horizontal.len(), 0, 0])?;
        let records = part.reserve(4 * (guides.vertical.len() + guides.horizontal.len()));
        for (at, guide) in
            (records..).step_by(4).zip(guides.vertical.iter().chain(&guides.horizontal))
        {
            part.set(at, &guide.position.to_be_bytes());
            part.name(at + 2, guide.name.as_ref())?;
        }
        if let Some(drawing) = &guides.drawing {
            part.link(8)?;
            part.0.extend(write_drawing(drawing, false, glyph_count)?.0);
        }
        Ok(())
    })
}

pub(super) fn read_layers(
    part: Bytes<'_>,
    version: u16,
    reading: &mut Reading,
) -> Option<Vec<Layer>> {
    let layer = |record: Bytes<'_>| {
        let kinds = [LayerKind::Spiro, LayerKind::Quadratic, LayerKind::Cubic];
        let [flags @ 0..=1, kind] = *record.0.first_chunk()? else { return None };
        let kind = kinds.into_iter().find(|each| *each as u8 == kind)?;
        let mut glyphs = ByGlyph::new();
        for range in part.skip(record.u32_as_usize(4)?)?.records(0, 8)?.iter() {
            let offsets = part.skip(range.u32_as_usize(4)?)?;
            for (index, glyph) in reading.glyphs(range.u16(0)?, range.u16(2)?)?.enumerate() {
                reading.spend(0)?;
                if let offset @ 1.. = offsets.u32_as_usize(4 * index)? {
                    glyphs.insert(
                        glyph,
                        read_drawing(
                            part.skip(offset)?,
                            version,
                            kind == LayerKind::Spiro,
                            reading,
                        )?,
                    );
                }
            }
        }
        Some(Layer {
            name: reading.name(part, record.u16_as_usize(2)?)?,
            kind,
            foreground: flags == 1,
            glyphs,
        })
    };
    part.records(2, 8)?.iter().map(layer).collect()
}

pub(super) fn write_layers(layers: &[Layer], glyph_count: u16) -> Result<Buffer, Fault> {
    counted(1, layers.len(), |part| {
        let records = (part.reserve(8 * layers.len())..).step_by(8).zip(layers);
        // The names come first, because their offsets have only 16 bits.
        for (at, layer) in records.clone() {
            part.set(at, &[layer.foreground.into(), layer.kind as u8]);
            part.name(at + 2, layer.name.as_ref())?;
        }
        for (at, layer) in records {
            part.link_long(at + 4);
            for (run, link) in
                part.ranges(&Vec::from_iter(&layer.glyphs), glyph_count, |_, _| true)?
            {
                part.link_long(link);
                for (at, (_, drawing)) in (part.reserve(4 * run.len())..).step_by(4).zip(run) {
                    part.link_long(at);
                    part.0.extend(
                        write_drawing(drawing, layer.kind == LayerKind::Spiro, glyph_count)?.0,
                    );
                }
            }
        }
        Ok(())
    })
}

fn read_drawing(
    bytes: Bytes<'_>,
    version: u16,
    is_spiro: bool,
    reading: &mut Reading,
) -> Option<Drawing> {
    let contours = bytes.u16_as_usize(0)?;
    let (header_size, references) = if version == 0 { (4, 0) } else { (6, bytes.u16_as_usize(2)?) };
    let (records, rest) = bytes.0.get(header_size..)?.split_at_checked(4 * contours)?;
    let records = records.chunks(4).map(Bytes);
    // FontForge works out where names begin as if a reference took 30 bytes.
    let first_name =
        records.clone().filter_map(|record| record.u16_as_usize(2)).find(|&offset| offset > 0);
    let excess =
        if first_name == Some(6 + 4 * contours + 30 * references) { 4 * references } else { 0 };

    let mut drawing = Drawing::default();
    for record in records {
        let (data, name) =
            (bytes.skip(record.u16_as_usize(0)?)?, record.u16_as_usize(2)?.saturating_sub(excess));
        let name = reading.name(bytes, name)?;
        if is_spiro {
            drawing.spiros.push(contour::read_spiro(data.0, name, reading)?);
        } else {
            drawing.contours.push(contour::read(data.0, name, reading)?);
        }
    }
    reading.spend(references)?;
    for record in rest.get(..REFERENCE_SIZE * references)?.chunks(REFERENCE_SIZE) {
        let matrix =
            std::array::from_fn(|index| Scaled(i32::from_be_bytes(record.as_chunks().0[index])));
        let glyph = Bytes(record).u16(24).filter(|&glyph| glyph < reading.glyph_count)?;
        drawing.references.push(Reference { glyph, matrix });
    }
    Some(drawing)
}

fn write_drawing(drawing: &Drawing, is_spiro: bool, glyph_count: u16) -> Result<Buffer, Fault> {
    let Drawing { contours, spiros, references } = drawing;
    if if is_spiro { !contours.is_empty() } else { !spiros.is_empty() } {
        return Err("contours in a spiro layer, or spiros in any other");
    }
    let mut bytes = Buffer::default();
    bytes.words([contours.len() + spiros.len(), references.len(), 0])?;
    let records = (bytes.reserve(4 * (contours.len() + spiros.len()))..).step_by(4);
    for Reference { glyph, matrix } in references {
        bytes.0.extend(matrix.iter().flat_map(|entry| entry.0.to_be_bytes()));
        bytes.words([Some(*glyph)
            .filter(|&glyph| glyph < glyph_count)
            .ok_or(NO_SUCH_GLYPH)?
            .into()])?;
    }
    let names = contours.iter().map(|each| &each.name).chain(spiros.iter().map(|each| &each.name));
    records.clone().zip(names).try_for_each(|(at, name)| bytes.name(at + 2, name.as_ref()))?;
    for (at, data) in records
        .zip(contours.iter().map(contour::write).chain(spiros.iter().map(contour::write_spiro)))
    {
        bytes.link(at)?;
        bytes.0.extend(data?);
    }
    Ok(bytes)
}
