//! `**` is Python's power and Mathematica's operator product.

use weyl_syntax::{Binary, Kind, Token};

use super::cursor::touch;
use super::{GENERATOR, VARIABLE};
use crate::error::{Error, Result};

const STARS: Kind<'static> = Kind::Infix(Binary::Compose);

/// What `**` means in a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stars {
    Power,
    Product,
    /// The text shows no system, but some `**` in the statement can only be a product.
    InferredProduct,
}

/// Which letters an operand holds.
#[derive(Clone, Copy, Default)]
struct Letters {
    generator: bool,
    variable: bool,
}

/// Makes each `**` one token, and all brackets round.
pub(super) fn normalise(tokens: &mut Vec<Token<'_>>) {
    tokens.dedup_by(|next, star| {
        let is_double =
            (star.value, next.value) == (Kind::Symbol('*'), Kind::Symbol('*')) && touch(star, next);
        if is_double {
            *star = STARS.at(star.span.to(next.span));
        }
        is_double
    });
    for token in tokens {
        match token.value {
            Kind::Symbol('[' | '{') => token.value = Kind::Symbol('('),
            Kind::Symbol(']' | '}') => token.value = Kind::Symbol(')'),
            _ => {}
        }
    }
}

pub(super) fn occur_in(tokens: &[Token<'_>]) -> bool {
    tokens.iter().any(|token| token.value == STARS)
}

impl Stars {
    /// What the operands show. Only the product can have the generator on its right, or the generator
    /// on its left and the variable on its right.
    pub(super) fn inferred_from(tokens: &[Token<'_>]) -> Self {
        let letters = operands(tokens);
        let is_product = |star: usize| {
            let has_exponent = star >= 3 && tokens[star - 2].value == Kind::Symbol('^');
            let (left, right) = (letters[if has_exponent { star - 3 } else { star - 1 }], letters[star + 1]);
            right.generator || (left.generator && right.variable)
        };
        if positions(tokens).any(is_product) { Self::InferredProduct } else { Self::Power }
    }

    /// Gives each `**` this meaning.
    pub(super) fn apply(self, tokens: &mut [Token<'_>]) -> Result<()> {
        match self {
            Self::Product => {}
            Self::Power => {
                tokens
                    .iter_mut()
                    .filter(|token| token.value == STARS)
                    .for_each(|star| star.value = Kind::Symbol('^'));
            }
            Self::InferredProduct => {
                let letters = operands(tokens);
                if let Some(star) =
                    positions(tokens).find(|star| !letters[star + 1].generator && !letters[star + 1].variable)
                {
                    let message =
                        "`**` is an operator product elsewhere in this statement: write `^` or `*` here";
                    return Err(Error::syntax(tokens[star].span, message));
                }
            }
        }
        Ok(())
    }
}

/// Where `**` stands between two tokens.
fn positions(tokens: &[Token<'_>]) -> impl Iterator<Item = usize> {
    (1..tokens.len().saturating_sub(1)).filter(|&index| tokens[index].value == STARS)
}

/// The letters of each token. Both ends of a bracket have those of its inside.
fn operands(tokens: &[Token<'_>]) -> Vec<Letters> {
    let (mut letters, mut open) = (vec![Letters::default(); tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        letters[index] = match token.value {
            Kind::Symbol(')') => open.pop().map(|start: usize| letters[start]).unwrap_or_default(),
            kind => Letters { generator: kind == GENERATOR, variable: kind == VARIABLE },
        };
        if let Some(&start) = open.last() {
            letters[start].generator |= letters[index].generator;
            letters[start].variable |= letters[index].variable;
        }
        if token.value == Kind::Symbol('(') {
            open.push(index);
        }
    }
    letters
}
