//! All that the reading of one statement depends on, besides its own text.

use std::collections::{BTreeMap, HashMap};

use rug::Rational;
use weyl_syntax::{Binary, Kind, Ring, Semantics, Span, Spanned, Token, parse};

use super::Reader;
use super::cursor::Cursor;
use super::scope::Scope;
use super::systems::System;
use crate::error::{Error, Result};
use crate::evaluation::{Arithmetic, Value};
use crate::untyped::Untyped;

/// What each name stands for: a number, or the parameter of that name.
pub(super) type Parameters = BTreeMap<String, Untyped>;

pub(super) struct Setting<'s, 'a> {
    pub(super) reader: &'s Reader,
    /// The system that wrote the text.
    pub(super) system: &'static System,
    pub(super) scope: &'s Scope<'a>,
    /// The values of the reader's options, and the ratio that the text gives.
    pub(super) parameters: &'s Parameters,
    pub(super) definitions: &'s Definitions<'a>,
}

impl Setting<'_, '_> {
    pub(super) fn has_value(&self, name: &str) -> bool {
        self.parameters.contains_key(name)
    }
}

/// The formulas that a statement refers to by their labels.
#[derive(Default)]
pub(super) struct Definitions<'a>(HashMap<&'a str, BTreeMap<usize, Cursor<'a>>>);

impl<'a> Definitions<'a> {
    pub(super) fn insert(&mut self, name: &'a str, body: Cursor<'a>) {
        self.0.entry(name).or_default().insert(body.span().end, body);
    }

    pub(super) fn has(&self, name: &str) -> bool {
        !self.0.is_empty() && self.0.contains_key(name)
    }

    /// The last formula that is given this name before `place`.
    pub(super) fn before(&self, name: &str, place: Span) -> Option<Cursor<'a>> {
        self.0.get(name)?.range(..=place.start).next_back().map(|(_, &body)| body)
    }
}

/// The number that an expression in numbers and parameters stands for.
pub(super) fn constant(expression: Cursor<'_>, parameters: &Parameters) -> Result<Rational> {
    symbolic_constant(expression, parameters)?.number().map_err(|error| error.at(expression.span()))
}

/// The same where parameters may remain.
pub(super) fn symbolic_constant(expression: Cursor<'_>, parameters: &Parameters) -> Result<Untyped> {
    parse(expression.tokens(), expression.span(), &mut Numbers(parameters))?.value.finish(Ring::Shift)
}

struct Numbers<'p>(&'p Parameters);

impl<'a> Semantics<'a> for Numbers<'_> {
    type Value = Value;
    type Error = Error;

    fn atom(&mut self, Spanned { value: kind, span }: Token<'a>) -> Result<Value> {
        match kind {
            Kind::Number(digits) => Ok(Value::number(digits)),
            Kind::Name(name) => self.0.get(name).cloned().map(Value::from).ok_or_else(|| {
                Error::syntax(span, format!("unknown name `{name}`: give it a value with `--set {name}=…`"))
            }),
            _ => unreachable!("the lexer makes no other atoms"),
        }
    }

    fn negate(&mut self, operand: Value) -> Value {
        operand.negated()
    }

    fn binary(&mut self, operation: Binary, left: Spanned<Value>, right: Spanned<Value>) -> Result<Value> {
        Arithmetic { negative_exponents: true, ..Arithmetic::default() }.binary(operation, left, right)
    }
}
