//! The greatest common divisor of the rows of an operator with parameters.

use rug::Integer;

use super::sampling::{Guess, Problem, guess};
use super::{Multi, Powers};
use crate::error::Result;
use crate::integral::Integral;
use crate::kernel::Isa;
use crate::lifting::until_certified;
use crate::modular::{Field, Matrix, Zero, arbitrary_weight};
use crate::polynomial::residues::PolynomialRing;
use crate::polynomial::{Factored, Polynomial, PolynomialOver, primitive};
use crate::terms::Terms;

pub(super) fn factored(terms: &Multi) -> Result<Factored<Multi>> {
    let (scalar, terms) = terms.without_content();
    let common = terms
        .parts
        .iter()
        .map(|(powers, _)| powers.clone())
        .reduce(|common, powers| common.gcd(&powers))
        .unwrap_or_default();
    let lower = |powers: &Powers| powers.over(&common).expect("it is a common divisor");
    let terms = Multi::new(terms.parts.iter().map(|(powers, part)| (lower(powers), part.clone())).collect());
    let (divisor, primitive) = without_common_factor(terms)?;
    let monomial =
        PolynomialOver::from_terms(Multi::new(vec![(common, Polynomial::term(&scalar, 0).into_terms())]));
    Ok(Factored { content: PolynomialOver::from_terms(monomial.times(&divisor)?), primitive })
}

/// The divisor and the quotient, for terms that no integer and no parameter divides.
fn without_common_factor(terms: Multi) -> Result<(Multi, Multi)> {
    let mut rows: Vec<_> = terms.rows().map(|(_, row)| row.into_terms()).collect();
    rows.sort_by_key(|row| (row.parts.len() > 1, row.all_degrees(), row.shape.len));
    match &rows[..] {
        [] => Ok((Multi::one(), terms)),
        [only] => Ok((only.clone(), Multi::generator_power(terms.order()))),
        [shortest, ..] if shortest.parts.len() == 1 => without_factor_in_x(terms),
        [shortest, others @ ..] => until_certified(|attempt| {
            let weighted = |(index, row): (usize, &Multi)| {
                row.each(|part| part.scaled(&Integer::from(arbitrary_weight(attempt.batch(), index))))
            };
            let pair = [shortest.clone(), Multi::sum(others.iter().enumerate().map(weighted).collect())];
            let Guess { rows: divisor, degrees } = guess(&CommonDivisor { shortest }, &pair, attempt)?;
            let divisor = PolynomialOver::from_terms(divisor.without_content().1);
            // No common divisor has higher degrees than those that were seen modulo a prime.
            if divisor.is_zero() || [divisor.degree().into(), divisor.terms().parameter_degree()] != degrees {
                return Ok(None);
            }
            Ok(terms.divided_by(&divisor)?.map(|quotient| (divisor.into_terms(), quotient)))
        }),
    }
}

/// If one row is a monomial times a polynomial in `x`, the divisor is that of all rows of all parts.
fn without_factor_in_x(terms: Multi) -> Result<(Multi, Multi)> {
    let rows = terms.parts().flat_map(Terms::rows).map(|(_, row)| row);
    let content = primitive(&Terms::from_rows((0..).zip(rows)))?.content;
    let content = content.primitive();
    if content.is_one() {
        return Ok((Multi::one(), terms));
    }
    let quotient = terms.try_each(|part| Ok(part.divided_by(&content)?.expect("it is a common divisor")))?;
    Ok((content.into_terms().into(), quotient))
}

struct CommonDivisor<'a> {
    shortest: &'a Multi,
}

impl Problem for CommonDivisor<'_> {
    /// A common divisor keeps its degree wherever the shortest row does.
    fn solve<I: Isa>(
        &self,
        field: &Field<I>,
        pair: &Matrix<I>,
        is_on_line: bool,
    ) -> Result<Option<Matrix<I>>> {
        let degree = if is_on_line { self.shortest.parameter_degree() } else { self.shortest.degree().into() }
            as usize;
        let [mut short, other] =
            [0, 1].map(|index| pair.chunks_exact(2).map(|power| power[index]).collect::<Vec<_>>());
        short.truncate(degree + 1);
        if field.where_zero(&short[degree]) != Zero::Nowhere {
            return Ok(None);
        }
        Ok(PolynomialRing::new(field, 2 * pair.rows)
            .monic_gcd(other, short)
            .map(|divisor| Matrix::from_rows(&[divisor])))
    }

    /// An unlucky prime gives a divisor of too high a degree.
    fn luck(&self, degree: u64) -> i64 {
        -(degree as i64)
    }
}
