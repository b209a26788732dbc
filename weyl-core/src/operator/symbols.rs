//! The arithmetic symbols and the standard traits, all in terms of the `try_` methods.

use std::iter::{Product, Sum};
use std::ops::{Add, AddAssign, Div, DivAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use rug::{Integer, Rational};

use super::operand::Token;
use super::ring::Ring;
use super::{Operand, OreOperator, RationalOreOperator, Scalar};
use crate::balanced::balanced;
use crate::error::or_panic;

/// One impl for all right operands, so that the type of a result never waits for theirs.
macro_rules! binary {
    ($type:ty, $bound:path, $trait:ident $method:ident, $assign:ident $assign_method:ident, $try:ident) => {
        impl<R: Ring, B: $bound> $trait<B> for &$type {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: B) -> $type {
                or_panic(self.$try(other))
            }
        }

        impl<R: Ring, B: $bound> $trait<B> for $type {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: B) -> $type {
                or_panic(self.$try(other))
            }
        }

        impl<R: Ring, B: $bound> $assign<B> for $type {
            #[track_caller]
            fn $assign_method(&mut self, other: B) {
                *self = or_panic(self.$try(other));
            }
        }
    };
}

macro_rules! scalar_on_the_left {
    ($type:ty, $($scalar:ty),*) => {$(
        scalar_on_the_left!(@each $type, $scalar, Add add);
        scalar_on_the_left!(@each $type, $scalar, Sub sub);
        scalar_on_the_left!(@each $type, $scalar, Mul mul);
    )*};
    (@each $type:ty, $scalar:ty, $trait:ident $method:ident) => {
        #[doc(hidden)]
        impl<R: Ring> $trait<&$type> for $scalar {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: &$type) -> $type {
                <$type>::from(self.rational(Token)).$method(other)
            }
        }

        #[doc(hidden)]
        impl<R: Ring> $trait<$type> for $scalar {
            type Output = $type;

            #[track_caller]
            fn $method(self, other: $type) -> $type {
                self.$method(&other)
            }
        }
    };
}

macro_rules! symbols {
    ($type:ty) => {
        binary!($type, Operand<$type>, Add add, AddAssign add_assign, try_add);
        binary!($type, Operand<$type>, Sub sub, SubAssign sub_assign, try_sub);
        binary!($type, Operand<$type>, Mul mul, MulAssign mul_assign, try_mul);
        binary!($type, Scalar, Div div, DivAssign div_assign, try_div);
        scalar_on_the_left!($type, i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
        scalar_on_the_left!($type, Integer, &Integer, Rational, &Rational);

        impl<R: Ring> Neg for &$type {
            type Output = $type;

            fn neg(self) -> $type {
                <$type>::of(self.untyped.negated())
            }
        }

        impl<R: Ring> Neg for $type {
            type Output = $type;

            fn neg(self) -> $type {
                <$type>::of(self.untyped.negated())
            }
        }

        impl<R: Ring, B: Operand<Self>> Sum<B> for $type {
            fn sum<I: Iterator<Item = B>>(operands: I) -> Self {
                let operands = operands.map(|operand| Ok(operand.operand(Token).into_owned()));
                or_panic(balanced(operands, |a, b| a.try_add(b))).unwrap_or_default()
            }
        }

        impl<R: Ring, B: Operand<Self>> Product<B> for $type {
            fn product<I: Iterator<Item = B>>(operands: I) -> Self {
                let operands = operands.map(|operand| Ok(operand.operand(Token).into_owned()));
                or_panic(balanced(operands, |a, b| a.try_mul(b))).unwrap_or_else(Self::one)
            }
        }
    };
}

symbols!(OreOperator<R>);
symbols!(RationalOreOperator<R>);
