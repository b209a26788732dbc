//! The diagonals of operators in `D`. The term `x^a·D^b` has the weight `a - b`, and weights add up in a
//! product. Many operators have few weights, or weights in one residue class.

use super::Factors;
use crate::terms::{Monomial, Terms, word_gcd};

/// The diagonals of weight `lowest + stride·i`, for `i` below `count`. A term's *place* on its diagonal is
/// the smaller of its exponents.
#[derive(Clone, Copy, Debug)]
pub(super) struct Diagonals {
    pub(super) lowest: i64,
    pub(super) stride: i64,
    pub(super) count: usize,
    /// No term has a higher order, degree, or sum of the two.
    order: i64,
    degree: i64,
    total: i64,
}

/// The diagonals of the operands and the result of `K·L`, all with the same stride.
#[derive(Clone, Copy, Debug)]
pub(super) struct GradedShape {
    pub(super) k: Diagonals,
    pub(super) l: Diagonals,
    pub(super) product: Diagonals,
}

impl GradedShape {
    pub(super) fn of(Factors { k, l, .. }: Factors<'_>) -> Self {
        let stride = i64::from(word_gcd(weight_stride(k), weight_stride(l)).max(1));
        let (k, l) = (Diagonals::of(k, stride), Diagonals::of(l, stride));
        let product = Diagonals {
            lowest: k.lowest + l.lowest,
            stride,
            count: k.count + l.count - 1,
            order: k.order + l.order,
            degree: k.degree + l.degree,
            total: k.total + l.total,
        };
        Self { k, l, product }
    }

    /// The product is known from what it does to `x^t`, for `t` below this.
    pub(super) fn points(&self) -> usize {
        self.product.order as usize + 1
    }

    /// `L` takes those powers to powers below this.
    pub(super) fn k_points(&self) -> usize {
        self.points() + self.l.weight(self.l.count - 1).max(0) as usize
    }
}

impl Diagonals {
    fn of(terms: &Terms, stride: i64) -> Self {
        let (mut lowest, mut highest, mut total) = (i64::MAX, i64::MIN, 0);
        for (monomial, _) in terms.iter() {
            (lowest, highest) = (lowest.min(monomial.weight()), highest.max(monomial.weight()));
            total = total.max(i64::from(monomial.order + monomial.degree));
        }
        let count = ((highest - lowest) / stride) as usize + 1;
        Self { lowest, stride, count, order: terms.order().into(), degree: terms.degree().into(), total }
    }

    #[inline]
    pub(super) fn weight(&self, diagonal: usize) -> i64 {
        self.lowest + self.stride * diagonal as i64
    }

    /// The order of the term at place 0.
    #[inline]
    pub(super) fn first_order(&self, diagonal: usize) -> usize {
        (-self.weight(diagonal)).max(0) as usize
    }

    /// How many places of a diagonal can hold a term.
    #[inline]
    pub(super) fn len(&self, diagonal: usize) -> usize {
        self.len_at(self.weight(diagonal))
    }

    #[inline]
    pub(super) fn len_at(&self, weight: i64) -> usize {
        let last = (self.order + weight.min(0)).min(self.degree - weight.max(0));
        (last.min((self.total - weight.abs()) >> 1) + 1).max(0) as usize
    }

    /// At least the length of every diagonal, since they shrink away from weight 0.
    pub(super) fn longest(&self) -> usize {
        self.len_at(0.clamp(self.lowest, self.weight(self.count - 1))).max(1)
    }

    /// From eight of the diagonals.
    pub(super) fn mean_len(&self) -> f64 {
        (0..8).map(|sample| self.len(self.count * (2 * sample + 1) / 16) as f64).sum::<f64>() / 8.0
    }

    pub(super) fn cells(&self) -> f64 {
        self.count as f64 * self.longest() as f64
    }

    /// The diagonal and the place of a monomial.
    pub(super) fn position(&self, monomial: Monomial) -> (usize, usize) {
        (
            ((monomial.weight() - self.lowest) / self.stride) as usize,
            monomial.order.min(monomial.degree) as usize,
        )
    }

    pub(super) fn monomial(&self, diagonal: usize, place: usize) -> Monomial {
        let order = (self.first_order(diagonal) + place) as i64;
        Monomial::new(order as u32, (order + self.weight(diagonal)) as u32)
    }
}

/// The greatest common divisor of the differences between weights.
fn weight_stride(terms: &Terms) -> u32 {
    let first = terms.leading().map_or(0, |(monomial, _)| monomial.weight());
    let mut stride = 0;
    for (monomial, _) in terms.iter() {
        stride = word_gcd(stride, monomial.weight().abs_diff(first) as u32);
        if stride == 1 {
            break;
        }
    }
    stride
}
