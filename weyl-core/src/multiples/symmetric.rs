//! The least operators for products of solutions, and for their determinants.
//!
//! Call a solution, and each power of the generator applied to it, a *letter*. The generator maps a
//! monomial in the letters to a combination of such, so they span a [`Module`]. The operator is the
//! annihilator of the first monomial. In a determinant the letters anticommute.

use std::collections::{BTreeMap, HashMap};

use rug::{Integer, Rational};

use super::module::Module;
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::Integral;
use crate::matrix::check_size;
use crate::polynomial::{Polynomial, PolynomialOver};
use crate::product::Growth;
use crate::rule::Rule;
use crate::terms::Monomial;

/// The exponent of each letter. After those of each operator comes a spare one, for its own order.
type Word = Vec<u32>;

/// Words with polynomial coefficients.
type Sum<T> = BTreeMap<Word, PolynomialOver<T>>;

/// So many solutions of one operator.
struct Factor<'a, T> {
    operator: &'a T,
    count: u32,
}

pub(crate) fn symmetric_product<T: Integral>(rule: Rule<'_>, a: &T, b: &T) -> Result<T> {
    let factors = vec![Factor { operator: a, count: 1 }, Factor { operator: b, count: 1 }];
    Algebra { rule, factors, anticommutes: false }.annihilator()
}

pub(crate) fn symmetric_power<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<T> {
    match operator.order() {
        _ if count == 0 => Ok(rule.annihilator_of_one().into()),
        1 => of_first_order(rule, operator, count),
        2 if rule.is_differential() => of_second_order(rule, operator, count),
        _ => Algebra { rule, factors: vec![Factor { operator, count }], anticommutes: false }.annihilator(),
    }
}

pub(crate) fn exterior_power<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<T> {
    match count {
        0 => Ok(rule.annihilator_of_one().into()),
        _ if count > operator.order() && !operator.is_zero() => Ok(T::one()),
        _ => Algebra { rule, factors: vec![Factor { operator, count }], anticommutes: true }.annihilator(),
    }
}

/// If `G` multiplies `y` by `r`, it multiplies `y^k` by `k·r` as a derivation, and by `r^k` as a twist.
fn of_first_order<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<T> {
    let operator = operator.factored()?.primitive;
    let (leading, trailing) = (operator.row(1), operator.row(0));
    let rows = if rule.is_differential() {
        [(1, leading), (0, trailing.scaled(&count.into())?)]
    } else {
        [(1, leading.pow(count)?), (0, trailing.negated().pow(count)?.negated())]
    };
    Ok(T::from_rows(rows).without_content().1)
}

/// For `G² + a·G + b`, the recurrence of Bronstein, Mulders and Weil: from `L_0 = 1` and `L_1 = G`,
/// `L_(i+1) = (G + i·a)·L_i + i·(k - i + 1)·b·L_(i-1)`, and `L_(k+1)` is the `k`-th symmetric power.
fn of_second_order<T: Integral>(rule: Rule<'_>, operator: &T, count: u32) -> Result<T> {
    let monic = FractionOver::<T>::from(operator.clone()).monic()?;
    let (a, b, generator) =
        (monic.coefficient(1)?, monic.coefficient(0)?, FractionOver::<T>::one().raised(1));
    let (mut earlier, mut later) = (FractionOver::<T>::one(), generator.clone());
    let mut growth = Growth::towards(count, 1)?;
    for i in 1..=count {
        let raised = generator.add(&a.scaled(&i.into())?)?.times(&later, rule)?;
        let weight = Rational::from(u64::from(i) * u64::from(count - i + 1));
        let next = raised.add(&b.scaled(&weight)?.times(&earlier, rule)?)?;
        growth.check(i, next.bytes())?;
        earlier = std::mem::replace(&mut later, next);
    }
    Ok(later.parts()?.above.factored()?.primitive)
}

struct Algebra<'a, T> {
    rule: Rule<'a>,
    factors: Vec<Factor<'a, T>>,
    anticommutes: bool,
}

impl<T: Integral> Algebra<'_, T> {
    fn annihilator(&self) -> Result<T> {
        let operators = || self.factors.iter().map(|factor| factor.operator);
        if operators().any(|operator| operator.order() == 0 && !operator.is_zero()) {
            return Ok(T::one());
        }
        if operators().any(T::is_zero) {
            return Ok(T::default());
        }
        let dimension: f64 = self.factors.iter().map(|factor| self.words(factor)).product();
        let degree: f64 = operators().map(|operator| f64::from(operator.degree())).sum();
        check_size(dimension + 1.0, dimension.max(operators().map(T::order).sum::<u32>().into()), degree)?;
        self.module()?.annihilator(FractionOver::<T>::one())
    }

    /// How many words there are in the letters of one factor.
    fn words(&self, &Factor { operator, count }: &Factor<'_, T>) -> f64 {
        let order = u64::from(operator.order());
        let total = if self.anticommutes { order } else { order + u64::from(count) - 1 };
        let chosen = u64::from(count).min(total - u64::from(count));
        (0..chosen.min(1000)).fold(1.0, |words, j| words * (total - j) as f64 / (j + 1) as f64)
    }

    /// How often a factor's spare letter can occur in the image of a word.
    fn most_spares(&self, factor: &Factor<'_, T>) -> u32 {
        if self.rule.is_differential() || self.anticommutes { 1 } else { factor.count }
    }

    /// The span of the words that the first one leads to.
    fn module(&self) -> Result<Module<'_, T>> {
        let (mut first, mut denominator) = (Word::new(), PolynomialOver::<T>::one());
        for factor in &self.factors {
            let exponent = |letter: u32| match letter {
                _ if self.anticommutes => u32::from(letter < factor.count),
                0 => factor.count,
                _ => 0,
            };
            first.extend((0..=factor.operator.order()).map(exponent));
            denominator = denominator.mul(&factor.operator.leading_row().pow(self.most_spares(factor))?)?;
        }
        let (mut numbers, mut basis, mut images) =
            (HashMap::from([(first.clone(), 0)]), vec![first], Vec::new());
        while let Some(word) = basis.get(images.len()) {
            let mut parts = Vec::new();
            for (word, coefficient) in self.without_spares(self.advanced(word))? {
                let number = *numbers.entry(word).or_insert_with_key(|word| {
                    basis.push(word.clone());
                    basis.len() as u32 - 1
                });
                parts.push(coefficient.terms().shifted(Monomial::new(number, 0)));
            }
            images.push(T::sum(parts));
        }
        Ok(Module { rule: self.rule, denominator, images })
    }

    /// A twist moves every letter on at once, and a derivation one at a time.
    fn advanced(&self, word: &Word) -> Sum<T> {
        if !self.rule.is_differential() {
            let mut moved = word.clone();
            moved.rotate_right(1);
            return Sum::from([(moved, PolynomialOver::<T>::one())]);
        }
        let present = word.iter().enumerate().filter(|(_, exponent)| **exponent > 0);
        let moved = |(letter, &exponent): (usize, &u32)| {
            self.replaced(
                word,
                letter,
                letter + 1,
                PolynomialOver::from_terms(Polynomial::term(&Integer::from(exponent), 0).into_terms().into()),
            )
        };
        present.filter_map(moved).collect()
    }

    /// Replaces the spare letters by what their operators make of them, and multiplies by the denominator.
    fn without_spares(&self, mut sum: Sum<T>) -> Result<Sum<T>> {
        let mut first_letter = 0;
        for factor in &self.factors {
            let (leading, spare) =
                (factor.operator.leading_row(), first_letter + factor.operator.order() as usize);
            for _ in 0..self.most_spares(factor) {
                let mut terms = Vec::new();
                for (word, coefficient) in std::mem::take(&mut sum) {
                    if word[spare] == 0 {
                        terms.push((word, coefficient.mul(&leading)?));
                        continue;
                    }
                    for (order, row) in factor.operator.rows().skip(1) {
                        let product = coefficient.mul(&row)?.negated();
                        terms.extend(self.replaced(&word, spare, first_letter + order as usize, product));
                    }
                }
                for (word, coefficient) in terms {
                    let total = sum.entry(word).or_default();
                    *total = total.add(&coefficient);
                }
            }
            first_letter = spare + 1;
        }
        Ok(sum)
    }

    /// A term with one letter exchanged for another, unless that makes it zero.
    fn replaced(
        &self,
        word: &Word,
        from: usize,
        to: usize,
        coefficient: PolynomialOver<T>,
    ) -> Option<(Word, PolynomialOver<T>)> {
        if self.anticommutes && word[to] > 0 {
            return None;
        }
        let passed: u32 = word[from.min(to) + 1..from.max(to)].iter().sum();
        let mut word = word.clone();
        word[from] -= 1;
        word[to] += 1;
        Some((word, if self.anticommutes && passed % 2 == 1 { coefficient.negated() } else { coefficient }))
    }
}
