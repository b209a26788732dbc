//! The singular points of a differential operator.

use rug::Rational;

use super::place::{Exponents, Germ, Place, moved_to_zero, without_powers};
use super::power_series;
use crate::error::Result;
use crate::limits;
use crate::polynomial::{NumberField, Polynomial};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::status;
use crate::terms::Terms;

/// What the solutions do at a singular point.
///
/// ```
/// let points = weyl::weyl! { x*D - 2 }.singularities();
/// assert_eq!(points[0].kind(), weyl::SingularityKind::Apparent);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum SingularityKind {
    /// Every solution is a power series there.
    Apparent,
    /// Every solution grows at most like a power, but not all are power series.
    Regular,
    /// Some solution has an essential singularity.
    Irregular,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct SingularPoint {
    pub(crate) place: Place,
    pub(crate) kind: SingularityKind,
    pub(crate) exponents: Exponents,
}

/// For a primitive operator in `D`.
pub(crate) fn singular_points(operator: &Terms) -> Result<Vec<SingularPoint>> {
    status::announce("factoring the leading coefficient".to_owned());
    let mut points =
        Place::of(operator)?.into_iter().map(|place| examine(operator, place)).collect::<Result<Vec<_>>>()?;
    // With these exponents the Wronskian does not vanish, so the point is an ordinary one.
    let is_ordinary = |point: &SingularPoint| {
        point.exponents.listed().zip(0u32..).all(|(exponent, index)| *exponent == index)
    };
    points.retain(|point| point.kind != SingularityKind::Apparent || !is_ordinary(point));
    Ok(points)
}

/// An ordinary point comes out as an apparent one.
pub(crate) fn examine(operator: &Terms, place: Place) -> Result<SingularPoint> {
    status::announce(format!("examining a point of degree {}", place.degree()));
    let germ = Germ::new(operator, &place)?;
    let (exponents, order) = (germ.exponents()?, operator.order() as usize);
    let naturals: Vec<_> = exponents
        .rational
        .iter()
        .map(|root| &root.value)
        .filter(|value| value.is_integer() && **value >= 0)
        .collect();
    let is_apparent = || match &place {
        _ if naturals.len() < order => Ok(false),
        Place::Finite(polynomial) if polynomial.degree() > 1 => {
            has_no_logarithms(operator, polynomial, &naturals)
        }
        _ => Ok(power_series(&moved_to_zero(operator, &place)?, 0)?.len() == order),
    };
    let kind = match germ.irregular_edges()[..] {
        [] if is_apparent()? => SingularityKind::Apparent,
        [] => SingularityKind::Regular,
        _ => SingularityKind::Irregular,
    };
    Ok(SingularPoint { place, kind, exponents })
}

/// For a regular point whose exponents are distinct natural numbers.
///
/// Modulo `p`, each `D^k·L` is an equation among the derivatives of a solution at the point, and it
/// determines the highest of them unless its order is an exponent. Those others must follow from the rest.
fn has_no_logarithms(operator: &Terms, polynomial: &Polynomial, exponents: &[&Rational]) -> Result<bool> {
    let highest =
        limits::exponent(exponents.last().and_then(|last| last.numer().to_u64()).unwrap_or(u64::MAX))?;
    crate::matrix::check_size(highest.into(), highest.into(), polynomial.degree().into())?;
    // Remainders have far longer coefficients, so they are taken only to keep the degree in bounds.
    let most_degree = 2 * operator.degree() + polynomial.degree();
    let shortened =
        |row: Terms| if row.degree() > most_degree { NumberField(polynomial).reduce(&row) } else { Ok(row) };
    let (mut multiple, mut pivots) = (operator.clone(), Vec::<Terms>::new());
    // Modulo `p`, the equation from `L` itself loses as many orders as `p` divides its leading coefficient.
    let first = operator.order() - without_powers(operator.leading_row(), polynomial)?.0 as u32;
    for order in first..=highest {
        let mut equation = multiple.below_order(order + 1);
        multiple =
            product::integral(Rule::Derivative, &Terms::generator_power(1), &multiple, Algorithm::Auto)?;
        if !exponents.iter().any(|exponent| **exponent == order) {
            pivots.push(equation);
            continue;
        }
        equation = equation.below_order(order);
        for pivot in pivots.iter().rev() {
            equation = shortened(
                pivot.leading_row().times(&equation)?.sub(&equation.row(pivot.order()).times(pivot)?),
            )?;
        }
        if equation.divided_by(polynomial)?.is_none() {
            return Ok(false);
        }
    }
    Ok(true)
}
