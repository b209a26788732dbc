//! The grammar of operator expressions, shared by `weyl!`, the readers and the calculator.
//!
//! This package is internal to `weyl-algebra` and makes no promise of stability. It knows
//! nothing of numbers: [`parse`] hands each operation to a [`Semantics`].

mod lexer;
mod parameters;
mod parser;
mod ring;
mod token;

pub use lexer::{Lexer, is_name};
pub use parameters::{check_parameter, split_parameters};
pub use parser::{Binary, Semantics, check, parse};
pub use ring::{Letter, Prefix, Ring, split_prefix};
pub use token::{Kind, Span, Spanned, SyntaxError, Token};

/// How many operations may wait on one another, as in nested parentheses or a tower of powers.
pub const NESTING_LIMIT: usize = 10_000;

/// The largest exponent, order and degree.
pub const EXPONENT_LIMIT: u32 = 100_000_000;
