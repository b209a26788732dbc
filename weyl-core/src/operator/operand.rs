//! What may stand beside an operator in arithmetic.

use std::borrow::Cow;

use rug::{Integer, Rational};

use super::ring::Ring;
use super::{OreOperator, RationalOreOperator};
use crate::terms::{Monomial, RationalTerms};

/// No other crate can name this, and so none can implement or call the methods that take it.
pub struct Token;

/// A machine integer, an [`Integer`] or a [`Rational`], owned or borrowed.
///
/// ```
/// let third = weyl::rug::Rational::from((1, 3));
/// assert_eq!(weyl::weyl! { D } / &third / 6, weyl::weyl! { D/2 });
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an exact number",
    note = "use a machine integer, `Integer` or `Rational`; to divide by an operator, use `quo` and `rem`"
)]
pub trait Scalar {
    #[doc(hidden)]
    fn rational(&self, _: Token) -> Rational;
}

/// A [`Scalar`], or an operator in the ring of `T`, owned or borrowed.
///
/// ```
/// use weyl::{Operand, Operator, weyl};
///
/// fn shifted(by: impl Operand<Operator>) -> Operator {
///     Operator::generator() - by
/// }
/// assert_eq!(shifted(3) * shifted(&weyl! { x }), weyl! { (D - 3)*(D - x) });
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not combine with `{T}`",
    label = "not an exact number, nor an operator of the same ring",
    note = "convert one operand with `to_derivative`, `to_euler`, `to_recurrence` or `RationalOperator::from`"
)]
pub trait Operand<T: Clone> {
    #[doc(hidden)]
    fn operand(&self, _: Token) -> Cow<'_, T>;
}

impl<S: Scalar> Scalar for &S {
    fn rational(&self, token: Token) -> Rational {
        S::rational(self, token)
    }
}

impl<T: Clone, B: Operand<T>> Operand<T> for &B {
    fn operand(&self, token: Token) -> Cow<'_, T> {
        B::operand(self, token)
    }
}

impl<R: Ring> Operand<Self> for OreOperator<R> {
    fn operand(&self, _: Token) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

impl<R: Ring> Operand<Self> for RationalOreOperator<R> {
    fn operand(&self, _: Token) -> Cow<'_, Self> {
        Cow::Borrowed(self)
    }
}

impl<R: Ring> Operand<RationalOreOperator<R>> for OreOperator<R> {
    fn operand(&self, _: Token) -> Cow<'_, RationalOreOperator<R>> {
        Cow::Owned(self.into())
    }
}

macro_rules! scalars {
    ($($scalar:ty),*) => {$(
        impl Scalar for $scalar {
            fn rational(&self, _: Token) -> Rational {
                Rational::from(Clone::clone(self))
            }
        }

        impl<R: Ring> From<$scalar> for OreOperator<R> {
            fn from(value: $scalar) -> Self {
                Self::new(RationalTerms::term(Monomial::ONE, &Rational::from(value)), None)
            }
        }

        impl<R: Ring> From<$scalar> for RationalOreOperator<R> {
            fn from(value: $scalar) -> Self {
                OreOperator::from(value).into()
            }
        }

        impl<R: Ring> Operand<OreOperator<R>> for $scalar {
            fn operand(&self, _: Token) -> Cow<'_, OreOperator<R>> {
                Cow::Owned(Clone::clone(self).into())
            }
        }

        impl<R: Ring> Operand<RationalOreOperator<R>> for $scalar {
            fn operand(&self, _: Token) -> Cow<'_, RationalOreOperator<R>> {
                Cow::Owned(Clone::clone(self).into())
            }
        }
    )*};
}

scalars!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize, Integer, Rational);
