//! The five operations of the grammar.

use rug::Rational;
use weyl_syntax::{Binary, EXPONENT_LIMIT, Ring, Spanned};

use super::Value;
use crate::error::{Error, Result};
use crate::limits;
use crate::product::Algorithm;
use crate::terms::Monomial;
use crate::untyped::{Product, Untyped};

/// Two terms with fewer limbs than this are multiplied in place. Larger ones must meet the size limit.
const SHORT_LIMBS: usize = 64;

/// What an expression may do, and how.
#[derive(Clone, Copy, Debug, Default)]
pub struct Arithmetic {
    /// For every product.
    pub algorithm: Algorithm,
    /// Whether a polynomial may be a divisor.
    pub denominators: bool,
    /// Whether a rational function may have a negative exponent.
    pub negative_exponents: bool,
    /// Whether `D*x` is `x*D`.
    pub commutative: bool,
}

impl Arithmetic {
    /// One operation. An error points at the right operand if that alone is at fault.
    pub fn binary(self, operation: Binary, left: Spanned<Value>, right: Spanned<Value>) -> Result<Value> {
        let (whole, place) = (left.span.to(right.span), right.span);
        let (left, right) = (left.value, right.value);
        match operation {
            Binary::Add => left.plus(right).map_err(|error| error.at(place)),
            Binary::Subtract => left.plus(right.negated()).map_err(|error| error.at(place)),
            Binary::Multiply => self.multiply(left, right),
            Binary::Compose => Self { commutative: false, ..self }.multiply(left, right),
            Binary::Divide | Binary::Over => {
                self.multiply(left, self.reciprocal(right).map_err(|error| error.at(place))?)
            }
            Binary::Power => match self.exponent(right).map_err(|error| error.at(place))? {
                (false, exponent) => self.power(left, exponent),
                (true, exponent) => self.reciprocal(left).and_then(|inverse| self.power(inverse, exponent)),
            },
        }
        .map_err(|error| error.at(whole))
    }

    fn product(self) -> Product {
        Product { algorithm: self.algorithm, commutative: self.commutative }
    }

    fn multiply(self, mut left: Value, mut right: Value) -> Result<Value> {
        left.join_ring(&right)?;
        let is_short =
            |value: &Rational| value.numer().as_limbs().len() + value.denom().as_limbs().len() < SHORT_LIMBS;
        if let (Some((monomial, value)), Some((other, factor))) = (left.single_term(), right.single_term())
            && (monomial.order == 0 || other.degree == 0 || self.commutative)
            && is_short(value)
            && is_short(factor)
        {
            *monomial = monomial.times(*other);
            limits::exponent(monomial.order.max(monomial.degree).into())?;
            if *factor != 1 {
                *value *= &*factor;
            }
            return Ok(left);
        }
        let product = left.take_sum()?.times(&right.take_sum()?, self.product())?;
        Ok(left.holding(product))
    }

    fn reciprocal(self, mut value: Value) -> Result<Value> {
        if let Some((Monomial::ONE, number)) = value.single_term().filter(|(_, number)| !number.is_zero()) {
            number.recip_mut();
            return Ok(value);
        }
        let inverse = value.take_sum()?.reciprocal()?;
        if inverse.has_denominator() && !self.denominators {
            return Err(Error::domain(
                "only a number can be a divisor here: a `RationalOperator` has denominators",
            ));
        }
        Ok(value.holding(inverse))
    }

    /// Whether it is negative, and its magnitude.
    pub fn exponent(self, value: Value) -> Result<(bool, u32)> {
        let integer =
            value.into_constant()?.filter(Rational::is_integer).map(|value| value.into_numer_denom().0);
        let Some(integer) = integer.filter(|integer| self.negative_exponents || !integer.is_negative())
        else {
            let wanted = if self.negative_exponents { "an integer" } else { "a non-negative integer" };
            return Err(Error::domain(format!("an exponent must be {wanted}")));
        };
        let magnitude = integer.as_abs().to_u32().filter(|&magnitude| magnitude <= EXPONENT_LIMIT);
        let past = || limits::exceeded(format!("this exponent is past the limit of {EXPONENT_LIMIT}"));
        Ok((integer.is_negative(), magnitude.ok_or_else(past)?))
    }

    fn power(self, mut base: Value, exponent: u32) -> Result<Value> {
        if let Some((monomial, _)) = base
            .single_term()
            .filter(|(monomial, value)| *value == 1 && monomial.order.min(monomial.degree) == 0)
        {
            let raised = |power: u32| limits::exponent(u64::from(power) * u64::from(exponent));
            *monomial = Monomial::new(raised(monomial.order)?, raised(monomial.degree)?);
            return Ok(base);
        }
        let power = base.take_sum()?.pow(exponent, self.product())?;
        Ok(base.holding(power))
    }
}

/// The value after `q =`.
pub fn ratio_of(Spanned { value, span }: Spanned<Value>) -> Result<Untyped> {
    let ratio = value.finish(Ring::Dilation)?;
    ratio.as_ratio().map(|_| ratio).map_err(|error| error.at(span))
}
