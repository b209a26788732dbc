//! Operators with coefficients in Q(x), as a polynomial's inverse times an operator, in any ring.

use rug::{Assign, Integer, Rational};

use crate::balanced::balanced;
use crate::error::{Error, ErrorKind, Result};
use crate::integral::{Integral, Scaled};
use crate::polynomial::{Multi, PolynomialOver, cancel, stack, unstack};
use crate::product::{Algorithm, Growth};
use crate::rule::Rule;
use crate::terms::{Monomial, RationalTerms, Terms};

/// `(1/denominator)·numerator` in lowest terms, so that equal operators are equal here.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct FractionOver<T: Integral> {
    /// Not constant, with coprime coefficients and a positive leading one. `None` is 1.
    denominator: Option<PolynomialOver<T>>,
    numerator: T::Rational,
}

/// A fraction as `(1/below)·above`, with integer coefficients in both.
pub(crate) struct PartsOver<T> {
    pub(crate) below: PolynomialOver<T>,
    pub(crate) above: T,
}

/// One with no parameters.
pub(crate) type Fraction = FractionOver<Terms>;
pub(crate) type Parts = PartsOver<Terms>;

impl<T: Integral> From<T> for FractionOver<T> {
    fn from(numerator: T) -> Self {
        Self::whole(numerator.into())
    }
}

impl<T: Integral> From<PolynomialOver<T>> for FractionOver<T> {
    fn from(polynomial: PolynomialOver<T>) -> Self {
        polynomial.into_terms().into()
    }
}

impl From<RationalTerms> for Fraction {
    fn from(numerator: RationalTerms) -> Self {
        Self::whole(numerator)
    }
}

impl Fraction {
    /// The same with room for parameters.
    pub(crate) fn to_symbolic(&self) -> Result<FractionOver<Multi>> {
        let Parts { below, above } = self.parts()?;
        Ok(FractionOver::from_coprime(&PolynomialOver::from_terms(below.into_terms().into()), above.into()))
    }
}

impl FractionOver<Multi> {
    /// The same without room for parameters, if none occurs.
    pub(crate) fn as_numeric(&self) -> Option<Fraction> {
        let denominator = match &self.denominator {
            Some(below) => Some(PolynomialOver::from_terms(below.terms().as_terms()?.into_owned())),
            None => None,
        };
        Some(Fraction { denominator, numerator: self.numerator.as_numeric()? })
    }
}

impl<T: Integral> FractionOver<T> {
    /// With no denominator.
    pub(crate) fn whole(numerator: T::Rational) -> Self {
        Self { denominator: None, numerator }
    }

    /// `(1/below)·above`
    pub(crate) fn new(below: &PolynomialOver<T>, above: &T) -> Result<Self> {
        if below.is_zero() {
            return Err(Error::division_by_zero());
        }
        if below.terms().all_degrees() == 0 || above.is_zero() {
            return Ok(Self::whole(T::Rational::quotient(above.clone(), below.terms().leading_integer())));
        }
        let (below, above) = cancel(below, above)?;
        Ok(Self::from_coprime(&below, above))
    }

    /// [`Self::new`] for parts that no polynomial of positive degree divides.
    pub(crate) fn from_coprime(below: &PolynomialOver<T>, above: T) -> Self {
        let (content, below) = below.terms().without_content();
        let denominator = (below.all_degrees() > 0).then(|| PolynomialOver::<T>::from_terms(below));
        Self { denominator, numerator: T::Rational::quotient(above, content) }
    }

    pub(crate) fn one() -> Self {
        T::one().into()
    }

    pub(crate) fn numerator(&self) -> &T::Rational {
        &self.numerator
    }

    pub(crate) fn denominator(&self) -> PolynomialOver<T> {
        self.denominator.clone().unwrap_or_else(PolynomialOver::<T>::one)
    }

    /// Whether the denominator is more than a number.
    pub(crate) fn has_denominator(&self) -> bool {
        self.denominator.is_some()
    }

    /// Whether the variable occurs in the denominator.
    pub(crate) fn has_poles(&self) -> bool {
        self.denominator.as_ref().is_some_and(|below| below.degree() > 0)
    }

    pub(crate) fn parts(&self) -> Result<PartsOver<T>> {
        let cleared = self.numerator.cleared()?;
        Ok(PartsOver {
            below: self.denominator().scaled(&cleared.denominator)?,
            above: cleared.numerators.into_owned(),
        })
    }

    /// The denominator times this.
    pub(crate) fn without_denominator(&self) -> Self {
        Self::whole(self.numerator.clone())
    }

    pub(crate) fn order(&self) -> u32 {
        self.numerator.shape().order
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.numerator.shape().len == 0
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(&self) -> f64 {
        self.numerator.bytes() + self.denominator.as_ref().map_or(0.0, |below| below.shape().bytes())
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        let shape = self.numerator.shape();
        let only = (shape.len <= 1 && self.denominator.is_none()).then(|| self.numerator.written().next())?;
        only.map_or(Some(Rational::new()), |term| {
            (term.monomial == Monomial::ONE && term.powers.is_one()).then_some(term.value)
        })
    }

    /// The rational function that multiplies `G^order`.
    pub(crate) fn coefficient(&self, order: u32) -> Result<Self> {
        self.with_numerator(self.numerator.row(order))
    }

    /// Each order that occurs, descending, with its coefficient in lowest terms.
    pub(crate) fn coefficients(&self) -> Result<Vec<(u32, Self)>> {
        let PartsOver { below, above } = self.parts()?;
        above.rows().map(|(order, row)| Ok((order, Self::new(&below, row.terms())?))).collect()
    }

    /// The left multiple by a rational function whose leading coefficient is 1. Zero stays zero.
    pub(crate) fn monic(&self) -> Result<Self> {
        let above = self.numerator.cleared()?.numerators;
        if above.is_zero() { Ok(Self::default()) } else { Self::new(&above.leading_row(), &above) }
    }

    /// The denominator and the numerator, scaled so that the denominator is monic.
    pub(crate) fn with_monic_denominator(&self) -> Result<(T::Rational, T::Rational)> {
        let denominator = self.denominator();
        let scale = Rational::from(denominator.terms().leading_integer()).recip();
        Ok((T::Rational::from(denominator.into_terms()).scaled(&scale)?, self.numerator.scaled(&scale)?))
    }

    /// The value of a rational function at a number.
    pub(crate) fn value_at(&self, point: &Rational) -> Result<Self> {
        if self.order() > 0 {
            return Err(Error::domain("only a rational function has values, and this has positive order"));
        }
        let PartsOver { below, above } = self.parts()?;
        let [numerator, denominator] = [point.numer(), point.denom()]
            .map(|part| PolynomialOver::from_terms(Terms::term(Monomial::ONE, part.into()).into()));
        let values = stack(&below, &above).substituted(&numerator, &denominator)?;
        if values.order() == 0 {
            let message = format!("{point} is a pole: the denominator is zero there");
            return Err(Error::new(ErrorKind::DivisionByZero, message));
        }
        Self::new(&values.row(1), values.row(0).terms())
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
        let numerator = self.numerator.raised(order);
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
        if only_own.terms().all_degrees() == own.below.terms().all_degrees() {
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
            return self.with_numerator(self.numerator.product(&other.numerator, rule, algorithm)?);
        };
        let own = self.parts()?;
        let moved = match rule {
            _ if self.order() == 0 || inverted.degree() == 0 || rule == Rule::COMMUTATIVE => {
                PartsOver { below: inverted.clone(), above: own.above }
            }
            Rule::Derivative | Rule::Euler => past_inverse_by_leibniz(rule, own.above, inverted)?,
            _ => past_inverse_by_twists(rule, &own.above, inverted)?,
        };
        let product = T::Rational::from(moved.above).product(&other.numerator, rule, algorithm)?;
        let product = product.cleared()?;
        Self::new(&own.below.mul(&moved.below)?.scaled(&product.denominator)?, &product.numerators)
    }

    pub(crate) fn pow(&self, exponent: u32, rule: Rule<'_>, algorithm: Algorithm) -> Result<Self> {
        let Some(below) = &self.denominator else {
            return Ok(Self::whole(self.numerator.power(exponent, rule, algorithm)?));
        };
        if exponent > 0 && (self.order() == 0 || rule == Rule::COMMUTATIVE) {
            let numerator = self.numerator.power(exponent, rule, algorithm)?;
            return Ok(Self { denominator: Some(below.pow(exponent)?), numerator });
        }
        // Moving a short operator past a denominator is far cheaper than moving a long one.
        let mut growth = Growth::towards(exponent, self.order())?;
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
        let PartsOver { below, above } = self.parts()?;
        Ok(Self::from_coprime(&PolynomialOver::<T>::from_terms(above), below.into_terms()))
    }

    /// `σ^power` of each coefficient.
    pub(crate) fn twisted(&self, rule: Rule<'_>, power: u32) -> Result<Self> {
        let PartsOver { below, above } = self.parts()?;
        let (below, above) = unstack(&rule.twisted(&stack(&below, &above), power)?);
        Ok(Self::from_coprime(&below, above))
    }

    /// The image of the numerator under a linear map, over this denominator.
    pub(crate) fn mapped(&self, map: impl FnOnce(&T) -> Result<T>) -> Result<Self> {
        self.with_numerator(self.numerator.map_linear(map)?)
    }

    /// Another numerator over this denominator, in lowest terms.
    pub(crate) fn with_numerator(&self, numerator: T::Rational) -> Result<Self> {
        let Some(below) = &self.denominator else { return Ok(Self::whole(numerator)) };
        let cleared = numerator.cleared()?;
        Self::new(&below.scaled(&cleared.denominator)?, &cleared.numerators)
    }
}

/// `K·(1/b)` for `S` or `Q`, which is `Σ K_i/σ^i(b)·G^i`.
fn past_inverse_by_twists<T: Integral>(rule: Rule<'_>, k: &T, b: &PolynomialOver<T>) -> Result<PartsOver<T>> {
    let inverse = FractionOver::<T>::from_coprime(b, T::one());
    let term = |(order, row): (u32, PolynomialOver<T>)| {
        Ok(inverse.twisted(rule, order)?.times(&row.into(), rule)?.raised(order))
    };
    balanced(k.rows().map(term), FractionOver::<T>::add)?.unwrap_or_default().parts()
}

/// `K·(1/b)` for `D` or `θ`, by Leibniz's rule `Σ δ^k(1/b)·∂_G^k K/k!`.
///
/// With `δ(b)/b = w/s` in lowest terms, `δ^k(1/b)` is `p_k/(b·s^k)` for a polynomial `p_k`.
fn past_inverse_by_leibniz<T: Integral>(rule: Rule<'_>, k: T, b: &PolynomialOver<T>) -> Result<PartsOver<T>> {
    let derived =
        |polynomial: &PolynomialOver<T>| PolynomialOver::<T>::from_terms(rule.derived(polynomial.terms()));
    let (s, w) = b.cofactors(&derived(b))?;
    let order = k.order();
    let mut growth = Growth::towards(order, s.degree())?;
    let (mut p, mut lowered, mut above) = (PolynomialOver::<T>::one(), k.clone(), k);
    for step in 1..=order {
        let weight = w.add(&derived(&s).scaled(&Integer::from(step - 1))?);
        p = derived(&p).mul(&s)?.sub(&p.mul(&weight)?);
        lowered = lowered.each(|part| {
            part.map(|Monomial { order, degree }, value, image| {
                image.assign(value * order);
                image.div_exact_u_mut(step);
                Monomial::new(order.saturating_sub(1), degree)
            })
        });
        above = s.times(&above)?.add(&p.times(&lowered)?);
        growth.check(step, above.shape().bytes())?;
    }
    Ok(PartsOver { below: b.mul(&s.pow(order)?)?, above })
}
