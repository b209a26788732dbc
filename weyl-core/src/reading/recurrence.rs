//! A recurrence that is written as an equation in the terms of a sequence: `a(n + 1)`, `a[n]` or `a_{n-1}`.

use std::collections::{BTreeMap, BTreeSet};

use weyl_syntax::{EXPONENT_LIMIT, Kind};

use super::cursor::Cursor;
use super::notation::{CLOSE, OPEN, Part, sides};
use super::{Reader, UNKNOWN};
use crate::error::{Error, ErrorKind, Result};
use crate::names::{Action, generator_named};

/// The sequence of an equation.
#[derive(Clone, Copy, Debug)]
pub(super) struct Recurrent<'a> {
    pub(super) name: &'a str,
    pub(super) variable: &'a str,
    /// How far it reaches back: the `k` of the earliest `a(n - k)`, or 0.
    pub(super) lag: u32,
}

/// A name, and what stands in its brackets or its subscript.
pub(super) struct Indexed<'a> {
    pub(super) name: &'a str,
    pub(super) index: Index<'a>,
}

pub(super) enum Index<'a> {
    Group(Cursor<'a>),
    /// The `n` of `a_n`, or the `0` of `a_0`.
    Attached(&'a str),
}

/// Moves past a name with an index.
pub(super) fn indexed<'a>(rest: &mut Cursor<'a>) -> Option<Indexed<'a>> {
    rest.attempt(|rest| {
        let word = rest.name()?;
        let (name, index) = match word.rsplit_once('_') {
            Some((name, "")) => (name, Index::Group(rest.group("{(")?)),
            Some((name, index)) => (name, Index::Attached(index)),
            // SymPy's LaTeX has the brackets in braces.
            None => (
                word,
                Index::Group(rest.group("([").or_else(|| rest.group("{")?.whole(|inner| inner.group("(")))?),
            ),
        };
        Some(Indexed { name, index })
    })
}

impl<'a> Index<'a> {
    /// The variable and the offset of `n`, `n + 2`, `n - 2` or `-2 + n`.
    fn shift(&self) -> Option<(&'a str, i64)> {
        let inside = match *self {
            Self::Attached(name) => return name.starts_with(char::is_alphabetic).then_some((name, 0)),
            Self::Group(inside) => inside,
        };
        let variable_first = |rest: &mut Cursor<'a>| {
            let variable = rest.name()?;
            let has_sign = matches!(rest.peek(), Some(Kind::Symbol('+' | '-')));
            Some((variable, if has_sign { integer(rest)? } else { 0 }))
        };
        let offset_first = |rest: &mut Cursor<'a>| {
            let offset = integer(rest)?;
            Some((rest.symbols("+").and_then(|()| rest.name())?, offset))
        };
        inside.whole(variable_first).or_else(|| inside.whole(offset_first))
    }
}

/// An integer with an optional sign, within the limit on exponents.
pub(super) fn integer(rest: &mut Cursor<'_>) -> Option<i64> {
    let sign = if rest.symbols("-").is_some() { -1 } else { rest.symbols("+").map_or(1, |()| 1) };
    rest.number()?
        .parse::<i64>()
        .ok()
        .filter(|&value| value <= i64::from(EXPONENT_LIMIT))
        .map(|value| sign * value)
}

/// For each name that is indexed by another, the offsets that occur.
fn offsets(mut rest: Cursor<'_>) -> BTreeMap<(&str, &str), BTreeSet<i64>> {
    let mut found = BTreeMap::<_, BTreeSet<_>>::new();
    while let Some(kind) = rest.peek() {
        let term = matches!(kind, Kind::Name(_)).then(|| indexed(&mut { rest })).flatten();
        if let Some((name, (variable, offset))) = term.and_then(|term| Some((term.name, term.index.shift()?)))
        {
            found.entry((name, variable)).or_default().insert(offset);
        }
        rest.step();
    }
    found.retain(|(name, variable), offsets| name != variable && offsets.iter().any(|&offset| offset != 0));
    found
}

/// Whether some name is indexed by another plus an offset.
pub(super) fn has_terms(text: Cursor<'_>) -> bool {
    !offsets(text).is_empty()
}

/// Whether the text after `a[n] =` or `a_n =` has other terms of that sequence, so that this is no label.
pub(super) fn continues(label: Cursor<'_>, mut rest: Cursor<'_>) -> bool {
    let Some(term) = label.whole(indexed).filter(|term| term.index.shift().is_some()) else { return false };
    let start = rest;
    while rest.peek().is_some_and(|kind| kind != Kind::Symbol(';'))
        && rest.item().is_some()
        && !rest.starts_line()
    {}
    start.before(rest).names().any(|(word, _)| word.split('_').next() == Some(term.name))
}

/// The sequence that a statement is about, if it is a recurrence. Otherwise `a(n + 1)` is a product.
pub(super) fn find<'a>(body: Cursor<'a>, reader: &Reader) -> Result<Option<Recurrent<'a>>> {
    let candidates = offsets(body);
    let is_equation = || sides(body).is_some();
    let plausible = candidates.iter().filter(|((name, _), offsets)| {
        let has_right_side = || sides(body).is_some_and(|[_, right]| right.spelling() != "0");
        match generator_named(name) {
            Some(_) => offsets.len() > 1 && has_right_side(),
            None if reader.defines(name) => offsets.len() > 1 && is_equation(),
            None => offsets.len() > 1 || is_equation(),
        }
    });
    let Some((&(name, variable), offsets)) = plausible.max_by_key(|(_, offsets)| offsets.len()) else {
        return Ok(None);
    };
    let is_operator = |word: &str| {
        let is_stated = reader.generators.iter().any(|generator| generator.name == word);
        word != name
            && (is_stated || (generator_named(word).is_some() && !reader.defines(word)) || word == "diff")
    };
    if body.names().any(|(word, _)| is_operator(word))
        || body.tokens().any(|token| token.value == Kind::Symbol('\''))
    {
        return Ok(None);
    }
    if reader.parameters.contains_key(name) {
        let message = format!(
            "`{name}` is the unknown sequence here, so it cannot have a value: write `*` for a product"
        );
        return Err(Error::new(ErrorKind::Ambiguous, message).at(body.span()));
    }
    Ok(Some(Recurrent { name, variable, lag: offsets.first().map_or(0, |&lowest| -lowest.min(0)) as u32 }))
}

impl<'a> Recurrent<'a> {
    /// Moves past a term of the sequence. It stands for the unknown, moved on by so many primes.
    pub(super) fn term(self, rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
        let term = rest.attempt(|rest| indexed(rest).filter(|term| term.name == self.name))?;
        let Some((variable, offset)) = term.index.shift() else {
            let message = "the index of a term must be the variable plus an integer: anything else makes a \
                           recurrence that is not linear and homogeneous, of a fixed order";
            return Some(vec![Part::Refusal(message)]);
        };
        let steps = Part::Token(Kind::Primes((offset + i64::from(self.lag)).max(0) as u32));
        Some(vec![
            Part::Action(Action::SHIFT),
            Part::Variable(variable),
            OPEN,
            Part::Token(UNKNOWN),
            steps,
            CLOSE,
        ])
    }
}
