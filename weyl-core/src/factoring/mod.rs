//! The factors of an operator over Q(x).
//!
//! Factors of [`first_order`] are found on either side if there are any, which settles orders 2 and 3.
//! Beyond that, for differential operators, some [`criteria`] exclude orders, and [`local`] solutions and
//! larger [`systems`] are searched for the others, as far as the [`effort`] allows.

mod choices;
mod criteria;
mod effort;
mod first_order;
mod hyperexponential;
mod hypergeometric;
mod local;
mod systems;

use std::ops::ControlFlow;

pub(crate) use effort::Effort;

use crate::conversion::{to_derivative, to_euler};
use crate::error::{ErrorKind, Result};
use crate::fraction::Fraction;
use crate::limits;
use crate::multiples::quotient;
use crate::polynomial::primitive;
use crate::reversal::reversed;
use crate::rule::Rule;
use crate::solutions::Place;
use crate::status;
use crate::terms::Terms;
use choices::Finding;

/// The first search for local solutions takes so many terms, and each further one twice as many.
const FIRST_TERMS: usize = 60;

/// An operator as a rational function times primitive operators.
pub(crate) struct Product {
    pub(crate) content: Fraction,
    /// Leftmost first, each with whether it is proven irreducible.
    pub(crate) factors: Vec<(Terms, bool)>,
}

/// For an operator other than zero in `D`, `θ` or `S`.
pub(crate) fn factor(rule: Rule<'_>, operator: &Fraction, effort: Effort) -> Result<Product> {
    // The generator is a right factor once for each order that is missing at the low end.
    let generators = operator.numerator().monomials().map(|monomial| monomial.order).min().unwrap_or(0);
    limits::check_bytes(f64::from(generators) * size_of::<(Terms, bool)>() as f64)?;
    let (mut rest, mut factors) = (operator.clone(), Vec::new());
    while rest.order() > 0 {
        // The right factor of a right factor is one too, so this ends at one that does not split.
        let mut factor = primitive_part(&rest)?;
        let is_irreducible = loop {
            match right_factor(rule, &factor, effort)? {
                Finding::Found(smaller) => factor = smaller,
                finding => break matches!(finding, Finding::Absent),
            }
        };
        rest = quotient(rule, &rest, &factor.clone().into())?;
        factors.push((factor, is_irreducible));
    }
    factors.reverse();
    let product = factors
        .iter()
        .try_fold(rest.clone(), |product, (factor, _)| product.times(&factor.clone().into(), rule))?;
    assert!(product == *operator, "every factor was certified by a division");
    Ok(Product { content: rest, factors })
}

fn primitive_part(operator: &Fraction) -> Result<Terms> {
    Ok(primitive(&operator.parts()?.above)?.primitive)
}

/// A proper right factor of a primitive operator.
fn right_factor(rule: Rule<'_>, operator: &Terms, effort: Effort) -> Result<Finding<Terms>> {
    if operator.order() == 1 {
        return Ok(Finding::Absent);
    }
    if operator.row(0).is_zero() {
        return Ok(Finding::Found(Terms::generator_power(1)));
    }
    if rule != Rule::Euler {
        return Search::new(rule, operator, effort)?.run();
    }
    Ok(match right_factor(Rule::Derivative, &primitive(&to_derivative(operator)?)?.primitive, effort)? {
        Finding::Found(factor) => Finding::Found(primitive(&to_euler(&factor)?)?.primitive),
        other => other,
    })
}

/// The search on both sides of one operator. A right factor of its reversal is a left factor.
struct Search<'a> {
    rule: Rule<'a>,
    operator: &'a Terms,
    reversal: Fraction,
    effort: Effort,
    /// The orders that a right factor could still have.
    orders: Vec<usize>,
}

impl<'a> Search<'a> {
    fn new(rule: Rule<'a>, operator: &'a Terms, effort: Effort) -> Result<Self> {
        crate::matrix::check_size(operator.order().into(), operator.order().into(), 0.0)?;
        let (reversal, orders) =
            (reversed(&operator.clone().into(), rule)?, (1..operator.order() as usize).collect());
        Ok(Self { rule, operator, reversal, effort, orders })
    }

    fn run(mut self) -> Result<Finding<Terms>> {
        let (rule, effort) = (self.rule, self.effort);
        let mut found = self.on_both_sides("factors of order 1", Some(1), |operator| {
            first_order::families(rule, operator, effort, &mut |family| {
                family.annihilator(rule, &family.functions[0]).map(ControlFlow::Break)
            })
        })?;
        if found.is_none() && rule == Rule::Derivative && !self.orders.is_empty() {
            found = self.of_higher_order()?;
        }
        Ok(found
            .map_or(if self.orders.is_empty() { Finding::Absent } else { Finding::Unknown }, Finding::Found))
    }

    /// The cheap methods come first, and the proofs before the long searches.
    fn of_higher_order(&mut self) -> Result<Option<Terms>> {
        let (operator, effort, order) = (self.operator, self.effort, u64::from(self.operator.order()));
        let mut places = Place::of(operator)?;
        let possible = criteria::possible_orders(operator, &places)?;
        self.orders.retain(|order| possible.contains(order));
        places.retain(|place| place.degree() == 1);
        places.sort_by_key(|place| (*place != Place::zero(), *place != Place::Infinity));
        let (mut terms, most) = (FIRST_TERMS, effort.terms(operator));
        let mut found = self.by_guessing(&places, terms)?;
        if found.is_none() && effort.allows_system(operator, order * (order - 1) / 2) {
            found = self.on_both_sides("the exterior square", Some(2), |operator| {
                systems::of_order_two(operator, effort)
            })?;
        }
        while found.is_none() && terms < most {
            terms = most.min(2 * terms);
            found = self.by_guessing(&places, terms)?;
        }
        if found.is_none() && !self.orders.is_empty() && effort.allows_system(operator, order * order) {
            status::announce(format!("order {order}: trying the eigenring"));
            found = unless_too_large(systems::from_eigenring(operator))?.flatten();
        }
        Ok(found)
    }

    fn by_guessing(&mut self, places: &[Place], terms: usize) -> Result<Option<Terms>> {
        let mut attempts = places.iter().map(|place| {
            self.on_both_sides(&format!("{terms} terms of local solutions"), None, |operator| {
                Ok(local::right_factor(operator, place, terms)?.map_or(Finding::Unknown, Finding::Found))
            })
        });
        attempts.find_map(Result::transpose).transpose()
    }

    /// Runs a method for right factors on the operator and on its reversal, where those could still have
    /// one of this `order`, or of any. Where it proves that there is none, that order is struck out.
    fn on_both_sides(
        &mut self,
        name: &str,
        order: Option<usize>,
        method: impl Fn(&Terms) -> Result<Finding<Terms>>,
    ) -> Result<Option<Terms>> {
        let whole = self.operator.order() as usize;
        for is_reversed in [false, true] {
            let on_right = order.map(|order| if is_reversed { whole - order } else { order });
            if on_right.map_or(self.orders.is_empty(), |order| !self.orders.contains(&order)) {
                continue;
            }
            status::announce(format!("order {whole}: trying {name}"));
            let side = if is_reversed { primitive_part(&self.reversal)? } else { self.operator.clone() };
            match unless_too_large(method(&side))?.unwrap_or(Finding::Unknown) {
                Finding::Found(factor) if is_reversed => {
                    let cofactor = quotient(self.rule, &self.reversal, &factor.into())?;
                    return primitive_part(&reversed(&cofactor, self.rule)?).map(Some);
                }
                Finding::Found(factor) => return Ok(Some(factor)),
                Finding::Absent => self.orders.retain(|&order| Some(order) != on_right),
                Finding::Unknown => {}
            }
        }
        Ok(None)
    }
}

/// A method that runs into a limit has found nothing and proven nothing.
fn unless_too_large<T>(outcome: Result<T>) -> Result<Option<T>> {
    outcome.map(Some).or_else(|error| if error.kind() == ErrorKind::Limit { Ok(None) } else { Err(error) })
}
