//! SymPy, with its module `holonomic`. Its `Derivative` and `.diff` are read with Maple's `diff`.

use super::python::{self, PYTHON};
use super::{Directive, System, Wrapped};
use crate::reading::cursor::Cursor;
use crate::reading::notation::{Part, bracketed, quotient};

pub(super) static SYMPY: System = System {
    name: "SymPy",
    shows_in: |survey| {
        let marks =
            ["Derivative(", "Eq(", ".diff(", "symbols(", "Symbol(", "Function(", "HolonomicFunction("];
        survey.calls(&marks) || survey.opens_with(&["from sympy", "import sympy"])
    },
    own_notations: &[sympified],
    notations: &[rational, sympified_numerator],
    directive,
    wrapped,
    ..PYTHON
};

/// `Rational(1, 2)`, and the same for Python's `Fraction` and in Mathematica's full form.
fn rational<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let [above, below] = rest.call(&["Rational", "Fraction"], "([")?[..] else { return None };
    Some(quotient(above, below))
}

/// `S(8)`, which makes a number exact.
fn sympified<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    let [number] = rest.call(&["S"], "(")?[..] else { return None };
    number.names().next().is_none().then(|| bracketed(number))
}

/// `S(15)/2`, which nobody writes for a shift.
fn sympified_numerator<'a>(rest: &mut Cursor<'a>) -> Option<Vec<Part<'a>>> {
    sympified(rest).filter(|_| { *rest }.symbols("/").is_some())
}

fn directive(statement: Cursor<'_>) -> Option<Directive> {
    let functions = ["symbols", "Symbol", "Function", "init_printing"];
    (python::is_import(statement) || python::is_call_of(statement, &functions)).then_some(Directive::Harmless)
}

/// `HolonomicFunction(operator, x, point, values)`
fn wrapped(statement: Cursor<'_>) -> Option<Wrapped<'_>> {
    let arguments = statement.whole(|rest| rest.call(&["HolonomicFunction"], "("))?;
    Some(Wrapped::new(arguments[0], Some(arguments.get(1)?.whole(Cursor::name)?)))
}
