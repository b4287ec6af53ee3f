//! The error for an output that is over its budget. Every way out that it lists has been tried.

use super::artifact::Compiled;
use super::fsed::{self, MetricOptions};
use super::options::VectorOptions;
use super::qff::{BitmapOptions, shallower_formats};
use super::target::{Order, Target};
use crate::base::error::Error;
use crate::base::wording::{code_point, list};
use crate::charset::{CharSet, Request};
use crate::model::FaceMetrics;

/// In thousandths of an em.
const CURVE_TOLERANCES: [f64; 3] = [2.0, 4.0, 8.0];
/// In pixels.
const LENGTH_TOLERANCES: [f64; 6] = [0.125, 0.25, 0.5, 1.0, 2.0, 4.0];
const TRIES_WITH_FEWER_CHARACTERS: usize = 6;

/// The most bytes that an output may have.
#[derive(Clone, Copy, Debug)]
pub(super) struct Budget(pub usize);

/// A change of settings, and the size that it gives.
type Way = (String, usize);

impl Budget {
    pub(super) fn is_exceeded_by(self, compiled: &Compiled) -> bool {
        compiled.bytes.len() > self.0
    }

    pub(super) fn explain(self, compiled: &Compiled, order: Order<'_>) -> Error {
        let mut ways = match order.target {
            Target::Qff(_) => vec![self.smaller_size(order), self.shallower_format(order)],
            _ => self.plainer_outlines(order),
        };
        ways.push(self.fewer_characters(compiled, order));
        self.error(compiled, ways.into_iter().flatten())
    }

    pub(super) fn explain_fsed(
        self,
        compiled: &Compiled,
        faces: &[FaceMetrics],
        options: &MetricOptions,
    ) -> Error {
        let coarser = LENGTH_TOLERANCES.into_iter().filter(|&pixels| pixels > options.tolerance);
        let mut ways = coarser.filter_map(|pixels| {
            let options = &MetricOptions { tolerance: pixels, ..options.clone() };
            let size = self.size_within(&fsed::compile(faces, options).ok()?)?;
            Some((format!("--fsed-tolerance {pixels}"), size))
        });
        self.error(compiled, ways.next())
    }

    fn error(self, compiled: &Compiled, ways: impl IntoIterator<Item = Way>) -> Error {
        let (size, budget) = (compiled.bytes.len(), self.0);
        let ways: Vec<_> =
            ways.into_iter().map(|(change, size)| format!("{change} ({size} bytes)")).collect();
        let help = match ways.as_slice() {
            [] => "no one setting makes it fit; combine several, or raise --max-bytes".to_owned(),
            _ => format!("it would fit with {}", list(ways, "or")),
        };
        let over = size - budget;
        Error::limit(format!("the output has {size} bytes, {over} over the budget of {budget}"))
            .with_help(help)
    }

    fn size_within(self, compiled: &Compiled) -> Option<usize> {
        (!self.is_exceeded_by(compiled)).then_some(compiled.bytes.len())
    }

    fn attempt(self, change: String, order: Order<'_>) -> Option<Way> {
        Some((change, self.size_within(&order.compile(&()).ok()?)?))
    }

    fn smaller_size(self, order: Order<'_>) -> Option<Way> {
        let Target::Qff(size) = order.target else { return None };
        let attempt = |&size: &_| {
            self.attempt(format!("--qff {size}"), Order { target: Target::Qff(size), ..order })
        };
        let sizes = size.smaller();
        // A bitmap font has only some sizes, so a search by halves can miss them.
        let fitting = &sizes[..sizes.partition_point(|size| attempt(size).is_some())];
        fitting.last().and_then(attempt).or_else(|| sizes.iter().rev().take(32).find_map(attempt))
    }

    fn shallower_format(self, order: Order<'_>) -> Option<Way> {
        shallower_formats(order.bitmap.format).rev().find_map(|format| {
            let bitmap = BitmapOptions { format, ..order.bitmap };
            self.attempt(format!("--pixel-format {format}"), Order { bitmap, ..order })
        })
    }

    fn plainer_outlines(self, order: Order<'_>) -> Vec<Option<Way>> {
        let (now, is_cff) = (order.vector, order.target != Target::Qof);
        let attempt = |applies: bool, change: &str, vector| {
            applies.then(|| self.attempt(change.to_owned(), Order { vector, ..order })).flatten()
        };
        let has_pairs = !now.no_kerning && order.target != Target::OtCff;
        let em = f64::from(order.chain.main().font.units_per_em().0);
        let coarser = CURVE_TOLERANCES.map(|thousandths| (thousandths * em / 1000.0).ceil());
        vec![
            attempt(has_pairs, "--no-kerning", VectorOptions { no_kerning: true, ..now }),
            attempt(now.keep_hints, "no --keep-hints", VectorOptions { keep_hints: false, ..now }),
            attempt(
                now.keep_tables,
                "no --keep-tables",
                VectorOptions { keep_tables: false, ..now },
            ),
            coarser.into_iter().find_map(|units| {
                let vector = VectorOptions { tolerance: Some(units), ..now };
                let applies = is_cff && Some(units) > now.tolerance;
                attempt(applies, &format!("--tolerance {units}"), vector)
            }),
        ]
    }

    fn fewer_characters(self, compiled: &Compiled, order: Order<'_>) -> Option<Way> {
        let all: Vec<char> = compiled.characters.chars().collect();
        let (mut count, mut size) = (all.len(), compiled.bytes.len());
        for _ in 0..TRIES_WITH_FEWER_CHARACTERS {
            count = (count as f64 * self.0 as f64 / size as f64 * 0.97) as usize;
            let (kept, last) = (&all[..count], all[..count].last()?);
            let mut request: Request = order.request.clone();
            request.excluded.add(&CharSet::exactly(&all[count..]));
            size = Order { request: &request, ..order }.compile(&()).ok()?.bytes.len();
            if size <= self.0 {
                let (count, last) = (kept.len(), code_point(*last));
                return Some((format!("only the {count} characters up to {last}"), size));
            }
        }
        None
    }
}
