//! The screen of a thermostat, for any colour display. It needs neither `std` nor a heap.

#![no_std]

mod fonts {
    include!(concat!(env!("OUT_DIR"), "/fonts.rs"));
}

use embedded_graphics::pixelcolor::Rgb565;
use embedded_graphics::prelude::*;
use embedded_graphics::primitives::Rectangle;
use embedded_graphics::text::{Alignment, Text};
use fontc_runtime::graphics::Style;

use crate::fonts::{FONT_LABEL_16PX, FONT_READING};

pub const SIZE: Size = Size::new(280, 150);

const NIGHT: Rgb565 = Rgb565::new(2, 5, 4);
const SLATE: Rgb565 = Rgb565::new(5, 14, 10);
const AMBER: Rgb565 = Rgb565::new(31, 46, 8);

/// The temperatures are as they are shown, such as `21.5°`.
pub fn draw<D: DrawTarget<Color = Rgb565>>(
    display: &mut D,
    now: &str,
    wanted: &str,
) -> Result<(), D::Error> {
    let right = SIZE.width as i32 - 12;
    display.clear(NIGHT)?;
    display.fill_solid(&Rectangle::new(Point::zero(), Size::new(SIZE.width, 30)), SLATE)?;

    let title = Style::qff(FONT_LABEL_16PX, Rgb565::WHITE).background(SLATE);
    Text::new("Living room", Point::new(12, 20), title).draw(display)?;
    Text::with_alignment("Heating ↑", Point::new(right, 20), title, Alignment::Right)
        .draw(display)?;

    // One vector font serves both sizes.
    let reading = |size, color| Style::qof(FONT_READING, size, color).backdrop(NIGHT);
    Text::new(now, Point::new(10, 104), reading(72.0, AMBER)).draw(display)?;
    let small = reading(28.0, Rgb565::WHITE);
    Text::with_alignment(wanted, Point::new(right, 104), small, Alignment::Right).draw(display)?;

    let label = Style::qff(FONT_LABEL_16PX, Rgb565::CSS_LIGHT_GRAY).backdrop(NIGHT);
    Text::new("Now", Point::new(14, 132), label).draw(display)?;
    Text::with_alignment("Wanted", Point::new(right, 132), label, Alignment::Right)
        .draw(display)?;
    Ok(())
}
