//! Refuses the signs that mean one thing in one system and another in the next.

use weyl_syntax::{Kind, Token};

use super::cursor::{ends_operand, touch};
use super::systems::System;
use super::{UNKNOWN, VARIABLE};
use crate::error::{Error, ErrorKind, Result};

/// Checks tokens in which the system that wrote the text has rewritten the signs that it knows.
pub(super) fn check_foreign(tokens: &[Token<'_>], system: &System) -> Result<()> {
    for (index, token) in tokens.iter().enumerate() {
        let Kind::Symbol(symbol) = token.value else { continue };
        let is_doubled =
            index > 0 && tokens[index - 1].value == token.value && touch(&tokens[index - 1], token);
        let message = match symbol {
            '-' if is_doubled && !system.grammar.double_minus => {
                "`--` is two signs in Python, and starts a comment in Macaulay2 and FriCAS: write `+`, or remove the comment"
            }
            '/' if is_doubled => {
                "an operand is missing, or this is `//`: a fraction in Julia, a quotient without its remainder in \
                 Python and Macaulay2, and a comment in Singular and Magma. Write `/` for a fraction"
            }
            '~' => {
                "`~` is an inverse in Sage, a space in LaTeX and an assumption in Maple: write `1/x`, or remove it"
            }
            '%' => {
                "`%` is an earlier result in Maple and Mathematica, a remainder in Python, and a comment in LaTeX: \
                 write the value out, or start a comment with `#`"
            }
            '$' if matches!(tokens.get(index + 1).map(|next| next.value), Some(Kind::Number(digits)) if digits.starts_with('.')) => {
                "`$.1` is Magma's name for any generator that has none, so it could be the variable or the \
                 derivative: name it with `AssignNames`, or replace it"
            }
            '&' => {
                "`&` joins conditions in Mathematica and aligns columns in LaTeX: give each operator a line of its own"
            }
            _ => continue,
        };
        return Err(Error::new(ErrorKind::Ambiguous, message).at(token.span));
    }
    Ok(())
}

/// Refuses a bracket that could hold a factor or an argument, in tokens whose words are spelled out.
pub(super) fn check_calls(tokens: &[Token<'_>], system: &System, has_unknown: bool) -> Result<()> {
    for (index, pair) in tokens.windows(2).enumerate() {
        if pair[1].value != Kind::Symbol('(') || !ends_operand(pair[0].value) || !touch(&pair[0], &pair[1]) {
            continue;
        }
        let inside = tokens[index + 2..].iter().take(2).map(|token| token.value);
        let takes_variable =
            has_unknown && inside.eq([VARIABLE, Kind::Symbol(')')]) && closes_function(&tokens[..=index]);
        if system.grammar.calls || takes_variable {
            let message = format!(
                "{} applies what stands before this bracket to what is in it: for a product, write `*`",
                if system.grammar.calls { system.name } else { "perhaps this" }
            );
            return Err(Error::new(ErrorKind::Ambiguous, message).at(pair[1].span));
        }
    }
    Ok(())
}

/// Whether these tokens end with a bracket that holds the unknown function.
fn closes_function(tokens: &[Token<'_>]) -> bool {
    let mut depth = 0;
    let mut bracket =
        tokens.iter().rev().skip_while(|token| matches!(token.value, Kind::Primes(_))).take_while(|token| {
            depth +=
                i32::from(token.value == Kind::Symbol(')')) - i32::from(token.value == Kind::Symbol('('));
            depth > 0
        });
    bracket.any(|token| token.value == UNKNOWN)
}
