//! Exact division by an integer polynomial: the quotient is found modulo primes, and certified by
//! one product. The number of primes follows the true quotient.

use super::Polynomial;
use super::residues::{PolynomialRing, check_length};
use crate::error::Result;
use crate::kernel::{Int, Isa};
use crate::lifting::{Sample, Sampler, lift_certified};
use crate::modular::{Digits, Field, Matrix, Purpose, Zero};
use crate::terms::{Monomial, Terms};
use crate::threads::Threads;

/// Long division is for low degrees, since the digits of a quotient that does not exist can swell at every step.
const LONG_DIVISION_DEGREE: u32 = 64;

/// It is as quick as primes for a divisor of so many limbs, and 20% slower for 40, on dividends of 100 bits. It
/// also wins for longer divisors if the dividend's coefficients are longer still: by 4 times at 25,000 bits.
const LONG_DIVISION_LIMBS: u64 = 16;

fn long_division(dividend: &Polynomial, divisor: &Polynomial) -> Result<Option<Polynomial>> {
    let (mut rest, degree, leading) =
        (dividend.coefficients()?, divisor.degree() as usize, divisor.leading());
    for place in (degree..rest.len()).rev() {
        let (digit, remainder) = std::mem::take(&mut rest[place]).div_rem(leading.clone());
        if !remainder.is_zero() {
            return Ok(None);
        }
        divisor
            .iter()
            .skip(1)
            .for_each(|(own, value)| rest[place - degree + own as usize] -= &digit * &*value.as_integer());
        rest[place] = digit;
    }
    let (remainder, quotient) = rest.split_at(degree.min(rest.len()));
    Ok(remainder.iter().all(|value| value.is_zero()).then(|| Polynomial::from_coefficients(quotient)))
}

impl Terms {
    /// Each row divided by a polynomial other than zero, if all the quotients lie in `Z[x]`.
    pub(crate) fn divided_by(&self, divisor: &Polynomial) -> Result<Option<Self>> {
        if self.is_zero() || divisor.is_one() {
            return Ok(Some(self.clone()));
        }
        if divisor.shape().len == 1 {
            return Ok(self.divided_by_term(divisor));
        }
        if self.shape() == divisor.shape() && self == divisor.terms() {
            return Ok(Some(Self::one()));
        }
        let (limbs, divisor_limbs) =
            (self.shape().bits / 64 + 1, divisor.shape().total_bits / 64 + divisor.shape().len as u64);
        if self.degree() <= LONG_DIVISION_DEGREE && divisor_limbs <= limbs.max(LONG_DIVISION_LIMBS) {
            let rows = self
                .rows()
                .map(|(order, row)| Ok(long_division(&row, divisor)?.map(|quotient| (order, quotient))));
            return Ok(rows.collect::<Result<Option<Vec<_>>>>()?.map(Self::from_rows));
        }
        check_length(2 * self.shape().cols().max(divisor.shape().cols()))?;
        let (orders, rows): (Vec<u32>, Vec<Polynomial>) = self.rows().unzip();
        let dividends = rows.iter().map(|row| Digits::checked(row.terms())).collect::<Result<_>>()?;
        drop(rows);
        let (content, primitive) = divisor.terms().without_content();
        let division = Division { dividends, divisor: Digits::checked(&primitive)? };
        let primitive = Polynomial::from_terms(primitive);
        // By Gauss's lemma, a quotient by a primitive polynomial has no denominator.
        let quotient = lift_certified(&division, |guess| {
            if guess.is_zero() {
                return Ok(Some(None));
            }
            let placed =
                |Monomial { order, degree }| Monomial::new(orders[orders.len() - 1 - order as usize], degree);
            let quotient: Self = guess.iter().map(|(monomial, value)| (placed(monomial), value)).collect();
            Ok((primitive.times(&quotient)? == *self).then_some(Some(quotient)))
        })?;
        Ok(quotient.and_then(|quotient| quotient.divided_by_term(&Polynomial::term(&content, 0))))
    }

    fn divided_by_term(&self, divisor: &Polynomial) -> Option<Self> {
        let (coefficient, degree) = (divisor.leading(), divisor.degree());
        let divides = |(monomial, value): (Monomial, Int<'_>)| {
            monomial.degree >= degree && value.as_integer().is_divisible(&coefficient)
        };
        self.iter().all(divides).then(|| self.divided_exactly(&coefficient).lowered(Monomial::new(0, degree)))
    }
}

struct Division {
    /// The highest row first.
    dividends: Vec<Digits>,
    divisor: Digits,
}

/// One prime with a remainder proves that there is no quotient, so that outranks all other samples.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Finding {
    Quotient,
    Remainder,
}

impl Sampler for Division {
    type Luck = Finding;

    fn nanoseconds(&self) -> f64 {
        self.dividends.iter().map(|dividend| 200.0 * dividend.cols() as f64 + dividend.len() as f64).sum()
    }

    /// The quotients, or zero if there is a remainder.
    fn sample<I: Isa>(&self, field: &Field<I>, threads: Threads) -> Result<Option<Sample<I, Finding>>> {
        let divisor = self.divisor.reduce(field, Threads::One);
        let longest = self.dividends.iter().map(Digits::cols).fold(divisor.len(), usize::max);
        let ring = PolynomialRing::new(field, 2 * longest);
        let Some(prepared) = ring.divisor(&divisor, longest) else { return Ok(None) };
        let probe = field.arbitrary(Purpose::Probe);
        let at_probe = ring.value_at(&divisor, probe);
        let quotients = threads.map(self.dividends.len(), |index| {
            let dividend = self.dividends[self.dividends.len() - 1 - index].reduce(field, Threads::One);
            let quotient = ring.quotient(&dividend, &prepared);
            let rest = field
                .sub(ring.value_at(&dividend, probe), field.mul(ring.value_at(&quotient, probe), at_probe));
            (field.where_zero(&rest) == Zero::Everywhere).then_some(quotient)
        });
        Ok(Some(match quotients.into_iter().collect::<Option<Vec<_>>>() {
            Some(quotients) => Sample { luck: Finding::Quotient, residues: Matrix::from_rows(&quotients) },
            None => Sample { luck: Finding::Remainder, residues: Matrix::zeroed(1, 1) },
        }))
    }
}
