//! Draws the screen on the host: `cargo run --example simulate screen.png`.

use std::convert::Infallible;

use embedded_graphics::pixelcolor::{Rgb565, Rgb888};
use embedded_graphics::prelude::*;
use image::{ImageResult, Rgb, RgbImage};

struct Screen(RgbImage);

impl OriginDimensions for Screen {
    fn size(&self) -> Size {
        self.0.dimensions().into()
    }
}

impl DrawTarget for Screen {
    type Color = Rgb565;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<Rgb565>>>(
        &mut self,
        all: I,
    ) -> Result<(), Infallible> {
        for Pixel(at, color) in all {
            if let Some(pixel) = self.0.get_pixel_mut_checked(at.x as u32, at.y as u32) {
                let color = Rgb888::from(color);
                *pixel = Rgb([color.r(), color.g(), color.b()]);
            }
        }
        Ok(())
    }
}

fn main() -> ImageResult<()> {
    let mut screen = Screen(RgbImage::new(thermostat::SIZE.width, thermostat::SIZE.height));
    let Ok(()) = thermostat::draw(&mut screen, "19.5°", "21°");
    screen.0.save(std::env::args().nth(1).as_deref().unwrap_or("screen.png"))
}
