//! An operator or a vector as a list of polynomials, one *row* for each order.

use super::{Polynomial, PolynomialOver};
use crate::integral::Integral;
use crate::terms::{Monomial, Terms};

impl Terms {
    /// Each order that occurs, descending, with its coefficient polynomial.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (u32, Polynomial)> {
        let mut terms = self.iter().peekable();
        std::iter::from_fn(move || {
            let order = terms.peek()?.0.order;
            let row = std::iter::from_fn(|| terms.next_if(|(monomial, _)| monomial.order == order));
            let row = row.map(|(monomial, value)| (Monomial::new(0, monomial.degree), value));
            Some((order, Polynomial::from_terms(row.collect())))
        })
    }

    /// The inverse of [`Self::rows`], for rows at distinct orders in any sequence.
    pub(crate) fn from_rows(rows: impl IntoIterator<Item = (u32, Polynomial)>) -> Self {
        let mut rows: Vec<_> = rows.into_iter().collect();
        rows.sort_by_key(|&(order, _)| std::cmp::Reverse(order));
        Self::concat(rows.into_iter().map(|(order, row)| row.terms().shifted(Monomial::new(order, 0))))
    }

    /// The coefficient of one order.
    pub(crate) fn row(&self, order: u32) -> Polynomial {
        let row = self.iter().skip_while(|(monomial, _)| monomial.order > order);
        let row = row.take_while(|(monomial, _)| monomial.order == order);
        Polynomial::from_terms(
            row.map(|(monomial, value)| (Monomial::new(0, monomial.degree), value)).collect(),
        )
    }

    /// The coefficient of the highest order.
    pub(crate) fn leading_row(&self) -> Polynomial {
        self.rows().next().map(|(_, row)| row).unwrap_or_default()
    }
}

/// Puts a polynomial other than zero in a row above the terms, so that one operation reaches both.
pub(crate) fn stack<T: Integral>(polynomial: &PolynomialOver<T>, terms: &T) -> T {
    polynomial.terms().shifted(Monomial::new(terms.order() + 1, 0)).add(terms)
}

/// Undoes [`stack`].
pub(crate) fn unstack<T: Integral>(both: &T) -> (PolynomialOver<T>, T) {
    (both.leading_row(), both.below_order(both.order()))
}
