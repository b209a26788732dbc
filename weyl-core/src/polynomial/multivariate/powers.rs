//! Monomials in the parameters.

use std::cmp::Ordering;
use std::sync::Arc;

use crate::error::Result;
use crate::limits;

/// The name of a parameter. Names are ordered as in a dictionary.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Name(pub(crate) Arc<str>);

/// Each parameter that occurs, in order, with its exponent. Monomials are ordered lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Powers(Vec<(Name, u32)>);

impl Name {
    /// The parameter that is the ratio of `Q`.
    pub(crate) fn ratio() -> Self {
        Self("q".into())
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Self) -> Ordering {
        if Arc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        let [own, others] = [self, other].map(|name| name.0.bytes().map(|byte| byte.to_ascii_lowercase()));
        own.cmp(others).then_with(|| self.0.cmp(&other.0))
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Powers {
    fn cmp(&self, other: &Self) -> Ordering {
        let mut pairs = self.0.iter().zip(&other.0).map(|((a, i), (b, j))| b.cmp(a).then(i.cmp(j)));
        pairs.find(|order| order.is_ne()).unwrap_or(self.0.len().cmp(&other.0.len()))
    }
}

impl PartialOrd for Powers {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Powers {
    /// For names in order.
    pub(crate) fn new(names: &[Name], exponents: impl IntoIterator<Item = u32>) -> Self {
        Self(
            names
                .iter()
                .zip(exponents)
                .filter(|&(_, exponent)| exponent > 0)
                .map(|(name, exponent)| (name.clone(), exponent))
                .collect(),
        )
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &(Name, u32)> {
        self.0.iter()
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0.is_empty()
    }

    pub(crate) fn exponent(&self, name: &Name) -> u32 {
        self.0.iter().find(|(own, _)| own == name).map_or(0, |&(_, exponent)| exponent)
    }

    pub(crate) fn degree(&self) -> u64 {
        self.0.iter().map(|&(_, exponent)| u64::from(exponent)).sum()
    }

    /// The same with another exponent for one parameter.
    pub(crate) fn with(mut self, name: &Name, exponent: u32) -> Self {
        match self.0.binary_search_by(|(own, _)| own.cmp(name)) {
            Ok(index) if exponent == 0 => _ = self.0.remove(index),
            Ok(index) => self.0[index].1 = exponent,
            Err(index) if exponent > 0 => self.0.insert(index, (name.clone(), exponent)),
            Err(_) => {}
        }
        self
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        other.iter().try_fold(self.clone(), |product, (name, exponent)| {
            Ok(product.with(name, limits::exponent(u64::from(self.exponent(name)) + u64::from(*exponent))?))
        })
    }

    /// The quotient, if there is one.
    pub(crate) fn over(&self, other: &Self) -> Option<Self> {
        other.iter().try_fold(self.clone(), |rest, (name, exponent)| {
            Some(rest.with(name, self.exponent(name).checked_sub(*exponent)?))
        })
    }

    pub(crate) fn gcd(mut self, other: &Self) -> Self {
        self.0.iter_mut().for_each(|(name, exponent)| *exponent = other.exponent(name).min(*exponent));
        self.0.retain(|&(_, exponent)| exponent > 0);
        self
    }
}
