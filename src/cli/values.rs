//! Options whose value is one of a few names.

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::pipeline::spelling::Spelled;

pub(super) fn one_of<T: Spelled>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::choices().into_iter().map(|(name, _)| name))
        .try_map(|given| T::from_name(&given).ok_or("not one of the possible values"))
}
