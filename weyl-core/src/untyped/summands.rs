//! An operator as plain data, for another language to take apart.

use rug::Rational;

use super::{Body, Context, Untyped, of_either};
use crate::integral::{Scaled, Written};
use crate::kernel::bit_length;
use crate::polynomial::{Multi, Name};
use crate::rule::Ratio;
use crate::terms::Monomial;

/// The most order and degree of a small operator.
const SMALL_EXPONENT: u32 = 32;

/// Its most bytes. With parameters there are fewer, since a product may pair all their monomials.
const SMALL_BYTES: f64 = 65536.0;
const SMALL_SYMBOLIC_BYTES: f64 = 2048.0;

/// The most bits of its ratio, whose powers enter a product.
const SMALL_RATIO_BITS: u64 = 16;

/// One term of an operator without a denominator.
#[derive(Clone, Debug)]
pub struct Summand {
    /// The power of the generator.
    pub order: u32,
    /// The power of the variable.
    pub degree: u32,
    /// The parameters, each with its exponent.
    pub powers: Vec<(String, u32)>,
    /// The number in front.
    pub value: Rational,
}

impl Untyped {
    /// The terms of [`Self::clear_denominators`].
    pub fn summands(&self) -> Vec<Summand> {
        let summand = |Written { monomial: Monomial { order, degree }, powers, value }| {
            let powers = powers.iter().map(|(name, exponent)| (name.0.to_string(), *exponent)).collect();
            Summand { order, degree, powers, value }
        };
        of_either!(&self.body, fraction => fraction.numerator().written().map(summand).collect())
    }

    /// The ratio of `Q`, if that occurs: a number, or the parameter `q`.
    pub fn ratio(&self) -> Option<Self> {
        self.ratio.as_deref().map(|ratio| match ratio {
            Ratio::Number(number) => Self::constant(self.ring, number),
            Ratio::Symbolic => Context::from(self.ring).operator(Multi::parameter(Name::ratio())),
        })
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> u64 {
        self.bytes() as u64
    }

    /// Whether it is so small that a sum or a product of two such takes milliseconds at most.
    pub fn is_small(&self) -> bool {
        let most_bytes = match (&self.body, self.ratio.as_deref()) {
            (_, Some(Ratio::Number(ratio)))
                if bit_length(ratio.numer()) + bit_length(ratio.denom()) > SMALL_RATIO_BITS =>
            {
                return false;
            }
            (Body::Numeric(_), None) => SMALL_BYTES,
            _ => SMALL_SYMBOLIC_BYTES,
        };
        let shape = self.shape();
        shape.order.max(shape.degree) <= SMALL_EXPONENT
            && self.bytes() <= most_bytes
            && !of_either!(&self.body, fraction => fraction.has_denominator())
    }
}
