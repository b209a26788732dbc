//! The arithmetic of expressions, for the readers, the macro and the calculator.

use rug::{Integer, Rational};
use weyl_syntax::{Binary, EXPONENT_LIMIT, Ring, Spanned};

use crate::error::{Error, ErrorKind, Result};
use crate::fraction::{Fraction, only_for_derivative};
use crate::limits;
use crate::names::Action;
use crate::operator::{AnyOperator, Untyped, balanced};
use crate::product::Algorithm;
use crate::rule::{Rule, checked_ratio, common_ratio};
use crate::terms::{Monomial, RationalTerms};

/// A sum that is added up only when something needs it, so that a long one takes near-linear time.
#[derive(Clone, Debug, Default)]
pub struct Value {
    /// `None` until a generator occurs.
    ring: Option<Ring>,
    ratio: Option<Rational>,
    terms: Vec<(Monomial, Rational)>,
    operators: Vec<Fraction>,
}

/// Which letters occur in a value.
pub(crate) struct Letters {
    pub(crate) generator: bool,
    pub(crate) variable: bool,
}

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

impl Value {
    /// Digits, with at most one point.
    pub fn number(text: &str) -> Self {
        let (whole, decimals) = text.split_once('.').unwrap_or((text, ""));
        let integer = |digits: &str| Integer::from_str_radix(digits, 10).expect("the lexer found digits");
        Self::constant(match decimals.len() as u32 {
            0 => integer(whole).into(),
            places => {
                (integer(&[whole, decimals].concat()), Integer::from(Integer::u_pow_u(10, places))).into()
            }
        })
    }

    /// A number.
    pub fn constant(value: Rational) -> Self {
        Self::from_terms(None, None, vec![(Monomial::ONE, value)])
    }

    /// The variable, which every ring has.
    pub fn variable() -> Self {
        Self::from_terms(None, None, vec![(Monomial::new(0, 1), 1.into())])
    }

    /// A ring's generator. If that is `Q` and there is no ratio, the error ends with `remedy`.
    pub fn generator(action: Action, ratio: Option<&Rational>, remedy: &str) -> Result<Self> {
        let ring = action.ring();
        let missing = || Error::domain(format!("`Q` needs its ratio: {remedy}"));
        let ratio = (ring == Ring::Dilation)
            .then(|| checked_ratio(ratio.ok_or_else(missing)?.clone()))
            .transpose()?;
        let mut terms = vec![(Monomial::new(1, 0), 1.into())];
        terms.extend((action == Action::Difference).then(|| (Monomial::ONE, (-1).into())));
        Ok(Self::from_terms(Some(ring), ratio, terms))
    }

    pub(crate) fn from_terms(
        ring: Option<Ring>,
        ratio: Option<Rational>,
        terms: Vec<(Monomial, Rational)>,
    ) -> Self {
        Self { ring, ratio, terms, operators: Vec::new() }
    }

    /// The ring of the generator that went into this, if one did.
    pub fn ring(&self) -> Option<Ring> {
        self.ring
    }

    /// `-self`
    #[must_use]
    pub fn negated(mut self) -> Self {
        self.terms.iter_mut().for_each(|term| term.1 *= -1);
        self.operators.iter_mut().for_each(|operator| *operator = operator.negated());
        self
    }

    /// The operator, in `ring` if no generator went into it.
    pub fn finish(self, ring: Ring) -> Result<AnyOperator> {
        self.untyped(ring)?.into_any()
    }

    pub(crate) fn untyped(mut self, ring: Ring) -> Result<Untyped> {
        Ok(Untyped { ring: self.ring.unwrap_or(ring), fraction: self.take_sum()?, ratio: self.ratio })
    }

    /// The number, if this is one.
    pub fn into_constant(mut self) -> Result<Option<Rational>> {
        match &mut self.terms[..] {
            [(Monomial::ONE, value)] if self.operators.is_empty() => Ok(Some(std::mem::take(value))),
            _ => Ok(self.take_sum()?.as_constant()),
        }
    }

    /// The quotient or remainder of a right division, in any ring that can hold it.
    pub fn divide(mut self, mut divisor: Self, remainder: bool) -> Result<Self> {
        self.join_ring(&divisor)?;
        let parts = self.take_sum()?.div_rem(&divisor.take_sum()?, self.rule())?;
        self.holding(if remainder { parts.1 } else { parts.0 })
    }

    /// Which letters are written in this sum.
    pub(crate) fn letters(&self) -> Letters {
        let loose = self.terms.iter().map(|term| (term.0.order > 0, term.0.degree > 0));
        let whole = self.operators.iter().map(|operator| {
            let shape = operator.numerator().shape();
            (shape.order > 0, shape.degree > 0 || operator.has_denominator())
        });
        let (generator, variable) = loose.chain(whole).fold((false, false), |a, b| (a.0 || b.0, a.1 || b.1));
        Letters { generator, variable }
    }

    fn rule(&self) -> Rule<'_> {
        Rule::of(self.ring.unwrap_or(Ring::Derivative), self.ratio.as_ref())
    }

    fn join_ring(&mut self, other: &Self) -> Result<()> {
        if let (Some(a), Some(b)) = (self.ring, other.ring)
            && a != b
        {
            return Err(Error::new(ErrorKind::RingMismatch, a.explain_unknown(b.generator())));
        }
        self.ring = self.ring.or(other.ring);
        self.ratio = common_ratio(self.ratio.as_ref(), other.ratio.as_ref())?.cloned();
        Ok(())
    }

    fn take_sum(&mut self) -> Result<Fraction> {
        let mut operators = std::mem::take(&mut self.operators);
        if !self.terms.is_empty() {
            operators.push(RationalTerms::sum_of(std::mem::take(&mut self.terms)).into());
        }
        Ok(balanced(operators, Fraction::add)?.unwrap_or_default())
    }

    /// Refills a value whose sum was taken.
    fn holding(mut self, operator: Fraction) -> Result<Self> {
        if operator.has_denominator() && self.ring.is_some_and(|ring| ring != Ring::Derivative) {
            return Err(only_for_derivative());
        }
        match operator.numerator().shape().len {
            0 | 1 if !operator.has_denominator() => self.terms.extend(operator.numerator().iter()),
            _ => self.operators.push(operator),
        }
        Ok(self)
    }

    fn single_term(&mut self) -> Option<&mut (Monomial, Rational)> {
        match &mut self.terms[..] {
            [only] if self.operators.is_empty() => Some(only),
            _ => None,
        }
    }
}

impl From<Untyped> for Value {
    fn from(Untyped { ring, ratio, fraction }: Untyped) -> Self {
        let ring = (fraction.numerator().shape().order > 0).then_some(ring);
        Self { ring, ratio, terms: Vec::new(), operators: vec![fraction] }
    }
}

impl From<AnyOperator> for Value {
    fn from(operator: AnyOperator) -> Self {
        Untyped::from(operator).into()
    }
}

impl Arithmetic {
    /// One operation. An error points at the right operand if that alone is at fault.
    pub fn binary(self, operation: Binary, left: Spanned<Value>, right: Spanned<Value>) -> Result<Value> {
        let (whole, place) = (left.span.to(right.span), right.span);
        let (left, right) = (left.value, right.value);
        match operation {
            Binary::Add => add(left, right).map_err(|error| error.at(place)),
            Binary::Subtract => add(left, right.negated()).map_err(|error| error.at(place)),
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

    fn rule(self, value: &Value) -> Rule<'_> {
        if self.commutative { Rule::COMMUTATIVE } else { value.rule() }
    }

    fn multiply(self, mut left: Value, mut right: Value) -> Result<Value> {
        left.join_ring(&right)?;
        if let (Some(a), Some(b)) = (left.single_term(), right.single_term())
            && (a.0.order == 0 || b.0.degree == 0 || self.commutative)
            && [&a.1, &b.1]
                .iter()
                .all(|value| value.numer().as_limbs().len() + value.denom().as_limbs().len() < 1 << 10)
        {
            a.0 = a.0.times(b.0);
            limits::exponent(a.0.order.max(a.0.degree).into())?;
            if b.1 != 1 {
                a.1 *= &b.1;
            }
            return Ok(left);
        }
        let product = left.take_sum()?.mul(&right.take_sum()?, self.rule(&left), self.algorithm)?;
        left.holding(product)
    }

    fn reciprocal(self, mut value: Value) -> Result<Value> {
        if let Some((Monomial::ONE, number)) = value.single_term().filter(|term| !term.1.is_zero()) {
            number.recip_mut();
            return Ok(value);
        }
        let inverse = value.take_sum()?.reciprocal()?;
        if inverse.has_denominator() && !self.denominators {
            return Err(Error::domain(
                "only a number can be a divisor here: a `RationalOperator` has denominators",
            ));
        }
        value.holding(inverse)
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
        if let Some((monomial, _)) =
            base.single_term().filter(|term| term.1 == 1 && term.0.order.min(term.0.degree) == 0)
        {
            let raised = |power: u32| limits::exponent(u64::from(power) * u64::from(exponent));
            *monomial = Monomial::new(raised(monomial.order)?, raised(monomial.degree)?);
            return Ok(base);
        }
        let power = base.take_sum()?.pow(exponent, self.rule(&base), self.algorithm)?;
        base.holding(power)
    }
}

/// The value after `q =`.
pub fn ratio_of(Spanned { value, span }: Spanned<Value>) -> Result<Rational> {
    checked_ratio(value.into_constant()?.unwrap_or_default()).map_err(|error| error.at(span))
}

fn add(mut left: Value, mut right: Value) -> Result<Value> {
    left.join_ring(&right)?;
    if left.terms.len() < right.terms.len() {
        std::mem::swap(&mut left.terms, &mut right.terms);
    }
    left.terms.append(&mut right.terms);
    left.operators.append(&mut right.operators);
    Ok(left)
}
