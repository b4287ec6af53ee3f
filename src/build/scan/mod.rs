//! Collecting the characters that a project's files use.

mod excluded;
mod find;
mod messages;
mod read;

pub(super) use find::Found;
pub(super) use messages::read_messages;
pub(super) use read::{Scanned, read_all};
