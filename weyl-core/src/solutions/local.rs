//! The solutions at 0 in rational powers of `x` and powers of `log(x)`.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::frobenius::{Recurrence, Request};
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::bit_length;
use crate::limits;
use crate::polynomial::{Polynomial, Root};
use crate::terms::Terms;

/// A solution `Σ c·x^exponent·log(x)^logarithms`, known up to `O(x^precision)`.
///
/// ```
/// let bessel = weyl::weyl! { theta^2 + x^2 }.local_basis(3);
/// assert_eq!(bessel[0].to_string(), "log(x) - 1/4*x^2*log(x) + 1/4*x^2 + O(x^3)");
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct LocalSolution {
    terms: Vec<LocalTerm>,
    exponent: Rational,
    precision: u32,
}

/// `coefficient·x^exponent·log(x)^logarithms`
///
/// ```
/// let root = &weyl::weyl! { 2*theta - 1 }.local_basis(1)[0];
/// assert_eq!((root.terms()[0].exponent.to_string(), root.terms()[0].logarithms), ("1/2".to_owned(), 0));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct LocalTerm {
    /// The power of `x`.
    pub exponent: Rational,
    /// The power of `log(x)`.
    pub logarithms: usize,
    /// It is not zero.
    pub coefficient: Rational,
}

impl LocalSolution {
    /// The known terms, by ascending exponent and then by descending power of the logarithm.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { D - 1 }.local_basis(4)[0].terms().len(), 4);
    /// ```
    pub fn terms(&self) -> &[LocalTerm] {
        &self.terms
    }

    /// The exponent that it starts at, even if that is beyond the precision.
    ///
    /// ```
    /// assert_eq!(*weyl::weyl! { theta - 7 }.local_basis(2)[0].exponent(), 7);
    /// ```
    pub fn exponent(&self) -> &Rational {
        &self.exponent
    }

    /// Every term with a lower exponent is known.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { D - 1 }.local_basis(4)[0].precision(), 4);
    /// ```
    pub fn precision(&self) -> usize {
        self.precision as usize
    }

    /// The coefficient of `x^exponent·log(x)^logarithms`, or `None` from the precision on.
    ///
    /// ```
    /// let bessel = &weyl::weyl! { theta^2 + x^2 }.local_basis(3)[0];
    /// assert_eq!((bessel.coefficient(0, 1), bessel.coefficient(3, 0)), (Some(1.into()), None));
    /// ```
    pub fn coefficient(&self, exponent: impl Into<Rational>, logarithms: usize) -> Option<Rational> {
        let exponent = Some(exponent.into()).filter(|exponent| *exponent < self.precision)?;
        let found = self
            .terms
            .binary_search_by(|term| term.exponent.cmp(&exponent).then(logarithms.cmp(&term.logarithms)));
        Some(found.map(|index| self.terms[index].coefficient.clone()).unwrap_or_default())
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(&self) -> f64 {
        let bits = |value: &Rational| (bit_length(value.numer()) + bit_length(value.denom())) as f64;
        self.terms.iter().map(|term| limits::bytes(2.0, bits(&term.coefficient) / 2.0)).sum()
    }
}

/// For each rational exponent of multiplicity `m` and each `j < m`, the solution that has the coefficient
/// 1 at `x^exponent·log(x)^j/j!`, and 0 at all other such monomials.
pub(crate) fn local_basis(euler: &Terms, precision: usize) -> Result<Vec<LocalSolution>> {
    let precision = limits::exponent(precision as u64)?;
    let mut basis = Vec::new();
    for (offset, roots) in classes(Recurrence::new(euler)?.indicial.rational_roots()?) {
        // A root of multiplicity `m` starts solutions with the coefficients `1/j!`, for each `j < m`.
        let most = f64::from(roots.values().copied().max().unwrap_or(0));
        limits::check_terms(most, most / 2.0 * (most / 5.0).log2().max(0.0))?;
        let recurrence = Recurrence::new(&with_offset(euler, &offset)?)?;
        let starts: Vec<_> = roots
            .iter()
            .flat_map(|(start, &count)| (0..count as usize).rev().map(move |logarithms| (start, logarithms)))
            .collect();
        let (wanted, last) = (&Integer::from(precision), &(Integer::from(precision) - 1u8));
        let terms = Integer::from(wanted - starts[0].0).to_f64();
        let endings = &recurrence.endings(terms)?;
        let solutions = recurrence.threads(terms).map(starts.len(), |index| {
            let (start, logarithms) = starts[index];
            let request = Request {
                roots: &roots,
                start,
                logarithms,
                allows_logarithms: true,
                wanted,
                last_equation: Some(last),
                endings,
            };
            let terms = recurrence
                .unroll(&request)?
                .terms
                .into_iter()
                .flat_map(|(n, values)| spelled_out(n + offset.clone(), values));
            Ok(LocalSolution { terms: terms.collect(), exponent: Rational::from(start + &offset), precision })
        });
        basis.extend(solutions.into_iter().collect::<Result<Vec<_>>>()?);
    }
    basis.sort_by(|a, b| a.exponent.cmp(&b.exponent));
    limits::check_bytes(basis.iter().map(LocalSolution::bytes).sum()).map(|()| basis)
}

/// For each fractional part, the integer parts with their multiplicities.
fn classes(roots: Vec<Root>) -> BTreeMap<Rational, BTreeMap<Integer, u32>> {
    let mut classes = BTreeMap::<_, BTreeMap<_, _>>::new();
    for Root { value, multiplicity } in roots {
        let (fraction, whole) = value.fract_floor(Integer::new());
        classes.entry(fraction).or_default().insert(whole, multiplicity);
    }
    classes
}

/// The operator in `θ` for the solutions divided by `x^offset`.
pub(crate) fn with_offset(euler: &Terms, offset: &Rational) -> Result<Terms> {
    let (moved, scale) = (Polynomial::with_root(&-offset.clone()), Polynomial::term(offset.denom(), 0));
    Ok(if offset.is_zero() {
        euler.clone()
    } else {
        euler.transposed().substituted(&moved, &scale)?.transposed()
    })
}

/// From the coefficients of `log(x)^k/k!` to terms.
fn spelled_out(exponent: Rational, values: Vec<Rational>) -> impl Iterator<Item = LocalTerm> {
    let present = values.into_iter().enumerate().rev().filter(|(_, value)| !value.is_zero());
    present.map(move |(logarithms, value)| LocalTerm {
        exponent: exponent.clone(),
        logarithms,
        coefficient: value / Integer::from(Integer::factorial(logarithms as u32)),
    })
}
