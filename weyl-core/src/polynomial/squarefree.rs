//! The squarefree factorisation, by Yun's algorithm.

use super::Polynomial;
use crate::error::Result;
use crate::terms::Monomial;

/// A factor that is not constant, and how often it divides.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Power {
    pub(crate) base: Polynomial,
    pub(crate) multiplicity: u32,
}

impl Polynomial {
    /// Primitive, squarefree and coprime factors whose powers multiply to the primitive part of this
    /// polynomial, which is not zero. The factor `x` stands alone.
    pub(crate) fn squarefree_factors(&self) -> Result<Vec<Power>> {
        let valuation = self.valuation();
        let mut factors = Vec::new();
        if valuation > 0 {
            factors.push(Power { base: Self::term(&1.into(), 1), multiplicity: valuation });
        }
        let rest = Self::from_terms(self.terms().lowered(Monomial::new(0, valuation))).primitive();
        // The ratio of these two is `Σ (m - multiplicity + 1)·f'/f` over the factors `f^m` still to come.
        let (mut remaining, mut weighted) = rest.cofactors(&rest.derivative())?;
        for multiplicity in 1.. {
            if remaining.degree() == 0 {
                break;
            }
            weighted = weighted.sub(&remaining.derivative());
            let base = remaining.gcd(&weighted)?;
            if base.degree() > 0 {
                (remaining, weighted) = (remaining.divided_exactly(&base)?, weighted.divided_exactly(&base)?);
                factors.push(Power { base, multiplicity });
            }
        }
        Ok(factors)
    }
}
