//! Tests the QOF reader and its painting rules on files that are spelled out byte by byte.
#![cfg(test)]

use fontc_runtime::qof::{Error, Font, GridPoint, Step};

const VERTEX: u8 = 0;
const CURVE: u8 = 1;
const HOLE: u8 = 2;
const END: u8 = 3;

/// A font in which 'A' is `commands` and `points`. At 255 px per em, a grid step is a pixel.
fn file(commands: &[u8], points: &[u8], kerning: &[u8]) -> Vec<u8> {
    let commands = [&[END], commands, &[END]].concat();
    let pack = |four: &[u8]| four.iter().zip([6, 4, 2, 0]).map(|(code, by)| code << by).sum::<u8>();
    let packed: Vec<u8> = commands.chunks(4).map(pack).collect();
    let zero_to_one = [0, 0, 0, 1, 0x80, 0];
    [
        &b"QOF\x01T\x04"[..],                         // magic, name, weight 400
        &[0, 0xC0, 0, 0, 0x40, 0],                    // ascent, descent
        &zero_to_one.repeat(3),                       // advances, X, Y
        &[(4 * packed.len() - commands.len()) as u8], // command padding
        &[0, 1, b'A', 1, 0, 51],                      // one row: glyph 1, 0.2 em wide
        &[0, 2, 0, packed.len() as u8],               // two glyphs, command bytes
        &packed,
        points,
        &[0x80, 0x20, 0, 0, 0, 0], // kerning from -0.125 to 0
        kerning,
    ]
    .concat()
}

fn steps(commands: &[u8], points: &[u8]) -> Vec<Step> {
    let bytes = file(commands, points, &[0]);
    Font::parse(&bytes).unwrap().glyphs().nth(1).unwrap().steps().collect()
}

/// The top row of pixels.
fn painted(commands: &[u8], points: &[u8], size: f32, buffer: usize) -> Vec<u8> {
    let (bytes, mut row) = (file(commands, points, &[0]), Vec::new());
    let plot = |x: i32, y, level| {
        if y == 0 {
            row.resize(row.len().max(x as usize + 1), 0);
            row[x as usize] = level;
        }
    };
    Font::parse(&bytes)
        .unwrap()
        .draw_text("A", size, (0.0, 0.0), &mut vec![0; buffer], plot)
        .unwrap();
    row
}

fn bar(left: u8, right: u8) -> [u8; 10] {
    [left, 0, right, 0, right, 9, left, 9, left, 0]
}

#[test]
fn a_vertex_on_the_start_closes_and_a_curve_does_not() {
    let at = |x| GridPoint(x, 0);
    let start = |x, is_hole| Step::Start { at: at(x), is_hole };
    assert_eq!(
        steps(
            &[VERTEX, CURVE, VERTEX, VERTEX, VERTEX, HOLE, VERTEX],
            &[1, 0, 2, 0, 1, 0, 3, 0, 1, 0, 4, 0, 5, 0]
        ),
        [
            start(1, false),
            Step::Curve(at(2), at(1)),
            Step::Line(at(3)),
            Step::Close,
            start(4, false),
            Step::Close,
            start(5, true),
            Step::Close,
        ]
    );
}

#[test]
fn a_hole_erases_only_what_came_before() {
    let commands = [&[VERTEX; 5][..], &[HOLE], &[VERTEX; 10]].concat();
    let points = [bar(0, 5), bar(1, 4), bar(2, 3)].concat();
    assert_eq!(painted(&commands, &points, 255.0, 8), [255, 0, 255, 0, 255]);
}

#[test]
fn coverage_is_the_share_of_the_pixel() {
    assert_eq!(painted(&[VERTEX; 5], &bar(1, 10), 63.75, 8), [192, 255, 128]);
}

#[test]
fn a_comb_of_many_teeth_is_the_same_with_any_buffer() {
    let teeth = (0..20).flat_map(|n| [2 * n, 5, 2 * n, 0, 2 * n + 1, 0, 2 * n + 1, 5]);
    let points: Vec<u8> = teeth.chain([39, 9, 0, 9]).collect();
    for buffer in [1, 7, 64] {
        assert_eq!(painted(&[VERTEX; 82], &points, 255.0, buffer), [255, 0].repeat(20)[..39]);
    }
}

#[test]
fn layout_kerns_and_gives_a_missing_character_one_em() {
    let bytes = file(&[], &[], &[2, 1, 255, b'A', b'A', 1, 0, b'A', b'A']);
    let font = Font::parse(&bytes).unwrap();
    assert_eq!(font.kerning('A', 'A'), -0.125);
    let mut glyphs = Vec::new();
    let width = font.lay_out("AA?", |_, mapping| glyphs.push(mapping.glyph));
    assert_eq!(glyphs, [1, 1, 0]);
    assert!((width - (0.2 - 0.125 + 0.2 + 1.0)).abs() < 1e-6);
}

#[test]
fn each_kind_of_damage_is_named() {
    let check = |bytes: &[u8]| Font::parse(bytes).and_then(|font| font.validate());
    let damaged = |offset: usize, value: u8| {
        let mut bytes = file(&[VERTEX], &[0, 0], &[0]);
        bytes[offset] = value;
        check(&bytes).unwrap_err()
    };
    assert_eq!(damaged(1, b'X'), Error::NotQof);
    assert_eq!(damaged(3, 0x41), Error::Version(1));
    assert_eq!(damaged(5, 10), Error::Weight(10));
    assert_eq!(damaged(30, 5), Error::Padding(5));
    assert_eq!(damaged(34, 2), Error::GlyphIndex { character: 'A', glyph: 2 });
    assert_eq!(damaged(38, 3), Error::GlyphCount { declared: 3, found: 2 });
    assert_eq!(check(&file(&[], &[], &[0, 9])), Err(Error::TrailingBytes(1)));
    assert_eq!(
        check(&file(&[], &[], &[1, 2, 0, b'A'])),
        Err(Error::KerningCutOff { table: 1, offset: 49 })
    );
    let wrapped = [&[1, 1, 0][..], &[b'A'; 2 * 257]].concat();
    assert_eq!(
        check(&file(&[], &[], &wrapped)),
        Err(Error::KerningOverflow { table: 1, offset: 49, rows: 257 })
    );
}

#[test]
fn no_damage_makes_drawing_panic() {
    let whole = file(
        &[VERTEX, CURVE, HOLE, VERTEX, CURVE],
        &[0, 0, 255, 0, 0, 255, 9, 9, 0, 99, 99, 0],
        &[0],
    );
    assert!((0..whole.len()).all(|length| Font::parse(&whole[..length]).is_err()));
    let mut drawn = 0;
    for offset in 0..whole.len() {
        for value in [0, 1, 5, 0x55, 0x7F, 0x80, 0x85, 0xAA, 0xFF] {
            let mut bytes = whole.clone();
            bytes[offset] = value;
            let Ok(font) = Font::parse(&bytes) else { continue };
            drawn += usize::from(
                font.draw_text("AB", 8.0, (0.0, 0.0), &mut [0; 9], |_, _, _| ()).is_ok(),
            );
        }
    }
    assert!(drawn > 300, "{drawn}");
}

#[test]
fn kerning_is_the_same_with_an_index_and_the_last_pair_counts() {
    let tables = [
        &[3][..],
        // Sorted, with codes of both sizes.
        &[5, 0, b'A', b'B', b'B', 0x81, 0, 0x81, 1, b'x', 0x82, 0, b'y', b'x', b'y'],
        // Not sorted.
        &[3, 51, b'T', b'B', b'A', b'o', b'y', b'V'],
        // An A in two bytes.
        &[2, 204, 0x80, b'A', b'C', b'W', b'x'],
    ];
    let bytes = file(&[], &[], &tables.concat());
    let plain = Font::parse(&bytes).unwrap();
    let index: Vec<u32> = plain.kerning_index().collect();
    let characters = "ABCTVWoxy\u{100}\u{101}\u{200}\u{10041}";
    for font in [plain, plain.with_kerning_index(&index)] {
        for (left, right) in
            characters.chars().flat_map(|a| characters.chars().map(move |b| (a, b)))
        {
            let listed =
                plain.kerning_pairs().filter(|pair| (pair.left, pair.right) == (left, right));
            let expected = listed.last().map_or(0.0, |pair| pair.amount);
            assert_eq!(font.kerning(left, right), expected, "{left}{right}");
        }
        assert_eq!(font.kerning('B', '\u{200}'), -0.125);
        assert!((font.kerning('B', 'y') + 0.1).abs() < 1e-6);
    }
    assert_eq!(plain.with_kerning_index(&[u32::MAX; 3]).kerning('A', 'x'), 0.0);
}
