#![doc = include_str!("../docs/library.md")]

pub use weyl_core::{
    Algorithm, AnyOperator, DilationOperator, Document, Entry, Error, ErrorKind, EulerOperator, Factor,
    Factorization, Format, Guess, Guesser, LocalSolution, LocalTerm, Names, Operand, Operator, OreOperator,
    RationalDilationOperator, RationalEulerOperator, RationalOperator, RationalOreOperator,
    RationalShiftOperator, Reader, Scalar, Sequence, Series, ShiftOperator, Singularity, SingularityKind,
    Term, TermList, WithCofactors, guess_differential, guess_recurrence, ring, rug, set_size_limit,
    size_limit,
};

/// An operator, written as on paper.
///
/// The signs are `+ - * / ^` with their mathematical precedence, and `*` is the operator product.
/// The expression is normal-ordered while compiling, and a mistake in it is a compile error.
///
/// ```
/// use weyl::weyl;
///
/// assert_eq!(weyl! { (D + x)^2 - 1/2 }, weyl! { D^2 + 2x*D + x^2 + 0.5 });
/// ```
///
/// `#name` and `#(expression)` borrow a scalar, or an operator of the same ring.
///
/// ```
/// # use weyl::weyl;
/// let nu = weyl::rug::Rational::from((1, 3));
/// let euler = weyl! { x*D };
/// assert_eq!(weyl! { #euler^2 - #nu^2 + x^#(1 + 1) }.to_string(), "x^2*D^2 + x*D + x^2 - 1/9");
/// ```
///
/// The generator decides the type. A prefix does where no generator is written, and gives `Q`
/// its ratio.
///
/// ```
/// # use weyl::*;
/// let euler: EulerOperator = weyl! { theta^2 - x };
/// let product: EulerOperator = weyl! { theta; #euler*x };
/// let recurrence: ShiftOperator = weyl! { (n + 1)*S - 1 };
/// let dilation: DilationOperator = weyl! { q = 2; x*Q - 1 };
/// ```
///
/// # Panics
/// Splices, and expansions as large as `(x + D)^200`, are computed when the program runs. That
/// part panics where `*`, `/` and `pow` do.
#[macro_export]
macro_rules! weyl {
    ($($expression:tt)*) => {
        $crate::__private::weyl! { $crate $($expression)* }
    };
}

/// For the code that `weyl!` generates. Nothing here is stable.
#[doc(hidden)]
pub mod __private {
    pub use weyl_core::expansion::*;
    pub use weyl_macros::weyl;
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/rings.md")]
#[doc = include_str!("../docs/multiples.md")]
#[doc = include_str!("../docs/sequences.md")]
#[doc = include_str!("../docs/solutions.md")]
#[doc = include_str!("../docs/parameters.md")]
#[doc = include_str!("../docs/reading.md")]
#[doc = include_str!("../docs/formats.md")]
#[doc = include_str!("../docs/limits.md")]
mod examples_in_the_manual {}
