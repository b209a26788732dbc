//! What a generator does to a coefficient that it passes: `G·p = σ(p)·G + δ(p)`.
//!
//! `D` and `θ` have a derivation `δ` and leave `p` itself alone. `S` and `Q` have a twist `σ` and no `δ`.

use rug::Integer;
use rug::ops::Pow;

use super::shift_rows;
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::bit_length;
use crate::limits;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

impl Rule<'_> {
    /// `δ` of each row.
    pub(crate) fn derived<T: Integral>(self, terms: &T) -> T {
        match self {
            Self::Derivative => terms.each(Terms::derivative),
            Self::Euler => terms.each(|part| part.derivative().shifted(Monomial::new(0, 1))),
            _ => T::default(),
        }
    }

    /// `σ^power` of each row. For `Q` all rows are multiplied by one number that keeps them integral.
    pub(crate) fn twisted<T: Integral>(self, terms: &T, power: u32) -> Result<T> {
        match self {
            Self::Shift => terms.try_each(|part| shift_rows(part, |_| power.into())),
            Self::Dilation(ratio) if terms.degree() > 0 => {
                let ratio_bits = bit_length(ratio.numer()).max(bit_length(ratio.denom())) - 1;
                limits::check_terms(1.0, ratio_bits as f64 * f64::from(power))?;
                let [above, below] =
                    [ratio.numer(), ratio.denom()].map(|part| Integer::from(part.pow(power)));
                terms.try_each(|part| part.dilated(&above, &below, terms.degree()))
            }
            Self::SymbolicDilation => terms.dilated_by_parameter(power),
            _ => Ok(terms.clone()),
        }
    }
}
