//! The `--qof` target: untangle the outlines, put them on a grid, add kerning, verify.

use fontc_runtime::qof as runtime;
use kurbo::{BezPath, Rect, Shape as _};

use super::artifact::Compiled;
use super::glyphs::{Chosen, VectorOptions};
use super::stack::Stack;
use crate::base::error::{Error, Result, Warning};
use crate::base::parallel::{self, Progress};
use crate::base::units::Ems;
use crate::base::wording::{by_number, code_point, count, named_all};
use crate::charset::{Blanks, CharSet, Request, Selection, shaping_warnings};
use crate::formats::qof::{
    self, Expected, Grid, Kerning, MAX_CHARACTER, MAX_NAME_LENGTH, Row, Shape,
};
use crate::outline::Outline;
use crate::raster::checked_union;
use crate::source::{Font, KernPair};

/// Fitting takes about a millisecond for each glyph.
const GLYPHS_WORTH_THREADS: usize = 8;
/// In characters of the stored name.
const SHORTEST_FAMILY: usize = 8;

pub(super) fn compile(
    stack: &Stack<'_>,
    request: &Request,
    options: &VectorOptions,
    progress: &dyn Progress,
) -> Result<Compiled> {
    let (main, font) = (stack.members[0], stack.main());
    let mut selection = request.select(&CharSet::ascii(), stack, Blanks::MadeIfNamed)?;
    let mut warnings = std::mem::take(&mut selection.warnings);
    warnings.extend(drop_unstorable(&mut selection, request)?);
    warnings.extend(decomposed_text(request, &selection.characters, stack));
    warnings.extend(shaping_warnings(&selection.characters, "QOF"));
    let chosen = Chosen::with_notdef(stack, &selection.characters);
    warnings.extend(chosen.embedding_warnings(true));
    let is_large = chosen.glyphs.len() >= GLYPHS_WORTH_THREADS;
    progress.expect(chosen.glyphs.len());

    let mut outlines = chosen.outlines()?;
    warnings.extend(chosen.blank_pictures(|index| outlines[index].is_empty()));
    if outlines[0].is_empty() {
        outlines[0] = hollow_box();
    }
    let mut rows: Vec<Row> = chosen
        .characters()
        .map(|(character, glyph)| Row { character, glyph, advance: stack.advance(character) })
        .collect();
    if !selection.blanks.is_empty() {
        let glyph = outlines.len();
        outlines.push(Outline::new(BezPath::new()));
        let row =
            |&character: &char| Row { character, glyph, advance: stack.blank_width(character) };
        rows.extend(selection.blanks.iter().map(row));
        rows.sort_by_key(|row| row.character);
    }
    let shapes = parallel::map(&outlines, is_large, |outline| {
        checked_union(outline).map_or_else(|| Shape::Tangled(outline.clone()), Shape::Nested)
    });
    warnings.extend(about_shapes(&shapes, &chosen));
    let grid = Grid::choose(&shapes);
    let glyphs = parallel::map(&shapes, is_large, |shape| {
        progress.advance(1);
        grid.quantise(shape)
    });

    let pairs =
        if options.no_kerning { Vec::new() } else { kerning_pairs(stack, &chosen, &mut warnings)? };
    let kerning = Kerning::new(&pairs);
    warnings.extend(
        kerning.dropped.map(|(dropped, largest)| dropped_pairs(dropped, pairs.len(), largest)),
    );

    let (name, name_warning) = stored_name(font);
    warnings.extend(name_warning);
    let metrics = font.line_metrics();
    let mut model = qof::Font {
        name,
        weight: (font.weight().saturating_add(50) / 100).clamp(1, 9) as u8,
        is_italic: font.is_italic(),
        ascent: options.ascent.unwrap_or(main.ems(metrics.ascent).max(0.0)),
        descent: options.descent.unwrap_or(main.ems(metrics.descent)),
        rows,
        grid,
        glyphs,
        kerning,
    };
    let expected = Expected {
        name: model.name.clone(),
        weight: model.weight,
        is_italic: model.is_italic,
        ascent: model.ascent,
        descent: model.descent,
        rows: model.rows.clone(),
        outlines: &outlines,
        kerning: &pairs,
    };
    model.give_blanks_a_vertex();
    let bytes = qof::write(&model).map_err(|overflow| {
        let fitting = model.rows.iter().filter(|row| row.glyph < overflow.first_over).count();
        let total = model.rows.len();
        Error::limit(overflow.to_string()).with_help(format!(
            "about {fitting} of the {total} characters fit; split them among several fonts"
        ))
    })?;

    let contents = describe(&qof::verify(&bytes, &expected)?);
    Ok(Compiled { warnings, ..Compiled::new(bytes, contents).of(stack, &selection) })
}

pub(super) fn describe(font: &runtime::Font<'_>) -> String {
    let characters = count(font.mappings().count(), "character");
    let glyphs = count(font.glyphs().len(), "glyph");
    format!("{characters}, {glyphs}, {}", count(font.kerning_pairs().count(), "kerning pair"))
}

/// QOF draws a mark of no width over its letter, which leaves only the parts that have a width.
fn decomposed_text(request: &Request, characters: &[char], stack: &Stack<'_>) -> Option<Warning> {
    let mut parts = characters.to_vec();
    parts.retain(|&code| !code.is_ascii() && (stack.advance(code) > 0.0 || code.is_alphabetic()));
    request.decomposed_text(&parts, "QOF")
}

/// Takes out the characters that have no code in QOF, unless one was asked for by name.
fn drop_unstorable(selection: &mut Selection, request: &Request) -> Result<Option<Warning>> {
    let Selection { characters, blanks, .. } = selection;
    // Glyph 0 stands for U+0000 already.
    characters.retain(|&character| character != '\0');
    let mut beyond =
        characters.split_off(characters.partition_point(|&each| each <= MAX_CHARACTER));
    let limit = format!("QOF ends at {}, so it cannot hold", code_point(MAX_CHARACTER));
    let required: Vec<char> =
        beyond.iter().copied().filter(|&each| request.insists_on(each)).collect();
    // An invisible character is no reason to fail.
    beyond.extend(blanks.extract_if(.., |&mut blank| blank > MAX_CHARACTER));
    let has_none = characters.is_empty() && (blanks.is_empty() || !beyond.is_empty());
    if !required.is_empty() || has_none {
        let which = if required.is_empty() {
            "any of the characters".to_owned()
        } else {
            named_all(&required)
        };
        let them = by_number(required.len(), "it", "them");
        return Err(Error::limit(format!("{limit} {which}")).with_help(format!(
            "give {them} a lower code with --map, leave {them} out with --exclude U+8000-10FFFF, \
                 or use --qff"
        )));
    }
    Ok((!beyond.is_empty()).then(|| {
        Warning::new(format!("{limit} {}", named_all(&beyond)))
            .with_help("--exclude U+8000-10FFFF leaves them out without this warning")
    }))
}

fn hollow_box() -> Outline<Ems> {
    let outer = Rect::new(0.1, 0.0, 0.6, 0.7);
    let inner = outer.inset(-0.05).to_path(0.0).reverse_subpaths();
    Outline::new(outer.path_elements(0.0).chain(inner).collect::<BezPath>())
}

fn about_shapes(shapes: &[Shape], chosen: &Chosen<'_>) -> impl Iterator<Item = Warning> {
    let tangled: Vec<usize> =
        (0..shapes.len()).filter(|&i| matches!(shapes[i], Shape::Tangled(_))).collect();
    let tangled = (!tangled.is_empty()).then(|| {
        Warning::new(format!("overlap removal failed for {}", chosen.name_all(&tangled))).with_help(
            "each is stored as one contour instead, which draws the same in a few more bytes",
        )
    });
    let outsize = qof::outsize_glyphs(shapes).map(|(glyphs, factor)| {
        let (names, makes) = (chosen.name_all(&glyphs), by_number(glyphs.len(), "makes", "make"));
        let warning = Warning::new(format!(
            "{names} {makes} the grid {factor:.1} times coarser for the whole font"
        ));
        match chosen.characters_of(&glyphs) {
            none if none.ranges().next().is_none() => warning,
            some => warning.with_help(format!("the rest will be more exact with --exclude {some}")),
        }
    });
    tangled.into_iter().chain(outsize)
}

/// Each font kerns its own glyphs.
fn kerning_pairs(
    stack: &Stack<'_>,
    chosen: &Chosen<'_>,
    warnings: &mut Vec<Warning>,
) -> Result<Vec<(char, char, f64)>> {
    let mut pairs = Vec::new();
    for (index, member) in stack.members.iter().enumerate() {
        let codes = chosen.codes_in(index);
        let kerning = chosen.kerning(index, &codes)?;
        for KernPair { left, right, amount, .. } in kerning.pairs {
            pairs.push((codes[left as usize], codes[right as usize], member.ems(amount)));
        }
        warnings.extend(kerning.warnings);
    }
    pairs.sort_by_key(|&(left, right, _)| (left, right));
    Ok(pairs)
}

fn dropped_pairs(dropped: usize, total: usize, largest: f64) -> Warning {
    Warning::new(format!(
        "QOF holds 255 kerning tables, so the {dropped} smallest of {total} adjustments are left \
         out, none over {largest:.3} em"
    ))
    .with_help("fewer characters leave room for all their pairs")
}

/// The format's JavaScript renderer caches glyphs by this name, so each style needs its own.
fn stored_name(font: &Font<'_>) -> (String, Option<Warning>) {
    let names = font.tables().names();
    let family = names.family().unwrap_or_default();
    let style = font.instance_label().or_else(|| names.style());
    let style =
        style.filter(|style| style != "Regular").map_or(String::new(), |style| format!(" {style}"));
    let ascii = |text: &str, length: usize| -> String {
        let printable = |character| if (' '..='~').contains(&character) { character } else { '?' };
        text.chars().map(printable).take(length).collect()
    };
    // What tells the styles apart is the last thing to be cut.
    let stored_style = ascii(&style, MAX_NAME_LENGTH - SHORTEST_FAMILY);
    let name = ascii(&family, MAX_NAME_LENGTH - stored_style.len()) + &stored_style;
    let whole = family + &style;
    let warning = (name != whole).then(|| {
        Warning::new(format!(
            "QOF names have up to {MAX_NAME_LENGTH} ASCII characters, \
             so '{whole}' is stored as '{name}'"
        ))
    });
    (name, warning)
}
