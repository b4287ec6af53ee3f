//! The colour of a solid fill or a gradient at a point:
//! <https://learn.microsoft.com/en-us/typography/opentype/spec/colr#gradients>

use std::f64::consts::TAU;

use kurbo::Point;

use crate::source::{Brush, Extend, Gradient, Rgba};

pub(super) fn color_at(brush: &Brush, point: Point) -> Rgba {
    let (shape, stops, extend) = match brush {
        Brush::Solid(color) => return *color,
        Brush::Gradient { shape, stops, extend } => (shape, stops, extend),
    };
    let Some(position) = position(shape, point).filter(|position| !position.is_nan()) else {
        return [0.0; 4];
    };
    let (first, last) = (stops[0].0, stops[stops.len() - 1].0);
    let laps = (position as f32 - first) / (last - first);
    let position = match extend {
        Extend::Repeat if laps.is_finite() => first + laps.rem_euclid(1.0) * (last - first),
        Extend::Reflect if laps.is_finite() => {
            first + (1.0 - (laps.rem_euclid(2.0) - 1.0).abs()) * (last - first)
        }
        _ => position as f32,
    };
    let after = stops.partition_point(|stop| stop.0 <= position);
    let ((from, low), (to, high)) =
        (stops[after.saturating_sub(1)], stops[after.min(stops.len() - 1)]);
    let share = if from < to { (position - from) / (to - from) } else { 0.0 };
    std::array::from_fn(|channel| low[channel] + (high[channel] - low[channel]) * share)
}

/// How far along its colour line the gradient is at the point, if it paints there at all.
fn position(shape: &Gradient, point: Point) -> Option<f64> {
    match *shape {
        Gradient::Linear([start, end, level]) => {
            Some((point - start).cross(level - start) / (end - start).cross(level - start))
        }
        Gradient::Sweep(centre, [start, end]) => {
            Some((((point - centre).atan2() / TAU).rem_euclid(1.0) - start) / (end - start))
        }
        // The largest t for which the circle between the two passes through the point.
        Gradient::Radial([(centre, radius), (other_centre, other_radius)]) => {
            let (moves, grows, offset) =
                (other_centre - centre, other_radius - radius, point - centre);
            let a = moves.length_squared() - grows * grows;
            let (b, c) =
                (offset.dot(moves) + radius * grows, offset.length_squared() - radius * radius);
            let root = (b * b - a * c).sqrt();
            let solutions =
                if a.abs() < 1e-9 { [c / (2.0 * b); 2] } else { [(b + root) / a, (b - root) / a] };
            solutions
                .into_iter()
                .filter(|t| t.is_finite() && radius + t * grows >= 0.0)
                .reduce(f64::max)
        }
    }
}
