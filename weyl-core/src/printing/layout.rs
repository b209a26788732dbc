//! The canonical layout, in the spelling of each format.

use std::borrow::Cow;
use std::fmt::{self, Write};
use std::sync::LazyLock;

use rug::{Integer, Rational};

use crate::budget::metered;
use crate::error::Result;
use crate::fraction::FractionOver;
use crate::integral::{Integral, Scaled, Written};
use crate::names::is_greek;
use crate::polynomial::Powers;
use crate::solutions::{LocalSolution, LocalTerm, Series};
use crate::terms::{Monomial, Terms};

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

/// An operator, ready to be written.
pub(super) enum Coefficients<'a, T: Integral = Terms> {
    Polynomial(&'a T::Rational),
    /// Highest order first.
    Rational(Vec<Quotient<T>>),
}

/// One coefficient in lowest terms, with the power that it multiplies.
pub(super) struct Quotient<T: Integral> {
    monomial: Monomial,
    numerator: T::Rational,
    /// Monic, or `None` for 1.
    denominator: Option<T::Rational>,
}

impl<T: Integral> Quotient<T> {
    fn new(monomial: Monomial, coefficient: &FractionOver<T>) -> Result<Self> {
        let (denominator, numerator) = coefficient.with_monic_denominator()?;
        Ok(Self { monomial, numerator, denominator: coefficient.has_denominator().then_some(denominator) })
    }

    fn len(&self) -> usize {
        self.denominator.iter().map(|terms| terms.shape().len).fold(self.numerator.shape().len, usize::max)
    }
}

impl<'a, T: Integral> Coefficients<'a, T> {
    /// It is an error if the coefficients, each over its own denominator, are past a limit.
    pub(super) fn of(fraction: &'a FractionOver<T>) -> Result<Self> {
        if !fraction.has_denominator() {
            return Ok(Self::Polynomial(fraction.numerator()));
        }
        let quotient = |(order, coefficient)| Quotient::new(Monomial::new(order, 0), &coefficient);
        metered(|| fraction.coefficients()?.into_iter().map(quotient).collect()).map(Self::Rational)
    }

    pub(super) fn write(&self, out: &mut dyn Write, style: &Style) -> fmt::Result {
        match self {
            Self::Polynomial(terms) => {
                let mut sum =
                    Sum::new(out, style, || depth_of_rows(terms.written().map(|term| term.monomial)));
                sum.rows(terms.written()).and_then(|()| sum.finish())
            }
            Self::Rational(quotients) => {
                let mut sum = Sum::new(out, style, || depth(quotients.iter().map(Quotient::len)));
                quotients.iter().try_for_each(|quotient| sum.quotient(quotient)).and_then(|()| sum.finish())
            }
        }
    }
}

pub(super) fn write_series(out: &mut dyn Write, style: &Style, series: &Series) -> fmt::Result {
    let longest =
        || series.symbolic.iter().map(|(_, value)| value.numerator().shape().len).max().unwrap_or(0);
    let mut sum = Sum::new(out, style, || series.terms.len() + series.symbolic.len() + longest());
    let mut numbers = series.terms.iter().peekable();
    let mut write_below = |sum: &mut Sum<'_>, end: u32| {
        let mut lower = std::iter::from_fn(|| numbers.next_if(|(degree, _)| *degree < end));
        lower.try_for_each(|(degree, value)| sum.term(Monomial::new(0, *degree), &Powers::default(), value))
    };
    for (degree, value) in &series.symbolic {
        write_below(&mut sum, *degree)?;
        sum.quotient(&Quotient::new(Monomial::new(0, *degree), value).map_err(|_| fmt::Error)?)?;
    }
    write_below(&mut sum, series.precision)?;
    sum.finish_at(series.precision)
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
        self.unsigned(Monomial::new(0, precision), &Powers::default(), Rational::ONE)?;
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

    fn rows(&mut self, terms: impl Iterator<Item = Written>) -> fmt::Result {
        let mut terms = terms.peekable();
        while let Some(first) = terms.next() {
            let order = first.monomial.order;
            let in_row = |term: &Written| term.monomial.order == order;
            if order == 0 || !terms.peek().is_some_and(in_row) {
                self.term(first.monomial, &first.powers, &first.value)?;
                continue;
            }
            self.sign(false)?;
            self.polynomial(
                std::iter::once(first).chain(std::iter::from_fn(|| terms.next_if(in_row))),
                true,
            )?;
            self.times(Monomial::new(order, 0))?;
        }
        Ok(())
    }

    fn quotient<T: Integral>(
        &mut self,
        Quotient { monomial, numerator, denominator }: &Quotient<T>,
    ) -> fmt::Result {
        let (stacked, is_sum) = (self.style.stacked, numerator.shape().len > 1);
        let Some(denominator) = denominator else {
            if is_sum && *monomial != Monomial::ONE {
                return self
                    .sign(false)
                    .and_then(|()| self.polynomial(numerator.written(), true))
                    .and_then(|()| self.times(*monomial));
            }
            return numerator
                .written()
                .try_for_each(|term| self.term(term.monomial.times(*monomial), &term.powers, &term.value));
        };
        let [before, between, after] = if stacked { self.style.fraction } else { ["", "/", ""] };
        let negative = !is_sum && numerator.written().all(|term| term.value.is_negative());
        self.sign(negative)?;
        self.out.write_str(before)?;
        let above = numerator
            .written()
            .map(|term| Written { value: if negative { -term.value } else { term.value }, ..term });
        self.polynomial(above, !stacked && is_sum)?;
        self.out.write_str(between)?;
        let letters = denominator
            .written()
            .take(2)
            .map(|term| (term.powers.iter().count() + usize::from(term.monomial.degree > 0)).max(1));
        self.polynomial(denominator.written(), !stacked && letters.sum::<usize>() > 1)?;
        self.out.write_str(after)?;
        self.times(*monomial)
    }

    /// Writes the terms without their generator.
    fn polynomial(&mut self, mut terms: impl Iterator<Item = Written>, bracketed: bool) -> fmt::Result {
        let [open, close] = if bracketed { self.style.brackets } else { ["", ""] };
        self.out.write_str(open)?;
        let mut inner = Sum { is_grouped: self.is_grouped, ..Sum::new(&mut *self.out, self.style, || 0) };
        terms.try_for_each(|term| {
            inner.term(Monomial::new(0, term.monomial.degree), &term.powers, &term.value)
        })?;
        inner.finish()?;
        self.out.write_str(close)
    }

    /// Multiplies what has just been written.
    fn times(&mut self, monomial: Monomial) -> fmt::Result {
        if monomial != Monomial::ONE {
            self.out.write_str(self.style.times)?;
            self.unsigned(monomial, &Powers::default(), Rational::ONE)?;
        }
        Ok(())
    }

    fn term(&mut self, monomial: Monomial, powers: &Powers, value: &Rational) -> fmt::Result {
        self.sign(value.is_negative())?;
        self.unsigned(monomial, powers, &value.as_abs())
    }

    fn unsigned(&mut self, monomial: Monomial, powers: &Powers, value: &Rational) -> fmt::Result {
        let Style { variable, generator, times, power: [raise, lower], stacked, .. } = self.style;
        let mut separator = "";
        if *value != 1 || (monomial == Monomial::ONE && powers.is_one()) {
            write_number(self.out, self.style, value)?;
            separator = times;
        }
        let parameters = powers.iter().map(|(name, exponent)| {
            (if *stacked { Cow::Owned(latex_name(&name.0)) } else { Cow::Borrowed(&*name.0) }, *exponent)
        });
        for (name, exponent) in
            parameters.chain([(variable.into(), monomial.degree), (generator.into(), monomial.order)])
        {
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

pub(super) fn latex_name(name: &str) -> String {
    match name {
        _ if name.len() == 1 => name.to_owned(),
        _ if is_greek(name) => format!(r"\{name}"),
        _ => format!(r"\mathit{{{}}}", name.replace('_', r"\_")),
    }
}
