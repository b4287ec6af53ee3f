//! This module records the paints of a COLR glyph as ttf-parser walks them, in a build without
//! skrifa: <https://learn.microsoft.com/en-us/typography/opentype/spec/colr>

use kurbo::{Affine, Rect};
use ttf_parser::colr::{self, ClipBox, GradientStopsIter, Painter};
use ttf_parser::{NormalizedCoordinate, RgbaColor, Transform, cpal};

use super::with_ttf_parser::needs_skrifa;
use crate::base::error::Result;
use crate::base::guard::catch_panic;
use crate::source::painting::{Command, MOST_COMMANDS, premultiplied};
use crate::source::pen::point;
use crate::source::{Brush, CompositeMode, Extend, Font, GlyphId, Gradient, Rgba, Unreadable};

/// The fields of the header. The 32-bit offset is there from version 1.
const VERSION: usize = 0;
const VARIATION_STORE: usize = 30;

const DEFAULT_PALETTE: u16 = 0;

pub(in crate::source) struct ColorTable<'a> {
    table: colr::Table<'a>,
    coordinates: &'a [NormalizedCoordinate],
}

impl<'a> ColorTable<'a> {
    pub(in crate::source) fn new(font: &'a Font<'a>) -> Result<Option<Self>> {
        let colr = font.fields(b"COLR");
        let cpal = font.fields(b"CPAL");
        let version = colr.u16(VERSION).unwrap_or(0);
        let varies = version > 0 && colr.u32_as_usize(VARIATION_STORE).unwrap_or(0) != 0;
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
        let mut recorder = Recorder(Vec::new());
        let foreground = RgbaColor::new(red, green, blue, u8::MAX);
        catch_panic(|| {
            self.table.paint(glyph, DEFAULT_PALETTE, &mut recorder, self.coordinates, foreground)
        })
        .flatten()
        .ok_or(Unreadable::Damaged)?;
        self.translate(recorder.0).map(Some).ok_or(Unreadable::Damaged)
    }

    fn translate(&self, calls: Vec<Call<'_>>) -> Option<Vec<Command>> {
        let mut commands = Vec::new();
        let mut stops_left = MOST_COMMANDS;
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
                    let rect = Rect::from_points(point(x_min, y_min), point(x_max, y_max));
                    commands.push(Command::ClipToBox(rect));
                }
                Call::PopClip => commands.push(Command::Unclip),
                Call::PushLayer(mode) => {
                    commands.push(Command::Layer(CompositeMode::from_number(mode as u8)?))
                }
                Call::PopLayer => commands.push(Command::Merge),
                Call::PushTransform(Transform { a, b, c, d, e, f }) => {
                    let transform = Affine::new([a, b, c, d, e, f].map(f64::from));
                    commands.push(Command::PushTransform(transform));
                }
                Call::PopTransform => commands.push(Command::PopTransform),
            }
        }
        Some(commands)
    }

    fn brush(&self, paint: &colr::Paint<'_>, stops_left: &mut usize) -> Option<Brush> {
        match paint {
            colr::Paint::Solid(color) => Some(Brush::Solid(rgba(*color))),
            colr::Paint::LinearGradient(linear) => {
                let points = [
                    point(linear.x0, linear.y0),
                    point(linear.x1, linear.y1),
                    point(linear.x2, linear.y2),
                ];
                let stops = linear.stops(DEFAULT_PALETTE, self.coordinates);
                gradient(Gradient::Linear(points), stops, linear.extend, stops_left)
            }
            colr::Paint::RadialGradient(radial) => {
                let circles = [
                    (point(radial.x0, radial.y0), radial.r0.into()),
                    (point(radial.x1, radial.y1), radial.r1.into()),
                ];
                let stops = radial.stops(DEFAULT_PALETTE, self.coordinates);
                gradient(Gradient::Radial(circles), stops, radial.extend, stops_left)
            }
            colr::Paint::SweepGradient(sweep) => {
                let centre = point(sweep.center_x, sweep.center_y);
                let angles = [turns(sweep.start_angle), turns(sweep.end_angle)];
                let stops = sweep.stops(DEFAULT_PALETTE, self.coordinates);
                gradient(Gradient::Sweep(centre, angles), stops, sweep.extend, stops_left)
            }
        }
    }
}

fn gradient(
    shape: Gradient,
    stops: GradientStopsIter<'_, '_>,
    extend: colr::GradientExtend,
    stops_left: &mut usize,
) -> Option<Brush> {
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

/// The table stores an angle in half turns, less one.
fn turns(stored: f32) -> f64 {
    (f64::from(stored) + 1.0) / 2.0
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
