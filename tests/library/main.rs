//! The library as its users see it. One program, so that it is linked only once.

#![allow(mixed_script_confusables, reason = "`weyl!` takes `θ`")]

mod algorithms;
mod axioms;
mod closed_forms;
mod closure;
mod conversions;
mod euclid;
mod examples;
mod factoring;
mod formats;
mod fractions;
mod guessing;
mod inline;
mod limits;
mod multiples;
mod oracle;
mod parameters;
mod random;
mod reader;
mod refusals;
mod released;
mod selection;
mod sequences;
mod singularities;
mod solutions;
mod stored;
mod systems;
mod text;
