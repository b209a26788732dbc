//! The grammar and nothing else, for `str::parse`.

use std::collections::HashMap;
use std::str::FromStr;

use weyl_syntax::{
    Binary, Kind, Letter, Lexer, Ring, Semantics, Span, Spanned, Token, check, check_parameter, parse,
    split_parameters, split_prefix,
};

use crate::error::{Error, ErrorKind, Result};
use crate::evaluation::{Arithmetic, Value, ratio_of};
use crate::names::Action;
use crate::operator::{AnyOperator, OreOperator, RationalOreOperator, ring};
use crate::untyped::Untyped;

struct Strict {
    ring: Ring,
    /// The declared parameters.
    values: HashMap<String, Untyped>,
    ratio: Option<Untyped>,
    arithmetic: Arithmetic,
}

/// The grammar of `weyl!`, without splices. A [`Reader`](crate::Reader) takes much more.
impl<R: ring::Ring> FromStr for OreOperator<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read(text, R::KIND, false)?.try_into()
    }
}

/// As for [`Operator`](crate::Operator), and `A/p` is `A*(1/p)` for a rational function `p`.
impl<R: ring::Ring> FromStr for RationalOreOperator<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read(text, R::KIND, true)?.try_into()
    }
}

fn read(text: &str, ring: Ring, denominators: bool) -> Result<AnyOperator> {
    let mut strict = Strict {
        ring,
        values: HashMap::new(),
        ratio: None,
        arithmetic: Arithmetic { denominators, ..Arithmetic::default() },
    };
    strict.read(text).map_err(|error| error.in_text(text))
}

impl Strict {
    fn read(&mut self, text: &str) -> Result<AnyOperator> {
        let (mut tokens, whole) = (Lexer::new(text), Span::new(0, text.len()));
        for Spanned { value: name, span } in split_parameters(&mut tokens)? {
            check_parameter(name, Some(self.ring)).map_err(|message| Error::syntax(span, message))?;
            self.values.insert(name.to_owned(), Untyped::parameter(self.ring, name)?);
        }
        self.ratio = self.values.get("q").cloned();
        if let Some(prefix) = split_prefix(&mut tokens)? {
            if prefix.ring.value != self.ring {
                let message = self.ring.explain_unknown(prefix.ring.value.generator());
                return Err(Error::new(ErrorKind::RingMismatch, message).at(prefix.ring.span));
            }
            if let Some(ratio) = prefix.ratio {
                if self.ratio.is_some() {
                    return Err(Error::syntax(
                        prefix.ring.span,
                        "`q` is a parameter here, so it cannot have a value",
                    ));
                }
                self.ratio = Some(ratio_of(parse(ratio, prefix.ring.span, self)?)?);
            }
        }
        check(tokens.clone(), whole)?;
        parse(tokens, whole, self)?.value.finish(self.ring).map(AnyOperator::from)
    }
}

impl<'a> Semantics<'a> for Strict {
    type Value = Value;
    type Error = Error;

    fn atom(&mut self, Spanned { value: kind, span }: Token<'a>) -> Result<Value> {
        let name = match kind {
            Kind::Number(digits) => return Ok(Value::number(digits)),
            Kind::Name(name) => name,
            _ => unreachable!("the lexer makes no other atoms"),
        };
        if let Some(parameter) = self.values.get(name) {
            return Ok(parameter.clone().into());
        }
        match self.ring.letter(name) {
            Some(Letter::Variable) => Ok(Value::variable()),
            Some(Letter::Generator) => Value::generator(
                Action::Of(self.ring),
                self.ratio.as_ref(),
                "start with `q = 2;` or `params q;`",
            ),
            None if Ring::implied_by(name).is_some() => {
                Err(Error::new(ErrorKind::RingMismatch, self.ring.explain_unknown(name)))
            }
            None => Err(Error::syntax(span, self.ring.explain_unknown(name))),
        }
        .map_err(|error| error.at(span))
    }

    fn negate(&mut self, operand: Value) -> Value {
        operand.negated()
    }

    fn binary(&mut self, operation: Binary, left: Spanned<Value>, right: Spanned<Value>) -> Result<Value> {
        self.arithmetic.binary(operation, left, right)
    }
}
