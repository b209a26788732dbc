//! Evaluating expressions, for the macro, the readers and the calculator alike.

pub(crate) mod program;
mod value;

pub use value::{Arithmetic, Value, ratio_of};
