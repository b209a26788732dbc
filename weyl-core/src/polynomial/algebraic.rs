//! Polynomials over a number field `Q[x]/(p)`, and their roots in it by Trager's method.
//!
//! Such a polynomial is given as [`Terms`] whose order is the power of its unknown `s`. Unless a function
//! says otherwise, its result is right up to a rational factor.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::Polynomial;
use crate::budget::Pace;
use crate::error::Result;
use crate::kernel::bit_length;
use crate::limits;
use crate::matrix::first_relation;
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// The field of a root of an irreducible polynomial.
#[derive(Clone, Copy)]
pub(crate) struct NumberField<'a>(pub(crate) &'a Polynomial);

impl NumberField<'_> {
    /// The exact remainder of each row.
    pub(crate) fn remainder(self, terms: &RationalTerms) -> Result<RationalTerms> {
        let Some(steps) = (terms.shape().degree + 1).checked_sub(self.0.degree()).filter(|&steps| steps > 0)
        else {
            return Ok(terms.clone());
        };
        let (cleared, modulus, mut pace) = (terms.cleared()?, self.0.coefficients()?, Pace::default());
        let (leading, degree) = (self.0.leading(), modulus.len() - 1);
        limits::check_terms(degree as f64, f64::from(steps) * (self.0.shape().bits - 1) as f64)?;
        let reduced = |(order, row): (u32, Polynomial)| {
            // By Horner's rule, from the top: each step brings down one coefficient, scaled as the rest are.
            let mut coefficients = row.coefficients()?;
            coefficients.resize(steps as usize + degree, Integer::new());
            let (mut rest, mut scale) = (coefficients.split_off(steps as usize), Integer::from(1));
            for next in coefficients.into_iter().rev() {
                let top = rest.pop().expect("the modulus is not constant");
                rest.insert(0, next * &scale);
                rest.iter_mut()
                    .zip(&modulus)
                    .for_each(|(entry, value)| *entry = Integer::from(&*entry * &leading) - &top * value);
                scale *= &leading;
                pace.add(degree * bit_length(&top) as usize / 64);
            }
            Ok((order, Polynomial::from_coefficients(&rest)))
        };
        let rows = Terms::from_rows(cleared.numerators.rows().map(reduced).collect::<Result<Vec<_>>>()?);
        Ok(RationalTerms::quotient(rows, leading.clone().pow(steps) * &*cleared.denominator))
    }

    pub(crate) fn reduce(self, terms: &Terms) -> Result<Terms> {
        Ok(self.remainder(&terms.clone().into())?.into_numerators()?.without_content().1)
    }

    /// The multiple of a reduced polynomial whose leading coefficient is a number.
    pub(crate) fn monic(self, terms: &Terms) -> Result<Terms> {
        let leading = terms.leading_row();
        if leading.degree() == 0 {
            return Ok(terms.clone());
        }
        // The inverse is the relation among the multiples of the leading coefficient, and 1.
        let mut multiples = vec![RationalTerms::from(leading)];
        while multiples.len() < self.0.degree() as usize {
            multiples.push(self.remainder(
                &multiples[multiples.len() - 1].relabeled(|monomial| monomial.times(Monomial::new(0, 1))),
            )?);
        }
        multiples.push(Terms::one().into());
        let inverse = numeric_relation(&multiples)?.into_terms();
        let inverse = inverse.iter().filter(|(monomial, _)| monomial.degree < self.0.degree()).collect();
        self.reduce(&Polynomial::from_terms(inverse).times(terms)?)
    }

    /// The monic greatest common divisor of two reduced polynomials.
    fn gcd(self, a: &Terms, b: &Terms) -> Result<Terms> {
        let (mut a, mut b) = (self.monic(a)?, b.clone());
        while !b.is_zero() {
            b = self.monic(&b)?;
            (a, b) = (b.clone(), self.divide(&a.into(), &b)?.1.into_numerators()?);
        }
        Ok(a)
    }

    /// The exact quotient and remainder by a monic polynomial.
    fn divide(self, dividend: &RationalTerms, divisor: &Terms) -> Result<(RationalTerms, RationalTerms)> {
        let inverse = Rational::from(divisor.leading_row().leading()).recip();
        let (mut quotient, mut rest) = (RationalTerms::default(), self.remainder(dividend)?);
        while let Some(order) = rest.shape().order.checked_sub(divisor.order()).filter(|_| !rest.is_zero()) {
            let term = rest
                .row(rest.shape().order)
                .scaled(&inverse)?
                .relabeled(|monomial| monomial.times(Monomial::new(order, 0)));
            rest = self.remainder(&rest.add(&commutative(&term, &divisor.clone().into())?.negated()))?;
            quotient = quotient.add(&term);
        }
        Ok((quotient, rest))
    }

    /// The roots in this field of a reduced polynomial other than zero, each once, as polynomials in `x`.
    pub(crate) fn roots(self, polynomial: &Terms) -> Result<Vec<RationalTerms>> {
        if self.0.degree() == 1 {
            let roots = Polynomial::from_terms(polynomial.transposed()).rational_roots()?;
            return Ok(roots.iter().map(|root| RationalTerms::term(Monomial::ONE, &root.value)).collect());
        }
        let repeated = self.gcd(polynomial, &polynomial.transposed().derivative().transposed())?;
        let squarefree =
            self.monic(&self.divide(&polynomial.clone().into(), &repeated)?.0.into_numerators()?)?;
        let linear =
            if squarefree.order() > 1 { self.linear_factors(&squarefree)? } else { vec![squarefree] };
        let root = |factor: &Terms| {
            RationalTerms::quotient(factor.row(0).into_terms(), -factor.leading_row().leading())
        };
        Ok(linear.iter().filter(|factor| factor.order() == 1).map(root).collect())
    }

    /// For all but finitely many `k`, the element `s + k·x` generates the algebra of a root of each
    /// polynomial. Then the factors of its minimal polynomial over Q match those over this field.
    fn linear_factors(self, squarefree: &Terms) -> Result<Vec<Terms>> {
        let dimension = u64::from(self.0.degree()) * u64::from(squarefree.order());
        crate::matrix::check_size(dimension as f64, dimension as f64, 0.0)?;
        for k in 1.. {
            let element =
                Terms::generator_power(1).add(Polynomial::term(&Integer::from(k), 1).terms()).into();
            let mut powers = vec![RationalTerms::from(Terms::one())];
            while powers.len() as u64 <= dimension {
                powers.push(self.divide(&commutative(&element, &powers[powers.len() - 1])?, squarefree)?.1);
            }
            let minimal = numeric_relation(&powers)?;
            if u64::from(minimal.degree()) == dimension {
                let linear = |factor: &Polynomial| {
                    let terms = factor
                        .iter()
                        .map(|(degree, value)| powers[degree as usize].scaled(&value.to_integer().into()));
                    let value =
                        crate::balanced::balanced(terms, RationalTerms::checked_add)?.unwrap_or_default();
                    self.gcd(squarefree, &value.into_numerators()?)
                };
                let factors = minimal.irreducible_factors()?;
                return factors
                    .iter()
                    .map(|factor| &factor.base)
                    .filter(|base| base.degree() == self.0.degree())
                    .map(linear)
                    .collect();
            }
        }
        unreachable!("some multiple works")
    }
}

fn commutative(a: &RationalTerms, b: &RationalTerms) -> Result<RationalTerms> {
    product::rational(Rule::COMMUTATIVE, a, b, Algorithm::Auto)
}

/// The first linear relation over Q among some terms, with the factor of number `k` at degree `k`.
/// There must be one.
pub(crate) fn numeric_relation(vectors: &[RationalTerms]) -> Result<Polynomial> {
    let mut monomials: Vec<_> = vectors.iter().flat_map(RationalTerms::monomials).collect();
    monomials.sort_unstable();
    monomials.dedup();
    let coordinate = |monomial| Monomial::new(monomials.partition_point(|&other| other < monomial) as u32, 0);
    let cleared = vectors.iter().map(RationalTerms::cleared).collect::<Result<Vec<_>>>()?;
    let mut columns: Vec<_> = cleared.iter().map(|vector| vector.numerators.relabeled(coordinate)).collect();
    columns.resize(columns.len().max(monomials.len() + 1), Terms::default());
    let relation = first_relation(&columns)?.map(|monomial, value, image| {
        *image = Integer::from(value * &*cleared[monomial.order as usize].denominator);
        monomial
    });
    Ok(Polynomial::from_terms(relation.transposed()).primitive())
}
