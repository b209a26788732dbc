//! Operators with coefficients in Q(x), as a polynomial's inverse times an operator, in any ring.

use rug::{Assign, Integer, Rational};

use crate::balanced::balanced;
use crate::error::{Error, ErrorKind, Result};
use crate::polynomial::{Polynomial, cancel, stack, unstack};
use crate::product::{self, Algorithm};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// `(1/denominator)·numerator` in lowest terms, so that equal operators are equal here.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fraction {
    /// Not constant, with coprime coefficients and a positive leading one. `None` is 1.
    denominator: Option<Polynomial>,
    numerator: RationalTerms,
}

/// A fraction as `(1/below)·above`, with integer coefficients in both.
pub(crate) struct Parts {
    pub(crate) below: Polynomial,
    pub(crate) above: Terms,
}

impl<T: Into<RationalTerms>> From<T> for Fraction {
    fn from(numerator: T) -> Self {
        Self { denominator: None, numerator: numerator.into() }
    }
}

impl Fraction {
    /// `(1/below)·above`
    pub(crate) fn new(below: &Polynomial, above: &Terms) -> Result<Self> {
        if below.is_zero() {
            return Err(Error::division_by_zero());
        }
        if below.degree() == 0 || above.is_zero() {
            return Ok(RationalTerms::quotient(above.clone(), below.leading()).into());
        }
        let (below, above) = cancel(below, above)?;
        Ok(Self::from_coprime(&below, above))
    }

    /// [`Self::new`] for parts that no polynomial of positive degree divides.
    pub(crate) fn from_coprime(below: &Polynomial, above: Terms) -> Self {
        let (content, below) = below.terms().without_content();
        let denominator = (!below.is_one()).then(|| Polynomial::from_terms(below));
        Self { denominator, numerator: RationalTerms::quotient(above, content) }
    }

    pub(crate) fn one() -> Self {
        Terms::one().into()
    }

    pub(crate) fn numerator(&self) -> &RationalTerms {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> Polynomial {
        self.denominator.clone().unwrap_or_else(Polynomial::one)
    }

    pub(crate) fn has_denominator(&self) -> bool {
        self.denominator.is_some()
    }

    pub(crate) fn parts(&self) -> Result<Parts> {
        let cleared = self.numerator.cleared()?;
        Ok(Parts {
            below: self.denominator().scaled(&cleared.denominator)?,
            above: cleared.numerators.into_owned(),
        })
    }

    pub(crate) fn order(&self) -> u32 {
        self.numerator.shape().order
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(&self) -> f64 {
        self.numerator.bytes() + self.denominator.as_ref().map_or(0.0, |below| below.shape().bytes())
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        self.numerator.as_constant().filter(|_| self.denominator.is_none())
    }

    /// The rational function that multiplies `G^order`.
    pub(crate) fn coefficient(&self, order: u32) -> Result<Self> {
        self.with_numerator(self.numerator.row(order))
    }

    /// Each order that occurs, descending, with its coefficient in lowest terms.
    pub(crate) fn coefficients(&self) -> Result<Vec<(u32, Self)>> {
        let Parts { below, above } = self.parts()?;
        above.rows().map(|(order, row)| Ok((order, Self::new(&below, row.terms())?))).collect()
    }

    /// The left multiple by a rational function whose leading coefficient is 1. Zero stays zero.
    pub(crate) fn monic(&self) -> Result<Self> {
        let above = self.numerator.cleared()?.numerators;
        if above.is_zero() { Ok(Self::default()) } else { Self::new(&above.leading_row(), &above) }
    }

    /// The denominator and the numerator, scaled so that the denominator is monic.
    pub(crate) fn with_monic_denominator(&self) -> Result<(RationalTerms, RationalTerms)> {
        let denominator = self.denominator();
        let scale = Rational::from(denominator.leading()).recip();
        Ok((RationalTerms::from(denominator).scaled(&scale)?, self.numerator.scaled(&scale)?))
    }

    /// The value of a rational function.
    pub(crate) fn value_at(&self, point: &Rational) -> Result<Rational> {
        if self.order() > 0 {
            return Err(Error::domain("only a rational function has values, and this has positive order"));
        }
        let Parts { below, above } = self.parts()?;
        let divisor = below.value_at_rational(point)?;
        if divisor.is_zero() {
            let message = format!("{point} is a pole: the denominator is zero there");
            return Err(Error::new(ErrorKind::DivisionByZero, message));
        }
        Ok(Polynomial::from_terms(above).value_at_rational(point)? / divisor)
    }

    pub(crate) fn negated(&self) -> Self {
        Self { denominator: self.denominator.clone(), numerator: self.numerator.negated() }
    }

    pub(crate) fn scaled(&self, factor: &Rational) -> Result<Self> {
        let denominator = self.denominator.clone().filter(|_| !factor.is_zero());
        Ok(Self { denominator, numerator: self.numerator.scaled(factor)? })
    }

    /// `self·G^order`
    pub(crate) fn raised(&self, order: u32) -> Self {
        let numerator = self.numerator.relabeled(|monomial| monomial.times(Monomial::new(order, 0)));
        Self { denominator: self.denominator.clone(), numerator }
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        if self.denominator == other.denominator {
            return self.with_numerator(self.numerator.add(&other.numerator));
        }
        let (own, others) = (self.parts()?, other.parts()?);
        let (only_own, only_other) = own.below.cofactors(&others.below)?;
        let above = only_other.times(&own.above)?.add(&only_own.times(&others.above)?);
        let below = own.below.mul(&only_other)?;
        // Only a factor of both denominators can cancel.
        if only_own.degree() == own.below.degree() {
            Ok(Self::from_coprime(&below, above))
        } else {
            Self::new(&below, &above)
        }
    }

    pub(crate) fn sub(&self, other: &Self) -> Result<Self> {
        self.add(&other.negated())
    }

    /// The product by whichever algorithm is fastest.
    pub(crate) fn times(&self, other: &Self, rule: Rule<'_>) -> Result<Self> {
        self.mul(other, rule, Algorithm::Auto)
    }

    pub(crate) fn mul(&self, other: &Self, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        let Some(inverted) = &other.denominator else {
            return self.with_numerator(product::rational(
                rule,
                &self.numerator,
                &other.numerator,
                algorithm,
            )?);
        };
        let own = self.parts()?;
        let moved = match rule {
            _ if self.order() == 0 || rule == Rule::COMMUTATIVE => {
                Parts { below: inverted.clone(), above: own.above }
            }
            Rule::Derivative | Rule::Euler => past_inverse_by_leibniz(rule, own.above, inverted)?,
            Rule::Shift | Rule::Dilation(_) => past_inverse_by_twists(rule, &own.above, inverted)?,
        };
        let product = product::rational(rule, &moved.above.into(), &other.numerator, algorithm)?;
        let product = product.cleared()?;
        Self::new(&own.below.mul(&moved.below)?.scaled(&product.denominator)?, &product.numerators)
    }

    pub(crate) fn pow(&self, exponent: u32, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        let Some(below) = &self.denominator else {
            return Ok(product::power(rule, &self.numerator, exponent, algorithm)?.into());
        };
        if exponent > 0 && (self.order() == 0 || rule == Rule::COMMUTATIVE) {
            let numerator = product::power(rule, &self.numerator, exponent, algorithm)?;
            return Ok(Self { denominator: Some(below.pow(exponent)?), numerator });
        }
        // Moving a short operator past a denominator is far cheaper than moving a long one.
        let mut growth = product::Growth::towards(exponent, self.order())?;
        (1..=exponent).try_fold(Self::one(), |power, reached| {
            let power = self.mul(&power, rule, algorithm)?;
            growth.check(reached, power.bytes()).map(|()| power)
        })
    }

    /// For an operator of order zero.
    pub(crate) fn reciprocal(&self) -> Result<Self> {
        if self.order() > 0 {
            return Err(Error::domain("cannot divide by an operator of positive order: use `quo` and `rem`"));
        }
        if self.is_zero() {
            return Err(Error::division_by_zero());
        }
        let Parts { below, above } = self.parts()?;
        Ok(Self::from_coprime(&Polynomial::from_terms(above), below.into_terms()))
    }

    /// `σ^power` of each coefficient.
    pub(crate) fn twisted(&self, rule: Rule<'_>, power: u32) -> Result<Self> {
        let Parts { below, above } = self.parts()?;
        let (below, above) = unstack(&rule.twisted(&stack(&below, &above), power)?);
        Ok(Self::from_coprime(&below, above))
    }

    /// Another numerator over this denominator, in lowest terms.
    pub(crate) fn with_numerator(&self, numerator: RationalTerms) -> Result<Self> {
        let Some(below) = &self.denominator else { return Ok(numerator.into()) };
        let cleared = numerator.cleared()?;
        Self::new(&below.scaled(&cleared.denominator)?, &cleared.numerators)
    }
}

/// `K·(1/b)` for `S` or `Q`, which is `Σ K_i/σ^i(b)·G^i`.
fn past_inverse_by_twists(rule: Rule<'_>, k: &Terms, b: &Polynomial) -> Result<Parts> {
    let inverse = Fraction::from_coprime(b, Terms::one());
    let term = |(order, row): (u32, Polynomial)| {
        Ok(inverse.twisted(rule, order)?.times(&row.into(), rule)?.raised(order))
    };
    balanced(k.rows().map(term), Fraction::add)?.unwrap_or_default().parts()
}

/// `K·(1/b)` for `D` or `θ`, by Leibniz's rule `Σ δ^k(1/b)·∂_G^k K/k!`.
///
/// With `δ(b)/b = w/s` in lowest terms, `δ^k(1/b)` is `p_k/(b·s^k)` for a polynomial `p_k`.
fn past_inverse_by_leibniz(rule: Rule<'_>, k: Terms, b: &Polynomial) -> Result<Parts> {
    let derived = |polynomial: &Polynomial| Polynomial::from_terms(rule.derived(polynomial.terms()));
    let (s, w) = b.cofactors(&derived(b))?;
    let order = k.order();
    let mut growth = product::Growth::towards(order, s.degree())?;
    let (mut p, mut lowered, mut above) = (Polynomial::one(), k.clone(), k);
    for step in 1..=order {
        let weight = w.add(&derived(&s).scaled(&Integer::from(step - 1))?);
        p = derived(&p).mul(&s)?.sub(&p.mul(&weight)?);
        lowered = lowered.map(|Monomial { order, degree }, value, image| {
            image.assign(value * order);
            image.div_exact_u_mut(step);
            Monomial::new(order.saturating_sub(1), degree)
        });
        above = s.times(&above)?.add(&p.times(&lowered)?);
        growth.check(step, above.shape().bytes())?;
    }
    Ok(Parts { below: b.mul(&s.pow(order)?)?, above })
}
