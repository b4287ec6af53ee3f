//! The structure of an OT-CFF block or of standard CFF, and the glyphs in it.

use std::sync::atomic::{AtomicUsize, Ordering};

use kurbo::Affine;

use super::interpret::{Fault, Interpreted, interpret};
use super::model::ONE;
use super::{Flavor, Glyph, Private, seac};
use crate::base::bytes::Bytes;
use crate::base::error::{Error, Result, Warning};
use crate::base::parallel;
use crate::base::units::FontUnits;
use crate::base::wording::list;
use crate::opentype::dict::*;
use crate::opentype::font_dicts::{FontMatrix, fd_select};
use crate::opentype::index::Index;

pub(super) const MAGIC: [u8; 4] = [0x5F, 0x0F, 0x3C, 0xF5];

/// About three times a full CJK font, and 450 MB of memory.
const MOST_COMMANDS: usize = 16 << 20;

/// A parsed font whose charstrings have not been run yet.
pub(crate) struct Block<'a> {
    pub flavor: Flavor,
    pub name: Option<String>,
    pub warning: Option<Warning>,
    charstrings: Index<'a>,
    global: Index<'a>,
    groups: Vec<Group<'a>>,
    /// The group of each glyph. Empty if there is only one.
    group_of_glyph: Vec<u8>,
    charset: Option<Bytes<'a>>,
}

/// What a Font DICT and its Private DICT give their glyphs.
struct Group<'a> {
    private: Dict,
    local: Index<'a>,
    matrix: FontMatrix,
}

impl<'a> Block<'a> {
    pub(crate) fn recognises(head: &[u8]) -> Option<Flavor> {
        match head {
            [1, 0, 4..=255, 1..=4, ..] => Some(Flavor::Standard),
            _ => head.starts_with(&MAGIC).then_some(Flavor::OtCff),
        }
    }

    pub(crate) fn parse(bytes: &'a [u8]) -> Result<Self> {
        match bytes {
            _ if bytes.starts_with(&MAGIC) => Self::parse_ot_cff(bytes),
            [1, _, header_size, ..] => Self::parse_standard(bytes, (*header_size).into()),
            _ => Err(damaged("header")),
        }
    }

    fn parse_ot_cff(bytes: &'a [u8]) -> Result<Self> {
        let tops = index_at(bytes, MAGIC.len(), "Top DICT INDEX")?;
        let (top, top_size) = only_dict(&tops)?;
        let top_end = MAGIC.len() + tops.size;
        let (start, charstrings) = charstrings(bytes, &top)?;
        // An unused INDEX is one zero byte or two, so only its neighbours can tell where it ends.
        let filling = |gap: Option<&'a [u8]>, what| match gap {
            Some([0] | [0, 0]) => Ok(Index::default()),
            _ => gap
                .and_then(|gap| Index::read(gap).filter(|index| index.size == gap.len()))
                .ok_or_else(|| damaged(what)),
        };
        let global = filling(bytes.get(top_end..start), "global subroutine INDEX")?;
        let end = start + charstrings.size;
        let local = filling(bytes.get(end..), "local subroutine INDEX")?;
        let local = match top.offset(SUBRS) {
            None => Index::default(),
            Some(offset) if offset == end - (top_end - top_size) => local,
            Some(_) => {
                return Err(Error::bad_input("the Subrs offset is not the end of the CharStrings"));
            }
        };
        let is_known =
            |key: &Key| STEM_KEYS.contains(key) || [CHARSTRINGS, SUBRS, RANDOM_SEED].contains(key);
        let (known, unknown): (_, std::collections::BTreeMap<_, _>) =
            top.0.into_iter().partition(|(key, _)| is_known(key));
        let names = unknown
            .keys()
            .map(|key| if *key > 255 { format!("12 {}", key & 255) } else { key.to_string() });
        let warning = (!unknown.is_empty()).then(|| {
            Warning::new(format!("unknown Top DICT operators are skipped: {}", list(names, "and")))
        });
        let groups = vec![Group { private: Dict(known), local, matrix: FontMatrix::default() }];
        Ok(Self {
            flavor: Flavor::OtCff,
            name: None,
            warning,
            charstrings,
            global,
            groups,
            group_of_glyph: Vec::new(),
            charset: None,
        })
    }

    fn parse_standard(bytes: &'a [u8], mut at: usize) -> Result<Self> {
        let mut next = |what| index_at(bytes, at, what).inspect(|index| at += index.size);
        let (names, tops) = (next("Name INDEX")?, next("Top DICT INDEX")?);
        let (_strings, global) = (next("String INDEX")?, next("global subroutine INDEX")?);
        let (top, _) = only_dict(&tops)?;
        if !matches!(top.get(CHARSTRING_TYPE), [] | [2.0]) {
            return Err(Error::bad_input("the charstrings are not of Type 2"));
        }
        let (_, charstrings) = charstrings(bytes, &top)?;
        let (groups, group_of_glyph) = match top.offset(FD_ARRAY) {
            None => (vec![Group::read(bytes, &top, FontMatrix::new(&top, None))?], Vec::new()),
            Some(offset) => {
                let dicts = index_at(bytes, offset, "Font DICT INDEX")?.objects;
                let group = |dict: &&[u8]| {
                    let dict = Dict::read(dict).ok_or_else(|| damaged("Font DICT"))?;
                    Group::read(bytes, &dict, FontMatrix::new(&top, Some(&dict)))
                };
                let selection = top
                    .offset(FD_SELECT)
                    .and_then(|at| fd_select(bytes.get(at..)?, charstrings.objects.len()));
                let selection =
                    selection.filter(|all| all.iter().all(|&each| usize::from(each) < dicts.len()));
                (
                    dicts.iter().take(256).map(group).collect::<Result<_>>()?,
                    selection.ok_or_else(|| damaged("FDSelect"))?,
                )
            }
        };
        let name = names.objects.first().map(|name| String::from_utf8_lossy(name).into_owned());
        let charset = top.offset(CHARSET).filter(|&at| at > 2).and_then(|at| Bytes(bytes).skip(at));
        Ok(Self {
            flavor: Flavor::Standard,
            name,
            warning: None,
            charstrings,
            global,
            groups,
            group_of_glyph,
            charset,
        })
    }

    pub(crate) fn glyph_count(&self) -> usize {
        self.charstrings.objects.len()
    }

    /// The global and the local subroutines: how many, and the bytes of CharStrings and Subrs.
    pub(crate) fn statistics(&self) -> ([usize; 2], usize) {
        let mut locals: Vec<&Index<'_>> = self.groups.iter().map(|group| &group.local).collect();
        locals.dedup_by_key(|index| index.objects.first().map(|first| first.as_ptr()));
        let size =
            [&self.charstrings, &self.global].iter().chain(&locals).map(|index| index.size).sum();
        ([self.global.objects.len(), locals.iter().map(|index| index.objects.len()).sum()], size)
    }

    /// What the font matrix makes the em. OT-CFF does not say.
    pub(crate) fn units_per_em(&self) -> Option<u16> {
        self.groups[0].matrix.units_per_em().filter(|_| self.flavor == Flavor::Standard)
    }

    /// The hinting values of each group of glyphs.
    pub(crate) fn privates(&self) -> Vec<Private> {
        let hints = |group: &Group<'_>| {
            let mut dict = group.private.clone();
            dict.0.retain(|key, _| {
                ![CHARSTRINGS, SUBRS, DEFAULT_WIDTH, NOMINAL_WIDTH, RANDOM_SEED].contains(key)
            });
            Private(dict)
        };
        self.groups.iter().map(hints).collect()
    }

    /// Runs the charstrings of `ids`, and hands each glyph to `finish`.
    ///
    /// With `units_per_em`, any font matrix that differs from it is baked into the outlines.
    pub(crate) fn glyphs<T: Send>(
        &self,
        ids: &[usize],
        units_per_em: Option<u16>,
        finish: impl Fn(usize, Glyph) -> T + Sync + Send,
    ) -> Result<Vec<T>> {
        let commands = AtomicUsize::new(0);
        let glyphs = parallel::map(ids, ids.len() > 500, |&id| {
            if commands.load(Ordering::Relaxed) > MOST_COMMANDS {
                return Ok(None);
            }
            let glyph = self
                .glyph(id, units_per_em)
                .map_err(|fault| Error::bad_input(format!("glyph {id} {fault}")))?;
            commands.fetch_add(glyph.commands.len(), Ordering::Relaxed);
            Ok(Some(finish(id, glyph)))
        });
        let glyphs: Option<_> = glyphs.into_iter().collect::<Result<_>>()?;
        glyphs.ok_or_else(|| {
            Error::limit(format!("the glyphs have over {MOST_COMMANDS} segments in all"))
        })
    }

    fn glyph(&self, id: usize, units_per_em: Option<u16>) -> Result<Glyph, Fault> {
        let private = self.group_of_glyph.get(id).copied().unwrap_or(0);
        let group = &self.groups[usize::from(private)];
        let Interpreted { mut glyph, width, seac } = self.run(id, group)?;
        if let Some(operands) = seac {
            glyph = self.compose(operands, group)?;
        }
        let number = |key| group.private.get(key).first().copied().unwrap_or(0.0);
        let width = width.map_or(number(DEFAULT_WIDTH), |width| {
            number(NOMINAL_WIDTH) + f64::from(width) / f64::from(ONE)
        });
        glyph.width = (self.flavor == Flavor::Standard).then_some(FontUnits(width.round() as i32));
        glyph.private = private;
        match units_per_em.and_then(|units| group.matrix.to_font_units(units)) {
            Some(transform) => {
                glyph.transformed(transform).ok_or("is too large after its font matrix")
            }
            None => Ok(glyph),
        }
    }

    fn run(&self, id: usize, group: &Group<'_>) -> Result<Interpreted, Fault> {
        let charstring = self.charstrings.objects.get(id).ok_or("has no charstring")?;
        interpret(charstring, &self.global.objects, &group.local.objects)
    }

    /// A base and an accent as one glyph. Their hints would clash, and are dropped.
    fn compose(&self, [x, y, base, accent]: [i32; 4], group: &Group<'_>) -> Result<Glyph, Fault> {
        if self.flavor == Flavor::OtCff {
            return Err("is an accented composite, which OT-CFF cannot express");
        }
        let part = |code: i32| {
            let id = seac::glyph_for_code(code / ONE, self.charset, self.glyph_count());
            let part =
                self.run(id.ok_or("names a base or an accent that is not in the font")?, group)?;
            if part.seac.is_some() {
                Err("is composed of another composite")
            } else {
                Ok(part.glyph.outline())
            }
        };
        let offset = Affine::translate(kurbo::Vec2::new(x.into(), y.into()) / f64::from(ONE));
        Glyph::from_outline(&part(base)?.joined(part(accent)?.transformed(offset)))
            .ok_or("is too large")
    }
}

impl<'a> Group<'a> {
    fn read(bytes: &'a [u8], font_dict: &Dict, matrix: FontMatrix) -> Result<Self> {
        let (size, start) = match font_dict.get(PRIVATE) {
            &[size, start] => (size as usize, start as usize),
            _ => (0, 0),
        };
        let private = bytes
            .get(start..start.saturating_add(size))
            .and_then(Dict::read)
            .ok_or_else(|| damaged("Private DICT"))?;
        let local = private
            .offset(SUBRS)
            .map(|offset| index_at(bytes, start.saturating_add(offset), "local subroutine INDEX"));

        Ok(Self { local: local.transpose()?.unwrap_or_default(), private, matrix })
    }
}

fn damaged(what: &str) -> Error {
    Error::bad_input(format!("the CFF {what} is damaged or cut off"))
}

fn index_at<'a>(bytes: &'a [u8], offset: usize, what: &str) -> Result<Index<'a>> {
    bytes.get(offset..).and_then(Index::read).ok_or_else(|| damaged(what))
}

/// The one Top DICT, and its size.
fn only_dict(index: &Index<'_>) -> Result<(Dict, usize)> {
    match index.objects.as_slice() {
        [only] => Ok((Dict::read(only).ok_or_else(|| damaged("Top DICT"))?, only.len())),
        all => {
            Err(Error::bad_input(format!("the CFF has {} Top DICTs, and must have one", all.len())))
        }
    }
}

fn charstrings<'a>(bytes: &'a [u8], top: &Dict) -> Result<(usize, Index<'a>)> {
    let start = top
        .offset(CHARSTRINGS)
        .ok_or_else(|| Error::bad_input("the Top DICT has no CharStrings offset"))?;
    match index_at(bytes, start, "CharStrings INDEX")? {
        index if index.objects.is_empty() => Err(Error::bad_input("the CFF has no glyphs")),
        index => Ok((start, index)),
    }
}
