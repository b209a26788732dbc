//! Lists in an expression.

use weyl_syntax::{Kind, Lexer, Spanned, Token};

use crate::failure::Failure;
use crate::functions::Function;

/// The tokens, with `[a, b]` as `list(a, b)`.
pub(crate) fn with_lists<'a>(tokens: impl Iterator<Item = Token<'a>>) -> Result<Vec<Token<'a>>, Failure> {
    let (mut rewritten, mut open) = (Vec::new(), Vec::new());
    for token in tokens {
        match token.value {
            Kind::Symbol(bracket @ ('(' | '[')) => {
                open.push(bracket);
                rewritten.extend((bracket == '[').then(|| Kind::Function("list").at(token.span)));
                rewritten.push(Kind::Symbol('(').at(token.span));
            }
            Kind::Symbol(bracket @ (')' | ']')) => match open.pop() {
                Some(other) if (other == '[') != (bracket == ']') => {
                    return Err(
                        Failure::new(format!("this `{bracket}` does not close a `{other}`")).at(token.span)
                    );
                }
                _ => rewritten.push(Kind::Symbol(')').at(token.span)),
            },
            _ => rewritten.push(token),
        }
    }
    Ok(rewritten)
}

/// The names that stand where a function takes a list of terms. Their files are read as such.
pub(crate) fn names_of_lists(text: &str) -> Vec<&str> {
    // For each open bracket, the name before it, and the tokens of each argument so far.
    let (mut calls, mut names) = (Vec::<(&str, Vec<Vec<Kind<'_>>>)>::new(), Vec::new());
    let mut previous = None;
    for Spanned { value: kind, .. } in Lexer::new(text) {
        match kind {
            Kind::Symbol('(' | '[') => calls.push((previous.unwrap_or_default(), vec![Vec::new()])),
            Kind::Symbol(',') => {
                calls.iter_mut().last().into_iter().for_each(|(_, arguments)| arguments.push(Vec::new()))
            }
            Kind::Symbol(')' | ']') => {
                let (function, arguments) = calls.pop().unwrap_or_default();
                for (position, argument) in arguments.iter().enumerate() {
                    if let [Kind::Name(name)] = argument[..]
                        && Function::takes_terms(function, position, arguments.len())
                    {
                        names.push(name);
                    }
                }
            }
            _ => calls
                .last_mut()
                .and_then(|(_, arguments)| arguments.last_mut())
                .into_iter()
                .for_each(|argument| argument.push(kind)),
        }
        previous = if let Kind::Name(name) = kind { Some(name) } else { None };
    }
    names
}

/// Refuses a function whose result nothing takes as an operand, unless it is the whole expression.
pub(crate) fn check_lists_stand_alone(tokens: &[Token<'_>]) -> Result<(), Failure> {
    let mut depths = tokens.iter().scan(0, |depth, token| {
        *depth += i32::from(token.value == Kind::Symbol('(')) - i32::from(token.value == Kind::Symbol(')'));
        Some(*depth)
    });
    let is_one_call = depths.by_ref().skip(1).any(|depth| depth == 0) && depths.next().is_none();
    for token in tokens.iter().skip(usize::from(is_one_call)) {
        if let Kind::Function(name) = token.value
            && Function::named(name).is_some_and(|function| function.stands_alone)
        {
            return Err(Failure::new(format!("`{name}` gives a list, so it must be the whole expression"))
                .at(token.span));
        }
    }
    Ok(())
}
