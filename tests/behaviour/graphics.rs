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

/// It fails a test that draws a pixel twice, and counts the calls.
struct Screen<C>(Pixels<C>, usize);

impl<C> OriginDimensions for Screen<C> {
    fn size(&self) -> Size {
        Size::new(400, 200)
    }
}

impl<C: PixelColor> DrawTarget for Screen<C> {
    type Color = C;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<C>>>(&mut self, pixels: I) -> Result<(), Infallible> {
        self.1 += 1;
        for Pixel(at, color) in pixels {
            assert!(self.0.insert((at.x, at.y), color).is_none(), "{at} is drawn twice");
        }
        Ok(())
    }

    fn fill_solid(&mut self, area: &Rectangle, color: C) -> Result<(), Infallible> {
        let visible = area.intersection(&self.bounding_box());
        self.draw_iter(visible.points().map(|at| Pixel(at, color)))
    }
}

fn drawn<S: TextRenderer>(style: S, text: &str, baseline: Baseline) -> Pixels<S::Color> {
    let mut screen = Screen(Pixels::new(), 0);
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

fn outlines(font: &[u8]) -> Artifact {
    compiled(job(font).qof().text("Julyof fAVTÅj_"))
}

/// The smallest rectangle that holds the pixels.
fn bounds<C>(pixels: &Pixels<C>) -> Rectangle {
    let points = || pixels.keys().map(|&(x, y)| Point::new(x, y));
    let low = points().reduce(Point::component_min).unwrap();
    Rectangle::with_corners(low, points().reduce(Point::component_max).unwrap())
}

#[test]
fn a_bitmap_font_with_no_substitute_shows_a_box() {
    let artifact = compiled(Job::new().font(SAMPLE).qff(16).text("0123456789"));
    let style = Style::qff(qff(&artifact), BinaryColor::On);
    let width = |text| style.measure_string(text, Point::zero(), Baseline::Top).next_position.x;
    assert_eq!(width("-21.5"), width("215") + 2 * width("-"));
    let mark = drawn(style, "-", Baseline::Top);
    let Size { width, height } = bounds(&mark).size;
    assert!(width > 4 && height > 8);
    assert_eq!(mark.len() as u32, 2 * (width + height) - 4);
}

#[test]
fn the_bounding_box_is_the_line_and_all_its_ink() {
    for font in [dejavu::sans::regular(), dejavu::serif::italic()] {
        let artifact = outlines(font);
        let style = Style::qof(qof::Font::parse(artifact.bytes()).unwrap(), 40.0, Rgb888::WHITE);
        for text in ["July", "jÅf"] {
            let style = style.background(Rgb888::BLUE);
            let area = style.measure_string(text, Point::zero(), Baseline::Top).bounding_box;
            assert!(area.top_left.x < 0, "{text}");
            assert_eq!(bounds(&drawn(style, text, Baseline::Top)), area, "{text}");
        }
    }
}

#[test]
fn glyphs_that_touch_are_added_up_and_sent_in_batches() {
    let artifact = outlines(dejavu::serif::italic());
    let font = qof::Font::parse(artifact.bytes()).unwrap();
    for size in [9.0, 23.0, 70.0] {
        let (text, mut expected, mut shared) = ("fffjÅ__AVT fly", Pixels::<u8>::new(), 0);
        let baseline = (font.ascent() * size).round();
        let add = |x, y, coverage| {
            let pixel = expected.entry((x, y)).or_default();
            shared += usize::from(*pixel > 0);
            *pixel = pixel.saturating_add(coverage);
        };
        font.draw_text(text, size, (0.0, baseline), &mut [0], add).unwrap();
        assert!(shared > 0);

        let mut screen = Screen(Pixels::new(), 0);
        let style = Style::qof(font, size, Rgb888::WHITE);
        style.draw_string(text, Point::zero(), Baseline::Top, &mut screen).unwrap();
        let greys: Pixels<u8> = screen.0.iter().map(|(&at, color)| (at, color.r())).collect();
        assert_eq!(greys, expected);
        assert!(20 * screen.1 < greys.len());
    }
}

/// embedded-text draws words and spaces with separate calls.
#[test]
fn a_space_keeps_the_hook_of_an_italic_f() {
    let artifact = outlines(dejavu::serif::italic());
    let style = Style::qof(qof::Font::parse(artifact.bytes()).unwrap(), 30.0, Rgb888::WHITE);
    let style = style.background(Rgb888::BLUE);
    let mut screen = Screen(Pixels::new(), 0);
    let end = style.draw_string("of", Point::zero(), Baseline::Top, &mut screen).unwrap();
    let space = style.measure_string(" ", end, Baseline::Top).next_position.x - end.x;
    style.draw_whitespace(space as u32, end, Baseline::Top, &mut screen).unwrap();
    assert!(screen.0.iter().any(|(&(x, _), &color)| x > end.x && color == Rgb888::WHITE));
    let line = Size::new((end.x + space) as u32, style.line_height());
    assert_eq!(screen.0.len() as u32, line.width * line.height);
}

#[test]
fn lines_run_under_and_through_text_and_spaces() {
    fn check(
        plain: impl TextRenderer<Color = BinaryColor> + Copy,
        lined: impl TextRenderer<Color = BinaryColor> + Copy,
    ) {
        let mut screen = Screen(Pixels::new(), 0);
        let end =
            lined.draw_string("oo", Point::new(0, 30), Baseline::Alphabetic, &mut screen).unwrap();
        let end = lined.draw_whitespace(7, end, Baseline::Alphabetic, &mut screen).unwrap();
        let is_ruled = |y: &i32| (0..end.x).all(|x| screen.0.contains_key(&(x, 30 + y)));
        let [through, under] = (-20..20).filter(is_ruled).collect::<Vec<_>>()[..] else { panic!() };
        let letters = bounds(&drawn(plain, "oo", Baseline::Alphabetic));
        assert!((through - letters.center().y).abs() <= 1, "{through}");
        assert_eq!(under, 2);
    }
    let (bitmap, vector) = (bitmap(PixelFormat::Mono2), vector());
    let baseline = cell(&qff(&bitmap), 'H').iter().rposition(|row| row.contains(&1)).unwrap() + 1;
    let bitmap = Style::qff(qff(&bitmap).with_baseline(baseline as i16), BinaryColor::On);
    check(bitmap, bitmap.underline().strikethrough());
    let vector = Style::qof(qof::Font::parse(vector.bytes()).unwrap(), 16.0, BinaryColor::On);
    check(vector, vector.underline().strikethrough());
}
