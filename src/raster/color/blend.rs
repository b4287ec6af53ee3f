//! The 28 composite modes of COLR, by number: <https://www.w3.org/TR/compositing-1/>

use crate::source::Rgba;

type Rgb = [f32; 3];

pub(super) fn composite(mode: u8, source: Rgba, backdrop: Rgba) -> Rgba {
    let (above, below) = (source[3], backdrop[3]);
    let (of_source, of_backdrop) = match mode {
        0 => (0.0, 0.0),
        1 => (1.0, 0.0),
        2 => (0.0, 1.0),
        3 => (1.0, 1.0 - above),
        4 => (1.0 - below, 1.0),
        5 => (below, 0.0),
        6 => (0.0, above),
        7 => (1.0 - below, 0.0),
        8 => (0.0, 1.0 - above),
        9 => (below, 1.0 - above),
        10 => (1.0 - below, above),
        12 => (1.0, 1.0),
        _ => (1.0 - below, 1.0 - above),
    };
    // A blend mode is exclusive-or, with a mixture where both have ink.
    let plain =
        |[red, green, blue, alpha]: Rgba| [red, green, blue].map(|each| each / alpha.max(1e-6));
    let (both, [red, green, blue]) = if mode > 12 {
        (above * below, mix(mode, plain(source), plain(backdrop)))
    } else {
        (0.0, [0.0; 3])
    };
    let mixture = [red, green, blue, 1.0];
    std::array::from_fn(|at| {
        (source[at] * of_source + backdrop[at] * of_backdrop + both * mixture[at]).clamp(0.0, 1.0)
    })
}

fn mix(mode: u8, source: Rgb, backdrop: Rgb) -> Rgb {
    match mode {
        24 => with_lightness(with_saturation(source, backdrop), backdrop),
        25 => with_lightness(with_saturation(backdrop, source), backdrop),
        26 => with_lightness(source, backdrop),
        27 => with_lightness(backdrop, source),
        _ => std::array::from_fn(|channel| mix_channel(mode, source[channel], backdrop[channel])),
    }
}

fn mix_channel(mode: u8, s: f32, b: f32) -> f32 {
    let hard_light =
        |s: f32, b: f32| if s <= 0.5 { 2.0 * s * b } else { 1.0 - 2.0 * (1.0 - s) * (1.0 - b) };
    match mode {
        13 => s + b - s * b,
        14 => hard_light(b, s),
        15 => s.min(b),
        16 => s.max(b),
        17 => (b / (1.0 - s).max(1e-6)).min(1.0),
        18 => 1.0 - ((1.0 - b) / s.max(1e-6)).min(1.0),
        19 => hard_light(s, b),
        20 if s <= 0.5 => b - (1.0 - 2.0 * s) * b * (1.0 - b),
        20 => {
            b + (2.0 * s - 1.0)
                * (if b <= 0.25 { ((16.0 * b - 12.0) * b + 4.0) * b } else { b.sqrt() } - b)
        }
        21 => (s - b).abs(),
        22 => s + b - 2.0 * s * b,
        _ => s * b,
    }
}

fn extremes([red, green, blue]: Rgb) -> (f32, f32) {
    (red.min(green).min(blue), red.max(green).max(blue))
}

fn with_saturation(color: Rgb, of: Rgb) -> Rgb {
    let ((low, high), (other_low, other_high)) = (extremes(color), extremes(of));
    color.map(|channel| (channel - low) * (other_high - other_low) / (high - low).max(1e-6))
}

fn with_lightness(color: Rgb, of: Rgb) -> Rgb {
    let lightness = |[red, green, blue]: Rgb| 0.3 * red + 0.59 * green + 0.11 * blue;
    let (wanted, offsets) = (lightness(of), color.map(|channel| channel - lightness(color)));
    let (low, high) = extremes(offsets);
    let room = (wanted / (-low).max(1e-6)).min((1.0 - wanted) / high.max(1e-6)).min(1.0);
    offsets.map(|offset| wanted + offset * room)
}
