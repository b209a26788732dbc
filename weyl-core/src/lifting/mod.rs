//! "Compute modulo primes, and lift": the two drivers that every modular algorithm runs under.
//!
//! Where the height of the result is known, [`bounded`] takes just enough primes, and no prime is
//! unlucky. Where it is not, [`search`] adds primes until the result looks stable, sets unlucky ones
//! aside, and returns only what the caller's exact certificate accepts.

mod bounded;
mod reconstruction;
mod search;

pub(crate) use bounded::{Bound, Image, lift_bounded};
pub(crate) use search::{Attempt, Sample, Sampler, check_primes, lift_certified, until_certified};
