//! Glyphs as a Type 2 interpreter sees them, free of operators and subroutines.

use kurbo::{Affine, BezPath, PathEl, Point, Vec2};

use super::operator::MAX_STEMS;
use crate::base::units::FontUnits;
use crate::opentype::dict::Dict;
use crate::outline::Outline;

/// Font units in 16.16 fixed point.
pub(super) type Fixed = i32;

pub(super) const ONE: Fixed = 1 << 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flavor {
    /// The simplified block, with no names, widths or alignment zones.
    OtCff,
    Standard,
}

#[derive(Clone, Debug)]
pub(crate) struct Font {
    /// The PostScript name.
    pub name: String,
    pub units_per_em: u16,
    pub glyphs: Vec<Glyph>,
    /// Left, bottom, right and top, around all glyphs.
    pub bounds: [i16; 4],
    /// At least one.
    pub privates: Vec<Private>,
}

/// The hinting values that a group of glyphs shares, such as alignment zones and stem widths.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Private(pub(super) Dict);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Glyph {
    /// The advance, where there is one to store.
    pub width: Option<FontUnits>,
    /// An index into the font's `privates`.
    pub private: u8,
    /// The two edges of each horizontal stem hint, then of each vertical one.
    pub(super) stems: [Vec<[Fixed; 2]>; 2],
    pub(super) commands: Vec<Command>,
}

/// Each point is relative to the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Command {
    Move([Fixed; 2]),
    Line([Fixed; 2]),
    Curve([Fixed; 6]),
    /// A hint mask or a counter mask, by its operator. It has a bit for each stem.
    Mask(u8, [u8; MAX_STEMS / 8]),
}

impl Glyph {
    /// `None` if a coordinate or a step is beyond ±32,767. Quadratics are raised to cubics.
    pub(crate) fn from_outline(outline: &Outline<FontUnits>) -> Option<Self> {
        let (mut commands, mut pen, mut last) = (Vec::new(), [0, 0], Point::ZERO);
        let mut step = |to: Point| {
            let fixed = |value: f64| Fixed::try_from((value * f64::from(ONE)).round() as i64).ok();
            let from = std::mem::replace(&mut pen, [fixed(to.x)?, fixed(to.y)?]);
            Some([pen[0].checked_sub(from[0])?, pen[1].checked_sub(from[1])?])
        };
        for element in outline.elements() {
            let mut curve = |points: [Point; 3]| {
                let [[a, b], [c, d], [e, f]] =
                    [step(points[0])?, step(points[1])?, step(points[2])?];
                Some(Command::Curve([a, b, c, d, e, f]))
            };
            commands.push(match *element {
                PathEl::CurveTo(first, second, end) => curve([first, second, end])?,
                PathEl::QuadTo(by, end) => {
                    curve([last.lerp(by, 2.0 / 3.0), end.lerp(by, 2.0 / 3.0), end])?
                }
                PathEl::MoveTo(to) => Command::Move(step(to)?),
                PathEl::LineTo(to) => Command::Line(step(to)?),
                PathEl::ClosePath => continue,
            });
            last = element.end_point()?;
        }
        Some(Self { commands, ..Self::default() })
    }

    pub(crate) fn outline(&self) -> Outline<FontUnits> {
        let (mut path, mut pen) = (BezPath::with_capacity(self.commands.len()), Point::ZERO);
        let mut step = |x: Fixed, y: Fixed| {
            pen += Vec2::new(x.into(), y.into()) / f64::from(ONE);
            pen
        };
        for command in &self.commands {
            match *command {
                Command::Move([x, y]) => path.move_to(step(x, y)),
                Command::Line([x, y]) => path.line_to(step(x, y)),
                Command::Curve([a, b, c, d, e, f]) => {
                    path.curve_to(step(a, b), step(c, d), step(e, f))
                }
                Command::Mask(..) => {}
            }
        }
        Outline::new(path)
    }

    pub(crate) fn has_hints(&self) -> bool {
        self.stem_count() > 0
    }

    pub(super) fn stem_count(&self) -> usize {
        self.stems[0].len() + self.stems[1].len()
    }

    pub(crate) fn without_hints(mut self) -> Self {
        self.commands.retain(|command| !matches!(command, Command::Mask(..)));
        Self { stems: Default::default(), private: 0, ..self }
    }

    /// Rounded to whole units. The hints no longer apply, and are dropped.
    pub(super) fn transformed(&self, transform: Affine) -> Option<Self> {
        let moved = Self::from_outline(&self.outline().transformed(transform).snapped(1.0))?;
        let width = self
            .width
            .map(|width| FontUnits((f64::from(width.0) * transform.as_coeffs()[0]).round() as i32));
        Some(Self { width, private: self.private, ..moved })
    }
}
