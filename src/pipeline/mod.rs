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
mod job;
mod plan;
mod qff;
mod qof;
mod run;
pub(crate) mod show;
pub(crate) mod stored;

pub use artifact::Artifact;
pub use emit::Emit;
pub use fsed::Redirect;
pub(crate) use fsed::parse_style;
pub use job::Job;
pub(crate) use run::Outcome;
