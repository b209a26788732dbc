//! Rewrites each system's notation for derivatives, fractions and equations as tokens of the grammar.

use weyl_syntax::{Kind, Span, Spanned, Token};

use super::cursor::{Cursor, ends_operand};
use super::recurrence::Recurrent;
use super::setting::{Setting, constant};
use super::{GENERATOR, systems};
use crate::error::{Error, Result};
use crate::names::Action;

/// A long formula is rewritten in pieces of about so many tokens, so that it is never held whole.
const PIECE: usize = 4096;

/// Matches one notation, and says what it stands for.
pub(super) type Notation = for<'a> fn(&mut Cursor<'a>) -> Option<Vec<Part<'a>>>;

/// What a notation stands for, in order.
#[derive(Clone)]
pub(super) enum Part<'a> {
    Token(Kind<'a>),
    /// An argument, which is rewritten in turn.
    Inner(Cursor<'a>),
    /// Differentiates what stands before, as often as this expression says.
    Derivatives(Cursor<'a>),
    /// Says that this is the variable.
    Variable(&'a str),
    /// Says what the generator stands for.
    Action(Action),
    Refusal(&'static str),
}

pub(super) const OPEN: Part<'_> = sign('(');
pub(super) const CLOSE: Part<'_> = sign(')');

pub(super) const fn sign<'a>(symbol: char) -> Part<'a> {
    Part::Token(Kind::Symbol(symbol))
}

/// `(inner)`
pub(super) fn bracketed(inner: Cursor<'_>) -> Vec<Part<'_>> {
    vec![OPEN, Part::Inner(inner), CLOSE]
}

/// `((above)/(below))`
pub(super) fn quotient<'a>(above: Cursor<'a>, below: Cursor<'a>) -> Vec<Part<'a>> {
    [vec![OPEN], bracketed(above), vec![sign('/')], bracketed(below), vec![CLOSE]].concat()
}

/// The generator that acts so on this variable.
pub(super) fn generator(action: Action, variable: &str) -> Vec<Part<'_>> {
    vec![Part::Action(action), Part::Variable(variable), Part::Token(GENERATOR)]
}

/// What the notations of a formula say about its names.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Hints<'a> {
    /// The variable, as `Der[t]` and `y(t)` name it.
    pub(super) variable: Option<&'a str>,
    /// What the generator stands for, if it has a notation in place of a name.
    pub(super) action: Option<Action>,
}

impl<'a> Hints<'a> {
    pub(super) fn name_variable(&mut self, Spanned { value: name, span }: Spanned<&'a str>) -> Result<()> {
        match *self.variable.get_or_insert(name) {
            first if first == name => Ok(()),
            first => Err(Error::syntax(
                span,
                format!("`{name}` is a second variable beside `{first}`, and there can be only one"),
            )),
        }
    }

    fn name_action(&mut self, action: Action, span: Span) -> Result<()> {
        match *self.action.get_or_insert(action) {
            first if first == action => Ok(()),
            first if first.ring() == action.ring() => {
                Err(Error::syntax(span, "write either the shift or the difference, and not both"))
            }
            first => Err(Error::syntax(span, first.ring().explain_unknown(action.ring().generator()))),
        }
    }
}

/// The two sides of `a = b`, `a == b` or `Eq(a, b)`.
pub(super) fn sides(body: Cursor<'_>) -> Option<[Cursor<'_>; 2]> {
    let written = |sign: &str| <[Cursor<'_>; 2]>::try_from(body.split(sign)).ok();
    let call = body.whole(|rest| rest.call(&["Eq"], "(")?.try_into().ok());
    call.or_else(|| written("=="))
        .or_else(|| written(":="))
        .or_else(|| written("="))
        .filter(|sides| !sides.iter().any(|side| side.is_empty()))
}

/// The tokens of a formula, piece by piece. Each piece but the first starts with a `+` or a `-`.
pub(super) struct Expansion<'s, 'a> {
    setting: &'s Setting<'s, 'a>,
    /// What is left to write, the next part last, each with the place to blame for it.
    pending: Vec<(Part<'a>, Span)>,
    recurrent: Option<Recurrent<'a>>,
    pub(super) hints: Hints<'a>,
}

impl<'s, 'a> Expansion<'s, 'a> {
    /// The formula `parts`, which stands at `span`.
    pub(super) fn new(
        setting: &'s Setting<'s, 'a>,
        parts: &[Part<'a>],
        span: Span,
        recurrent: Option<Recurrent<'a>>,
    ) -> Self {
        let pending = parts.iter().rev().map(|part| (part.clone(), span)).collect();
        Self { setting, pending, recurrent, hints: Hints::default() }
    }

    /// The next piece, which is empty at the end.
    pub(super) fn piece(&mut self) -> Result<Vec<Token<'a>>> {
        let mut tokens = Vec::new();
        while let Some((part, span)) = self.pending.pop() {
            match part {
                Part::Token(kind) => tokens.push(kind.at(span)),
                Part::Inner(inner) if self.copy_until_notation(inner, &mut tokens) => break,
                Part::Inner(_) => {}
                Part::Derivatives(order) => tokens.push(Kind::Primes(self.order(order)?).at(span)),
                Part::Variable(name) if self.setting.has_value(name) => {
                    let message = format!("`{name}` is the variable here, so it cannot have a value");
                    return Err(Error::syntax(span, message));
                }
                Part::Variable(name) => self.hints.name_variable(Spanned { value: name, span })?,
                Part::Action(action) => self.hints.name_action(action, span)?,
                Part::Refusal(message) => return Err(Error::syntax(span, message)),
            }
        }
        Ok(tokens)
    }

    fn order(&self, order: Cursor<'_>) -> Result<u32> {
        let number = constant(order, self.setting.parameters).ok().filter(|number| number.is_integer());
        number.and_then(|number| number.numer().to_u32()).ok_or_else(|| {
            let message =
                "the order of a derivative must be a whole number: give a name in it a value with `--set`";
            Error::syntax(order.span(), message)
        })
    }

    /// Copies tokens, and leaves the first notation and all after it pending. Returns whether the
    /// piece is full.
    fn copy_until_notation(&mut self, mut rest: Cursor<'a>, tokens: &mut Vec<Token<'a>>) -> bool {
        while let Some(first) = rest.peek() {
            let start = rest;
            let parts = match first {
                Kind::Symbol('+' | '-')
                    if tokens.len() >= PIECE && ends_operand(tokens[tokens.len() - 1].value) =>
                {
                    self.pending.push((Part::Inner(rest), Span::default()));
                    return true;
                }
                Kind::Name(_)
                    if let Some(term) = self.recurrent.and_then(|sequence| sequence.term(&mut rest)) =>
                {
                    Some(term)
                }
                Kind::Name(name) if self.setting.definitions.has(name) => {
                    let place = rest.step().expect("a name follows").span;
                    Some(
                        self.setting
                            .definitions
                            .before(name, place)
                            .map_or(vec![Part::Token(first)], bracketed),
                    )
                }
                // No notation starts with the commonest names or with a plain exponent, and trying each
                // would take most of the time.
                Kind::Name("x" | "t" | "z" | "n") => None,
                Kind::Symbol('^')
                    if matches!(rest.tokens().nth(1).map(|next| next.value), Some(Kind::Number(_))) =>
                {
                    None
                }
                Kind::Name(_) | Kind::Symbol('\'' | '^' | '.' | '(' | '~') => {
                    systems::notation(&mut rest, self.setting.system)
                }
                _ => None,
            };
            if let Some(parts) = parts {
                let span = start.before(rest).span();
                self.pending
                    .extend(parts.into_iter().chain([Part::Inner(rest)]).rev().map(|part| (part, span)));
                return false;
            }
            tokens.extend(rest.step());
        }
        false
    }
}
