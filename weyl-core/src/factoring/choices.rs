//! Each singular point allows a solution of order 1 only finitely many kinds of behaviour. A choice of one
//! for each point fixes the solution up to a rational factor, and Fuchs' relation rules out most choices
//! before that factor is sought.

use std::ops::ControlFlow;

use rug::Rational;

use super::effort::Effort;
use crate::budget;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::polynomial::primitive;
use crate::rule::Rule;
use crate::terms::Terms;

/// One kind of behaviour at a point.
#[derive(Clone)]
pub(super) struct Behaviour {
    /// Its share of `G(y)/y`: a summand for `D`, and a factor for `S`.
    pub(super) part: Fraction,
    /// Its share of the exponent at infinity.
    pub(super) exponent: Rational,
    /// Its share of the degree of `G(y)/y`, for `S`.
    pub(super) degree: i64,
}

/// The solutions `h·f`, where `G(h)/h` is `ratio`, and `f` is in the span of `functions`.
pub(super) struct Family {
    pub(super) ratio: Fraction,
    pub(super) functions: Vec<Fraction>,
}

/// How a search ended.
pub(super) enum Finding<T> {
    Found(T),
    /// It is proven that there is none.
    Absent,
    /// The bound on the effort was reached.
    Unknown,
}

/// What is done with each family. `Break` ends the search.
pub(super) type Visitor<'v, T> = &'v mut dyn FnMut(Family) -> Result<ControlFlow<T>>;

impl Family {
    /// The primitive operator of order 1 for one of the functions.
    pub(super) fn annihilator(&self, rule: Rule<'_>, function: &Fraction) -> Result<Terms> {
        let operator = Fraction::one().raised(1).sub(&self.ratio)?.times(&function.reciprocal()?, rule)?;
        Ok(primitive(&operator.parts()?.above)?.primitive)
    }
}

/// Goes through the choices of one behaviour for each point, as far as the effort allows.
pub(super) struct Choices {
    steps_left: u64,
    trials_left: u64,
}

impl Choices {
    pub(super) fn new(effort: Effort) -> Self {
        Self { steps_left: effort.choices(), trials_left: effort.trials() }
    }

    pub(super) fn is_exhausted(&self) -> bool {
        self.steps_left == 0 || self.trials_left == 0
    }

    /// Calls `attempt` on each choice whose total degree and exponent `is_possible`.
    pub(super) fn try_each<T>(
        &mut self,
        points: &[Vec<Behaviour>],
        is_possible: impl Fn(i64, &Rational) -> bool,
        mut attempt: impl FnMut(&[&Behaviour]) -> Result<ControlFlow<T>>,
    ) -> Result<ControlFlow<T>> {
        let Some(mut chosen) = points.iter().map(|behaviours| behaviours.first()).collect::<Option<Vec<_>>>()
        else {
            return Ok(ControlFlow::Continue(()));
        };
        let mut indices = vec![0; points.len()];
        let mut degree: i64 = chosen.iter().map(|behaviour| behaviour.degree).sum();
        let mut exponent: Rational = chosen.iter().map(|behaviour| &behaviour.exponent).sum();
        while !self.is_exhausted() {
            budget::pass(64);
            self.steps_left -= 1;
            if is_possible(degree, &exponent) {
                self.trials_left -= 1;
                if let found @ ControlFlow::Break(_) = attempt(&chosen)? {
                    return Ok(found);
                }
            }
            // The indices count up like the digits of a number.
            let mut advance = |point: usize| {
                indices[point] = (indices[point] + 1) % points[point].len();
                let (old, new) = (chosen[point], &points[point][indices[point]]);
                (chosen[point], degree) = (new, degree + new.degree - old.degree);
                exponent += Rational::from(&new.exponent - &old.exponent);
                indices[point] > 0
            };
            if !(0..points.len()).filter(|&point| points[point].len() > 1).any(&mut advance) {
                break;
            }
        }
        Ok(ControlFlow::Continue(()))
    }
}
