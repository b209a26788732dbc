//! The names of the four rings, and how an expression says which one it is in.

use crate::{Kind, Spanned, SyntaxError, Token};

/// A ring of operators, by its generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Ring {
    /// `D*x = x*D + 1`
    Derivative,
    /// `theta*x = x*theta + x`
    Euler,
    /// `S*n = (n + 1)*S`
    Shift,
    /// `Q*x = q*x*Q`
    Dilation,
}

/// One of the two names that a ring gives a meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Letter {
    /// `x` or `n`
    Variable,
    /// `D`, `theta`, `S` or `Q`
    Generator,
}

impl Ring {
    /// Every ring.
    pub const ALL: [Self; 4] = [Self::Derivative, Self::Euler, Self::Shift, Self::Dilation];

    /// The canonical name of the variable.
    pub fn variable(self) -> &'static str {
        if self == Self::Shift { "n" } else { "x" }
    }

    /// The canonical name of the generator.
    pub fn generator(self) -> &'static str {
        match self {
            Self::Derivative => "D",
            Self::Euler => "theta",
            Self::Shift => "S",
            Self::Dilation => "Q",
        }
    }

    /// What `name` means in this ring.
    pub fn letter(self, name: &str) -> Option<Letter> {
        if name == self.generator() || (self, name) == (Self::Euler, "θ") {
            Some(Letter::Generator)
        } else {
            (name == self.variable()).then_some(Letter::Variable)
        }
    }

    /// The ring whose generator is called `name`.
    pub fn generated_by(name: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|ring| ring.letter(name) == Some(Letter::Generator))
    }

    /// The ring that `name` stands in alone. `x` stands in three.
    pub fn implied_by(name: &str) -> Option<Self> {
        Self::generated_by(name).or((name == "n").then_some(Self::Shift))
    }

    /// What to tell someone who used the meaningless `name` in this ring.
    pub fn explain_unknown(self, name: &str) -> String {
        let (variable, generator) = (self.variable(), self.generator());
        match Self::implied_by(name).or((name == "x").then_some(Self::Derivative)) {
            Some(other) => {
                format!("`{name}` does not mix with `{generator}`: {}", self.conversion_with(other))
            }
            None => format!("unknown name `{name}`: write this operator in `{variable}` and `{generator}`"),
        }
    }

    /// How to bring operators of two different rings together.
    pub fn conversion_with(self, other: Self) -> &'static str {
        match (self, other) {
            (Self::Dilation, _) | (_, Self::Dilation) => "q-dilation operators convert to no other ring",
            (Self::Shift, _) | (_, Self::Shift) => {
                "recurrences and differential operators lie in different rings"
            }
            _ => "write `x*D` for `theta`, as `to_derivative` does",
        }
    }
}

/// `theta;` or `q = 2;` before an expression.
#[derive(Clone, Debug)]
pub struct Prefix<'a> {
    /// The ring that it names.
    pub ring: Spanned<Ring>,
    /// The expression after `q =`, or nothing.
    pub ratio: Option<Vec<Token<'a>>>,
}

/// Takes the prefix, if there is one, off the front of `tokens`.
pub fn split_prefix<'a>(
    tokens: &mut (impl Iterator<Item = Token<'a>> + Clone),
) -> Result<Option<Prefix<'a>>, SyntaxError> {
    let mut rest = tokens.clone();
    let (Some(Spanned { value: Kind::Name(name), span }), Some(sign)) = (rest.next(), rest.next()) else {
        return Ok(None);
    };
    let ends = |token: &Token<'a>| token.value == Kind::Symbol(';');
    let (ring, ratio) = match (name, sign.value, Ring::generated_by(name)) {
        ("q", Kind::Symbol('='), _) if rest.clone().any(|token| ends(&token)) => {
            (Ring::Dilation, Some(rest.by_ref().take_while(|token| !ends(token)).collect()))
        }
        (_, Kind::Symbol(';'), Some(ring)) => (ring, None),
        (_, Kind::Symbol('=' | ';'), _) => {
            let message = "a prefix is one of `D;`, `theta;`, `S;` and `q = 2;`";
            return Err(SyntaxError::new(span.to(sign.span), message));
        }
        _ => return Ok(None),
    };
    *tokens = rest;
    Ok(Some(Prefix { ring: Spanned { value: ring, span }, ratio }))
}
