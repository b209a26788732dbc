//! Evaluating expressions, for the macro, the readers and the calculator alike.

mod arithmetic;
pub(crate) mod program;
mod value;

pub use arithmetic::{Arithmetic, ratio_of};
pub use value::Value;
