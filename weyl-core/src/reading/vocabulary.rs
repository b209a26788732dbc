//! What kind of word a word is.

use crate::names::{generator_named, is_among, is_greek};

/// The functions and types that some system's notation for an operator uses.
const NOTATION: &str = "diff Diff derivative Derivative Der Euler OrePolynomial OreAlgebraObject Rational Fraction \
                        Integer frac poly number Out";

const TRANSCENDENTAL: &str =
    "sin cos tan cot sec csc sinh cosh tanh arcsin arccos arctan exp log ln sqrt abs";

/// Words that start a statement of a program, and never a term.
const KEYWORDS: &str = "for if elif else while def class return try except assert print end local proc";

pub(super) fn is_transcendental(word: &str) -> bool {
    is_among(&word.to_lowercase(), TRANSCENDENTAL)
}

/// Whether every system that has this name means a number by it that is not rational.
pub(super) fn is_irrational(word: &str) -> bool {
    is_among(word, "I Pi pi π oo infinity Infinity EulerGamma Catalan")
}

pub(super) fn is_keyword(word: &str) -> bool {
    is_among(word, KEYWORDS)
}

/// Whether this is a word of a natural language or the name of a command, and not part of a formula.
pub(super) fn is_prose(word: &str) -> bool {
    word.chars().count() >= 3
        && word.chars().all(char::is_alphabetic)
        && word.chars().any(|letter| !letter.is_ascii() || "aeiouAEIOU".contains(letter))
        && !is_of_formulas(word)
}

/// Whether this word has a meaning in formulas.
pub(super) fn is_of_formulas(word: &str) -> bool {
    is_greek(word) || is_transcendental(word) || is_among(word, NOTATION) || generator_named(word).is_some()
}

/// Whether `name` is a generator or a usual letter for the variable.
pub(super) fn is_usual_operand(name: &str) -> bool {
    generator_named(name).is_some() || matches!(name.as_bytes(), [b'n' | b'r'..=b'z'])
}
