//! What a format must provide, and the work that all formats of one kind share.
//!
//! A format implements [`Format`], and then the trait of its kind: [`BitmapFormat`],
//! [`OutlineTarget`] or [`MetricsTarget`].

mod bitmap;
mod c_code;
mod compiled;
mod format;
pub(crate) mod overlap;
#[cfg(feature = "cli")]
mod stored;
mod target;

pub(crate) use bitmap::{BitmapFormat, BitmapTarget, Fitted, Trial};
pub(crate) use c_code::{CCode, CDefinition, CValue};
pub(crate) use compiled::Compiled;
pub(crate) use format::{Format, RuntimeReader, Spec};
#[cfg(feature = "cli")]
pub(crate) use stored::{Export, Importer, Preview, Stored, View};
pub(crate) use target::{Compilation, MetricsTarget, OutlineTarget, Saving, Savings};
