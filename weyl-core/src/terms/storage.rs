//! Terms with integer coefficients, packed into flat words.

use std::hash::{Hash, Hasher};

use super::block::Block;
use crate::kernel::Int;
use crate::limits;

/// `x^degree·G^order`, for the ring's generator `G`. Terms are kept in descending order of this.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Monomial {
    pub(crate) order: u32,
    pub(crate) degree: u32,
}

impl Monomial {
    pub(crate) const ONE: Self = Self::new(0, 0);

    pub(crate) const fn new(order: u32, degree: u32) -> Self {
        Self { order, degree }
    }

    pub(crate) fn transposed(self) -> Self {
        Self::new(self.degree, self.order)
    }

    pub(crate) fn transposed_if(self, condition: bool) -> Self {
        if condition { self.transposed() } else { self }
    }

    /// The degree less the order, which commuting `D` past `x` leaves alone.
    pub(crate) fn weight(self) -> i64 {
        i64::from(self.degree) - i64::from(self.order)
    }

    /// The product as if the letters commuted. The limit on exponents keeps it from overflowing.
    pub(crate) fn times(self, other: Self) -> Self {
        Self::new(self.order + other.order, self.degree + other.degree)
    }

    /// The quotient as if the letters commuted, if there is one.
    pub(crate) fn over(self, other: Self) -> Option<Self> {
        Some(Self::new(self.order.checked_sub(other.order)?, self.degree.checked_sub(other.degree)?))
    }
}

/// What bounds and cost estimates need to know of some terms. All zero if there are none.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Shape {
    pub(crate) order: u32,
    pub(crate) degree: u32,
    pub(crate) len: usize,
    /// The bits of the largest coefficient.
    pub(crate) bits: u64,
    pub(crate) total_bits: u64,
}

impl Shape {
    pub(crate) fn transposed_if(self, condition: bool) -> Self {
        if condition { Self { order: self.degree, degree: self.order, ..self } } else { self }
    }

    pub(crate) fn rows(self) -> usize {
        self.order as usize + 1
    }

    pub(crate) fn cols(self) -> usize {
        self.degree as usize + 1
    }

    /// The monomials within this order and degree.
    pub(crate) fn cells(self) -> f64 {
        (f64::from(self.order) + 1.0) * (f64::from(self.degree) + 1.0)
    }

    pub(crate) fn mean_bits(self) -> f64 {
        self.total_bits as f64 / self.len.max(1) as f64
    }

    /// The storage that the size limit counts.
    pub(crate) fn bytes(self) -> f64 {
        limits::bytes(self.len as f64, self.mean_bits())
    }

    /// Whether a few coefficients are far larger than the rest.
    pub(crate) fn is_uneven(self) -> bool {
        self.bits as f64 >= 4.0 * self.mean_bits() + 128.0
    }

    #[inline]
    pub(crate) fn absorb(&mut self, other: Self) {
        self.order = self.order.max(other.order);
        self.degree = self.degree.max(other.degree);
        self.len += other.len;
        self.bits = self.bits.max(other.bits);
        self.total_bits += other.total_bits;
    }
}

/// Nonzero terms in descending order.
///
/// A term is a word for its monomial, a word for its length and sign, and its limbs. One
/// allocation for each coefficient would take longer than most products. Threads each fill a
/// block, and the blocks are never copied together.
#[derive(Clone, Debug, Default)]
pub(crate) struct Terms {
    blocks: Vec<Block>,
    shape: Shape,
}

impl Terms {
    pub(crate) fn one() -> Self {
        Self::term(Monomial::ONE, Int::ONE)
    }

    /// `G^order`
    pub(crate) fn generator_power(order: u32) -> Self {
        Self::term(Monomial::new(order, 0), Int::ONE)
    }

    pub(crate) fn term(monomial: Monomial, coefficient: Int<'_>) -> Self {
        Self::from_iter([(monomial, coefficient)])
    }

    /// Joins parts of which each lies wholly below the one before.
    pub(crate) fn concat(parts: impl IntoIterator<Item = Self>) -> Self {
        let join = |mut whole: Self, part: Self| {
            whole.blocks.extend(part.blocks);
            whole.shape.absorb(part.shape);
            whole
        };
        parts.into_iter().reduce(join).unwrap_or_default()
    }

    pub(crate) fn shape(&self) -> Shape {
        self.shape
    }

    pub(crate) fn order(&self) -> u32 {
        self.shape.order
    }

    pub(crate) fn degree(&self) -> u32 {
        self.shape.degree
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.shape.len == 0
    }

    pub(crate) fn leading(&self) -> Option<(Monomial, Int<'_>)> {
        self.iter().next()
    }

    #[inline]
    pub(crate) fn iter(&self) -> Iter<'_> {
        Iter { words: &[], blocks: self.blocks.iter(), remaining: self.shape.len }
    }
}

impl PartialEq for Terms {
    fn eq(&self, other: &Self) -> bool {
        self.shape == other.shape && self.iter().eq(other.iter())
    }
}

impl Eq for Terms {}

impl Hash for Terms {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.shape.len.hash(state);
        self.iter().for_each(|term| term.hash(state));
    }
}

/// The terms must come in descending order.
impl<'a> FromIterator<(Monomial, Int<'a>)> for Terms {
    fn from_iter<T: IntoIterator<Item = (Monomial, Int<'a>)>>(terms: T) -> Self {
        let terms = terms.into_iter();
        let mut builder = Builder::with_capacity(terms.size_hint().0, 1);
        terms.for_each(|(monomial, coefficient)| builder.push(monomial, coefficient));
        builder.finish()
    }
}

#[derive(Clone)]
pub(crate) struct Iter<'a> {
    words: &'a [u64],
    blocks: std::slice::Iter<'a, Block>,
    remaining: usize,
}

impl<'a> Iterator for Iter<'a> {
    type Item = (Monomial, Int<'a>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let [monomial, header, rest @ ..] = self.words {
                let limbs;
                (limbs, self.words) = rest.split_at((header >> 1) as usize);
                self.remaining -= 1;
                let monomial = Monomial::new((monomial >> 32) as u32, *monomial as u32);
                return Some((monomial, Int::new(header & 1 == 1, limbs)));
            }
            self.words = self.blocks.next()?;
        }
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

/// Collects terms that come in descending order.
#[derive(Default)]
pub(crate) struct Builder {
    words: Block,
    shape: Shape,
}

impl Builder {
    pub(crate) fn with_capacity(terms: usize, limbs_each: usize) -> Self {
        Self { words: Block::with_capacity(terms.saturating_mul(2 + limbs_each)), shape: Shape::default() }
    }

    /// Adds a term below all earlier ones. Zero is left out.
    #[inline(always)]
    pub(crate) fn push(&mut self, monomial: Monomial, coefficient: Int<'_>) {
        let (Monomial { order, degree }, limbs, bits) = (monomial, coefficient.limbs(), coefficient.bits());
        let position = u64::from(order) << 32 | u64::from(degree);
        let header = (limbs.len() as u64) << 1 | u64::from(coefficient.is_negative());
        // A copy of a known length needs no call.
        match *limbs {
            [] => return,
            [low] => self.words.append(&[position, header, low]),
            [low, high] => self.words.append(&[position, header, low, high]),
            [a, b, c] => self.words.append(&[position, header, a, b, c]),
            [a, b, c, d] => self.words.append(&[position, header, a, b, c, d]),
            _ => {
                self.words.append(&[position, header]);
                self.words.append(limbs);
            }
        }
        self.shape.absorb(Shape { order, degree, len: 1, bits, total_bits: bits });
    }

    #[inline(always)]
    pub(crate) fn push_word(&mut self, monomial: Monomial, coefficient: i128) {
        let magnitude = coefficient.unsigned_abs();
        self.push(monomial, Int::new(coefficient < 0, &[magnitude as u64, (magnitude >> 64) as u64]));
    }

    pub(crate) fn finish(mut self) -> Terms {
        self.words.trim();
        let terms = Terms { blocks: vec![self.words], shape: self.shape };
        debug_assert!(terms.iter().is_sorted_by(|a, b| a.0 > b.0));
        terms
    }
}
