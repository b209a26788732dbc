//! The output formats, and how each spells an operator.

use std::fmt::{self, Write};

use weyl_syntax::Ring;

use super::layout::{Coefficients, Style, latex_name, write_number, write_series};
use super::{reserved, stored};
use crate::error::{Error, Result};
use crate::names::{Action, Names, generator_named};
use crate::rule::Ratio;
use crate::solutions::Series;
use crate::untyped::{Untyped, of_either};

/// A way to write an operator. A [`Reader`](crate::Reader) reads each back, though for `Latex`
/// that is not promised.
///
/// ```
/// use weyl::{Format, weyl};
/// assert_eq!(weyl! { x^2*D/2 }.export(Format::Sage)?, "ZZ(1)/2*x**2*D");
/// # Ok::<(), weyl::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The canonical form, as `Display` writes it.
    #[default]
    Text,
    /// For math mode.
    Latex,
    /// A polynomial, as Maple's DEtools takes operators.
    Maple,
    /// In `Der[x]`, `Euler[x]` or `S[n]`, as the package HolonomicFunctions takes them.
    Mathematica,
    /// An expression that is exact in Sage and in plain Python alike.
    Sage,
    /// A polynomial of a noncommutative ring in Singular, which has no denominators.
    Singular,
    /// One line of JSON with a format version, the ring, and numbers as strings.
    Json,
}

/// Each format under the name that the calculator and the Python module know it by.
pub const FORMATS: [(&str, Format); 7] = [
    ("text", Format::Text),
    ("latex", Format::Latex),
    ("maple", Format::Maple),
    ("mathematica", Format::Mathematica),
    ("sage", Format::Sage),
    ("singular", Format::Singular),
    ("json", Format::Json),
];

impl Style {
    pub(super) fn of_series(format: Format, names: &Names) -> Result<Self> {
        if !matches!(format, Format::Text | Format::Latex | Format::Maple | Format::Sage) {
            return Err(Error::domain("a series can be written as text, latex, maple or sage"));
        }
        if names.variable() == "O" {
            return Err(Error::domain("`O` cannot name the variable of a series: choose other names"));
        }
        Self::of(format, Ring::Derivative, names)
    }

    pub(super) fn of(format: Format, ring: Ring, names: &Names) -> Result<Self> {
        reserved::check(names, format, ring)?;
        let (variable, generator) = (names.variable(), names.generator());
        let plain = Self::plain(variable, generator);
        let applied = |head: &str| Self::plain(variable, &format!("{head}[{variable}]"));
        Ok(match (format, ring) {
            (Format::Sage, _) => {
                Self { power: ["**", ""], fraction: ["ZZ(", ")/", ""], is_python: true, ..plain }
            }
            (Format::Mathematica, Ring::Derivative) => applied("Der"),
            (Format::Mathematica, Ring::Euler) => applied("Euler"),
            (Format::Mathematica, Ring::Shift) => applied("S"),
            (Format::Latex, _) => Self {
                variable: latex_name(variable),
                generator: latex_generator(ring, names),
                times: " ",
                power: ["^{", "}"],
                brackets: [r"\left(", r"\right)"],
                fraction: [r"\frac{", "}{", "}"],
                stacked: true,
                is_python: false,
            },
            _ => plain,
        })
    }
}

fn latex_generator(ring: Ring, names: &Names) -> String {
    let (variable, generator) = (names.variable(), names.generator());
    let symbol = match ring {
        Ring::Derivative => r"\partial",
        Ring::Euler => r"\theta",
        Ring::Shift | Ring::Dilation => ring.generator(),
    };
    match generator_named(generator) {
        Some(named) if named.action == Action::Of(ring) && named.variable == Some(variable) => {
            format!("{symbol}_{{{}}}", latex_name(variable))
        }
        _ => latex_name(generator),
    }
}

/// Which statements may stand before an operator.
#[derive(Clone, Copy, Debug)]
pub struct Prefixes {
    /// The one that gives `Q` a number as its ratio.
    pub ratio: bool,
    /// The declaration of the parameters, which only the canonical form has.
    pub parameters: bool,
}

impl Prefixes {
    /// With these a text reads back on its own.
    pub const ALL: Self = Self { ratio: true, parameters: true };
    /// The operator alone.
    pub const NONE: Self = Self { ratio: false, parameters: false };
}

/// Writes an operator.
pub fn export(
    operator: &Untyped,
    format: Format,
    names: Option<&Names>,
    prefixes: Prefixes,
) -> Result<String> {
    let (canonical, parameters) = (Names::canonical(operator.ring), operator.parameters());
    let names = names.unwrap_or(&canonical);
    let style = Style::of(format, operator.ring, names)?;
    reserved::check_parameters(&parameters, names, format)?;
    if format == Format::Json {
        return Ok(stored::write(operator, names));
    }
    if format == Format::Singular && operator.has_denominator() {
        return Err(Error::domain(
            "Singular has no denominators in this ring: multiply the operator through by its own",
        ));
    }
    let mut text = String::new();
    let written = write_prefixes(&mut text, operator, &style, format, prefixes);
    written
        .and(of_either!(&operator.body, fraction => Coefficients::of(fraction)?.write(&mut text, &style)))
        .expect("writing to a string cannot fail");
    Ok(text)
}

pub(super) fn write_prefixes(
    out: &mut dyn Write,
    operator: &Untyped,
    style: &Style,
    format: Format,
    prefixes: Prefixes,
) -> fmt::Result {
    let parameters = operator.parameters();
    if prefixes.parameters && format == Format::Text && !parameters.is_empty() {
        write!(out, "params {}; ", parameters.join(", "))?;
    }
    if let Some(Ratio::Number(ratio)) = operator.ratio.as_deref().filter(|_| prefixes.ratio) {
        let [before, after] = match format {
            Format::Maple => ["q := ", ": "],
            Format::Singular => ["number q = ", "; "],
            Format::Latex => ["q = ", r"; \quad "],
            _ => ["q = ", "; "],
        };
        out.write_str(before)?;
        write_number(out, style, ratio)?;
        out.write_str(after)?;
    }
    Ok(())
}

/// Writes a series in the formats that have `O(x^n)`.
pub fn export_series(series: &Series, format: Format, names: &Names) -> Result<String> {
    let mut text = String::new();
    write_series(&mut text, &Style::of_series(format, names)?, series)
        .expect("writing to a string cannot fail");
    Ok(text)
}
