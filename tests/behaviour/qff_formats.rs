//! The ten pixel formats and their colours.

use fontc_embed::{Artifact, Color, Job, PixelFormat};
use fontc_runtime::{Hsv, Rgb};

use crate::support::*;

fn drawn(font: &Artifact) -> Vec<Rgb> {
    let mut pixels = Vec::new();
    qff(font).draw_text("Hg", Hsv::WHITE, Hsv::BLACK, |_, _, color| pixels.push(color)).unwrap();
    pixels
}

fn sample(format: PixelFormat) -> Job {
    Job::new().font(SAMPLE).qff(32).text("Hg").pixel_format(format)
}

#[test]
fn formats_of_one_depth_draw_the_same_white_on_black() {
    use PixelFormat::*;
    for (grey, other) in
        [(Mono2, Pal2), (Mono4, Pal4), (Mono16, Pal16), (Mono256, Pal256), (Mono256, Rgb888)]
    {
        let font = compiled(sample(other));
        assert_eq!(qff(&font).pixel_format(), other);
        assert_eq!(drawn(&font), drawn(&compiled(sample(grey))), "{other}");
    }
}

#[test]
fn palette_and_rgb_formats_take_both_colours() {
    for &format in PixelFormat::ALL.iter().filter(|format| !format.is_grey()) {
        let job =
            sample(format).foreground(Color::rgb(255, 0, 0)).background(Color::rgb(0, 0, 255));
        let pixels = drawn(&compiled(job));
        assert_eq!(pixels[0], Rgb(0, 0, 255), "{format}");
        assert!(pixels.contains(&Rgb(255, 0, 0)), "{format}");
        assert!(pixels.iter().all(|pixel| pixel.1 <= 3), "{format} blends through green");
    }
}

#[test]
fn colours_for_a_grey_format_are_not_dropped_silently() {
    let font = compiled(sample(PixelFormat::Mono4).foreground(Color::rgb(255, 0, 0)));
    assert_contains(&warnings(&font), "mono4 stores no colours");
}

#[test]
fn a_needed_firmware_define_is_named() {
    let scratch = Scratch::new();
    let said =
        |format: &str| scratch.succeed(&format!("build --qff 9 --strict -f {format} font.ttf")).err;
    assert_eq!(said("pal16"), "");
    for format in ["mono256", "pal256"] {
        assert_contains(&said(format), "QUANTUM_PAINTER_SUPPORTS_256_PALETTE");
    }
    for format in ["rgb565", "RGB888"] {
        assert_contains(&said(format), "QUANTUM_PAINTER_SUPPORTS_NATIVE_COLORS");
    }
}
