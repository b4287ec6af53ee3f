//! Both rasterisers against pixels that `build-scripts/record_freetype.py` recorded.

use super::{Extent, RenderOptions, render};
use crate::base::input::Reader;
use crate::base::units::PixelSize;
use crate::source::{FaceChoice, Font, FontFile, Hinting, Scaler};

const SLOT: i32 = 40;
const PEN_X: i32 = 8;
const BASELINE_Y: i32 = 28;

/// The mean difference over pixels inked in either picture, at each size, as a share of full ink.
fn differences(font: &[u8], hinting: Hinting, full_ink: u8, sizes: &[u32], name: &str) -> Vec<f64> {
    let path = format!("{}/tests/freetype/{name}.png", env!("CARGO_MANIFEST_DIR"));
    let recorded = image::open(path).unwrap().into_luma8();
    let tables = FontFile::open(Reader::Memory(font.into())).unwrap().face(0).unwrap();
    let font = Font::new(&tables, &FaceChoice::default()).unwrap();
    let options =
        RenderOptions { full_ink, is_colored: false, room: Extent { width: 63, height: 255 } };
    let at_size = |(row, &size): (i32, &u32)| {
        let size = PixelSize::new(size).unwrap();
        let scaler = Scaler::new(&font, size, hinting, options.shading()).unwrap();
        let (mut difference, mut inked) = (0u32, 0u32);
        for (column, character) in (0..).zip('!'..='~') {
            let glyph = scaler.glyph(font.glyph(character).unwrap()).unwrap();
            let ink = render(&glyph, &options).unwrap().ink;
            assert!(!ink.is_blank(), "{name}: {character} is erased at {size}");
            for (x, y) in (0..SLOT * SLOT).map(|index| (index % SLOT, index / SLOT)) {
                let ours = ink.get(x - PEN_X, BASELINE_Y - 1 - y) * (255 / full_ink);
                let theirs = recorded[((column * SLOT + x) as u32, (row * SLOT + y) as u32)][0];
                difference += u32::from(ours.abs_diff(theirs));
                inked += u32::from(ours > 0 || theirs > 0);
            }
        }
        f64::from(difference) / f64::from(inked) / 255.0
    };
    (0..).zip(sizes).map(at_size).collect()
}

fn cases() -> [(&'static [u8], Hinting, &'static str); 6] {
    let (truetype, cff) = (dejavu::sans::regular(), typst_assets::fonts().next().unwrap());
    [
        (truetype, Hinting::Font, "DejaVuSans-font"),
        (truetype, Hinting::Auto, "DejaVuSans-auto"),
        (truetype, Hinting::Light, "DejaVuSans-light"),
        (truetype, Hinting::None, "DejaVuSans-none"),
        (cff, Hinting::Font, "LibertinusSerif-Regular-font"),
        (cff, Hinting::None, "LibertinusSerif-Regular-none"),
    ]
}

#[test]
fn grey_is_within_one_and_a_half_levels_of_freetype() {
    for (font, hinting, name) in cases() {
        let found = differences(font, hinting, 255, &[11, 16, 23], &format!("{name}-grey"));
        assert!(found.iter().all(|&share| share <= 1.5 / 255.0), "{name}: {found:?}");
    }
}

#[test]
fn one_bit_is_within_two_percent_of_freetype() {
    let sizes: Vec<u32> = (11..=24).collect();
    for (font, hinting, name) in cases() {
        let found = differences(font, hinting, 1, &sizes, &format!("{name}-mono"));
        assert!(found.iter().sum::<f64>() / found.len() as f64 <= 0.02, "{name}: {found:?}");
    }
}
