//! Frobenius's method: the coefficients of a series solution, one after another.
//!
//! On `Σ c[n,k]·x^n·log(x)^k/k!` the operator `θ` acts as `n + N`, where `N` moves `c[n,k+1]` to `c[n,k]`.
//! So `Σ x^a·P_a(θ)` annihilates the series if `Σ P_a(n - a + N)·c[n-a] = 0` for every `n`. At a root of
//! multiplicity `m` of the lowest `P_a`, the *indicial polynomial*, the `c[n,k]` with `k < m` are free.

use std::collections::BTreeMap;

use rug::{Complete, Integer, Rational};

use super::running::RunningDenominator;
use crate::error::{Error, Result};
use crate::kernel::bit_length;
use crate::limits;
use crate::polynomial::Polynomial;
use crate::product::Growth;
use crate::terms::Terms;

/// The polynomials `P_a` of an operator in `θ`.
pub(super) struct Recurrence {
    pub(super) indicial: Polynomial,
    /// Each other `P_a` with its distance from the lowest, nearest first.
    pub(super) higher: Vec<(u32, Polynomial)>,
}

/// Which solution to unroll, and how far.
pub(super) struct Request<'a> {
    /// The integer roots of the indicial polynomial, with their multiplicities.
    pub(super) roots: &'a BTreeMap<Integer, u32>,
    /// The free coefficient `c[start, logarithms]` is 1, and all others are 0.
    pub(super) start: &'a Integer,
    pub(super) logarithms: usize,
    /// Whether a root may bring in logarithms. Otherwise its equation is a condition.
    pub(super) allows_logarithms: bool,
    /// The coefficients below this are wanted.
    pub(super) wanted: &'a Integer,
    /// The last index whose equation counts, or `None` for a series that has to end by itself.
    pub(super) last_equation: Option<&'a Integer>,
    /// Where the series could end, ascending: the integer roots of the highest `P_a`.
    pub(super) endings: &'a [Integer],
}

/// A solution, but for the conditions that it fails.
#[derive(Default)]
pub(super) struct Unrolled {
    /// Each index with a coefficient other than zero, ascending, and its `c[n,k]` from `k = 0` up.
    pub(super) terms: Vec<(Integer, Vec<Rational>)>,
    /// By how much the equation fails at each index where it does.
    pub(super) failures: BTreeMap<Integer, Rational>,
}

impl Recurrence {
    pub(super) fn new(euler: &Terms) -> Result<Self> {
        let mut higher: Vec<_> = euler.transposed().rows().collect();
        let (lowest, indicial) =
            higher.pop().ok_or_else(|| Error::domain("every series solves the zero operator"))?;
        Ok(Self {
            indicial,
            higher: higher.into_iter().rev().map(|(power, row)| (power - lowest, row)).collect(),
        })
    }

    /// Each new coefficient is added at once into the equations that it enters. So only indices that
    /// an earlier term contributes to are visited, and gaps cost nothing.
    pub(super) fn unroll(&self, request: &Request<'_>) -> Result<Unrolled> {
        let (mut unrolled, mut denominator) = (Unrolled::default(), RunningDenominator::one());
        let (mut expansions, mut size) = (Expansions::new(self), Size::default());
        let mut sums = BTreeMap::from([(request.start.clone(), Vec::new())]);
        while let Some((n, sum)) = sums.pop_first() {
            let multiplicity = request.roots.get(&n).map_or(0, |&multiplicity| multiplicity as usize);
            let is_past_end = request.last_equation.is_none() && n >= *request.wanted;
            let mut coefficient = Vec::new();
            if n == *request.start {
                coefficient.resize(request.logarithms, Integer::new());
                coefficient.push(1.into());
            } else if is_past_end || (multiplicity > 0 && !request.allows_logarithms) {
                let failure = sum.first().filter(|value: &&Integer| !value.is_zero());
                unrolled.failures.extend(failure.map(|value| (n.clone(), denominator.fraction(value))));
            } else {
                let indicial = expansions.at(0, &n, multiplicity + sum.len())?;
                let factor;
                (coefficient, factor) = solve(&indicial[multiplicity..], sum, multiplicity);
                if factor != 1 {
                    sums.values_mut().flatten().for_each(|pending| *pending *= &factor);
                    denominator.grow(&factor);
                }
            }
            if coefficient.is_empty() {
                continue;
            }
            for (row, (distance, _)) in (1..).zip(&self.higher) {
                let index = (&n + distance).complete();
                if request.last_equation.is_some_and(|last| index > *last) {
                    break;
                }
                add_product(
                    sums.entry(index).or_default(),
                    &expansions.at(row, &n, coefficient.len())?,
                    &coefficient,
                );
            }
            let reduced: Vec<_> = coefficient.iter().map(|value| denominator.fraction(value)).collect();
            size.add(request, &n, &reduced)?;
            unrolled.terms.extend((n < *request.wanted).then_some((n, reduced)));
        }
        Ok(unrolled)
    }
}

/// The `c` with `N^multiplicity·unit(N)·c = -sum` whose free entries are 0, and the least factor that
/// makes it integral. It has no zeros at its end.
fn solve(unit: &[Integer], mut sum: Vec<Integer>, multiplicity: usize) -> (Vec<Integer>, Integer) {
    sum.truncate(sum.iter().rposition(|value| !value.is_zero()).map_or(0, |last| last + 1));
    let mut scale = Integer::from(1);
    for k in (0..sum.len()).rev() {
        let (own, solved) = sum[k..].split_first_mut().expect("the index is in range");
        solved.iter().zip(&unit[1..]).for_each(|(value, weight)| *own += value * weight);
        let common = own.gcd_ref(&unit[0]).complete();
        let factor = unit[0].div_exact_ref(&common).complete().abs();
        own.div_exact_mut(&if unit[0].is_negative() { common } else { -common });
        sum.iter_mut().enumerate().filter(|&(other, _)| other != k).for_each(|(_, value)| *value *= &factor);
        scale *= factor;
    }
    let free = if sum.is_empty() { 0 } else { multiplicity };
    (std::iter::repeat_n(Integer::new(), free).chain(sum).collect(), scale)
}

/// `sum += polynomial(N)·coefficient`
fn add_product(sum: &mut Vec<Integer>, polynomial: &[Integer], coefficient: &[Integer]) {
    sum.resize(sum.len().max(coefficient.len()), Integer::new());
    for (k, total) in sum.iter_mut().enumerate() {
        coefficient.iter().skip(k).zip(polynomial).for_each(|(value, weight)| *total += value * weight);
    }
}

/// The Taylor coefficients of each `P_a` as polynomials, as many as have been needed.
struct Expansions(Vec<Vec<Polynomial>>);

impl Expansions {
    fn new(Recurrence { indicial, higher }: &Recurrence) -> Self {
        Self(
            [indicial]
                .into_iter()
                .chain(higher.iter().map(|(_, row)| row))
                .map(|row| vec![row.clone()])
                .collect(),
        )
    }

    /// The first `len` coefficients of `P(n + N)`, for the polynomial in this row.
    fn at(&mut self, row: usize, n: &Integer, len: usize) -> Result<Vec<Integer>> {
        let known = &mut self.0[row];
        while known.len() < len {
            known.push(known[0].taylor_coefficient(known.len() as u32));
        }
        known[..len].iter().map(|polynomial| polynomial.value_at(n)).collect()
    }
}

/// The size of a series so far, and where it is heading up to the next place at which it could end.
#[derive(Default)]
struct Size {
    bytes: f64,
    growth: Option<(Integer, Growth)>,
}

impl Size {
    fn add(&mut self, request: &Request<'_>, n: &Integer, coefficient: &[Rational]) -> Result<()> {
        let bits = |value: &Rational| (bit_length(value.numer()) + bit_length(value.denom())) as f64;
        self.bytes += coefficient.iter().map(|value| limits::bytes(2.0, bits(value) / 2.0)).sum::<f64>();
        let steps = |index: &Integer| (index - request.start).complete().to_u32().unwrap_or(u32::MAX);
        if self.growth.as_ref().is_none_or(|(goal, _)| goal < n) {
            let end = request.last_equation.unwrap_or(request.wanted);
            let goal =
                request.endings.iter().find(|ending| *ending >= n).map_or(end, |ending| ending.min(end));
            self.growth = Some((goal.clone(), Growth::towards(steps(goal), 0)?));
        }
        self.growth.as_mut().map_or(Ok(()), |(_, growth)| growth.check(steps(n), self.bytes))
    }
}
