//! Operators whose ring is known only at run time. Every operation of the library is written here once,
//! and runs within the limits. The typed operators, the calculator and Python only pass it on.

mod analysis;
mod arithmetic;
mod body;
mod maps;
mod multiples;
mod parameters;
mod sequences;
mod solutions;
mod summands;

pub use analysis::{Factors, Singularity};
pub use arithmetic::Product;
pub(crate) use body::{Body, computed, of_either, over_either};
pub use sequences::FirstTerms;
pub use summands::Summand;

use rug::Rational;
use weyl_syntax::Ring;

use crate::error::{Error, ErrorKind, Result};
use crate::integral::Scaled;
use crate::limits;
use crate::rule::{Ratio, Rule, common_ratio};
use crate::terms::{Monomial, RationalTerms, Shape};

/// An operator whose coefficients are rational in the variable and any parameters, in any of the rings.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Untyped {
    /// One of order 0 combines with those of every ring.
    pub(crate) ring: Ring,
    /// Present exactly if `Q` occurs.
    pub(crate) ratio: Option<Box<Ratio>>,
    pub(crate) body: Body,
}

/// The ring of an operation.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) ring: Ring,
    pub(crate) ratio: Option<&'a Ratio>,
}

impl<'a> Context<'a> {
    pub(crate) fn rule(self) -> Rule<'a> {
        Rule::of(self.ring, self.ratio)
    }

    pub(crate) fn operator(self, body: impl Into<Body>) -> Untyped {
        let body = body.into();
        let has_generator = of_either!(&body, fraction => fraction.order() > 0);
        Untyped {
            ring: self.ring,
            ratio: self.ratio.filter(|_| has_generator).map(|ratio| Box::new(ratio.clone())),
            body,
        }
    }

    /// The operator, if it is within the size limit.
    fn checked(self, body: impl Into<Body>) -> Result<Untyped> {
        let operator = self.operator(body);
        operator.check_names()?;
        limits::check_bytes(operator.bytes()).map(|()| operator)
    }
}

impl From<Ring> for Context<'_> {
    fn from(ring: Ring) -> Self {
        Self { ring, ratio: None }
    }
}

impl Untyped {
    /// A number.
    pub fn constant(ring: Ring, value: &Rational) -> Self {
        Context::from(ring).operator(RationalTerms::term(Monomial::ONE, value))
    }

    /// The operator `x`, or `n`.
    pub fn variable(ring: Ring) -> Self {
        Context::from(ring).operator(RationalTerms::term(Monomial::new(0, 1), Rational::ONE))
    }

    /// The ring. An operator of order 0 also combines with those of the others.
    pub fn ring(&self) -> Ring {
        self.ring
    }

    /// The highest power of the generator, or `None` for zero.
    pub fn order(&self) -> Option<usize> {
        (!self.is_zero()).then_some(self.shape().order as usize)
    }

    /// The highest power of the variable, or `None` for zero. It is an error if there is a denominator.
    pub fn degree(&self) -> Result<Option<usize>> {
        self.check_no_denominator()?;
        Ok((!self.is_zero()).then_some(self.shape().degree as usize))
    }

    /// Whether there are no terms.
    pub fn is_zero(&self) -> bool {
        self.shape().len == 0
    }

    /// Whether the generator occurs.
    pub fn has_generator(&self) -> bool {
        self.shape().order > 0
    }

    /// Whether the variable occurs.
    pub fn has_variable(&self) -> bool {
        self.has_denominator() || self.shape().degree > 0
    }

    /// Whether the variable occurs in a denominator.
    pub fn has_denominator(&self) -> bool {
        of_either!(&self.body, fraction => fraction.has_poles())
    }

    /// The number, if this is one.
    pub fn as_constant(&self) -> Option<Rational> {
        of_either!(&self.body, fraction => fraction.as_constant())
    }

    /// The number that this must be.
    pub fn number(&self) -> Result<Rational> {
        self.numeric()?.as_constant().ok_or_else(|| Error::domain("this must be a rational number"))
    }

    /// The only term, if there is one and it takes at most a kilobyte.
    pub(crate) fn as_small_term(&self) -> Option<(Monomial, Rational)> {
        let Body::Numeric(fraction) = &self.body else { return None };
        (self.shape().len == 1 && !self.has_denominator() && self.bytes() <= 1024.0)
            .then(|| fraction.numerator().iter().next())?
    }

    /// That of the numerator.
    fn shape(&self) -> Shape {
        of_either!(&self.body, fraction => fraction.numerator().shape())
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(&self) -> f64 {
        of_either!(&self.body, fraction => fraction.bytes())
    }

    /// The same operator in this ring. It is an error if the generator of another occurs.
    pub fn in_ring(self, ring: Ring) -> Result<Self> {
        self.check_ring(ring).map(|()| Self { ring, ..self })
    }

    pub(crate) fn context(&self) -> Context<'_> {
        Context { ring: self.ring, ratio: self.ratio.as_deref() }
    }

    /// The ring for an operation on both.
    fn shared<'a>(&'a self, other: &'a Self) -> Result<Context<'a>> {
        let ring = if other.has_generator() && !self.has_generator() { other.ring } else { self.ring };
        other.check_ring(ring)?;
        Ok(Context { ring, ratio: common_ratio(self.ratio.as_deref(), other.ratio.as_deref())? })
    }

    fn check_ring(&self, wanted: Ring) -> Result<()> {
        if self.ring == wanted || !self.has_generator() {
            return Ok(());
        }
        let (found, hint) = (self.ring.generator(), wanted.conversion_with(self.ring));
        let message =
            format!("expected an operator in `{}`, and found one in `{found}`: {hint}", wanted.generator());
        Err(Error::new(ErrorKind::RingMismatch, message))
    }

    pub(crate) fn check_no_denominator(&self) -> Result<()> {
        let message = "this operator has a denominator: multiply it through, as `clear_denominators` does";
        if self.has_denominator() { Err(Error::domain(message)) } else { Ok(()) }
    }
}
