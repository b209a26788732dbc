//! What the declarations of a text have said so far about its rings.

use std::collections::HashMap;

use super::cursor::Cursor;
use crate::error::{Error, Result};
use crate::names::Action;

/// One variable with its generator, as a declaration gives them.
#[derive(Clone, Debug)]
pub(super) struct Algebra<'a> {
    pub(super) variable: &'a str,
    pub(super) generator: String,
    pub(super) action: Action,
    /// The expression for `q`, in a dilation.
    pub(super) ratio: Option<Cursor<'a>>,
    /// Whether the system keeps these operators as commutative polynomials, as Maple does.
    pub(super) commutative: bool,
    /// Whether the ring lists the generator first, so that Singular's monomial `xD` is `D*x`.
    pub(super) generator_first: bool,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(variable: &'a str, generator: &str, action: Action) -> Self {
        Self {
            variable,
            generator: generator.to_owned(),
            action,
            ratio: None,
            commutative: false,
            generator_first: false,
        }
    }
}

/// What a declared name stands for.
#[derive(Clone, Debug)]
pub(super) enum Structure<'a> {
    /// A commutative ring over Q, with these variables.
    Polynomials(Vec<&'a str>),
    /// A ring of operators, with each pair of a variable and its generator.
    Operators(Vec<Algebra<'a>>),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Scope<'a> {
    pub(super) structures: HashMap<&'a str, Structure<'a>>,
    /// The pairs that statements can use, the latest first.
    pub(super) algebras: Vec<Algebra<'a>>,
    /// The variables of the current ring, if that is commutative. Only Singular and Macaulay2 have one.
    pub(super) variables: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    /// Makes the generators of `algebras` usable, beside those of earlier rings.
    pub(super) fn add(&mut self, algebras: &[Algebra<'a>]) {
        self.algebras.retain(|old| algebras.iter().all(|new| new.generator != old.generator));
        self.algebras.splice(0..0, algebras.iter().cloned());
    }

    /// Makes `structure` the current ring, in a system that has one at a time.
    pub(super) fn enter(&mut self, structure: Structure<'a>) {
        (self.variables, self.algebras) = match structure {
            Structure::Polynomials(variables) => (variables, Vec::new()),
            Structure::Operators(algebras) => (Vec::new(), algebras),
        };
    }

    /// Makes the ring of this name the current one.
    pub(super) fn enter_named(&mut self, name: Cursor<'a>) -> Result<()> {
        let known = name.whole(Cursor::name).and_then(|name| self.structures.get(name)).cloned();
        self.enter(known.ok_or_else(|| Error::syntax(name.span(), "this text does not declare this ring"))?);
        Ok(())
    }
}

/// The error for a declaration that could be of any ring.
pub(super) fn not_understood(declaration: Cursor<'_>) -> Error {
    let message = "this declaration is not understood, so the ring of the operators is not known: remove it if \
                   they are over Q, with the usual rule for their generator";
    Error::syntax(declaration.span(), message)
}

pub(super) fn wrong_characteristic(field: Cursor<'_>) -> Error {
    Error::domain("this ring does not have characteristic 0, and coefficients are rational here")
        .at(field.span())
}

pub(super) fn other_rule(declaration: Cursor<'_>) -> Error {
    let message = "this commutation rule is none of ours: a generator must be `d/dx`, `x*d/dx`, the shift, the \
                   forward difference or a q-dilation";
    Error::domain(message).at(declaration.span())
}
