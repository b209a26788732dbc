//! Local solutions and singular points as text.

use std::fmt::{self, Write};

use super::Format;
use super::layout::{Coefficients, Style, write_local};
use crate::error::{Error, Result};
use crate::names::Names;
use crate::solutions::{LocalSolution, Place, SingularityKind};
use crate::untyped::Singularity;

impl fmt::Display for LocalSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_local(f, &Style::plain("x", "D"), self)
    }
}

impl fmt::Debug for LocalSolution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Display for SingularityKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Apparent => "apparent",
            Self::Regular => "regular",
            Self::Irregular => "irregular",
        })
    }
}

/// As in `x^2 - 2: regular, exponents 0, 1/2`.
impl fmt::Display for Singularity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_singularity(f, self, Style::plain("x", "s"), Format::Text)
    }
}

/// Writes a local solution in the formats that have `O(x^n)`.
pub fn export_local(solution: &LocalSolution, format: Format, names: &Names) -> Result<String> {
    let mut text = String::new();
    write_local(&mut text, &Style::of_series(format, names)?, solution)
        .expect("writing to a string cannot fail");
    Ok(text)
}

/// Writes a singular point as a line of text, with its polynomials in the spelling of a format.
pub fn export_singularity(point: &Singularity, format: Format, names: &Names) -> Result<String> {
    if format == Format::Json {
        return Err(Error::domain("a singular point cannot be written as JSON"));
    }
    let unknown = if names.variable() == "s" { "r" } else { "s" };
    let style =
        Style { generator: unknown.to_owned(), ..Style::of(format, weyl_syntax::Ring::Derivative, names)? };
    let mut text = String::new();
    write_singularity(&mut text, point, style, format).expect("writing to a string cannot fail");
    Ok(text)
}

fn write_singularity(
    out: &mut dyn Write,
    Singularity(point): &Singularity,
    style: Style,
    format: Format,
) -> fmt::Result {
    let words =
        |text: &str| if format == Format::Latex { format!(r"\text{{{text}}}") } else { text.to_owned() };
    match &point.place {
        Place::Finite(polynomial) => {
            <Coefficients>::Polynomial(&polynomial.clone().into()).write(out, &style)?
        }
        Place::Infinity => out.write_str(if format == Format::Latex { r"\infty" } else { "infinity" })?,
    }
    let mut separator = words(", exponents ");
    out.write_str(&words(&format!(": {}", point.kind)))?;
    for exponent in point.exponents.listed() {
        write!(out, "{}{exponent}", std::mem::replace(&mut separator, ", ".to_owned()))?;
    }
    if point.exponents.others.order() > 0 {
        write!(out, "{separator}{}", words("roots of "))?;
        <Coefficients>::Polynomial(&point.exponents.others.clone().into()).write(out, &style)?;
    }
    Ok(())
}
