//! What stands beside an equation: its initial values, and the indices for which a recurrence holds.

use std::collections::BTreeMap;

use rug::{Integer, Rational};
use weyl_syntax::{Kind, Ring};

use super::cursor::Cursor;
use super::notation::sides;
use super::recurrence::{Index, Recurrent, indexed, integer};
use super::setting::{Parameters, constant, symbolic_constant};
use super::systems::differentiated_function;
use crate::error::{Error, Result};
use crate::limits;
use crate::solutions::Start;
use crate::untyped::{FirstTerms, Product, Untyped};

#[derive(Clone, Debug)]
pub(super) enum Condition<'a> {
    /// `a(0) = 1`, `y'(0) = 1` or `a(0) = a(1) = 1`.
    Values { name: &'a str, places: Vec<Place<'a>>, value: Cursor<'a> },
    /// `n > 2`, with the least index that it allows.
    Range { variable: &'a str, least: i64 },
}

/// Where a value is given.
#[derive(Clone, Debug)]
pub(super) struct Place<'a> {
    pub(super) point: Point<'a>,
    pub(super) derivatives: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Point<'a> {
    Integer(i64),
    Expression(Cursor<'a>),
}

impl Condition<'_> {
    /// Whether it is about an equation with this unknown.
    pub(super) fn concerns(&self, function: Option<&str>, recurrent: Option<Recurrent<'_>>) -> bool {
        match *self {
            Self::Values { name, .. } => function == Some(name),
            Self::Range { variable, .. } => recurrent.is_some_and(|sequence| sequence.variable == variable),
        }
    }
}

/// The condition that these tokens spell.
pub(super) fn condition(body: Cursor<'_>) -> Option<Condition<'_>> {
    body.whole(range).or_else(|| {
        // A look at the first tokens spares most statements the search for an equals sign.
        place(&mut { body }).or_else(|| { body }.word(&["Eq"]).and_then(|_| place(&mut sides(body)?[0])))?;
        let pair = sides(body).or_else(|| body.split_once(":").map(<[_; 2]>::from));
        let mut parts = pair.map_or_else(|| body.split("="), Vec::from);
        let value = parts.pop().filter(|value| !value.is_empty())?;
        let (names, places): (Vec<_>, _) =
            parts.iter().map(|part| part.whole(place)).collect::<Option<Vec<_>>>()?.into_iter().unzip();
        let name = *names.first().filter(|&first| names.iter().all(|name| name == first))?;
        Some(Condition::Values { name, places, value })
    })
}

fn range<'a>(rest: &mut Cursor<'a>) -> Option<Condition<'a>> {
    let variable = rest.name()?;
    let is_inclusive = rest
        .symbols(">=")
        .or_else(|| rest.symbols("≥"))
        .or_else(|| rest.word(&["ge", "geq", "geqslant"]).map(drop))
        .is_some();
    (is_inclusive || rest.symbols(">").is_some()).then_some(())?;
    Some(Condition::Range { variable, least: integer(rest)? + i64::from(!is_inclusive) })
}

/// `a(0)`, `a[0]`, `a_0`, `y'(0)`, `D(y)(0)` or `Derivative[1][y][0]`.
fn place<'a>(rest: &mut Cursor<'a>) -> Option<(&'a str, Place<'a>)> {
    let point = |inside: Cursor<'a>| match inside.whole(integer) {
        Some(index) => Some(Point::Integer(index)),
        None => (inside.names().next().is_none() && !inside.is_empty()).then_some(Point::Expression(inside)),
    };
    let primed = |rest: &mut Cursor<'a>| {
        let name = rest.name()?;
        Some((name, std::iter::from_fn(|| rest.symbols("'")).count() as u32))
            .filter(|&(_, primes)| primes > 0)
    };
    let in_mathematica = |rest: &mut Cursor<'a>| {
        let order = rest.call(&["Derivative"], "[")?.first()?.whole(Cursor::number)?.parse().ok()?;
        Some((rest.group("[")?.whole(Cursor::name)?, order))
    };
    let in_maple = |rest: &mut Cursor<'a>| differentiated_function(rest, 0).filter(|&(_, order)| order > 0);
    if let Some((name, derivatives)) =
        rest.attempt(in_maple).or_else(|| rest.attempt(in_mathematica)).or_else(|| rest.attempt(primed))
    {
        return Some((name, Place { point: point(rest.group("([")?)?, derivatives }));
    }
    let term = indexed(rest)?;
    let point = match term.index {
        Index::Group(inside) => point(inside)?,
        Index::Attached(digits) => Point::Integer(digits.parse::<i32>().ok()?.into()),
    };
    matches!(rest.peek(), None | Some(Kind::Symbol('=' | ':')))
        .then_some((term.name, Place { point, derivatives: 0 }))
}

/// The conditions of one equation, with their values.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Conditions {
    /// By the point, and then by the number of derivatives.
    values: BTreeMap<(Rational, u32), Untyped>,
    first_equation: Option<i64>,
    /// What is wrong with them. It matters only to someone who wants the sequence.
    fault: Option<Error>,
}

impl Conditions {
    pub(super) fn add(
        &mut self,
        condition: &Condition<'_>,
        recurrent: Option<Recurrent<'_>>,
        parameters: &Parameters,
    ) {
        match condition {
            Condition::Range { least, .. } => {
                let lag = recurrent.map_or(0, |sequence| sequence.lag);
                self.first_equation = self.first_equation.max(Some(least - i64::from(lag)));
            }
            Condition::Values { places, value, .. } => {
                let fault =
                    places.iter().try_for_each(|place| self.add_value(place, *value, parameters)).err();
                self.fault = self.fault.take().or(fault);
            }
        }
    }

    fn add_value(&mut self, place: &Place<'_>, value: Cursor<'_>, parameters: &Parameters) -> Result<()> {
        let point = match place.point {
            Point::Integer(index) => index.into(),
            Point::Expression(point) => constant(point, parameters)?,
        };
        let value = symbolic_constant(value, parameters)?;
        let earlier = self.values.insert((point, place.derivatives), value.clone());
        if earlier.is_some_and(|earlier| earlier != value) {
            return Err(Error::domain("it contradicts an earlier one"));
        }
        Ok(())
    }

    /// The operator and the first terms that define the sequence. For a differential equation those are
    /// the Taylor coefficients at the point of the initial values.
    pub(crate) fn problem(&self, operator: &Untyped) -> Result<(Untyped, FirstTerms)> {
        if let Some(fault) = &self.fault {
            return Err(Error::new(fault.kind(), format!("in an initial value: {}", fault.message())));
        }
        let ((first, _), _) = self.values.first_key_value().ok_or_else(|| {
            Error::domain("this operator comes with no initial values: give its first terms as a list")
        })?;
        let is_recurrence = operator.ring() == Ring::Shift;
        let mut values = Vec::new();
        for (position, (place, value)) in (0u32..).zip(&self.values) {
            let expected =
                if is_recurrence { (Rational::from(first + position), 0) } else { (first.clone(), position) };
            if *place != expected || (is_recurrence && !first.is_integer()) {
                let missing = if is_recurrence {
                    format!("the term of index {}", expected.0)
                } else {
                    format!("derivative {position} at {first}")
                };
                return Err(Error::domain(format!("the initial values have a gap: {missing} is missing")));
            }
            limits::check_terms(1.0, f64::from(place.1) * 32.0)?;
            let scale =
                Untyped::constant(Ring::Shift, &(1, Integer::from(Integer::factorial(place.1))).into());
            values.push(value.times(&scale, Product::default())?);
        }
        if is_recurrence {
            let first_index = first
                .numer()
                .to_i32()
                .ok_or_else(|| limits::exceeded("the first index is past the limit of 2^31"))?
                .into();
            let start =
                Start { first_index, first_equation: self.first_equation.filter(|&n| n > first_index) };
            return Ok((operator.clone(), FirstTerms { start, values }));
        }
        let moved = Untyped::variable(operator.ring()).plus(&Untyped::constant(operator.ring(), first))?;
        let operator = if first.is_zero() { operator.clone() } else { operator.compose(&moved)? };
        Ok((operator, FirstTerms { start: Start::default(), values }))
    }
}
