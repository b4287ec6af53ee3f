//! Options.

use crate::base::error::{Error, Result};

/// The options of the targets that store outlines.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct VectorOptions {
    pub no_kerning: bool,
    pub keep_hints: bool,
    pub keep_tables: bool,
    pub wrap_ot_cff: bool,
    /// In font units. `None` is a thousandth of an em.
    pub tolerance: Option<f64>,
    /// In ems.
    pub ascent: Option<f64>,
    pub descent: Option<f64>,
}

impl VectorOptions {
    pub(super) fn check(&self) -> Result<()> {
        if let Some(units) = self.tolerance.filter(|units| !(0.0..=1000.0).contains(units)) {
            return Err(Error::usage(format!("a tolerance is 0 to 1000 font units, not {units}")));
        }
        match self.ascent.into_iter().chain(self.descent).find(|ems| !(0.0..=16.0).contains(ems)) {
            Some(ems) => {
                Err(Error::usage(format!("an ascent or descent is 0 to 16 ems, not {ems}"))
                    .with_help(
                        "both count away from the baseline, as in --ascent 0.8 --descent 0.2",
                    ))
            }
            None => Ok(()),
        }
    }
}
