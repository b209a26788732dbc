//! The solutions in integer powers of `x` alone. At each later root of the indicial polynomial a
//! series has a condition to meet, and linear algebra finds the combinations that meet them all.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::Series;
use super::frobenius::{Recurrence, Request, Unrolled};
use crate::error::Result;
use crate::limits;
use crate::polynomial::{Polynomial, Root};
use crate::terms::Terms;
use crate::threads::Threads;

/// A multiply-add in a series that is long enough to matter, in a profile of the lattice operators.
const STEP_NANOSECONDS: f64 = 300.0;

/// A sparse vector.
pub(super) type Coefficients = BTreeMap<Integer, Rational>;

/// The reduced echelon basis of the power series solutions of an operator in `θ`, lowest valuation first.
pub(crate) fn power_series(euler: &Terms, precision: usize) -> Result<Vec<Series>> {
    let precision = limits::exponent(precision as u64)?;
    let recurrence = Recurrence::new(euler)?;
    let mut roots = integer_roots(&recurrence.indicial)?;
    roots.retain(|root, _| !root.is_negative());
    let last = roots.keys().fold(Integer::from(precision) - 1, |last: Integer, root| last.max(root.clone()));
    let series = |solution: Coefficients| {
        Series::new(
            solution.into_iter().map(|(degree, value)| (degree.to_u32_wrapping(), value)).collect(),
            precision,
        )
    };
    Ok(basis(&recurrence, &roots, &precision.into(), Some(&last))?.into_iter().map(series).collect())
}

/// The rational exponents at 0 of an operator in `θ`.
pub(crate) fn indicial_roots(euler: &Terms) -> Result<Vec<Root>> {
    Recurrence::new(euler)?.indicial.rational_roots()
}

/// Each with its multiplicity.
pub(super) fn integer_roots(polynomial: &Polynomial) -> Result<BTreeMap<Integer, u32>> {
    let integers = polynomial.rational_roots()?.into_iter().filter(|root| root.value.is_integer());
    Ok(integers.map(|root| (root.value.into_numer_denom().0, root.multiplicity)).collect())
}

impl Recurrence {
    /// The indices at which a series could have its last term. They only serve to predict its size,
    /// so none are looked for where that would take longer than the series does.
    pub(super) fn endings(&self, terms: f64) -> Result<Vec<Integer>> {
        let is_worthwhile = |highest: &&Polynomial| terms * terms > 1e6 + highest.shape().total_bits as f64;
        let highest = self.higher.last().map(|(_, row)| row).filter(is_worthwhile);
        Ok(highest.map(integer_roots).transpose()?.unwrap_or_default().into_keys().collect())
    }

    pub(super) fn threads(&self, terms: f64) -> Threads {
        Threads::worth(STEP_NANOSECONDS * terms * self.higher.len() as f64)
    }
}

/// The reduced echelon basis of the solutions that start at one of `roots`. The other arguments are
/// those of a [`Request`].
pub(super) fn basis(
    recurrence: &Recurrence,
    roots: &BTreeMap<Integer, u32>,
    wanted: &Integer,
    last_equation: Option<&Integer>,
) -> Result<Vec<Coefficients>> {
    let starts: Vec<_> = roots.keys().rev().collect();
    let terms =
        starts.last().map_or(0.0, |&first| Integer::from(last_equation.unwrap_or(wanted) - first).to_f64());
    let endings = &recurrence.endings(terms)?;
    let candidates = recurrence.threads(terms).map(starts.len(), |index| {
        let (start, logarithms, allows_logarithms) = (starts[index], 0, false);
        recurrence.unroll(&Request {
            roots,
            start,
            logarithms,
            allows_logarithms,
            wanted,
            last_equation,
            endings,
        })
    });
    let (mut basis, mut failing) = (Vec::new(), Vec::<(Coefficients, Coefficients)>::new());
    for candidate in candidates {
        let Unrolled { terms, mut failures } = candidate?;
        let mut terms = terms.into_iter().map(|(index, mut values)| (index, values.swap_remove(0))).collect();
        for (other_terms, other_failures) in &failing {
            let (pivot, value) = other_failures.first_key_value().expect("this candidate fails somewhere");
            if let Some(factor) = failures.get(pivot).map(|own| -Rational::from(own / value)) {
                add_multiple(&mut terms, other_terms, &factor);
                add_multiple(&mut failures, other_failures, &factor);
            }
        }
        if failures.is_empty() { basis.push(terms) } else { failing.push((terms, failures)) }
    }
    basis.reverse();
    Ok(basis)
}

/// `total += factor·addend`, without the zeros.
pub(super) fn add_multiple(total: &mut Coefficients, addend: &Coefficients, factor: &Rational) {
    for (index, value) in addend {
        crate::budget::tick();
        *total.entry(index.clone()).or_default() += Rational::from(value * factor);
    }
    total.retain(|_, value| !value.is_zero());
}
