//! COLR glyphs, of either version, as a list of painting steps in font units.

use kurbo::{Affine, Point, Rect, Shape};
use ttf_parser::colr::{self, ClipBox, GradientStopsIter, Painter};
use ttf_parser::{NormalizedCoordinate, RgbaColor, Transform, cpal};

use super::{Font, GlyphId, Outlines, Unreadable};
use crate::error::Result;
use crate::guard::catch_panic;
use crate::outline::Outline;
use crate::units::FontUnits;

/// Shared paints can multiply without end. The busiest emoji have a few thousand steps.
const MOST_STEPS: usize = 50_000;

/// Red, green, blue and alpha from 0 to 1, the first three multiplied by the last.
pub(crate) type Rgba = [f32; 4];

pub(crate) enum Step {
    /// Confines what follows to this shape, until the matching `Unclip`.
    Clip(Outline<FontUnits>),
    Unclip,
    /// Fills the clip. The brush's own coordinates are taken to font units by the transform.
    Fill(Brush, Affine),
    /// Starts a layer, which the matching `Merge` composites in this COLR mode.
    Layer(u8),
    Merge,
}

pub(crate) enum Brush {
    Solid(Rgba),
    /// The stops ascend, and there is at least one.
    Gradient {
        shape: Gradient,
        stops: Vec<(f32, Rgba)>,
        extend: Extend,
    },
}

#[derive(Clone, Copy)]
pub(crate) enum Gradient {
    /// From the first point to the second, with colours constant towards the third.
    Linear([Point; 3]),
    Radial([(Point, f64); 2]),
    /// The angles are in turns, anticlockwise.
    Sweep(Point, [f64; 2]),
}

#[derive(Clone, Copy)]
pub(crate) enum Extend {
    Pad,
    Repeat,
    Reflect,
}

pub(crate) struct Paintings<'a> {
    table: colr::Table<'a>,
    coordinates: &'a [NormalizedCoordinate],
    outlines: Outlines<'a>,
}

impl Font<'_> {
    /// `None` if the font has no COLR table that can be read.
    pub(crate) fn paintings(&self) -> Result<Option<Paintings<'_>>> {
        let Some((colr, cpal)) = self.tables.get(b"COLR").zip(self.tables.get(b"CPAL")) else {
            return Ok(None);
        };
        let table = self.guarded("COLR", || colr::Table::parse(cpal::Table::parse(cpal)?, colr));
        let Some(table) = table else { return Ok(None) };
        Ok(Some(Paintings { table, coordinates: &self.coordinates, outlines: self.outlines()? }))
    }
}

impl Paintings<'_> {
    /// `None` if it is no colour glyph. `foreground` is for the parts in the colour of the text.
    pub(crate) fn get(
        &self,
        glyph: GlyphId,
        [red, green, blue]: [u8; 3],
    ) -> Result<Option<Vec<Step>>, Unreadable> {
        let glyph = glyph.for_parser();
        if !catch_panic(|| self.table.contains(glyph)).ok_or(Unreadable::Damaged)? {
            return Ok(None);
        }
        let (mut recorder, foreground) =
            (Recorder(Vec::new()), RgbaColor::new(red, green, blue, 255));
        catch_panic(|| self.table.paint(glyph, 0, &mut recorder, self.coordinates, foreground))
            .flatten()
            .ok_or(Unreadable::Damaged)?;
        self.steps(recorder.0).map(Some)
    }

    fn steps(&self, calls: Vec<Call<'_>>) -> Result<Vec<Step>, Unreadable> {
        let (mut steps, mut transforms) = (Vec::new(), Vec::<Affine>::new());
        // The glyph that was last named, until it is filled or made a clip.
        let mut shape = None;
        for call in calls {
            let transform = transforms.last().copied().unwrap_or_default();
            match call {
                Call::OutlineGlyph(glyph) => {
                    shape = Some(self.outlines.get(glyph)?.transformed(transform))
                }
                Call::Paint(paint) => {
                    let fill = Step::Fill(self.brush(&paint)?, transform);
                    // Version 0 names a shape and fills it, without making it a clip.
                    match shape.take() {
                        Some(shape) => steps.extend([Step::Clip(shape), fill, Step::Unclip]),
                        None => steps.push(fill),
                    }
                }
                Call::PushClip => steps.extend(shape.take().map(Step::Clip)),
                Call::PushClipBox(ClipBox { x_min, y_min, x_max, y_max }) => {
                    let rect = Rect::from_points(point(x_min, y_min), point(x_max, y_max));
                    steps.push(Step::Clip(Outline::new(transform * rect.to_path(0.0))));
                }
                Call::PopClip => steps.push(Step::Unclip),
                Call::PushLayer(mode) => steps.push(Step::Layer(mode as u8)),
                Call::PopLayer => steps.push(Step::Merge),
                Call::PushTransform(Transform { a, b, c, d, e, f }) => {
                    transforms.push(transform * Affine::new([a, b, c, d, e, f].map(f64::from)));
                }
                Call::PopTransform => _ = transforms.pop(),
            }
        }
        Ok(steps)
    }

    fn brush(&self, paint: &colr::Paint<'_>) -> Result<Brush, Unreadable> {
        let at = self.coordinates;
        match paint {
            colr::Paint::Solid(color) => Ok(Brush::Solid(premultiplied(*color))),
            colr::Paint::LinearGradient(line) => {
                let points =
                    [point(line.x0, line.y0), point(line.x1, line.y1), point(line.x2, line.y2)];
                gradient(Gradient::Linear(points), line.stops(0, at), line.extend)
            }
            colr::Paint::RadialGradient(cone) => {
                let circles = [
                    (point(cone.x0, cone.y0), cone.r0.into()),
                    (point(cone.x1, cone.y1), cone.r1.into()),
                ];
                gradient(Gradient::Radial(circles), cone.stops(0, at), cone.extend)
            }
            colr::Paint::SweepGradient(sweep) => {
                let turns = [sweep.start_angle, sweep.end_angle]
                    .map(|stored| (f64::from(stored) + 1.0) / 2.0);
                let centre = point(sweep.center_x, sweep.center_y);
                gradient(Gradient::Sweep(centre, turns), sweep.stops(0, at), sweep.extend)
            }
        }
    }
}

fn point(x: f32, y: f32) -> Point {
    Point::new(x.into(), y.into())
}

fn premultiplied(RgbaColor { red, green, blue, alpha }: RgbaColor) -> Rgba {
    [red, green, blue, 255].map(|channel| f32::from(channel) * f32::from(alpha) / (255.0 * 255.0))
}

fn gradient(
    shape: Gradient,
    stops: GradientStopsIter<'_, '_>,
    extend: colr::GradientExtend,
) -> Result<Brush, Unreadable> {
    let stored: Vec<colr::ColorStop> =
        catch_panic(|| stops.collect()).ok_or(Unreadable::Damaged)?;
    let mut stops: Vec<_> =
        stored.iter().map(|stop| (stop.stop_offset, premultiplied(stop.color))).collect();
    stops.sort_by(|a, b| a.0.total_cmp(&b.0));
    let extend = match extend {
        colr::GradientExtend::Pad => Extend::Pad,
        colr::GradientExtend::Repeat => Extend::Repeat,
        colr::GradientExtend::Reflect => Extend::Reflect,
    };
    Ok(if stops.is_empty() {
        Brush::Solid([0.0; 4])
    } else {
        Brush::Gradient { shape, stops, extend }
    })
}

/// One call from the parser. They are only recorded while it runs, inside the guard around it.
enum Call<'a> {
    OutlineGlyph(GlyphId),
    Paint(colr::Paint<'a>),
    PushClip,
    PushClipBox(ClipBox),
    PopClip,
    PushLayer(colr::CompositeMode),
    PopLayer,
    PushTransform(Transform),
    PopTransform,
}

struct Recorder<'a>(Vec<Call<'a>>);

impl<'a> Recorder<'a> {
    fn record(&mut self, call: Call<'a>) {
        if self.0.len() == MOST_STEPS {
            // The parser cannot be told to stop, except by unwinding to the guard around it.
            std::panic::resume_unwind(Box::new(()));
        }
        self.0.push(call);
    }
}

impl<'a> Painter<'a> for Recorder<'a> {
    fn outline_glyph(&mut self, glyph: ttf_parser::GlyphId) {
        self.record(Call::OutlineGlyph(GlyphId(glyph.0)));
    }

    fn paint(&mut self, paint: colr::Paint<'a>) {
        self.record(Call::Paint(paint));
    }

    fn push_clip(&mut self) {
        self.record(Call::PushClip);
    }

    fn push_clip_box(&mut self, bounds: ClipBox) {
        self.record(Call::PushClipBox(bounds));
    }

    fn pop_clip(&mut self) {
        self.record(Call::PopClip);
    }

    fn push_layer(&mut self, mode: colr::CompositeMode) {
        self.record(Call::PushLayer(mode));
    }

    fn pop_layer(&mut self) {
        self.record(Call::PopLayer);
    }

    fn push_transform(&mut self, transform: Transform) {
        self.record(Call::PushTransform(transform));
    }

    fn pop_transform(&mut self) {
        self.record(Call::PopTransform);
    }
}
