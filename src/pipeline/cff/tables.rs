//! The tables of an `--otf` font: carried over whole, or rebuilt for a subset.

use super::charstrings_to_copy;
use super::names::names;
use crate::base::bytes::Bytes;
use crate::base::error::{Error, Result, Warning};
use crate::base::units::FontUnits;
use crate::base::wording::{count, list};
use crate::model::GlyphSet;
use crate::opentype::fields::os2;
use crate::opentype::{Tag, write};
use crate::pipeline::options::VectorOptions;
use crate::sfnt::fontforge;
use crate::sfnt::{self, GlyphPair, Metrics, Sfnt};
use crate::source::{FallbackChain, Font, GlyphId, KernPair, VerticalMetrics, unicode_range_bits};

/// These describe the old outlines, their hints or their variation, or sign the old file.
const OBSOLETE: [&Tag; 23] = [
    b"glyf", b"loca", b"CFF ", b"CFF2", b"VARC", b"fpgm", b"prep", b"cvt ", b"gasp", b"hdmx",
    b"LTSH", b"VDMX", b"fvar", b"avar", b"gvar", b"cvar", b"HVAR", b"VVAR", b"MVAR", b"STAT",
    b"DSIG", b"TTFA", b"bhed",
];
/// What a subset has, or has an equivalent of.
const REBUILT: [&Tag; 12] = [
    b"head", b"hhea", b"hmtx", b"maxp", b"cmap", b"name", b"OS/2", b"post", b"GDEF", b"GPOS",
    b"GSUB", b"kern",
];
/// A subset has their effect in its kerning and in its choice of glyphs.
const APPLIED_FEATURES: [&str; 3] = ["kern", "dist", "rvrn"];

pub(super) struct Assembled {
    pub sfnt: Sfnt,
    /// The tables that began as copies of the source's.
    pub copied: Vec<Tag>,
    /// For each glyph, if the vertical metrics were written anew.
    pub vertical: Vec<VerticalMetrics>,
    /// Its kerning should be that of the source, but is not a plain copy.
    pub has_new_kerning: bool,
    pub warnings: Vec<Warning>,
}

pub(super) fn assemble(
    font: &Font<'_>,
    set: &GlyphSet<'_>,
    is_subset: bool,
    cff: Vec<u8>,
    metrics: &Metrics,
    options: &VectorOptions,
) -> Result<Assembled> {
    let source = font.tables();
    let wanted =
        source.tags().filter(|tag| !OBSOLETE.contains(&tag) && !fontforge::TAGS.contains(&tag));
    let (kept, dropped): (Vec<Tag>, Vec<Tag>) = wanted.partition(|tag| {
        if is_subset { REBUILT.contains(&tag) } else { !has_variations(font, tag) }
    });
    let is_copied =
        |tag: &&Tag| !is_subset || matches!(*tag, b"head" | b"hhea" | b"OS/2" | b"post");
    let copied: Vec<Tag> = kept.iter().filter(is_copied).copied().collect();
    let tables = copied.iter().filter_map(|tag| Some((*tag, source.get(tag)?.to_vec())));
    let mut sfnt = Sfnt { version: *b"OTTO", tables: tables.chain([(*b"CFF ", cff)]).collect() };
    if let Some(header) = source.get(b"bhed") {
        sfnt.tables.entry(*b"head").or_insert_with(|| header.to_vec());
    }
    metrics.apply(&mut sfnt);
    let mut vertical = Vec::new();
    if sfnt.tables.contains_key(b"vmtx") && charstrings_to_copy(font).is_none() {
        vertical = vertical_metrics(font, set)?;
    }
    if !vertical.is_empty() {
        metrics.apply_vertical(&mut sfnt, &vertical);
    }
    let mut has_new_kerning = !options.no_kerning && (is_subset || font.is_variable());

    let damaged = || {
        Error::bad_input("the font's layout tables are damaged")
            .with_help("--chars all rebuilds them with pair kerning only")
    };

    let mut warnings = Vec::new();
    let mut lost_features = font.feature_tags();
    if is_subset {
        warnings.extend(subset(&mut sfnt, set, metrics, options)?);
        lost_features.retain(|tag| !APPLIED_FEATURES.contains(&tag.as_str()));
    } else {
        lost_features.clear();
        if font.is_variable() {
            let lost = sfnt::freeze_layout(&mut sfnt, font).ok_or_else(damaged)?;
            has_new_kerning &= lost == 0;
            warnings.extend((lost > 0).then(|| {
                Warning::new(format!("{} in GPOS could not be kept", count(lost, "variation")))
            }));
        }
        if options.no_kerning {
            sfnt.remove_kerning();
        }
        map_substitutes(&mut sfnt, font, set);
    }
    if font.instance_label().is_some() {
        sfnt.describe_instance(font);
        sfnt.set_u16(b"OS/2", os2::AVERAGE_CHAR_WIDTH, metrics.mean_advance());
    }
    if is_subset || font.instance_label().is_some() {
        let table = write::name_table(&names(font, is_subset))
            .ok_or_else(|| Error::limit("the font's names take over 65535 bytes"))?;
        sfnt.tables.insert(*b"name", table);
    }
    warnings.extend(losses(lost_features.into_iter().collect(), &dropped, is_subset));
    Ok(Assembled { sfnt, copied, vertical, has_new_kerning, warnings })
}

/// As the tables can hold them. Empty if those of the source are damaged.
fn vertical_metrics(font: &Font<'_>, set: &GlyphSet<'_>) -> Result<Vec<VerticalMetrics>> {
    let in_source = |tag: &Tag| font.tables().get(tag);
    if !sfnt::Validator::new(&in_source).is_sound(b"vmtx") {
        return Ok(Vec::new());
    }
    let outlines = font.outlines()?;
    let storable = |VerticalMetrics { advance, origin }| VerticalMetrics {
        advance: FontUnits(advance.0.clamp(0, u16::MAX.into())),
        origin: FontUnits(origin.0.clamp(i16::MIN.into(), i16::MAX.into())),
    };
    let all =
        set.ids_in_main_font().into_iter().map(|id| outlines.vertical_metrics(id).map(storable));
    Ok(all.collect::<Option<_>>().unwrap_or_default())
}

/// Many readers of fonts have no shaper, and would draw the glyphs that the instance replaces.
fn map_substitutes(sfnt: &mut Sfnt, font: &Font<'_>, set: &GlyphSet<'_>) {
    let with_glyph = |(character, _)| Some((character, font.glyph_before_shaping(character)?.0));
    let mapping: Vec<(char, u16)> = set.characters().filter_map(with_glyph).collect();
    let is_changed =
        |&(character, glyph): &(char, u16)| font.mapped_glyph(character) != Some(GlyphId(glyph));
    if font.has_unicode_map() && mapping.iter().any(is_changed) {
        sfnt.tables.insert(*b"cmap", write::cmap(&mapping, font.tables().get(b"cmap")));
    }
}

/// Whether the table has a variation store of its own, which we cannot fix at an instance.
fn has_variations(font: &Font<'_>, tag: &Tag) -> bool {
    let (version_at, store_at) = match tag {
        b"BASE" => (2, 8),
        b"COLR" => (0, 30),
        _ => return false,
    };
    let table = Bytes(font.tables().get(tag).unwrap_or_default());
    table.u16(version_at) > Some(0)
        && table.0.get(store_at..store_at + 4).is_some_and(|offset| offset != [0; 4])
}

fn subset(
    sfnt: &mut Sfnt,
    set: &GlyphSet<'_>,
    metrics: &Metrics,
    options: &VectorOptions,
) -> Result<Vec<Warning>> {
    let mapping: Vec<(char, u16)> = set
        .characters()
        .map(|(c, glyph)| (c, glyph as u16))
        .filter(|&(_, glyph)| glyph > 0)
        .collect();
    sfnt.tables.insert(*b"cmap", write::cmap(&mapping, None));

    let mut warnings = Vec::new();
    if !options.no_kerning {
        let codes = set.one_code_per_glyph();
        let kerning = set.kerning(FallbackChain::MAIN, &codes)?;
        let glyph_of = |index: u32| set.index_of_code(codes[index as usize]) as u16;
        let mut pairs = Vec::new();
        for KernPair { left, right, amount, is_right_to_left } in kerning.pairs {
            let [first, second] =
                if is_right_to_left { [right, left] } else { [left, right] }.map(glyph_of);
            let amount = amount.0.clamp(i16::MIN.into(), i16::MAX.into()) as i16;
            pairs.push(GlyphPair { is_right_to_left, first, second, amount });
        }
        pairs.sort();
        if !pairs.is_empty() {
            sfnt.tables.insert(*b"GPOS", sfnt::pair_kerning(&pairs));
        }
        warnings = kerning.warnings;
    }

    let characters: Vec<char> = mapping.iter().map(|&(character, _)| character).collect();
    let basic =
        |character: Option<&char>| character.map_or(0, |&each| (each as u32).min(0xFFFF) as u16);
    let ranges = unicode_range_bits(&characters);
    for index in 0..4 {
        sfnt.set_u32(b"OS/2", os2::UNICODE_RANGES + 4 * index, (ranges >> (32 * index)) as u32);
    }
    sfnt.set_u16(b"OS/2", os2::AVERAGE_CHAR_WIDTH, metrics.mean_advance());
    sfnt.set_u16(b"OS/2", os2::FIRST_CHAR_INDEX, basic(characters.first()));
    sfnt.set_u16(b"OS/2", os2::LAST_CHAR_INDEX, basic(characters.last()));
    // No lookup looks at more than a pair.
    sfnt.set_u16(b"OS/2", os2::MAX_CONTEXT, 2);
    Ok(warnings)
}

fn losses(features: Vec<String>, tables: &[Tag], is_subset: bool) -> Option<Warning> {
    let tables: Vec<_> =
        tables.iter().map(|tag| String::from_utf8_lossy(tag).trim_end().to_owned()).collect();
    let parts = [("layout features", features), ("tables", tables)]
        .into_iter()
        .filter(|(_, all)| !all.is_empty());
    let lost = Some(list(parts.map(|(kind, all)| format!("the {kind} {}", all.join(", "))), "and"))
        .filter(|lost| !lost.is_empty())?;
    Some(match is_subset {
        true => Warning::new(format!("a subset leaves out {lost}"))
            .with_help("with no character option, they are kept"),
        false => {
            Warning::new(format!("an instance leaves out {lost}, which depend on variation data"))
        }
    })
}
