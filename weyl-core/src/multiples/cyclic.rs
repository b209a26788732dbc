//! A system of differential equations as one operator. The coordinates of a solution of the system are
//! then operators applied to a solution of that.

use rug::Integer;

use super::module::{Module, primitive_relation};
use crate::error::Result;
use crate::fraction::Fraction;
use crate::modular::arbitrary_weight;
use crate::polynomial::Polynomial;
use crate::rule::Rule;
use crate::terms::{Monomial, Terms};

pub(crate) struct Uncoupled {
    /// Its order is the dimension of the system.
    pub(crate) operator: Terms,
    /// The cyclic vector and its derivatives.
    orbit: Vec<Fraction>,
}

impl Uncoupled {
    /// The system for the minors `y^(i)·z^(j) - y^(j)·z^(i)` of two solutions, with the coordinate
    /// `j·(j - 1)/2 + i` for `i < j`.
    pub(crate) fn exterior_square(operator: &Terms) -> Result<Self> {
        let companion = Module::companion(Rule::Derivative, operator)?;
        let wedge = |vector: &Terms, fixed: u32| {
            let others: Terms = vector.iter().filter(|(monomial, _)| monomial.order != fixed).collect();
            let place = |i: u32| i.max(fixed) * (i.max(fixed) - 1) / 2 + i.min(fixed);
            others
                .negated_where(|monomial| monomial.order > fixed)
                .relabeled(|Monomial { order, degree }| Monomial::new(place(order), degree))
        };
        let pairs = (0..operator.order()).flat_map(|j| (0..j).map(move |i| (i, j)));
        let images = pairs
            .map(|(i, j)| {
                wedge(&companion.images[i as usize], j).sub(&wedge(&companion.images[j as usize], i))
            })
            .collect();
        Self::new(&Module { images, ..companion })
    }

    /// The system `F' = A·F - F·A` for the maps of the solutions to themselves, where `A` is the companion
    /// matrix. Coordinate `i·order + j` is the factor of `y^(j)` in derivative `i` of the image of `y`.
    pub(crate) fn endomorphisms(operator: &Terms) -> Result<Self> {
        let (companion, order) = (Module::companion(Rule::Derivative, operator)?, operator.order());
        let image = |(i, j): (u32, u32)| {
            let left = companion.images[i as usize]
                .relabeled(|Monomial { order: k, degree }| Monomial::new(k * order + j, degree));
            left.sub(&Terms::from_rows(
                (0..).zip(&companion.images).map(|(k, row)| (i * order + k, row.row(j))),
            ))
        };
        let images = (0..order * order).map(|place| image((place / order, place % order))).collect();
        Self::new(&Module { images, ..companion })
    }

    /// Tries vectors of growing degree, since the simplest give the smallest operator. Almost every
    /// vector of a degree as high as the dimension is cyclic.
    fn new(module: &Module<'_>) -> Result<Self> {
        let dimension = module.images.len();
        for round in 0..u32::MAX {
            let weight = |index: usize| {
                Integer::from(
                    arbitrary_weight(round as usize, index) % (3 + 2 * i64::from(round)) - i64::from(round),
                )
            };
            let row = |order: usize| {
                (
                    order as u32,
                    Polynomial::from_coefficients(
                        &(0..round as usize)
                            .map(|degree| weight(order + dimension * degree))
                            .collect::<Vec<_>>(),
                    ),
                )
            };
            let mut orbit = module.orbit(if round == 0 {
                Fraction::one()
            } else {
                Terms::from_rows((0..dimension).map(row)).into()
            })?;
            let operator = primitive_relation(&orbit)?;
            if operator.order() as usize == dimension {
                orbit.pop();
                return Ok(Self { operator, orbit });
            }
        }
        unreachable!("a cyclic vector exists")
    }

    /// The operator that takes a solution of [`Self::operator`] to this coordinate.
    pub(crate) fn coordinate(&self, index: u32) -> Result<Fraction> {
        let relation =
            primitive_relation(&[&self.orbit[..], &[Terms::generator_power(index).into()]].concat())?;
        Fraction::new(&relation.leading_row(), &relation.below_order(relation.order()).negated())
    }
}
