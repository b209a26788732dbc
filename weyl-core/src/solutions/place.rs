//! A differential operator near one point: its Newton polygon and its exponents.

use rug::Rational;

use crate::conversion::to_euler;
use crate::error::Result;
use crate::integral::Integral;
use crate::polynomial::{Factored, NumberField, Polynomial, Root, from_falling, primitive};
use crate::terms::{Monomial, Terms};

/// A point, with all its conjugates.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    /// The roots of a primitive irreducible polynomial.
    Finite(Polynomial),
    Infinity,
}

/// The coefficient of `D^order` is `p^valuation·unit`. At infinity `p` is `1/x`, and the unit a number.
struct Leading {
    order: u32,
    valuation: i64,
    unit: Polynomial,
}

/// The leading parts of the coefficients of an operator in `D`, by ascending order.
pub(crate) struct Germ<'a> {
    place: &'a Place,
    /// The polynomial of the place, or `x` at infinity, where the field is Q too.
    modulus: Polynomial,
    rows: Vec<Leading>,
}

/// So many solutions have a logarithmic derivative like `1/p^slope`, or like `x^slope` at infinity.
pub(crate) struct Edge {
    pub(crate) slope: Rational,
    pub(crate) length: u32,
}

/// The roots of an indicial polynomial.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Exponents {
    pub(crate) rational: Vec<Root>,
    /// The monic polynomial over the field of the place that has the others. Its order is their number.
    pub(crate) others: Terms,
}

impl Place {
    pub(crate) fn zero() -> Self {
        Self::Finite(Polynomial::term(&1.into(), 1))
    }

    /// The finite places at which a primitive operator in `D` is singular, and infinity.
    pub(crate) fn of(operator: &Terms) -> Result<Vec<Self>> {
        let factors = operator.leading_row().irreducible_factors()?;
        Ok(factors.into_iter().map(|factor| Self::Finite(factor.base)).chain([Self::Infinity]).collect())
    }

    /// How many points these are.
    pub(crate) fn degree(&self) -> u32 {
        if let Self::Finite(polynomial) = self { polynomial.degree() } else { 1 }
    }
}

impl<'a> Germ<'a> {
    pub(crate) fn new(operator: &Terms, place: &'a Place) -> Result<Self> {
        let leading = |(order, row): (u32, Polynomial)| {
            let (valuation, unit) = match place {
                Place::Infinity => (-i64::from(row.degree()), Polynomial::term(&row.leading(), 0)),
                Place::Finite(_) if *place == Place::zero() => {
                    (row.valuation().into(), Polynomial::term(&row.trailing(), 0))
                }
                Place::Finite(polynomial) => without_powers(row, polynomial)?,
            };
            Ok(Leading { order, valuation, unit })
        };
        let mut rows = operator.rows().map(leading).collect::<Result<Vec<_>>>()?;
        rows.reverse();
        let modulus = if let Place::Finite(polynomial) = place {
            polynomial.clone()
        } else {
            Polynomial::term(&1.into(), 1)
        };
        Ok(Self { place, modulus, rows })
    }

    pub(crate) fn field(&self) -> NumberField<'_> {
        NumberField(&self.modulus)
    }

    /// The slope of the solutions that behave like powers.
    fn regular_slope(&self) -> i64 {
        if *self.place == Place::Infinity { -1 } else { 1 }
    }

    /// The rows that dominate on a function of this slope.
    fn dominant(&self, slope: i64) -> impl Iterator<Item = &Leading> {
        let weight = move |row: &Leading| row.valuation - slope * i64::from(row.order);
        let least = self.rows.iter().map(weight).min();
        self.rows.iter().filter(move |row| Some(weight(row)) == least)
    }

    /// The edges of the Newton polygon that belong to solutions with an essential singularity.
    pub(crate) fn irregular_edges(&self) -> Vec<Edge> {
        let mut corner = self.dominant(self.regular_slope()).last().expect("the operator is not zero");
        let mut edges = Vec::new();
        loop {
            let slope =
                |row: &Leading| Rational::from((row.valuation - corner.valuation, row.order - corner.order));
            let later = self.rows.iter().rev().take_while(|row| row.order > corner.order);
            let Some(next) = later.min_by_key(|row| slope(row)) else { return edges };
            edges.push(Edge { slope: slope(next), length: next.order - corner.order });
            corner = next;
        }
    }

    /// The polynomial whose roots are the leading coefficients of the logarithmic derivatives of this slope.
    pub(crate) fn edge_polynomial(&self, slope: i64) -> Result<Terms> {
        let rows: Vec<_> = self.dominant(slope).collect();
        self.field()
            .reduce(&Terms::from_rows(rows.iter().map(|row| (row.order - rows[0].order, row.unit.clone()))))
    }

    /// The roots `e` of the indicial polynomial, for solutions like `p^e`. At infinity that is `x^(-e)`.
    pub(crate) fn exponents(&self) -> Result<Exponents> {
        let (rows, slope) =
            (self.dominant(self.regular_slope()).collect::<Vec<_>>(), self.modulus.derivative());
        let term = |row: &&Leading| Ok((row.order, row.unit.mul(&slope.pow(row.order - rows[0].order)?)?));
        let falling =
            self.field().reduce(&Terms::from_rows(rows.iter().map(term).collect::<Result<Vec<_>>>()?))?;
        // With a row for each power of `x`, a rational root is one of every row.
        let by_power = from_falling(&falling.transposed())?;
        let by_power = if *self.place == Place::Infinity { by_power.mirrored() } else { by_power };
        let Factored { mut content, primitive } = primitive(&by_power)?;
        let rational = content.rational_roots()?;
        for Root { value, multiplicity } in &rational {
            content = content.divided_exactly(&Polynomial::with_root(value).pow(*multiplicity)?)?;
        }
        let others =
            if primitive.degree() == 0 { content.into_terms() } else { content.times(&primitive)? };
        Ok(Exponents { rational, others: self.field().monic(&others.transposed())?.without_content().1 })
    }
}

impl Exponents {
    /// The rational ones, ascending, each as often as it occurs.
    pub(crate) fn listed(&self) -> impl Iterator<Item = &Rational> {
        self.rational.iter().flat_map(|root| std::iter::repeat_n(&root.value, root.multiplicity as usize))
    }
}

/// How often a polynomial divides a row, and what is left.
pub(super) fn without_powers(mut row: Polynomial, polynomial: &Polynomial) -> Result<(i64, Polynomial)> {
    let mut valuation = 0;
    while row.degree() >= polynomial.degree()
        && let Some(quotient) = row.divided_by(polynomial)?
    {
        (valuation, row) = (valuation + 1, quotient);
    }
    Ok((valuation, row))
}

/// An operator in `θ` whose solutions at 0 are those of this one in `D` at a rational place.
pub(crate) fn moved_to_zero(operator: &Terms, place: &Place) -> Result<Terms> {
    match place {
        Place::Infinity => Ok(inverted(&to_euler(operator)?)),
        Place::Finite(_) if *place == Place::zero() => to_euler(operator),
        Place::Finite(polynomial) => {
            // With `x = (t - b)/a`, the place `a·x + b` is `t`, and `D` is `a` times the derivative in `t`.
            let (a, b) = (polynomial.leading(), polynomial.trailing());
            let moved = operator
                .substituted(&Polynomial::from_coefficients(&[-b, 1.into()]), &Polynomial::term(&a, 0))?;
            to_euler(
                &moved.transposed().dilated(&a, &1.into(), moved.order())?.transposed().without_content().1,
            )
        }
    }
}

/// An operator in `θ`, with `1/x` for `x`.
pub(crate) fn inverted(euler: &Terms) -> Terms {
    let reversed =
        euler.relabeled(|Monomial { order, degree }| Monomial::new(order, euler.degree() - degree));
    reversed.negated_where(|monomial| monomial.order % 2 == 1)
}
