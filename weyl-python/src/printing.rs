//! The arguments that say how to write a result.

use weyl_core::calculator::FORMATS;
use weyl_core::{Format, Names};
use weyl_syntax::Ring;

use crate::errors::{Failure, Result};

/// The names of the variable and the generator, unless they are the usual ones.
pub(crate) type Renaming = Option<(String, String)>;

pub(crate) fn format_named(name: &str) -> Result<Format> {
    FORMATS.into_iter().find(|&(known, _)| known == name).map(|(_, format)| format).ok_or_else(|| {
        let known = FORMATS.map(|(known, _)| known).join(", ");
        Failure::domain(format!("unknown format `{}`: choose from {known}", name.escape_debug()))
    })
}

pub(crate) fn names_in(ring: Ring, renaming: Renaming) -> Result<Names> {
    Ok(match renaming {
        Some((variable, generator)) => Names::new(&variable, &generator)?,
        None => Names::new(ring.variable(), ring.generator())?,
    })
}
