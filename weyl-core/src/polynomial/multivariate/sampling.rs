//! A result with parameters, from the results for values of those modulo primes.
//!
//! An algorithm for one variable gives its result only up to a factor, and interpolation needs the same
//! factor at every point. So each point is also joined to a fixed origin by a line, with `x` held fixed.
//! On that line the same algorithm gives the result as a polynomial, and so its ratio at the two ends.

use std::collections::{BTreeMap, HashMap};
use std::sync::Mutex;

use rug::Rational;

use super::zippel::interpolate;
use super::{Multi, Name, Powers};
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::Isa;
use crate::lifting::{Attempt, Sample, Sampler};
use crate::matrix::{Vectors, check_size};
use crate::modular::{
    Digits, Field, Matrix, Purpose, Transform, Zero, arbitrary_weight, significant_len, vectorized,
};
use crate::polynomial::Polynomial;
use crate::polynomial::residues::PolynomialRing;
use crate::terms::{Monomial, Terms};
use crate::threads::Threads;

/// Something that is computed from vectors of polynomials, and commutes with most substitutions.
pub(super) trait Problem: Sync {
    /// Coprime polynomials, one to a row, the last of them monic. `vectors` has a row for each power of the
    /// one variable, which is `x` unless it `is_on_line`.
    fn solve<I: Isa>(
        &self,
        field: &Field<I>,
        vectors: &Matrix<I>,
        is_on_line: bool,
    ) -> Result<Option<Matrix<I>>>;

    /// What tells lucky primes by the sum of a result's degrees. It is greatest for them.
    fn luck(&self, degree: u64) -> i64;
}

pub(super) struct Guess {
    pub(super) rows: Multi,
    /// The degree in `x`, and the total degree in the parameters, as they were seen modulo a prime.
    pub(super) degrees: [u64; 2],
}

/// Probably the result, up to a number.
pub(super) fn guess(problem: &impl Problem, vectors: &[Multi], attempt: Attempt) -> Result<Guess> {
    let sampling = Sampling { problem, table: Table::new(vectors)?, layouts: Mutex::default() };
    let lifted = attempt.guess(&sampling)?;
    let layouts = sampling.layouts.into_inner().expect("nothing panics under this lock");
    let Layout { support, degrees } = layouts.into_values().next_back().expect("some sample was lifted");
    let cols = degrees[0] as u32 + 1;
    let part = |(index, row): (u32, Polynomial)| {
        let terms: Terms =
            row.iter().map(|(place, value)| (Monomial::new(place / cols, place % cols), value)).collect();
        (Powers::new(&sampling.table.names, support[index as usize].iter().copied()), terms)
    };
    Ok(Guess { rows: Multi::sum_of(lifted.rows().map(part)), degrees })
}

/// A number of vectors, from the first on, that are certainly independent. It is rarely too small.
pub(crate) fn independent(vectors: &[Multi], attempt: Attempt) -> Result<usize> {
    let names = Multi::names(vectors);
    let at_point = |vector: &Multi| {
        let mut values = names
            .iter()
            .enumerate()
            .map(|(index, name)| (name, Rational::from(arbitrary_weight(attempt.batch(), index))));
        let value = values.try_fold(vector.clone(), |vector, (name, value)| vector.at(name, &value))?;
        Ok(value.as_terms().expect("no parameter is left").into_owned())
    };
    Ok(Vectors::new(&vectors.iter().map(at_point).collect::<Result<Vec<_>>>()?)?.independent(attempt))
}

/// The terms of some vectors, arranged for evaluation.
struct Table {
    names: Vec<Name>,
    /// The exponents of each monomial in the parameters.
    monomials: Vec<Vec<u32>>,
    /// Where each coefficient belongs, by entry and then by monomial.
    places: Vec<Place>,
    coefficients: Digits,
    entries: usize,
    degree: usize,
    parameter_degree: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    entry: usize,
    monomial: usize,
    degree: usize,
}

impl Table {
    fn new(vectors: &[Multi]) -> Result<Self> {
        let (names, shapes) = (Multi::names(vectors), || vectors.iter().map(|vector| vector.shape));
        let dimension = shapes().map(|shape| shape.rows()).max().unwrap_or(1);
        let degree = shapes().map(|shape| shape.degree as usize).max().unwrap_or(0);
        let parameter_degree = vectors.iter().map(Multi::parameter_degree).max().unwrap_or(0) as usize;
        check_size(vectors.len() as f64, dimension as f64, (degree + 2 * parameter_degree) as f64)?;
        let (mut numbers, mut monomials, mut terms) = (HashMap::new(), Vec::new(), Vec::new());
        for (index, (powers, part)) in vectors
            .iter()
            .enumerate()
            .flat_map(|(index, vector)| vector.parts.iter().map(move |part| (index, part)))
        {
            let monomial = *numbers.entry(powers).or_insert_with(|| {
                monomials.push(names.iter().map(|name| powers.exponent(name)).collect());
                monomials.len() - 1
            });
            let place = |Monomial { order, degree }| Place {
                entry: index * dimension + order as usize,
                monomial,
                degree: degree as usize,
            };
            terms.extend(part.iter().map(|(at, value)| (place(at), value)));
        }
        terms.sort_unstable_by_key(|&(place, _)| place);
        let mut coefficients =
            Digits::zeroed(1, terms.len().max(1), shapes().map(|shape| shape.bits).max().unwrap_or(0));
        terms.iter().enumerate().for_each(|(index, &(_, value))| coefficients.set(0, index, value));
        let places = terms.into_iter().map(|(place, _)| place).collect();
        Ok(Self {
            names,
            monomials,
            places,
            coefficients,
            entries: vectors.len() * dimension,
            degree,
            parameter_degree,
        })
    }

    /// The value of each monomial.
    fn monomials_at<I: Isa>(&self, field: &Field<I>, point: &[I::Vector]) -> Vec<I::Vector> {
        let powers: Vec<_> =
            point.iter().map(|&value| field.powers(value, self.parameter_degree + 1)).collect();
        let mut values = vec![field.one(); self.monomials.len()];
        vectorized!(field, {
            for (index, powers) in powers.iter().enumerate() {
                for (value, exponents) in values.iter_mut().zip(&self.monomials) {
                    *value = field.mul(*value, powers[exponents[index] as usize]);
                }
            }
        });
        values
    }
}

/// The table modulo one batch of primes.
struct Reduced<'a, I: Isa> {
    table: &'a Table,
    field: &'a Field<I>,
    coefficients: Vec<(Place, I::Vector)>,
    /// The same with the fixed value for `x`.
    at_fixed_x: Vec<(Place, I::Vector)>,
    fixed_x: I::Vector,
    origin: Vec<I::Vector>,
}

impl<'a, I: Isa> Reduced<'a, I> {
    fn new(table: &'a Table, field: &'a Field<I>) -> Self {
        let coefficients: Vec<_> = table
            .places
            .iter()
            .copied()
            .zip(table.coefficients.reduce(field, Threads::One).iter().copied())
            .collect();
        let fixed_x = field.arbitrary(Purpose::Origin(0));
        let powers = field.powers(fixed_x, table.degree + 1);
        let collapsed = |run: &[(Place, I::Vector)]| {
            let sum = run
                .iter()
                .fold(field.zero(), |sum, &(place, value)| field.mul_add(value, powers[place.degree], sum));
            (Place { degree: 0, ..run[0].0 }, sum)
        };
        let at_fixed_x = coefficients
            .chunk_by(|(a, _), (b, _)| (a.entry, a.monomial) == (b.entry, b.monomial))
            .map(collapsed)
            .collect();
        let origin = (1..=table.names.len()).map(|index| field.arbitrary(Purpose::Origin(index))).collect();
        Self { table, field, coefficients, at_fixed_x, fixed_x, origin }
    }

    /// Adds these terms at a point into a matrix with a row for each power of `x`.
    fn add_values(&self, terms: &[(Place, I::Vector)], point: &[I::Vector], values: &mut [I::Vector]) {
        let (field, monomials) = (self.field, self.table.monomials_at(self.field, point));
        vectorized!(field, {
            for &(Place { entry, monomial, degree }, coefficient) in terms {
                let total = &mut values[degree * self.table.entries + entry];
                *total = field.mul_add(coefficient, monomials[monomial], *total);
            }
        });
    }

    /// The vectors as polynomials on the line that is at the origin for 0, and at the point for 1.
    fn on_line(&self, point: &[I::Vector]) -> Matrix<I> {
        let (field, Table { parameter_degree, entries, .. }) = (self.field, self.table);
        let count = (parameter_degree + 1).next_power_of_two();
        let (transform, mut values) = (Transform::new(field, count), Matrix::zeroed(count, *entries));
        for (index, row) in values.chunks_exact_mut(*entries).enumerate() {
            let along = transform.point_power(index, 1);
            let moved: Vec<_> = self
                .origin
                .iter()
                .zip(point)
                .map(|(&from, &to)| field.mul_add(field.sub(to, from), along, from))
                .collect();
            self.add_values(&self.at_fixed_x, &moved, row);
        }
        // The factor that this leaves is common to all entries, and so changes no result.
        transform.inverse(&mut values, count, Threads::One);
        values.rows = parameter_degree + 1;
        values
    }

    /// The result at a point, scaled so that its last row is 1 at the origin and the fixed `x`. With it
    /// comes the degree on the line.
    fn result_at(&self, problem: &impl Problem, point: &[I::Vector]) -> Result<Option<(Matrix<I>, usize)>> {
        let (field, ring) = (self.field, PolynomialRing::new(self.field, 1));
        let mut vectors = Matrix::zeroed(self.table.degree + 1, self.table.entries);
        self.add_values(&self.coefficients, point, &mut vectors);
        let (Some(mut result), Some(line)) =
            (problem.solve(field, &vectors, false)?, problem.solve(field, &self.on_line(point), true)?)
        else {
            return Ok(None);
        };
        let [last, last_on_line] = [&result, &line].map(|matrix| matrix.row(matrix.rows - 1));
        let divisor = field.mul(ring.value_at(last, self.fixed_x), last_on_line[0]);
        let scale = field.mul(ring.value_at(last_on_line, field.one()), field.inverse(divisor));
        field.scale(&mut result, scale);
        Ok((field.where_zero(&scale) == Zero::Nowhere && line.rows == result.rows)
            .then_some((result, line.cols - 1)))
    }
}

/// What the rows and columns of a sample stand for.
struct Layout {
    support: Vec<Vec<u32>>,
    degrees: [u64; 2],
}

struct Sampling<'a, P> {
    problem: &'a P,
    table: Table,
    layouts: Mutex<BTreeMap<[i64; 4], Layout>>,
}

impl<P: Problem> Sampler for Sampling<'_, P> {
    /// The rows, the problem's own measure, the monomials and the columns.
    type Luck = [i64; 4];

    fn nanoseconds(&self) -> f64 {
        1e3 * self.table.places.len() as f64
    }

    fn sample<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Result<Option<Sample<I, Self::Luck>>> {
        let reduced = Reduced::new(&self.table, field);
        let anchor: Vec<_> =
            (0..self.table.names.len()).map(|index| field.arbitrary(Purpose::Node(index, 0))).collect();
        let Some((first, line_degree)) = reduced.result_at(self.problem, &anchor)? else { return Ok(None) };
        let evaluate = |point: &[I::Vector]| {
            let result = reduced.result_at(self.problem, point)?;
            Ok(result
                .filter(|(result, _)| (result.rows, result.cols) == (first.rows, first.cols))
                .map(|(result, _)| result.to_vec()))
        };
        let Some(terms) = interpolate(field, anchor.len(), first.to_vec(), line_degree, &evaluate, threads)?
        else {
            return Ok(None);
        };
        let (support, rows): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let mut residues = Matrix::<I>::from_rows(&rows);
        let last = residues[significant_len(field, &residues) - 1];
        field.scale(&mut residues, field.inverse(last));
        let degrees = [first.cols as u64 - 1, line_degree as u64];
        let luck = [
            first.rows as i64,
            self.problem.luck(degrees[0] + degrees[1]),
            support.len() as i64,
            first.cols as i64,
        ];
        let is_lucky = field.where_zero(&last) == Zero::Nowhere;
        self.layouts
            .lock()
            .expect("nothing panics under this lock")
            .extend(is_lucky.then_some((luck, Layout { support, degrees })));
        Ok(is_lucky.then_some(Sample { luck, residues }))
    }
}
