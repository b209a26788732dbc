//! What a generator does to a coefficient that it passes: `G·p = σ(p)·G + δ(p)`.
//!
//! `D` and `θ` have a derivation `δ` and leave `p` itself alone. `S` and `Q` have a twist `σ` and no `δ`.

use rug::ops::Pow;
use rug::{Assign, Integer};

use super::shift_rows;
use crate::error::Result;
use crate::kernel::bit_length;
use crate::limits;
use crate::rule::Rule;
use crate::terms::Terms;

impl Rule<'_> {
    /// `δ` of each row.
    pub(crate) fn derived(self, terms: &Terms) -> Terms {
        match self {
            Self::Derivative => terms.derivative(),
            Self::Euler => terms.map(|monomial, value, image| {
                image.assign(value * monomial.degree);
                monomial
            }),
            Self::Shift | Self::Dilation(_) => Terms::default(),
        }
    }

    /// `σ^power` of each row. For `Q` all rows are multiplied by one number that keeps them integral.
    pub(crate) fn twisted(self, terms: &Terms, power: u32) -> Result<Terms> {
        match self {
            Self::Shift => shift_rows(terms, |_| power.into()),
            Self::Dilation(ratio) if terms.degree() > 0 => {
                let ratio_bits = bit_length(ratio.numer()).max(bit_length(ratio.denom())) - 1;
                limits::check_terms(1.0, ratio_bits as f64 * f64::from(power))?;
                terms.dilated(
                    &Integer::from(ratio.numer().pow(power)),
                    &Integer::from(ratio.denom().pow(power)),
                )
            }
            _ => Ok(terms.clone()),
        }
    }
}
