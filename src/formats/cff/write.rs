//! The bytes of an OT-CFF block, or of standard CFF around the same kind of charstrings.

use std::collections::BTreeMap;

use super::encode::encode;
use super::model::ONE;
use super::operator::MAX_CHARSTRING;
use super::read::MAGIC;
use super::subroutines::{ROUNDS, Subroutinised, subroutinise};
use super::{Flavor, Font, Glyph};
use crate::base::error::{Error, Result};
use crate::base::parallel::{self, Progress};
use crate::opentype::dict::*;
use crate::opentype::index::write_index;

pub(crate) fn write(font: &Font, flavor: Flavor, progress: &dyn Progress) -> Result<Vec<u8>> {
    progress.expect(ROUNDS * font.glyphs.len());
    let widths = (flavor == Flavor::Standard).then(|| Widths::choose(&font.glyphs)).transpose()?;
    let programs = parallel::map(&font.glyphs, font.glyphs.len() > 500, |glyph| {
        encode(glyph, widths.and_then(|widths| widths.operand(glyph)))
    });
    // Old versions of OTS refuse larger INDEXes in standard CFF.
    let most_per_index = if flavor == Flavor::Standard { 32_765 } else { 65_535 };
    let code = subroutinise(programs, most_per_index, progress);
    if let Some((glyph, long)) =
        code.charstrings.iter().enumerate().find(|(_, each)| each.len() > MAX_CHARSTRING)
    {
        let size = long.len();
        return Err(Error::limit(format!(
            "glyph {glyph} takes {size} bytes, and a charstring may have {MAX_CHARSTRING}"
        ))
        .with_help("leave its character out with --exclude, or raise --tolerance"));
    }
    Ok(match widths {
        Some(widths) => standard(font, &code, widths),
        None => ot_cff(font, &code),
    })
}

/// An advance is stored as its distance from `nominal`, unless it is `default`.
#[derive(Clone, Copy)]
struct Widths {
    default: i32,
    nominal: i32,
}

impl Widths {
    fn choose(glyphs: &[Glyph]) -> Result<Self> {
        let mut counts = BTreeMap::new();
        glyphs
            .iter()
            .filter_map(|glyph| glyph.width)
            .for_each(|width| *counts.entry(width.0).or_insert(0) += 1);
        let cost = |nominal: i32, default: i32| -> Option<usize> {
            let others = counts.iter().filter(|(width, _)| **width != default);
            others
                .map(|(width, count)| {
                    Some(
                        count
                            * integer_size(i16::try_from(width.checked_sub(nominal)?).ok()?.into()),
                    )
                })
                .sum()
        };
        let mut commonest: Vec<i32> = counts.keys().copied().collect();
        commonest.sort_by_key(|width| std::cmp::Reverse(counts[width]));
        let default = commonest.first().copied().unwrap_or(0);
        // The best window of one-byte distances has a common width at one of its ends.
        let candidates = commonest
            .iter()
            .take(32)
            .flat_map(|width| [-107, 107].map(|end| width.saturating_add(end)));
        let best = candidates
            .chain([0, 32_768])
            .filter_map(|nominal| Some((cost(nominal, default)?, nominal)))
            .min();
        let (_, nominal) =
            best.ok_or_else(|| Error::limit("the advances are more than 65535 units apart"))?;
        Ok(Self { default, nominal })
    }

    fn operand(self, glyph: &Glyph) -> Option<i32> {
        glyph
            .width
            .filter(|width| width.0 != self.default)
            .map(|width| (width.0 - self.nominal) * ONE)
    }
}

/// Offsets depend on the size of the DICTs that hold them, so `lay_out` is repeated until the sizes
/// that it is given are those that it finds.
fn settled<const N: usize>(lay_out: impl Fn([usize; N]) -> ([usize; N], Vec<u8>)) -> Vec<u8> {
    let mut sizes = [0; N];
    loop {
        match lay_out(sizes) {
            (found, bytes) if found == sizes => return bytes,
            (found, _) => sizes = found,
        }
    }
}

fn ot_cff(font: &Font, code: &Subroutinised) -> Vec<u8> {
    let subroutines = |all: &[Vec<u8>]| if all.is_empty() { vec![0] } else { write_index(all) };
    let (global, charstrings) = (subroutines(&code.global), write_index(&code.charstrings));
    let mut stems = font.privates[0].0.clone();
    let is_shared =
        |key: &Key, value: &[f64]| font.privates.iter().all(|private| private.0.get(*key) == value);
    stems.0.retain(|key, value| STEM_KEYS.contains(key) && is_shared(key, value));
    let top = settled(|[index_size, dict_size]| {
        let mut top = stems.clone();
        top.set(CHARSTRINGS, [(MAGIC.len() + index_size + global.len()) as f64]);
        if !code.local.is_empty() {
            top.set(SUBRS, [(dict_size + global.len() + charstrings.len()) as f64]);
        }
        let dict = top.write();
        let index = write_index(&[&dict]);
        ([index.len(), dict.len()], index)
    });
    [&MAGIC[..], &top, &global, &charstrings, &subroutines(&code.local)].concat()
}

/// CID-keyed, with glyph ids as CIDs: that needs no glyph names, and holds 65,535 glyphs.
fn standard(font: &Font, code: &Subroutinised, widths: Widths) -> Vec<u8> {
    const FIRST_OWN_STRING: f64 = 391.0;
    let header = [&[1, 0, 4, 4][..], &write_index(&[&font.name])].concat();
    let strings = write_index(&["Adobe", "Identity"]);
    let count = font.glyphs.len();
    let charset = match count {
        1 => vec![0],
        _ => [&[2, 0, 1][..], &(count as u16 - 2).to_be_bytes()].concat(),
    };
    let parts = [
        strings,
        write_index(&code.global),
        charset,
        fd_select(font),
        write_index(&code.charstrings),
    ];
    let privates = private_dicts(font, widths, !code.local.is_empty());

    let mut top = Dict::default();
    top.set(ROS, [FIRST_OWN_STRING, FIRST_OWN_STRING + 1.0, 0.0]);
    top.set(CID_COUNT, [count as f64]);
    top.set(FONT_BBOX, font.bounds.map(f64::from));
    if font.units_per_em != 1000 {
        let scale = 1.0 / f64::from(font.units_per_em);
        top.set(FONT_MATRIX, [scale, 0.0, 0.0, scale, 0.0, 0.0]);
    }
    let mut bytes = settled(|[top_size, array_size]| {
        let (mut top, mut at) = (top.clone(), header.len() + top_size + parts[0].len());
        for (key, before) in
            [CHARSET, FD_SELECT, CHARSTRINGS, FD_ARRAY].into_iter().zip(&parts[1..])
        {
            at += before.len();
            top.set(key, [at as f64]);
        }
        at += array_size;
        let font_dicts = privates.iter().map(|private| {
            at += private.len();
            Dict([(PRIVATE, vec![private.len() as f64, (at - private.len()) as f64])].into())
                .write()
        });
        let (array, top) =
            (write_index(&font_dicts.collect::<Vec<_>>()), write_index(&[top.write()]));
        ([top.len(), array.len()], [header.clone(), top, parts.concat(), array].concat())
    });
    bytes.extend(privates.concat());
    if !code.local.is_empty() {
        bytes.extend(write_index(&code.local));
    }
    bytes
}

/// They are followed by the one local INDEX, which all of them point to.
fn private_dicts(font: &Font, widths: Widths, has_local: bool) -> Vec<Vec<u8>> {
    let mut later_size = 0;
    let dicts = font.privates.iter().rev().map(|private| {
        let bytes = settled(|[own_size]| {
            let mut dict = private.0.clone();
            dict.set(DEFAULT_WIDTH, [widths.default.into()]);
            dict.set(NOMINAL_WIDTH, [widths.nominal.into()]);
            if has_local {
                dict.set(SUBRS, [(own_size + later_size) as f64]);
            }
            let bytes = dict.write();
            ([bytes.len()], bytes)
        });
        later_size += bytes.len();
        bytes
    });
    let mut dicts: Vec<_> = dicts.collect();
    dicts.reverse();
    dicts
}

fn fd_select(font: &Font) -> Vec<u8> {
    let ranges: Vec<_> = font.glyphs.chunk_by(|a, b| a.private == b.private).collect();
    let (mut bytes, mut first) =
        ([&[3][..], &(ranges.len() as u16).to_be_bytes(), &[0, 0]].concat(), 0);
    for range in ranges {
        first += range.len() as u16;
        bytes.push(range[0].private);
        bytes.extend(first.to_be_bytes());
    }
    bytes
}
