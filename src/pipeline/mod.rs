//! From a [`Job`] to verified [`Artifact`]s, and from those to files.

mod artifact;
mod cff;
#[cfg(feature = "cli")]
pub(crate) mod convert;
mod emit;
pub(crate) mod files;
mod folders;
mod fsed;
mod glyphs;
mod icons;
mod job;
#[cfg(feature = "cli")]
pub(crate) mod painter;
mod plan;
mod qff;
mod qof;
mod run;
pub(crate) mod show;
mod stack;
pub(crate) mod stored;
pub(crate) mod tables;

pub use artifact::Artifact;
pub use emit::Emit;
pub use fsed::Redirect;
pub(crate) use fsed::parse_style;
pub use job::Job;
pub(crate) use run::Outcome;
pub use stack::Source;
