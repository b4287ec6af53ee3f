//! The commands of one contour or spiro.

use super::Reading;
use super::buffer::Fault;
use super::model::{Contour, Point, Segment, Spiro};
use super::values::Scaled;

const MOVE: u8 = 0;
const CLOSE: u8 = 44;
const END: u8 = 45;

/// Which of X and Y a verb stores for a point. The other is that of the point before.
type Stored = [bool; 2];
const XY: Stored = [true, true];
const X: Stored = [true, false];
const Y: Stored = [false, true];

type Verb = (u8, &'static [Stored], fn(&[Point]) -> Segment);

/// The shorter forms of each kind come first.
const VERBS: [Verb; 10] = [
    (8, &[X], |points| Segment::Line(points[0])),
    (12, &[Y], |points| Segment::Line(points[0])),
    (4, &[XY], |points| Segment::Line(points[0])),
    (24, &[X], |points| Segment::Control(points[0])),
    (28, &[Y], |points| Segment::Control(points[0])),
    (20, &[XY], |points| Segment::Control(points[0])),
    (16, &[XY, XY], |points| Segment::Quadratic([points[0], points[1]])),
    (36, &[Y, XY, X], |points| Segment::Cubic([points[0], points[1], points[2]])),
    (40, &[X, XY, Y], |points| Segment::Cubic([points[0], points[1], points[2]])),
    (32, &[XY, XY, XY], |points| Segment::Cubic([points[0], points[1], points[2]])),
];

impl Segment {
    pub(super) fn points_mut(&mut self) -> &mut [Point] {
        match self {
            Self::Line(only) | Self::Control(only) => std::slice::from_mut(only),
            Self::Quadratic(points) => points,
            Self::Cubic(points) => points,
        }
    }
}

/// A lone control point ends half way to the next, so there has to be one.
fn is_complete(segments: &[Segment]) -> bool {
    let next = segments.iter().skip(1).map(Some).chain([None]);
    segments.iter().zip(next).all(|pair| {
        matches!(pair, (Segment::Control(_), Some(Segment::Control(_) | Segment::Quadratic(_))))
            || !matches!(pair.0, Segment::Control(_))
    })
}

/// The two low bits of a command give the size of its operands.
fn read_operand(data: &mut &[u8], command: u8) -> Option<i32> {
    Some(match (command & 3, data.split_off(..1 << (command & 3))?) {
        (0, &[byte]) => i32::from(byte as i8) * 256,
        (1, &[high, low]) => i32::from(i16::from_be_bytes([high, low])) * 256,
        (_, bytes) => i32::from_be_bytes(bytes.try_into().ok()?),
    })
}

pub(super) fn read(
    mut data: &[u8],
    name: Option<String>,
    reading: &mut Reading,
) -> Option<Contour> {
    let mut pen = Point::default();
    let mut read_point = |data: &mut &[u8], command: u8, stored: &Stored| {
        for (coordinate, _) in pen.iter_mut().zip(stored).filter(|(_, is_stored)| **is_stored) {
            coordinate.0 = coordinate.0.wrapping_add(read_operand(data, command)?);
        }
        Some(pen)
    };
    let first = *data.split_off_first().filter(|&&command| command & !3 == MOVE)?;
    let (start, mut segments) = (read_point(&mut data, first, &XY)?, Vec::new());
    loop {
        reading.spend(0)?;
        let command = *data.split_off_first()?;
        if let CLOSE | END = command {
            return is_complete(&segments).then_some(Contour {
                name,
                closed: command == CLOSE,
                start,
                segments,
            });
        }
        let (_, shape, make) = VERBS.iter().find(|verb| verb.0 == command & !3)?;
        let points: Vec<Point> = shape
            .iter()
            .map(|stored| read_point(&mut data, command, stored))
            .collect::<Option<_>>()?;
        segments.push(make(&points));
    }
}

pub(super) fn write(contour: &Contour) -> Result<Vec<u8>, Fault> {
    if !is_complete(&contour.segments) {
        return Err("a control point that no quadratic follows");
    }
    let (mut bytes, mut pen) = (Vec::new(), contour.start);
    push_command(&mut bytes, MOVE, &pen.map(|coordinate| coordinate.0));
    for segment in &contour.segments {
        let points = { *segment }.points_mut().to_vec();
        let steps = points.iter().map(|&point| {
            let from = std::mem::replace(&mut pen, point);
            [0, 1].map(|axis| point[axis].0.wrapping_sub(from[axis].0))
        });
        let steps: Vec<i32> = steps.flatten().collect();
        let suits = |(_, shape, make): &&Verb| {
            let omits_only_zeros =
                shape.as_flattened().iter().zip(&steps).all(|(&stored, &step)| stored || step == 0);
            shape.len() == points.len() && make(&points) == *segment && omits_only_zeros
        };
        let (verb, shape, _) = VERBS.iter().find(suits).ok_or("such a segment")?;
        let operands = shape.as_flattened().iter().zip(steps).filter(|(stored, _)| **stored);
        push_command(&mut bytes, *verb, &operands.map(|(_, step)| step).collect::<Vec<_>>());
    }
    bytes.push(if contour.closed { CLOSE } else { END });
    Ok(bytes)
}

fn push_command(bytes: &mut Vec<u8>, verb: u8, operands: &[i32]) {
    let all_within = |limit: i32| {
        operands.iter().all(|each| each % 256 == 0 && (-limit..limit).contains(&(each / 256)))
    };
    let (size, kept) = [(128, 2..3), (32_768, 1..3)]
        .into_iter()
        .zip(0..)
        .find(|((limit, _), _)| all_within(*limit))
        .map_or((2, 0..4), |((_, kept), size)| (size, kept));
    bytes.push(verb | size);
    operands.iter().for_each(|operand| bytes.extend(&operand.to_be_bytes()[kept.clone()]));
}

const SPIRO_TYPES: &str = "voc[]{}";
/// What FontForge puts after an open spiro. It is not a point.
const AFTER_OPEN_SPIRO: &[u8] = b"}\0\0\0\0\0\0\0\0z";

pub(super) fn read_spiro(
    mut data: &[u8],
    name: Option<String>,
    reading: &mut Reading,
) -> Option<Spiro> {
    let mut points: Vec<(char, _, _)> = Vec::new();
    let is_empty = data.starts_with(b"}");
    while !(is_empty
        || data.starts_with(b"z")
        || data.starts_with(AFTER_OPEN_SPIRO)
        || matches!(points.last(), Some(('}', ..))))
    {
        reading.spend(0)?;
        let kind = Some(char::from(*data.split_off_first()?))
            .filter(|&kind| SPIRO_TYPES.contains(kind))?;
        points.push((
            kind,
            Scaled(read_operand(&mut data, 2)?),
            Scaled(read_operand(&mut data, 2)?),
        ));
    }
    Some(Spiro { name, points })
}

pub(super) fn write_spiro(spiro: &Spiro) -> Result<Vec<u8>, Fault> {
    let Some(((last, ..), others)) = spiro.points.split_last() else { return Ok(b"}".to_vec()) };
    let is_misplaced = others.iter().any(|point| point.0 == '}') || spiro.points[0].0 == '}';
    if is_misplaced || spiro.points.iter().any(|point| !SPIRO_TYPES.contains(point.0)) {
        return Err("a spiro point whose type is not one of v o c [ ] {, or } at the end");
    }
    let points = spiro.points.iter().flat_map(|(kind, x, y)| {
        [&[*kind as u8][..], &x.0.to_be_bytes(), &y.0.to_be_bytes()].concat()
    });
    let ending = if spiro.points[0].0 == '{' || *last == '}' { AFTER_OPEN_SPIRO } else { b"z" };
    Ok(points.chain(ending.iter().copied()).collect())
}
