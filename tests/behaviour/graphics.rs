//! Compiled fonts on an embedded-graphics display.

use std::collections::BTreeMap;
use std::convert::Infallible;

use embedded_graphics::pixelcolor::{BinaryColor, Rgb888};
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::renderer::TextRenderer;
use embedded_graphics::text::{Baseline, Text};
use fontc_embed::{Artifact, Job, PixelFormat};
use fontc_runtime::graphics::Style;
use fontc_runtime::{Hsv, Rgb, qof};

use crate::support::*;

type Pixels<C> = BTreeMap<(i32, i32), C>;

struct Screen<C>(Pixels<C>);

impl<C> OriginDimensions for Screen<C> {
    fn size(&self) -> Size {
        Size::new(400, 200)
    }
}

impl<C: PixelColor> DrawTarget for Screen<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.0.extend(pixels.into_iter().map(|Pixel(at, color)| ((at.x, at.y), color)));
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        let visible = area.intersection(&self.bounding_box());
        self.draw_iter(visible.points().map(|at| Pixel(at, color)))
    }
}

fn drawn<S: TextRenderer>(style: S, text: &str, baseline: Baseline) -> Pixels<S::Color> {
    let mut screen = Screen(Pixels::new());
    Text::with_baseline(text, Point::zero(), style, baseline).draw(&mut screen).unwrap();
    screen.0
}

fn bitmap(format: PixelFormat) -> Artifact {
    compiled(Job::new().font(SAMPLE).qff(16).pixel_format(format))
}

fn vector() -> Artifact {
    compiled(Job::new().font(SAMPLE).qof())
}

#[test]
fn every_pixel_format_draws_as_the_firmware_does() {
    for &format in PixelFormat::ALL {
        let (artifact, mut expected) = (bitmap(format), Pixels::new());
        let font = qff(&artifact);
        let plot =
            |x, y, Rgb(r, g, b)| _ = expected.insert((x as i32, y as i32), Rgb888::new(r, g, b));
        font.draw_text("Ag5", Hsv::WHITE, Hsv::BLACK, plot).unwrap();
        let style = Style::qff(font, Rgb888::WHITE).background(Rgb888::BLACK);
        assert_eq!(drawn(style, "Ag5", Baseline::Top), expected, "{format}");
    }
}

#[test]
fn without_a_background_only_ink_is_drawn() {
    let artifact = bitmap(PixelFormat::Mono16);
    let style = Style::qff(qff(&artifact), Rgb888::RED);
    let mut opaque = drawn(style.background(Rgb888::BLUE), "Ag", Baseline::Top);
    opaque.retain(|_, color| *color != Rgb888::BLUE);
    assert_eq!(drawn(style.backdrop(Rgb888::BLUE), "Ag", Baseline::Top), opaque);
}

#[test]
fn dark_text_on_a_binary_display_has_the_shape_of_light_text() {
    let artifact = vector();
    let font = qof::Font::parse(artifact.bytes()).unwrap();
    let [light, dark] = [BinaryColor::On, BinaryColor::Off]
        .map(|color| drawn(Style::qof(font, 20.0, color), "Ag", Baseline::Top));
    assert!(light.len() > 50 && light.values().all(|color| color.is_on()));
    assert!(light.keys().eq(dark.keys()));
}

#[test]
fn both_formats_stand_on_the_baseline() {
    let (bitmap, vector) = (bitmap(PixelFormat::Mono2), vector());
    let rows = cell(&qff(&bitmap), 'H').iter().rposition(|row| row.contains(&1)).unwrap() + 1;
    let bitmap = Style::qff(qff(&bitmap).with_baseline(rows as i16), BinaryColor::On);
    let vector = Style::qof(qof::Font::parse(vector.bytes()).unwrap(), 40.0, BinaryColor::On);
    for pixels in
        [drawn(bitmap, "H", Baseline::Alphabetic), drawn(vector, "H", Baseline::Alphabetic)]
    {
        assert_eq!(pixels.keys().map(|&(_, y)| y).max(), Some(0));
    }
}

#[test]
fn what_is_measured_is_what_a_background_fills() {
    fn check(style: impl TextRenderer + Copy) {
        let area = style.measure_string("AVA?", Point::zero(), Baseline::Top).bounding_box;
        let pixels = drawn(style, "AVA?", Baseline::Top);
        assert_eq!(pixels.len() as u32, area.size.width * area.size.height);
        assert!(pixels.keys().all(|&(x, y)| area.contains(Point::new(x, y))));
    }
    let (bitmap, vector) = (bitmap(PixelFormat::Mono4), vector());
    let vector = qof::Font::parse(vector.bytes()).unwrap();
    check(Style::qff(qff(&bitmap), Rgb888::WHITE).background(Rgb888::BLUE));
    check(Style::qof(vector, 30.0, Rgb888::WHITE).background(Rgb888::BLUE));
}

#[test]
fn a_missing_character_is_replaced() {
    let (bitmap, vector) = (bitmap(PixelFormat::Mono4), vector());
    let bitmap = Style::qff(qff(&bitmap), Rgb888::WHITE);
    assert_eq!(drawn(bitmap, "a字b", Baseline::Top), drawn(bitmap, "a?b", Baseline::Top));
    assert_eq!(
        drawn(bitmap.replacement('*'), "字", Baseline::Top),
        drawn(bitmap, "*", Baseline::Top)
    );
    let vector = Style::qof(qof::Font::parse(vector.bytes()).unwrap(), 20.0, Rgb888::WHITE);
    assert!(!drawn(vector, "字", Baseline::Top).is_empty());
    assert_eq!(
        drawn(vector.replacement('*'), "字", Baseline::Top),
        drawn(vector, "*", Baseline::Top)
    );
}

#[test]
fn damaged_fonts_are_drawn_without_a_panic() {
    let mut random = fastrand::Rng::with_seed(7);
    let mut opened = 0;
    for artifact in [bitmap(PixelFormat::Pal4), vector()] {
        for _ in 0..400 {
            let mut bytes = artifact.bytes().to_vec();
            let reach = if random.bool() { 64 } else { bytes.len() };
            bytes[random.usize(..reach)] = random.u8(..);
            if let Ok(font) = fontc_runtime::qff::Font::parse(&bytes) {
                opened +=
                    drawn(Style::qff(font, Rgb888::RED), " !A~", Baseline::Middle).len().min(1);
            }
            if let Ok(font) = qof::Font::parse(&bytes) {
                opened +=
                    drawn(Style::qof(font, 2.0, Rgb888::RED), "!A", Baseline::Middle).len().min(1);
            }
        }
    }
    assert!(opened > 400, "{opened}");
}
