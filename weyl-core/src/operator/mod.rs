//! The operator types that users hold. Each is an [`Untyped`] operator whose ring the compiler knows.

mod analysis;
mod any;
mod arithmetic;
mod closure;
mod construct;
mod divide;
mod divide_rational;
mod factor;
mod guess;
mod left;
mod multiples;
mod operand;
mod parameters;
mod parts;
mod rational;
pub mod ring;
mod symbols;
mod transform;
mod usage;

use std::marker::PhantomData;

use rug::Rational;

pub use any::AnyOperator;
pub use factor::{Factor, Factorization};
pub use guess::{Guess, Guesser, guess_differential, guess_recurrence};
pub use multiples::WithCofactors;
pub(crate) use operand::Token;
pub use operand::{Operand, Scalar};
pub use rational::{
    RationalDilationOperator, RationalEulerOperator, RationalOperator, RationalOreOperator,
    RationalShiftOperator,
};

use crate::error::or_panic;
use crate::rule::Ratio;
use crate::terms::{Monomial, RationalTerms};
use crate::untyped::{Context, Untyped};
use ring::Ring;

/// An operator whose coefficients are polynomials over Q, or over Q(a, b, …) if it has
/// [parameters](Self::parameters), in the ring `R`.
///
/// Write it as [`Operator`], [`EulerOperator`], [`ShiftOperator`] or [`DilationOperator`].
/// `+`, `-` and `*` take owned and borrowed operators, with a [`Scalar`] on either side, and `/`
/// divides by a scalar. They panic where [`try_mul`](Self::try_mul) and its kin return an error.
///
/// ```
/// use weyl::{Operator, weyl};
///
/// let l = weyl! { x^2*D^3 + 5*D };
/// let p = &l * &l - 2 * &l / 3;
/// assert_eq!(p.order(), Some(6));
/// assert_eq!(p.to_string().parse::<Operator>()?, p);
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct OreOperator<R: Ring> {
    /// It lies in the ring `R`, and has no denominator.
    pub(crate) untyped: Untyped,
    ring: PhantomData<R>,
}

/// A differential operator in `x` and `D`, with `D*x = x*D + 1`.
///
/// ```
/// let l: weyl::Operator = weyl::weyl! { D*x };
/// assert_eq!(l.to_string(), "x*D + 1");
/// ```
pub type Operator = OreOperator<ring::Derivative>;

/// A differential operator in `x` and `theta`, with `theta*x = x*theta + x`.
///
/// ```
/// let l: weyl::EulerOperator = weyl::weyl! { theta*x };
/// assert_eq!(l.to_string(), "x*theta + x");
/// ```
pub type EulerOperator = OreOperator<ring::Euler>;

/// A recurrence operator in `n` and `S`, with `S*n = (n + 1)*S`.
///
/// ```
/// let l: weyl::ShiftOperator = weyl::weyl! { S*n };
/// assert_eq!(l.to_string(), "(n + 1)*S");
/// ```
pub type ShiftOperator = OreOperator<ring::Shift>;

/// A q-difference operator in `x` and `Q`, with `Q*x = q*x*Q`. One that contains `Q` carries its
/// ratio `q`, and combines only with operators of the same ratio or of none.
///
/// ```
/// let l: weyl::DilationOperator = weyl::weyl! { q = 2; Q*x };
/// assert_eq!(l.to_string(), "q = 2; 2*x*Q");
/// ```
pub type DilationOperator = OreOperator<ring::Dilation>;

/// `coefficient·x^degree·G^order`, where `G` is the ring's generator.
///
/// ```
/// let term = weyl::weyl! { 5*x*D^2 }.terms().next().unwrap();
/// assert_eq!(term, weyl::Term { order: 2, degree: 1, coefficient: 5.into() });
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Term {
    /// The power of the generator.
    pub order: usize,
    /// The power of the variable.
    pub degree: usize,
    /// The rational factor.
    pub coefficient: Rational,
}

impl<R: Ring> Default for OreOperator<R> {
    fn default() -> Self {
        Self::new(RationalTerms::default(), None)
    }
}

impl<R: Ring> OreOperator<R> {
    pub(crate) fn new(terms: RationalTerms, ratio: Option<&Ratio>) -> Self {
        Self::of(Context { ring: R::KIND, ratio }.operator(terms))
    }

    /// For an operator that is known to have this type.
    pub(crate) fn of(untyped: Untyped) -> Self {
        debug_assert!(untyped.ring == R::KIND && !untyped.has_denominator());
        Self { untyped, ring: PhantomData }
    }

    pub(crate) fn untyped(&self) -> &Untyped {
        &self.untyped
    }

    /// The highest power of the generator, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { x^2*D^3 + 5*D }.order(), Some(3));
    /// ```
    pub fn order(&self) -> Option<usize> {
        self.untyped.order()
    }

    /// The highest power of the variable, or `None` for zero.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { x^2*D^3 + 5*D }.degree(), Some(2));
    /// ```
    pub fn degree(&self) -> Option<usize> {
        self.untyped.degree().expect("there is no denominator")
    }

    /// Whether there are no terms.
    ///
    /// ```
    /// assert!(weyl::weyl! { D*x - x*D - 1 }.is_zero());
    /// ```
    pub fn is_zero(&self) -> bool {
        self.untyped.is_zero()
    }

    /// The terms other than zero, by descending order and then descending degree.
    ///
    /// ```
    /// let orders: Vec<_> = weyl::weyl! { x^2*D^3 + 5*D }.terms().map(|term| term.order).collect();
    /// assert_eq!(orders, [3, 1]);
    /// ```
    ///
    /// # Panics
    /// If a [parameter](Self::parameters) occurs. [`set`](Self::set) gives it a value.
    pub fn terms(&self) -> impl Iterator<Item = Term> + Clone {
        or_panic(self.untyped.numeric()).numerator().iter().map(
            |(Monomial { order, degree }, coefficient)| Term {
                order: order as usize,
                degree: degree as usize,
                coefficient,
            },
        )
    }

    /// The polynomial that multiplies this power of the generator. It takes one pass over the terms.
    ///
    /// ```
    /// use weyl::weyl;
    /// assert_eq!(weyl! { (x^2 - 1)*D + x }.coefficient(1), weyl! { x^2 - 1 });
    /// ```
    pub fn coefficient(&self, order: usize) -> Self {
        Self::of(or_panic(self.untyped.coefficient(order)))
    }
}

impl DilationOperator {
    /// The `q` of `Q*x = q*x*Q`, or `None` if `Q` does not occur or `q` is a parameter.
    ///
    /// ```
    /// assert_eq!(weyl::weyl! { q = 2; x*Q - 1 }.ratio(), Some(&2.into()));
    /// ```
    pub fn ratio(&self) -> Option<&Rational> {
        if let Some(Ratio::Number(ratio)) = self.untyped.ratio.as_deref() { Some(ratio) } else { None }
    }
}
