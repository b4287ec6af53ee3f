//! From a [`Job`] to verified [`Artifact`]s, and from those to files.

mod artifact;
mod authorship;
mod batch;
mod budget;
mod cargo;
pub(crate) mod cff;
#[cfg(feature = "cli")]
pub(crate) mod convert;
mod dependencies;
mod emit;
mod folders;
pub(crate) mod fsed;

mod icons;
mod job;
pub(crate) mod manifest;
mod opened;
mod options;
#[cfg(feature = "cli")]
pub(crate) mod painter;
mod plan;
pub(crate) mod qff;
mod qof;
mod run;
mod scan;
pub(crate) mod show;
pub(crate) mod spelling;

pub(crate) mod stored;
pub(crate) mod tables;
mod target;

use crate::source::Source;
pub use artifact::Artifact;
pub(crate) use batch::{Batch, Outcome};
pub use emit::Emit;
pub use fsed::Redirect;
pub(crate) use fsed::parse_style;
pub use job::Job;
pub use manifest::Manifest;
