//! All relations of one order, or of one degree, that some terms satisfy modulo a batch of primes.

use super::data::Data;
use crate::kernel::Isa;
use crate::matrix::Approximants;
use crate::modular::{Field, Matrix, Zero};
use crate::polynomial::residues::{Coefficients, NewtonBasis, PolynomialRing};
use crate::rule::Rule;

/// The kind of relation, and how it becomes a problem of Hermite–Padé approximation.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    /// A recurrence of a given order. With `A_i` the polynomial through the terms `a(n + i)`, the sum
    /// `Σ p_i·A_i` is a multiple of the polynomial that vanishes at every index.
    Recurrence,
    /// A recurrence of a given degree, which is a differential equation of that order whose right side
    /// is a polynomial. This is the cheaper way to a high order.
    LongRecurrence,
    /// A differential equation of a given order in `θ`, which has fewer unknowns if 0 is singular.
    Euler,
    /// The same in `D`, which has fewer if 0 is an ordinary point.
    Derivative,
}

/// The relations of at most this order and degree, among the first `len` terms.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ansatz {
    pub(super) form: Form,
    pub(super) order: usize,
    pub(super) degree: usize,
    pub(super) len: usize,
}

/// An operator modulo primes: the polynomial for each order, of which the last is not zero.
pub(super) type Rows<I> = Vec<Coefficients<I>>;

pub(super) struct Relation<I: Isa> {
    pub(super) rows: Rows<I>,
    /// The least part of the ansatz that holds it.
    pub(super) within: Ansatz,
    pub(super) evidence: i64,
}

impl Form {
    pub(super) fn rule(self) -> Rule<'static> {
        match self {
            Self::Recurrence | Self::LongRecurrence => Rule::Shift,
            Self::Euler => Rule::Euler,
            Self::Derivative => Rule::Derivative,
        }
    }

    /// By how much the index of the term that a monomial acts on exceeds that of the equation.
    fn shift(self, order: usize, degree: usize) -> i64 {
        match self {
            Self::Recurrence | Self::LongRecurrence => order as i64,
            Self::Euler => -(degree as i64),
            Self::Derivative => order as i64 - degree as i64,
        }
    }
}

impl Ansatz {
    /// For this order, the highest degree that leaves so many more equations than unknowns.
    pub(super) fn of_order(form: Form, order: usize, len: usize, surplus: usize) -> Option<Self> {
        let equations = len.checked_sub(form.shift(order, 0) as usize)?;
        Some(Self {
            form,
            order,
            degree: (equations.checked_sub(surplus)? / (order + 1)).checked_sub(1)?,
            len,
        })
    }

    /// For this degree, the highest order of a recurrence that leaves so many more.
    pub(super) fn of_degree(degree: usize, len: usize, surplus: usize) -> Option<Self> {
        let order = ((len + 1).checked_sub(surplus)? / (degree + 2)).checked_sub(1)?;
        Some(Self { form: Form::LongRecurrence, order, degree, len })
    }

    fn equations(self) -> usize {
        self.len - self.form.shift(self.order, 0) as usize
    }

    /// The side that one approximant basis answers for all values of.
    pub(super) fn free_side(self) -> usize {
        if self.form == Form::LongRecurrence { self.order } else { self.degree }
    }

    pub(super) fn with_free_side(self, side: usize) -> Self {
        if self.form == Form::LongRecurrence {
            Self { order: side, ..self }
        } else {
            Self { degree: side, ..self }
        }
    }

    /// Roughly, for one batch of primes.
    pub(super) fn nanoseconds(self) -> f64 {
        (self.order.min(self.degree) as f64 + 4.0).powi(2) * self.len as f64 * 20.0
    }

    /// A basis of the relations, the smallest first. It is `None` if the primes are plainly unlucky.
    pub(super) fn relations<I: Isa>(self, data: &Data<'_>, field: &Field<I>) -> Option<Vec<Relation<I>>> {
        let ring = PolynomialRing::new(field, 4 * (self.len + self.degree + 32));
        let terms = data.residues(field, self.len)?;
        let series = match self.form {
            Form::Recurrence => self.interpolants(&ring, &terms),
            _ => self.derivatives(field, terms),
        };
        // The last series of a recurrence only absorbs what is left over, and its factor has a lower degree.
        let wanted = series.cols - usize::from(self.form.rule() == Rule::Shift);
        let basis = Approximants::new(
            &ring,
            &series,
            (0..series.cols).map(|col| usize::from(col == wanted)).collect(),
        )?;
        let mut small: Vec<_> =
            (0..series.cols).filter(|&index| basis.degrees[index] <= self.free_side()).collect();
        small.sort_by_key(|&index| basis.degrees[index]);
        let relation = |index: usize| {
            let within = self.with_free_side(basis.degrees[index]);
            let mut rows: Rows<I> = (0..wanted).map(|col| basis.entry(field, index, col)).collect();
            if self.form == Form::LongRecurrence {
                rows = as_recurrence(&ring, &rows, within.order);
            }
            rows.truncate(rows.iter().rposition(|row| !row.is_empty())? + 1);
            Some(Relation { evidence: within.evidence(data, field, &rows), rows, within })
        };
        Some(small.into_iter().filter_map(relation).collect())
    }

    /// The series for [`Form::Recurrence`], to an order that no combination of our degree reaches.
    fn interpolants<I: Isa>(self, ring: &PolynomialRing<'_, I>, terms: &[I::Vector]) -> Matrix<I> {
        let (field, count) = (ring.field, self.equations());
        let (basis, factorials) = (NewtonBasis::new(ring, count + 1), field.factorials(count));
        let alternating: Vec<_> = (0..count).map(|k| field.signed(k, factorials.inverse[k])).collect();
        let mut series = Matrix::zeroed(count + self.degree + 1, self.order + 2);
        for col in 0..series.cols {
            // In falling powers, the coefficients are the forward differences over the factorials.
            let mut falling = vec![field.zero(); count + 1];
            if col <= self.order {
                let mut weighted = terms[col..][..count].to_vec();
                field.scale_each(&mut weighted, &factorials.inverse);
                falling[..count].copy_from_slice(&ring.product(&weighted, &alternating)[..count]);
            } else {
                falling[count] = field.one();
            }
            basis.expand(&mut falling);
            falling.into_iter().enumerate().for_each(|(power, value)| series.row_mut(power)[col] = value);
        }
        series
    }

    /// The series for the other forms: the generating function, and powers of the generator applied to it.
    fn derivatives<I: Isa>(self, field: &Field<I>, mut terms: Vec<I::Vector>) -> Matrix<I> {
        let is_long = self.form == Form::LongRecurrence;
        let (rows, count) =
            if is_long { (self.len, self.degree + 1) } else { (self.equations(), self.order + 1) };
        let mut series = Matrix::zeroed(rows, count + usize::from(is_long));
        let ring = PolynomialRing::new(field, 1);
        for col in 0..count {
            terms[..rows].iter().enumerate().for_each(|(power, &value)| series.row_mut(power)[col] = value);
            terms = ring.derived(terms, self.form == Form::Derivative);
        }
        series.row_mut(0)[count..].fill(field.one());
        series
    }

    /// The equations that could have failed, less the unknowns that occur in them. An equation cannot
    /// fail if the relation meets only zeros in it.
    fn evidence<I: Isa>(self, data: &Data<'_>, field: &Field<I>, rows: &Rows<I>) -> i64 {
        let monomials =
            || (0..=self.order).flat_map(|order| (0..=self.degree).map(move |degree| (order, degree)));
        let occurs = |&(order, degree): &(usize, usize)| {
            rows.get(order)
                .and_then(|row| row.get(degree))
                .is_some_and(|value| field.where_zero(value) != Zero::Everywhere)
        };
        let mut shifts: Vec<_> =
            monomials().filter(occurs).map(|(order, degree)| self.form.shift(order, degree)).collect();
        shifts.sort_unstable();
        shifts.dedup();
        let could_fail = |&n: &i64| shifts.iter().rev().any(|shift| data.is_present(n + shift));
        let equations: Vec<_> = (0..self.equations() as i64).filter(could_fail).collect();
        let is_involved = |&(order, degree): &(usize, usize)| {
            let shift = self.form.shift(order, degree);
            shifts.binary_search(&shift).is_ok() || equations.iter().rev().any(|n| data.is_present(n + shift))
        };
        equations.len() as i64 - monomials().filter(is_involved).count() as i64
    }
}

/// The coefficient of `x^(n + order)` in `Σ factors[j]·θ^j`, applied to a series.
fn as_recurrence<I: Isa>(ring: &PolynomialRing<'_, I>, factors: &Rows<I>, order: usize) -> Rows<I> {
    let row = |shift: usize| {
        let mut row: Vec<_> = factors
            .iter()
            .map(|factor| factor.get(order - shift).copied().unwrap_or(ring.field.zero()))
            .collect();
        ring.trim(&mut row);
        ring.shifted(row, ring.field.small(shift as i64))
    };
    (0..=order).map(row).collect()
}
