//! Guessing an operator from the first terms of a sequence.

use weyl_syntax::Ring as Kind;

use super::operand::Token;
use super::ring::{Derivative, Ring, Shift};
use super::{OreOperator, Scalar};
use crate::budget::metered;
use crate::error::Result;
use crate::guessing::{self, Guessed, Limits};

/// An operator that holds on every term given. That it holds on the later ones is a guess, and no proof.
///
/// ```
/// let guess = weyl::guess_recurrence([1, 2, 4, 8, 16, 32, 64, 128])?;
/// assert_eq!((guess.operator, guess.evidence), (weyl::weyl! { S - 2 }, 5));
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Guess<R: Ring> {
    /// The operator of least order that the terms support.
    pub operator: OreOperator<R>,
    /// The number of equations that could have failed, less the unknowns. An operator that was found as
    /// the common divisor of larger ones has the least evidence among those.
    pub evidence: usize,
}

/// Guessing with options. [`guess_recurrence`] and [`guess_differential`] use none.
///
/// ```
/// let guess = weyl::Guesser::new().first_index(1).max_order(1).recurrence([1, 2, 6, 24, 120, 720, 5040, 40320])?;
/// assert_eq!(guess.operator, weyl::weyl! { S - n - 1 });
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Guesser {
    limits: Limits,
    first_index: i64,
}

impl Guesser {
    /// No bound on the order or the degree, an evidence of at least 3, and terms from index 0.
    ///
    /// ```
    /// assert!(weyl::Guesser::new().recurrence([1, 2, 5]).is_err());
    /// ```
    pub fn new() -> Self {
        Self::default()
    }

    /// Tries no higher order.
    ///
    /// ```
    /// assert!(weyl::Guesser::new().max_order(1).recurrence([0, 1, 1, 2, 3, 5, 8, 13, 21, 34]).is_err());
    /// ```
    pub fn max_order(mut self, order: usize) -> Self {
        self.limits.max_order = order;
        self
    }

    /// Tries no higher degree.
    ///
    /// ```
    /// let guess = weyl::Guesser::new().max_degree(0).recurrence(0..12)?;
    /// assert_eq!(guess.operator, weyl::weyl! { (S - 1)^2 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn max_degree(mut self, degree: usize) -> Self {
        self.limits.max_degree = degree;
        self
    }

    /// Accepts only a relation with at least this [evidence](Guess::evidence). At 0, any terms have one.
    ///
    /// ```
    /// assert!(weyl::Guesser::new().min_evidence(1).recurrence([1, 3, 9, 27]).is_ok());
    /// ```
    pub fn min_evidence(mut self, evidence: usize) -> Self {
        self.limits.min_evidence = evidence.min(u32::MAX as usize);
        self
    }

    /// Says which index the first term has.
    ///
    /// ```
    /// let guess = weyl::Guesser::new().first_index(1).recurrence(1..12)?;
    /// assert_eq!(guess.operator, weyl::weyl! { n*S - n - 1 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn first_index(self, index: i32) -> Self {
        Self { first_index: index.into(), ..self }
    }

    /// As [`guess_recurrence`].
    ///
    /// ```
    /// assert_eq!(weyl::Guesser::new().recurrence([5; 8])?.operator, weyl::weyl! { S - 1 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn recurrence(&self, terms: impl IntoIterator<Item: Scalar>) -> Result<Guess<Shift>> {
        self.guess(terms)
    }

    /// As [`guess_differential`].
    ///
    /// ```
    /// assert_eq!(weyl::Guesser::new().differential([1; 9])?.operator, weyl::weyl! { (x - 1)*D + 1 });
    /// # Ok::<(), weyl::Error>(())
    /// ```
    pub fn differential(&self, terms: impl IntoIterator<Item: Scalar>) -> Result<Guess<Derivative>> {
        self.guess(terms)
    }

    fn guess<R: Ring>(&self, terms: impl IntoIterator<Item: Scalar>) -> Result<Guess<R>> {
        let terms: Vec<_> = terms.into_iter().map(|term| term.rational(Token)).collect();
        let kind =
            if R::KIND == Kind::Shift { guessing::Kind::Recurrence } else { guessing::Kind::Differential };
        let Guessed { operator, evidence } =
            metered(|| guessing::guess(kind, &terms, self.first_index, self.limits))?;
        crate::limits::check_bytes(operator.shape().bytes())?;
        Ok(Guess { operator: OreOperator::new(operator.into(), None), evidence })
    }
}

/// The recurrence of least order that the terms support. It is primitive, times the least product of
/// factors `n - k` that makes it hold from the first index on.
///
/// With no such recurrence the error is of the kind [`NotFound`](crate::ErrorKind::NotFound), and says
/// which orders and degrees are excluded. For `N` terms, an order `r` costs `O(r²·N·log² N)` for each prime.
///
/// ```
/// let catalan = weyl::guess_recurrence([1, 1, 2, 5, 14, 42, 132, 429, 1430, 4862])?;
/// assert_eq!(catalan.operator, weyl::weyl! { (n + 2)*S - 4*n - 2 });
/// # Ok::<(), weyl::Error>(())
/// ```
pub fn guess_recurrence(terms: impl IntoIterator<Item: Scalar>) -> Result<Guess<Shift>> {
    Guesser::new().recurrence(terms)
}

/// The primitive differential operator of least order that the terms support for `Σ terms[n]·x^n`.
/// Errors and costs are those of [`guess_recurrence`].
///
/// ```
/// let central = weyl::guess_differential([1, 2, 6, 20, 70, 252, 924, 3432, 12870, 48620])?;
/// assert_eq!(central.operator, weyl::weyl! { (4*x - 1)*D + 2 });
/// # Ok::<(), weyl::Error>(())
/// ```
pub fn guess_differential(terms: impl IntoIterator<Item: Scalar>) -> Result<Guess<Derivative>> {
    Guesser::new().differential(terms)
}
