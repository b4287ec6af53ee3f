//! Colour glyphs: scaled PNG images and painted COLR layers.

mod blend;
mod brush;

use kurbo::{Affine, Point, Rect};

use super::{Bitmap, Extent, coverage};
use crate::base::png::Image;
use crate::source::{CompositeMode, Rgba, Step};

/// Layers and clips nest no deeper than this.
const MOST_DEPTH: usize = 64;

/// `None` if `bounds` are more than twice the room.
fn canvas<T: Copy + Default>(bounds: Rect, room: Extent) -> Option<Bitmap<T>> {
    let Rect { x0, y0, x1, y1 } = bounds.expand();
    let reach = bounds.union_pt(Point::ZERO);
    (reach.width() <= 2.0 * room.width as f64 && reach.height() <= 2.0 * room.height as f64)
        .then(|| Bitmap::blank(x0 as i32..x1 as i32, y0 as i32..y1 as i32))
}

/// Stretches the image over `bounds`, in pixels. Each pixel is the mean of the area that it covers.
pub(crate) fn resample(image: &Image, bounds: Rect, room: Extent) -> Option<Bitmap<Rgba>> {
    let height = image.pixels.len() / image.width;
    let (across, down) = (image.width as f64 / bounds.width(), height as f64 / bounds.height());
    // The source pixels under one new pixel, with the share of it that each has.
    let under = |start: f64, length: f64, count: usize| {
        let covered = start.max(0.0) as usize..((start + length).ceil() as usize).min(count);
        covered.map(move |at| {
            (at, (((at + 1) as f64).min(start + length) - (at as f64).max(start)) / length)
        })
    };
    let blank = canvas::<Rgba>(bounds, room)?;
    Some(Bitmap::from_fn(blank.columns, blank.rows, |x, y| {
        let mut sum = [0.0; 4];
        for (row, row_share) in under((bounds.y1 - f64::from(y + 1)) * down, down, height) {
            for (column, share) in under((f64::from(x) - bounds.x0) * across, across, image.width) {
                let [red, green, blue, alpha] =
                    image.pixels[row * image.width + column].map(|each| f32::from(each) / 255.0);
                let weight = alpha * (share * row_share) as f32;
                sum = [
                    sum[0] + red * weight,
                    sum[1] + green * weight,
                    sum[2] + blue * weight,
                    sum[3] + weight,
                ];
            }
        }
        sum
    }))
}

/// The box that holds all that the steps paint, in pixels. `None` if a fill has no clip.
pub(crate) fn painted_bounds(steps: &[Step], pixels_per_unit: f64) -> Option<Rect> {
    let (mut clips, mut all) = (Vec::<Rect>::new(), None::<Rect>);
    for step in steps {
        match step {
            Step::Clip(shape) => clips.push(
                clips
                    .last()
                    .map_or(shape.control_box(), |outer| outer.intersect(shape.control_box())),
            ),
            Step::Unclip => _ = clips.pop(),
            Step::Fill(..) => {
                all = all.into_iter().chain([*clips.last()?]).reduce(|a, b| a.union(b))
            }
            Step::Layer(_) | Step::Merge => {}
        }
    }
    Some(all.unwrap_or_default().scale_from_origin(pixels_per_unit))
}

/// `None` if the steps are unbalanced, nest too deeply, or reach too far.
pub(crate) fn paint(steps: &[Step], pixels_per_unit: f64, room: Extent) -> Option<Bitmap<Rgba>> {
    let blank = canvas::<Rgba>(painted_bounds(steps, pixels_per_unit)?, room)?;
    let to_pixels = Affine::scale(pixels_per_unit);
    let places: Vec<_> =
        blank.rows.clone().flat_map(|y| blank.columns.clone().map(move |x| (x, y))).collect();
    let (mut clips, mut layers) =
        (vec![vec![1.0; places.len()]], vec![(CompositeMode::SOURCE_OVER, blank.levels.clone())]);
    for step in steps {
        match step {
            Step::Clip(shape) => {
                let shape = shape.clone().transformed(to_pixels);
                // A clip may reach well beyond what is painted, but not without bounds.
                canvas::<()>(shape.control_box().scale_from_origin(0.125), room)?;
                let mask = coverage(&shape);
                let inner = places
                    .iter()
                    .zip(clips.last()?)
                    .map(|(&(x, y), outer)| outer * f32::from(mask.get(x, y)) / 255.0);
                clips.push(inner.collect());
            }
            Step::Unclip => _ = clips.pop(),
            Step::Fill(brush, transform) => {
                let to_brush = (to_pixels * *transform).inverse();
                let pixels = layers.last_mut()?.1.iter_mut().zip(&places).zip(clips.last()?);
                for ((pixel, &(x, y)), &clip) in pixels.filter(|(_, clip)| **clip > 0.0) {
                    let color = brush::color_at(
                        brush,
                        to_brush * Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5),
                    );
                    *pixel = blend::composite(
                        CompositeMode::SOURCE_OVER,
                        color.map(|channel| channel * clip),
                        *pixel,
                    );
                }
            }
            Step::Layer(mode) => layers.push((*mode, blank.levels.clone())),
            Step::Merge => {
                let (mode, layer) = layers.pop()?;
                layers
                    .last_mut()?
                    .1
                    .iter_mut()
                    .zip(layer)
                    .for_each(|(below, above)| *below = blend::composite(mode, above, *below));
            }
        }
        if clips.len().max(layers.len()) > MOST_DEPTH {
            return None;
        }
    }
    Some(Bitmap { levels: layers.pop()?.1, ..blank })
}

/// Perceived brightness, of a colour over black.
pub(crate) fn luma([red, green, blue, _]: Rgba) -> f32 {
    0.299 * red + 0.587 * green + 0.114 * blue
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn scaling_averages_areas_and_ignores_the_colour_of_what_is_transparent() {
        let image = Image {
            width: 4,
            pixels: vec![[255, 0, 0, 255], [0, 255, 0, 0], [0, 0, 255, 255], [0, 0, 255, 255]],
        };
        let scaled =
            resample(&image, Rect::new(0.0, 0.0, 2.0, 1.0), Extent { width: 9, height: 9 })
                .unwrap();
        assert_eq!(scaled.levels, [[0.5, 0.0, 0.0, 0.5], [0.0, 0.0, 1.0, 1.0]]);
    }
}
