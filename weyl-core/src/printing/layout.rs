//! The canonical layout, in the spelling of each format.

use std::fmt::{self, Write};
use std::sync::LazyLock;

use rug::{Integer, Rational};

use crate::budget::metered;
use crate::error::Result;
use crate::fraction::Fraction;
use crate::solutions::{LocalSolution, LocalTerm, Series};
use crate::terms::{Monomial, RationalTerms};

/// How a format spells the parts of an operator.
pub(super) struct Style {
    pub(super) variable: String,
    pub(super) generator: String,
    pub(super) times: &'static str,
    /// What stands before and after an exponent.
    pub(super) power: [&'static str; 2],
    pub(super) brackets: [&'static str; 2],
    /// What stands before, between and after the two parts of a rational number.
    pub(super) fraction: [&'static str; 3],
    /// Whether a quotient of polynomials is set like that, and so needs no brackets.
    pub(super) stacked: bool,
    /// Whether the text must keep within Python's limits on long numbers and long sums.
    pub(super) is_python: bool,
}

/// Python refuses a decimal integer with more digits, but takes any in hexadecimal.
const PYTHON_DIGITS: u32 = 4300;

/// Python compiles `a + b + c` by recursion, and version 3.11 gives up a little below 3000 levels.
const PYTHON_DEPTH: usize = 2900;

/// A sum that would be deeper is cut into brackets of so many terms, and those again.
const GROUP: usize = 100;

impl Style {
    pub(super) fn plain(variable: &str, generator: &str) -> Self {
        let (variable, generator) = (variable.to_owned(), generator.to_owned());
        Self {
            variable,
            generator,
            times: "*",
            power: ["^", ""],
            brackets: ["(", ")"],
            fraction: ["", "/", ""],
            stacked: false,
            is_python: false,
        }
    }
}

/// A sum that is being written.
struct Sum<'a> {
    out: &'a mut dyn Write,
    style: &'a Style,
    /// How many terms it has so far.
    count: usize,
    /// Whether its terms go into brackets of [`GROUP`].
    is_grouped: bool,
    open_groups: usize,
}

/// How deep Python's syntax tree is for a sum of brackets with so many terms each.
fn depth(lengths: impl IntoIterator<Item = usize>) -> usize {
    lengths.into_iter().fold(0, |depth, length| depth.max(length) + 1)
}

/// The same for the rows of an operator. Those of order 0 stand without a bracket.
fn depth_of_rows(monomials: impl Iterator<Item = Monomial>) -> usize {
    let mut monomials = monomials.peekable();
    depth(std::iter::from_fn(|| {
        let order = monomials.next()?.order;
        Some(1 + std::iter::from_fn(|| monomials.next_if(|next| next.order == order && order > 0)).count())
    }))
}

pub(super) fn write_terms(out: &mut dyn Write, style: &Style, terms: &RationalTerms) -> fmt::Result {
    let mut sum = Sum::new(out, style, || depth_of_rows(terms.monomials()));
    sum.rows(terms.iter())?;
    sum.finish()
}

/// An operator, ready to be written.
pub(super) enum Coefficients<'a> {
    Polynomial(&'a RationalTerms),
    /// Highest order first.
    Rational(Vec<Quotient>),
}

/// One coefficient in lowest terms.
pub(super) struct Quotient {
    order: u32,
    numerator: RationalTerms,
    /// Monic, or `None` for 1.
    denominator: Option<RationalTerms>,
}

impl<'a> Coefficients<'a> {
    /// It is an error if the coefficients, each over its own denominator, are past a limit.
    pub(super) fn of(fraction: &'a Fraction) -> Result<Self> {
        if !fraction.has_denominator() {
            return Ok(Self::Polynomial(fraction.numerator()));
        }
        let quotient = |(order, coefficient): (u32, Fraction)| {
            let (denominator, numerator) = coefficient.with_monic_denominator()?;
            Ok(Quotient {
                order,
                numerator,
                denominator: coefficient.has_denominator().then_some(denominator),
            })
        };
        metered(|| fraction.coefficients()?.into_iter().map(quotient).collect()).map(Self::Rational)
    }

    pub(super) fn write(&self, out: &mut dyn Write, style: &Style) -> fmt::Result {
        let quotients = match self {
            Self::Polynomial(terms) => return write_terms(out, style, terms),
            Self::Rational(quotients) => quotients,
        };
        let length = |Quotient { numerator, denominator, .. }: &Quotient| {
            denominator.iter().map(|terms| terms.shape().len).fold(numerator.shape().len, usize::max)
        };
        let mut sum = Sum::new(out, style, || depth(quotients.iter().map(length)));
        for &Quotient { order, ref numerator, ref denominator } in quotients {
            match denominator {
                Some(denominator) => sum.quotient(numerator, denominator, order)?,
                None => sum.rows(
                    numerator.iter().map(|(monomial, value)| (Monomial::new(order, monomial.degree), value)),
                )?,
            }
        }
        sum.finish()
    }
}

pub(super) fn write_series(
    out: &mut dyn Write,
    style: &Style,
    &Series { ref terms, precision }: &Series,
) -> fmt::Result {
    let mut sum = Sum::new(out, style, || terms.len());
    for (degree, value) in terms {
        sum.term(Monomial::new(0, *degree), value)?;
    }
    sum.finish_at(precision)
}

pub(super) fn write_local(out: &mut dyn Write, style: &Style, solution: &LocalSolution) -> fmt::Result {
    let Style { variable, power: [raise, lower], brackets: [open, close], stacked, .. } = style;
    let mut sum = Sum::new(out, style, || solution.terms().len());
    for LocalTerm { exponent, logarithms, coefficient } in solution.terms() {
        let mut factors = Vec::new();
        if *exponent == 1 {
            factors.push(variable.clone());
        } else if !exponent.is_zero() {
            let (mut text, is_bare) = (String::new(), *stacked || (exponent.is_integer() && *exponent > 0));
            text.extend((*exponent < 0).then_some('-'));
            write_number(&mut text, style, &exponent.as_abs())?;
            factors.push(format!(
                "{variable}{raise}{}{lower}",
                if is_bare { text } else { format!("({text})") }
            ));
        }
        let power = if *logarithms > 1 { format!("{raise}{logarithms}{lower}") } else { String::new() };
        let name = if *stacked { r"\log" } else { "log" };
        factors.extend((*logarithms > 0).then(|| format!("{name}{open}{variable}{close}{power}")));
        sum.sign(coefficient.is_negative())?;
        if *coefficient.as_abs() != 1 || factors.is_empty() {
            write_number(sum.out, style, &coefficient.as_abs())?;
            sum.out.write_str(if factors.is_empty() { "" } else { style.times })?;
        }
        sum.out.write_str(&factors.join(style.times))?;
    }
    sum.finish_at(solution.precision() as u32)
}

impl<'a> Sum<'a> {
    /// Ends a series with its `O(x^precision)`.
    fn finish_at(mut self, precision: u32) -> fmt::Result {
        self.sign(false)?;
        self.out.write_str("O(")?;
        self.unsigned(Monomial::new(0, precision), Rational::ONE)?;
        self.out.write_str(")")?;
        self.finish()
    }

    /// `depth` is that of the syntax tree if no terms are grouped.
    fn new(out: &'a mut dyn Write, style: &'a Style, depth: impl FnOnce() -> usize) -> Self {
        Self { out, style, count: 0, is_grouped: style.is_python && depth() > PYTHON_DEPTH, open_groups: 0 }
    }

    fn finish(self) -> fmt::Result {
        self.out.write_str(if self.count == 0 { "0" } else { "" })?;
        self.out.write_str(&")".repeat(self.open_groups))
    }

    /// Writes what stands before the next term.
    fn sign(&mut self, negative: bool) -> fmt::Result {
        let index = self.count;
        self.count += 1;
        if index > 0 && !(self.is_grouped && index.is_multiple_of(GROUP)) {
            return self.out.write_str(if negative { " - " } else { " + " });
        }
        if index > 0 {
            let starting = (1..).take_while(|&level| index.is_multiple_of(GROUP.pow(level))).count();
            let ending = starting.min(self.open_groups);
            write!(self.out, "{} + {}", ")".repeat(ending), "(".repeat(starting))?;
            self.open_groups += starting - ending;
        }
        self.out.write_str(if negative { "-" } else { "" })
    }

    fn rows(&mut self, terms: impl Iterator<Item = (Monomial, Rational)>) -> fmt::Result {
        let mut terms = terms.peekable();
        while let Some((monomial, value)) = terms.next() {
            let in_row = |term: &(Monomial, Rational)| term.0.order == monomial.order;
            if monomial.order == 0 || !terms.peek().is_some_and(in_row) {
                self.term(monomial, &value)?;
                continue;
            }
            self.sign(false)?;
            self.polynomial(
                std::iter::once((monomial, value)).chain(std::iter::from_fn(|| terms.next_if(in_row))),
                true,
            )?;
            self.generator(monomial.order)?;
        }
        Ok(())
    }

    fn quotient(
        &mut self,
        numerator: &RationalTerms,
        denominator: &RationalTerms,
        order: u32,
    ) -> fmt::Result {
        let stacked = self.style.stacked;
        let [before, between, after] = if stacked { self.style.fraction } else { ["", "/", ""] };
        let negative = numerator.shape().len == 1 && numerator.iter().all(|term| term.1.is_negative());
        self.sign(negative)?;
        self.out.write_str(before)?;
        let above =
            numerator.iter().map(|(monomial, value)| (monomial, if negative { -value } else { value }));
        self.polynomial(above, !stacked && numerator.shape().len > 1)?;
        self.out.write_str(between)?;
        self.polynomial(denominator.iter(), !stacked && denominator.shape().len > 1)?;
        self.out.write_str(after)?;
        self.generator(order)
    }

    /// Writes the terms without their generator.
    fn polynomial(
        &mut self,
        terms: impl Iterator<Item = (Monomial, Rational)>,
        bracketed: bool,
    ) -> fmt::Result {
        let [open, close] = if bracketed { self.style.brackets } else { ["", ""] };
        self.out.write_str(open)?;
        let mut inner = Sum { is_grouped: self.is_grouped, ..Sum::new(&mut *self.out, self.style, || 0) };
        for (monomial, value) in terms {
            inner.term(Monomial::new(0, monomial.degree), &value)?;
        }
        inner.finish()?;
        self.out.write_str(close)
    }

    fn generator(&mut self, order: u32) -> fmt::Result {
        if order > 0 {
            self.out.write_str(self.style.times)?;
            self.unsigned(Monomial::new(order, 0), Rational::ONE)?;
        }
        Ok(())
    }

    fn term(&mut self, monomial: Monomial, value: &Rational) -> fmt::Result {
        self.sign(value.is_negative())?;
        self.unsigned(monomial, &value.as_abs())
    }

    fn unsigned(&mut self, monomial: Monomial, value: &Rational) -> fmt::Result {
        let Style { variable, generator, times, power: [raise, lower], .. } = self.style;
        let mut separator = "";
        if *value != 1 || monomial == Monomial::ONE {
            write_number(self.out, self.style, value)?;
            separator = times;
        }
        for (name, exponent) in [(variable, monomial.degree), (generator, monomial.order)] {
            match exponent {
                0 => continue,
                1 => write!(self.out, "{separator}{name}")?,
                _ => write!(self.out, "{separator}{name}{raise}{exponent}{lower}")?,
            }
            separator = times;
        }
        Ok(())
    }
}

pub(super) fn write_number(out: &mut dyn Write, style: &Style, value: &Rational) -> fmt::Result {
    let [before, between, after] = style.fraction;
    if value.is_integer() {
        return write_integer(out, style, value.numer());
    }
    out.write_str(before)?;
    write_integer(out, style, value.numer())?;
    out.write_str(between)?;
    write_integer(out, style, value.denom())?;
    out.write_str(after)
}

fn write_integer(out: &mut dyn Write, style: &Style, value: &Integer) -> fmt::Result {
    static TOO_LONG_FOR_PYTHON: LazyLock<Integer> =
        LazyLock::new(|| Integer::u_pow_u(10, PYTHON_DIGITS).into());
    match value.to_i64() {
        Some(small) => write!(out, "{small}"),
        None if style.is_python && value.cmp_abs(&TOO_LONG_FOR_PYTHON).is_ge() => write!(out, "{value:#x}"),
        None => write!(out, "{value}"),
    }
}
