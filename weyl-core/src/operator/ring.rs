//! The rings, as parameters of [`OreOperator`](crate::OreOperator). They are needed only in code
//! that is generic over the ring.

use std::fmt::Debug;
use std::hash::Hash;

/// One of the four rings. It cannot be implemented elsewhere.
///
/// ```
/// use weyl::{OreOperator, ring::Ring, weyl};
///
/// fn square<R: Ring>(l: &OreOperator<R>) -> OreOperator<R> {
///     l * l
/// }
/// assert_eq!(square(&weyl! { n*S }), weyl! { n*(n + 1)*S^2 });
/// ```
pub trait Ring: sealed::Ring + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {}

/// A ring whose rule has no parameter: each but [`Dilation`].
///
/// ```
/// use weyl::{OreOperator, ring::{Fixed, Shift}};
///
/// fn difference<R: Fixed>() -> OreOperator<R> {
///     OreOperator::<R>::generator() - 1
/// }
/// assert_eq!(difference::<Shift>().to_string(), "S - 1");
/// ```
pub trait Fixed: Ring {}

/// A ring of differential operators: [`Derivative`] or [`Euler`].
///
/// ```
/// use weyl::{OreOperator, ring::Differential, weyl};
///
/// fn is_self_adjoint<R: Differential>(l: &OreOperator<R>) -> bool {
///     l.adjoint() == *l
/// }
/// assert!(is_self_adjoint(&weyl! { D^2 - x }));
/// ```
pub trait Differential: Fixed {}

pub(crate) mod sealed {
    pub trait Ring {
        const KIND: weyl_syntax::Ring;
    }
}

macro_rules! rings {
    ($($name:ident: $alias:literal),*) => {$(
        #[doc = concat!("The ring of [`", $alias, "`](crate::", $alias, ").")]
        ///
        /// ```
        #[doc = concat!("let zero: weyl::", $alias, " = weyl::OreOperator::<weyl::ring::", stringify!($name), ">::zero();")]
        /// assert!(zero.is_zero());
        /// ```
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub struct $name;

        impl sealed::Ring for $name {
            const KIND: weyl_syntax::Ring = weyl_syntax::Ring::$name;
        }

        impl Ring for $name {}
    )*};
}

rings!(Derivative: "Operator", Euler: "EulerOperator", Shift: "ShiftOperator", Dilation: "DilationOperator");

impl Fixed for Derivative {}
impl Fixed for Euler {}
impl Fixed for Shift {}
impl Differential for Derivative {}
impl Differential for Euler {}
