//! COLR from ttf-parser, for a build without skrifa.

use kurbo::{Affine, Rect};
use ttf_parser::colr::{self, ClipBox, GradientStopsIter, Painter};
use ttf_parser::{NormalizedCoordinate, RgbaColor, Transform, cpal};

use super::with_ttf_parser::needs_skrifa;
use crate::base::error::Result;
use crate::base::guard::catch_panic;
use crate::source::painting::{Command, MOST_COMMANDS, premultiplied};
use crate::source::pen::point;
use crate::source::{Brush, CompositeMode, Extend, Font, GlyphId, Gradient, Rgba, Unreadable};

pub(in crate::source) struct ColorTable<'a> {
    table: colr::Table<'a>,
    coordinates: &'a [NormalizedCoordinate],
}

impl<'a> ColorTable<'a> {
    pub(in crate::source) fn new(font: &'a Font<'a>) -> Result<Option<Self>> {
        const VARIATION_STORE: usize = 30;
        let (colr, cpal) = (font.fields(b"COLR"), font.fields(b"CPAL"));
        let varies = colr.u16(0) > Some(0) && colr.u32_as_usize(VARIATION_STORE) > Some(0);
        if varies && font.coordinates.iter().any(|coordinate| coordinate.get() != 0) {
            return Err(needs_skrifa("an instance of a variable `COLR` table"));
        }
        let table =
            font.guarded("COLR", || colr::Table::parse(cpal::Table::parse(cpal.0)?, colr.0));
        Ok(table.map(|table| Self { table, coordinates: &font.coordinates }))
    }

    pub(in crate::source) fn commands(
        &self,
        glyph: GlyphId,
        [red, green, blue]: [u8; 3],
    ) -> Result<Option<Vec<Command>>, Unreadable> {
        let glyph = glyph.for_parser();
        if !catch_panic(|| self.table.contains(glyph)).ok_or(Unreadable::Damaged)? {
            return Ok(None);
        }
        let (mut recorder, foreground) =
            (Recorder(Vec::new()), RgbaColor::new(red, green, blue, 255));
        catch_panic(|| self.table.paint(glyph, 0, &mut recorder, self.coordinates, foreground))
            .flatten()
            .ok_or(Unreadable::Damaged)?;
        self.translate(recorder.0).map(Some).ok_or(Unreadable::Damaged)
    }

    fn translate(&self, calls: Vec<Call<'_>>) -> Option<Vec<Command>> {
        let (mut commands, mut stops_left) = (Vec::new(), MOST_COMMANDS);
        // Version 0 names a shape and fills it, without making it a clip.
        let mut is_shape_named = false;
        for call in calls {
            match call {
                Call::OutlineGlyph(glyph) => {
                    commands.push(Command::ClipToGlyph(glyph));
                    is_shape_named = true;
                }
                Call::PushClip => is_shape_named = false,
                Call::Paint(paint) => {
                    commands.push(Command::Fill(self.brush(&paint, &mut stops_left)?));
                    if is_shape_named {
                        commands.push(Command::Unclip);
                    }
                    is_shape_named = false;
                }
                Call::PushClipBox(ClipBox { x_min, y_min, x_max, y_max }) => {
                    commands.push(Command::ClipToBox(Rect::from_points(
                        point(x_min, y_min),
                        point(x_max, y_max),
                    )));
                }
                Call::PopClip => commands.push(Command::Unclip),
                Call::PushLayer(mode) => {
                    commands.push(Command::Layer(CompositeMode::from_number(mode as u8)?))
                }
                Call::PopLayer => commands.push(Command::Merge),
                Call::PushTransform(Transform { a, b, c, d, e, f }) => {
                    commands.push(Command::PushTransform(Affine::new(
                        [a, b, c, d, e, f].map(f64::from),
                    )));
                }
                Call::PopTransform => commands.push(Command::PopTransform),
            }
        }
        Some(commands)
    }

    fn brush(&self, paint: &colr::Paint<'_>, stops_left: &mut usize) -> Option<Brush> {
        let at = self.coordinates;
        let (shape, stops, extend): (_, GradientStopsIter<'_, '_>, _) = match paint {
            colr::Paint::Solid(color) => return Some(Brush::Solid(rgba(*color))),
            colr::Paint::LinearGradient(line) => {
                let points =
                    [point(line.x0, line.y0), point(line.x1, line.y1), point(line.x2, line.y2)];
                (Gradient::Linear(points), line.stops(0, at), line.extend)
            }
            colr::Paint::RadialGradient(cone) => {
                let circles = [
                    (point(cone.x0, cone.y0), cone.r0.into()),
                    (point(cone.x1, cone.y1), cone.r1.into()),
                ];
                (Gradient::Radial(circles), cone.stops(0, at), cone.extend)
            }
            colr::Paint::SweepGradient(sweep) => {
                let turns = [sweep.start_angle, sweep.end_angle]
                    .map(|stored| (f64::from(stored) + 1.0) / 2.0);
                (
                    Gradient::Sweep(point(sweep.center_x, sweep.center_y), turns),
                    sweep.stops(0, at),
                    sweep.extend,
                )
            }
        };
        let stored: Vec<colr::ColorStop> = catch_panic(|| stops.collect())?;
        *stops_left = stops_left.checked_sub(stored.len())?;
        let extend = match extend {
            colr::GradientExtend::Pad => Extend::Pad,
            colr::GradientExtend::Repeat => Extend::Repeat,
            colr::GradientExtend::Reflect => Extend::Reflect,
        };
        let stops = stored.iter().map(|stop| (stop.stop_offset, rgba(stop.color)));
        Some(Brush::gradient(shape, stops.collect(), extend))
    }
}

fn rgba(RgbaColor { red, green, blue, alpha }: RgbaColor) -> Rgba {
    premultiplied([red, green, blue], f32::from(alpha) / 255.0)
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
        if self.0.len() == MOST_COMMANDS {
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
