//! The value of an expression.

use rug::{Integer, Rational};
use weyl_syntax::Ring;

use crate::error::{Error, ErrorKind, Result};
use crate::names::Action;
use crate::operator::AnyOperator;
use crate::rule::{Ratio, common_ratio};
use crate::terms::{Monomial, RationalTerms};
use crate::untyped::{Context, Untyped};

/// So many loose terms are packed into one operator, which takes a quarter of their memory.
const MOST_LOOSE_TERMS: usize = 1 << 12;

/// A sum whose parts are added only to others of like size, so that a long one takes near-linear time.
#[derive(Clone, Debug, Default)]
pub struct Value {
    /// `None` until a generator occurs.
    ring: Option<Ring>,
    ratio: Option<Ratio>,
    terms: Vec<(Monomial, Rational)>,
    /// Each is more than twice as large as the next.
    operators: Vec<Untyped>,
}

/// Which letters occur in a value.
pub(crate) struct Letters {
    pub(crate) generator: bool,
    pub(crate) variable: bool,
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
    pub fn generator(action: Action, ratio: Option<&Untyped>, remedy: &str) -> Result<Self> {
        let ring = action.ring();
        let missing = || Error::domain(format!("`Q` needs its ratio: {remedy}"));
        let ratio = (ring == Ring::Dilation).then(|| ratio.ok_or_else(missing)?.as_ratio()).transpose()?;
        let mut terms = vec![(Monomial::new(1, 0), 1.into())];
        terms.extend((action == Action::Difference).then(|| (Monomial::ONE, (-1).into())));
        Ok(Self::from_terms(Some(ring), ratio, terms))
    }

    pub(crate) fn from_terms(
        ring: Option<Ring>,
        ratio: Option<Ratio>,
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
    pub fn finish(mut self, ring: Ring) -> Result<Untyped> {
        self.take_sum()?.in_ring(self.ring.unwrap_or(ring))
    }

    /// The number, if this is one.
    pub fn into_constant(mut self) -> Result<Option<Rational>> {
        match self.single_term() {
            Some((Monomial::ONE, value)) => Ok(Some(std::mem::take(value))),
            _ => Ok(self.take_sum()?.as_constant()),
        }
    }

    /// Which letters are written in this sum.
    pub(crate) fn letters(&self) -> Letters {
        let loose = || self.terms.iter().map(|(monomial, _)| monomial);
        Letters {
            generator: loose().any(|monomial| monomial.order > 0)
                || self.operators.iter().any(Untyped::has_generator),
            variable: loose().any(|monomial| monomial.degree > 0)
                || self.operators.iter().any(Untyped::has_variable),
        }
    }

    /// `self + other`
    pub(crate) fn plus(mut self, mut other: Self) -> Result<Self> {
        self.join_ring(&other)?;
        if self.terms.len() < other.terms.len() {
            std::mem::swap(&mut self.terms, &mut other.terms);
        }
        self.terms.append(&mut other.terms);
        if self.terms.len() >= MOST_LOOSE_TERMS {
            other.operators.push(self.take_loose_terms());
        }
        other.operators.into_iter().try_for_each(|operator| self.add_operator(operator)).map(|()| self)
    }

    fn add_operator(&mut self, mut operator: Untyped) -> Result<()> {
        while let Some(like) = self.operators.pop_if(|last| last.bytes() <= 2.0 * operator.bytes()) {
            operator = like.plus(&operator)?;
        }
        self.operators.push(operator);
        Ok(())
    }

    /// Takes on the ring of another value.
    pub(super) fn join_ring(&mut self, other: &Self) -> Result<()> {
        if let (Some(a), Some(b)) = (self.ring, other.ring)
            && a != b
        {
            return Err(Error::new(ErrorKind::RingMismatch, a.explain_unknown(b.generator())));
        }
        self.ring = self.ring.or(other.ring);
        self.ratio = common_ratio(self.ratio.as_ref(), other.ratio.as_ref())?.cloned();
        Ok(())
    }

    fn take_loose_terms(&mut self) -> Untyped {
        let context = Context { ring: self.ring.unwrap_or(Ring::Derivative), ratio: self.ratio.as_ref() };
        context.operator(RationalTerms::sum_of(std::mem::take(&mut self.terms)))
    }

    /// Leaves zero, in the same ring.
    pub(super) fn take_sum(&mut self) -> Result<Untyped> {
        let last = if self.terms.is_empty() { self.operators.pop() } else { None };
        let last = last.unwrap_or_else(|| self.take_loose_terms());
        self.operators.drain(..).try_rfold(last, |sum, operator| operator.plus(&sum))
    }

    /// Refills a value whose sum was taken.
    pub(super) fn holding(mut self, operator: Untyped) -> Self {
        match operator.as_small_term() {
            Some(term) => self.terms.push(term),
            None => self.operators.push(operator),
        }
        self
    }

    pub(super) fn single_term(&mut self) -> Option<&mut (Monomial, Rational)> {
        match &mut self.terms[..] {
            [only] if self.operators.is_empty() => Some(only),
            _ => None,
        }
    }
}

impl From<Untyped> for Value {
    fn from(operator: Untyped) -> Self {
        let (ring, ratio) =
            (operator.has_generator().then_some(operator.ring), operator.ratio.as_deref().cloned());
        Self { ring, ratio, terms: Vec::new(), operators: vec![operator] }
    }
}

impl From<AnyOperator> for Value {
    fn from(operator: AnyOperator) -> Self {
        Untyped::from(operator).into()
    }
}
