//! Rational solutions: a bound on their denominator reduces them to polynomial ones.

use std::collections::BTreeMap;

use rug::{Integer, Rational};

use super::logarithm_free::{Coefficients, add_multiple};
use super::place::{Germ, Place};
use super::polynomial::polynomial_solutions;
use crate::balanced::balanced;
use crate::conversion::to_derivative;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::limits;
use crate::multiples::with_generator;
use crate::polynomial::{Polynomial, Power, primitive, shift_rows};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// A basis, for an operator in `D`, `θ` or `S`.
pub(crate) fn rational_solutions(rule: Rule<'_>, operator: &Terms) -> Result<Vec<Fraction>> {
    match rule {
        Rule::Shift => of_recurrence(&without_trailing_shift(operator)?),
        Rule::Euler => of_differential(&primitive(&to_derivative(operator)?)?.primitive),
        _ => of_differential(&primitive(operator)?.primitive),
    }
}

/// A pole is at a singular point, and its order is at most that of the least integer exponent there.
fn of_differential(operator: &Terms) -> Result<Vec<Fraction>> {
    let (mut poles, mut generator) = (Vec::new(), Fraction::one().raised(1));
    for place in Place::of(operator)? {
        let exponents = Germ::new(operator, &place)?.exponents()?;
        let Some(least) = exponents.listed().find(|exponent| exponent.is_integer()) else {
            return Ok(Vec::new());
        };
        if let Place::Finite(base) = place
            && *least < 0
        {
            generator = generator.add(&Fraction::new(&base, base.derivative().terms())?.scaled(least)?)?;
            poles.push((base, Integer::from(-least.numer())));
        }
    }
    let numerators =
        polynomial_solutions(Rule::Derivative, &with_generator(Rule::Derivative, operator, &generator)?)?;
    let power = |(base, order): &(Polynomial, Integer)| {
        base.pow(limits::exponent(order.to_u64().unwrap_or(u64::MAX))?)
    };
    let below = balanced(poles.iter().filter(|_| !numerators.is_empty()).map(power), Polynomial::mul)?
        .unwrap_or_else(Polynomial::one);
    numerators.iter().map(|above| Fraction::new(&below, above.terms())).collect()
}

/// A recurrence with the same rational solutions, in which `S^0` occurs.
fn without_trailing_shift(operator: &Terms) -> Result<Terms> {
    let lowest = operator.iter().last().map_or(0, |(monomial, _)| monomial.order);
    Ok(primitive(&shift_rows(&operator.lowered(Monomial::new(lowest, 0)), |_| -i64::from(lowest))?)?
        .primitive)
}

/// The factors `p(n + h)` of the two outer coefficients of a recurrence, for one irreducible `p`.
#[derive(Default)]
pub(crate) struct ShiftClass {
    pub(crate) base: Polynomial,
    /// The multiplicity at each `h`, in the leading coefficient at `n - order`.
    pub(crate) leading: BTreeMap<Integer, u32>,
    pub(crate) trailing: BTreeMap<Integer, u32>,
}

pub(crate) fn shift_classes(operator: &Terms) -> Result<Vec<ShiftClass>> {
    let mut classes = Vec::<ShiftClass>::new();
    let leading = operator.leading_row().shifted(&-Integer::from(operator.order()))?;
    for (is_leading, coefficient) in [(true, leading), (false, operator.row(0))] {
        for Power { base, multiplicity } in coefficient.irreducible_factors()? {
            // A shift by 1 lowers the mean of the roots by 1, so one shift brings it between -1 and 0.
            let distance = (-base.sum_of_roots() / base.degree()).floor().into_numer_denom().0;
            let base = base.shifted(&Integer::from(-&distance))?;
            let index = classes.iter().position(|class| class.base == base).unwrap_or(classes.len());
            classes.extend((index == classes.len()).then(|| ShiftClass { base, ..ShiftClass::default() }));
            let ShiftClass { leading, trailing, .. } = &mut classes[index];
            if is_leading { leading } else { trailing }.insert(distance, multiplicity);
        }
    }
    Ok(classes)
}

/// Abramov's bound. Going from either end of a class, the order of a pole can rise only where that
/// end's coefficient vanishes.
fn of_recurrence(operator: &Terms) -> Result<Vec<Fraction>> {
    let mut factors = Vec::new();
    for ShiftClass { base, leading, trailing } in shift_classes(operator)? {
        let (Some(first), Some(last)) = (trailing.keys().next(), leading.keys().next_back()) else {
            continue;
        };
        let count = (Integer::from(last - first) + 1u8).max(Integer::ZERO).to_f64();
        limits::check_terms(count, count * count.max(1.0).log2() / 2.0)?;
        for distance in (0..count as u64).map(|step| Integer::from(first + step)) {
            let from_above: u32 = leading.range(&distance..).map(|(_, multiplicity)| multiplicity).sum();
            let from_below: u32 = trailing.range(..=&distance).map(|(_, multiplicity)| multiplicity).sum();
            factors.push(base.shifted(&distance)?.pow(from_above.min(from_below)));
        }
    }
    let below = balanced(factors, Polynomial::mul)?.unwrap_or_else(Polynomial::one);
    let generator = Fraction::new(&below.shifted(Integer::ONE)?, below.terms())?.raised(1);
    let numerators = polynomial_solutions(Rule::Shift, &with_generator(Rule::Shift, operator, &generator)?)?;
    numerators.iter().map(|above| Fraction::new(&below, above.terms())).collect()
}

/// The basis of the same span whose numerators over the least common monic denominator are in reduced
/// echelon form, monic, and ascending in degree.
pub(crate) fn echelon_basis(functions: &[Fraction]) -> Result<Vec<Fraction>> {
    let below = functions
        .iter()
        .try_fold(Polynomial::one(), |common, function| common.lcm(&function.denominator()))?;
    let mut rows = Vec::<Coefficients>::new();
    let eliminate = |row: &mut Coefficients, other: &Coefficients| {
        if let Some(factor) =
            other.keys().next_back().and_then(|pivot| row.get(pivot)).map(|value| -value.clone())
        {
            add_multiple(row, other, &factor);
        }
    };
    for function in functions {
        let above = Fraction::from(below.clone()).times(function, Rule::Derivative)?;
        let mut row: Coefficients =
            above.numerator().iter().map(|(monomial, value)| (monomial.degree.into(), value)).collect();
        rows.iter().for_each(|other| eliminate(&mut row, other));
        let scale = row.values().next_back().expect("the functions are independent").clone().recip();
        row.values_mut().for_each(|value| *value *= &scale);
        rows.iter_mut().for_each(|other| eliminate(other, &row));
        rows.push(row);
    }
    rows.sort_by(|a, b| a.keys().next_back().cmp(&b.keys().next_back()));
    let inverse = Fraction::from_coprime(&below, Terms::one()).scaled(&Rational::from(below.leading()))?;
    let function = |row: Coefficients| {
        let terms =
            row.into_iter().map(|(degree, value)| (Monomial::new(0, degree.to_u32_wrapping()), value));
        inverse.times(&RationalTerms::sum_of(terms.collect()).into(), Rule::Derivative)
    };
    rows.into_iter().map(function).collect()
}
