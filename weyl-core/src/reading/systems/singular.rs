//! Singular, with its extension Plural for noncommutative rings.
//!
//! To Singular a run such as `3x2D` or `5/2` is one token, so `3x^2` is `(3x)^2` and `x/2/3` is
//! `x/(2/3)`. The letters of such a monomial commute, and stand for their product in the ring's order.

use weyl_syntax::{Binary, Kind, Token};

use super::{Directive, Grammar, NO_RULES, OUR_GRAMMAR, System, assigned, only_calls};
use crate::error::{Error, ErrorKind, Result};
use crate::names::Action;
use crate::reading::clean::{Edit, Place};
use crate::reading::cursor::{Cursor, touch};
use crate::reading::scope::{Algebra, Scope, Structure, not_understood, other_rule, wrong_characteristic};
use crate::reading::stars::Stars;
use crate::reading::{GENERATOR, VARIABLE};

pub(super) static SINGULAR: System = System {
    name: "Singular",
    shows_in: |survey| {
        survey.declares(&["poly", "ring", "ideal", "number"], "=")
            || survey.opens_with(&[
                "LIB \"",
                "LIB\"",
                "setring ",
                "_[0]=",
                "_[0,0]=",
                "[0]:",
                "// coefficients:",
            ])
            || survey.calls(&["nc_algebra("])
    },
    line_comment: "//",
    block_comments: &[["/*", "*/"]],
    operations: &["%", "--"],
    edit: printed_ring,
    rewrite: |tokens| Ok(bracket_monomials(&tokens)),
    grammar: Grammar {
        stars: Some(Stars::Power),
        powers_group_left: true,
        calls: true,
        monomials: true,
        truncates: true,
        bare_lists: true,
        ..OUR_GRAMMAR
    },
    directive,
    ..NO_RULES
};

/// Whether digits after a letter are its exponent, as in `x2D3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reading) enum ShortExponents {
    Never,
    /// The text shows no system, but looks like what Singular prints.
    Apparently,
    /// The text is Singular's.
    Always,
    /// The text is Singular's and in the short form, which these names are too long for.
    Contradicted,
}

impl ShortExponents {
    /// The rule for these tokens. Singular prints the short form only if all names `are_letters`.
    pub(in crate::reading) fn of(tokens: &[Token<'_>], system: &System, are_letters: bool) -> Self {
        match (system.grammar.monomials, are_letters) {
            (true, true) => Self::Always,
            (true, false) if is_short(tokens) => Self::Contradicted,
            (false, true) if looks_printed(tokens) => Self::Apparently,
            _ => Self::Never,
        }
    }

    /// Whether `digits` are an exponent after the variable or generator `kind`, or after a parameter.
    pub(in crate::reading) fn allows(self, kind: Option<Kind<'_>>, digits: &str) -> bool {
        match self {
            Self::Always => true,
            Self::Apparently => {
                matches!(kind, Some(VARIABLE | GENERATOR)) && digits != "1" && !digits.starts_with('0')
            }
            Self::Never | Self::Contradicted => false,
        }
    }
}

/// Whether Singular could have printed this in its short form. Elsewhere `x2` is more often a name of its own.
fn looks_printed(tokens: &[Token<'_>]) -> bool {
    let has = |symbol: char| tokens.iter().any(|token| token.value == Kind::Symbol(symbol));
    // Over a field with parameters it prints `(x2+1)/(x-1)*D2+2*D`, with no other products and no spaces.
    let is_printed = |pair: &[Token<'_>]| {
        touch(&pair[0], &pair[1])
            && (pair[1].value != Kind::Symbol('*')
                || matches!(pair[0].value, Kind::Number(_) | Kind::Symbol(')')))
    };
    let raises_generator = |token: &Token<'_>| matches!(token.value, Kind::Name(word) if matches!(word.as_bytes(), [b'D' | b'd' | b'S', b'1'..=b'9', ..]));
    let has_fractions = || tokens.windows(2).all(is_printed) && tokens.iter().any(raises_generator);
    !has('^') && (!(has('*') || has('(')) || has_fractions())
}

/// Whether a number touches a word, as in `5x`, or a word has digits. Only the short form has those.
fn is_short(tokens: &[Token<'_>]) -> bool {
    let has_no_sign = !tokens.iter().any(|token| matches!(token.value, Kind::Symbol('*' | '^')));
    let is_glued = |pair: &[Token<'_>]| match (pair[0].value, pair[1].value) {
        (Kind::Number(_), Kind::Name(_)) => true,
        (_, second) => matches!(second, Kind::Name(word) if word.contains(|c: char| c.is_ascii_digit())),
    };
    has_no_sign && tokens.windows(2).any(is_glued)
}

/// Puts brackets around each run that Singular reads as one token.
fn bracket_monomials<'a>(mut rest: &[Token<'a>]) -> Vec<Token<'a>> {
    let mut bracketed = Vec::with_capacity(2 * rest.len());
    while let Some(first) = rest.first() {
        let touching = 1 + rest.windows(2).take(3).take_while(|pair| touch(&pair[0], &pair[1])).count();
        let kinds: [Option<Kind<'_>>; 4] =
            std::array::from_fn(|index| rest[..touching].get(index).map(|token| token.value));
        let length = match kinds {
            [Some(Kind::Number(_)), Some(Kind::Symbol('/')), Some(Kind::Number(_)), last] => {
                3 + usize::from(matches!(last, Some(Kind::Name(_))))
            }
            [Some(Kind::Number(_)), Some(Kind::Name(_)), ..] => 2,
            // A word before a bracket is a function, and is refused under its name.
            [Some(Kind::Name(word)), next, ..]
                if word.len() > 1 && !matches!(next, Some(Kind::Symbol('(' | '['))) =>
            {
                1
            }
            _ => 0,
        };
        let (run, after) = rest.split_at(length.max(1));
        let exact = |token: &Token<'a>| match token.value {
            Kind::Symbol('/') if length > 0 => Kind::Infix(Binary::Over).at(token.span),
            _ => *token,
        };
        let span = first.span.to(run[run.len() - 1].span);
        bracketed.extend((length > 0).then_some(Kind::Symbol('(').at(span)));
        bracketed.extend(run.iter().map(exact));
        bracketed.extend((length > 0).then_some(Kind::Symbol(')').at(span)));
        rest = after;
    }
    bracketed
}

/// Singular prints a ring as comments. This refuses those that describe another ring than ours.
fn printed_ring(place: Place<'_>) -> Result<Option<Edit>> {
    let Some(comment) = place.rest.starts_with("//").then(|| place.line()[2..].trim()) else {
        return Ok(None);
    };
    let field =
        comment.strip_prefix("coefficients:").or(comment.strip_prefix("characteristic :")).map(str::trim);
    let relation = comment
        .split_once('=')
        .filter(|_| place.passed.contains("// noncommutative relations:") && !comment.contains(' '));
    let is_derivative = |(left, right): (&str, &str)| {
        let (generator, variable) =
            (left.get(..left.len().div_ceil(2))?, left.get(left.len().div_ceil(2)..)?);
        (generator.starts_with(['D', 'd']) && right.replace('*', "") == format!("{variable}{generator}+1"))
            .then_some(())
    };
    let message = match (field, relation) {
        (Some(field), _) if !(field == "0" || field.starts_with("QQ")) => {
            "this ring does not have characteristic 0, or is not over Q"
        }
        (_, Some(relation)) if is_derivative(relation).is_none() => {
            "this rule is not that of `d/dx`: declare the ring with `nc_algebra`"
        }
        _ => return Ok(None),
    };
    Err(place.blame(place.line().len(), Error::new(ErrorKind::Domain, message)))
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let mut rest = statement;
    match rest.name()? {
        "ring" | "qring" if rest.name().is_some() && (rest.is_empty() || rest.symbols("=").is_some()) => {
            Some(Directive::Declares(declare_ring))
        }
        "setring" if rest.len() == 1 || rest.group("(").is_some() => Some(Directive::Declares(set_ring)),
        "LIB" => rest.whole(Cursor::quoted).map(|_| Directive::Harmless),
        "option" => rest.whole(|rest| rest.group("(")).map(|_| Directive::Harmless),
        "short" => {
            rest.whole(|rest| rest.symbols("=").and_then(|()| rest.number())).map(|_| Directive::Harmless)
        }
        "minpoly" => Some(Directive::Declares(|statement, _| Err(not_understood(statement)))),
        _ => only_calls(statement, &["nc_algebra", "ncalgebra", "Weyl", "makeWeyl"])
            .then_some(Directive::Declares(declare_algebra)),
    }
}

/// `ring r = 0, (x, D), dp`, which also makes it the current ring.
fn declare_ring<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let (target, value) = assigned(statement, "=");
    let (Some(Kind::Name("ring")), Some(Kind::Name(name))) = (target.peek(), target.last()) else {
        // A ring with no definition is over the integers modulo 32003.
        return Err(if target.is_empty() {
            wrong_characteristic(statement)
        } else {
            not_understood(statement)
        });
    };
    if only_calls(value, &["nc_algebra", "Weyl", "makeWeyl"]) {
        return declare_algebra(statement, scope);
    }
    fn inside(part: Cursor<'_>) -> Cursor<'_> {
        part.whole(|part| part.group("(")).unwrap_or(part)
    }
    let [field, variables, _] = inside(value).split(",")[..] else { return Err(not_understood(statement)) };
    match inside(field).split(",")[0].text() {
        "0" | "QQ" => {}
        digits if digits.starts_with(|c: char| c.is_ascii_digit()) || digits.starts_with("ZZ/") => {
            return Err(wrong_characteristic(field));
        }
        _ => return Err(not_understood(field)),
    }
    let ring =
        Structure::Polynomials(inside(variables).name_list().ok_or_else(|| not_understood(variables))?);
    scope.enter(ring.clone());
    scope.structures.insert(name, ring);
    Ok(())
}

fn set_ring<'a>(mut statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    statement.name();
    scope.enter_named(statement.whole(|name| name.group("(")).unwrap_or(statement))
}

/// `def W = nc_algebra(1, 1)`, `def W = Weyl()` or `def W = makeWeyl(1)`
fn declare_algebra<'a>(statement: Cursor<'a>, scope: &mut Scope<'a>) -> Result<()> {
    let (target, mut value) = assigned(statement, "=");
    let (Some(Kind::Name(name)), Some(function), Some(arguments), true) =
        (target.last(), value.name(), value.group("("), value.is_empty())
    else {
        return Err(not_understood(statement));
    };
    let (first, second) = scope.variables.split_at(scope.variables.len() / 2);
    let pairs = |variables: &[&'a str], generators: &[&'a str]| {
        let pairs = variables.iter().zip(generators);
        pairs.map(|(variable, generator)| Algebra::new(variable, generator, Action::DERIVATIVE)).collect()
    };
    let algebras = match (function, arguments.spelling().as_str(), &arguments.split(",")[..]) {
        ("makeWeyl", "1" | "1,0", _) => pairs(&["x"], &["D"]),
        ("makeWeyl", _, [_, characteristic]) if characteristic.text() != "0" => {
            return Err(wrong_characteristic(*characteristic));
        }
        _ if first.is_empty() || first.len() != second.len() => return Err(not_understood(statement)),
        ("Weyl", "" | "0", _) => pairs(first, second),
        ("nc_algebra", _, &[factor, summand]) if first.len() == 1 => {
            vec![
                algebra_with_rule([first[0], second[0]], factor, summand)
                    .ok_or_else(|| other_rule(statement))?,
            ]
        }
        _ => return Err(not_understood(statement)),
    };
    let structure = Structure::Operators(algebras);
    if target.peek() == Some(Kind::Name("ring")) {
        scope.enter(structure.clone());
    }
    scope.structures.insert(name, structure);
    Ok(())
}

/// The ring in which `second*first = factor*first*second + summand`, if it is one of ours.
fn algebra_with_rule<'a>(
    [first, second]: [&'a str; 2],
    factor: Cursor<'a>,
    summand: Cursor<'a>,
) -> Option<Algebra<'a>> {
    let summand = summand.spelling();
    let usual = |action| Algebra::new(first, second, action);
    let reversed = |action| Algebra { generator_first: true, ..Algebra::new(second, first, action) };
    Some(match (factor.text(), summand.strip_prefix('-')) {
        ("1", None) if summand == "1" && !first.starts_with(['D', 'd']) => usual(Action::DERIVATIVE),
        ("1", None) if summand == first => usual(Action::EULER),
        ("1", None) if summand == second => usual(Action::SHIFT),
        ("1", Some("1")) => reversed(Action::DERIVATIVE),
        ("1", Some(name)) if name == second => reversed(Action::EULER),
        ("1", Some(name)) if name == first => reversed(Action::SHIFT),
        (_, None) if summand == "0" => Algebra { ratio: Some(factor), ..usual(Action::DILATION) },
        _ => return None,
    })
}
