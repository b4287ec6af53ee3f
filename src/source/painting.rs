//! COLR glyphs, of either version, as a list of painting steps in font units.

use kurbo::{Affine, Point, Rect, Shape};
use ttf_parser::colr::{self, ClipBox, GradientStopsIter, Painter};
use ttf_parser::{Face, RawFaceTables, RgbaColor, Transform};

use super::{Font, Found, GlyphId, Outlines};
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
    face: Face<'a>,
    outlines: Outlines<'a>,
}

impl<'a> Font<'a> {
    /// `None` if the font has no COLR table that can be read.
    pub(crate) fn paintings(&self) -> Option<Paintings<'a>> {
        let [colr, cpal, fvar, avar] =
            [b"COLR", b"CPAL", b"fvar", b"avar"].map(|tag| self.tables.get(tag));
        let raw = RawFaceTables { colr: Some(colr?), cpal, fvar, avar, ..self.tables.required() };
        let mut face = catch_panic(|| Face::from_raw_tables(raw).ok())??;
        for (tag, value) in &self.location {
            face.set_variation(ttf_parser::Tag::from_bytes(tag), *value)?;
        }
        Some(Paintings { face, outlines: self.outlines().ok()? })
    }
}

impl Paintings<'_> {
    /// `foreground` is for the parts that take the colour of the text.
    pub(crate) fn get(&self, glyph: GlyphId, [red, green, blue]: [u8; 3]) -> Found<Vec<Step>> {
        if catch_panic(|| self.face.is_color_glyph(glyph.for_parser())) != Some(true) {
            return Found::Absent;
        }
        let mut recorder = Recorder {
            paintings: self,
            steps: Vec::new(),
            transforms: vec![Affine::IDENTITY],
            shape: None,
            calls: 0,
            is_sound: true,
        };
        let foreground = RgbaColor::new(red, green, blue, 255);
        match catch_panic(|| {
            self.face.paint_color_glyph(glyph.for_parser(), 0, foreground, &mut recorder)
        }) {
            Some(Some(())) if recorder.is_sound => Found::Present(recorder.steps),
            _ => Found::Damaged,
        }
    }
}

struct Recorder<'a> {
    paintings: &'a Paintings<'a>,
    steps: Vec<Step>,
    transforms: Vec<Affine>,
    /// The glyph that was last named, until it is filled or made a clip.
    shape: Option<Outline<FontUnits>>,
    calls: usize,
    is_sound: bool,
}

impl Recorder<'_> {
    fn transform(&self) -> Affine {
        self.transforms.last().copied().unwrap_or_default()
    }

    /// The parser cannot be told to stop, except by unwinding to the guard around it.
    fn count_call(&mut self) {
        self.calls += 1;
        if self.calls > MOST_STEPS {
            std::panic::resume_unwind(Box::new(()));
        }
    }

    fn push(&mut self, step: Step) {
        self.count_call();
        self.steps.push(step);
    }
}

fn premultiplied(RgbaColor { red, green, blue, alpha }: RgbaColor) -> Rgba {
    [red, green, blue, 255].map(|channel| f32::from(channel) * f32::from(alpha) / (255.0 * 255.0))
}

fn gradient(
    shape: Gradient,
    stops: GradientStopsIter<'_, '_>,
    extend: colr::GradientExtend,
) -> Brush {
    let mut stops: Vec<_> =
        stops.map(|stop| (stop.stop_offset, premultiplied(stop.color))).collect();
    stops.sort_by(|a, b| a.0.total_cmp(&b.0));
    let extend = match extend {
        colr::GradientExtend::Pad => Extend::Pad,
        colr::GradientExtend::Repeat => Extend::Repeat,
        colr::GradientExtend::Reflect => Extend::Reflect,
    };
    if stops.is_empty() { Brush::Solid([0.0; 4]) } else { Brush::Gradient { shape, stops, extend } }
}

impl<'a> Painter<'a> for Recorder<'_> {
    fn outline_glyph(&mut self, glyph: ttf_parser::GlyphId) {
        let outline = self.paintings.outlines.get(GlyphId(glyph.0));
        self.is_sound &= outline.is_some();
        self.shape = outline.map(|outline| outline.transformed(self.transform()));
    }

    fn paint(&mut self, paint: colr::Paint<'a>) {
        let at = self.paintings.face.variation_coordinates();
        let point = |x: f32, y: f32| Point::new(x.into(), y.into());
        let brush = match paint {
            colr::Paint::Solid(color) => Brush::Solid(premultiplied(color)),
            colr::Paint::LinearGradient(g) => gradient(
                Gradient::Linear([point(g.x0, g.y0), point(g.x1, g.y1), point(g.x2, g.y2)]),
                g.stops(0, at),
                g.extend,
            ),
            colr::Paint::RadialGradient(g) => {
                let circles = [(point(g.x0, g.y0), g.r0.into()), (point(g.x1, g.y1), g.r1.into())];
                gradient(Gradient::Radial(circles), g.stops(0, at), g.extend)
            }
            colr::Paint::SweepGradient(g) => {
                let turns =
                    [g.start_angle, g.end_angle].map(|stored| (f64::from(stored) + 1.0) / 2.0);
                gradient(
                    Gradient::Sweep(point(g.center_x, g.center_y), turns),
                    g.stops(0, at),
                    g.extend,
                )
            }
        };
        // Version 0 names a shape and fills it, without making it a clip.
        let is_shaped = self.shape.is_some();
        self.push_clip();
        self.push(Step::Fill(brush, self.transform()));
        self.steps.extend(is_shaped.then_some(Step::Unclip));
    }

    fn push_clip(&mut self) {
        self.shape.take().into_iter().for_each(|shape| self.push(Step::Clip(shape)));
    }

    fn push_clip_box(&mut self, bounds: ClipBox) {
        let rect = Rect::new(
            bounds.x_min.into(),
            bounds.y_min.into(),
            bounds.x_max.into(),
            bounds.y_max.into(),
        );
        self.push(Step::Clip(Outline::new(self.transform() * rect.to_path(0.0))));
    }

    fn pop_clip(&mut self) {
        self.push(Step::Unclip);
    }

    fn push_layer(&mut self, mode: colr::CompositeMode) {
        self.push(Step::Layer(mode as u8));
    }

    fn pop_layer(&mut self) {
        self.push(Step::Merge);
    }

    fn push_transform(&mut self, Transform { a, b, c, d, e, f }: Transform) {
        self.count_call();
        self.transforms.push(self.transform() * Affine::new([a, b, c, d, e, f].map(f64::from)));
    }

    fn pop_transform(&mut self) {
        self.transforms.pop();
    }
}
