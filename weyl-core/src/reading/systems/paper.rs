//! Mathematics as people write it, with primes and with Leibniz's `d/dx`. This is any text that shows no system.

use weyl_syntax::Kind;

use super::{Directive, NO_RULES, System};
use crate::names::Action;
use crate::reading::GENERATOR;
use crate::reading::cursor::Cursor;
use crate::reading::notation::{CLOSE, OPEN, Part, sign};

pub(super) static PAPER: System =
    System { notations: &[primes, applied_derivative, leibniz], directive, ..NO_RULES };

/// `params a, b`. The names have been declared before the text is cut into statements.
fn directive(mut statement: Cursor<'_>) -> Option<Directive> {
    statement.word(&["params"]).and_then(|_| statement.name_list()).map(|_| Directive::Harmless)
}

/// `y''` and `y^{''}`.
fn primes<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let order = match rest.symbols("^") {
        Some(()) => rest.group("{").map_or_else(|| count_primes(rest), |group| group.whole(count_primes))?,
        None => count_primes(rest)?,
    };
    Some(vec![Part::Token(Kind::Primes(order))])
}

fn count_primes(rest: &mut Cursor<'_>) -> Option<u32> {
    let length = std::iter::from_fn(|| rest.symbols("'")).count();
    u32::try_from(length).ok().filter(|&length| length > 0)
}

/// The `(y')` of `(y')(x)`. The argument is left in place.
fn applied_derivative<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let (name, order) = rest.group("(")?.whole(|inside| Some((inside.name()?, count_primes(inside)?)))?;
    { *rest }.group("([").filter(|_| rest.gap().is_empty())?;
    Some(vec![Part::Token(Kind::Name(name)), Part::Token(Kind::Primes(order))])
}

/// The upper part of Leibniz's notation, such as `d^2y(x)`.
struct Above<'a> {
    order: &'a str,
    unknown: Option<&'a str>,
    argument: Option<&'a str>,
}

/// The lower part, such as `dx^2`.
struct Below<'a> {
    order: &'a str,
    variable: &'a str,
}

/// `d/dx`, `d^2y/dx^2`, and the same with `frac`.
fn leibniz<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let (above, below) = match rest.word(&["frac"]) {
        Some(_) => (rest.group("{")?.whole(above)?, rest.group("{")?.whole(below)?),
        None => (above(rest)?, rest.symbols("/").and_then(|()| below(rest))?),
    };
    let inside = match above.unknown {
        _ if above.order != below.order => return None,
        Some(unknown) => {
            vec![Part::Token(Kind::Name(unknown)), Part::Token(Kind::Primes(above.order.parse().ok()?))]
        }
        None => vec![
            Part::Action(Action::DERIVATIVE),
            Part::Token(GENERATOR),
            sign('^'),
            Part::Token(Kind::Number(above.order)),
        ],
    };
    let variables = [below.variable].into_iter().chain(above.argument).map(Part::Variable);
    Some(variables.chain([OPEN]).chain(inside).chain([CLOSE]).collect())
}

fn above<'a>(rest: &mut Cursor<'a>) -> Option<Above<'a>> {
    let (attached, order) = (differential(rest)?, exponent(rest));
    let unknown = if attached.is_empty() { rest.name() } else { (order == "1").then_some(Some(attached))? };
    let argument = unknown.and_then(|_| rest.attempt(|rest| rest.group("(")?.whole(Cursor::name)));
    Some(Above { order, unknown, argument })
}

fn below<'a>(rest: &mut Cursor<'a>) -> Option<Below<'a>> {
    let variable = |rest: &mut Cursor<'a>| {
        Some(differential(rest)?).filter(|letter| !letter.is_empty()).or_else(|| rest.name())
    };
    // Sage sets `(∂x)^2`.
    let variable = rest.group("(").map_or_else(|| variable(rest), |inside| inside.whole(variable))?;
    Some(Below { order: exponent(rest), variable })
}

/// What is attached to a `d`, which may be nothing.
fn differential<'a>(rest: &mut Cursor<'a>) -> Option<&'a str> {
    let letter = rest.name()?.strip_prefix(['d', 'D'])?;
    (letter.is_empty() || letter.starts_with(char::is_alphabetic)).then_some(letter)
}

/// The digits of an exponent, which is 1 if none is written.
fn exponent<'a>(rest: &mut Cursor<'a>) -> &'a str {
    let written = rest.attempt(|rest| {
        rest.symbols("^").and_then(|()| rest.number().or_else(|| rest.group("{")?.whole(Cursor::number)))
    });
    written.unwrap_or("1")
}
