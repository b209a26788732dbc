//! The library as its users see it. One program, so that it is linked only once.

#![allow(mixed_script_confusables, reason = "`weyl!` takes `θ`")]

mod algorithms;
mod axioms;
mod conversions;
mod euclid;
mod formats;
mod fractions;
mod inline;
mod limits;
mod multiples;
mod parameters;
mod random;
mod reader;
mod refusals;
mod released;
mod selection;
mod solutions;
mod stored;
mod systems;
mod text;
