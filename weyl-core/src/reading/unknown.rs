//! The unknown function of a differential equation: its name, its argument, and `y^(4)`.

use weyl_syntax::{Kind, Spanned, Token};

use super::Reader;
use super::notation::Hints;
use super::vocabulary::is_transcendental;
use crate::error::{Error, Result};
use crate::names::{Action, generator_named, is_greek};

/// The name of the unknown function, if these tokens have one.
pub(super) fn find<'a>(
    tokens: &[Token<'a>],
    hints: Hints<'a>,
    is_equation: bool,
    reader: &Reader,
) -> Option<&'a str> {
    differentiated_name(tokens, hints, reader)
        .or_else(|| applied_name(tokens, hints, reader))
        .or_else(|| conventional_name(tokens, hints, is_equation, reader))
}

fn differentiated_name<'a>(tokens: &[Token<'a>], hints: Hints<'a>, reader: &Reader) -> Option<&'a str> {
    let primed = tokens.windows(2).filter_map(|pair| match (pair[0].value, pair[1].value) {
        (Kind::Name(word), Kind::Primes(_)) if !reader.defines(word) => Some(shortened(word, reader)),
        _ => None,
    });
    primed.min_by_key(|name| name.len()).or_else(|| {
        let first = tokens.iter().position(|token| matches!(token.value, Kind::Primes(_)))?;
        let is_variable =
            |word: &str| hints.variable.map_or(matches!(word, "x" | "t" | "z"), |variable| variable == word);
        names(&tokens[..first])
            .rfind(|word| !(is_variable(word) || reader.defines(word) || is_transcendental(word)))
            .map(|word| shortened(word, reader))
    })
}

/// The `f` of `d/dx f(x) + f(x)`, as SymPy sets a derivative.
fn applied_name<'a>(tokens: &[Token<'a>], hints: Hints<'a>, reader: &Reader) -> Option<&'a str> {
    let variable = hints.variable.filter(|_| hints.action == Some(Action::DERIVATIVE))?;
    let generator = tokens.iter().position(|token| token.value == super::GENERATOR)?;
    // The generator's own exponent and bracket come first.
    let [Spanned { value: Kind::Name(name), .. }, after @ ..] = tokens.get(generator + 4..)? else {
        return None;
    };
    let is_applied = argument(after).is_some_and(|(argument, _)| argument.value == variable);
    (is_applied && *name != variable && !reader.defines(name) && !is_transcendental(name)).then_some(name)
}

/// The `y` of `y^(4) + y` and of `(D^2 - x) y = 0`.
fn conventional_name<'a>(
    tokens: &[Token<'a>],
    hints: Hints<'a>,
    is_equation: bool,
    reader: &Reader,
) -> Option<&'a str> {
    let is_variable = hints.variable == Some("y")
        || names(tokens).any(|word| generator_named(word).is_some_and(|named| named.variable == Some("y")));
    let is_function = tokens.iter().enumerate().any(|(index, token)| {
        let after = &tokens[index + 1..];
        matches!(token.value, Kind::Name(word) if shortened(word, reader) == "y")
            && (is_equation
                || hints.variable.is_some()
                || raised_order(after).is_some()
                || argument(after).is_some())
    });
    (is_function && !is_variable && !reader.defines("y")).then_some("y")
}

/// Takes its argument off each use of the unknown function, and turns `^(4)` into derivatives.
pub(super) fn simplify<'a>(
    tokens: &[Token<'a>],
    unknown: &str,
    hints: &mut Hints<'a>,
    reader: &Reader,
) -> Result<Vec<Token<'a>>> {
    let (mut simplified, mut rest) = (Vec::with_capacity(tokens.len()), tokens);
    while let Some((&token, after)) = rest.split_first() {
        simplified.push(token);
        rest = after;
        if !matches!(token.value, Kind::Name(word) if word == unknown || shortened(word, reader) == unknown) {
            continue;
        }
        if let Some((order, after)) = raised_order(rest) {
            simplified.push(Kind::Primes(order).at(rest[0].span.to(rest[rest.len() - after.len() - 1].span)));
            rest = after;
        } else if let [primes @ Spanned { value: Kind::Primes(_), .. }, after @ ..] = rest {
            simplified.push(*primes);
            rest = after;
        }
        if let Some((variable, after)) = argument(rest) {
            hints.name_variable(variable)?;
            rest = after;
        } else if let Some(bracket) = opening_bracket(rest) {
            let message =
                "the unknown function takes only the variable: for a product, write `*` before this";
            return Err(Error::syntax(bracket.span, message));
        }
    }
    Ok(simplified)
}

fn opening_bracket<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<&'t Token<'a>> {
    match tokens {
        [first, second, ..] if (first.value, second.value) == (Kind::Symbol('{'), Kind::Symbol('(')) => {
            Some(second)
        }
        _ => tokens.first().filter(|first| matches!(first.value, Kind::Symbol('(' | '['))),
    }
}

fn names<'a>(tokens: &[Token<'a>]) -> impl DoubleEndedIterator<Item = &'a str> {
    tokens.iter().filter_map(|token| if let Kind::Name(word) = token.value { Some(word) } else { None })
}

/// The `y` of `xy`, and of `mxy` where `m` has a value.
fn shortened<'a>(word: &'a str, reader: &Reader) -> &'a str {
    let Some((last, letter)) = word.char_indices().next_back().filter(|_| !is_greek(word)) else {
        return word;
    };
    let is_factor = |factor: &str| matches!(factor.as_bytes(), [b'r'..=b'z']) || reader.defines(factor);
    let factors = &word[..last];
    let has_factors = is_factor(factors)
        || (factors.len() == 1 && letter == 'y')
        || (factors.len() == 2 && factors.split_inclusive(|_| true).all(is_factor) && letter == 'y');
    if has_factors && letter.is_ascii_alphabetic() { &word[last..] } else { word }
}

/// What `pattern` finds inside round or square brackets, which TeX may have put in braces.
fn bracketed<'t, 'a, T>(
    tokens: &'t [Token<'a>],
    pattern: impl Fn(Token<'a>) -> Option<T>,
) -> Option<(T, &'t [Token<'a>])> {
    let is = |index: usize, symbols: &str| {
        tokens
            .get(index)
            .is_some_and(|token| matches!(token.value, Kind::Symbol(symbol) if symbols.contains(symbol)))
    };
    let is_braced = is(0, "{") && is(1, "(") && is(3, ")") && is(4, "}");
    let depth = if is_braced { 2 } else { (is(0, "([") && is(2, ")]")).then_some(1)? };
    Some((pattern(tokens[depth])?, &tokens[2 * depth + 1..]))
}

/// `^(4)`
fn raised_order<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(u32, &'t [Token<'a>])> {
    let (_, rest) = tokens.split_first().filter(|(first, _)| first.value == Kind::Symbol('^'))?;
    bracketed(rest, |token| if let Kind::Number(digits) = token.value { digits.parse().ok() } else { None })
}

/// `(x)`
pub(super) fn argument<'t, 'a>(tokens: &'t [Token<'a>]) -> Option<(Spanned<&'a str>, &'t [Token<'a>])> {
    bracketed(tokens, |Spanned { value, span }| match value {
        Kind::Name(value) => Some(Spanned { value, span }),
        _ => None,
    })
}
