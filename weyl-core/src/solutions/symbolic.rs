//! Series and sequences whose coefficients are rational functions of parameters. A polynomial counts as
//! zero at an index only if it is so for all their values.

use std::collections::{BTreeMap, BTreeSet, VecDeque};

use rug::Integer;

use super::logarithm_free::integer_roots;
use super::sequence::{Start, contradiction, too_few_values};
use super::splitting::undetermined;
use crate::error::{Error, Result};
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::limits;
use crate::polynomial::{Multi, Polynomial, PolynomialOver, primitive};
use crate::product::Growth;
use crate::rule::Rule;
use crate::terms::Terms;

/// An element of Q(a, b, …).
pub(crate) type Constant = FractionOver<Multi>;

/// A sparse vector.
type Vector = BTreeMap<Integer, Constant>;

fn value_at(polynomial: &PolynomialOver<Multi>, n: &Integer) -> Result<Constant> {
    Ok(polynomial
        .terms()
        .try_each(|part| {
            Ok(Polynomial::term(&Polynomial::from_terms(part.clone()).value_at(n)?, 0).into_terms())
        })?
        .into())
}

fn times(a: &Constant, b: &Constant) -> Result<Constant> {
    a.times(b, Rule::COMMUTATIVE)
}

/// `-a/b`
fn negated_ratio(a: &Constant, b: &Constant) -> Result<Constant> {
    times(&a.negated(), &b.reciprocal()?)
}

/// The reduced echelon basis of the power series solutions of an operator in `θ`, as for numbers.
pub(crate) fn symbolic_series(euler: &Multi, precision: u32) -> Result<Vec<Vector>> {
    let mut rows: Vec<_> = euler.each(Terms::transposed).rows().collect();
    let (lowest, indicial) =
        rows.pop().ok_or_else(|| Error::domain("every series solves the zero operator"))?;
    let parts = indicial.terms().parts().map(|part| Polynomial::from_terms(part.clone()));
    let roots: BTreeSet<_> = integer_roots(&primitive(&Terms::from_rows((0..).zip(parts)))?.content)?
        .into_keys()
        .filter(|root| *root >= 0)
        .collect();
    let last = roots.iter().fold(Integer::from(precision) - 1u8, |last, root| last.max(root.clone()));
    let (mut basis, mut failing) = (Vec::new(), Vec::<[Vector; 2]>::new());
    for start in roots.iter().rev() {
        let steps = |n: &Integer| Integer::from(n - start).to_u32().unwrap_or(u32::MAX);
        let (mut growth, mut bytes) = (Growth::towards(steps(&last), 0)?, 0.0);
        let (mut sums, [mut terms, mut failures]) =
            (Vector::from([(start.clone(), Constant::default())]), [Vector::new(), Vector::new()]);
        while let Some((n, sum)) = sums.pop_first() {
            if roots.contains(&n) && n != *start {
                failures.extend((!sum.is_zero()).then_some((n, sum)));
                continue;
            }
            let coefficient =
                if n == *start { Constant::one() } else { negated_ratio(&sum, &value_at(&indicial, &n)?)? };
            for (index, row) in rows.iter().map(|(power, row)| (Integer::from(&n + (power - lowest)), row)) {
                if index <= last && !coefficient.is_zero() {
                    add_multiple(&mut sums, &Vector::from([(index, value_at(row, &n)?)]), &coefficient)?;
                }
            }
            bytes += coefficient.bytes();
            growth.check(steps(&n), bytes)?;
            terms.extend((n < precision && !coefficient.is_zero()).then_some((n, coefficient)));
        }
        for [other_terms, other_failures] in &failing {
            let (pivot, value) = other_failures.first_key_value().expect("this candidate fails somewhere");
            if let Some(factor) = failures.get(pivot).map(|own| negated_ratio(own, value)).transpose()? {
                add_multiple(&mut terms, other_terms, &factor)?;
                add_multiple(&mut failures, other_failures, &factor)?;
            }
        }
        if failures.is_empty() { basis.insert(0, terms) } else { failing.push([terms, failures]) }
    }
    Ok(basis)
}

fn add_multiple(total: &mut Vector, addend: &Vector, factor: &Constant) -> Result<()> {
    for (index, value) in addend {
        let sum = total.remove(index).unwrap_or_default().add(&times(value, factor)?)?;
        total.extend((!sum.is_zero()).then(|| (index.clone(), sum)));
    }
    Ok(())
}

/// So many terms of the solution of a recurrence that starts with the given ones, as for numbers.
pub(crate) fn symbolic_sequence(
    recurrence: &Multi,
    given: Vec<Constant>,
    start: Start,
    count: u32,
) -> Result<Vec<Constant>> {
    let (order, leading, lower) = (
        recurrence.order() as usize,
        recurrence.leading_row(),
        recurrence.rows().skip(1).collect::<Vec<_>>(),
    );
    let first_equation = start.first_equation.unwrap_or(start.first_index);
    let zeros = (start.first_index - first_equation).clamp(0, order as i64) as usize;
    limits::check_bytes((zeros * size_of::<Constant>()) as f64)?;
    let (mut terms, mut given) = (vec![Constant::default(); zeros], VecDeque::from(given));
    let (mut growth, mut bytes) = (Growth::towards(count, 0)?, 0.0);
    for (reached, index) in (1..=count).zip(start.first_index..) {
        let (n, given) = (index - order as i64, given.pop_front());
        let term = match terms.len().checked_sub(order).filter(|_| n >= first_equation) {
            None => given.ok_or_else(|| too_few_values(order, terms.len(), index))?,
            Some(first) => {
                let mut products = lower
                    .iter()
                    .map(|(shift, row)| times(&value_at(row, &n.into())?, &terms[first + *shift as usize]));
                let (rest, leading) = (
                    products.try_fold(Constant::default(), |sum, product| sum.add(&product?))?,
                    value_at(&leading, &n.into())?,
                );
                match given {
                    Some(value) if times(&value, &leading)?.add(&rest)?.is_zero() => value,
                    Some(_) => return Err(contradiction(index, n)),
                    None if leading.is_zero() => return Err(undetermined(n, order)),
                    None => negated_ratio(&rest, &leading)?,
                }
            }
        };
        bytes += term.bytes() + size_of::<Constant>() as f64;
        growth.check(reached, bytes)?;
        terms.push(term);
    }
    Ok(terms.split_off(zeros))
}
