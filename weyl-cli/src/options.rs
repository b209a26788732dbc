//! The command line.

use std::collections::BTreeSet;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser, ValueHint, value_parser};
use weyl_core::calculator::FORMATS;
use weyl_core::rug::Rational;
use weyl_core::{Algorithm, Format, Guesser, Names, Operator, Reader};
use weyl_syntax::{Ring, check_parameter, is_name};

const EXAMPLES: &str = "\
Examples:
  weyl '(x*D + 1)^2'                            multiply out
  weyl 'lclm(D^2 - x, D - 1)'                   combine two equations
  weyl 'A*B' A=a.mpl B=b.txt                    take operators from files
  weyl --file ode.m --format latex              convert a file
  weyl 'series(theta^2 - x*(theta + 1/2)^2, 5)' solve in power series
  weyl 'guess_recurrence(T)' T=b000108.txt      find a recurrence for some terms";

const ALGORITHMS: [(&str, Algorithm); 6] = [
    ("auto", Algorithm::Auto),
    ("naive", Algorithm::Naive),
    ("takayama", Algorithm::Takayama),
    ("square", Algorithm::Square),
    ("hermite", Algorithm::Hermite),
    ("reflection", Algorithm::Reflection),
];

/// An exact calculator for linear differential and recurrence operators.
#[derive(Debug, Parser)]
#[command(name = "weyl", version, before_help = EXAMPLES, arg_required_else_help = true)]
#[command(
    override_usage = "weyl [OPTIONS] EXPRESSION [NAME=FILE]...\n       weyl [OPTIONS] --file FILE",
    max_term_width = 110
)]
pub(crate) struct Options {
    /// In x with D, theta or Q, or in n with S. Here * is always the operator product
    #[arg(required_unless_present_any = ["file", "completions"])]
    pub(crate) expression: Option<String>,

    /// Gives the operator in FILE a name in the expression. The file - is standard input, and FILE@LABEL is one
    /// statement or row
    #[arg(value_name = "NAME=FILE", value_parser = operand)]
    pub(crate) operands: Vec<(String, PathBuf)>,

    /// Prints each operator in FILE, one to a line
    #[arg(long, conflicts_with = "expression", value_hint = ValueHint::FilePath, allow_hyphen_values = true)]
    pub(crate) file: Option<PathBuf>,

    /// With --file, prints the label of each operator before it
    #[arg(long, requires = "file")]
    pub(crate) labels: bool,

    /// Gives a parameter its value. The parameter q is the ratio of Q
    #[arg(long, value_name = "NAME=RATIONAL", value_parser = parameter, help_heading = "Input")]
    pub(crate) set: Vec<(String, Rational)>,

    /// Declares symbolic parameters. One that --set gives a value has that value from the start
    #[arg(long, value_name = "NAME,...", value_parser = symbol, value_delimiter = ',', help_heading = "Input")]
    pub(crate) params: Vec<String>,

    /// Reads D*x in a file as x*D, as is right for what Maple, Mathematica and SymPy print
    #[arg(long, conflicts_with = "noncommutative", help_heading = "Input")]
    commutative: bool,

    /// Reads D*x in a file as the operator product
    #[arg(long, help_heading = "Input")]
    noncommutative: bool,

    /// The name of the variable, where it is not recognised
    #[arg(long, value_name = "NAME", value_parser = name, help_heading = "Input")]
    pub(crate) variable: Option<String>,

    /// The name of d/dx
    #[arg(long, value_name = "NAME", value_parser = name, help_heading = "Input")]
    derivative: Option<String>,

    /// The name of x*d/dx
    #[arg(long, value_name = "NAME", value_parser = name, help_heading = "Input")]
    euler: Option<String>,

    /// The name of the shift from n to n + 1
    #[arg(long, value_name = "NAME", value_parser = name, help_heading = "Input")]
    shift: Option<String>,

    /// How to print the result
    #[arg(long, default_value = "text", value_parser = one_of(&FORMATS), help_heading = "Output")]
    pub(crate) format: Format,

    /// The names in the output [default: those of the input]
    #[arg(long, value_name = "VAR,GEN", value_parser = names, help_heading = "Output")]
    pub(crate) names: Option<Names>,

    /// How to multiply. Each algorithm is exact on every input
    #[arg(long, default_value = "auto", value_parser = one_of(&ALGORITHMS), help_heading = "Computing")]
    pub(crate) algorithm: Algorithm,

    /// The highest order that a guess tries
    #[arg(long, value_name = "N", help_heading = "Searching")]
    max_order: Option<usize>,

    /// The highest degree that a guess tries
    #[arg(long, value_name = "N", help_heading = "Searching")]
    max_degree: Option<usize>,

    /// How many more equations than unknowns a guess needs [default: 3]
    #[arg(long, value_name = "N", help_heading = "Searching")]
    min_evidence: Option<usize>,

    /// Multiplies the bounds of the search for factors
    #[arg(long, value_name = "N", default_value = "1", value_parser = value_parser!(u32).range(1..), help_heading = "Searching")]
    pub(crate) effort: u32,

    /// How many threads to use [default: one for each core]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=1024), help_heading = "Computing")]
    pub(crate) threads: Option<u16>,

    /// The largest result to attempt, in bytes or with K, M, G or T [default: 2G]
    #[arg(long, value_name = "SIZE", value_parser = size, help_heading = "Computing")]
    pub(crate) size_limit: Option<u64>,

    /// Reports the seconds of reading, computing and printing on standard error
    #[arg(long, help_heading = "Computing")]
    pub(crate) time: bool,

    /// Prints the completion script for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub(crate) completions: Option<clap_complete::Shell>,
}

impl Options {
    /// Exits with 2 if the usage is wrong.
    pub(crate) fn from_command_line(list_of_functions: String) -> Self {
        let matches = Self::command()
            .after_help(list_of_functions)
            .get_matches_from(std::env::args_os().map(shield_minus));
        let options = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        if let Some(complaint) = options.clash() {
            Self::command().error(ErrorKind::ArgumentConflict, complaint).exit();
        }
        options
    }

    fn clash(&self) -> Option<String> {
        let values = self
            .operands
            .iter()
            .map(|operand| operand.0.as_str())
            .chain(self.set.iter().map(|set| set.0.as_str()));
        let symbols = self.params.iter().map(String::as_str).filter(|name| self.parameter(name).is_none());
        let values = values.chain(symbols.collect::<BTreeSet<_>>());
        let mut names: Vec<&str> =
            values.chain(self.variable.as_deref()).chain(self.generators().map(|named| named.1)).collect();
        names.sort_unstable();
        let twice = names
            .windows(2)
            .find(|pair| pair[0] == pair[1])
            .map(|pair| format!("`{}` is given two meanings", pair[0]));
        let is_stdin = |path: &str| path == "-" || path.starts_with("-@");
        let from_stdin =
            self.operands.iter().filter(|operand| operand.1.to_str().is_some_and(is_stdin)).count();
        twice.or((from_stdin > 1).then(|| "only one operand can come from standard input".to_owned()))
    }

    pub(crate) fn generators(&self) -> impl Iterator<Item = (Ring, &str)> {
        let named =
            [(Ring::Derivative, &self.derivative), (Ring::Euler, &self.euler), (Ring::Shift, &self.shift)];
        named.into_iter().filter_map(|(ring, name)| Some((ring, name.as_deref()?)))
    }

    pub(crate) fn parameter(&self, name: &str) -> Option<&Rational> {
        self.set.iter().find(|set| set.0 == name).map(|set| &set.1)
    }

    pub(crate) fn guesser(&self) -> Guesser {
        let guesser = self.max_order.into_iter().fold(Guesser::new(), Guesser::max_order);
        let guesser = self.max_degree.into_iter().fold(guesser, Guesser::max_degree);
        self.min_evidence.into_iter().fold(guesser, Guesser::min_evidence)
    }

    pub(crate) fn reader(&self) -> Reader {
        let reader = self.set.iter().fold(Reader::new(), |reader, (name, value)| reader.set(name, value));
        let reader = reader.params(&self.params);
        let reader = self.variable.iter().fold(reader, |reader, name| reader.variable(name));
        let reader = self.derivative.iter().fold(reader, |reader, name| reader.derivative(name));
        let reader = self.euler.iter().fold(reader, |reader, name| reader.euler(name));
        let reader = self.shift.iter().fold(reader, |reader, name| reader.shift(name));
        match (self.commutative, self.noncommutative) {
            (true, _) => reader.commutative(),
            (_, true) => reader.noncommutative(),
            _ => reader,
        }
    }
}

/// Puts a space before an expression that starts with a minus, so that it is not taken for an option.
fn shield_minus(argument: OsString) -> OsString {
    let Some(text) = argument.to_str().filter(|text| text.starts_with('-')) else { return argument };
    let word = text.strip_prefix("--").and_then(|long| long.split('=').next()).unwrap_or_default();
    let is_long_option =
        word.len() > 2 && word != "theta" && word.chars().all(|c| c.is_ascii_lowercase() || c == '-');
    if is_long_option || matches!(text, "-" | "--" | "-h" | "-V") || text.starts_with("-@") {
        argument
    } else {
        format!(" {text}").into()
    }
}

fn one_of<T: Copy + Send + Sync>(choices: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    let value_of =
        |name: String| choices.iter().find(|choice| choice.0 == name).expect("clap has checked the name").1;
    PossibleValuesParser::new(choices.iter().map(|choice| choice.0)).map(value_of)
}

fn name(text: &str) -> Result<String, String> {
    is_name(text)
        .then(|| text.to_owned())
        .ok_or_else(|| format!("`{}` is not an identifier", text.escape_debug()))
}

fn symbol(text: &str) -> Result<String, String> {
    check_parameter(text.trim(), None).map(|()| text.trim().to_owned())
}

fn names(text: &str) -> Result<Names, String> {
    let (variable, generator) = text.split_once(',').ok_or("write two names, as in `t,Dt`")?;
    Names::new(variable.trim(), generator.trim()).map_err(|error| error.to_string())
}

fn operand(text: &str) -> Result<(String, PathBuf), String> {
    let (key, path) = text
        .split_once('=')
        .ok_or("write `A=file.txt`, and put the whole expression in one pair of quotes")?;
    Ok((name(key)?, path.into()))
}

fn parameter(text: &str) -> Result<(String, Rational), String> {
    let (key, value) = text.split_once('=').ok_or("write a name and a value, as in `nu=1/3`")?;
    let number = value
        .parse::<Operator>()
        .ok()
        .filter(|value| value.parameters().is_empty() && value.order().max(value.degree()) <= Some(0));
    let number = number.ok_or("the value must be a rational number")?;
    Ok((name(key.trim())?, number.terms().next().map(|term| term.coefficient).unwrap_or_default()))
}

fn size(text: &str) -> Result<u64, String> {
    let (digits, unit) = text.split_at(text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len()));
    let step = ["", "K", "M", "G", "T"]
        .iter()
        .position(|prefix| prefix.eq_ignore_ascii_case(unit.trim_end_matches(['i', 'B'])));
    let bytes = step.and_then(|step| digits.parse::<u64>().ok()?.checked_mul(1 << (10 * step)));
    bytes.ok_or_else(|| "write a whole number with an optional unit, as in `8G`".to_owned())
}
