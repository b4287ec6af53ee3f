//! One face at one instance: its characters and metrics.

use std::sync::Arc;

use ttf_parser::{Face, FaceParsingError, RawFaceTables};

use super::charmap::Charmap;
use super::container::{Tables, Tag};
use super::variation::Location;
use crate::bytes::Bytes;
use crate::charset::{CharRanges, Repertoire};
use crate::error::{Error, Result};
use crate::guard::catch_panic;
use crate::units::FontUnits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct GlyphId(pub u16);

impl GlyphId {
    /// The font's symbol for a missing character.
    pub(crate) const NOTDEF: Self = Self(0);

    pub(super) fn for_parser(self) -> ttf_parser::GlyphId {
        ttf_parser::GlyphId(self.0)
    }
}

/// Which face of a collection, and which instance of a variable font.
#[derive(Clone, Debug, Default)]
pub(crate) struct FaceChoice {
    pub index: Option<usize>,
    pub instance: Option<String>,
    pub axes: Vec<(String, f32)>,
}

/// The font's own idea of a line. Both ascent and descent count away from the baseline.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LineMetrics {
    pub ascent: FontUnits,
    pub descent: FontUnits,
    pub gap: FontUnits,
}

pub(crate) struct Font<'a> {
    pub(super) tables: &'a Arc<Tables>,
    pub(super) location: Location,
    /// Holds no outlines, unless the advances depend on them.
    pub(super) face: Face<'a>,
    charmap: Option<Charmap<'a>>,
}

impl<'a> Font<'a> {
    pub(crate) fn new(tables: &'a Arc<Tables>, choice: &FaceChoice) -> Result<Self> {
        let location = match (choice.instance.as_deref(), choice.axes.as_slice()) {
            (None, []) => Location::new(),
            (instance, axes) => tables.variations().locate(instance, axes)?,
        };
        let outlines_vary_advances = !location.is_empty() && !tables.has(b"HVAR");
        let face = parse_face(tables, &location, outlines_vary_advances)?;
        let charmap = tables.get(b"cmap").and_then(Charmap::new);
        tables.check_reads()?;
        Ok(Self { tables, location, face, charmap })
    }

    pub(crate) fn tables(&self) -> &Tables {
        self.tables
    }

    pub(crate) fn units_per_em(&self) -> FontUnits {
        FontUnits(self.face.units_per_em().into())
    }

    pub(crate) fn glyph_count(&self) -> u16 {
        self.face.number_of_glyphs()
    }

    pub(crate) fn glyph(&self, character: char) -> Option<GlyphId> {
        let charmap = self.charmap.as_ref()?;
        catch_panic(|| charmap.glyph(character))?.filter(|glyph| glyph.0 < self.glyph_count())
    }

    pub(crate) fn glyph_or_notdef(&self, character: char) -> GlyphId {
        self.glyph(character).unwrap_or(GlyphId::NOTDEF)
    }

    pub(crate) fn advance(&self, glyph: GlyphId) -> FontUnits {
        let advance =
            self.tables.guarded("advances", || self.face.glyph_hor_advance(glyph.for_parser()));
        FontUnits(advance.unwrap_or(0).into())
    }

    pub(crate) fn line_metrics(&self) -> LineMetrics {
        let [ascender, descender, gap] = self.tables.guarded("line metrics", || {
            [self.face.ascender(), self.face.descender(), self.face.line_gap()].map(i32::from)
        });
        LineMetrics {
            ascent: FontUnits(ascender),
            // Some fonts give the descender with the wrong sign.
            descent: FontUnits(descender.abs()),
            gap: FontUnits(gap.max(0)),
        }
    }

    pub(crate) fn is_variable(&self) -> bool {
        self.face.is_variable()
    }

    /// What to call the chosen instance, if one was chosen.
    pub(crate) fn instance_label(&self) -> Option<String> {
        let label =
            (!self.location.is_empty()).then(|| self.tables.variations().label(&self.location));
        label.filter(|label| !label.is_empty())
    }

    /// 400 is regular, and 700 bold.
    pub(crate) fn weight(&self) -> u16 {
        self.axis(b"wght").map_or(self.face.weight().to_number(), |weight| weight.round() as u16)
    }

    pub(crate) fn is_italic(&self) -> bool {
        const MAC_ITALIC: u8 = 2;
        self.face.style() != ttf_parser::Style::Normal
            || self.mac_style() & MAC_ITALIC != 0
            || self.axis(b"ital").is_some_and(|value| value >= 0.5)
            || self.axis(b"slnt").is_some_and(|degrees| degrees != 0.0)
    }

    /// Whether this is the bold of its legacy family.
    pub(crate) fn is_bold(&self) -> bool {
        const MAC_BOLD: u8 = 1;
        let is_marked = self.face.is_bold() || self.mac_style() & MAC_BOLD != 0;
        self.axis(b"wght").map_or(is_marked, |weight| weight >= 650.0)
    }

    fn mac_style(&self) -> u8 {
        self.tables.required().head.get(45).copied().unwrap_or(0)
    }

    /// The height to which Windows clips a line.
    pub(crate) fn clipping_height(&self) -> FontUnits {
        let os2 = Bytes(self.tables.get(b"OS/2").unwrap_or_default());
        let LineMetrics { ascent, descent, .. } = self.line_metrics();
        let windows = os2
            .u16(74)
            .zip(os2.u16(76))
            .map(|(up, down)| i32::from(up) + i32::from(down as i16).abs());
        FontUnits(windows.filter(|&height| height > 0).unwrap_or(ascent.0 + descent.0))
    }

    /// Where the chosen instance lies on an axis, unless it is the default instance.
    fn axis(&self, tag: &Tag) -> Option<f32> {
        self.location.iter().find(|(axis, _)| axis == tag).map(|&(_, value)| value)
    }

    pub(crate) fn is_monospace(&self) -> bool {
        !self.monospace_witnesses().is_empty()
    }

    /// The glyphs that show the font to be monospace, all of one advance. Empty if it is not.
    ///
    /// The letters decide, because the flag in `post` is often wrong. It counts only for a font
    /// with too few letters to judge by.
    pub(crate) fn monospace_witnesses(&self) -> Vec<GlyphId> {
        const ENOUGH_LETTERS: usize = 26;
        let glyphs = |accept: fn(&char) -> bool| -> Vec<GlyphId> {
            let mapped = ('!'..='~').filter(accept).filter_map(|character| self.glyph(character));
            mapped.filter(|&glyph| self.advance(glyph) > FontUnits(0)).collect()
        };
        let mut witnesses = glyphs(char::is_ascii_alphabetic);
        if witnesses.len() < ENOUGH_LETTERS {
            let flag = self.tables.get(b"post").and_then(|post| post.get(12..16));
            let is_flagged = flag.is_some_and(|flag| flag != [0; 4]);
            witnesses = if is_flagged { glyphs(char::is_ascii_graphic) } else { Vec::new() };
        }
        let equal = witnesses.windows(2).all(|pair| self.advance(pair[0]) == self.advance(pair[1]));
        if equal { witnesses } else { Vec::new() }
    }

    /// Looks up what the font calls its glyphs.
    pub(crate) fn glyph_names(&self) -> impl Fn(GlyphId) -> Option<String> {
        let raw = RawFaceTables {
            post: self.tables.get(b"post"),
            cff: self.tables.get(b"CFF "),
            ..self.tables.required()
        };
        let face = catch_panic(|| Face::from_raw_tables(raw).ok()).flatten();
        move |glyph| match &self.tables.bdf {
            Some(bdf) => bdf.names.get(usize::from(glyph.0)).cloned(),
            None => {
                catch_panic(|| face.as_ref()?.glyph_name(glyph.for_parser()).map(str::to_owned))?
            }
        }
    }

    pub(crate) fn encoding_name(&self) -> Option<&'static str> {
        self.charmap.as_ref().map(Charmap::encoding_name)
    }

    pub(crate) fn outline_format(&self) -> Option<&'static str> {
        let formats = [(b"glyf", "TrueType"), (b"CFF ", "CFF"), (b"CFF2", "CFF2")];
        formats.into_iter().find(|(tag, _)| self.tables.has(tag)).map(|(_, name)| name)
    }

    /// Whether some glyphs may be bitmaps or colour layers instead of outlines.
    pub(crate) fn has_pictures(&self) -> bool {
        self.tables.bdf.is_some()
            || [b"EBDT", b"bdat", b"CBDT", b"sbix", b"COLR", b"SVG "]
                .iter()
                .any(|tag| self.tables.has(tag))
    }
}

impl Repertoire for Font<'_> {
    fn has(&self, character: char) -> bool {
        self.glyph(character).is_some()
    }

    fn characters(&self) -> CharRanges {
        let candidates = self.charmap.as_ref().and_then(|map| catch_panic(|| map.candidates()));
        candidates.unwrap_or_default().chars().filter(|&character| self.has(character)).collect()
    }
}

impl Tables {
    /// The least that the parser accepts as a face.
    pub(super) fn required(&self) -> RawFaceTables<'_> {
        RawFaceTables {
            head: self.get(b"head").or_else(|| self.get(b"bhed")).unwrap_or_default(),
            hhea: self.get(b"hhea").unwrap_or_default(),
            maxp: self.get(b"maxp").unwrap_or_default(),
            ..RawFaceTables::default()
        }
    }
}

pub(super) fn parse_face<'a>(
    tables: &'a Tables,
    location: &Location,
    with_outlines: bool,
) -> Result<Face<'a>> {
    let is_varied = !location.is_empty();
    let get_if = |needed: bool, tag| if needed { tables.get(tag) } else { None };
    let raw = RawFaceTables {
        hmtx: tables.get(b"hmtx"),
        os2: tables.get(b"OS/2"),
        // The parser needs the axis count to read even the default instance of CFF2.
        fvar: tables.get(b"fvar"),
        avar: get_if(is_varied, b"avar"),
        hvar: get_if(is_varied, b"HVAR"),
        mvar: get_if(is_varied, b"MVAR"),
        gvar: get_if(is_varied && with_outlines, b"gvar"),
        glyf: get_if(with_outlines, b"glyf"),
        loca: get_if(with_outlines, b"loca"),
        cff: get_if(with_outlines, b"CFF "),
        cff2: get_if(with_outlines, b"CFF2"),
        ..tables.required()
    };
    tables.check_reads()?;
    let parsed = catch_panic(|| {
        let mut face = Face::from_raw_tables(raw).map_err(|cause| match cause {
            FaceParsingError::NoHeadTable => damaged_table("head"),
            FaceParsingError::NoHheaTable => damaged_table("hhea"),
            _ => damaged_table("maxp"),
        })?;
        face.tables().hmtx.ok_or_else(|| damaged_table("hmtx"))?;
        for (tag, value) in location {
            let tag = ttf_parser::Tag::from_bytes(tag);
            face.set_variation(tag, *value).ok_or_else(|| damaged_table("fvar"))?;
        }
        Ok(face)
    });
    parsed.unwrap_or_else(|| Err(Error::bad_input("the font's tables are damaged")))
}

pub(super) fn damaged_table(name: &str) -> Error {
    Error::bad_input(format!("the font's `{name}` table is missing or damaged"))
}
