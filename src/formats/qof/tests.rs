//! The writer, the reader and the verifier together, on made-up shapes.

use fontc_runtime::qof as runtime;
use kurbo::{Affine, BezPath};

use super::commands::Command;
use super::kerning::DroppedPairs;
use super::*;
use crate::base::units::Ems;
use crate::model::{KerningPair, VectorCharacter};
use crate::outline::Outline;
use crate::raster::checked_union;

/// A square ring around an island, as in a copyright sign.
const NESTED: &str = "M0 0 V80 H80 V0 Z M10 10 H70 V70 H10 Z M30 30 V50 H50 V30 Z";
/// A ring with a bar right across it, as in a slashed O.
const CROSSED: &str = "M10 0 V80 H80 V0 Z M20 10 H70 V70 H20 Z M0 35 V45 H90 V35 Z";

/// From hundredths of an em.
fn outline(svg_path: &str) -> Outline<Ems> {
    Outline::<()>::new(BezPath::from_svg(svg_path).unwrap()).transformed(Affine::scale(0.01))
}

fn font_of(shapes: &[Shape]) -> Font {
    let grid = Grid::choose(shapes);
    let rows = ('A'..).zip(1..shapes.len()).map(|(character, glyph)| VectorCharacter {
        character,
        glyph,
        advance: 1.0,
    });
    Font {
        name: "T".to_owned(),
        weight: 7,
        is_italic: true,
        ascent: 1.0,
        descent: 0.25,
        rows: rows.collect(),
        glyphs: shapes.iter().map(|shape| grid.quantise(shape)).collect(),
        grid,
        kerning: Kerning::default(),
    }
}

/// The last path is that of 'A'. The first is the missing-character symbol.
fn nested_font(svg_path: &str) -> (Font, [Outline<Ems>; 2]) {
    let outlines = [outline(""), outline(svg_path)];
    (
        font_of(
            &outlines
                .each_ref()
                .map(|outline| Shape::WithoutOverlaps(checked_union(outline).unwrap())),
        ),
        outlines,
    )
}

fn expected<'a>(font: &'a Font, outlines: &'a [Outline<Ems>]) -> Expected<'a> {
    let Font { name, weight, is_italic, ascent, descent, .. } = font.clone();
    let rows = &font.rows;
    Expected { name, weight, is_italic, ascent, descent, rows, outlines, kerning: &[], shaped: &[] }
}

fn verdict(font: &Font, outlines: &[Outline<Ems>]) -> Result<(), String> {
    let source = expected(font, outlines);
    verify(&write(font).unwrap(), &source).map(|_| ()).map_err(|error| error.to_string())
}

fn pair(left: char, right: char, amount: f64) -> KerningPair {
    KerningPair { left, right, amount }
}

#[test]
fn a_small_font_is_laid_out_as_specified() {
    let (mut font, _) = nested_font(NESTED);
    font.rows[0].character = 'é';
    font.glyphs[1] = vec![Command::Vertex([1, 2]), Command::Curve([3, 4], [5, 6]), Command::Hole];
    font.kerning = Kerning::new(&[pair('é', 'a', -0.25)]);
    let expected = [
        &b"QOF\x01T"[..],                   // magic, version and name length, name
        &[0x87],                            // italic, weight 700
        &[1, 0x80, 0, 0, 0x40, 0],          // ascent, descent
        &[1, 0x80, 0, 1, 0x80, 0],          // least and greatest advance
        &font.grid.scales[0].bytes(),       // X range
        &font.grid.scales[1].bytes(),       // Y range
        &[3],                               // command padding
        &[0, 1, 0x80, 0xE9, 1, 0, 0],       // one row: character, glyph, no second, advance
        &[0, 2, 0, 2],                      // two glyphs, two command bytes
        &[0b11_00_01_10, 0b11_00_00_00],    // end; vertex, curve, hole, end
        &[1, 2, 3, 4, 5, 6],                // points
        &[0x80, 0x40, 0, 0x80, 0x40, 0, 1], // kerning range, one table
        &[1, 0, 0x80, 0xE9, b'a'],          // one row, amount, left, right
    ];
    assert_eq!(write(&font), Ok(expected.concat()));
}

#[test]
fn powers_of_two_round_trip() {
    let (mut font, _) = nested_font(NESTED);
    for value in [1.0, 2.0, 4.0, -1.0, -2.0, -4.0] {
        (font.ascent, font.rows[0].advance) = (value, value);
        let bytes = write(&font).unwrap();
        let stored = runtime::Font::parse(&bytes).unwrap();
        assert_eq!([stored.ascent(), stored.mapping('A').unwrap().advance], [value as f32; 2]);
    }
}

#[test]
fn a_flipped_hole_mark_is_caught() {
    let (font, outlines) = nested_font(NESTED);
    assert_eq!(verdict(&font, &outlines), Ok(()));
    let hole = font.glyphs[1].iter().position(|&command| command == Command::Hole).unwrap();

    let mut filled = font.clone();
    filled.glyphs[1][hole] = font.glyphs[1][0];
    assert!(verdict(&filled, &outlines).unwrap_err().contains("'A' (U+0041) is drawn wrongly"));

    let mut island_erased = font.clone();
    island_erased.glyphs[1].insert(font.glyphs[1].len() - 4, Command::Hole);
    assert!(verdict(&island_erased, &outlines).unwrap_err().contains("drawn wrongly near (0.3"));
}

#[test]
fn an_early_close_is_caught() {
    let (mut font, outlines) = nested_font("M0 0 V80 H80 V0 Z");
    let start = font.glyphs[1][0];
    font.glyphs[1].insert(3, start);
    assert!(verdict(&font, &outlines).unwrap_err().contains("drawn wrongly"));
}

#[test]
fn wrong_metrics_and_kerning_are_caught() {
    let (mut font, outlines) = nested_font(NESTED);
    let kerning = [pair('A', 'A', -0.1)];
    font.kerning = Kerning::new(&kerning);
    let source = Expected { kerning: &kerning, ..expected(&font, &outlines) };
    assert!(verify(&write(&font).unwrap(), &source).is_ok());
    let changes: [fn(&mut Font); 6] = [
        |font| font.weight = 4,
        |font| font.descent += 0.001,
        |font| font.rows[0].advance += 0.001,
        |font| font.rows[0].character = 'B',
        |font| font.kerning = Kerning::default(),
        |font| font.kerning = Kerning::new(&[pair('A', 'A', -0.1), pair('A', 'B', -0.1)]),
    ];
    for (index, change) in changes.into_iter().enumerate() {
        let mut changed = font.clone();
        change(&mut changed);
        assert!(verify(&write(&changed).unwrap(), &source).is_err(), "change {index}");
    }
}

#[test]
fn a_writer_cannot_widen_its_own_tolerances() {
    let (mut font, outlines) = nested_font("M3 0 V83 H77 V0 Z M11 13 H69 V71 H11 Z");
    let kerning = [pair('A', 'A', -0.1), pair('A', 'B', -0.03)];
    let unkerned = font.clone();
    let source = Expected { kerning: &kerning, ..expected(&unkerned, &outlines) };
    let fault = |font: &Font| verify(&write(font).unwrap(), &source).err().unwrap().to_string();

    font.kerning = Kerning {
        dropped: Some(DroppedPairs { count: 1, largest: 0.05 }),
        ..Kerning::new(&kerning[..1])
    };
    assert!(fault(&font).contains("the kerning of 'A' (U+0041) and 'B'"));

    font.kerning = Kerning::new(&kerning);
    font.grid = Grid::choose(&[Shape::WithoutOverlaps(outline("M0 0 V1500 H1500 Z"))]);
    font.glyphs[1] =
        font.grid.quantise(&Shape::WithoutOverlaps(checked_union(&outlines[1]).unwrap()));
    assert!(fault(&font).contains("drawn wrongly"));
}

#[test]
fn overlaps_draw_correctly_removed_or_not() {
    let (font, outlines) = nested_font(CROSSED);
    assert_eq!(verdict(&font, &outlines), Ok(()));
    assert_eq!(verdict(&font_of(&outlines.clone().map(Shape::Overlapping)), &outlines), Ok(()));
}

#[test]
fn equal_stems_stay_equal() {
    // Their positions drift against any grid.
    let bars =
        (0..12).map(|index| f64::from(index) * 8.37).map(|x| format!("M{x} 0 v60 h3.1 v-60 Z"));
    let (font, _) = nested_font(&bars.collect::<String>());
    let columns = font.glyphs[1].iter().filter_map(|command| match command {
        Command::Vertex([x, _]) => Some(*x),
        _ => None,
    });
    let columns = Vec::from_iter(std::collections::BTreeSet::from_iter(columns));
    let widths: Vec<u8> = columns.chunks(2).map(|pair| pair[1] - pair[0]).collect();
    assert_eq!(widths, [widths[0]; 12]);
}

#[test]
fn kerning_tables_split_and_the_smallest_go() {
    let pairs = |count: u32, amount: f64| {
        let character = |code| char::from_u32(code).unwrap();
        (0..count).map(move |index| {
            pair(character(32 + index / 300), character(32 + index % 300), amount)
        })
    };
    let split = Kerning::new(&pairs(256, -0.1).collect::<Vec<_>>());
    assert_eq!(split.tables.iter().map(|table| table.pairs.len()).collect::<Vec<_>>(), [255, 1]);
    assert_eq!(split.dropped, None);

    let full = Kerning::new(&pairs(10, 0.0625).chain(pairs(255 * 255, -0.125)).collect::<Vec<_>>());
    assert_eq!(
        (full.tables.len(), full.dropped),
        (255, Some(DroppedPairs { count: 10, largest: 0.0625 }))
    );
}

#[test]
fn counts_hold_up_to_their_limits() {
    let (mut font, _) = nested_font(NESTED);
    let mut written = |glyphs: Vec<Vec<Command>>| {
        font.glyphs = glyphs;
        let bytes = write(&font).map_err(|overflow| overflow.to_string())?;
        Ok::<_, String>(runtime::Font::parse(&bytes).unwrap().glyphs().len())
    };
    let distinct =
        |count: u16| (0..count).map(|n| vec![Command::Vertex(n.to_be_bytes())]).collect();
    assert_eq!(written(distinct(32_768)), Ok(32_768));
    assert_eq!(
        written(distinct(32_769)).unwrap_err(),
        "the font needs 32769 glyphs, and QOF allows 32768"
    );
    let long = |count| vec![Vec::new(), vec![Command::Vertex([0, 0]); count]];
    assert_eq!(written(long(4 * 65_535 - 2)), Ok(2));
    assert!(written(long(4 * 65_535 - 1)).unwrap_err().contains("65536 bytes of outline commands"));
}

#[test]
fn any_shapes_read_back_as_they_were_meant() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..150 {
        let mut path = String::new();
        for _ in 0..random.usize(1..5) {
            let [x, y, width, height] = [0..60, 0..60, 8..40, 8..40].map(|range| random.i32(range));
            path += &match random.u8(..3) {
                0 => format!("M{x} {y} h{width} v{height} h-{width} Z"),
                1 => format!("M{x} {y} v{height} l{width} -{height} Z"),
                _ => format!("M{x} {y} c0 {height} {width} {height} {width} 0 Z"),
            };
        }
        let outlines = [outline(""), outline(&path)];
        let shapes = outlines.each_ref().map(|outline| {
            checked_union(outline)
                .map_or_else(|| Shape::Overlapping(outline.clone()), Shape::WithoutOverlaps)
        });
        assert_eq!(verdict(&font_of(&shapes), &outlines), Ok(()), "{path}");
    }
}
