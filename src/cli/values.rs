//! Options whose value is one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::job::spelling::{Choice, choice, names};

pub(super) fn one_of<T: Choice>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(names::<T>()).try_map(|name| choice(&name))
}
