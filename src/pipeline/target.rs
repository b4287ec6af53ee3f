//! One output of one font, and the options that decide its bytes.

use super::artifact::Compiled;
use super::cff::Wrapping;
use super::options::VectorOptions;
use super::qff::BitmapOptions;
use super::{cff, qff, qof};
use crate::base::error::Result;
use crate::base::parallel::Progress;
use crate::base::units::PixelSize;
use crate::charset::Request;
use crate::formats::Format;
use crate::source::FallbackChain;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Target {
    Qff(PixelSize),
    Qof,
    OtCff,
    Otf,
}

impl Target {
    pub(super) fn format(self) -> Format {
        match self {
            Self::Qff(_) => Format::Qff,
            Self::Qof => Format::Qof,
            Self::OtCff => Format::OtCff,
            Self::Otf => Format::Otf,
        }
    }

    /// The output's name without its extension.
    pub(super) fn stem(self, font_stem: &str) -> String {
        match self {
            Self::Qff(size) => format!("{font_stem}-{size}"),
            Self::Qof | Self::OtCff => font_stem.to_owned(),
            Self::Otf => format!("{font_stem}.compact"),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Order<'a> {
    pub target: Target,
    pub chain: &'a FallbackChain<'a>,
    pub request: &'a Request,
    pub bitmap: BitmapOptions,
    pub vector: VectorOptions,
}

impl Order<'_> {
    pub(super) fn compile(&self, progress: &dyn Progress) -> Result<Compiled> {
        let Self { target, chain, request, bitmap, vector } = self;
        match *target {
            Target::Qff(size) => qff::compile(chain, request, size, bitmap, progress),
            Target::Qof => qof::compile(chain, request, vector, progress),
            Target::OtCff => cff::compile(chain, request, Wrapping::Bare, vector, progress),
            Target::Otf => cff::compile(chain, request, Wrapping::OpenType, vector, progress),
        }
    }
}
