//! COLR from skrifa.

use kurbo::{Affine, Rect, Vec2};
use skrifa::font::glyph::color::{self, Color, ColorGlyphs, PaintSink};
use skrifa::raw::types::{BoundingBox, Matrix};

use crate::base::error::Result;
use crate::base::guard::{catch_panic, unguarded};
use crate::source::painting::{Command, MOST_COMMANDS, premultiplied};
use crate::source::pen::point;
use crate::source::{Brush, CompositeMode, Extend, Font, GlyphId, Gradient, Rgba, Unreadable};

/// The palette index that stands for the colour of the text.
const FOREGROUND: u16 = 0xFFFF;

pub(in crate::source) struct ColorTable<'a> {
    glyphs: ColorGlyphs<'a>,
    palette: &'a [Color],
}

impl<'a> ColorTable<'a> {
    pub(in crate::source) fn new(font: &'a Font<'a>) -> Result<Option<Self>> {
        let instance = &font.instance.font;
        Ok(font.guarded("COLR", || {
            Some(Self {
                glyphs: instance.color_glyphs(),
                palette: instance.palettes().get(0)?.colors(),
            })
        }))
    }

    pub(in crate::source) fn commands(
        &self,
        glyph: GlyphId,
        foreground: [u8; 3],
    ) -> Result<Option<Vec<Command>>, Unreadable> {
        let found = catch_panic(|| self.glyphs.get(glyph.0.into())).ok_or(Unreadable::Damaged)?;
        let Some(glyph) = found else { return Ok(None) };
        let mut recorder = Recorder {
            palette: self.palette,
            foreground,
            commands: Vec::new(),
            stops_left: MOST_COMMANDS,
            is_sound: true,
        };
        let painted = catch_panic(|| glyph.paint(&mut recorder)).filter(|_| recorder.is_sound);
        let has_paint = recorder.commands.iter().any(|command| matches!(command, Command::Fill(_)));
        match painted {
            Some(Ok(())) => Ok(Some(recorder.commands)),
            // Glyphs that only refer to each other are blank, and get the warning for that.
            Some(Err(_)) if !has_paint => Ok(Some(Vec::new())),
            _ => Err(Unreadable::Damaged),
        }
    }
}

struct Recorder<'a> {
    palette: &'a [Color],
    foreground: [u8; 3],
    commands: Vec<Command>,
    stops_left: usize,
    is_sound: bool,
}

impl Recorder<'_> {
    fn record(&mut self, command: Option<Command>) {
        match command {
            Some(command) if self.commands.len() < MOST_COMMANDS => self.commands.push(command),
            _ => self.is_sound = false,
        }
    }

    fn color(&self, index: u16, alpha: f32) -> Option<Rgba> {
        if index == FOREGROUND {
            return Some(premultiplied(self.foreground, alpha));
        }
        let color = self.palette.get(usize::from(index))?;
        Some(premultiplied(
            [color.red, color.green, color.blue],
            alpha * f32::from(color.alpha) / 255.0,
        ))
    }

    fn brush(&mut self, brush: color::Brush<'_>) -> Option<Brush> {
        let (shape, stops, extend) = match brush {
            color::Brush::Solid { palette_index, alpha } => {
                return self.color(palette_index, alpha).map(Brush::Solid);
            }
            color::Brush::LinearGradient { p0, p1, color_stops, extend } => {
                let (start, end) = (point(p0.x, p0.y), point(p1.x, p1.y));
                (
                    Gradient::Linear([start, end, start + Vec2::turn_90(end - start)]),
                    color_stops,
                    extend,
                )
            }
            color::Brush::RadialGradient { c0, r0, c1, r1, color_stops, extend } => {
                let circles = [(point(c0.x, c0.y), r0.into()), (point(c1.x, c1.y), r1.into())];
                (Gradient::Radial(circles), color_stops, extend)
            }
            color::Brush::SweepGradient { c0, start_angle, end_angle, color_stops, extend } => {
                // skrifa counts clockwise. Where the two are equal, only this keeps the direction.
                let [start, end] =
                    [start_angle, end_angle].map(|degrees| 1.0 - f64::from(degrees) / 360.0);
                (
                    Gradient::Sweep(point(c0.x, c0.y), [start, end.min(start - 1e-9)]),
                    color_stops,
                    extend,
                )
            }
        };
        self.stops_left = self.stops_left.checked_sub(stops.len())?;
        let stops = stops
            .iter()
            .map(|stop| Some((stop.offset, self.color(stop.palette_index, stop.alpha)?)));
        let extend = match extend {
            color::Extend::Repeat => Extend::Repeat,
            color::Extend::Reflect => Extend::Reflect,
            _ => Extend::Pad,
        };
        Some(Brush::gradient(shape, stops.collect::<Option<_>>()?, extend))
    }
}

impl PaintSink for Recorder<'_> {
    fn push_transform(&mut self, Matrix { xx, yx, xy, yy, dx, dy }: Matrix<f32>) {
        self.record(Some(Command::PushTransform(Affine::new(
            [xx, yx, xy, yy, dx, dy].map(f64::from),
        ))));
    }

    fn pop_transform(&mut self) {
        self.record(Some(Command::PopTransform));
    }

    fn push_clip_glyph(&mut self, glyph: skrifa::GlyphId) {
        self.record(glyph.to_u32().try_into().ok().map(GlyphId).map(Command::ClipToGlyph));
    }

    fn push_clip_box(&mut self, BoundingBox { x_min, y_min, x_max, y_max }: BoundingBox<f32>) {
        let rect = Rect::from_points(point(x_min, y_min), point(x_max, y_max));
        self.record(Some(Command::ClipToBox(rect)));
    }

    fn pop_clip(&mut self) {
        self.record(Some(Command::Unclip));
    }

    fn fill(&mut self, brush: color::Brush<'_>) {
        let brush = unguarded(|| self.brush(brush));
        self.record(brush.map(Command::Fill));
    }

    fn push_layer(&mut self, mode: color::CompositeMode) {
        self.record(CompositeMode::from_number(mode as u8).map(Command::Layer));
    }

    fn pop_layer(&mut self) {
        self.record(Some(Command::Merge));
    }
}
