//! The operators and algorithms behind `weyl-algebra`. Depend on that package, not on this one.
//!
//! Each layer uses only those below it. `docs/architecture.md` shows them.

mod balanced;
mod budget;
mod conversion;
mod error;
mod evaluation;
mod factoring;
mod fraction;
mod guessing;
mod integral;
mod kernel;
mod lifting;
mod limits;
mod matrix;
mod modular;
mod multiples;
mod names;
mod operator;
mod polynomial;
mod pool;
mod printing;
mod product;
mod reading;
mod reversal;
mod rule;
mod solutions;
mod status;
mod terms;
mod threads;
mod untyped;

pub use rug;

pub use error::{Error, ErrorKind};
pub use limits::{set_size_limit, size_limit};
pub use names::Names;
pub use operator::{
    AnyOperator, DilationOperator, EulerOperator, Factor, Factorization, Guess, Guesser, Operand, Operator,
    OreOperator, RationalDilationOperator, RationalEulerOperator, RationalOperator, RationalOreOperator,
    RationalShiftOperator, Scalar, ShiftOperator, Term, WithCofactors, guess_differential, guess_recurrence,
    ring,
};
pub use printing::Format;
pub use product::Algorithm;
pub use reading::{Document, Entry, Reader, TermList};
pub use solutions::{LocalSolution, LocalTerm, Sequence, Series, SingularityKind};
pub use untyped::Singularity;

/// For the code that `weyl!` generates. Nothing here is stable.
#[doc(hidden)]
pub mod expansion {
    pub use weyl_syntax::Binary;

    pub use crate::evaluation::program::{Step, run};
}

/// For the calculator and the Python module. Nothing here is stable.
#[doc(hidden)]
pub mod calculator {
    pub use crate::budget::{cancel_on, memory_allowance, time_allowance};
    pub use crate::error::line_and_column;
    pub use crate::evaluation::{Arithmetic, Value, ratio_of};
    pub use crate::kernel::{GuardedAllocator, guard_memory};
    pub use crate::limits::{out_of_memory, out_of_time};
    pub use crate::names::{Action, generator_named};
    pub use crate::pool::start as start_threads;
    pub use crate::printing::{FORMATS, Prefixes, export, export_local, export_series, export_singularity};
    pub use crate::solutions::Start;
    pub use crate::status::status;
    pub use crate::untyped::{Factors, FirstTerms, Product, Summand, Untyped};
}

/// For the benchmark. Nothing here is stable.
#[cfg(feature = "tuning")]
#[doc(hidden)]
pub mod tuning {
    pub use crate::kernel::limit_lanes;
    pub use crate::product::calibration::calibrate;
}
