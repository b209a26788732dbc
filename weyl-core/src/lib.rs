//! The operators and algorithms behind `weyl-algebra`. Depend on that package, not on this one.
//!
//! Each layer uses only those below it: `reading`, `printing`, `evaluation`, `operator`, then `multiples`, `solutions` and
//! `fraction`, then `product`, `modular`, `terms` and `kernel`.

mod conversion;
mod error;
mod evaluation;
mod fraction;
mod kernel;
mod limits;
mod modular;
mod multiples;
mod names;
mod operator;
mod printing;
mod product;
mod reading;
mod rule;
mod solutions;
mod terms;
mod threads;

pub use rug;

pub use error::{Error, ErrorKind};
pub use limits::{set_size_limit, size_limit};
pub use names::Names;
pub use operator::{
    AnyOperator, DilationOperator, EulerOperator, Operand, Operator, OreOperator, RationalOperator, Scalar,
    ShiftOperator, Term, WithCofactors, ring,
};
pub use printing::Format;
pub use product::Algorithm;
pub use reading::{Document, Entry, Reader};
pub use solutions::{Sequence, Series};

/// For the code that `weyl!` generates. Nothing here is stable.
#[doc(hidden)]
pub mod expansion {
    pub use weyl_syntax::Binary;

    pub use crate::evaluation::program::{Step, run};
}

/// For the calculator. Nothing here is stable.
#[doc(hidden)]
pub mod calculator {
    pub use crate::error::line_and_column;
    pub use crate::evaluation::{Arithmetic, Value, ratio_of};
    pub use crate::names::{Action, generator_named};
    pub use crate::printing::{export, export_series};
}
