//! Applying a derivation several times to the numerator of a remainder.
//!
//! `G·(1/below)` is `(1/(below·growth))·(growth·G - slope)`, after which only the top row reaches the divisor. With
//! each step the slope rises by the derivative of `growth`.

use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::Isa;
use crate::lifting::{Bound, Image, check_primes, lift_bounded};
use crate::limits;
use crate::modular::{Digits, Field, Matrix, primes};
use crate::polynomial::residues::{PolynomialRing, check_length};
use crate::rule::Rule;
use crate::terms::{Magnitude, Monomial, Terms};
use crate::threads::Threads;

/// Numerators of so many terms go modulo primes, if they fill a quarter of their dense array. With a
/// limit of 100, `D^300` modulo Airy's operator and `θ^100` modulo the quintic's were slower than by products.
const LEAST_MODULAR_TERMS: usize = 500;

/// An estimate for one coefficient, one step and one prime, from counting the transforms. It is not measured.
const NANOSECONDS_PER_RESIDUE: f64 = 12.0;

pub(super) struct Steps<'a, T> {
    pub(super) rule: Rule<'a>,
    pub(super) count: u32,
    pub(super) growth: &'a T,
    pub(super) slope: &'a T,
    /// With `growth` as its leading coefficient.
    pub(super) divisor: &'a T,
}

impl<T: Integral> Steps<'_, T> {
    /// The numerator after the steps.
    pub(super) fn apply(&self, above: &T) -> Result<T> {
        let Self { rule, count, .. } = *self;
        if let [Some(growth), Some(slope), Some(divisor), Some(above)] =
            [self.growth, self.slope, self.divisor, above].map(T::as_terms)
            && is_large_and_dense(&above)
            && let steps = (Steps { rule, count, growth: &*growth, slope: &*slope, divisor: &*divisor })
            && let Some(bound) = steps.bound(&above)
        {
            return Ok(steps.modulo_primes(&above, bound).into());
        }
        self.by_products(above)
    }

    pub(super) fn by_products(&self, above: &T) -> Result<T> {
        let (mut above, mut left) = (above.clone(), self.growth.shifted(Monomial::new(1, 0)).sub(self.slope));
        for _ in 0..self.count {
            let multiple = above.row(self.divisor.order() - 1).times(self.divisor)?;
            above = left.product(&above, self.rule)?.sub(&multiple);
            left = left.sub(&self.rule.derived(self.growth));
        }
        Ok(above)
    }
}

fn is_large_and_dense(above: &Terms) -> bool {
    above.shape().len >= LEAST_MODULAR_TERMS && 4.0 * above.shape().len as f64 >= above.shape().cells()
}

impl Steps<'_, Terms> {
    /// At least the number of coefficients in a row of the result.
    fn cols(&self, above: &Terms) -> usize {
        above.shape().cols() + self.count as usize * self.divisor.degree().max(self.slope.degree()) as usize
    }

    /// `None` if the dense result could be past a limit.
    pub(super) fn bound(&self, above: &Terms) -> Option<Bound> {
        let norm =
            |terms: &Terms| terms.iter().fold(Magnitude::ONE, |sum, (_, value)| sum + Magnitude::of(value));
        let cols = self.cols(above);
        // Beside the shifted row, `growth` meets the row's derivative, and its own in the slope. Neither
        // derivative multiplies a coefficient by as much as `cols`.
        let from_growth = norm(self.growth) * Magnitude::ratio(2 * cols as u64, 1);
        let each_step = from_growth + norm(self.slope) + norm(self.divisor);
        let bits = (Magnitude::power_of_two(above.shape().bits) * each_step.pow(self.count.into())).bits();
        let (cells, primes) = (f64::from(self.divisor.order()) * cols as f64, primes::needed_for(bits));
        limits::check_terms(cells, bits as f64).and(check_primes(primes)).and(check_length(cols)).ok()?;
        Some(Bound {
            bits,
            cells,
            nanoseconds: NANOSECONDS_PER_RESIDUE * cells * f64::from(self.count) * primes as f64,
        })
    }

    /// All steps with one reduction and one lift.
    pub(super) fn modulo_primes(&self, above: &Terms, bound: Bound) -> Terms {
        let digits = |terms: &Terms| Digits::of(terms, false);
        let image = StepsImage {
            count: self.count,
            lowers_degrees: self.rule == Rule::Derivative,
            cols: self.cols(above),
            above: digits(above),
            negated_slope: digits(&self.slope.negated()),
            negated_divisor: digits(&self.divisor.negated()),
        };
        lift_bounded(&image, bound)
    }
}

struct StepsImage {
    count: u32,
    lowers_degrees: bool,
    cols: usize,
    above: Digits,
    negated_slope: Digits,
    negated_divisor: Digits,
}

impl Image for StepsImage {
    /// The products are taken at points. Only the derivatives need the coefficients in between.
    fn image<I: Isa>(&self, field: &Field<I>, _: Threads) -> Matrix<I> {
        let (ring, points) = (PolynomialRing::new(field, self.cols), self.cols.next_power_of_two());
        let [above, slope, divisor] = [&self.above, &self.negated_slope, &self.negated_divisor]
            .map(|digits| digits.reduce(field, Threads::One));
        let spectrum = |row: &[I::Vector]| ring.spectrum(row, points);
        let derived = |row: &[I::Vector]| spectrum(&ring.derived(row.to_vec(), self.lowers_degrees));
        let order = divisor.rows - 1;
        let (mut slope, slope_change) = (spectrum(&slope), derived(divisor.row(order)));
        let mut divisor: Vec<_> = divisor.chunks_exact(divisor.cols).map(spectrum).collect();
        let mut growth = divisor.swap_remove(order);
        field.scale(&mut growth, field.small(-1));
        let mut rows: Vec<_> = above.chunks_exact(above.cols).map(<[_]>::to_vec).collect();
        rows.resize(order, Vec::new());
        let mut values: Vec<_> = rows.iter().map(|row| spectrum(row)).collect();
        for _ in 0..self.count {
            let next = |j: usize| {
                let mut own = derived(&rows[j]);
                if j > 0 {
                    ring.add_shifted(&mut own, &values[j - 1], 0);
                }
                field.scale_each(&mut own, &growth);
                field.add_products(&mut own, &slope, &values[j]);
                field.add_products(&mut own, &divisor[j], &values[order - 1]);
                own
            };
            values = (0..order).map(next).collect();
            rows = values.iter().map(|own| ring.coefficients_from(own.clone(), self.cols)).collect();
            ring.add_shifted(&mut slope, &slope_change, 0);
        }
        Matrix::from_rows(&rows)
    }
}
